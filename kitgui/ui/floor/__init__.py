"""The Floor tab: the editor of the kitting area."""
