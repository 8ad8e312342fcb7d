"""Hot loops, compiled by numba and cached for each user."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.registry import CPUDispatcher
from numpy.typing import NDArray

from kitgui.kernels.cache import KernelCache

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Steps = NDArray[np.uint16]  # walking distances, in cells

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile on first use. The result runs without the GIL."""
    return cast(_Function, _dispatcher(function, counts_references=True))


def bare_kernel(function: _Function) -> _Function:
    """For hot loops that make no arrays: they skip numba's costly reference counting."""
    return cast(_Function, _dispatcher(function))


def inner_kernel(function: _Function) -> _Function:
    """A bare kernel for other kernels to call. It compiles faster, with no entry for Python."""
    return cast(_Function, _inner(function, inline=False))


def inline_kernel(function: _Function) -> _Function:
    """An inner kernel that is pasted into its callers, where a call costs more than the work."""
    return cast(_Function, _inner(function, inline=True))


class _InnerDispatcher(CPUDispatcher):  # type: ignore[misc]
    """Gives a call from Python, such as a test's, to a twin. numba's own would crash on it."""

    @cached_property
    def _twin(self) -> Any:
        return _dispatcher(self.py_func)

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self._twin(*arguments, **named)


def _inner(function: Callable[..., Any], inline: bool) -> Any:
    dispatcher = _dispatcher(function, forceinline=inline, no_cpython_wrapper=True)
    if isinstance(dispatcher, CPUDispatcher):  # not under NUMBA_DISABLE_JIT
        dispatcher.__class__ = _InnerDispatcher  # private: njit takes no class
    return dispatcher


def _dispatcher(
    function: Callable[..., Any], counts_references: bool = False, **options: bool
) -> Any:
    # Private: `_nrt` is numba's only switch for reference counting.
    dispatcher = numba.njit(
        nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=counts_references, **options
    )(function)
    # Private: the public settings can move numba's cache, but cannot mend it. See KernelCache.
    dispatcher._cache = KernelCache(dispatcher)
    return dispatcher
