"""Reusing a result from one edit to the next, where hashing its input would take too long."""

from collections.abc import Callable
from typing import TypeVar

_Input = TypeVar("_Input")
_Result = TypeVar("_Result")


def keeps_last_result(function: Callable[[_Input], _Result]) -> Callable[[_Input], _Result]:
    """For a pure function of a tuple. Its items mostly stay the same objects, so compare fast."""
    last: tuple[_Input, _Result] | None = None

    def reusing(given: _Input) -> _Result:
        nonlocal last
        known = last  # another thread may replace it
        if known is None or known[0] != given:
            last = known = given, function(given)
        return known[1]

    return reusing
