"""The dialogs for a new floor and for resizing one. Both show the result as it is set."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QButtonGroup,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QRadioButton,
    QWidget,
)

from kitgui.model import floor_templates
from kitgui.model.errors import InputError
from kitgui.model.floor import MAX_SIDE, MAX_SLOTS, MAX_STOPS, Floor
from kitgui.model.floor_edits.racks import slot_count
from kitgui.model.floor_edits.resizing import drawn_box, resize
from kitgui.model.words import counted
from kitgui.ui.canvas import FloorCanvas
from kitgui.ui.canvas.scale import length_text
from kitgui.ui.controls import Number
from kitgui.ui.floor.fields import Length, whole_number
from kitgui.ui.floor.rack_form import MOST_POSITIONS, MOST_SHELVES
from kitgui.ui.text import plain_label


@dataclass(frozen=True)
class _Template:
    make: Callable[..., Floor]
    values: Mapping[str, int]  # at first, by the names of its parameters


_RACKS = {"shelves": 5, "positions": 4}
_TEMPLATES = {
    "Parallel aisles": _Template(
        floor_templates.parallel_aisles, {"aisles": 6, "length": 12, "cross_aisles": 1, **_RACKS}
    ),
    "Shelving along the walls": _Template(
        floor_templates.perimeter, {"columns": 18, "rows": 12, **_RACKS}
    ),
    "The paper's open grid": _Template(
        floor_templates.open_grid, {"columns": 20, "rows": 15, "shelves": 1, "positions": 1}
    ),
    "Empty room": _Template(floor_templates.empty_floor, {"columns": 24, "rows": 16}),
}
_FIELDS = {
    "aisles": ("Aisles", 1, 60),
    "length": ("Bays along an aisle", 1, 200),
    "cross_aisles": ("Cross aisles in between", 0, 20),
    "columns": ("Columns of cells", 3, 200),
    "rows": ("Rows of cells", 3, 200),
    "shelves": ("Shelves in a bay", 1, MOST_SHELVES),
    "positions": ("Positions on a shelf", 1, MOST_POSITIONS),
}


class _PreviewDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.form = QFormLayout()
        self.preview = FloorCanvas("Preview")
        self.preview.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.summary = plain_label(wrap=True)
        self.summary.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.form.setHorizontalSpacing(10)
        buttons = QDialogButtonBox(self)
        self.confirm = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton("Cancel", QDialogButtonBox.ButtonRole.RejectRole).setAutoDefault(False)
        self.confirm.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        grid = QGridLayout(self)
        grid.addLayout(self.form, 0, 0, 2, 1)
        grid.addWidget(self.preview, 0, 1)
        grid.addWidget(self.summary, 1, 1)
        grid.addWidget(buttons, 2, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(0, 1)
        grid.setHorizontalSpacing(14)
        self.resize(780, 420)

    def _number(
        self, title: str, least: int, most: int, changed: Callable[[float], object]
    ) -> Number:
        self.form.addRow(title, field := whole_number(least, most, changed))
        field.setKeyboardTracking(True)
        return field

    def _show(self, make: Callable[[], Floor], more: Callable[[Floor], str]) -> None:
        try:
            floor = make()
        except InputError as error:
            self.summary.setText(str(error))
            self.confirm.setEnabled(False)
            return
        self.confirm.setEnabled(True)
        self.preview.set_floor(floor)
        width, depth = (length_text(cells * floor.cell_m) for cells in (floor.columns, floor.rows))
        self.summary.setText(f"{width} wide and {depth} deep. {more(floor)}")


class NewFloorDialog(_PreviewDialog):
    def __init__(self, parent: QWidget, slots_needed: int) -> None:
        super().__init__(parent, "New floor", "Create")
        self._slots_needed = slots_needed
        self._values = {title: dict(template.values) for title, template in _TEMPLATES.items()}
        self._title = next(iter(_TEMPLATES))
        self.kinds = {title: QRadioButton(title) for title in _TEMPLATES}
        group = QButtonGroup(self)
        for button in self.kinds.values():
            group.addButton(button)
            self.form.addRow(button)
        self.form.addRow(plain_label())
        self.fields = {key: self._number(*field, self._follow) for key, field in _FIELDS.items()}
        self.cell = Length(0.05, 99, self._follow)
        self.cell.setKeyboardTracking(True)
        self.cell.show_metres(1.0)
        self.form.addRow("One cell", self.cell)
        # The preview keeps its place whichever fields are shown.
        for label in map(self.form.labelForField, self.fields.values()):
            label.setMinimumWidth(self.fontMetrics().horizontalAdvance(_FIELDS["cross_aisles"][0]))
        group.buttonToggled.connect(self._choose)
        self.kinds[self._title].setChecked(True)
        self.kinds[self._title].setFocus()

    def floor(self) -> Floor:
        make, values = _TEMPLATES[self._title].make, self._values[self._title]
        floor = make(**values, cell_m=round(self.cell.metres, 6))
        stops = {bay.stop for rack in floor.racks for bay in rack.bays}
        if slot_count(floor.racks) > MAX_SLOTS or len(stops) > MAX_STOPS:
            raise InputError(
                f"Too large: the limits are {MAX_SLOTS:,} slots and {MAX_STOPS:,} stops."
            )
        return floor

    def _choose(self) -> None:
        title = self._title = next((t for t, b in self.kinds.items() if b.isChecked()), self._title)
        for key, field in self.fields.items():
            self.form.setRowVisible(field, key in self._values[title])
            field.show_value(self._values[title].get(key, field.value()))
        self._follow()

    def _follow(self, _: float = 0) -> None:
        values = self._values[self._title]
        values.update({key: int(self.fields[key].value()) for key in values})
        self._show(self.floor, self._describe)

    def _describe(self, floor: Floor) -> str:
        text = (
            f"{counted(slot_count(floor.racks), 'slot')}" if floor.racks else "You draw the racks"
        )
        if self._slots_needed:
            text += f"; your parts need {counted(self._slots_needed, 'slot')}"
        return f"{text}. Everything can be changed afterwards."


class ResizeDialog(_PreviewDialog):
    def __init__(self, parent: QWidget, floor: Floor) -> None:
        super().__init__(parent, "Resize the floor", "Resize")
        self._floor, box = floor, drawn_box(floor)
        self.form.addRow(
            plain_label(
                "Add cells at each side. A number below 0 takes empty ones away.", wrap=True
            )
        )
        spare = {
            "Rows at the top": box.top - 1,
            "Columns at the left": box.left - 1,
            "Rows at the bottom": floor.rows - box.bottom,
            "Columns at the right": floor.columns - box.right,
        }
        self.fields = [
            self._number(t, -cells, MAX_SIDE, self._follow) for t, cells in spare.items()
        ]
        self.fields[0].setFocus()
        self._follow()

    def margins(self) -> list[int]:
        """Top, left, bottom and right."""
        return [int(field.value()) for field in self.fields]

    def _follow(self, _: float = 0) -> None:
        self._show(
            lambda: resize(self._floor, *self.margins()),
            lambda floor: f"{floor.columns} × {floor.rows} cells.",
        )
