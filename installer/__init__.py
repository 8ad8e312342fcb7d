"""Setting up a checkout, and building and checking the packages. None of it ships as code."""
