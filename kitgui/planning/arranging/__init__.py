"""Where the racks should stand. Start at `search.py`."""
