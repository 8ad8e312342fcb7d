"""Lengths in metres or feet, the scale bar, and the numbers of rows and columns."""

import math

from PySide6.QtCore import QPointF, QRectF, QSettings, Qt
from PySide6.QtGui import QPainter, QPen

from kitgui.model.floor import Floor
from kitgui.model.lengths import METRES_IN
from kitgui.ui.canvas.colours import Theme, faded
from kitgui.ui.canvas.frame import Frame
from kitgui.ui.canvas.lettering import set_font

RULER = 22  # pixels

_KEY = "floor/unit"
_LONGEST_BAR = 110  # pixels


def length_unit() -> str:
    unit = str(QSettings().value(_KEY, "m"))
    return unit if unit in METRES_IN else "m"


def set_length_unit(unit: str) -> None:
    QSettings().setValue(_KEY, unit)


def length_text(metres: float, decimals: int = 1) -> str:
    unit = length_unit()
    return f"{round(metres / METRES_IN[unit], decimals):,g} {unit}"


def round_below(most: float) -> float:
    """The largest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at most this."""
    power = 10.0 ** math.floor(math.log10(most))
    return next(step * power for step in (5, 2, 1, 0.5) if step * power <= most)


def paint_scale_bar(
    painter: QPainter, corner: QPointF, pixels_per_metre: float, unit: str, theme: Theme
) -> None:
    """With its bottom left at `corner`."""
    pixels_per_unit = pixels_per_metre * METRES_IN[unit]
    length = round_below(_LONGEST_BAR / pixels_per_unit)
    width, text = round(length * pixels_per_unit), f"{length:g} {unit}"
    metrics = set_font(painter, 11, bold=False)
    box = QRectF(corner.x(), corner.y() - 18, width + metrics.horizontalAdvance(text) + 18, 18)
    painter.fillRect(box, faded(theme.ground, 215))
    left, base = box.left() + 5, box.bottom() - 6
    painter.setPen(QPen(theme.ink, 1))
    ticks = ((left, base - 5), (left, base), (left + width, base), (left + width, base - 5))
    painter.drawPolyline([QPointF(x, y) for x, y in ticks])
    painter.drawText(QPointF(left + width + 7, base + 1), text)


def paint_note(painter: QPainter, corner: QPointF, text: str, theme: Theme) -> None:
    """With its bottom right at `corner`."""
    width = set_font(painter, 12, bold=False).horizontalAdvance(text) + 10
    box = QRectF(corner.x() - width, corner.y() - 18, width, 18)
    painter.fillRect(box, faded(theme.ground, 215))
    painter.setPen(theme.ink)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def paint_rulers(painter: QPainter, frame: Frame, floor: Floor, theme: Theme) -> None:
    """Beside the floor, or along the edge of the view once the floor reaches past it."""
    set_font(painter, 10, bold=False)
    step = max(1, int(round_below(max(55 / frame.size, 1)))) if frame.size < 20 else 1
    rows, columns = frame.seen(floor.rows, floor.columns)
    top, left = max(frame.top - RULER * 0.8, 0), max(frame.left - RULER - 2, 0)
    strips = QRectF(0, top, frame.view.width(), RULER * 0.75), QRectF(left, 0, RULER, 1e4)
    for strip, seen, across in zip(strips, (columns, rows), (True, False), strict=True):
        if not (strip.top() if across else strip.left()):
            painter.fillRect(strip, faded(theme.ground, 225))
        painter.setPen(faded(theme.ink, 160))
        for number in range(seen.start + 1, seen.stop + 1):
            if number % step == 0 or (number == 1 and step > 2):
                middle = frame.middle((number, number))
                box = QRectF(0, 0, 40, 20)
                x, y = (
                    (middle.x(), strip.center().y()) if across else (left + RULER / 2, middle.y())
                )
                box.moveCenter(QPointF(x, y))
                gap = frame.middle(floor.io) - box.center() if floor.io else None
                if gap is None or abs(gap.x()) > 23 or abs(gap.y()) > 12:  # clear of "Start"
                    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(number))
