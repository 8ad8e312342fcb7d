"""A search on a terminal: its progress, and Ctrl+C."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from kitgui.planning.solve import Progress


@contextmanager
def stop_on_interrupt() -> Iterator[Callable[[], bool]]:
    """The first Ctrl+C is Stop, and keeps the best plan so far. The second quits."""
    interrupted = threading.Event()
    before = signal.getsignal(signal.SIGINT)

    def stop(*_: object) -> None:
        interrupted.set()
        signal.signal(signal.SIGINT, before)

    signal.signal(signal.SIGINT, stop)
    try:
        yield interrupted.is_set
    finally:
        signal.signal(signal.SIGINT, before)


def show_progress(progress: Progress | None) -> None:
    if not sys.stderr.isatty() or (progress and progress.seconds and not progress.plan):
        return
    line = progress.stage if progress else ""
    if progress and progress.metres_per_kit is not None:
        line += f": {progress.metres_per_kit:,.1f} m a kit after {progress.seconds:.0f} s"
    print(f"\r{line:70}\r", end="", file=sys.stderr, flush=True)
