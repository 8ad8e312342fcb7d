"""The dialog that sizes a new floor and its racks."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtWidgets import QLineEdit, QRadioButton, QWidget

from kitgui.model import floor_templates, rooms
from kitgui.model.demand import clean_text
from kitgui.model.errors import InputError
from kitgui.model.floor import MAX_SLOTS, MAX_STOPS, Floor, Slot
from kitgui.model.floor_edits.racks import slot_count
from kitgui.model.rack_types import RACK_TYPES, REEL_RACK, RackType
from kitgui.model.words import counted
from kitgui.ui.canvas.scale import length_unit, set_length_unit
from kitgui.ui.controls import Choice, Number
from kitgui.ui.floor.fields import Length, pair, whole_number
from kitgui.ui.floor.preview_dialog import PreviewDialog
from kitgui.ui.floor.rack_form import MOST_POSITIONS, MOST_SHELVES

ROWS, WALLS, EMPTY = "Rows of racks", "Racks along the walls", "Empty room"
AISLES, OPEN_GRID = "Long aisles of square bays", "The paper's open grid"

_TO_SCALE = ("unit", "room", "type", "rack", "shelves", "positions", "name")
_SHOWN = {
    ROWS: ("rack_rows", "in_a_row", *_TO_SCALE),
    WALLS: _TO_SCALE,
    EMPTY: _TO_SCALE,
    AISLES: ("unit", "aisles", "length", "cross_aisles", "bay_shelves", "bay_positions", "cell"),
    OPEN_GRID: ("unit", "columns", "rows", "open_shelves", "open_positions", "cell"),
}
# The title, the least, the most and the first value.
_COUNTS = {
    "rack_rows": ("Rows of racks", 1, 100, 4),
    "in_a_row": ("Racks in a row", 1, 100, 5),
    "shelves": ("Shelves", 1, MOST_SHELVES, REEL_RACK.shelves),
    "positions": ("Slots on a shelf", 1, MOST_POSITIONS, REEL_RACK.positions),
    "aisles": ("Aisles", 1, 60, 6),
    "length": ("Bays along an aisle", 1, 200, 12),
    "cross_aisles": ("Cross aisles in between", 0, 20, 1),
    "bay_shelves": ("Shelves", 1, MOST_SHELVES, 5),
    "bay_positions": ("Slots on a bay's shelf", 1, MOST_POSITIONS, 4),
    "columns": ("Columns of cells", 3, 200, 20),
    "rows": ("Rows of cells", 3, 200, 15),
    "open_shelves": ("Shelves", 1, MOST_SHELVES, 1),
    "open_positions": ("Slots on a bay's shelf", 1, MOST_POSITIONS, 1),
}
_FIRST_ROOM_M = (10.0, 6.0)


class NewFloorDialog(PreviewDialog):
    """A ready room to start from, by its real size and its racks."""

    def __init__(self, parent: QWidget, slots_needed: int) -> None:
        super().__init__(parent, "New floor", "Create")
        self._slots_needed = slots_needed
        self.kinds = {title: QRadioButton(title) for title in _SHOWN}
        self.kinds[ROWS].setChecked(True)
        self.unit = Choice({"m": "Metres", "ft": "Feet"}, "For all lengths of the floor.")
        self.unit.show_value(length_unit())
        self.type_choice = Choice(
            {k.title: k.title for k in RACK_TYPES}, "Others can be added later."
        )
        self.name = QLineEdit(maxLength=20)
        self.lengths = {
            "Room width": self._length(1, 200, _FIRST_ROOM_M[0]),
            "Room depth": self._length(1, 200, _FIRST_ROOM_M[1]),
            "Rack width": self._length(0.1, 30, REEL_RACK.width_m),
            "Rack depth": self._length(0.1, 30, REEL_RACK.depth_m),
            "One cell": self._length(0.05, 99, 1.0),
        }
        for title, length in self.lengths.items():
            length.setAccessibleName(title)
        self.fields = {key: self._count(*field[1:]) for key, field in _COUNTS.items()}
        self._lay_out()
        for button in self.kinds.values():
            button.clicked.connect(self._choose_layout)
        self.unit.currentIndexChanged.connect(self._choose_unit)
        self.type_choice.currentIndexChanged.connect(self._choose_type)
        self.name.setText(REEL_RACK.first_name)
        self.name.textEdited.connect(self._follow)
        self._choose_layout()
        self.lengths["Room width"].setFocus()
        self.lengths["Room width"].selectAll()

    def rack_type(self) -> RackType:
        kind = RACK_TYPES[self.type_choice.currentIndex()]
        return replace(
            kind,
            first_name=clean_text(self.name.text()) or kind.first_name,
            width_m=self.lengths["Rack width"].metres,
            depth_m=self.lengths["Rack depth"].metres,
            shelves=int(self.fields["shelves"].value()),
            positions=int(self.fields["positions"].value()),
        )

    def floor(self) -> Floor:
        floor = self._drawn()
        stops = {bay.stop for rack in floor.racks for bay in rack.bays}
        if slot_count(floor.racks) > MAX_SLOTS or len(stops) > MAX_STOPS:
            raise InputError(
                f"Too large: the limits are {MAX_SLOTS:,} slots and {MAX_STOPS:,} stops."
            )
        return floor

    def _chosen_layout(self) -> str:
        return next(title for title, button in self.kinds.items() if button.isChecked())

    def _drawn(self) -> Floor:
        layout, kind = self._chosen_layout(), self.rack_type()
        count = {key: int(field.value()) for key, field in self.fields.items()}
        room = self.lengths["Room width"].metres, self.lengths["Room depth"].metres
        cell_m = round(self.lengths["One cell"].metres, 6)
        if layout == ROWS:
            return rooms.room_with_rows(*room, count["rack_rows"], count["in_a_row"], kind)
        if layout == WALLS:
            return rooms.room_with_lined_walls(*room, kind)
        if layout == EMPTY:
            return rooms.empty_room(*room, kind)
        if layout == AISLES:
            return floor_templates.parallel_aisles(
                count["aisles"],
                count["length"],
                count["cross_aisles"],
                shelves=count["bay_shelves"],
                positions=count["bay_positions"],
                cell_m=cell_m,
            )
        return floor_templates.open_grid(
            count["rows"],
            count["columns"],
            shelves=count["open_shelves"],
            positions=count["open_positions"],
            cell_m=cell_m,
        )

    def _length(self, least: float, most: float, metres: float) -> Length:
        field = Length(least, most, self._follow)
        field.setKeyboardTracking(True)
        field.show_metres(metres)
        return field

    def _count(self, least: int, most: int, first: int) -> Number:
        field = whole_number(least, most, self._follow)
        field.setKeyboardTracking(True)
        field.show_value(first)
        return field

    def _lay_out(self) -> None:
        room_width, room_depth, rack_width, rack_depth, cell = self.lengths.values()
        counts = {key: (_COUNTS[key][0], field) for key, field in self.fields.items()}
        self._lines: dict[str, tuple[str, QWidget]] = {
            "unit": ("Lengths in", self.unit),
            "room": ("Room, width × depth", pair(room_width, room_depth)),
            "rack_rows": counts["rack_rows"],
            "in_a_row": counts["in_a_row"],
            "type": ("Rack type", self.type_choice),
            "rack": ("Rack, width × depth", pair(rack_width, rack_depth)),
            **counts,
            "name": ("First rack's name", self.name),
            "cell": ("One cell", cell),
        }
        self.form.setVerticalSpacing(4)
        for button in self.kinds.values():
            self.form.addRow(button)
        order: list[QWidget] = [*self.kinds.values()]
        for title, field in self._lines.values():
            self.form.addRow(title, field)
            order += field.findChildren(Length) or [field]
        # The preview keeps its place whichever fields are shown.
        widest = max(self.fontMetrics().horizontalAdvance(t) for t, _ in self._lines.values())
        self.form.labelForField(self.unit).setMinimumWidth(widest)
        for one, following in pairwise([*order, self.confirm]):
            self.setTabOrder(one, following)

    def _choose_layout(self) -> None:
        for key, (_, field) in self._lines.items():
            self.form.setRowVisible(field, key in _SHOWN[self._chosen_layout()])
        self._follow()

    def _choose_unit(self) -> None:
        set_length_unit(self.unit.currentData())
        for length in self.lengths.values():
            length.show_metres(length.metres)
        self._follow()

    def _choose_type(self) -> None:
        kind = RACK_TYPES[self.type_choice.currentIndex()]
        self.lengths["Rack width"].show_metres(kind.width_m)
        self.lengths["Rack depth"].show_metres(kind.depth_m)
        self.fields["shelves"].show_value(kind.shelves)
        self.fields["positions"].show_value(kind.positions)
        self.name.setText(kind.first_name)
        self._follow()

    def _follow(self, _: object = None) -> None:
        self._show(self.floor, self._describe)

    def _describe(self, floor: Floor) -> str:
        text = "You draw the racks"
        if floor.racks:
            rack = floor.racks[-1]
            last = rack.code(Slot(rack.id, rack.bays[-1].number, rack.shelves, rack.positions))
            slots = counted(slot_count(floor.racks), "slot")
            text = f"{counted(len(floor.racks), 'rack')} with {slots}, up to {last}"
        if self._slots_needed:
            text += f"; your parts need {counted(self._slots_needed, 'slot')}"
        return f"{text}. Everything can be changed afterwards."
