"""Part numbers that may not mean what they seem to, in words for whoever imports them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from kitgui.model.demand import Demand
from kitgui.model.words import some_of

_VALUE = re.compile(r"(\d{0,4}[.,]?\d{1,3}) ?([pnuµμkKMRr]?)(\d*) ?(?:[FfHΩ]|[Oo]hms?)?(?= |$)")
_FACTORS = {"p": 1e-12, "n": 1e-9, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "k": 1e3, "K": 1e3, "M": 1e6}
_PADDING = re.compile(r"^0+(?=\d+$)|(?<=\d)\.0$| ")
_MILLI_OR_MEGA = re.compile(r"(?i)\d[\d.,]* ?(m)\d* ?(r|ω|ohms?)?( |$)")


def lookalikes(parts: Iterable[str], new: Iterable[str]) -> Iterator[str]:
    """Excel drops leading zeros and scripts add .0, but 0734 and 734 may also be two parts."""
    alike: dict[str, list[str]] = defaultdict(list)
    for part in parts:
        alike[_PADDING.sub("", _in_base_units(part)).casefold()].append(part)
    if groups := [group for group in alike.values() if len(group) > 1]:
        fresh = {*new}
        for group in groups:
            if not fresh.isdisjoint(group):
                names = some_of(map("“{}”".format, group))
                yield f"{names} are taken as different parts, but may be one."


def boards_as_parts(demand: Demand) -> Iterator[str]:
    """But for a board's own number, which its bare circuit board may share."""
    both = {name for name in demand.board_by_name if name in demand.picks}
    for board in demand.boards if both else ():
        if found := [part for part in board.parts if part in both and part != board.name]:
            reason = f"{board.name} has boards among its parts, which are stored like any reel"
            yield f"{reason}: {some_of(found)}."


def _in_base_units(part: str) -> str:
    """33p and 33 pF are one value, and so are 4k7 and 4.7k."""
    found = _VALUE.match(part)
    if not found or not found[2] or (found[3] and not found[1].isdecimal()) or len(found[3]) > 2:
        return part
    number = f"{found[1]}.{found[3]}" if found[3] else found[1].replace(",", ".")
    return f"{float(number) * _FACTORS.get(found[2], 1):.8e} {part[found.end() :]}"


def milli_and_mega(spellings: Iterable[str]) -> Iterator[str]:
    """Letter case makes no new part, but resistors of 1m and 1M are far from the same."""
    alike: dict[str, dict[str, str]] = defaultdict(dict)
    for part in dict.fromkeys(spellings):
        if found := _MILLI_OR_MEGA.match(part):
            alike[part.casefold()].setdefault(found[1], part)
    for group in alike.values():
        if len(group) > 1:
            names, advice = some_of(map("“{}”".format, group.values())), "give them part numbers"
            yield f"{names} are taken as one part. If they are milliohms and megohms, {advice}."
