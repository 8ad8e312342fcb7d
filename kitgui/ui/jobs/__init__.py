"""The Jobs tab, and its paperwork."""
