"""Importing from more than one thread."""

import importlib
import threading
from functools import cache
from types import ModuleType

_IMPORTING = threading.RLock()


@cache  # so that asking again waits for no other import
def load_module(name: str) -> ModuleType:
    """One at a time: two threads in one package can get half-made modules (CPython issue 83065)."""
    with _IMPORTING:
        return importlib.import_module(name)
