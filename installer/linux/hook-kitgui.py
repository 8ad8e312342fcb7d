"""Read by PyInstaller. numba caches only kernels whose source file it can see."""

module_collection_mode = "py"
