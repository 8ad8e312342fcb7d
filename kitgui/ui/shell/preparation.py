"""Loading the code and compiling the searches, once the window is on screen."""

import contextlib
import importlib
import pkgutil
from collections.abc import Callable
from functools import partial
from types import ModuleType

from PySide6 import QtCore, QtGui, QtWidgets
from PySide6.QtCore import QObject, QTimer, Signal

from kitgui.routing.compile_progress import watch_compiling
from kitgui.ui.jobs import JobHandle, JobRunner
from kitgui.ui.shell.tabs import TABS

FIRST_START = (
    "kitgui is preparing its searches for this PC, which it does only at the first start. "
    "You can draw and import meanwhile; figures come first, and then plans."
)

_IMPORT, _WARM_UP = "import", "prepare"
# In small steps, since the window cannot answer during one. A large package comes after what it
# imports, and cannot be split further.
_WINDOW_MODULES = (
    *("contextvars", "pickle", "ctypes", "numpy"),
    *("subprocess", "decimal", "cProfile", "pydoc", "multiprocessing.connection"),
    *("xml.etree.ElementTree", "PySide6.QtOpenGLWidgets", "PySide6.QtSvg", "pyqtgraph"),
    *("kitgui.ui.canvas", "kitgui.ui.stock.shelves", "kitgui.ui.table", "natsort"),
)
_JOB_PACKAGES = ("kitgui.routing", "kitgui.planning", "kitgui.files", "kitgui.ui.printing")
_JOB_LIBRARIES = ("openpyxl", "charset_normalizer", "email.parser")  # which those load on demand


class Preparation(QObject):
    """Imports the tabs, then the jobs' code, and then loads or compiles the kernels.

    Two threads that import one package at once can get half-made modules (CPython issue 83065).
    So the imports run one after the other, and other jobs wait until they are done.
    """

    changed = Signal()
    loaded = Signal()  # another share of the code is in memory for good

    def __init__(self, jobs: JobRunner, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self.running = False
        self.compiled: float | None = None  # from 0 to 1; None unless it has had to compile
        modules = [*_WINDOW_MODULES, *(tab.module for tab in TABS.values())]
        self._steps: list[Callable[[], object]] = [
            *(partial(_make_classes, module) for module in (QtCore, QtGui, QtWidgets)),
            *(partial(importlib.import_module, name) for name in modules),
        ]
        self._awaited: str | None = None
        jobs.busy_changed.connect(self._notice_end)

    @property
    def is_compiling(self) -> bool:
        return self.running and self.compiled is not None

    def add_step(self, step: Callable[[], object]) -> None:
        """Something to do on the window's thread, once the tabs' code is there."""
        self._steps.append(step)

    def start(self) -> None:
        self._jobs.pause()
        self.running = True
        self.changed.emit()
        QTimer.singleShot(0, self, self._import_next)

    def _import_next(self) -> None:
        if self._steps:
            QTimer.singleShot(1, self, self._import_next)
            with contextlib.suppress(ImportError):  # opening the tab reports it
                self._steps.pop(0)()
            self.loaded.emit()
        else:
            self._jobs.start(_IMPORT, _import_for_jobs, lambda _: None, at_once=True)
            self._awaited = _IMPORT

    def _notice_end(self) -> None:
        """Of a job that has failed too."""
        if self._awaited is None or self._jobs.is_running(self._awaited):
            return
        ended, self._awaited = self._awaited, None
        if ended == _IMPORT:
            self._jobs.resume()
            self._jobs.start(_WARM_UP, _warm_up, lambda _: None, progress=self._note_compiling)
            self._awaited = _WARM_UP
        else:
            self.running = False
            self.changed.emit()
        self.loaded.emit()

    def _note_compiling(self, share: float) -> None:
        self.compiled = share
        self.changed.emit()


def _make_classes(module: ModuleType) -> None:
    """PySide makes each class when it is first named, and pyqtgraph names them all at once."""
    for name in dir(module):
        getattr(module, name)


def _import_for_jobs(job: JobHandle) -> None:
    for name in _JOB_PACKAGES:
        package = importlib.import_module(name)
        for module in pkgutil.walk_packages(package.__path__, f"{name}."):
            importlib.import_module(module.name)
    for name in _JOB_LIBRARIES:
        importlib.import_module(name)


def _warm_up(job: JobHandle) -> None:
    from kitgui.planning.all_kernels import warm_up_everything

    with watch_compiling(job.report):
        warm_up_everything()
