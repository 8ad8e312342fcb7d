"""The BOMs tab."""
