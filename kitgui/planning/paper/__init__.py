"""Hua and Zhou's method: clusters, laid by their COI along filling curves."""
