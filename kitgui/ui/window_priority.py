"""Tasks stand back while the window is behind with its own work."""

import time

from PySide6.QtCore import QObject, Qt, QTimer

_BEAT_MS = 5
_BEHIND_SECONDS = 0.012  # without a beat
_BLOCKED_SECONDS = 0.25  # by then the window waits for something, perhaps for a task
_NAP_SECONDS = 0.004


class WindowPriority(QObject):
    """Tells from a quick timer on the window's thread whether that thread is in a long turn.

    Qt calls into Python hundreds of times to paint. Each call queues for the interpreter behind
    every task that is busy in Python, which makes a turn several times as long as its own work.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._beaten_at = 0.0
        self._timer = QTimer(self, interval=_BEAT_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._beat)

    def watch(self, wanted: bool) -> None:
        """The timer runs only while there are tasks."""
        if not wanted:
            self._timer.stop()
            self._beaten_at = 0.0
        elif not self._timer.isActive():
            self._beat()
            self._timer.start()

    def give_way(self) -> None:
        """For a task's threads: returns once the window has caught up."""
        while _BEHIND_SECONDS < time.perf_counter() - self._beaten_at < _BLOCKED_SECONDS:
            time.sleep(_NAP_SECONDS)

    def _beat(self) -> None:
        self._beaten_at = time.perf_counter()
