"""The racks that wait beside the room."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QListWidget, QPushButton, QWidget

from kitgui.model.floor_edits.waiting import WaitingRack
from kitgui.model.words import counted
from kitgui.ui.boxes import vertical
from kitgui.ui.text import heading, tooltip, wrapped_label

_HINT = "Drag one onto the floor, or select several for a row. Hold Shift as you drag to turn it."


class DragList(QListWidget):
    """A list whose selection is dragged out of it. The signals give the point, and Shift."""

    dragged = Signal(QPoint, bool)
    dropped = Signal(QPoint, bool)
    abandoned = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        self._press: QPoint | None = None
        self._point: QPoint | None = None  # on the screen, during a drag

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        point = event.position().toPoint()
        is_grab = event.button() == Qt.MouseButton.LeftButton and self.indexAt(point).isValid()
        self._press = point if is_grab else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._press is None:
            return
        way = event.position().toPoint() - self._press
        if self._point is not None or way.manhattanLength() >= QApplication.startDragDistance():
            self._point = event.globalPosition().toPoint()
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.dragged.emit(self._point, _has_shift(event))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._end_drag():
            self.dropped.emit(event.globalPosition().toPoint(), _has_shift(event))
        else:
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._point is None:
            super().keyPressEvent(event)
        elif event.key() == Qt.Key.Key_Shift:
            self.dragged.emit(self._point, True)
        elif event.key() == Qt.Key.Key_Escape and self._end_drag():
            self.abandoned.emit()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if self._point is not None and event.key() == Qt.Key.Key_Shift:
            self.dragged.emit(self._point, False)

    def _end_drag(self) -> bool:
        was_dragging, self._press, self._point = self._point is not None, None, None
        self.viewport().unsetCursor()
        return was_dragging


def _has_shift(event: QMouseEvent) -> bool:
    return bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)


class RackTray(QWidget):
    """It is hidden while no rack waits."""

    def __init__(self) -> None:
        super().__init__()
        self.racks: Sequence[WaitingRack] = []
        self.title, self.list, hint = heading(), DragList(), wrapped_label()
        self.list.setAccessibleName("Racks that wait for a place")
        hint.setText(_HINT)
        self.place_button = QPushButton("Put them all in rows")
        self.close_button = QPushButton("Close")
        self.close_button.setToolTip(tooltip("Racks from the stock list brings them back."))
        buttons = self.place_button, self.close_button
        vertical(self.title, hint, (self.list, 1), *buttons, on=self, margins=4, spacing=4)
        self.setFixedWidth(self.place_button.sizeHint().width() + 40)
        self.hide()

    def show_racks(self, racks: Sequence[WaitingRack]) -> None:
        if racks != self.racks:
            self.racks = racks
            self.list.clear()
            self.list.addItems(
                [
                    f"{rack.name} ({rack.bays} bays)" if rack.bays > 1 else rack.name
                    for rack in racks
                ]
            )
        self.title.setText(counted(len(racks), "rack waits", "racks wait"))
        self.setVisible(bool(racks))

    def selected(self) -> list[WaitingRack]:
        return [self.racks[row] for row in sorted(at.row() for at in self.list.selectedIndexes())]
