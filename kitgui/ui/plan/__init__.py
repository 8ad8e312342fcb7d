"""The Plan tab: the search, its figures, and the plan on the floor."""
