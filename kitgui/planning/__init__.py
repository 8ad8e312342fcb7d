"""The searches that decide where parts go."""
