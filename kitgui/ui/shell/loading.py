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
        try:
            return importlib.import_module(name)
        except OSError as error:  # from a package that loads a library by itself, as llvmlite does
            raise ImportError(str(error)) from error
