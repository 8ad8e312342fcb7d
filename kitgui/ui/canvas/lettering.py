"""The text on a floor: rack names, labels and the I/O point."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from kitgui.model.floor import Cell, Rack
from kitgui.ui.canvas.cells import Cells
from kitgui.ui.canvas.colours import Theme, faded, ink_on
from kitgui.ui.canvas.frame import Frame
from kitgui.ui.canvas.picture import Label

_NAMES_FROM = 11  # pixels to a cell
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


def set_font(painter: QPainter, pixels: float, *, bold: bool = True) -> QFontMetricsF:
    font = QFont()
    font.setPixelSize(round(pixels))
    font.setBold(bold)
    painter.setFont(font)
    return QFontMetricsF(font)


def paint_tag(painter: QPainter, box: QRectF, text: str, fill: QColor, edge: QColor) -> None:
    painter.setPen(QPen(edge, 1))
    painter.setBrush(fill)
    radius = min(box.height() / 2, 8)
    painter.drawRoundedRect(box, radius, radius)
    painter.setPen(ink_on(fill))
    painter.drawText(box, _CENTRED, text)


def paint_rack_names(painter: QPainter, frame: Frame, cells: Cells) -> None:
    """Each name stands on the rack's first bay, and a long one runs on along the rack."""
    if frame.size < _NAMES_FROM:
        return
    floor = cells.picture.floor
    metrics = set_font(painter, min(max(frame.size * 0.38, 8), 15))
    rows, columns = frame.seen(floor.rows, floor.columns)
    for rack in floor.racks:
        first, cells_long = rack.bays[0].cell, len(rack.name) + 1  # no letter is wider than a cell
        if not (
            rows.start - cells_long <= first[0] <= rows.stop + cells_long
            and columns.start - cells_long <= first[1] <= columns.stop + cells_long
        ):
            continue
        middle, width = frame.middle(first), metrics.horizontalAdvance(rack.name)
        if width > frame.size + 1:
            _paint_long_name(painter, frame, rack, metrics, cells.theme)
        elif floor.contains(first):
            painter.setPen(ink_on(QColor(int(cells.colours[first[0] - 1, first[1] - 1]))))
            painter.drawText(QRectF(middle, middle), _CENTRED, rack.name)


def _paint_long_name(
    painter: QPainter, frame: Frame, rack: Rack, metrics: QFontMetricsF, theme: Theme
) -> None:
    first, last = frame.middle(rack.bays[0].cell), frame.middle(rack.bays[-1].cell)
    span = last - first
    upright = abs(span.y()) > abs(span.x())
    along = span.y() if upright else span.x()
    text = metrics.elidedText(rack.name, Qt.TextElideMode.ElideRight, abs(along) + frame.size - 6)
    width, height = metrics.horizontalAdvance(text) + 6, min(metrics.height(), frame.size - 2)
    shift = max(0.0, (width - frame.size) / 2 + 2) * (1 if along > 0 else -1)
    painter.save()
    painter.translate(first + (QPointF(0, shift) if upright else QPointF(shift, 0)))
    painter.rotate(-90 if upright else 0)
    fill = faded(theme.bay, 230)
    paint_tag(painter, QRectF(-width / 2, -height / 2, width, height), text, fill, faded(fill, 0))
    painter.restore()


def paint_labels(painter: QPainter, frame: Frame, labels: Sequence[Label], theme: Theme) -> None:
    metrics = set_font(painter, min(max(frame.size * 0.4, 10), 13))
    height = metrics.height() + 2
    taken: list[QRectF] = []
    for label in labels:
        box = QRectF(0, 0, max(metrics.horizontalAdvance(label.text) + 8, height), height)
        box.moveCenter(frame.middle(label.cell))
        if any(map(box.intersects, taken)):
            continue
        taken.append(box)
        if box.intersects(frame.view):
            paint_tag(painter, box, label.text, label.colour or theme.aisle, faded(theme.ink, 150))


def paint_io(painter: QPainter, frame: Frame, cell: Cell, theme: Theme) -> None:
    """It keeps a readable size however small the cells are."""
    width = max(frame.size * 0.94, 22)
    box = QRectF(0, 0, width, max(frame.size * 0.94, 16))
    box.moveCenter(frame.middle(cell))
    set_font(painter, min(width * 0.42, 26))
    painter.setPen(QPen(theme.aisle, 1.5))
    painter.setBrush(theme.io)
    painter.drawRoundedRect(box, width / 5, width / 5)
    painter.setPen(ink_on(theme.io))
    painter.drawText(box, _CENTRED, "I/O")
