"""Hot loops, compiled by numba and cached for each user."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from kitgui.routing.kernel_cache import KernelCache

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Steps = NDArray[np.uint16]  # walking distances, in cells

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile on first use. The result runs without the GIL."""
    return _compile(function, counts_references=True, inline=False)


def inline_kernel(function: _Function) -> _Function:
    """A bare kernel that is pasted into its callers, where a call would cost more than the work."""
    return _compile(function, counts_references=False, inline=True)


def bare_kernel(function: _Function) -> _Function:
    """For hot loops that make no arrays: they skip numba's costly reference counting."""
    return _compile(function, counts_references=False, inline=False)


def _compile(function: _Function, counts_references: bool, inline: bool) -> _Function:
    # Private: `_nrt` is numba's only switch for reference counting.
    dispatcher = numba.njit(
        nogil=True, error_model="numpy", forceinline=inline, _nrt=counts_references
    )(function)
    # Private: the public settings can move numba's cache, but cannot mend it. See KernelCache.
    dispatcher._cache = KernelCache(dispatcher)
    return cast(_Function, dispatcher)
