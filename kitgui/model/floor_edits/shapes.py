"""Lines and rectangles of cells."""

from collections.abc import Iterable

from kitgui.model.floor import Box as Box
from kitgui.model.floor import Cell


def box_around(cells: Iterable[Cell]) -> Box:
    rows, columns = zip(*cells, strict=True)
    return Box(min(rows), min(columns), max(rows), max(columns))


def straight_line(first: Cell, last: Cell) -> list[Cell]:
    """From `first`, along its row or its column, whichever leads nearer to `last`."""
    down, right = last[0] - first[0], last[1] - first[1]
    if abs(down) > abs(right):
        return [(first[0] + (n if down > 0 else -n), first[1]) for n in range(abs(down) + 1)]
    return [(first[0], first[1] + (n if right > 0 else -n)) for n in range(abs(right) + 1)]
