"""The dialog in which the user confirms the racks that a stock list describes."""

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import QDialog, QFormLayout, QPushButton, QWidget

from kitgui.files.stock_racks.learning import CodeFamily, StockCodes, general_guesses
from kitgui.model.floor import MAX_SLOTS, Floor
from kitgui.model.floor_edits.racks import slot_count
from kitgui.model.floor_edits.waiting import empty_room_for, room_for, with_room_for, with_rows
from kitgui.model.floor_templates import empty_floor
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.ui.boxes import boxed, horizontal, scrolling, vertical
from kitgui.ui.canvas import FloorCanvas
from kitgui.ui.controls import Choice
from kitgui.ui.floor import readouts
from kitgui.ui.floor.fields import Length, pair
from kitgui.ui.floor.racks_table import RacksTable
from kitgui.ui.shell.theme import leading_button
from kitgui.ui.text import heading, plain_label, wrapped_label

_ONLY_A_START = "No list says where racks stand. The walk is right once they stand as in your room."
_MOST_READINGS_IN_VIEW = 4
_SIZE = QSize(1200, 640)


class RacksDialog(QDialog):
    """How the codes are read and the racks that follow, beside a first arrangement."""

    def __init__(self, parent: QWidget, scenario: Scenario, codes: StockCodes) -> None:
        super().__init__(parent)
        self.setWindowTitle("Racks from the stock list")
        self._floor, self._codes = scenario.floor, codes
        self._is_new_room = not (self._floor.racks or self._floor.walls or scenario.underlay)
        self._is_sized = self._floor != empty_floor()  # by the user
        self.in_rows = True
        self.title, self.guesses, self.summary = heading("", 1.15), wrapped_label(), wrapped_label()
        self.readings = [_reading_choice(family) for family in codes.families]
        self.table, self.preview = RacksTable(), FloorCanvas("First arrangement")
        self.preview.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.sides = [Length(1, 200, self._take_size) for _ in range(2)]
        self.rows_button = leading_button("Use this arrangement")
        self.by_hand_button = QPushButton("I will drag them into place")
        self._redraw = QTimer(self, singleShot=True, interval=0)
        self._lay_out()
        self._show_size(*(n * self._floor.cell_m for n in (self._floor.columns, self._floor.rows)))
        for choice in self.readings:
            choice.currentIndexChanged.connect(self._read_codes)
        self.table.changed.connect(self._redraw.start)
        self._redraw.timeout.connect(self._follow)
        self.rows_button.clicked.connect(self.accept)
        self.by_hand_button.clicked.connect(self._accept_by_hand)
        self._read_codes()

    def room(self) -> Floor:
        """The floor before the racks come in."""
        racks, floor = self.table.racks(), self._floor
        if not (self._is_new_room and racks):
            return with_room_for(floor, racks) if self.in_rows else floor
        room = empty_room_for(racks, *(side.metres for side in self.sides))
        is_the_same = (room.rows, room.columns, room.cell_m) == (
            floor.rows,
            floor.columns,
            floor.cell_m,
        )
        return floor if is_the_same else room

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(3)
        for family, choice in zip(self._codes.families, self.readings, strict=True):
            form.addRow(plain_label(f"{family.family.example.text} means"), choice)
        readings = scrolling(boxed(form))
        lines = min(len(self.readings), _MOST_READINGS_IN_VIEW)
        readings.setFixedHeight(lines * (self.readings[0].sizeHint().height() + 3))
        size = boxed(horizontal(plain_label("Room, width × depth"), pair(*self.sides), margins=0))
        for side, name in zip(self.sides, ("Room width", "Room depth"), strict=True):
            side.setAccessibleName(name)
        cancel = QPushButton("Cancel")
        cancel.clicked.connect(self.reject)
        for button in (self.by_hand_button, cancel):
            button.setAutoDefault(False)
        self.rows_button.setAutoDefault(False)  # Enter ends the typing in a field
        racks = vertical(self.title, readings, (self.table, 1), self.guesses)
        room = vertical(heading("A first arrangement", 1.15), size, (self.preview, 1), self.summary)
        buttons = horizontal(1, self.rows_button, self.by_hand_button, cancel)
        vertical((horizontal((racks, 7), (room, 4), spacing=14), 1), buttons, on=self)
        size.setVisible(self._is_new_room)
        self.resize((self.screen().availableSize() * 0.9).boundedTo(_SIZE))
        self.rows_button.setFocus()

    def _read_codes(self) -> None:
        chosen = zip(self._codes.families, self.readings, strict=True)
        self.table.show_racks(
            [rack for own, box in chosen for rack in own.racks(own.readings[box.currentIndex()])]
        )
        self._follow()

    def _take_size(self, _: float) -> None:
        self._is_sized = True
        self._redraw.start()

    def _show_size(self, *metres: float) -> None:
        for side, length in zip(self.sides, metres, strict=True):
            side.show_metres(length)

    def _follow(self) -> None:
        racks = self.table.racks()
        slots = sum(rack.slot_count for rack in racks)
        self.title.setText(f"{counted(len(racks), 'rack')} with {counted(slots, 'slot')}")
        self.guesses.setText(" ".join([*general_guesses(self.table.found), self._other_places()]))
        is_too_large = slots + slot_count(self._floor.racks) > MAX_SLOTS
        for button in (self.rows_button, self.by_hand_button):
            button.setEnabled(bool(racks) and not is_too_large)
        if is_too_large or not racks:
            self.preview.set_floor(self._floor)
            limit = f"A floor has at most {MAX_SLOTS:,} slots."
            self.summary.setText(limit if racks else "Tick the racks that stand in this room.")
            return
        if self._is_new_room and not self._is_sized:
            self._show_size(*room_for(racks))
        floor, left_over = with_rows(self.room(), racks)
        self.preview.set_floor(floor)
        self.preview.set_bay_colours(readouts.class_colours(floor)[0])
        lack = f"There is no room in rows for {some_of(rack.name for rack in left_over)}: "
        has_grown = not self._is_new_room and floor.rows > self._floor.rows
        start = _ONLY_A_START + " The floor is made larger for them." * has_grown
        self.summary.setText(f"{lack}they wait beside the floor." if left_over else start)

    def _other_places(self) -> str:
        named = {cell for found in self.table.found for cell in found.rack.cells}
        others = {place: n for place, n in self._codes.places.items() if place not in named}
        ranked = sorted(others, key=lambda place: -others[place])
        return f"In none of these racks: {some_of(ranked, 5)}." if others else ""

    def _accept_by_hand(self) -> None:
        self.in_rows = False
        self.accept()


def _reading_choice(own: CodeFamily) -> Choice:
    titles = [reading.describe(own.family.example) for reading in own.readings]
    hint = f"For {counted(len(own.family.codes), 'code')} that are written like this one."
    return Choice(dict(enumerate(titles)), hint)
