"""Stock lists and part lists: their columns, their rows, and the reels that these give."""
