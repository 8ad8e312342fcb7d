"""Set up .venv if need be, then open the window or run the tests.

python installer/start.py [ARGUMENTS OF KITGUI]
python installer/start.py test [ARGUMENTS OF PYTEST]
"""

# Old Pythons must get as far as the message below, so this file keeps to their syntax.
import os.path
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("kitgui needs Python 3.11 or newer. This is " + sys.version.split()[0] + ".")
    sys.path[0] = os.path.dirname(sys.path[0])  # noqa: PTH120
    from installer.checkout import main

    sys.exit(main(sys.argv[1:]))
