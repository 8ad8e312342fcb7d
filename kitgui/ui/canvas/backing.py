"""The painted floor, kept as an image so that a frame paints only what is new."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRect, QRectF, QSizeF
from PySide6.QtGui import QPainter, QPixmap, QRegion

from kitgui.model.floor import Cell
from kitgui.model.floor_edits.shapes import box_around
from kitgui.ui.canvas.cells import Cells
from kitgui.ui.canvas.frame import Frame
from kitgui.ui.canvas.lettering import name_reach
from kitgui.ui.canvas.painting import paint_cells, paint_colours

SLOW_SECONDS = 0.015  # for the whole view

_OVERHANG = 18  # pixels that a mark may reach past its cell


class Backing:
    """An image of the view, of which only what has changed is painted again."""

    def __init__(self) -> None:
        self._pixmap = QPixmap()
        self._shown: tuple[Frame, Cells] | None = None
        self._slow = False

    def paint(self, painter: QPainter, frame: Frame, cells: Cells, *, zooming: bool) -> None:
        """While `zooming`, a picture that is slow to paint is only stretched."""
        if zooming and self._slow and self._shown and self._shown[1] is cells:
            old = self._shown[0]
            scale = frame.size / old.size
            corner = QPointF(frame.left - old.left * scale, frame.top - old.top * scale)
            paint_colours(painter, frame, cells)
            target = QRectF(corner, self._pixmap.deviceIndependentSize() * scale)
            painter.drawPixmap(target, self._pixmap, QRectF(self._pixmap.rect()))
            return
        stale = self._catch_up(frame, cells)
        if stale is None:
            size = frame.view.size() * frame.density
            self._pixmap = QPixmap(math.ceil(size.width()), math.ceil(size.height()))
            self._pixmap.setDevicePixelRatio(frame.density)
            started = time.perf_counter()
            self._repaint(frame, cells, self._pixmap.rect())
            self._slow = time.perf_counter() - started > SLOW_SECONDS
        for pixels in stale or ():
            self._repaint(frame, cells, pixels)
        self._shown = frame, cells
        painter.drawPixmap(0, 0, self._pixmap)

    def _catch_up(self, frame: Frame, cells: Cells) -> list[QRect] | None:
        """Scroll the image, and give the pixels that are out of date. None means all."""
        if not self._shown:
            return None
        old_frame, old_cells = self._shown
        if replace(old_frame, left=frame.left, top=frame.top) != frame:
            return None
        shift = QPointF(frame.left - old_frame.left, frame.top - old_frame.top) * frame.density
        changed = [] if old_cells is cells else _changed_cells(old_cells, cells)
        if changed is None or (shift - shift.toPoint()).manhattanLength() > 1e-3:
            return None
        whole = self._pixmap.rect()
        self._pixmap.scroll(shift.toPoint().x(), shift.toPoint().y(), whole)
        stale = [
            QRegion(whole).subtracted(QRegion(whole.translated(right, down))).boundingRect()
            for right, down in ((shift.toPoint().x(), 0), (0, shift.toPoint().y()))
        ]
        if changed:
            box = box_around(changed)
            reach = 2 * max(name_reach(old_cells), name_reach(cells))
            area = _padded(frame.box(box.left - 1, box.top - 1, box.width, box.height), reach)
            pixels = QRectF(area.topLeft() * frame.density, area.size() * frame.density)
            stale.append(pixels.toAlignedRect() & whole)
        return [pixels for pixels in stale if not pixels.isEmpty()]

    def _repaint(self, frame: Frame, cells: Cells, pixels: QRect) -> None:
        area = QRectF(
            QPointF(pixels.topLeft()) / frame.density, QSizeF(pixels.size()) / frame.density
        )
        with QPainter(self._pixmap) as painter:
            painter.setClipRect(area)
            painter.fillRect(area, cells.theme.ground)
            paint_cells(painter, replace(frame, view=_padded(area)), cells)


def _padded(area: QRectF, more: float = 0) -> QRectF:
    reach = _OVERHANG + more
    return area.adjusted(-reach, -reach, reach, reach)


def _changed_cells(old: Cells, new: Cells) -> list[Cell] | None:
    """Cells whose box holds all that differs, or None if that is more than floor and highlights."""
    before, after = old.picture, new.picture
    if (
        old.theme is not new.theme
        or before.bay_numbers != after.bay_numbers
        or old.bay_width != new.bay_width
        or ((after.labels or after.paths) and before.floor is not after.floor)  # they follow bays
        or old.kinds.shape != new.kinds.shape
        or (before.paths, before.labels, before.rack_names, before.scan)
        != (after.paths, after.labels, after.rack_names, after.scan)
    ):
        return None
    return list(_differences(old, new))


def _differences(old: Cells, new: Cells) -> Iterator[Cell]:
    differing = np.argwhere((old.colours != new.colours) | (old.kinds != new.kinds)) + 1
    if len(differing):
        yield from (tuple(differing.min(axis=0).tolist()), tuple(differing.max(axis=0).tolist()))
    for cells, other in ((old, new.picture), (new, old.picture)):
        one = cells.picture
        for rack in one.floor.racks:
            if other.floor.rack_by_id.get(rack.id) is not rack:
                yield from rack.cells()
        for highlight in one.highlights:
            if highlight not in other.highlights:
                yield from cells.covered(highlight.cells)
        if one.floor.io and one.floor.io != other.floor.io:
            yield one.floor.io
