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

        def note_stage():
            is_compiling = window.jobs.is_running()
            print(
                f"{'Tabs loaded' if is_compiling else 'Searches compiled'} after "
                f"{time.perf_counter() - began:.1f} s; "
                f"the event loop was held for at most {pulse.take():.2f} s"
            )
            if not is_compiling:
                window.close()

        window.jobs.busy_changed.connect(note_stage)
        application.exec()


if __name__ == "__main__":
    main()
