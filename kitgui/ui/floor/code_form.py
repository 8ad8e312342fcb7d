"""The pattern of the location codes, with an example that follows it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QPushButton, QWidget

from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.demand import clean_text
from kitgui.model.floor import Bay, Facing, Slot
from kitgui.model.floor_edits.names import next_names
from kitgui.model.floor_edits.racks import change_racks
from kitgui.ui.controls import Number
from kitgui.ui.floor.editor import Editor
from kitgui.ui.floor.fields import Text, form_on, whole_number
from kitgui.ui.text import heading, plain_label, tooltip

_PIECES = ("bay", "shelf", "position")
_ROWS = {
    "shown": ("In the code", "Leave out what the labels do not show."),
    "separator": ("Text before", "Such as - or . or nothing."),
    "start": ("Start at", "The first number. With letters, 1 is A."),
    "padding": ("Digits", "2 gives 01, 02 and so on."),
    "in_letters": ("Letters", "A, B, C in place of 1, 2, 3."),
    "backwards": ("Backwards", "From the last bay, the top shelf or the last position."),
}


class CodeForm(QWidget):
    """The fields of the selected racks' code pattern."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.example = heading()
        self.example.setWordWrap(True)
        self.prefix = Text(
            lambda text: self._change(lambda codes: replace(codes, prefix=clean_text(text)))
        )
        self.prefix.setToolTip(tooltip("It stands before the rack's name."))
        self.fields: dict[tuple[str, str], QCheckBox | Text | Number] = {}
        self.for_all = QPushButton("Use this pattern for all racks")
        self.for_all.clicked.connect(self._use_for_all)
        grid = QGridLayout()
        grid.setSpacing(3)
        for row, (title, hint) in enumerate(_ROWS.values(), 1):
            grid.addWidget(label := plain_label(title), row, 0)
            label.setToolTip(tooltip(hint))
        for column, piece in enumerate(_PIECES, 1):
            grid.addWidget(plain_label(piece.title()), 0, column, Qt.AlignmentFlag.AlignCenter)
            for row, (key, (title, hint)) in enumerate(_ROWS.items(), 1):
                field = self.fields[piece, key] = self._field(piece, key)
                field.setAccessibleName(f"{piece.title()}: {title}")
                field.setToolTip(tooltip(hint))
                if not isinstance(field, QCheckBox):
                    field.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 4 + 26)
                grid.addWidget(field, row, column, Qt.AlignmentFlag.AlignCenter)
        form = form_on(self)
        form.addRow(self.example)
        form.addRow("Prefix", self.prefix)
        form.addRow(grid)
        form.addRow(self.for_all)

    def refresh(self) -> None:
        editor, racks = self._editor, self._editor.racks
        bays = tuple(Bay(number, (1, number), Facing.UP) for number in (1, 10))
        name = next(next_names(editor.floor, editor.first_name))
        new = replace(editor.like, name=name, bays=bays)
        rack = racks[0] if racks else new
        first = rack.code(Slot(rack.id, rack.bays[0].number, 1, 1))
        last = rack.code(Slot(rack.id, rack.bays[-1].number, rack.shelves, rack.positions))
        self.example.setText(f"{first}  to  {last}")
        self.prefix.show_value(rack.codes.prefix)
        for (piece, key), field in self.fields.items():
            numbering: Numbering = getattr(rack.codes, piece)
            if isinstance(field, QCheckBox):
                field.setChecked(getattr(numbering, key))
            else:
                field.show_value(getattr(numbering, key))
            idle = key == "padding" and numbering.in_letters
            field.setEnabled(key == "shown" or (numbering.shown and not idle))
        self.for_all.setEnabled(any(other.codes != rack.codes for other in editor.floor.racks))

    def _field(self, piece: str, key: str) -> QCheckBox | Text | Number:
        entered = partial(self._set, piece, key)
        if key == "separator":
            return Text(entered, longest=8)
        if key == "start":
            return whole_number(0, 9999, lambda number: entered(int(number)))
        if key == "padding":
            return whole_number(1, 9, lambda number: entered(int(number)))
        box = QCheckBox()
        box.clicked.connect(lambda: entered(box.isChecked()))
        return box

    def _set(self, piece: str, key: str, value: Any) -> None:
        def changed(codes: CodePattern) -> CodePattern:
            return replace(codes, **{piece: replace(getattr(codes, piece), **{key: value})})

        self._change(changed)

    def _change(self, change: Callable[[CodePattern], CodePattern]) -> None:
        self._editor.change_racks(
            "Change the location codes", lambda rack: replace(rack, codes=change(rack.codes))
        )

    def _use_for_all(self) -> None:
        codes = next(iter(self._editor.racks), self._editor.like).codes
        self._editor.change(
            "Change the location codes",
            lambda floor: change_racks(floor, floor.racks, lambda r: replace(r, codes=codes)),
        )
