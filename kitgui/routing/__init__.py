"""Distances, picking tours and the travel of a layout."""
