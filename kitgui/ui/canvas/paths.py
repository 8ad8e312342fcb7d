"""Routes and filling curves: rounded lines with arrows that show their direction."""

import math
from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPen, QPolygonF, QTransform

from kitgui.model.floor import Floor
from kitgui.ui.canvas.cells import Cells, cell_array
from kitgui.ui.canvas.colours import faded
from kitgui.ui.canvas.frame import Floats, Frame
from kitgui.ui.canvas.picture import FloorPath

_FEW_BAYS = 60  # so few are drawn large
_LANE, _BEND = 0.16, 0.35  # in cells: from the middle of the aisle, and a corner's radius
_OFF_NAME = 0.3  # cells
_ARROW_GAP = 70  # pixels
_PIECE = 24  # corners; Qt strokes many short paths far faster than one long one
_ELEMENTS_PER_CORNER = 4  # of a QPainterPath: a line, and three for the bend
_THIN_BELOW = ((4, 8), (100, 24))  # with more pieces than this, below so many pixels to a cell


class _Line:
    """The corners of one unbroken stretch of a path, in cells."""

    def __init__(self, places: Floats, keep_right: bool) -> None:
        corners = _corners(places)
        self.corners = _in_lane(corners) if keep_right and len(corners) > 1 else corners
        legs = np.diff(self.corners, axis=0)
        self.lengths = np.maximum(np.hypot(*legs.T), 1e-9)
        self.headings = legs / self.lengths[:, None]
        self.ends = np.cumsum(self.lengths)
        self.pieces = [self._piece(first) for first in range(0, len(legs), _PIECE)]

    def _piece(self, first: int) -> QPainterPath:
        legs = slice(first, first + _PIECE + 1)
        bends = self.headings[legs] * np.minimum(self.lengths[legs] / 2, _BEND)[:, None]
        corners = self.corners[first : first + len(bends) + 1]
        starts, ends = (corners[:-1] + bends).tolist(), (corners[1:] - bends).tolist()
        piece = QPainterPath(QPointF(*(starts[0] if first else corners[0].tolist())))
        for end, corner, start in zip(ends, corners[1:].tolist(), starts[1:], strict=False):
            piece.lineTo(*end)
            piece.quadTo(*corner, *start)
        if len(bends) <= _PIECE:
            piece.lineTo(*corners[-1].tolist())
        return piece


class _Tracing:
    """A path's lines, and their pieces joined into strokes of about the same number of corners."""

    def __init__(self, path: FloorPath, floor: Floor | None) -> None:
        self.floor = floor  # if its bays have shifted the places
        places = _places(path, floor)
        spans = pairwise((0, *path.gaps, len(places)))
        lines = (_Line(places[first:end], path.keep_right) for first, end in spans)
        self.lines = [line for line in lines if line.pieces]
        self.pieces: list[QPainterPath] = []
        for piece in (piece for line in self.lines for piece in line.pieces):
            if self.pieces and self.pieces[-1].elementCount() < _ELEMENTS_PER_CORNER * _PIECE:
                self.pieces[-1].addPath(piece)
            else:
                self.pieces.append(QPainterPath(piece))
        self.bounds = [piece.controlPointRect().adjusted(-1, -1, 1, 1) for piece in self.pieces]


_tracings: WeakKeyDictionary[FloorPath, _Tracing] = WeakKeyDictionary()


def trace(path: FloorPath, floor: Floor) -> _Tracing:
    """Works out the path's shape once. A task may do so ahead of the first painting."""
    shifts = path.near_fronts or any(rack.has_large_bays for rack in floor.racks)
    shifting = floor if shifts else None
    tracing = _tracings.get(path)
    if tracing is None or tracing.floor is not shifting:
        tracing = _tracings[path] = _Tracing(path, shifting)
    return tracing


def triangle(base: QPointF, right: float, down: float, length: float, half: float) -> QPolygonF:
    """With the middle of its base at `base`, pointing along the unit step."""
    side = QPointF(-down * half, right * half)
    return QPolygonF([base + side, base + QPointF(right * length, down * length), base - side])


def paint_path(painter: QPainter, frame: Frame, path: FloorPath, cells: Cells) -> None:
    theme = cells.theme
    if path.bowed:
        _paint_bow(painter, frame, path, cells)
        return
    traced = trace(path, cells.picture.floor)
    if not traced.pieces:
        return
    bay_size = frame.size * cells.bay_width
    colour = path.colour or theme.ink
    thin = any(len(traced.pieces) > pieces and bay_size < size for pieces, size in _THIN_BELOW)
    width = 1 / (frame.density or 1) if thin else min(path.width, max(bay_size / 7, 1.5))
    to_points = QTransform(frame.size, 0, 0, frame.size, frame.left, frame.top)
    near = to_points.inverted()[0].mapRect(frame.view)
    pieces = [
        to_points.map(piece)
        for piece, bounds in zip(traced.pieces, traced.bounds, strict=True)
        if near.intersects(bounds)
    ]
    pen = QPen(colour, width, Qt.PenStyle.DashLine if path.dashed else Qt.PenStyle.SolidLine)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    # A pale casing keeps a route readable on any colour; a curve that fills the floor has none.
    cased = len(traced.pieces) <= 8 and not thin
    for stroke in [QPen(faded(theme.aisle, 170), width + 2), pen] if cased else [pen]:
        for piece in pieces:
            painter.strokePath(piece, stroke)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    for line in traced.lines if path.arrows else ():
        _paint_arrows(painter, frame, line, 2.2 + width * 1.1, _ARROW_GAP * (6 if thin else 1))
    if path.start_dot:
        start = frame.points(traced.lines[0].corners[0])
        painter.drawEllipse(QPointF(*start.tolist()), width + 2, width + 2)


def _places(path: FloorPath, floor: Floor | None) -> Floats:
    """The middle of each cell, or of the bay whose own cell it is."""
    places = cell_array(path.cells)[:, ::-1] - 0.5
    if floor is None:
        return places
    shifted = places.tolist()
    for index, cell in enumerate(path.cells):
        if found := floor.bay_at.get(cell):
            rack, bay = found
            (row, column), (down, right) = cell, bay.facing.step
            x, y = column - 0.5, row - 0.5
            if rack.has_large_bays:
                box = rack.box_of(bay)
                x, y = (box.left + box.right - 1) / 2, (box.top + box.bottom - 1) / 2
            # A name fills a large bay, so the line runs in the aisle before it.
            front = rack.bay_depth / 2 if rack.has_large_bays else 0
            ahead = front + _OFF_NAME if path.near_fronts else 0
            shifted[index] = x + right * ahead, y + down * ahead
    return np.array(shifted).reshape(-1, 2)


def _paint_bow(painter: QPainter, frame: Frame, path: FloorPath, cells: Cells) -> None:
    """From front to front through the aisle, where it hides no name. The way back lies apart."""
    ends, outwards = [], []
    for cell in (path.cells[0], path.cells[-1]):
        found = cells.picture.floor.bay_at.get(cell)
        down, right = found[1].facing.step if found else (0, 0)
        outwards.append(QPointF(right, down))
        ends.append(frame.middle(cell) + outwards[-1] * (frame.size / 2))
    start, end = ends
    span = math.hypot((end - start).x(), (end - start).y())
    if not span:
        return
    ahead = (end - start) / span
    side = QPointF(-ahead.y(), ahead.x())
    # Arrows leave beside the middle of a front, so that they do not hide those that arrive.
    along_front = QPointF(-outwards[0].y(), outwards[0].x())
    start += along_front * min(frame.size * cells.bay_width * 0.25, 14)
    lift = min(span * 0.3, frame.size * cells.bay_width * 0.8)
    first, second = (
        point + out * lift + side * span * 0.08 + ahead * towards * span * 0.2
        for point, out, towards in zip((start, end), outwards, (1, -1), strict=True)
    )
    heading = (end - second) / max(math.hypot((end - second).x(), (end - second).y()), 1e-9)
    half = 2.0 + path.width * 1.1
    base = end - heading * 2 * half
    bow = QPainterPath(start)
    bow.cubicTo(first, second, base)
    colour = path.colour or cells.theme.ink
    if path.colour is None:
        painter.strokePath(bow, QPen(faded(cells.theme.aisle, 200), path.width + 2.5))
    painter.strokePath(bow, QPen(colour, path.width))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawPolygon(triangle(base, heading.x(), heading.y(), 2 * half, half))
    if path.start_dot:
        painter.drawEllipse(start, path.width + 1, path.width + 1)


def _paint_arrows(painter: QPainter, frame: Frame, line: _Line, half: float, gap: float) -> None:
    total = float(line.ends[-1])
    count = max(1, round(total / max(gap / frame.size, 2)))
    along = (np.arange(count) + 0.5) * total / count
    legs = np.searchsorted(line.ends, along)
    # Kept off the bends, where they would stand beside the line.
    clear = np.minimum(line.lengths[legs] / 2, 0.5)
    back = np.clip(line.ends[legs] - along, clear, line.lengths[legs] - clear)
    headings = line.headings[legs]
    bases = frame.points(line.corners[legs + 1] - headings * back[:, None]) - headings * half
    seen = frame.in_view(bases, 3 * half)
    for x, y, right, down in np.hstack([bases, headings])[seen].tolist():
        painter.drawPolygon(triangle(QPointF(x, y), right, down, 2 * half, half))


def _corners(places: Floats) -> Floats:
    """Without repeats, and without the places where the line runs straight on."""
    if len(places) > 1:
        places = places[np.append(True, np.diff(places, axis=0).any(axis=1))]
    if len(places) < 3:
        return places
    legs = np.diff(places, axis=0)
    headings = legs / np.hypot(*legs.T)[:, None]
    turns = np.abs(np.diff(headings, axis=0)).max(axis=1) > 1e-9
    return places.compress(np.concatenate([[True], turns, [True]]), axis=0)


def _in_lane(corners: Floats) -> Floats:
    """Shifted to the walker's right. Turning back takes two corners."""
    legs = np.diff(corners, axis=0)
    headings = legs / np.hypot(*legs.T)[:, None]
    rights = headings[:, ::-1] * (-_LANE, _LANE)
    shifted = [corners[0] + rights[0]]
    for index, corner in enumerate(corners[1:-1]):
        before, after = rights[index : index + 2]
        likeness = float(headings[index] @ headings[index + 1])
        if likeness < -0.5:
            tip = corner + headings[index] * _LANE
            shifted += [tip + before, tip + after]
        else:
            shifted.append(corner + (before + after) / (1 + likeness))
    return np.array([*shifted, corners[-1] + rights[-1]])


def has_large_names(floor: Floor) -> bool:
    """Whether the racks' names fill the bays, so that a curve should run before their fronts."""
    return len(floor.bay_at) <= _FEW_BAYS or any(rack.has_large_bays for rack in floor.racks)
