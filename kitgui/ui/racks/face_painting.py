"""Painting a rack from the front."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPen

from kitgui.ui.canvas.cells import runs
from kitgui.ui.canvas.colours import LIGHT, Theme, faded, ink_on
from kitgui.ui.canvas.lettering import paint_lock
from kitgui.ui.canvas.scale import round_below
from kitgui.ui.racks.rack_contents import Holding, Place, RackContents

_SINGLY_FROM, _MOST_SINGLY = 2.5, 2500  # pixels to a slot, and slots in view
_MOST_SHRUNK = 0.75  # of a part number
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


@dataclass(frozen=True)
class FaceFrame:
    """Where the slots of a rack lie, in pixels."""

    view: QRectF  # without the numbers above and at the left
    left: float
    top: float
    slot_width: float
    shelf_height: float

    def box(self, row: float, column: float, columns: float = 1, rows: float = 1) -> QRectF:
        left = round(self.left + column * self.slot_width)
        top = round(self.top + row * self.shelf_height)
        right = round(self.left + (column + columns) * self.slot_width)
        bottom = round(self.top + (row + rows) * self.shelf_height)
        return QRectF(left, top, max(right - left, 1), max(bottom - top, 1))

    def place_near(self, point: QPointF, contents: RackContents) -> Place:
        row = int((point.y() - self.top) // self.shelf_height)
        column = int((point.x() - self.left) // self.slot_width)
        return min(max(row, 0), contents.rows - 1), min(max(column, 0), contents.columns - 1)

    def seen(self, contents: RackContents) -> tuple[range, range]:
        top, left = self.place_near(self.view.topLeft(), contents)
        bottom, right = self.place_near(self.view.bottomRight(), contents)
        return range(top, bottom + 1), range(left, right + 1)


def paint_face(
    painter: QPainter,
    frame: FaceFrame,
    contents: RackContents,
    selected: NDArray[np.bool_],
    theme: Theme,
) -> None:
    rows, columns = frame.seen(contents)
    _paint_numbers(painter, frame, contents, theme)
    painter.setClipRect(frame.view)
    painter.fillRect(frame.view, theme.aisle)
    if frame.slot_width >= _SINGLY_FROM and len(rows) * len(columns) <= _MOST_SINGLY:
        for row in rows:
            _paint_shelf(painter, frame, contents, row, columns, theme)
    else:
        _paint_from_afar(painter, frame, contents, theme)
    for row in rows if frame.shelf_height >= 6 else ():
        shelf = frame.box(row, columns.start, len(columns))
        painter.fillRect(QRectF(shelf.left(), shelf.bottom() - 2, shelf.width(), 2), theme.wall)
    if contents.rack.positions * frame.slot_width >= 8:
        for column in range(0, columns.stop, contents.rack.positions):
            post = frame.box(0, column, 1, contents.rows)
            painter.fillRect(QRectF(post.left() - 1, post.top(), 2, post.height()), theme.front)
    _outline(painter, frame, contents.found, theme.ink, 0)
    _outline(painter, frame, selected, theme.accent, 60)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    side = min(max(frame.slot_width - 2, 6), 11)
    for row, column in contents.pinned if frame.slot_width >= _SINGLY_FROM else ():
        if row in rows and column in columns:
            box = frame.box(row, column)
            paint_lock(painter, QRectF(box.left() + 1, box.top() + 1, side, side), theme)


def paint_bay_mark(
    painter: QPainter, frame: FaceFrame, contents: RackContents, number: int, theme: Theme
) -> None:
    """A tint behind the numbers of one of several bays."""
    numbers, positions = [bay.number for bay in contents.bays], contents.rack.positions
    if len(numbers) > 1 and number in numbers:
        bay = frame.box(0, numbers.index(number) * positions, positions)
        painter.fillRect(
            QRectF(bay.left(), 0, bay.width(), frame.view.top()), faded(theme.accent, 50)
        )


def _paint_shelf(
    painter: QPainter,
    frame: FaceFrame,
    contents: RackContents,
    row: int,
    columns: range,
    theme: Theme,
) -> None:
    holdings, colours = contents.holdings[row].tolist(), contents.colours[row].tolist()
    stripes = QBrush(LIGHT.ink, Qt.BrushStyle.BDiagPattern)
    gap, done = 1 if frame.slot_width < 10 else 2, 0
    for column in columns:
        if column < done:
            continue
        span = contents.span((row, column))
        done = span.stop
        box = frame.box(row, span.start, len(span)).adjusted(gap - 1, 2, -1, -2)
        holding = holdings[column]
        if holding == Holding.FREE:
            painter.fillRect(QRectF(box.right(), box.top(), 1, box.height()), theme.grid)
        elif holding == Holding.BLOCKED:
            painter.fillRect(box, QBrush(theme.wall, Qt.BrushStyle.DiagCrossPattern))
        else:
            colour = QColor(colours[column])
            painter.fillRect(box, colour)
            text = ", ".join(contents.parts[row, column])
            named = len(span) * frame.slot_width >= 11 and _paint_text(painter, box, text, colour)
            if holding == Holding.SPARE:
                painter.fillRect(_margin_of(box) if named else box, stripes)
            elif holding == Holding.IDLE:
                middle = (_margin_of(box) if named else box).center()
                dash = min(box.width() - 2, 6)
                painter.fillRect(QRectF(middle.x() - dash / 2, middle.y() - 1, dash, 2), LIGHT.ink)


def _margin_of(box: QRectF) -> QRectF:
    """The end of a reel that its part number leaves free."""
    if box.width() >= box.height():
        return QRectF(box.left(), box.top(), 8, box.height())
    return QRectF(box.left(), box.top(), box.width(), 8)


def _paint_text(painter: QPainter, box: QRectF, text: str, ground: QColor) -> bool:
    """Whole or not at all: the ends of part numbers are much alike."""
    metrics = painter.fontMetrics()
    scale = min((max(box.width(), box.height()) - 14) / max(metrics.horizontalAdvance(text), 1), 1)
    if scale < _MOST_SHRUNK or min(box.width(), box.height()) < metrics.ascent() - 3:
        return False
    painter.save()
    painter.setPen(ink_on(ground))
    painter.translate(box.center())
    painter.rotate(0 if box.width() >= box.height() else 90)
    painter.translate(3, 0)
    painter.scale(scale, scale)
    painter.drawText(QRectF(), _CENTRED, text)
    painter.restore()
    return True


def _paint_from_afar(
    painter: QPainter, frame: FaceFrame, contents: RackContents, theme: Theme
) -> None:
    """As one image, where there are too many slots to paint each."""
    pixels = contents.colours.copy()
    pixels[contents.holdings == Holding.FREE] = theme.aisle.rgb()
    pixels[contents.holdings == Holding.BLOCKED] = theme.wall.rgb()
    image = QImage(pixels.data, contents.columns, contents.rows, QImage.Format.Format_RGB32)
    painter.drawImage(frame.box(0, 0, contents.columns, contents.rows), image)


def _outline(
    painter: QPainter, frame: FaceFrame, mask: NDArray[np.bool_], colour: QColor, alpha: int
) -> None:
    painter.setPen(QPen(colour, 2))
    painter.setBrush(faded(colour, alpha))
    for column, row, length in runs(mask).tolist():
        box = frame.box(row, column, length).adjusted(0, 1, 0, -1)
        if box.intersects(frame.view):
            painter.drawRect(box)


def _paint_numbers(
    painter: QPainter, frame: FaceFrame, contents: RackContents, theme: Theme
) -> None:
    """Shelves at the left, and above them positions and bays, as the location codes count."""
    rack, view, metrics = contents.rack, frame.view, painter.fontMetrics()
    rows, columns = frame.seen(contents)
    line = metrics.height()
    painter.setPen(theme.ink)
    painter.setClipRect(QRectF(0, view.top(), view.left(), view.height()))
    for row in rows[:: int(line * 0.8 // frame.shelf_height) + 1]:
        box = frame.box(row, 0)
        text = rack.codes.shelf.bare(contents.rows - row, rack.shelves)
        painter.drawText(QRectF(0, box.top(), view.left() - 2, box.height()), _CENTRED, text)
    painter.setClipRect(QRectF(0, 0, view.right(), view.top()))
    widest = metrics.horizontalAdvance(rack.codes.position.bare(rack.positions, rack.positions))
    needed = (widest + 3) / frame.slot_width
    step = 1 if needed <= 1 else round(round_below(needed * 2.5))
    reached = -1e9
    for column in columns if step <= rack.positions else ():
        position, middle = contents.slot_at((0, column)).position, frame.box(0, column).center().x()
        if position % step == 0 and middle - reached >= widest + 2:
            reached = middle
            box = QRectF(min(middle, view.right() - widest / 2), view.top() - line, 0, line)
            painter.drawText(box, _CENTRED, rack.codes.position.bare(position, rack.positions))
    for index, bay in enumerate(contents.bays if len(contents.bays) > 1 else ()):
        box = frame.box(0, index * rack.positions, rack.positions, contents.rows) & view
        number = rack.codes.bay.bare(bay.number, rack.bays[-1].number)
        for text in (f"Bay {number}", number):
            if metrics.horizontalAdvance(text) + 2 <= box.width():
                painter.drawText(QRectF(box.left(), 0, box.width(), line), _CENTRED, text)
                break
