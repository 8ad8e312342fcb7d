"""The tools' icons, drawn in the canvas's colours so that they show what each tool paints."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QIcon, QPainter, QPen, QPixmap

from kitgui.ui.canvas import Theme
from kitgui.ui.canvas.paths import triangle
from kitgui.ui.floor import tools

_SIDE, _SHARPNESS = 20, 4
_POINTER = ((5, 2), (5, 16), (8.5, 12.7), (11, 18), (13.3, 17), (11, 11.8), (15.5, 11.6))
_RUBBER = ((2.5, 12.5), (11.5, 3.5), (17.5, 9.5), (10, 17), (7, 17))


def icon_of(tool: tools.Tool, theme: Theme) -> QIcon:
    pixmap = QPixmap(_SIDE * _SHARPNESS, _SIDE * _SHARPNESS)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(_SHARPNESS, _SHARPNESS)
        painter.setPen(QPen(theme.front, 1))
        painter.setBrush(theme.aisle)
        _paint(painter, tool, theme)
    return QIcon(pixmap)


def _paint(painter: QPainter, tool: tools.Tool, theme: Theme) -> None:
    square = QRectF(2.5, 2.5, 15, 15)
    if tool is tools.SELECT:
        painter.drawPolygon([QPointF(*point) for point in _POINTER])
    elif tool is tools.RACK:
        for left in (1.5, 10):
            painter.setBrush(theme.bay)
            painter.drawRect(QRectF(left, 4.5, 8.5, 9))
            painter.setBrush(theme.front)
            painter.drawPolygon(triangle(QPointF(left + 4.25, 13.5), 0, 1, 2.5, 2.5))
    elif tool is tools.AISLE:
        painter.drawRect(square)
        painter.setPen(QPen(theme.front, 1.5, Qt.PenStyle.DotLine))
        painter.drawLine(QPointF(10, 5), QPointF(10, 16))
    elif tool is tools.WALL:
        painter.setBrush(theme.wall)
        painter.drawRect(square)
    elif tool is tools.IO_POINT:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.io)
        painter.drawRoundedRect(square.adjusted(-0.5, -0.5, 0.5, 0.5), 3, 3)
        painter.setBrush(theme.aisle)
        painter.drawPolygon(triangle(QPointF(7, 13), 0, -1, 7, 3))
        painter.drawPolygon(triangle(QPointF(13, 7), 0, 1, 7, 3))
    elif tool is tools.ERASE:
        painter.drawPolygon([QPointF(*point) for point in _RUBBER])
        painter.setBrush(theme.fault)
        painter.drawPolygon([QPointF(6, 9), *(QPointF(*p) for p in _RUBBER[1:3]), QPointF(12, 15)])
    else:
        painter.setBrush(theme.front)
        for right, down in ((1, 0), (-1, 0), (0, 1), (0, -1)):
            base = QPointF(10 + 5.5 * right, 10 + 5.5 * down)
            painter.drawLine(QPointF(10, 10), base)
            painter.drawPolygon(triangle(base, right, down, 3, 2.2))
