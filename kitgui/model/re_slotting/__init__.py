"""Reels that go back to other slots after their jobs: the rules, and the forecast."""
