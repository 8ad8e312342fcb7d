"""The one runner of background work."""

import contextlib
import os
import re
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from kitgui.model.errors import InputError
from kitgui.ui.right_of_way import RightOfWay

_Result = TypeVar("_Result")
_NICENESS = 10
_TURN_MS = 1
_EXPORT_KEY = re.compile(r"(\S+-)?(export|print)\b")


class JobHandle:
    """What running work holds of its job, and may call from its own thread."""

    def __init__(
        self, post: Callable[["JobHandle", str, object], None], give_way: Callable[[], None]
    ) -> None:
        self._post = post
        self._give_way = give_way
        self._stop = threading.Event()

    def stopped(self) -> bool:
        """Work should ask every few milliseconds: this is also where it waits for the window."""
        self._give_way()
        return self._stop.is_set()

    def report(self, progress: object) -> None:
        self._post(self, "progress", progress)


class JobRunner(QObject):
    """Runs one job for each key. A newer job cuts off the older, whose result never lands.

    Call it from the window's thread; the callbacks come on that thread too. Work takes
    immutable values with it and touches no widget. A job that writes for the user has a key
    such as "export PATH", "floor-export PATH" or "print", and a search that the user has
    asked for has one that starts with "search", so that closing asks first.
    """

    busy_changed = Signal()
    refused = Signal(str)  # an InputError of a job that has no `failed` callback
    _posted = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._jobs: dict[str, JobHandle] = {}
        self._callbacks: dict[JobHandle, dict[str, Callable[[Any], object] | None]] = {}
        self._threads: list[threading.Thread] = []
        self._closed = False
        self._paused: dict[JobHandle, Callable[[], None]] | None = None
        self._right_of_way = RightOfWay(self)
        # One result in each turn of the event loop, so that clicks get in between.
        self._arrived: deque[tuple[JobHandle, str, object]] = deque()
        self._turn = QTimer(self, singleShot=True, interval=_TURN_MS)
        self._turn.timeout.connect(self._deliver_next)
        self._posted.connect(self._await_turn, Qt.ConnectionType.QueuedConnection)

    def start(
        self,
        key: str,
        work: Callable[[JobHandle], _Result],
        done: Callable[[_Result], object],
        *,
        progress: Callable[[Any], object] | None = None,
        failed: Callable[[str], object] | None = None,
        at_once: bool = False,
    ) -> None:
        """`failed` gets an InputError's message. Other errors go to `sys.excepthook`.

        With `at_once`, the job does not wait for the end of a pause.
        """
        if self._closed:
            return
        self._forget(key)
        job = self._jobs[key] = JobHandle(self._post, self._right_of_way.give_way)
        self._callbacks[job] = {"done": done, "progress": progress, "failed": failed}
        self._right_of_way.watch(True)
        if self._paused is None or at_once:
            self._launch(key, job, work)
        else:
            self._paused[job] = partial(self._launch, key, job, work)
        self.busy_changed.emit()

    def pause(self) -> None:
        """Jobs that start from now on count as running, but wait for `resume`."""
        self._paused = self._paused or {}

    def resume(self) -> None:
        waiting, self._paused = self._paused or {}, None
        for job, launch in waiting.items():
            if job in self._callbacks:
                launch()

    def is_exporting(self) -> bool:
        return any(map(_EXPORT_KEY.match, self._jobs))

    def is_searching(self) -> bool:
        return any(key.startswith("search") for key in self._jobs)

    def is_running(self, key: str | None = None) -> bool:
        return bool(self._jobs) if key is None else key in self._jobs

    def stop(self, key: str) -> None:
        """Ask the job to finish early. Its result still lands."""
        if key in self._jobs:
            self._jobs[key]._stop.set()

    def cancel(self, key: str) -> None:
        """Stop the job and drop its result."""
        if self._forget(key):
            self.busy_changed.emit()

    def close(self, patience_seconds: float = 2.0) -> bool:
        """Cancel everything. False if a thread is still busy, as it is while compiling."""
        self._closed = True
        for key in list(self._jobs):
            self._forget(key)
        deadline = time.monotonic() + patience_seconds
        for thread in self._threads:
            thread.join(max(0.0, deadline - time.monotonic()))
        return not any(thread.is_alive() for thread in self._threads)

    def _forget(self, key: str) -> bool:
        job = self._jobs.pop(key, None)
        if job:
            job._stop.set()
            del self._callbacks[job]
            self._right_of_way.watch(bool(self._jobs))
        return job is not None

    def _launch(self, key: str, job: JobHandle, work: Callable[[JobHandle], object]) -> None:
        thread = threading.Thread(target=self._run, args=(job, work), name=key, daemon=True)
        self._threads = [*(older for older in self._threads if older.is_alive()), thread]
        thread.start()

    def _run(self, job: JobHandle, work: Callable[[JobHandle], object]) -> None:
        if sys.platform == "linux":
            # A search fills every core. This puts the window first, as Windows does by itself;
            # it holds for this thread and for those that it starts.
            with contextlib.suppress(OSError):
                os.nice(_NICENESS)
        self._right_of_way.give_way()
        try:
            self._post(job, "done", work(job))
        except Exception as error:
            self._post(job, "failed", error)

    def _post(self, job: JobHandle, kind: str, value: object) -> None:
        if not self._closed:
            self._arrived.append((job, kind, value))
            self._posted.emit()

    def _await_turn(self) -> None:
        if self._arrived and not self._turn.isActive():
            self._turn.start()

    def _deliver_next(self) -> None:
        arrived = self._arrived.popleft()
        self._await_turn()  # first, since a callback may open a dialog and wait in it
        self._deliver(*arrived)

    def _deliver(self, job: JobHandle, kind: str, value: object) -> None:
        if job not in self._callbacks:
            return
        callback = self._callbacks[job][kind]
        if kind == "progress":
            if callback:
                callback(value)
            return
        self._forget(next(key for key, running in self._jobs.items() if running is job))
        try:
            if isinstance(value, InputError):
                (callback or self.refused.emit)(str(value))
            elif isinstance(value, Exception):
                raise value
            elif callback:
                callback(value)
        finally:
            self.busy_changed.emit()
