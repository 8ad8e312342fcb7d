"""The one runner of background work."""

import contextlib
import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Hashable
from functools import partial
from typing import Any, NamedTuple, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from kitgui.model.errors import InputError
from kitgui.ui.window_priority import WindowPriority

_Result = TypeVar("_Result")
_NICENESS = 10
_TURN_MS = 1


class _Callbacks(NamedTuple):
    """Where a task's reports, result and refusal go."""

    key: Hashable
    done: Callable[[Any], object]
    progress: Callable[[Any], object] | None
    failed: Callable[[str], object]
    doing: str


class Task:
    """What running work holds of its task, and may call from its own thread."""

    def __init__(
        self, post: Callable[["Task", str, object], None], give_way: Callable[[], None]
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


class TaskRunner(QObject):
    """Runs one task for each key. A newer task cuts off the older, whose result never lands.

    Call it from the window's thread; the callbacks come on that thread too. Work takes
    immutable values with it and touches no widget. Tabs use it through `background`.
    """

    busy_changed = Signal()
    refused = Signal(str)  # an InputError of a task that has no `failed` callback
    _posted = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._tasks: dict[Hashable, Task] = {}
        self._callbacks: dict[Task, _Callbacks] = {}
        self._threads: list[threading.Thread] = []
        self._closed = False
        self._paused: dict[Task, Callable[[], None]] | None = None
        self._window_priority = WindowPriority(self)
        # One result in each turn of the event loop, so that clicks get in between.
        self._arrived: deque[tuple[Task, str, object]] = deque()
        self._turn = QTimer(self, singleShot=True, interval=_TURN_MS)
        self._turn.timeout.connect(self._deliver_next)
        self._posted.connect(self._await_turn, Qt.ConnectionType.QueuedConnection)

    def start(
        self,
        key: Hashable,
        work: Callable[[Task], _Result],
        done: Callable[[_Result], object],
        *,
        progress: Callable[[Any], object] | None = None,
        failed: Callable[[str], object] | None = None,
        doing: str = "",
        at_once: bool = False,
    ) -> None:
        """`failed` gets an InputError's message. Other errors go to `sys.excepthook`.

        `doing` is for work that the user would miss: closing then asks first, in these words.
        With `at_once`, the task does not wait for the end of a pause.
        """
        if self._closed:
            return
        self._forget(key)
        task = self._tasks[key] = Task(self._post, self._window_priority.give_way)
        self._callbacks[task] = _Callbacks(key, done, progress, failed or self.refused.emit, doing)
        self._window_priority.watch(True)
        if self._paused is None or at_once:
            self._launch(key, task, work)
        else:
            self._paused[task] = partial(self._launch, key, task, work)
        self.busy_changed.emit()

    def pause(self) -> None:
        """Tasks that start from now on count as running, but wait for `resume`."""
        self._paused = self._paused or {}

    def resume(self) -> None:
        waiting, self._paused = self._paused or {}, None
        for task, launch in waiting.items():
            if task in self._callbacks:
                launch()

    def doing(self) -> str:
        """What closing now would cut off, if anything."""
        return next((own.doing for own in self._callbacks.values() if own.doing), "")

    def is_running(self, key: Hashable = None) -> bool:
        return bool(self._tasks) if key is None else key in self._tasks

    def stop(self, key: Hashable) -> None:
        """Ask the task to finish early. Its result still lands."""
        if key in self._tasks:
            self._tasks[key]._stop.set()

    def cancel(self, key: Hashable) -> None:
        """Stop the task and drop its result."""
        if self._forget(key):
            self.busy_changed.emit()

    def close(self, patience_seconds: float = 2.0) -> bool:
        """Cancel everything. False if a thread is still busy, as it is while compiling."""
        self._closed = True
        for key in list(self._tasks):
            self._forget(key)
        deadline = time.monotonic() + patience_seconds
        for thread in self._threads:
            thread.join(max(0.0, deadline - time.monotonic()))
        return not any(thread.is_alive() for thread in self._threads)

    def _forget(self, key: Hashable) -> bool:
        task = self._tasks.pop(key, None)
        if task:
            task._stop.set()
            del self._callbacks[task]
            self._window_priority.watch(bool(self._tasks))
        return task is not None

    def _launch(self, key: Hashable, task: Task, work: Callable[[Task], object]) -> None:
        thread = threading.Thread(target=self._run, args=(task, work), name=str(key), daemon=True)
        self._threads = [*(older for older in self._threads if older.is_alive()), thread]
        thread.start()

    def _run(self, task: Task, work: Callable[[Task], object]) -> None:
        if sys.platform == "linux":
            # A search fills every core. This puts the window first, as Windows does by itself;
            # it holds for this thread and for those that it starts.
            with contextlib.suppress(OSError):
                os.nice(_NICENESS)
        self._window_priority.give_way()
        try:
            self._post(task, "done", work(task))
        except Exception as error:
            self._post(task, "failed", error)

    def _post(self, task: Task, kind: str, value: object) -> None:
        if not self._closed:
            self._arrived.append((task, kind, value))
            self._posted.emit()

    def _await_turn(self) -> None:
        if self._arrived and not self._turn.isActive():
            self._turn.start()

    def _deliver_next(self) -> None:
        arrived = self._arrived.popleft()
        self._await_turn()  # first, since a callback may open a dialog and wait in it
        self._deliver(*arrived)

    def _deliver(self, task: Task, kind: str, value: object) -> None:
        if task not in self._callbacks:
            return
        callbacks = self._callbacks[task]
        if kind == "progress":
            if callbacks.progress:
                callbacks.progress(value)
            return
        self._forget(callbacks.key)
        try:
            if isinstance(value, InputError):
                callbacks.failed(str(value))
            elif isinstance(value, Exception):
                raise value
            else:
                callbacks.done(value)
        finally:
            self.busy_changed.emit()
