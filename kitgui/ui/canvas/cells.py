"""A picture's cells as arrays, so that a frame costs little however many bays there are."""

from collections.abc import Collection, Mapping
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor

from kitgui.model.floor import Cell, Facing, Rack
from kitgui.model.floor_edits.surfaces import occupied
from kitgui.ui.canvas.colours import Theme
from kitgui.ui.canvas.frame import Floats
from kitgui.ui.canvas.picture import Picture

AISLE, WALL = 0, 1
KIND_OF = {facing: kind for kind, facing in enumerate(Facing, 2)}

Ints = NDArray[np.int64]


class Cells:
    """The kind, rack, bay and colour of each cell of a picture.

    What an `earlier` picture shares with this one is not worked out again.
    """

    def __init__(self, picture: Picture, theme: Theme, earlier: "Cells | None" = None) -> None:
        self.picture, self.theme = picture, theme
        self._known = earlier._kept if earlier else {}
        self._kept: dict[int, tuple[object, Ints]] = {}
        floor = picture.floor
        self.kinds = np.zeros((floor.rows, floor.columns), np.int64)
        self.racks = np.zeros_like(self.kinds)
        # For each cell, the flat index of its bay's own cell, or else its own.
        self.owners = itself = np.arange(self.kinds.size).reshape(self.kinds.shape)
        self.large = any(rack.has_large_bays for rack in floor.racks)
        self.bay_width = max((rack.bay_width for rack in floor.racks), default=1)
        self._put(self.kinds, self._table(floor.walls))
        if floor.racks:
            bays = np.concatenate([self._table(rack) for rack in floor.racks])
            self._put(self.kinds, bays)
            self._put(self.racks, bays[:, (0, 1, 3)])
            if self.large:
                self.owners = itself.copy()
                own = (bays[:, 4] - 1) * floor.columns + bays[:, 5] - 1
                self._put(self.owners, np.column_stack([bays[:, :2], own]))
        self.own_kinds = np.where(self.owners == itself, self.kinds, AISLE)
        self.front_kinds = self._front_kinds() if self.large else self.kinds
        plain = [theme.aisle, theme.wall, *[theme.bay] * len(Facing)]
        self.colours = np.array([colour.rgba() for colour in plain], np.uint32)[self.kinds]
        walkable = (self.kinds == AISLE) | (self.kinds == KIND_OF[Facing.THROUGH])
        for colours, allowed, source in (
            (picture.bay_colours, self.kinds > WALL, self.owners),
            (picture.aisle_colours, walkable, itself),
        ):
            if colours:
                painted = self.colours.copy()
                self._put(painted, self._table(colours))
                self.colours = np.where(allowed, painted.take(source), self.colours)
        self._known = {}

    def covered(self, cells: Collection[Cell]) -> Collection[Cell]:
        """These cells, and the whole of each bay on one."""
        return occupied(self.picture.floor, set(cells)).union(cells) if self.large else cells

    def _front_kinds(self) -> Ints:
        """The kinds of the cells along the front of each bay."""
        kinds, padded = self.kinds.copy(), np.pad(self.owners, 1, constant_values=-1)
        for facing, kind in KIND_OF.items():
            ahead = np.roll(padded, np.negative(facing.step), axis=(0, 1))[1:-1, 1:-1]
            kinds[(self.kinds == kind) & (ahead == self.owners)] = AISLE
        return kinds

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
        return np.array(
            [
                (*cell, KIND_OF[bay.facing], source.id, *bay.cell)
                for bay in source.bays
                for cell in source.cells_of(bay)
            ]
        )
    if isinstance(source, Mapping):
        return np.column_stack([cell_array(source), [colour.rgba() for colour in source.values()]])
    return np.column_stack([cell_array(source), np.full(len(source), WALL)])
