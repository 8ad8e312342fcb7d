"""Loading the code and compiling the searches, once the window is on screen."""

import contextlib
import pkgutil
import time
from collections.abc import Callable, Iterator

from PySide6.QtCore import QObject, QTimer, Signal

from kitgui.kernels.progress import watch_compiling
from kitgui.ui.shell.loading import load_module
from kitgui.ui.shell.tabs import TABS
from kitgui.ui.tasks import Task, TaskRunner

FIRST_START = (
    "kitgui is setting itself up for this PC. This takes a few minutes, and happens only once. "
    "You can draw the room and import files meanwhile, but figures and plans have to wait."
)

_IMPORT, _WARM_UP = "import", "prepare"
_SLICE_SECONDS = 0.015
_REST_MS = 30  # between steps, for what each has left to the event loop
_QT_MODULES = ("QtCore", "QtGui", "QtWidgets", "QtOpenGLWidgets", "QtSvg", "QtPrintSupport")
# Ahead of the tabs, so that a tab that is wanted early waits for one of them at most.
_WINDOW_LIBRARIES = ("numpy", "pyqtgraph")
_TASK_PACKAGES = (
    "kitgui.kernels",
    "kitgui.routing",
    "kitgui.planning",
    "kitgui.files",
    "kitgui.ui.printing",
)
_TASK_LIBRARIES = ("openpyxl", "charset_normalizer", "email.parser")  # which those load on demand


class Preparation(QObject):
    """Imports the code of the tabs and the tasks, and then loads or compiles the kernels.

    One task does all the importing, since some packages would hold the window too long. Other tasks
    wait until it is done: see `load_module`.
    """

    changed = Signal()
    loaded = Signal()  # another share of the code is in memory for good

    def __init__(self, tasks: TaskRunner, parent: QObject) -> None:
        super().__init__(parent)
        self._tasks = tasks
        self.running = False
        self.compiled: float | None = None  # from 0 to 1; None unless it has had to compile
        self._qt_classes = _make_qt_classes()
        self._steps: list[Callable[[], object]] = []
        self._awaited: str | None = None
        tasks.busy_changed.connect(self._notice_end)

    @property
    def is_compiling(self) -> bool:
        return self.running and self.compiled is not None

    def add_step(self, step: Callable[[], object]) -> None:
        """Something to do on the window's thread, once the tabs' code is there."""
        self._steps.append(step)

    def start(self) -> None:
        self._tasks.pause()
        self.running = True
        self.changed.emit()
        QTimer.singleShot(0, self, self._load_qt)

    def _load_qt(self) -> None:
        end = time.perf_counter() + _SLICE_SECONDS  # on Windows, `monotonic` ticks in 16 ms
        if any(time.perf_counter() > end for _ in self._qt_classes):
            QTimer.singleShot(1, self, self._load_qt)
        else:
            self._tasks.start(
                _IMPORT, _import_all, lambda _: None, progress=self._take_step, at_once=True
            )
            self._awaited = _IMPORT
        self.loaded.emit()

    def _take_step(self, _: object = None) -> None:
        if self._steps:
            with contextlib.suppress(ImportError):  # opening the tab reports it
                self._steps.pop(0)()
            QTimer.singleShot(_REST_MS, self, self._take_step)
        self.loaded.emit()

    def _notice_end(self) -> None:
        """Of a task that has failed too."""
        if self._awaited is None or self._tasks.is_running(self._awaited):
            return
        ended, self._awaited = self._awaited, None
        if ended == _IMPORT:
            self._tasks.resume()
            self._tasks.start(_WARM_UP, _warm_up, lambda _: None, progress=self._note_compiling)
            self._awaited = _WARM_UP
        else:
            self.running = False
            self.changed.emit()
        self.loaded.emit()

    def _note_compiling(self, share: float) -> None:
        self.compiled = share
        self.changed.emit()


def _make_qt_classes() -> Iterator[None]:
    """PySide makes a class when it is first named, and another thread could meet it half made."""
    for module_name in _QT_MODULES:
        with contextlib.suppress(ImportError):
            module = load_module(f"PySide6.{module_name}")
            for name in dir(module):
                getattr(module, name)
                yield


def _import_all(task: Task) -> None:
    for name in (*_WINDOW_LIBRARIES, *(tab.module for tab in TABS.values())):
        if task.stopped():
            return
        with contextlib.suppress(ImportError):  # opening the tab reports it
            load_module(name)
    task.report("tabs")
    for name in _TASK_PACKAGES:
        for module in pkgutil.walk_packages(load_module(name).__path__, f"{name}."):
            if task.stopped():
                return
            load_module(module.name)
    for name in _TASK_LIBRARIES:
        load_module(name)


def _warm_up(task: Task) -> None:
    from kitgui.planning.all_kernels import warm_up_everything

    with watch_compiling(task.report):
        warm_up_everything()
