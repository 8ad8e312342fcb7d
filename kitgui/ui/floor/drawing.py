"""The canvas on which the tools work."""

from dataclasses import replace

from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QPen

from kitgui.model.floor import Cell
from kitgui.model.floor_edits.shapes import box_around
from kitgui.ui.canvas import FloorCanvas
from kitgui.ui.canvas.navigation import ARROWS
from kitgui.ui.canvas.scale import RULER, paint_note, paint_rulers
from kitgui.ui.floor import readouts
from kitgui.ui.floor.editor import NOTHING, Editor, EditOutcome
from kitgui.ui.floor.tools import IO_POINT, SELECT, SLIDE_SCAN, Gesture, Tool, grabs

_Key, _Button = Qt.Key, Qt.MouseButton
_GESTURE_KEYS = (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Space)


class DrawingCanvas(FloorCanvas):
    """The floor under the tools. It previews a gesture; the document changes only at its end."""

    previewed = Signal()
    escaped = Signal()  # Escape, with nothing to abandon or deselect
    menu_wanted = Signal(QPoint, object)  # where on the screen, and the cell or None
    bay_opened = Signal(object)

    whole_bays = False
    margins = (RULER + 8, RULER + 2, 10, 24)

    def __init__(self, editor: Editor) -> None:
        super().__init__("Floor editor")
        self._editor = editor
        self.tool = SELECT
        self.gesture: Gesture | None = None
        self.outcome: EditOutcome | None = None
        self.key_cell: Cell | None = None  # where the keyboard draws
        self._press: QPointF | None = None  # in cells, while the left button draws
        self._button = _Button.NoButton
        editor.changed.connect(self._follow_editor)
        self.cell_hovered.connect(lambda: self.viewport().update())

    @property
    def readout(self) -> str:
        """The size of what is being drawn, or else what is pointed at."""
        floor, cell = self._editor.floor, self.key_cell or self.hovered
        if self.outcome and not self.gesture:
            return self.outcome.refusal
        if self.gesture and self.outcome and not self.outcome.piece:
            return self.outcome.refusal or readouts.about_gesture(
                self.gesture, floor, self.outcome.floor
            )
        return readouts.about_cell(floor, cell) if cell and floor.contains(cell) else ""

    def use(self, tool: Tool) -> None:
        self.tool = tool
        self.abandon()
        self._show_cursor()

    def abandon(self) -> None:
        self.gesture = self.outcome = self._press = None
        self._show()

    def preview(self, outcome: EditOutcome | None) -> None:
        """Show what a drag from outside the canvas would do."""
        self.outcome = outcome
        self._show()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        self._button, self.key_cell = event.button(), None
        if self.gesture:  # a second button calls the gesture off
            self._button = _Button.NoButton
            self.abandon()
        elif event.button() != _Button.LeftButton or not self.tool.outcome:
            super().mousePressEvent(event)
        else:
            self._press = self._place_of(event)
            cell = self._within(self.frame().cell_at(event.position()))
            # A drag may start beside the floor, but a click there is not one on its edge.
            if self.cell_at(event.position()):
                self._track(cell, cell, event.modifiers())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        cell = self.cell_at(event.position())
        if self.tool is SELECT and cell and cell in self._editor.floor.bay_over:
            self.bay_opened.emit(self._editor.floor.own_cell(cell))
        else:
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._press is not None and (self.gesture or self.hovered):
            start = self._within((int(self._press.y()) + 1, int(self._press.x()) + 1))
            end = self._within(self.frame().cell_at(event.position()))
            self._track(start, end, event.modifiers(), self._place_of(event) - self._press)
        elif event.buttons() == _Button.NoButton:
            self._show_cursor()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._press is None:
            was_dragged = self.dragged
            super().mouseReleaseEvent(event)
            if event.button() == self._button == _Button.RightButton and not was_dragged:
                self.menu_wanted.emit(
                    event.globalPosition().toPoint(), self.cell_at(event.position())
                )
        elif event.button() == _Button.LeftButton:
            self.mouseMoveEvent(event)
            if not self.gesture:
                self._editor.select(NOTHING)
            self._finish()
        self._show_cursor()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """The mouse's menu comes when its button is let go, as a drag with it pans."""
        cell = self.key_cell or self._editor.bay or (1, 1)
        if event.reason() == QContextMenuEvent.Reason.Keyboard:
            self.menu_wanted.emit(self.viewport().mapToGlobal(self.point_of(cell)), cell)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = _Key(event.key())
        if key == _Key.Key_Escape:
            self._back_out()
        elif key in (_Key.Key_Shift, _Key.Key_Control):
            self._retrack(key, held=True)
        elif self._press is not None or not self.tool.outcome:
            super().keyPressEvent(event)
        elif key in ARROWS and self._editor.selection and not self.gesture:
            self._editor.nudge(*ARROWS[key])
            self.key_cell = None
        elif key in ARROWS or key in _GESTURE_KEYS:
            self._draw_by_keys(key, event.modifiers())
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        self._retrack(_Key(event.key()), held=False)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.key_cell = None
        self.abandon()

    def paint_over(self, painter: QPainter) -> None:
        frame, gesture, outcome = self.frame(), self.gesture, self.outcome
        aimed = self.key_cell or (
            self.hovered if self.tool.outcome and self.tool is not SELECT else None
        )
        boxes = [[aimed]] if aimed and not gesture else []
        if gesture and outcome and not outcome.piece and self.tool is not IO_POINT:
            boxes.append([gesture.start, gesture.end])
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(QPen(self.theme.accent, 2, Qt.PenStyle.DotLine))
        for box in map(box_around, boxes if self.tool is not SLIDE_SCAN else ()):
            painter.drawRect(frame.box(box.left - 1, box.top - 1, box.width, box.height))
        paint_rulers(painter, frame, self.picture.floor, self.theme)
        if self.readout:
            paint_note(painter, frame.view.bottomRight() - QPointF(4, 2), self.readout, self.theme)

    def _draw_by_keys(self, key: Qt.Key, modifiers: Qt.KeyboardModifier) -> None:
        """The arrows move a cursor, and Enter stands for pressing and for letting go."""
        row, column = self.key_cell or self.hovered or (1, 1)
        down, right = ARROWS.get(key, (0, 0))
        cell = self.key_cell = self._within((row + down, column + right))
        self.show_cells([cell])
        if key in ARROWS and self.gesture:
            start = self.gesture.start
            self._track(start, cell, modifiers, QPointF(cell[1] - start[1], cell[0] - start[0]))
        elif key in ARROWS:
            self._show()
        elif not self.gesture:
            self._track(cell, cell, modifiers)
        else:
            if self.outcome and self.tool is not SELECT:  # or the arrows would now nudge it
                self.outcome = replace(self.outcome, selection=NOTHING)
            self._finish()

    def _track(
        self, start: Cell, end: Cell, modifiers: Qt.KeyboardModifier, travel: QPointF | None = None
    ) -> None:
        shift = bool(modifiers & Qt.KeyboardModifier.ShiftModifier)
        ctrl = bool(modifiers & Qt.KeyboardModifier.ControlModifier)
        gesture = Gesture(start, end, shift, ctrl)
        if travel is not None and self.tool is SLIDE_SCAN:
            gesture = replace(gesture, travel=(travel.x(), travel.y()))
        self._preview(gesture)

    def _retrack(self, key: Qt.Key, *, held: bool) -> None:
        if self.gesture and key == _Key.Key_Shift:
            self._preview(replace(self.gesture, shift=held))
        elif self.gesture and key == _Key.Key_Control:
            self._preview(replace(self.gesture, ctrl=held))

    def _preview(self, gesture: Gesture) -> None:
        if gesture != self.gesture and self.tool.outcome:
            self.gesture, self.outcome = gesture, self.tool.outcome(self._editor, gesture)
            self._show()

    def _finish(self) -> None:
        gesture, outcome = self.gesture, self.outcome
        self.gesture = self.outcome = self._press = None
        if gesture and outcome:
            self._editor.commit(outcome, gesture.end)
            if gesture.start == gesture.end and self.tool is SELECT:
                self.cell_clicked.emit(self._editor.floor.own_cell(gesture.end))

    def _back_out(self) -> None:
        if self.gesture or self._press is not None:
            self.abandon()
        elif self._editor.selection:
            self._editor.select(NOTHING)
        else:
            self.escaped.emit()

    def _follow_editor(self) -> None:
        if self.gesture:  # such as an undo in mid-drag
            self.abandon()
        else:
            self._show()

    def _show(self) -> None:
        shown = self.outcome or self._editor
        self.set_floor(shown.floor)
        self.set_highlight("selection", shown.selection)
        self.previewed.emit()

    def _show_cursor(self) -> None:
        movable = self.tool is SELECT and self.hovered and grabs(self._editor, self.hovered)
        self.viewport().setCursor(Qt.CursorShape.SizeAllCursor if movable else self.tool.cursor)

    def _place_of(self, event: QMouseEvent) -> QPointF:
        frame = self.frame()
        return (event.position() - QPointF(frame.left, frame.top)) / frame.size

    def _within(self, cell: Cell) -> Cell:
        floor = self._editor.floor
        return min(max(cell[0], 1), floor.rows), min(max(cell[1], 1), floor.columns)
