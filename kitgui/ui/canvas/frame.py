"""Where the cells of a floor lie on a painter."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF

from kitgui.model.floor import Box, Cell

Floats = NDArray[np.floating[Any]]


@dataclass(frozen=True)
class Frame:
    """Places are x and y in cells from the floor's top left corner; points are the painter's."""

    left: float
    top: float
    size: float  # of one cell
    view: QRectF  # nothing outside it needs painting
    density: float = 0.0  # pixels to one unit of the painter, or 0 where there are no pixels

    def points(self, places: Floats) -> Floats:
        return places * self.size + (self.left, self.top)

    def snapped(self, points: Floats) -> Floats:
        """On the edges of pixels, so that nothing is blurred."""
        # A hair over a half, so that a tie falls the same way wherever the floor is panned to.
        return np.floor(points * self.density + 0.501) / self.density if self.density else points

    def thickness(self, wanted: float) -> float:
        return max(1, round(wanted * self.density)) / self.density if self.density else wanted

    def box(self, left: float, top: float, width: float, height: float) -> QRectF:
        corners = np.array([[left, top], [left + width, top + height]], dtype=float)
        (x, y), (right, bottom) = self.snapped(self.points(corners)).tolist()
        return QRectF(x, y, right - x, bottom - y)

    def area(self, cells: Box) -> QRectF:
        left, top = self.left + (cells.left - 1) * self.size, self.top + (cells.top - 1) * self.size
        return QRectF(left, top, cells.width * self.size, cells.height * self.size)

    def middle(self, cell: Cell) -> QPointF:
        return QPointF(
            self.left + (cell[1] - 0.5) * self.size, self.top + (cell[0] - 0.5) * self.size
        )

    def cell_at(self, point: QPointF) -> Cell:
        return (
            math.floor((point.y() - self.top) / self.size) + 1,
            math.floor((point.x() - self.left) / self.size) + 1,
        )

    def seen(self, rows: int, columns: int) -> tuple[slice, slice]:
        """The part of an array of cells that is in view."""
        top, left = self.cell_at(self.view.topLeft())
        bottom, right = self.cell_at(self.view.bottomRight())
        return (
            slice(min(max(top - 1, 0), rows), min(max(bottom, 0), rows)),
            slice(min(max(left - 1, 0), columns), min(max(right, 0), columns)),
        )

    def in_view(self, points: Floats, margin: float) -> NDArray[np.bool_]:
        view = self.view.adjusted(-margin, -margin, margin, margin)
        x, y = points.T
        seen: NDArray[np.bool_] = (
            (x >= view.left()) & (x <= view.right()) & (y >= view.top()) & (y <= view.bottom())
        )
        return seen
