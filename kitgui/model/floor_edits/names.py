"""Names for racks."""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate, count

from kitgui.model.codes import letters
from kitgui.model.demand import name_key
from kitgui.model.floor import Floor

_COUNTER = re.compile(r"(.*?)([0-9]{1,9}|(?<![^\W\d])[A-Z]{1,2})", re.DOTALL)


def name_after(name: str) -> str:
    """A gives B, Z gives AA, R09 gives R10, and Dry gives Dry 2."""
    found = _COUNTER.fullmatch(name)
    if not found:
        return f"{name} 2" if name else "A"
    stem, counter = found.groups()
    if counter.isdigit():
        return stem + str(int(counter) + 1).zfill(len(counter))
    number = 0
    for letter in counter:
        number = number * 26 + ord(letter) - ord("A") + 1
    return stem + letters(number + 1)


def free_names(taken: Iterable[str], first: str = "A") -> Iterator[str]:
    """`first` and the names after it, without those that are taken."""
    keys = set(map(name_key, taken))
    names = (
        map(letters, count(1))
        if first == "A"
        else accumulate(count(), lambda name, _: name_after(name), initial=first)
    )
    return (name for name in names if name_key(name) not in keys)


def next_names(floor: Floor, first: str = "") -> Iterator[str]:
    """They go on from `first`, or else from the newest rack's name."""
    first = first or (floor.racks[-1].name if floor.racks else "A")
    return free_names((rack.name for rack in floor.racks), first)
