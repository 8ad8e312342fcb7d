"""Hot loops, compiled by numba and cached for each user."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs
from numpy.typing import NDArray

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Steps = NDArray[np.uint16]  # walking distances, in cells

_Function = TypeVar("_Function", bound=Callable[..., Any])
_stamps: dict[str, str] = {}


def kernel(function: _Function) -> _Function:
    """Compile on first use. The result runs without the GIL."""
    return _compile(function, _nrt=True, forceinline=False)


def inline_kernel(function: _Function) -> _Function:
    """A bare kernel that is pasted into its callers, where a call would cost more than the work."""
    return _compile(function, _nrt=False, forceinline=True)


def bare_kernel(function: _Function) -> _Function:
    """For hot loops that make no arrays: they skip numba's costly reference counting."""
    return _compile(function, _nrt=False, forceinline=False)


def _compile(function: _Function, **options: bool) -> _Function:
    folder = _cache_folder()
    if folder:
        numba.config.CACHE_DIR = str(folder / _stamp(function))
    compiler = numba.njit(nogil=True, cache=bool(folder), error_model="numpy", **options)
    return cast(_Function, compiler(function))


def _stamp(function: Callable[..., Any]) -> str:
    """numba notices edits only in a kernel's own file, so name the cache after its callees too."""
    module = function.__module__
    if module not in _stamps:
        used = {str(getattr(value, "__module__", "")) for value in function.__globals__.values()}
        digest = hashlib.sha256()
        for name in sorted(n for n in {module, *used} if n.startswith("kitgui")):
            source = Path(sys.modules[name].__file__ or "")
            digest.update(source.read_bytes() if source.is_file() else name.encode())
            digest.update(_stamps.get(name, "").encode())
        _stamps[module] = digest.hexdigest()[:10]
    return _stamps[module]


@cache
def _cache_folder() -> Path | None:
    folder = Path(os.environ.get("KITGUI_CACHE") or platformdirs.user_cache_dir("kitgui", False))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
