"""Painting a picture of a floor. It needs no widget, and any thread may paint on its own device."""

import math
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPaintEngine, QPainter, QPen

from kitgui.model.floor import Facing
from kitgui.ui.canvas import lettering
from kitgui.ui.canvas.cells import KIND_OF, WALL, Cells, cell_array, runs
from kitgui.ui.canvas.colours import LIGHT, Theme, faded, hatching
from kitgui.ui.canvas.frame import Floats, Frame
from kitgui.ui.canvas.paths import paint_path, triangle
from kitgui.ui.canvas.picture import Highlight, Picture

# The least size of a cell or a bay, in pixels, at which each detail is drawn.
_FRONTS, _GRID, _CROSSES, _POINTERS = 4, 7, 10, 13


def paint_floor(
    painter: QPainter, area: QRectF, picture: Picture, theme: Theme = LIGHT, *, pixel: float = 1.0
) -> QRectF:
    """Paint the floor as large as fits in the middle of `area`, and return where it lies.

    `pixel` is the painter's units in 1/96 inch, which sizes text and lines.
    """
    floor = picture.floor
    size = min(area.width() / floor.columns, area.height() / floor.rows)
    taken = QRectF(0, 0, size * floor.columns, size * floor.rows)
    taken.moveCenter(area.center())
    painter.save()
    painter.scale(pixel, pixel)
    view = QRectF(taken.topLeft() / pixel, taken.size() / pixel)
    frame = Frame(view.left(), view.top(), size / pixel, view, density_of(painter))
    paint_cells(painter, frame, Cells(picture, theme))
    painter.restore()
    return taken


def density_of(painter: QPainter) -> float:
    """Pixels to one unit of the painter, or 0 for PDF, SVG and printers."""
    transform = painter.deviceTransform()
    if painter.paintEngine().type() != QPaintEngine.Type.Raster or transform.isRotating():
        return 0.0
    return max(transform.m11(), 0.0)


def paint_colours(painter: QPainter, frame: Frame, cells: Cells) -> None:
    """The cells alone, with no detail."""
    rows, columns = seen = frame.seen(*cells.kinds.shape)
    fill = _fill_pixels if frame.density else _fill_shapes
    fill(painter, frame, cells.colours[seen], (columns.start, rows.start))


def paint_cells(painter: QPainter, frame: Frame, cells: Cells) -> None:
    picture, theme = cells.picture, cells.theme
    rows, columns = seen = frame.seen(*cells.kinds.shape)
    corner = columns.start, rows.start
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setBrushOrigin(QPointF(frame.left, frame.top))
    paint_colours(painter, frame, cells)
    if picture.scan:
        _paint_scan(painter, frame, cells)
    bay_size = frame.size * cells.bay_width
    if frame.size >= _GRID:
        _paint_edges(painter, frame, cells.owners[seen] + 1, corner, theme.grid, 0.7)
    if bay_size >= _GRID:
        parts = np.where(cells.racks, cells.owners + 1, 0) if cells.large else cells.racks
        _paint_edges(painter, frame, parts[seen], corner, faded(theme.front, 110), 0.8)
    if bay_size >= _FRONTS:
        _paint_fronts(painter, frame, cells.front_kinds[seen], corner, theme)
    painter.setPen(QPen(theme.wall, frame.thickness(1)))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(frame.box(0, 0, picture.floor.columns, picture.floor.rows))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for highlight in picture.highlights:
        _paint_highlight(painter, frame, highlight, cells)
    if bay_size >= _POINTERS:
        _paint_pointers(painter, frame, cells.own_kinds[seen], corner, theme)
    for path in picture.paths:
        paint_path(painter, frame, path, cells)
    lettering.paint_locks(painter, frame, cells)
    if picture.rack_names:
        lettering.paint_rack_names(painter, frame, cells)
    lettering.paint_labels(painter, frame, cells)
    if picture.floor.io:
        lettering.paint_io(painter, frame, picture.floor, picture.floor.io, theme)
    painter.restore()


def _fill_pixels(
    painter: QPainter, frame: Frame, colours: NDArray[np.uint32], corner: tuple[int, int]
) -> None:
    """One image, in which each cell starts on the same pixel as its lines do."""
    side = np.arange(max(colours.shape) + 1.0)
    edges = frame.snapped(frame.points(np.column_stack([side, side]) + corner))
    steps = np.rint(np.diff(edges, axis=0) * frame.density).astype(int)
    height, width = colours.shape
    pixels = colours.repeat(steps[:width, 0], axis=1).repeat(steps[:height, 1], axis=0)
    if pixels.size:
        image = QImage(pixels.data, pixels.shape[1], pixels.shape[0], QImage.Format.Format_RGB32)
        painter.drawImage(frame.box(*corner, width, height), image)


def _fill_shapes(
    painter: QPainter, frame: Frame, colours: NDArray[np.uint32], corner: tuple[int, int]
) -> None:
    height, width = colours.shape
    places, fills = [], []
    for row, line in enumerate(colours.tolist()):
        column = 0
        for rgb, run in groupby(line):
            length = len(list(run))
            # Each reaches under its neighbours, or viewers would show hairlines between them.
            places += [(column, row), (min(column + length + 0.1, width), min(row + 1.1, height))]
            fills.append(rgb)
            column += length
    points = frame.snapped(frame.points(np.array(places, dtype=float).reshape(-1, 2) + corner))
    for (x, y, right, bottom), rgb in zip(points.reshape(-1, 4).tolist(), fills, strict=True):
        painter.fillRect(QRectF(x, y, right - x, bottom - y), QColor(rgb))


def _paint_scan(painter: QPainter, frame: Frame, cells: Cells) -> None:
    scan = cells.picture.scan
    assert scan
    painter.save()
    painter.setOpacity(scan.opacity)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(frame.box(*scan.area.getRect()), scan.image)  # type: ignore[misc]
    painter.restore()
    rows, columns = seen = frame.seen(*cells.kinds.shape)
    for mask, colour in (
        (cells.kinds[seen] == WALL, cells.theme.wall),
        (cells.kinds[seen] > WALL, cells.theme.bay),
    ):
        boxes = _stretches(frame, mask, (columns.start, rows.start), 1)
        _fill_boxes(painter, boxes, faded(colour, 190))


def _stretches(
    frame: Frame, mask: NDArray[np.bool_], corner: tuple[int, int], depth: int, down: bool = False
) -> Floats:
    """Left, top, right and bottom of each stretch along the rows, or down the columns."""
    x, y, length = runs(mask.T if down else mask).T
    ends = np.stack([np.column_stack([x, y]), np.column_stack([x + length, y + depth])], axis=1)
    places = (ends[..., ::-1] if down else ends) + corner
    return frame.snapped(frame.points(places)).reshape(-1, 4)


def _fill_boxes(painter: QPainter, boxes: Floats, colour: QColor | QBrush) -> None:
    for left, top, right, bottom in boxes.tolist():
        painter.fillRect(QRectF(left, top, right - left, bottom - top), colour)


def _paint_lines(
    painter: QPainter,
    frame: Frame,
    masks: tuple[NDArray[np.bool_], NDArray[np.bool_]],
    corner: tuple[int, int],
    colour: QColor,
    width: float,
) -> None:
    """Lines along the top edges of the first mask's cells, and the left edges of the second's."""
    width = frame.thickness(width)
    before = math.floor(width * frame.density / 2) / frame.density if frame.density else width / 2
    reach = np.array([-before, -before, width - before, width - before])
    for down, mask in enumerate(masks):
        _fill_boxes(painter, _stretches(frame, mask, corner, 0, bool(down)) + reach, colour)


def _paint_edges(
    painter: QPainter,
    frame: Frame,
    owners: NDArray[Any],
    corner: tuple[int, int],
    colour: QColor,
    width: float,
) -> None:
    """Lines between cells of different owners. Around the array, the owner is 0."""
    padded = np.pad(owners, 1)
    masks = padded[1:, 1:-1] != padded[:-1, 1:-1], padded[1:-1, 1:] != padded[1:-1, :-1]
    _paint_lines(painter, frame, masks, corner, colour, width)


def _paint_fronts(
    painter: QPainter, frame: Frame, kinds: NDArray[Any], corner: tuple[int, int], theme: Theme
) -> None:
    depth = frame.thickness(min(max(frame.size * 0.07, 0.8), 4))
    # A box is left, top, right, bottom; the front is the side at this index.
    for facing, side in ((Facing.LEFT, 0), (Facing.UP, 1), (Facing.RIGHT, 2), (Facing.DOWN, 3)):
        boxes = _stretches(frame, kinds == KIND_OF[facing], corner, 1, down=side % 2 == 0)
        boxes[:, (side + 2) % 4] = boxes[:, side] + (depth if side < 2 else -depth)
        _fill_boxes(painter, boxes, theme.front)


def _paint_pointers(
    painter: QPainter, frame: Frame, kinds: NDArray[Any], corner: tuple[int, int], theme: Theme
) -> None:
    """A tip that points from each bay into its aisle, or a ring on one that is walked through."""
    reach = min(max(frame.size * 0.14, 2.6), 7)

    def draw(on: QPainter, at: QPointF, facing: Facing) -> None:
        if facing is Facing.THROUGH:
            on.setPen(QPen(faded(theme.front, 110), 1))
            on.setBrush(Qt.BrushStyle.NoBrush)
            on.drawEllipse(at, reach, reach)
        else:
            on.setPen(Qt.PenStyle.NoPen)
            on.setBrush(theme.front)
            down, right = facing.step
            on.drawPolygon(triangle(at, right, down, reach, reach * 1.1))

    for facing, kind in KIND_OF.items():
        places = np.argwhere(kinds == kind)[:, ::-1] + corner + np.add(facing.step[::-1], 1) / 2
        points = frame.snapped(frame.points(places))
        if frame.density and len(points) > 100:  # copying one image is several times faster
            half = math.ceil((reach + 2) * frame.density)
            stamp = QImage(2 * half, 2 * half, QImage.Format.Format_ARGB32_Premultiplied)
            stamp.fill(0)
            stamp.setDevicePixelRatio(frame.density)
            with QPainter(stamp) as stamper:
                stamper.setRenderHint(QPainter.RenderHint.Antialiasing)
                draw(stamper, QPointF(half, half) / frame.density, facing)
            for x, y in (points - half / frame.density).tolist():
                painter.drawImage(QPointF(x, y), stamp)
        else:
            for x, y in points.tolist():
                draw(painter, QPointF(x, y), facing)


def _paint_highlight(painter: QPainter, frame: Frame, highlight: Highlight, cells: Cells) -> None:
    theme = cells.theme
    places = cell_array(cells.covered(highlight.cells))[:, ::-1] - 1
    places = places[frame.in_view(frame.points(places + 0.5), frame.size * 2)]
    if not len(places):
        return
    colour = highlight.colour or (theme.fault if highlight.fault else theme.accent)
    left, top = places.min(axis=0).tolist()
    mask = np.zeros(places.max(axis=0)[::-1] - (top, left) + 1, bool)
    mask[places[:, 1] - top, places[:, 0] - left] = True
    boxes = _stretches(frame, mask, (left, top), 1)
    if highlight.hatched:
        _fill_boxes(painter, boxes, hatching(theme))
        return
    _fill_boxes(painter, boxes, faded(colour, 45))
    _paint_edges(painter, frame, mask, (left, top), colour, 3 if frame.size >= 24 else 2)
    if highlight.fault and frame.size >= _CROSSES:
        arm = frame.size * 0.16
        painter.setPen(QPen(colour, 2 if frame.size >= 24 else 1))
        for x, y in frame.points(places + 0.5).tolist():
            painter.drawLine(QPointF(x - arm, y - arm), QPointF(x + arm, y + arm))
            painter.drawLine(QPointF(x - arm, y + arm), QPointF(x + arm, y - arm))
