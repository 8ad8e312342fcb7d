"""Zooming and panning over a grid of cells, by mouse, touchpad and keyboard."""

from collections.abc import Collection

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import (
    QInputDevice,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

from kitgui.model.floor import Box, Cell
from kitgui.ui.canvas.frame import Frame

ZOOM_STEP = 1.25
ARROWS = {
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
}

_LARGEST_CELL, _LARGEST_FITTED_CELL, _KEY_STEP, _KEPT_IN_VIEW = 160, 64, 48, 40  # pixels
_SETTLING_MS = 140
_NOTCH = 120  # of a wheel, in Qt's eighths of a degree


class NavigableView(pg.GraphicsView):  # type: ignore[misc]
    """A pyqtgraph view whose box counts in cells. A drag pans it and the wheel zooms it."""

    margins = (10, 10, 10, 24)  # left, top, right and bottom of a fitted floor, in pixels

    def __init__(self) -> None:
        super().__init__(background=None)
        self.box = pg.ViewBox(invertY=True, enableMouse=False, enableMenu=False, defaultPadding=0)
        self.box.disableAutoRange()
        self.setCentralItem(self.box)
        self.setMinimumSize(160, 120)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setCacheMode(self.CacheModeFlag.CacheNone)  # the floor is drawn as the background
        self.fitted = True
        self._extent = 1, 1
        self._size = 1.0
        self._pressed_at: QPointF | None = None
        self.dragged = False
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._settling.timeout.connect(self.viewport().update)

    @property
    def zooming(self) -> bool:
        """Whether the wheel or two fingers are still at it."""
        return self._settling.isActive()

    def frame(self) -> Frame:
        (left, _), (top, _) = self.box.viewRange()
        size = self._size
        return Frame(
            round(-left * size, 6), round(-top * size, 6), size, QRectF(self.viewport().rect())
        )

    def set_extent(self, rows: int, columns: int) -> None:
        if (rows, columns) != self._extent:
            self._extent = rows, columns
            self.fit()

    def fit(self) -> None:
        """Show the whole floor, and keep doing so when the widget is resized."""
        box = self.box_to_fit()
        middle = QPointF(box.left + box.right - 1, box.top + box.bottom - 1) / 2
        self._centre(middle, self._fitting_size(box.height, box.width))
        self.fitted = True

    def box_to_fit(self) -> Box:
        return Box(1, 1, *self._extent)

    def show_cells(self, cells: Collection[Cell]) -> None:
        """Pan, and zoom out if need be, unless the cells are in view already."""
        frame = self.frame()
        if all(frame.view.contains(frame.middle(cell)) for cell in cells):
            return
        rows, columns = zip(*cells, strict=True)
        size = self._fitting_size(max(rows) - min(rows) + 3, max(columns) - min(columns) + 3)
        middle = QPointF(min(columns) + max(columns) - 1, min(rows) + max(rows) - 1) / 2
        self._centre(middle, min(size, frame.size))

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        frame = self.frame()
        about = frame.view.center() if about is None else about
        least = min(self._fitting_size(*self._extent) / 2, frame.size)
        size = min(max(frame.size * factor, least), _LARGEST_CELL)
        self._place(about + (QPointF(frame.left, frame.top) - about) * (size / frame.size), size)

    def pan(self, pixels: QPointF) -> None:
        frame = self.frame()
        self._place(QPointF(frame.left, frame.top) + pixels, frame.size)

    def paint_view(self, painter: QPainter) -> None:
        """Paint everything, in the viewport's pixels."""
        raise NotImplementedError

    def clicked_at(self, point: QPointF) -> None:
        """The left button went down and up without a drag."""
        raise NotImplementedError

    def close(self) -> bool:
        """pyqtgraph's own would delete the viewport, while events are still on their way to it."""
        return QWidget.close(self)

    def drawBackground(self, painter: QPainter, exposed: QRectF) -> None:
        painter.save()
        painter.resetTransform()
        self.paint_view(painter)
        painter.restore()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if vars(self).get("fitted"):
            self.fit()
        elif "fitted" in vars(self):  # pyqtgraph calls this while it is being set up
            self.pan(QPointF())

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Two fingers on a touchpad pan. Windows reports their pinch as Ctrl and the wheel."""
        turn, keys = event.angleDelta(), event.modifiers()
        touchpad = event.device().type() == QInputDevice.DeviceType.TouchPad and (
            event.phase() != Qt.ScrollPhase.NoScrollPhase or turn.y() % _NOTCH != 0
        )
        if keys & Qt.KeyboardModifier.ControlModifier or not (touchpad or turn.x() or keys):
            self._settling.start()
            self.zoom(ZOOM_STEP ** (turn.y() / _NOTCH), event.position())
        else:
            step = (
                QPointF(event.pixelDelta())
                if not event.pixelDelta().isNull()
                else QPointF(turn) / 2
            )
            sideways = keys & Qt.KeyboardModifier.ShiftModifier and not step.x()
            self.pan(QPointF(step.y(), 0) if sideways else step)
        event.accept()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip:
            return True  # the empty scene would hide the hover text
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self._settling.start()
            self.zoom(1 + event.value(), event.position())
            return True
        return bool(super().viewportEvent(event))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at, self.dragged = event.position(), False

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            return
        step = event.position() - self._pressed_at
        if self.dragged or step.manhattanLength() >= QApplication.startDragDistance():
            self._pressed_at, self.dragged = event.position(), True
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.pan(step)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._pressed_at is not None and not self.dragged
        self._pressed_at = None
        self.viewport().unsetCursor()
        if clicked and event.button() == Qt.MouseButton.LeftButton:
            self.clicked_at(event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self.zoom(1 / ZOOM_STEP if key == Qt.Key.Key_Minus else ZOOM_STEP)
        elif key in (Qt.Key.Key_0, Qt.Key.Key_Home):
            self.fit()
        elif key in ARROWS:
            down, right = ARROWS[key]
            self.pan(QPointF(right, down) * -_KEY_STEP)
        else:
            event.ignore()

    def _room(self) -> QRectF:
        left, top, right, bottom = self.margins
        return QRectF(self.viewport().rect()).adjusted(left, top, -right, -bottom)

    def _fitting_size(self, rows: int, columns: int) -> float:
        room = self._room()
        size = min(room.width() / columns, room.height() / rows, _LARGEST_FITTED_CELL)
        return float(int(size)) if size >= 12 else max(size, 0.1)  # whole pixels make even cells

    def _centre(self, place: QPointF, size: float) -> None:
        self._place(self._room().center() - place * size, size)

    def _place(self, corner: QPointF, size: float) -> None:
        """Put the floor's top left corner at a pixel, but never the whole floor out of sight."""
        width, height = max(self.viewport().width(), 1), max(self.viewport().height(), 1)
        rows, columns = self._extent
        left = min(max(corner.x(), _KEPT_IN_VIEW - columns * size), width - _KEPT_IN_VIEW)
        top = min(max(corner.y(), _KEPT_IN_VIEW - rows * size), height - _KEPT_IN_VIEW)
        # On whole pixels, so that what is painted can be scrolled.
        left, top = (
            round(edge * self.devicePixelRatioF()) / self.devicePixelRatioF()
            for edge in (left, top)
        )
        self._size, self.fitted = size, False
        self.box.setRange(QRectF(-left / size, -top / size, width / size, height / size), padding=0)
        self.viewport().update()
