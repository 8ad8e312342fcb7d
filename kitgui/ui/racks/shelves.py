"""A rack from the front, where reels are moved, pinned and left as they are."""

from collections.abc import Callable, Collection
from functools import partial, reduce

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolButton, QToolTip, QWidget

from kitgui.model import layout_edits
from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Cell, Slot
from kitgui.model.project import Scenario
from kitgui.model.reels import rack_class
from kitgui.model.words import counted, some_of
from kitgui.planning.base.assessment import Storage
from kitgui.ui import dialogs
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.canvas import Legend
from kitgui.ui.document import Document
from kitgui.ui.racks.face_view import ZOOM_STEP
from kitgui.ui.racks.picture import LayoutPicture
from kitgui.ui.racks.rack_contents import HeldReel, RackContents
from kitgui.ui.racks.rack_face import RackFace
from kitgui.ui.text import OneLine, heading, plain_label, tooltip

_MOVES = {Storage.PLAN: layout_edits.move_in_plan, Storage.TODAY: layout_edits.move_in_today}
_LINES_FOR_A_LEGEND = 11  # of height; in less, the face needs the room
_LINGER_MS = 600  # of a drag over a rack of the floor, until that rack opens


class Shelves(QWidget):
    """The face of the rack that was opened last, with its buttons."""

    bays_changed = Signal()
    said = Signal(str)

    def __init__(self, document: Document, cell_at: Callable[[QPoint], Cell | None]) -> None:
        """`cell_at` gives the cell of the floor at a point on the screen."""
        super().__init__()
        self._document, self._cell_at = document, cell_at
        self._picture: LayoutPicture | None = None
        self._found: Collection[str] = ()
        self._rack_id: int | None = None
        self._in_hand: HeldReel | None = None  # it goes to the slot that is chosen next
        self._passed: Cell | None = None  # what a drag is over
        self._linger = QTimer(self, singleShot=True, interval=_LINGER_MS)
        self.face, self.legend, self.title = RackFace(), Legend(), OneLine()
        self.title.setFont(heading().font())
        self.hint = plain_label(wrap=True)
        self._bar = horizontal((self.title, 1))
        self.move_button = self._button(
            "Move", "Pick this reel up, then choose its new slot (Enter).", self._lift_or_let_go
        )
        self.pin_button = self._button(
            "Pin", "Every plan keeps the selected parts where they are here.", self._toggle_pins
        )
        self.leave_button = self._button(
            "Leave as is", "No plan moves the selected parts from today's slots.", self._leave
        )
        self._bar.addSpacing(8)
        self.zoom_out_button = self._button("−", "Zoom out", partial(self.face.zoom, 1 / ZOOM_STEP))
        self.zoom_in_button = self._button("+", "Zoom in", partial(self.face.zoom, ZOOM_STEP))
        self.fit_button = self._button("Fit", "Show the whole rack", self.face.fit)
        self.close_button = self._button("Close", "Close the rack (Escape)", self.close_bays)
        self._lay_out()
        self.face.dragged.connect(self._follow_drag)
        self.face.dropped.connect(self._drop)
        self.face.selection_changed.connect(self._explain)
        self.face.slot_clicked.connect(self._put_down)
        self.face.entered.connect(self._lift_or_put_down)
        self._linger.timeout.connect(lambda: self._passed and self.open_bay(self._passed))
        self.hide()

    @property
    def cells(self) -> list[Cell]:
        """Those of the open rack's bays."""
        return [bay.cell for bay in self.face.contents.rack.bays] if self.face.contents else []

    def show_picture(self, picture: LayoutPicture, found: Collection[str]) -> None:
        if picture is self._picture and found == self._found:
            return
        old, new = self._picture.subject if self._picture else None, picture.subject
        if self._in_hand and old and (old.storage, old.layout) != (new.storage, new.layout):
            self._in_hand = None
        self._picture, self._found = picture, found
        self._redraw()

    def open_bay(self, cell: Cell, slot: Slot | None = None) -> None:
        """Shows the bay's whole rack, with the slot selected."""
        if not (self._picture and cell in self._picture.subject.scenario.floor.bay_at):
            return
        rack, bay = self._picture.subject.scenario.floor.bay_at[cell]
        if rack.id != self._rack_id:
            self._rack_id = rack.id
            self._redraw()
        self.face.mark_bay(bay.number)
        if slot:
            self.face.select_slot(slot)
        self.bays_changed.emit()

    def close_bays(self) -> None:
        self._in_hand = self._rack_id = None
        self._redraw()
        self.bays_changed.emit()

    def back_out(self) -> bool:
        """What Escape does: let go of the reel, or else close. False if nothing is open."""
        if not self.cells:
            return False
        if self.face.abandon_drag() or self._in_hand:
            QToolTip.hideText()
            self._in_hand = self._passed = None
            self._explain()
        else:
            self.close_bays()
        return True

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.legend.setVisible(self.height() >= _LINES_FOR_A_LEGEND * self.fontMetrics().height())

    def _button(self, text: str, hint: str, run: Callable[[], object]) -> QToolButton:
        button = QToolButton()
        button.setText(text)
        button.setAccessibleName(text if len(text) > 1 else hint)
        button.setToolTip(tooltip(hint))
        button.clicked.connect(lambda: run())
        self._bar.addWidget(button)
        return button

    def _lay_out(self) -> None:
        # Its least size must not follow its text, or the face would jump under the mouse.
        self.hint.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._bar.setSpacing(2)
        vertical(self._bar, (self.face, 1), self.legend, self.hint, on=self, margins=0, spacing=2)

    def _redraw(self) -> None:
        picture, contents = self._picture, None
        if picture and self._rack_id is not None:
            rack = picture.subject.scenario.floor.rack_by_id.get(self._rack_id)
            contents = RackContents(picture, rack, self._found) if rack else None
        self.face.show_contents(contents)
        if contents:
            rack = contents.rack
            self.title.setText(f"Rack {rack.codes.prefix}{rack.name}")
            self.legend.set_entries(contents.legend())
        self.setVisible(contents is not None)
        self._explain()
        if not contents and self._rack_id is not None:  # the rack has gone from the floor
            self.close_bays()

    def _obstacle(self) -> str:
        """Why the layout cannot be edited. Only what the document holds right now can."""
        assert self._picture
        subject, scenario = self._picture.subject, self._document.scenario
        if subject.live:
            return "Stop the search to move or pin parts."
        if not subject.layout:
            return "The slots fill when there is a plan."
        if subject.storage not in _MOVES:
            return "This layout is only for comparing. Parts are moved and pinned in “This plan”."
        planned = scenario.plan and scenario.plan.layout
        if subject.layout is not (scenario.today if subject.storage is Storage.TODAY else planned):
            return "The rack is being drawn anew. Try again in a moment."
        return ""

    def _explain(self) -> None:
        if not (self._picture and self.face.contents):
            return
        scenario, parts = self._picture.subject.scenario, self.face.selected_parts()
        usable = bool(parts) and not self._obstacle() and not self._in_hand
        self.hint.setText(self._hint(self.face.contents, parts))
        self.move_button.setText("Cancel" if self._in_hand else "Move")
        one_reel = usable and len(parts) == 1 and self.face.current_reel() is not None
        self.move_button.setEnabled(one_reel or bool(self._in_hand))
        self.pin_button.setText("Unpin" if parts and {*parts} <= {*scenario.pins} else "Pin")
        self.pin_button.setEnabled(usable)
        self.leave_button.setEnabled(usable and bool(scenario.today))

    def _hint(self, contents: RackContents, parts: list[str]) -> str:
        if self._in_hand:
            return f"Click the new slot of {self._in_hand.part}, here or in any rack that you open."
        place = self.face.current
        if place and self.face.selected.sum() == len(contents.span(place)):
            return "  ·  ".join(contents.describe(place))
        if parts:
            return f"{counted(len(parts), 'part')} selected: {some_of(parts)}."
        if contents.rack.leave_as_is:
            return self._obstacle() or "This rack is left as it is: no plan moves a reel in or out."
        today = contents.picture.subject.storage is Storage.TODAY
        drag = "to correct where it stands today" if today else "to a slot, or onto the floor"
        return self._obstacle() or f"Drag a reel {drag}. Shift+click or Ctrl+A selects many."

    def _lift_or_let_go(self) -> None:
        self._in_hand = None if self._in_hand else self.face.current_reel()
        self.face.setFocus()
        self._explain()

    def _lift_or_put_down(self) -> None:
        if self._in_hand:
            self._put_down()
        elif obstacle := self._obstacle():
            self._refuse(obstacle)
        else:
            self._lift_or_let_go()

    def _put_down(self) -> None:
        if self._in_hand and (slot := self.face.current_slot()):
            self._move(self._in_hand, slot)

    def _follow_drag(self, reel: HeldReel, point: QPoint) -> None:
        obstacle = self._obstacle()
        QToolTip.showText(point, tooltip(obstacle or reel.part), self)
        if not obstacle and (slot := self.face.slot_at(point)):
            self.face.select_slot(slot)
        if (cell := None if obstacle else self._cell_at(point)) != self._passed:
            self._passed = cell
            self._linger.start()

    def _drop(self, reel: HeldReel, point: QPoint) -> None:
        QToolTip.hideText()
        self._passed = None
        cell = self._cell_at(point)
        if obstacle := self._obstacle():
            self._refuse(f"{reel.part} was not moved. {obstacle}")
        elif slot := self.face.slot_at(point):
            self._move(reel, slot)
        elif cell and cell in self._document.scenario.floor.bay_at:
            self._drop_on_bay(reel, cell)
        else:
            self._refuse(
                f"{reel.part} was not moved: drop it on a slot, or on a rack of the floor."
            )

    def _drop_on_bay(self, reel: HeldReel, cell: Cell) -> None:
        assert self._picture
        scenario, subject = self._document.scenario, self._picture.subject
        rack, bay = scenario.floor.bay_at[cell]
        slot = layout_edits.free_slot_in_bay(scenario, subject.layout, reel.part, cell, reel.slot)
        if slot:
            if self._move(reel, slot):
                self.open_bay(cell, slot)
            return
        own_class = rack_class(scenario.floor, (reel.slot,))
        if rack.leave_as_is or name_key(rack.storage_class) != name_key(own_class):
            try:  # if no swap can do either, the user is told so at once
                anywhere = next(iter(rack.slots(bay)), Slot(rack.id, bay.number, 1, 1))
                _MOVES[subject.storage](scenario, reel.part, anywhere, reel.slot)
            except InputError as error:
                dialogs.show_problem(self, str(error))
                return
        self._in_hand = reel
        self.open_bay(cell)
        self._explain()
        self.hint.setText(f"No free slot here suits {reel.part}. Click the part to swap it with.")

    def _refuse(self, reason: str) -> None:
        self.hint.setText(reason)
        self.said.emit(reason)

    def _move(self, reel: HeldReel, slot: Slot) -> bool:
        assert self._picture
        self._in_hand = None
        self._explain()
        if obstacle := self._obstacle():
            self._refuse(f"{reel.part} was not moved. {obstacle}")
            return False
        move = _MOVES[self._picture.subject.storage]
        return self._edit(f"Move {reel.part}", lambda s: move(s, reel.part, slot, reel.slot))

    def _toggle_pins(self) -> None:
        assert self._picture
        parts, layout = self.face.selected_parts(), self._picture.subject.layout
        if {*parts} <= {*self._document.scenario.pins}:
            self._edit(f"Unpin {some_of(parts)}", lambda s: layout_edits.unpin(s, {*parts}))
            return

        def pin(scenario: Scenario, part: str) -> Scenario:
            return layout_edits.pin(scenario, part, layout[part][0])

        self._edit(f"Pin {some_of(parts)}", lambda scenario: reduce(pin, parts, scenario))

    def _leave(self) -> None:
        parts = self.face.selected_parts()
        known = sum(part in self._document.scenario.held_today for part in parts)
        if self._edit(
            "Leave parts as they are", lambda s: layout_edits.leave_as_they_are(s, parts)
        ):
            new = f" {len(parts) - known:,} more have no slot today." if known < len(parts) else ""
            self.said.emit(f"Pinned to today's slots: {counted(known, 'part')}.{new}")

    def _edit(self, name: str, change: Callable[[Scenario], Scenario]) -> bool:
        try:
            self._document.edit(name, change(self._document.scenario))
        except InputError as error:
            dialogs.show_problem(self, str(error))
            return False
        return True
