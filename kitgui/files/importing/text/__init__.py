"""What a single text means: a title, a cell, a number, a period or a location code."""
