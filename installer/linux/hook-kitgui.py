"""Read by PyInstaller. Plain source files, which the check compares with the checkout's."""

module_collection_mode = "py"
