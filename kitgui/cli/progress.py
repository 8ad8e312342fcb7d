"""A search on a terminal: its progress, and Ctrl+C."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from kitgui.kernels.progress import watch_compiling

if TYPE_CHECKING:
    from kitgui.planning.solve import Progress

_WIDTH = 79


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


@contextmanager
def show_compiling() -> Iterator[None]:
    """Around a command: says why its first run on a PC is slow, and how far it has come."""

    def show(share: float) -> None:
        show_line(f"Preparing the searches for this PC, at the first start only: {share:.0%}")

    try:
        with watch_compiling(show):
            yield
    finally:
        show_line("")


def show_progress(progress: "Progress | None") -> None:
    if progress and progress.seconds and not progress.plan:
        return
    line = progress.stage if progress else ""
    if progress and progress.metres_per_kit is not None:
        line += f": {progress.metres_per_kit:,.1f} m a kit after {progress.seconds:.0f} s"
    show_line(line)


def show_line(line: str) -> None:
    if sys.stderr.isatty():
        print(f"\r{line:{_WIDTH}.{_WIDTH}}\r", end="", file=sys.stderr, flush=True)
