"""Sharing the interpreter between the window and its tasks."""

import gc
import sys
import time

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication

from kitgui.ui.shell.heap import return_free_memory
from kitgui.ui.tasks import TaskRunner

_TICK_MS = 25
_YOUNG_OBJECTS = 2_000
_MIDDLE_AGED_OBJECTS = 20_000
_FROZEN_OBJECTS = 100_000
_UNATTENDED_SECONDS = 60
_IDLE_SECONDS = 15 * 60  # a window may be left in front overnight


def switch_seconds(platform: str) -> float:
    """How long a call from Qt into Python waits for a task that is busy in Python.

    Qt makes hundreds of calls to paint a table, so the default of 5 ms is too long. On Windows,
    CPython cuts the wait down to whole milliseconds (`PyCOND_TIMEDWAIT` in Python/condvar.h), and
    with a wait of 0 threads spin. The precise timer of `WindowPriority` asks Windows for a clock
    of 1 ms while tasks run.
    """
    return 0.001 if platform == "win32" else 0.0002


class GarbageCollector(QObject):
    """Collects garbage on the window's thread alone, since Qt objects may die nowhere else.

    A collection holds every thread, so none looks at more than the newest objects. Those that
    survive two are frozen, and are looked at again only when nothing has happened for a while.
    """

    def __init__(self, tasks: TaskRunner) -> None:
        super().__init__(tasks)
        self._tasks = tasks
        self._middle_aged = 0
        self._frozen = 0
        self._attended_at = self._busy_at = time.monotonic()
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.collect)

    def take_over(self) -> None:
        sys.setswitchinterval(switch_seconds(sys.platform))
        gc.disable()
        self.freeze()
        self._timer.start(_TICK_MS)

    def freeze(self) -> None:
        """Leave all that exists now out of the usual collections."""
        gc.freeze()
        self._middle_aged = 0

    def collect(self) -> None:
        is_in_front = QGuiApplication.applicationState() == Qt.ApplicationState.ApplicationActive
        now = time.monotonic()
        if self._tasks.is_running():
            self._attended_at = self._busy_at = now
        elif is_in_front:
            self._attended_at = now
        is_unattended = (
            now - self._attended_at > _UNATTENDED_SECONDS or now - self._busy_at > _IDLE_SECONDS
        )
        young = gc.get_count()[0]
        if young > _YOUNG_OBJECTS:
            self._middle_aged += young - gc.collect(1)
        elif self._middle_aged > _MIDDLE_AGED_OBJECTS:
            self._frozen += self._middle_aged - gc.collect()
            self.freeze()
        elif self._frozen > _FROZEN_OBJECTS and is_unattended:
            gc.unfreeze()
            gc.collect()
            self._frozen = 0
            self.freeze()
            return_free_memory()
