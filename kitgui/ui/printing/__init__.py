"""Paperwork as pages. Nothing here needs a widget, so any thread may lay out and paint."""
