"""A rack from the front, fitted to its widget until it is zoomed."""

import numpy as np
from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from kitgui.model.floor import Slot
from kitgui.ui.canvas.colours import theme_of
from kitgui.ui.racks.face_painting import FaceFrame, paint_bay_mark, paint_face
from kitgui.ui.racks.rack_contents import Place, RackContents

ZOOM_STEP = 1.6

_WIDEST_SLOT, _READABLE_SHELF = 260, 17  # pixels
_NOTCH = 120  # of a wheel


class FaceView(QAbstractScrollArea):
    """The picture of a rack's face, with its zoom and scroll bars."""

    def __init__(self) -> None:
        super().__init__()
        self.contents: RackContents | None = None
        self.selected = np.zeros((0, 0), bool)
        self._zoom = 1.0
        self._marked_bay = 0
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 0.85)
        self.setFont(font)

    def minimumSizeHint(self) -> QSize:
        return QSize(160, 84)

    def frame(self) -> FaceFrame:
        assert self.contents
        rack, metrics = self.contents.rack, self.fontMetrics()
        names = (rack.codes.shelf.bare(shelf, rack.shelves) for shelf in (1, rack.shelves))
        left = max(map(metrics.horizontalAdvance, names)) + 10
        top = metrics.height() * (2 if len(rack.bays) > 1 else 1)
        view = QRectF(self.viewport().rect()).adjusted(left, top, -1, -1)
        shelf = max(view.height(), 1) / self.contents.rows
        return FaceFrame(
            view,
            left - self.horizontalScrollBar().value(),
            top - self.verticalScrollBar().value(),
            max(view.width(), 1) / self.contents.columns * self._zoom,
            max(shelf, min(shelf * self._zoom, _READABLE_SHELF)),
        )

    def point_of(self, slot: Slot) -> QPoint:
        """The middle of a slot of this rack, on `viewport()`."""
        place = self.contents and self.contents.place_of(slot)
        assert place
        return self.frame().box(*place).center().toPoint()

    def place_at(self, point: QPointF) -> Place | None:
        if not (self.contents and self.frame().view.contains(point)):
            return None
        return self.frame().place_near(point, self.contents)

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        """About a point; else about what is selected, or the middle."""
        if not self.contents:
            return
        old = self.frame()
        if about is None:
            chosen = np.argwhere(self.selected)
            about = old.box(*chosen.mean(axis=0)).center() if len(chosen) else old.view.center()
        self._zoom = max(1.0, self._zoom * min(factor, _WIDEST_SLOT / old.slot_width))
        self._fit_bars()
        new = self.frame()
        across = (about.x() - old.left) / old.slot_width * new.slot_width
        down = (about.y() - old.top) / old.shelf_height * new.shelf_height
        self.horizontalScrollBar().setValue(round(new.view.left() + across - about.x()))
        self.verticalScrollBar().setValue(round(new.view.top() + down - about.y()))

    def mark_bay(self, number: int) -> None:
        """The one that was clicked on the floor."""
        self._marked_bay = number
        if self.contents:
            rack = self.contents.rack
            middle = Slot(rack.id, number, rack.shelves, (rack.positions + 1) // 2)
            self.scroll_to(self.contents.place_of(middle) or (0, 0))
        self.viewport().update()

    def fit(self) -> None:
        self._zoom = 1.0
        self._fit_bars()

    def scroll_to(self, place: Place) -> None:
        frame = self.frame()
        box, view = frame.box(*place), frame.view
        for bar, before, after in (
            (self.horizontalScrollBar(), box.left() - view.left(), box.right() - view.right()),
            (self.verticalScrollBar(), box.top() - view.top(), box.bottom() - view.bottom()),
        ):
            bar.setValue(bar.value() + round(min(before, 0) + max(after, 0)))

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theme_of(self.palette())
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), theme.ground)
            if self.contents:
                painter.setFont(self.font())
                paint_bay_mark(painter, self.frame(), self.contents, self._marked_bay, theme)
                paint_face(painter, self.frame(), self.contents, self.selected, theme)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_bars()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if turn.x() or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            bar = self.horizontalScrollBar()
            bar.setValue(bar.value() - (turn.x() or turn.y()))
        else:
            self.zoom(ZOOM_STEP ** (turn.y() / _NOTCH), event.position())

    def _fit_bars(self) -> None:
        policy = Qt.ScrollBarPolicy
        wanted = policy.ScrollBarAlwaysOn if self._zoom > 1 else policy.ScrollBarAlwaysOff
        if wanted != self.horizontalScrollBarPolicy():
            self.setHorizontalScrollBarPolicy(wanted)
        if self.contents:
            frame = self.frame()
            whole = frame.box(0, 0, self.contents.columns, self.contents.rows)
            for bar, length, room in (
                (self.horizontalScrollBar(), whole.width(), frame.view.width()),
                (self.verticalScrollBar(), whole.height(), frame.view.height()),
            ):
                bar.setRange(0, max(0, round(length - room)))
                bar.setPageStep(round(room))
                bar.setSingleStep(30)
        self.viewport().update()
