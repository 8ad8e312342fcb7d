"""How long the first start compiles, and how live the window stays meanwhile.

    python -m tests.benchmarks.first_start

Without a display, set QT_QPA_PLATFORM=offscreen.
"""

import os
import tempfile
import time

from kitgui.ui.app import make_application, open_window
from tests.benchmarks.window import Pulse


def main():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["KITGUI_DATA"] = os.environ["KITGUI_CACHE"] = folder
        application, began = make_application(), time.perf_counter()
        window = open_window(None)
        pulse = Pulse(window)

        def note_end():
            if not window.preparation.running:
                print(
                    f"Searches compiled after {time.perf_counter() - began:.1f} s; "
                    f"the event loop was held for at most {pulse.take()[0]:.2f} s"
                )
                window.close()

        window.preparation.changed.connect(note_end)
        application.exec()


if __name__ == "__main__":
    main()
