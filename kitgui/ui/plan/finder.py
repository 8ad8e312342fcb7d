"""The search box, each board's travel before and after, and where parts are."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QHeaderView, QLineEdit, QSplitter, QVBoxLayout, QWidget

from kitgui.model.demand import Demand, name_key
from kitgui.model.words import counted
from kitgui.planning.assessment import Assessment, Storage
from kitgui.ui.document import Document
from kitgui.ui.stock.picture import Subject
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import plain_label

_MOST_PARTS_LISTED = 300
_ROOMY_DIGITS = 36  # the width at which every column fits
_TIGHT_DIGITS = 30  # below it, only a name and one figure do


class BoardRow(NamedTuple):
    name: str
    before: float | None
    after: float | None

    @property
    def change(self) -> float | None:
        return self.after / self.before - 1 if self.before and self.after is not None else None


class Finder(QWidget):
    """The parts that are listed are those that match, or else those of the selected board."""

    part_chosen = Signal(str)
    found_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._subject: Subject | None = None
        self._picking_order: Sequence[str] = ()
        self._index: tuple[Demand, dict[str, str]] = Demand(), {}
        self._matches: list[str] = []
        self.search = QLineEdit(placeholderText="Find a part or a board", clearButtonEnabled=True)
        self.search.setAccessibleName("Find a part or a board")
        self.boards = TableView(
            [
                Column("Board", lambda row: row.name),
                Column("Before", lambda row: row.before, ",.0f", "Metres for one kit"),
                Column("After", lambda row: row.after, ",.0f", "Metres for one kit, as planned"),
                Column("Change", lambda row: row.change, "+.0%", "Above 0, the walk gets longer"),
            ],
            "Boards",
        )
        self.boards.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # variants differ at the end
        self.parts = TableView(
            [
                Column("Part", lambda part: part),
                Column("Location", lambda p: self._subject.location(p) if self._subject else ""),
                Column("Description", lambda p: document.scenario.demand.part(p).description),
            ],
            "Parts",
            stretch=2,
        )
        self.boards_note, self.parts_note = plain_label(wrap=True), plain_label(wrap=True)
        self._boards_pane = _stacked(self.boards_note, self.boards)
        self._parts_pane = _stacked(self.parts_note, self.parts)
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.setObjectName("plan-lists")
        splitter.setChildrenCollapsible(False)
        splitter.addWidget(self._boards_pane)
        splitter.addWidget(self._parts_pane)
        splitter.setSizes([1000, 1000])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.search)
        column.addWidget(splitter)
        self._parts_pane.hide()
        self.search.textChanged.connect(self._search)
        self.search.returnPressed.connect(self._choose_first)
        self.boards.selected.connect(self._choose_board)
        self.parts.selected.connect(self._choose_part)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)

    def found_parts(self) -> Sequence[str]:
        """The parts to point out on the floor."""
        boards = self._document.scenario.demand.board_by_name
        if chosen := self.parts.selected_rows():
            return chosen
        if self._matches or not (self._document.board or self.search.text().strip()):
            return self._matches
        names = [self._document.board or row.name for row in self.boards.shown_rows]
        return [p for name in set(names) if name in boards for p in boards[name].parts]

    def show_assessment(self, found: Assessment, after: Storage | None) -> None:
        old, new = (
            {route.board: route.metres for route in travel.routes} if travel else {}
            for travel in (found.before, found.travels.get(after) if after else None)
        )
        names = found.scenario.demand.board_by_name
        rows = [BoardRow(name, old.get(name), new.get(name)) for name in names]
        self.boards.set_rows(rows)
        self._fit_columns()
        self.boards.select_key(self._document.board)
        note = f"Metres a kit. Before is {found.reference.in_a_sentence}"
        note += ", and after is the paper's plan." if after is Storage.PAPER else "."
        if old and new:
            worse = sum((row.change or 0) > 0 for row in rows)
            note += f"\n{counted(worse, 'board gets', 'boards get') if worse else 'No board gets'}"
            note += " a longer walk."
        self.boards_note.setText(note if rows else "There are no boards yet.")

    def show_subject(self, subject: Subject) -> None:
        self._subject = subject
        self.parts.resizeColumnToContents(1)
        if self._index[0] is not subject.scenario.demand and self.search.text().strip():
            self._search()
        self.parts.viewport().update()

    def show_board(self, picking_order: Sequence[str]) -> None:
        self._picking_order = picking_order
        self.boards.select_key(self._document.board)
        self._list_parts()

    def clear(self) -> None:
        self.search.clear()
        self.parts.select_key(None)
        self._document.select_board(None)
        self.found_changed.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_columns()

    def _fit_columns(self) -> None:
        """Where room is short, names come before the columns that say least."""
        width_of = self.fontMetrics().horizontalAdvance
        narrow = self.width() < width_of("0" * _ROOMY_DIGITS)
        for column, widest in enumerate(("Before", "1,000", "Change"), 1):
            self.boards.setColumnWidth(column, width_of(widest) + 12)
        planned = any(row.after is not None for row in self.boards.shown_rows)
        self.boards.setColumnHidden(1, narrow and planned)
        self.boards.setColumnHidden(2, narrow and not planned)
        self.boards.setColumnHidden(3, self.width() < width_of("0" * _TIGHT_DIGITS))
        parts = map(self._document.scenario.demand.part, self.parts.shown_rows)
        described = not narrow and any(part.description for part in parts)
        self.parts.setColumnHidden(2, not described)
        self.parts.resizeColumnToContents(1)
        header, modes = self.parts.horizontalHeader(), QHeaderView.ResizeMode
        header.setSectionResizeMode(0, modes.Interactive if described else modes.Stretch)
        if described:
            self.parts.resizeColumnToContents(0)
            self.parts.setColumnWidth(0, min(self.parts.columnWidth(0), self.width() * 2 // 5))

    def _search(self) -> None:
        scenario, words = self._document.scenario, name_key(self.search.text()).split()
        if words and self._index[0] is not scenario.demand:
            parts = map(scenario.demand.part, scenario.stored_parts)
            texts = {part.number: name_key(f"{part.number} {part.description}") for part in parts}
            self._index = scenario.demand, texts
        matches = list(self._index[1]) if words else []
        for word in words:
            matches = [part for part in matches if word in self._index[1][part]]
        # A part whose number was typed in full comes first.
        self._matches = sorted(matches, key=lambda part: name_key(part).split() != words)
        self.boards.search(self.search.text())
        if words and not self.boards.selected_rows():
            self._document.select_board(None)
        self.boards.select_key(self._document.board)
        self.parts.select_key(None)
        self._list_parts()
        self.found_changed.emit()

    def _list_parts(self) -> None:
        rows: Sequence[str] = self._matches[:_MOST_PARTS_LISTED]
        if self._matches:
            note = counted(len(self._matches), "part matches", "parts match")
            note += f"; these are the first {len(rows)}." if len(rows) < len(self._matches) else "."
        elif self._document.board:
            routed = self._subject and self._subject.layout
            rows, note = self._picking_order, f"Its parts{', in picking order' if routed else ''}:"
        elif self.search.text().strip() and not self.boards.shown_rows:
            note = "No part or board matches."
        else:
            note = ""
        self.parts_note.setText(note)
        self._parts_pane.setVisible(bool(note))
        self._boards_pane.setVisible(bool(self.boards.shown_rows) or not note)
        self.parts.set_rows(rows)
        self._fit_columns()

    def _choose_first(self) -> None:
        table = self.parts if self._matches else self.boards
        table.selectRow(0)
        table.setFocus()

    def _choose_board(self) -> None:
        chosen = self.boards.selected_rows()
        self.parts.select_key(None)
        self._document.select_board(chosen[0].name if chosen else None)

    def _choose_part(self) -> None:
        self.found_changed.emit()
        for part in self.parts.selected_rows():
            self.part_chosen.emit(part)


def _stacked(*widgets: QWidget) -> QWidget:
    pane = QWidget()
    column = QVBoxLayout(pane)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(4)
    for widget in widgets:
        column.addWidget(widget)
    return pane
