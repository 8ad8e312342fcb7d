"""Two bays from the front, where parts are moved and pinned by hand."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QToolTip, QVBoxLayout, QWidget

from kitgui.model import layout_edits
from kitgui.model.errors import InputError
from kitgui.model.floor import Cell, Slot
from kitgui.model.project import Scenario
from kitgui.planning.assessment import Storage
from kitgui.ui import dialogs
from kitgui.ui.document import Document
from kitgui.ui.stock.bay_front import BayFront
from kitgui.ui.stock.picture import Picture, bay_name
from kitgui.ui.text import heading, plain_label, tooltip

_DIGITS_FOR_TWO = 72  # the width that two bays need
_MOVES = {Storage.PLAN: layout_edits.move_in_plan, Storage.TODAY: layout_edits.move_in_today}


class Shelves(QWidget):
    """A bay that is opened takes the place of the one that was used longer ago."""

    bays_changed = Signal()
    said = Signal(str)

    def __init__(self, document: Document, cell_at: Callable[[QPoint], Cell | None]) -> None:
        """`cell_at` gives the cell of the floor at a point on the screen."""
        super().__init__()
        self._document, self._cell_at = document, cell_at
        self._picture: Picture | None = None
        self._found: Collection[str] = ()
        self._in_hand: str | None = None  # the part that the next chosen slot gets
        self.fronts = (BayFront(), BayFront())
        self._active = self.fronts[1]
        self._titles = (heading(), heading())
        self.hint = plain_label(wrap=True)
        self.move_button, self.pin_button = QPushButton("Move"), QPushButton("Pin")
        self.move_button.setToolTip(tooltip("Pick this part up, then choose its new slot (Enter)."))
        self.pin_button.setToolTip(tooltip("Optimise leaves a pinned part where it is."))
        self.close_button = QPushButton("Close")
        grid, row, column = QGridLayout(), QHBoxLayout(), QVBoxLayout(self)
        for side, (title, front) in enumerate(zip(self._titles, self.fronts, strict=True)):
            grid.addWidget(title, 0, side)
            grid.addWidget(front, 1, side)
            front.dragged.connect(self._follow_drag)
            front.dropped.connect(self._drop)
            front.currentCellChanged.connect(partial(self._use, front))
            front.cellClicked.connect(self._put_down)
            for key in ("Return", "Enter", "Space"):
                shortcut = QShortcut(QKeySequence(key), front, self._lift_or_put_down)
                shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
        grid.setVerticalSpacing(2)
        row.addWidget(self.hint, 1)
        for button in (self.move_button, self.pin_button, self.close_button):
            row.addWidget(button)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(grid, 1)
        column.addLayout(row)
        self.move_button.clicked.connect(self._lift_or_let_go)
        self.pin_button.clicked.connect(self._toggle_pin)
        self.close_button.clicked.connect(self.close_bays)
        self.hide()

    @property
    def cells(self) -> list[Cell]:
        return [front.cell for front in self.fronts if front.cell]

    def show_picture(self, picture: Picture, found: Collection[str]) -> None:
        old, new = self._picture.subject if self._picture else None, picture.subject
        if not old or (old.storage, old.layout) != (new.storage, new.layout):
            self._in_hand = None
        self._picture, self._found = picture, found
        self._redraw()

    def open_bay(self, cell: Cell, slot: Slot | None = None) -> None:
        if not (self._picture and cell in self._picture.subject.scenario.floor.bay_at):
            return
        spare = self.fronts[self._active is self.fronts[0]] if self.cells else self.fronts[0]
        front = next((front for front in self.fronts if front.cell == cell), spare)
        front.show_bay(self._picture, cell, self._found)
        self._select(front, slot)
        self._redraw()
        self.bays_changed.emit()

    def close_bays(self) -> None:
        self._in_hand = None
        for front in self.fronts:
            front.cell = None
        self._redraw()
        self.bays_changed.emit()

    def back_out(self) -> bool:
        """What Escape does: let go of the part, or else close. False if nothing is open."""
        if not self.cells:
            return False
        dragging = [front.abandon_drag() for front in self.fronts]
        if self._in_hand or any(dragging):
            QToolTip.hideText()
            self._in_hand = None
            self._explain()
        else:
            self.close_bays()
        return True

    def _redraw(self) -> None:
        picture = self._picture
        for title, front in zip(self._titles, self.fronts, strict=True):
            if picture and front.cell and front.cell in picture.subject.scenario.floor.bay_at:
                front.show_bay(picture, front.cell, self._found)
                title.setText(f"{bay_name(picture.subject.scenario, front.cell)}, from the front")
            else:
                front.cell = None
        self._show_fronts()
        self.setVisible(bool(self.cells))
        self._explain()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_fronts()

    def _show_fronts(self) -> None:
        """Where two would not be legible, only the one in use."""
        roomy = self.width() >= self.fontMetrics().horizontalAdvance("0" * _DIGITS_FOR_TWO)
        for title, front in zip(self._titles, self.fronts, strict=True):
            wanted = roomy or front is self._active or not self._active.cell
            for widget in (title, front):
                widget.setVisible(wanted and front.cell is not None)

    def _editable(self) -> bool:
        """Only what the document holds right now can be edited."""
        subject, scenario = self._picture and self._picture.subject, self._document.scenario
        if not subject or subject.live or subject.storage not in _MOVES:
            return False
        planned = scenario.plan and scenario.plan.layout
        return subject.layout is (scenario.today if subject.storage is Storage.TODAY else planned)

    def _explain(self) -> None:
        if not self._picture:
            return
        subject, part = self._picture.subject, self._active.current_part()
        if self._in_hand:
            hint = f"Click the new slot of {self._in_hand}, here or in any bay that you open."
        elif subject.live:
            hint = "Stop the search to move or pin parts."
        elif not subject.layout:
            hint = "The slots fill when there is a plan."
        elif subject.storage is Storage.PAPER:
            hint = "Parts are moved and pinned in “This plan”."
        elif subject.storage is Storage.TODAY:
            hint = "Drag a part to correct where it stands today."
        else:
            hint = "Drag a part to another slot, or onto a bay of the floor."
        self.hint.setText(hint)
        usable = self._editable() and part is not None
        self.move_button.setText("Cancel" if self._in_hand else "Move")
        self.move_button.setEnabled(usable or bool(self._in_hand))
        self.pin_button.setText("Unpin" if part in subject.scenario.pins else "Pin")
        self.pin_button.setEnabled(usable and not self._in_hand)

    def _select(self, front: BayFront, slot: Slot | None) -> None:
        front.select_slot(slot)
        self._activate(front)

    def _use(self, front: BayFront, row: int, *_: int) -> None:
        if row >= 0:
            self._activate(front)

    def _activate(self, front: BayFront) -> None:
        self._active = front
        self.fronts[front is self.fronts[0]].select_slot(None)
        self._explain()

    def _lift_or_let_go(self) -> None:
        self._in_hand = None if self._in_hand else self._active.current_part()
        self._active.setFocus()
        self._explain()

    def _lift_or_put_down(self) -> None:
        if self._in_hand:
            self._put_down()
        elif self._editable():
            self._lift_or_let_go()

    def _put_down(self) -> None:
        if self._in_hand and (slot := self._active.current_slot()):
            self._move(self._in_hand, slot)

    def _follow_drag(self, part: str, point: QPoint) -> None:
        if self._editable():
            QToolTip.showText(point, tooltip(part), self)
            for front in self.fronts:
                if slot := front.slot_at(point):
                    self._select(front, slot)

    def _drop(self, part: str, point: QPoint) -> None:
        QToolTip.hideText()
        if not (self._picture and self._editable()):
            self.said.emit(self.hint.text())
            return
        scenario, layout = self._document.scenario, self._picture.subject.layout
        slot = self.fronts[0].slot_at(point) or self.fronts[1].slot_at(point)
        cell = None if slot else self._cell_at(point)
        if cell and cell in scenario.floor.bay_at:
            # Passing over the second bay on the way must not close the one that the part is in.
            home = self._picture.subject.cell_of(part)
            self._active = next((f for f in self.fronts if f.cell == home), self._active)
            slot = layout_edits.free_slot_in_bay(scenario, layout, part, cell)
            self._in_hand = None if slot else part
            self.open_bay(cell, slot)
            if not slot:
                self.hint.setText(
                    f"No free slot here suits {part}. Click the part to swap it with."
                )
        if slot:
            self._move(part, slot)

    def _move(self, part: str, slot: Slot) -> None:
        self._in_hand = None
        if self._picture and self._editable():
            move = _MOVES[self._picture.subject.storage]
            self._edit(f"Move {part}", lambda scenario: move(scenario, part, slot))
        self._explain()

    def _toggle_pin(self) -> None:
        part = self._active.current_part()
        if not (part and self._picture and self._editable()):
            return
        if part in self._document.scenario.pins:
            self._edit(f"Unpin {part}", lambda scenario: layout_edits.unpin(scenario, [part]))
        else:
            first = self._picture.subject.layout[part][0]
            self._edit(f"Pin {part}", lambda scenario: layout_edits.pin(scenario, part, first))

    def _edit(self, name: str, change: Callable[[Scenario], Scenario]) -> None:
        try:
            self._document.edit(name, change(self._document.scenario))
        except InputError as error:
            dialogs.show_problem(self, str(error))
