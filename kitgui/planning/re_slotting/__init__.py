"""Sending reels back to better slots after their jobs, so that the store improves by itself."""
