"""Has glibc give freed memory back to the system. On other systems this does nothing."""

import ctypes
import platform
import sys
from functools import cache

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8  # from malloc.h
_SETTINGS = {
    _M_ARENA_MAX: 2,  # by default eight heaps a core, and each grows to the largest task's size
    _M_MMAP_THRESHOLD: 2**20,  # by default it rises, until arrays and pictures leave holes
    _M_TRIM_THRESHOLD: 2**23,
}


def limit_heaps() -> None:
    """Before any task starts."""
    if glibc := _glibc():
        for setting, value in _SETTINGS.items():
            glibc.mallopt(setting, value)


def return_free_memory() -> None:
    if glibc := _glibc():
        glibc.malloc_trim(0)


@cache
def _glibc() -> ctypes.CDLL | None:
    is_glibc = sys.platform == "linux" and platform.libc_ver()[0] == "glibc"
    return ctypes.CDLL(None) if is_glibc else None
