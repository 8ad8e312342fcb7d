"""Work on many rows, done a little at a time so that the window answers meanwhile."""

import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer

_Row = TypeVar("_Row")
_ROWS_PER_STEP = 250
_FEW_ROWS = 2_000  # these are done at once
_SLICE_SECONDS = 0.025


def in_steps(rows: Sequence[_Row]) -> Iterator[Sequence[_Row]]:
    return (rows[first : first + _ROWS_PER_STEP] for first in range(0, len(rows), _ROWS_PER_STEP))


def is_few(rows: Sequence[object]) -> bool:
    return len(rows) <= _FEW_ROWS


class SlicedWork(QObject):
    """Runs a generator on the window's thread, with turns of the event loop between its steps.

    A task will not do, since columns read the document, which only this thread may.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._steps: Iterator[None] | None = None
        self._turn = QTimer(self, singleShot=True, interval=1)
        self._turn.timeout.connect(self._go_on)

    @property
    def is_running(self) -> bool:
        return self._steps is not None

    def start(self, steps: Iterator[None], *, at_once: bool) -> None:
        """Work that was under way is dropped."""
        self._steps = steps
        if at_once:
            self.finish()
        else:
            self._turn.start()

    def finish(self) -> None:
        steps, self._steps = self._steps, None
        for _ in steps or ():
            pass

    def _go_on(self) -> None:
        steps, self._steps = self._steps, None
        end = time.perf_counter() + _SLICE_SECONDS
        for _ in steps or ():
            if time.perf_counter() > end:
                self._steps = steps
                self._turn.start()
                return
