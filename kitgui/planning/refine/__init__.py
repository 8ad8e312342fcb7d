"""Annealing the true walking routes. docs/search.md describes the design."""
