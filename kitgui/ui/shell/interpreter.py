"""Sharing the interpreter between the window and its jobs."""

import gc
import importlib
import sys

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication

from kitgui.ui.jobs import JobRunner

# Qt calls into Python hundreds of times to paint a table, and each call waits this long for a
# job that is busy in Python. The default is 5 ms.
_SWITCH_SECONDS = 0.0002
_TICK_MS = 100
_YOUNG_OBJECTS = 2_000
_OLD_OBJECTS = 500_000


def import_packages_first() -> None:
    """Make it safe for several threads to import at once.

    Python locks a module before its package, while a package that imports its own modules
    locks them in the other order. Two threads then get half-made modules (CPython issue 83065).
    """
    # `builtins.__import__` will not do: PySide swaps it out at times, and among threads for good.
    machinery = vars(importlib.import_module("importlib._bootstrap"))
    find_and_load = machinery["_find_and_load"]

    def in_order(name: str, importer: object) -> object:
        names = name.split(".")
        for depth in range(1, len(names)):
            __import__(".".join(names[:depth]))
        return find_and_load(name, importer)

    machinery["_find_and_load"] = in_order


class Collector(QObject):
    """Collects garbage on the window's thread alone, since Qt objects may die nowhere else.

    A full collection holds every thread for long, so it waits until nothing is going on.
    """

    def __init__(self, jobs: JobRunner) -> None:
        super().__init__(jobs)
        self._jobs = jobs
        self._aged = 0
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.collect)

    def take_over(self) -> None:
        sys.setswitchinterval(_SWITCH_SECONDS)
        gc.disable()
        self._timer.start(_TICK_MS)

    def spare_all(self) -> None:
        """Leave what is loaded now out of later collections: numba's objects stay anyway."""
        gc.freeze()
        self._aged = 0

    def collect(self) -> None:
        young = gc.get_count()[0]
        if young > _YOUNG_OBJECTS:
            self._aged += young - gc.collect(1)
        elif self._aged > _OLD_OBJECTS and self._is_quiet():
            self._aged = 0
            gc.collect()

    def _is_quiet(self) -> bool:
        is_dragging = QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton
        return not (is_dragging or self._jobs.is_running())
