"""The self-contained archive for Linux."""
