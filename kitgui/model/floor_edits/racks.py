from collections.abc import Iterable, Iterator
from itertools import count

from kitgui.model.codes import letters
from kitgui.model.demand import name_key
from kitgui.model.floor import Cell


def free_names(taken: Iterable[str]) -> Iterator[str]:
    keys = set(map(name_key, taken))
    return (name for name in map(letters, count(1)) if name_key(name) not in keys)


def straight_line(first: Cell, last: Cell) -> list[Cell]:
    down, right = last[0] - first[0], last[1] - first[1]
    if abs(down) > abs(right):
        return [(first[0] + (n if down > 0 else -n), first[1]) for n in range(abs(down) + 1)]
    return [(first[0], first[1] + (n if right > 0 else -n)) for n in range(abs(right) + 1)]
