"""Pointing at, selecting and dragging the reels of a rack."""

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import QApplication, QToolTip

from kitgui.model.floor import Slot
from kitgui.ui.canvas.navigation import ARROWS
from kitgui.ui.racks.face_view import ZOOM_STEP, FaceView
from kitgui.ui.racks.rack_contents import HeldReel, Place, RackContents
from kitgui.ui.text import tooltip

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier


class RackFace(FaceView):
    """A rack from the front, in which slots are selected as cells are in Excel.

    A drag is followed by hand, not by QDrag, so that it can end on the floor as well.
    """

    selection_changed = Signal()
    slot_clicked = Signal()
    entered = Signal()  # the Enter key, or Space
    dragged = Signal(object, QPoint)  # a HeldReel, and where on the screen the mouse is
    dropped = Signal(object, QPoint)

    def __init__(self) -> None:
        super().__init__()
        self.current: Place | None = None
        self._anchor: Place = (0, 0)
        self._kept = self.selected  # what a block that is being selected adds to
        self._press: QPoint | None = None
        self._held: HeldReel | None = None
        self._dragging = False
        self._hovered: Place | None = None
        self.viewport().setMouseTracking(True)

    def show_contents(self, contents: RackContents | None) -> None:
        """The zoom and the selection stay while the rack does."""
        old, self.contents = self.contents, contents
        shape = (contents.rows, contents.columns) if contents else (0, 0)
        if not (
            old and contents and old.rack.id == contents.rack.id and shape == self.selected.shape
        ):
            self.selected = self._kept = np.zeros(shape, bool)
            self.current, self._anchor = None, (0, 0)
            self.fit()
        self.setAccessibleName(f"Rack {contents.rack.name} from the front" if contents else "")
        self.viewport().update()

    def slot_at(self, on_screen: QPoint) -> Slot | None:
        place = self.place_at(QPointF(self.viewport().mapFromGlobal(on_screen)))
        return self.contents.slot_at(place) if self.contents and place else None

    def current_slot(self) -> Slot | None:
        return self.contents.slot_at(self.current) if self.contents and self.current else None

    def current_reel(self) -> HeldReel | None:
        return self.contents.reel_at(self.current) if self.contents and self.current else None

    def selected_parts(self) -> list[str]:
        return self.contents.parts_in(self.selected) if self.contents else []

    def select_slot(self, slot: Slot) -> None:
        if self.contents and (place := self.contents.place_of(slot)):
            self._select(place)
            self.scroll_to(place)

    def abandon_drag(self) -> bool:
        """False if there was none."""
        dragging, self._dragging = self._dragging, False
        self._press = self._held = None
        self.viewport().unsetCursor()
        return dragging

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self.contents or event.button() != Qt.MouseButton.LeftButton:
            return
        frame, keys = self.frame(), event.modifiers()
        row, column = frame.place_near(event.position(), self.contents)
        if self.place_at(event.position()):
            self._press = event.globalPosition().toPoint()
            self._held = None if keys else self.contents.reel_at((row, column))
            if keys & _Modifier.ControlModifier and self.selected[row, column]:
                span = self.contents.span((row, column))
                self.selected[row, span.start : span.stop] = False
                self._press = None
                self._announce()
            else:
                self._select((row, column), keys)
        elif event.position().x() < frame.view.left():  # a shelf's name
            self._select_block((row, 0), (row, self.contents.columns - 1), keys)
        elif len(self.contents.bays) > 1:  # a bay's name
            positions = self.contents.rack.positions
            first = column - column % positions
            self._select_block((0, first), (self.contents.rows - 1, first + positions - 1), keys)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.globalPosition().toPoint()
        if self._press is None or not self.contents:
            self._hover(self.place_at(event.position()), point)
        elif self._held:
            far = (point - self._press).manhattanLength() >= QApplication.startDragDistance()
            self._dragging |= far
            if self._dragging:
                self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
                self.dragged.emit(self._held, point)
        else:
            place = self.frame().place_near(event.position(), self.contents)
            if place != self.current:
                self._select(place, _Modifier.ShiftModifier)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, pressed = self._held, self._press is not None
        if self.abandon_drag():
            self.dropped.emit(held, event.globalPosition().toPoint())
        elif pressed:
            self.slot_clicked.emit()

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, contents = _Key(event.key()), self.contents
        if contents and event.matches(QKeySequence.StandardKey.SelectAll):
            self._select_block((0, 0), (contents.rows - 1, contents.columns - 1))
        elif contents and key in ARROWS:
            place = self._step(contents, *ARROWS[key])
            self._select(place, event.modifiers() & _Modifier.ShiftModifier)
            self.scroll_to(place)
        elif key in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Space):
            self.entered.emit()
        elif key in (_Key.Key_Plus, _Key.Key_Equal, _Key.Key_Minus):
            self.zoom(1 / ZOOM_STEP if key == _Key.Key_Minus else ZOOM_STEP)
        elif key in (_Key.Key_0, _Key.Key_Home):
            self.fit()
        else:
            event.ignore()

    def event(self, event: QEvent) -> bool:
        """The keys for zooming are the floor's too, except while the face has the focus."""
        zoom_keys = (_Key.Key_Plus, _Key.Key_Minus, _Key.Key_0)
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and event.key() in zoom_keys:
            event.accept()
            return True
        return super().event(event)

    def _step(self, contents: RackContents, down: int, right: int) -> Place:
        if self.current is None:
            return 0, 0
        span = contents.span(self.current)
        column = {-1: span.start - 1, 0: self.current[1], 1: span.stop}[right]
        row = self.current[0] + down
        return min(max(row, 0), contents.rows - 1), min(max(column, 0), contents.columns - 1)

    def _select_block(
        self, first: Place, last: Place, keys: Qt.KeyboardModifier = _Modifier.NoModifier
    ) -> None:
        self._select(first, keys)
        self._select(last, _Modifier.ShiftModifier)

    def _select(self, place: Place, keys: Qt.KeyboardModifier = _Modifier.NoModifier) -> None:
        """Shift selects the block from the anchor, and Ctrl adds to what is selected."""
        assert self.contents
        if not keys & _Modifier.ShiftModifier:
            adding = keys & _Modifier.ControlModifier
            self._kept = self.selected if adding else np.zeros_like(self.selected)
            self._anchor = place
        self.current, self.selected = place, self._kept.copy()
        (top, bottom), (left, right) = map(sorted, zip(self._anchor, place, strict=True))
        for row in range(top, bottom + 1):
            first, last = self.contents.span((row, left)), self.contents.span((row, right))
            self.selected[row, first.start : last.stop] = True
        self._announce()

    def _announce(self) -> None:
        self.viewport().update()
        self.selection_changed.emit()

    def _hover(self, place: Place | None, on_screen: QPoint) -> None:
        if place != self._hovered:
            self._hovered = place
            lines = self.contents.describe(place) if self.contents and place else []
            QToolTip.showText(on_screen, tooltip("\n".join(lines)), self)
