"""Edits of a floor, as functions from one floor to the next."""
