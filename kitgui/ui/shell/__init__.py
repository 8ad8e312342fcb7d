"""The parts of the main window that lie around its tabs."""
