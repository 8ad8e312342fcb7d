"""Loading the tabs' code and compiling the searches, once the window is on screen."""

import contextlib
import importlib

from PySide6.QtCore import QObject, QSettings, QTimer, Signal

from kitgui import __version__
from kitgui.ui.jobs import Job, JobRunner
from kitgui.ui.shell.tabs import TABS

FIRST_START = (
    "kitgui is preparing its searches for this PC. That takes a minute or two, and only at the "
    "first start. You can draw and import meanwhile; figures and plans come when it is ready."
)

_KEY = "prepare"
_PREPARED = "prepared/version"
_LONGEST_LOAD_MS = 15_000  # past this it is compiling after all, because the cache has gone


class Preparation(QObject):
    changed = Signal()

    def __init__(self, jobs: JobRunner, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self.running = False
        self.is_first_start = QSettings().value(_PREPARED) != __version__
        self._modules = ["numpy", "pyqtgraph", *(tab.module for tab in TABS.values())]

    def start(self) -> None:
        self.running = True
        self.changed.emit()
        QTimer.singleShot(0, self, self._load_next)

    def _load_next(self) -> None:
        """One module at a time, and before the compiler competes for the interpreter."""
        if self._modules:
            QTimer.singleShot(1, self, self._load_next)
            with contextlib.suppress(ImportError):  # opening the tab reports it
                importlib.import_module(self._modules.pop(0))
        else:
            self._jobs.start(_KEY, _warm_up, lambda _: QSettings().setValue(_PREPARED, __version__))
            self._jobs.busy_changed.connect(self._notice_end)
            QTimer.singleShot(_LONGEST_LOAD_MS, self, self._notice_compiling)

    def _notice_compiling(self) -> None:
        if self.running and not self.is_first_start:
            self.is_first_start = True
            self.changed.emit()

    def _notice_end(self) -> None:
        if self.running and not self._jobs.is_running(_KEY):
            self.running = False
            self.changed.emit()


def _warm_up(job: Job) -> None:
    from kitgui.planning.warm_up import warm_up

    warm_up()
