"""A picture's cells as arrays, so that a frame costs little however many bays there are."""

from collections.abc import Collection, Mapping
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor

from kitgui.model.floor import Cell, Facing, Rack
from kitgui.ui.canvas.colours import Theme
from kitgui.ui.canvas.frame import Floats
from kitgui.ui.canvas.picture import Picture

AISLE, WALL = 0, 1
KIND_OF = {facing: kind for kind, facing in enumerate(Facing, 2)}

Ints = NDArray[np.int64]


class Cells:
    """What an `earlier` picture shares with this one is not worked out again."""

    def __init__(self, picture: Picture, theme: Theme, earlier: "Cells | None" = None) -> None:
        self.picture, self.theme = picture, theme
        self._known = earlier._kept if earlier else {}
        self._kept: dict[int, tuple[object, Ints]] = {}
        floor = picture.floor
        self.kinds = np.zeros((floor.rows, floor.columns), np.int64)
        self.racks = np.zeros_like(self.kinds)
        self._put(self.kinds, self._table(floor.walls))
        if floor.racks:
            bays = np.concatenate([self._table(rack) for rack in floor.racks])
            self._put(self.kinds, bays)
            self._put(self.racks, bays[:, (0, 1, 3)])
        plain = [theme.aisle, theme.wall, *[theme.bay] * len(Facing)]
        self.colours = np.array([colour.rgba() for colour in plain], np.uint32)[self.kinds]
        walkable = (self.kinds == AISLE) | (self.kinds == KIND_OF[Facing.THROUGH])
        for colours, allowed in (
            (picture.bay_colours, self.kinds > WALL),
            (picture.aisle_colours, walkable),
        ):
            if colours:
                painted = self.colours.copy()
                self._put(painted, self._table(colours))
                self.colours = np.where(allowed, painted, self.colours)
        self._known = {}

    def _table(self, source: Rack | Mapping[Cell, QColor] | frozenset[Cell]) -> Ints:
        """Rows of row, column and values. Sources are immutable, so identity tells them."""
        known = self._known.get(id(source))
        self._kept[id(source)] = known = known or (source, _table_of(source))
        return known[1]

    @staticmethod
    def _put(array: NDArray[Any], table: Ints) -> None:
        table = table[((table[:, :2] >= 1) & (table[:, :2] <= array.shape)).all(axis=1)]
        array[table[:, 0] - 1, table[:, 1] - 1] = table[:, 2]


def cell_array(cells: Collection[Cell]) -> Ints:
    return np.fromiter(chain.from_iterable(cells), np.int64, 2 * len(cells)).reshape(-1, 2)


def runs(mask: NDArray[np.bool_]) -> Floats:
    """Each stretch of True along a row, as x, y and length."""
    padded = np.zeros((mask.shape[0], mask.shape[1] + 2), bool)
    padded[:, 1:-1] = mask
    rows, edges = np.nonzero(padded[:, 1:] != padded[:, :-1])
    return np.column_stack([edges[::2], rows[::2], edges[1::2] - edges[::2]]).astype(float)


def _table_of(source: Rack | Mapping[Cell, QColor] | frozenset[Cell]) -> Ints:
    if isinstance(source, Rack):
        return np.array([(*bay.cell, KIND_OF[bay.facing], source.id) for bay in source.bays])
    if isinstance(source, Mapping):
        return np.column_stack([cell_array(source), [colour.rgba() for colour in source.values()]])
    return np.column_stack([cell_array(source), np.full(len(source), WALL)])
