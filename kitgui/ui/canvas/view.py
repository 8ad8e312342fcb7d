"""The widget that shows a picture of a floor."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter
from PySide6.QtWidgets import QToolTip

from kitgui.model.floor import Box, Cell, Floor
from kitgui.model.floor_edits.shapes import box_around
from kitgui.ui.canvas.backing import Backing
from kitgui.ui.canvas.cells import Cells
from kitgui.ui.canvas.colours import Theme, heat_colours, theme_of
from kitgui.ui.canvas.navigation import NavigableView
from kitgui.ui.canvas.painting import density_of, paint_cells
from kitgui.ui.canvas.picture import FloorPath, Highlight, Label, Picture, Scan
from kitgui.ui.canvas.scale import length_unit, paint_scale_bar
from kitgui.ui.text import tooltip


class FloorCanvas(NavigableView):
    """A floor under named layers: setting one replaces it, and an empty one removes it.

    Layers and colours stay when the floor changes. The view fits the floor until the user zooms.
    """

    cell_clicked = Signal(object)  # a Cell of the floor
    cell_hovered = Signal(object)  # a Cell, or None off the floor

    whole_bays = True  # False where single cells are pointed at
    fits_racks = False  # True for a small map, which then leaves out the empty rest of the room
    fits_start = False  # True if the start point must then be in view too

    def __init__(self, name: str = "Floor") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.picture = Picture(Floor(1, 1))
        self.floor: Floor | None = None
        self.hovered: Cell | None = None
        self._hover_text: Callable[[Cell], str | None] | None = None
        self._paths: dict[str, Sequence[FloorPath]] = {}
        self._highlights: dict[str, Sequence[Highlight]] = {}
        self._labels: dict[str, Sequence[Label]] = {}
        self._cells: Cells | None = None
        self._backing = Backing()

    @property
    def theme(self) -> Theme:
        return theme_of(self.palette())

    def set_floor(self, floor: Floor) -> None:
        self.floor = floor
        self._change(floor=floor)
        self.set_extent(floor.rows, floor.columns)
        if self.fits_racks and self.fitted:
            self.fit()

    def box_to_fit(self) -> Box:
        floor = vars(self).get("floor")  # the view is fitted while it is being set up
        if not (self.fits_racks and floor and floor.racks):
            return super().box_to_fit()
        ends = [bay for rack in floor.racks for bay in (rack.bays[0], rack.bays[-1])]
        cells = [*floor.bay_over, *(bay.stop for bay in ends)]
        box = box_around([*cells, floor.io] if floor.io and self.fits_start else cells)
        return Box(
            max(box.top - 1, 1),
            max(box.left - 1, 1),
            min(box.bottom + 1, floor.rows),
            min(box.right + 1, floor.columns),
        )

    def set_bay_colours(self, colours: Mapping[Cell, QColor]) -> None:
        """By the bay's own cell. Other bays have the theme's plain colour."""
        if colours != self.picture.bay_colours:
            self._change(bay_colours=dict(colours))

    def set_aisle_heat(
        self, values: Mapping[Cell, float], low: float = 0.0, high: float | None = None
    ) -> None:
        self.set_aisle_colours(heat_colours(values, low, high))

    def set_aisle_colours(self, colours: Mapping[Cell, QColor]) -> None:
        if colours != self.picture.aisle_colours:
            self._change(aisle_colours=dict(colours))

    def set_paths(self, layer: str, paths: Sequence[FloorPath]) -> None:
        self._change(paths=_with_layer(self._paths, layer, paths))

    def set_highlight(
        self,
        layer: str,
        cells: Collection[Cell],
        colour: QColor | None = None,
        *,
        fault: bool = False,
        hatched: bool = False,
    ) -> None:
        highlights = [Highlight(frozenset(cells), colour, fault, hatched)] if cells else []
        self._change(highlights=_with_layer(self._highlights, layer, highlights))

    def set_labels(self, layer: str, labels: Sequence[Label]) -> None:
        self._change(labels=_with_layer(self._labels, layer, labels))

    def set_rack_names(self, shown: bool) -> None:
        self._change(rack_names=shown)

    def set_bay_numbers(self, shown: bool) -> None:
        self._change(bay_numbers=shown)

    def set_scan(self, scan: Scan | None) -> None:
        self._change(scan=scan)

    def set_hover_text(self, describe: Callable[[Cell], str | None] | None) -> None:
        """Plain text for the cell under the mouse, shown at once."""
        self._hover_text = describe

    def point_of(self, cell: Cell) -> QPoint:
        """The middle of a cell on `viewport()`."""
        return self.frame().middle(cell).toPoint()

    def cell_at(self, point: QPoint | QPointF) -> Cell | None:
        """Anywhere on a bay, it is the bay's own cell."""
        cell = self.frame().cell_at(QPointF(point))
        if not (self.floor and self.floor.contains(cell)):
            return None
        return self.floor.own_cell(cell) if self.whole_bays else cell

    def paint_view(self, painter: QPainter) -> None:
        theme = self.theme
        painter.fillRect(self.viewport().rect(), theme.ground)
        if not self.floor:
            return
        cells = self._cells
        if not cells or cells.picture is not self.picture or cells.theme is not theme:
            cells = self._cells = Cells(self.picture, theme, cells)
        frame = replace(self.frame(), density=density_of(painter))
        if frame.density:
            self._backing.paint(painter, frame, cells, zooming=self.zooming)
        else:
            paint_cells(painter, frame, cells)
        self.paint_over(painter)
        corner = QPointF(4, frame.view.bottom() - 2)
        paint_scale_bar(painter, corner, frame.size / self.floor.cell_m, length_unit(), theme)

    def paint_over(self, painter: QPainter) -> None:
        """For subclasses: what lies over the floor."""

    def clicked_at(self, point: QPointF) -> None:
        if cell := self.cell_at(point):
            self.cell_clicked.emit(cell)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        cell = self.cell_at(event.position())
        if self._hover(cell) and self._hover_text:
            still = event.buttons() == Qt.MouseButton.NoButton
            text = self._hover_text(cell) if cell and still else None
            QToolTip.showText(event.globalPosition().toPoint(), tooltip(text or ""), self)

    def leaveEvent(self, event: QEvent) -> None:
        self._hover(None)

    def _hover(self, cell: Cell | None) -> bool:
        if cell == self.hovered:
            return False
        self.hovered = cell
        self.cell_hovered.emit(cell)
        return True

    def _change(self, **changes: Any) -> None:
        old = vars(self.picture)
        # Floors and maps of colours are slow to compare, and the other layers quick.
        if any(
            new is not old[name] and (isinstance(new, Floor | dict) or new != old[name])
            for name, new in changes.items()
        ):
            self.picture = replace(self.picture, **changes)
        self.viewport().update()


def _with_layer(layers: dict[str, Any], name: str, items: Sequence[object]) -> list[Any]:
    layers[name] = tuple(items)
    return [item for layer in layers.values() for item in layer]
