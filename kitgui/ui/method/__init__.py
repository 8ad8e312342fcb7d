"""The Method tab, and the paper's figures and settings for the Plan tab."""
