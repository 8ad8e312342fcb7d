"""The block-diagonal BOM/part matrix as a picture that can be zoomed."""

import math
from typing import TYPE_CHECKING

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QCursor, QKeyEvent
from PySide6.QtWidgets import QToolTip

from kitgui.model.plan import COMMON_CLUSTER
from kitgui.ui.canvas import cluster_colour
from kitgui.ui.canvas.navigation import ARROWS
from kitgui.ui.method.facts import cluster_name
from kitgui.ui.plots import Plot
from kitgui.ui.text import tooltip

if TYPE_CHECKING:
    from kitgui.planning.paper.blocks import Blocks

NOTHING, GAP, COMMON, OUTSIDE, INSIDE = range(5)  # where they share a pixel, the later shows
KINDS = {
    INSIDE: (QColor("#1f6fc4"), "Used, in the board's cluster"),
    GAP: (QColor(120, 170, 220, 80), "Gap: in its cluster, not used"),
    OUTSIDE: (QColor("#f08c1a"), "Used, in another cluster"),
    COMMON: (cluster_colour(COMMON_CLUSTER).darker(150), "Used, in the common area"),
}
ZOOM_STEP = 1.6
_FEWEST_CELLS = 4
_NAME_WIDTH, _AXIS_WIDTH = 130, 52  # pixels


class MatrixPicture(Plot):
    """The sorted matrix. Only what is in view is drawn, at the screen's resolution."""

    def __init__(self) -> None:
        super().__init__("Parts, by cluster", "Boards, by cluster")
        self.setAccessibleName("Boards against parts, by cluster")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.blocks: Blocks | None = None
        self.image = pg.ImageItem(axisOrder="row-major")
        self.box = self.plotItem.getViewBox()
        self.box.invertY(True)
        self.box.disableAutoRange()
        self.box.setMouseEnabled(x=True, y=True)
        self.plotItem.showGrid(x=False, y=False)
        self.plotItem.addItem(self.image)
        self._colours = np.zeros((len(KINDS) + 1, 4), dtype=np.uint8)
        for kind, (colour, _) in KINDS.items():
            self._colours[kind] = colour.red(), colour.green(), colour.blue(), colour.alpha()
        self.box.sigRangeChanged.connect(self._draw)
        self.box.sigResized.connect(self._draw)
        self.scene().sigMouseMoved.connect(self._hover)

    def show_blocks(self, blocks: "Blocks") -> None:
        self.blocks = blocks
        columns = len(blocks.parts)
        rows = len(blocks.boards)
        self.box.setLimits(
            xMin=0,
            xMax=columns,
            yMin=0,
            yMax=rows,
            minXRange=min(columns, _FEWEST_CELLS),
            minYRange=min(rows, _FEWEST_CELLS),
        )
        self.fit()
        self._draw()

    def fit(self) -> None:
        if self.blocks:
            self.box.setRange(
                QRectF(0, 0, len(self.blocks.parts), len(self.blocks.boards)), padding=0
            )

    def zoom(self, factor: float) -> None:
        self.box.scaleBy((1 / factor, 1 / factor))

    def show_block(self, boards_of: int, parts_of: int) -> None:
        if self.blocks:
            rows = np.searchsorted(self.blocks.board_clusters, [boards_of, boards_of + 1]).tolist()
            columns = np.searchsorted(self.blocks.part_clusters, [parts_of, parts_of + 1]).tolist()
            self.box.setRange(
                xRange=(columns[0] - 3, columns[1] + 3),
                yRange=(rows[0] - 2, rows[1] + 2),
                padding=0,
            )

    def describe(self, row: int, column: int) -> str:
        blocks = self.blocks
        if not (blocks and 0 <= row < len(blocks.boards) and 0 <= column < len(blocks.parts)):
            return ""
        own, home = int(blocks.board_clusters[row]), int(blocks.part_clusters[column])
        used = ((blocks.entry_rows == row) & (blocks.entry_columns == column)).any()
        return (
            f"{blocks.boards[row]} (cluster {own})\n{'uses' if used else 'does not use'}\n"
            f"{blocks.parts[column]} (cluster {cluster_name(home)})"
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ARROWS:
            down, right = ARROWS[Qt.Key(event.key())]
            view = self.box.viewRect()
            self.box.translateBy((right * view.width() / 5, down * view.height() / 5))
        elif event.text() in ("+", "=", "-"):
            self.zoom(1 / ZOOM_STEP if event.text() == "-" else ZOOM_STEP)
        else:
            super().keyPressEvent(event)

    def _hover(self, place: QPointF) -> None:
        point = self.box.mapSceneToView(place)
        inside = self.box.viewRect().contains(point)
        text = self.describe(math.floor(point.y()), math.floor(point.x())) if inside else ""
        QToolTip.showText(QCursor.pos(), tooltip(text), self)

    def _draw(self) -> None:
        blocks = self.blocks
        if not blocks:
            return
        (left, right), (top, bottom) = self.box.viewRange()
        rows = _Axis(top, bottom, len(blocks.boards), self.box.height())
        columns = _Axis(left, right, len(blocks.parts), self.box.width())
        in_block = blocks.board_clusters[rows.cells, None] == blocks.part_clusters[columns.cells]
        kinds = in_block * np.uint8(GAP)
        seen = rows.holds(blocks.entry_rows) & columns.holds(blocks.entry_columns)
        row, column = blocks.entry_rows[seen], blocks.entry_columns[seen]
        home = blocks.part_clusters[column]
        outside = np.where(home == COMMON_CLUSTER, COMMON, OUTSIDE)
        entries = np.where(blocks.board_clusters[row] == home, INSIDE, outside).astype(np.uint8)
        np.maximum.at(kinds, (rows.pixels(row), columns.pixels(column)), entries)
        self.image.setImage(kinds, lut=self._colours, levels=(0, len(self._colours)))
        self.image.setRect(QRectF(columns.first, rows.first, columns.span, rows.span))
        self._name_cells("left", rows, blocks.boards, self.fontMetrics().height())
        self._name_cells("bottom", columns, blocks.parts, _NAME_WIDTH + 10)

    def _name_cells(self, side: str, axis: "_Axis", names: tuple[str, ...], room: int) -> None:
        """Names are shown once there is room for all in view; until then, numbers."""
        ticks = None
        if axis.span * room <= axis.length:
            short = self.fontMetrics().elidedText
            ticks = [
                [
                    (cell + 0.5, short(names[cell], Qt.TextElideMode.ElideMiddle, _NAME_WIDTH))
                    for cell in axis.cells.tolist()
                ]
            ]
        self.plotItem.getAxis(side).setTicks(ticks)
        if side == "left":
            self.plotItem.getAxis(side).setWidth(_AXIS_WIDTH + (_NAME_WIDTH - 20 if ticks else 0))


class _Axis:
    """The rows or the columns in view, and the pixel of the image that shows each."""

    def __init__(self, low: float, high: float, count: int, length: float) -> None:
        self.first = min(max(0, math.floor(low)), count - 1)
        self.span = max(1, min(count, math.ceil(high)) - self.first)
        self.length = length
        self._size = max(1, min(self.span, int(length)))
        self.cells = self.first + (2 * np.arange(self._size) + 1) * self.span // (2 * self._size)

    def holds(self, cells: np.ndarray) -> np.ndarray:
        return (cells >= self.first) & (cells < self.first + self.span)

    def pixels(self, cells: np.ndarray) -> np.ndarray:
        return (cells.astype(np.int64) - self.first) * self._size // self.span
