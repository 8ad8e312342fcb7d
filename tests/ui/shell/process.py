"""The real application in a process of its own: python -m tests.ui.shell.process ACT PROJECT"""

import os
import sys
import threading
from pathlib import Path

from PySide6.QtCore import QTimer

from kitgui.ui import app, dialogs
from kitgui.ui.shell import preparation
from kitgui.ui.shell.closing import DROP_PLAN
from tests.ui.shell.user import rename


def hang_in_a_save(window):
    """Until the test kills it, with half of the new file on the disk."""

    def fsync(descriptor):
        if list(window.document.path.parent.glob(".*.tmp")):
            os.ftruncate(descriptor, os.fstat(descriptor).st_size // 2)
            print("saving", flush=True)
            threading.Event().wait()

    os.fsync = fsync
    rename(window, "Unsaved work")
    window.project_file.save()


def close_while_compiling(window):
    print("compiling" if window.preparation.running else "idle", flush=True)
    print(window.status.activity.text(), flush=True)
    window.close()


def close_during_a_search(window):
    def close():
        print("searching" if window.optimiser.running else "idle", flush=True)
        window.close()

    dialogs.ask = lambda *question: DROP_PLAN
    window.optimiser.progressed.connect(close)
    window.optimise()
    QTimer.singleShot(1000, close)


def fail(window):
    def show(parent, message):
        print(message, flush=True)
        window.close()

    dialogs.show_problem = show
    window.tasks.start("fail", lambda task: 1 / 0, print)


def main(act, project):
    def once_ready(window):
        if window.has_project and (
            window.preparation.is_compiling or act is not close_while_compiling
        ):
            act(window)
        else:
            QTimer.singleShot(50, lambda: once_ready(window))

    def open_window(path, opened=app.open_window):
        once_ready(window := opened(path))
        return window

    if act is not close_while_compiling:
        preparation.Preparation.start = lambda self: None
    app.open_window = open_window
    return app.run_window(project)


if __name__ == "__main__":
    sys.exit(main(globals()[sys.argv[1]], Path(sys.argv[2])))
