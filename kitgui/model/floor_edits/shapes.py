"""Lines and rectangles of cells."""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from kitgui.model.floor import Cell


class Box(NamedTuple):
    """The rows and columns at its edges belong to it."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    def cells(self) -> frozenset[Cell]:
        return frozenset(
            product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))
        )

    def outline(self) -> frozenset[Cell]:
        inside = Box(self.top + 1, self.left + 1, self.bottom - 1, self.right - 1)
        return self.cells() - inside.cells()


def box_around(cells: Iterable[Cell]) -> Box:
    rows, columns = zip(*cells, strict=True)
    return Box(min(rows), min(columns), max(rows), max(columns))


def straight_line(first: Cell, last: Cell) -> list[Cell]:
    """From `first`, along its row or its column, whichever leads nearer to `last`."""
    down, right = last[0] - first[0], last[1] - first[1]
    if abs(down) > abs(right):
        return [(first[0] + (n if down > 0 else -n), first[1]) for n in range(abs(down) + 1)]
    return [(first[0], first[1] + (n if right > 0 else -n)) for n in range(abs(right) + 1)]
