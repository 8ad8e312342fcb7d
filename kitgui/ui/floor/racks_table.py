"""The racks that a stock list describes, with what can be corrected about each."""

import re
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from kitgui.files.stock_racks.learning import FoundRack
from kitgui.model.codes import Numbering
from kitgui.model.demand import clean_text
from kitgui.model.floor_edits.waiting import WaitingRack
from kitgui.model.lengths import METRES_IN
from kitgui.ui.canvas.scale import length_unit
from kitgui.ui.text import tooltip

RACK, REELS, BAYS, SHELVES, POSITIONS, WIDTH, DEPTH, CLASS, GUESSED = range(9)
_COUNTS = {BAYS: "bays", SHELVES: "shelves", POSITIONS: "positions"}
_LENGTHS = {WIDTH: "width_m", DEPTH: "depth_m"}
_MOST = {BAYS: 200, SHELVES: 9_999, POSITIONS: 9_999}
_SHORTEST_M, _LONGEST_M = 0.1, 30.0
_Flag, _CHECKED = Qt.ItemFlag, Qt.CheckState.Checked


class RacksTable(QTableWidget):
    """What is typed goes to every selected cell of its column. A tick leaves a rack in or out."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__(0, GUESSED + 1)
        self.setAccessibleName("Racks")
        self.found: Sequence[FoundRack] = ()
        self._racks: list[WaitingRack] = []
        unit = length_unit()
        counts = "Rack", "Reels", "Bays", "Shelves", "Slots on\na shelf"
        sizes = f"Bay width\n({unit})", f"Depth\n({unit})"
        self.setHorizontalHeaderLabels([*counts, *sizes, "Class", "Guessed"])
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setStretchLastSection(True)
        self.setTabKeyNavigation(False)
        self.itemChanged.connect(self._take)

    def show_racks(self, found: Sequence[FoundRack]) -> None:
        self.found, self._racks = found, [one.rack for one in found]
        with QSignalBlocker(self):
            self.setRowCount(len(found))
            for row, one in enumerate(found):
                self._fill(row, one)
                self._show_values(row)
        self.horizontalHeader().resizeSections(QHeaderView.ResizeMode.ResizeToContents)
        self.resizeRowsToContents()

    def racks(self) -> list[WaitingRack]:
        """Those that are ticked."""
        ticks = (self._cell(row, RACK).checkState() == _CHECKED for row in range(self.rowCount()))
        return [rack for rack, ticked in zip(self._racks, ticks, strict=True) if ticked]

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.resizeRowsToContents()

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        item = self.item(row, column)
        assert item is not None
        return item

    def _fill(self, row: int, found: FoundRack) -> None:
        shown = {RACK: found.rack.name, REELS: f"{found.reels:,}", GUESSED: " ".join(found.guesses)}
        for column in range(self.columnCount()):
            item = QTableWidgetItem(shown.get(column, ""))
            if column in shown:
                item.setFlags(item.flags() & ~_Flag.ItemIsEditable)
            if REELS <= column <= DEPTH:
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            self.setItem(row, column, item)
        self._cell(row, RACK).setCheckState(
            Qt.CheckState.Unchecked if found.is_doubtful else _CHECKED
        )
        for column, least in zip(_COUNTS, found.least, strict=True):
            self._cell(row, column).setToolTip(tooltip(f"Its codes need at least {least}."))
        for column, numbering in zip(_COUNTS, _numberings(found.rack), strict=True):
            if not numbering.shown:  # a second one would have no code of its own
                item = self._cell(row, column)
                item.setFlags(item.flags() & ~_Flag.ItemIsEditable)
                item.setToolTip(tooltip("Its codes have no piece for this."))

    def _show_values(self, row: int) -> None:
        rack, unit = self._racks[row], METRES_IN[length_unit()]
        for column, field in _COUNTS.items():
            self._cell(row, column).setText(str(getattr(rack, field)))
        for column, field in _LENGTHS.items():
            self._cell(row, column).setText(f"{round(getattr(rack, field) / unit, 2):g}")
        self._cell(row, CLASS).setText(rack.storage_class)

    def _take(self, item: QTableWidgetItem) -> None:
        column, text = item.column(), item.text()
        selected = {at.row() for at in self.selectedIndexes() if at.column() == column}
        with QSignalBlocker(self):
            for row in selected if item.row() in selected else {item.row()}:
                if column == RACK:
                    self._cell(row, RACK).setCheckState(item.checkState())
                elif self._cell(row, column).flags() & _Flag.ItemIsEditable:
                    self._racks[row] = self._edited(row, column, text)
                    self._show_values(row)
        self.changed.emit()

    def _edited(self, row: int, column: int, text: str) -> WaitingRack:
        """A number is brought within its limits, and other text changes nothing."""
        rack = self._racks[row]
        if column == CLASS:
            return replace(rack, storage_class=clean_text(text))
        if not (number := re.match(r"\s*(\d*[.,]?\d+)", text)):
            return rack
        value = float(number[1].replace(",", "."))
        if column in _LENGTHS:
            metres = min(max(value * METRES_IN[length_unit()], _SHORTEST_M), _LONGEST_M)
            return replace(rack, **{_LENGTHS[column]: metres})  # type: ignore[arg-type]
        count = max(round(min(value, _MOST[column])), self.found[row].least[column - BAYS])
        return replace(rack, **{_COUNTS[column]: count})  # type: ignore[arg-type]


def _numberings(rack: WaitingRack) -> tuple[Numbering, Numbering, Numbering]:
    return rack.codes.bay, rack.codes.shelf, rack.codes.position
