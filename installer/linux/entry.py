"""The program inside the archive."""

import os
import sys

from kitgui.cli import main

if __name__ == "__main__":
    # Programs that kitgui opens, such as a PDF viewer, must not load the archive's libraries.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if "LD_LIBRARY_PATH_ORIG" in os.environ:
        os.environ["LD_LIBRARY_PATH"] = os.environ.pop("LD_LIBRARY_PATH_ORIG")
    sys.exit(main())
