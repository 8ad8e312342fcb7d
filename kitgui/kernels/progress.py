"""Tells whoever waits that kernels are being compiled. It needs no numba."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

_defined: set[object] = set()
_ready: set[object] = set()
_watchers: list[Callable[[float], object]] = []


@contextmanager
def watch_compiling(watcher: Callable[[float], object]) -> Iterator[None]:
    """`watcher` gets the share of the imported kernels that are ready, from 0 to 1.

    It is called on the thread that compiles, and never if all come from the cache.
    """
    _watchers.append(watcher)
    try:
        yield
    finally:
        _watchers.remove(watcher)


def note_defined(kernel: object) -> None:
    _defined.add(kernel)


def note_ready(kernel: object) -> None:
    _ready.add(kernel)


def note_compiling() -> None:
    for watcher in list(_watchers):
        watcher(len(_ready) / len(_defined))
