"""The key to a canvas: a row of swatches that wraps, and a scale of heat."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent, QPalette, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from kitgui.ui.canvas.colours import Theme, faded, hatching, heat_colour, theme_of
from kitgui.ui.canvas.lettering import paint_lock
from kitgui.ui.canvas.paths import triangle

Entry = tuple[QColor | str, str]  # a colour or the name of a sign, and what it means

FLOOR_SIGNS: tuple[Entry, ...] = (
    ("bay", "Bay and its picking side"),
    ("aisle", "Aisle"),
    ("wall", "Wall"),
    ("io", "Start point"),
)

_SWATCH, _HEAT_BAR, _SPACE, _GAP = 14, 110, 5, 14  # pixels


class Legend(QWidget):
    """Colours, and the signs bay, aisle, wall, io, fault, highlight, hatch, lock, path, heat."""

    def __init__(self, entries: Sequence[Entry] = ()) -> None:
        super().__init__()
        policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.setAccessibleName("Legend")
        self.set_entries(entries)

    def set_entries(self, entries: Sequence[Entry]) -> None:
        self.entries = tuple(entries)
        self.setAccessibleDescription(", ".join(text for _, text in entries))
        self.updateGeometry()
        self.update()

    def set_heat(self, title: str, low: str, high: str, more: Sequence[Entry] = ()) -> None:
        """The scale of `heat_colour` between two values with their units, then `more`."""
        self.set_entries([("", f"{title}:  {low}"), ("heat", high), *more])

    def heightForWidth(self, width: int) -> int:
        boxes = self._boxes(width)
        return round(boxes[-1].bottom()) if boxes else 0

    def sizeHint(self) -> QSize:
        boxes = self._boxes(1_000_000)
        return QSize(min(round(boxes[-1].right()), 500) if boxes else 0, self._line_height())

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self._line_height())

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theme_of(self.palette())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for (sign, text), box in zip(self.entries, self._boxes(self.width()), strict=True):
                width = _sign_width(sign)
                if width:
                    top = round(box.center().y() - _SWATCH / 2) + 0.5
                    _paint_sign(painter, QRectF(box.left() + 0.5, top, width, _SWATCH), sign, theme)
                painter.setPen(self.palette().color(QPalette.ColorRole.WindowText))
                words = box.adjusted(width + _SPACE, 0, _GAP, 0)
                painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, text)

    def _line_height(self) -> int:
        return max(self.fontMetrics().height(), _SWATCH) + 4

    def _boxes(self, width: int) -> list[QRectF]:
        boxes, x, y = [], 0, 0
        for sign, text in self.entries:
            needed = _sign_width(sign) + _SPACE + self.fontMetrics().horizontalAdvance(text)
            if x and x + needed > width:
                x, y = 0, y + self._line_height()
            boxes.append(QRectF(x, y, needed, self._line_height()))
            x += needed + (_GAP if _sign_width(sign) else _SPACE)
        return boxes


def _sign_width(sign: QColor | str) -> int:
    widths = {"": 0, "heat": _HEAT_BAR, "path": 26}
    return widths.get(sign, _SWATCH) if isinstance(sign, str) else _SWATCH


def _paint_sign(painter: QPainter, box: QRectF, sign: QColor | str, theme: Theme) -> None:
    name = sign if isinstance(sign, str) else "colour"
    middle = box.center()
    painter.setPen(QPen(faded(theme.front, 110), 1))
    if name == "path":
        painter.fillRect(QRectF(box.left(), middle.y() - 1, box.width(), 2), theme.ink)
        painter.setBrush(theme.ink)
        painter.drawPolygon(triangle(middle - QPointF(4, 0), 1, 0, 8, 4))
        return
    if name == "lock":
        paint_lock(painter, box, theme)
        return
    if name == "heat":
        gradient = QLinearGradient(box.topLeft(), box.topRight())
        gradient.setStops([(step / 8, heat_colour(step / 8)) for step in range(9)])
        painter.setBrush(gradient)
    elif name == "hatch":
        painter.setBrush(hatching(theme))
    elif name in ("fault", "highlight"):
        colour = theme.fault if name == "fault" else theme.accent
        painter.setPen(QPen(colour, 1.5))
        painter.setBrush(faded(colour, 45))
    else:
        box = box.adjusted(0, 0, -3 if name == "bay" else 0, 0)  # room for its tip
        painter.setBrush(getattr(theme, sign) if isinstance(sign, str) else sign)
    painter.drawRoundedRect(box, 2, 2)
    if name == "fault":
        cross = box.adjusted(4, 4, -4, -4)
        painter.drawLine(cross.topLeft(), cross.bottomRight())
        painter.drawLine(cross.topRight(), cross.bottomLeft())
    elif name == "bay":
        painter.fillRect(QRectF(box.right() - 2, box.top(), 2, box.height()), theme.front)
        painter.setBrush(theme.front)
        painter.drawPolygon(triangle(QPointF(box.right(), middle.y()), 1, 0, 2.5, 2.5))
