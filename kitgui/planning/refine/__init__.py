"""Annealing the true walking routes. docs/developers/search.md describes the design."""
