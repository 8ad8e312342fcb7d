"""What hot loops need to be compiled by numba, cached and run on every core."""
