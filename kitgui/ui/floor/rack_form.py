"""The type, name, size and storage class of the selected racks, or of those drawn next."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from kitgui.model.demand import clean_text, name_key
from kitgui.model.floor import Facing, Rack
from kitgui.model.floor_edits.names import next_names
from kitgui.model.floor_edits.racks import rename, slot_count
from kitgui.model.rack_types import RACK_TYPES
from kitgui.model.words import counted, some_of
from kitgui.ui.controls import Choice
from kitgui.ui.floor.editor import Editor
from kitgui.ui.floor.fields import Length, Text, form_on, pair, whole_number
from kitgui.ui.text import heading, plain_label, tooltip

MOST_SHELVES, MOST_POSITIONS = 50, 500

_USUAL_CLASSES = ("7-inch reels", "13-inch reels", "Trays", "Dry cabinet")


class _Classes(QComboBox):
    """The storage classes, which the wheel passes by on its way down the panel."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class RackForm(QWidget):
    """The fields of the selected racks, or of new ones while none is selected."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.title, self.summary = heading(scale=1.1), plain_label(wrap=True)
        self.title.setWordWrap(True)
        self.name = Text(self._rename)
        self.name.setToolTip(
            tooltip("Several racks are named in turn: R01 gives R01, R02 and so on.")
        )
        self.kind = Choice(
            {"": "Other", **{kind.title: kind.title for kind in RACK_TYPES}},
            "A ready size with its shelves and storage class. Each can be changed below.",
        )
        self.kind.activated.connect(self._set_type)
        self.wide = Length(0.1, 30, lambda metres: editor.set_sides(metres, self.deep.metres))
        self.deep = Length(0.1, 30, lambda metres: editor.set_sides(self.wide.metres, metres))
        for field, side in ((self.wide, "Width"), (self.deep, "Depth")):
            field.setAccessibleName(side)
            field.setToolTip(tooltip(f"{side} of one bay: of the whole rack, if that is one unit."))
        self.leave = QCheckBox("Leave as it is")
        self.leave.setToolTip(tooltip("No plan takes a reel out of these racks or puts one in."))
        self.leave.clicked.connect(self._toggle_leave)
        self.shelves = whole_number(1, MOST_SHELVES, lambda n: self._set("shelves", shelves=int(n)))
        self.positions = whole_number(
            1, MOST_POSITIONS, lambda n: self._set("positions", positions=int(n))
        )
        self.positions.setToolTip(
            tooltip("How many reels stand side by side on one shelf of a bay.")
        )
        self.storage_class = _Classes(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self._class_text = Text(self._set_class)
        self._class_text.setPlaceholderText("None")
        self._classes = QStringListModel(self)
        self.storage_class.setModel(self._classes)
        self.storage_class.setLineEdit(self._class_text)
        self.storage_class.setCompleter(None)  # type: ignore[arg-type]
        self.storage_class.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.storage_class.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.storage_class.setToolTip(
            tooltip("A rack takes only parts of its own class. Parts get theirs on the BOMs tab.")
        )
        self.storage_class.textActivated.connect(self._set_class)
        self.through = QCheckBox("Pickers walk through the bays")
        self.through.setToolTip(tooltip("Open locations that need no aisle, as in the paper."))
        self.through.clicked.connect(editor.set_walked_through)
        form = form_on(self)
        form.addRow(self.title)
        form.addRow(self.summary)
        form.addRow("Type", self.kind)
        form.addRow("Name", self.name)
        form.addRow("Width × depth", pair(self.wide, self.deep))
        form.addRow("Shelves", self.shelves)
        form.addRow("Slots on a shelf", self.positions)
        form.addRow("Storage class", self.storage_class)
        form.addRow(self.leave)
        form.addRow(self.through)

    def refresh(self) -> None:
        editor, racks = self._editor, self._editor.racks
        rack = racks[0] if racks else editor.like
        self.name.setEnabled(bool(racks))
        following = next(next_names(editor.floor, editor.first_name))
        self.name.setPlaceholderText("First name" if racks else following)
        sides = editor.sides_of(rack)
        self.wide.show_metres(sides[0])
        self.deep.show_metres(sides[1])
        self.kind.show_value(next((k.title for k in RACK_TYPES if k.describes(rack, sides)), ""))
        self._show_leave(racks)
        self.name.show_value(rack.name if len(racks) == 1 else "")
        self.shelves.show_value(rack.shelves)
        self.positions.show_value(rack.positions)
        if not self._class_text.isModified():
            self._classes.setStringList(["", *self._known_classes().values()])
            self.storage_class.setCurrentIndex(self.storage_class.findText(rack.storage_class))
        self._class_text.show_value(rack.storage_class)
        bay = editor.floor.bay_at[editor.bay][1] if editor.bay else None
        self.through.setChecked(bay.facing is Facing.THROUGH if bay else editor.walked_through)
        if not racks:
            self.title.setText("New racks")
            self.summary.setText("Select a rack to change it.")
            return
        names = some_of(rack.name for rack in racks)
        self.title.setText(f"Rack {names}" if len(racks) == 1 else f"Racks {names}")
        bays = sum(len(rack.bays) for rack in racks)
        blocked = sum(len(rack.blocked) for rack in racks)
        slots = slot_count(racks) - blocked
        summary = f"{counted(bays, 'bay')}, {counted(slots, 'slot')}"
        summary += f" and {blocked:,} blocked." if blocked else "."
        if len({(r.shelves, r.positions, r.storage_class, editor.sides_of(r)) for r in racks}) > 1:
            summary += f" They differ: the figures are those of rack {rack.name}."
        self.summary.setText(summary)

    def _show_leave(self, racks: Sequence[Rack]) -> None:
        left = {rack.leave_as_is for rack in racks}
        self.leave.setEnabled(bool(racks))
        self.leave.setText("Leave as they are" if len(racks) > 1 else "Leave as it is")
        state = Qt.CheckState.Checked if True in left else Qt.CheckState.Unchecked
        self.leave.setCheckState(Qt.CheckState.PartiallyChecked if len(left) > 1 else state)

    def _toggle_leave(self) -> None:
        self._editor.set_left_as_is(not all(rack.leave_as_is for rack in self._editor.racks))

    def _set_type(self, index: int) -> None:
        if index:
            self._editor.set_type(RACK_TYPES[index - 1])

    def _known_classes(self) -> dict[str, str]:
        """By their keys, so that a class keeps the spelling it has."""
        scenario = self._editor.document.scenario
        owners = (*scenario.demand.part_list.values(), *scenario.floor.racks)
        used = sorted({owner.storage_class for owner in owners} - {""})  # type: ignore[attr-defined]
        known = {name_key(name): name for name in used}
        return known | {name_key(n): n for n in _USUAL_CLASSES if name_key(n) not in known}

    def _set(self, what: str, **changes: Any) -> None:
        self._editor.change_racks(f"Change the {what}", lambda rack: replace(rack, **changes))

    def _set_class(self, text: str) -> None:
        name = self._known_classes().get(name_key(text), clean_text(text))
        self._set("storage class", storage_class=name)

    def _rename(self, text: str) -> None:
        racks = self._editor.racks
        if name := clean_text(text):
            self._editor.change("Rename", lambda floor: rename(floor, racks, name))
        else:
            self.refresh()
