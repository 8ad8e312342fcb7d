"""What to do: every way to save kitting time is tried, and ranked. Start at `search.py`."""
