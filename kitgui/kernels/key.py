"""A name for a kernel's machine code that changes whenever the code would.

It covers the kernel, all that it calls and the constants that they read. It leaves out paths,
times and line numbers, so checkouts and installed copies share what they have in common.
"""

import hashlib
import sys
from collections.abc import Iterable, Iterator
from enum import Enum
from types import CodeType, FunctionType, ModuleType
from typing import Any

import llvmlite
import numba
import numpy as np
from llvmlite.binding import get_process_triple
from numba.extending import is_jitted

_CONSTANTS = (int, float, complex, str, bytes, np.generic, np.dtype, type(None))


def kernel_key(dispatcher: Any, argument_types: Iterable[Any]) -> str:
    """The same on every processor of one architecture."""
    facts = [
        get_process_triple(),
        sys.implementation.cache_tag,
        numba.__version__,
        llvmlite.__version__,
        np.__version__,
        repr((numba.config.OPT, numba.config.BOUNDSCHECK)),
        *map(_describe_type, argument_types),
        *_Dependencies(dispatcher.py_func.__module__).describe(dispatcher),
    ]
    return hashlib.sha256("\n".join(facts).encode()).hexdigest()[:32]


def _describe_type(kind: Any) -> str:
    if not isinstance(kind, numba.types.BaseTuple):
        return str(kind)
    named = getattr(kind, "instance_class", tuple)
    return f"{_describe_class(named)}({', '.join(map(_describe_type, kind.types))})"


def _describe_class(kind: type) -> str:
    """With the order of a named tuple's fields, which compiled code knows only by position."""
    members = list(kind) if issubclass(kind, Enum) else getattr(kind, "_fields", ())
    defaults = getattr(kind, "_field_defaults", {})
    return f"{kind.__module__}.{kind.__qualname__}{members}{defaults}"


class _Dependencies:
    """A walk over all that a kernel can reach within its own package."""

    def __init__(self, module: str) -> None:
        self._package = module.partition(".")[0]
        self._seen: set[FunctionType] = set()

    def describe(self, value: Any) -> Iterator[str]:
        if is_jitted(value):
            yield repr(sorted(value.targetoptions.items()))
            yield from self._function(value.py_func)
        elif isinstance(value, FunctionType) and self._is_ours(value.__module__):
            # A kernel can call a plain function only through an overload, kept in the same module.
            yield value.__qualname__
            for other in list(value.__globals__.values()):
                if isinstance(other, FunctionType) and other.__module__ == value.__module__:
                    yield from self._function(other)
        elif isinstance(value, CodeType):
            yield repr((value.co_code, value.co_names, value.co_varnames, value.co_argcount))
            yield from self.describe(value.co_consts)
        elif isinstance(value, tuple):
            yield f"{_describe_class(type(value))} of {len(value)}"
            for item in value:
                yield from self.describe(item)
        elif isinstance(value, frozenset):
            yield repr(sorted(map(repr, value)))
        elif isinstance(value, np.ndarray):
            yield repr((value.dtype, value.shape, value.tobytes()))
        elif isinstance(value, type):
            yield _describe_class(value)
        elif isinstance(value, (*_CONSTANTS, Enum)):
            yield repr(value)
        else:
            yield str(getattr(value, "__name__", type(value).__name__))

    def _function(self, function: FunctionType) -> Iterator[str]:
        yield f"{function.__module__}.{function.__qualname__}"
        if function in self._seen:
            return
        self._seen.add(function)
        enclosed = tuple(cell.cell_contents for cell in function.__closure__ or ())
        yield from self.describe((function.__code__, function.__defaults__, enclosed))
        yield from self._named(sorted(_names_in(function.__code__)), function.__globals__)

    def _named(self, names: list[str], space: dict[str, Any]) -> Iterator[str]:
        for name in (name for name in names if name in space):
            value = space[name]
            yield from self.describe(value)
            if isinstance(value, ModuleType) and self._is_ours(value.__name__):
                yield from self._named([other for other in names if other != name], vars(value))

    def _is_ours(self, module: str | None) -> bool:
        return (module or "").partition(".")[0] == self._package


def _names_in(code: CodeType) -> set[str]:
    inner = (_names_in(value) for value in code.co_consts if isinstance(value, CodeType))
    return set(code.co_names).union(*inner)
