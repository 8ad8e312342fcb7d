"""The search box, each board's travel before and after, and where parts are."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QLineEdit, QWidget

from kitgui.model.aspects import Aspect, changed
from kitgui.model.demand import name_key
from kitgui.model.floor import Slot
from kitgui.model.lookup import PartIndex, parts_at, slots_coded
from kitgui.model.words import counted
from kitgui.planning.base.assessment import Assessment, Storage
from kitgui.ui.boxes import boxed, split, vertical
from kitgui.ui.document import Document
from kitgui.ui.plan.found_parts import FoundParts
from kitgui.ui.racks.picture import Subject
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import plain_label

_PROMPT = "Find a part, location or board"
_INDEXED = Aspect.DEMAND | Aspect.TODAY | Aspect.PINS
_MOST_PARTS_LISTED = 300
_ROOMY_DIGITS = 36  # the width at which every column fits
_TIGHT_DIGITS = 30  # below it, only a name and one figure do


class BoardRow(NamedTuple):
    """The metres of one board's kit."""

    name: str
    before: float | None
    after: float | None

    @property
    def change(self) -> float | None:
        return self.after / self.before - 1 if self.before and self.after is not None else None


class Finder(QWidget):
    """The Plan tab's left side. It lists the parts that match, or those of the selected board."""

    part_chosen = Signal(str)
    found_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._picking_order: Sequence[str] = ()
        self._index: PartIndex | None = None
        self._matches: list[str] = []
        self._slots: list[Slot] = []  # those whose codes match
        self._board_rows: Sequence[BoardRow] = ()
        self._board_note = ""
        self._zone: tuple[str, Collection[str]] = "", ()
        self.search = QLineEdit(placeholderText=_PROMPT, clearButtonEnabled=True)
        self.search.setAccessibleName(_PROMPT)
        self.boards = TableView(
            [
                Column("Board", lambda row: row.name),
                Column("Before", lambda row: row.before, ",.0f", "The walk, in metres a kit"),
                Column("After", lambda row: row.after, ",.0f", "The same, as planned"),
                Column("Change", lambda row: row.change, "+.0%", "Above 0, the walk gets longer"),
            ],
            "Boards",
        )
        self.boards.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # variants differ at the end
        self.boards_note = plain_label(wrap=True)
        self._boards_pane = boxed(vertical(self.boards_note, self.boards, margins=0, spacing=4))
        self._parts_pane = FoundParts(document)
        self.parts = self._parts_pane.table
        self.parts_note = self._parts_pane.note
        self.reels_note = self._parts_pane.reels
        splitter = split(
            "plan-lists", {self._boards_pane: 1000, self._parts_pane: 1000}, upright=True
        )
        vertical(self.search, splitter, on=self, margins=0)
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
        rows = self.boards.selected_rows() if self._document.board else self.boards.shown_rows
        names = [self._document.board or "", *(row.name for row in rows)]
        return [p for name in set(names) if name in boards for p in boards[name].parts]

    def show_assessment(self, found: Assessment, after: Storage | None) -> None:
        old, new = (
            travel.by_board(lambda route: route.metres) if travel else {}
            for travel in (found.before, found.travels.get(after) if after else None)
        )
        names = found.scenario.demand.board_by_name
        rows = [BoardRow(name, old.get(name), new.get(name)) for name in names]
        note = f"Metres walked for a kit. “Before” means {found.reference.in_a_sentence}"
        note += ", and “After” the tidy zones." if after is Storage.PAPER else "."
        if old and new:
            worse = sum((row.change or 0) > 0 for row in rows)
            note += f"\n{counted(worse, 'board gets', 'boards get') if worse else 'No board gets'}"
            note += " a longer walk."
        self._board_rows = rows
        self._board_note = note if rows else "There are no boards yet."
        self._list_boards()

    def show_zone(self, title: str, boards: Collection[str]) -> None:
        """List only these boards; with no title, all again."""
        self._zone = title, frozenset(boards)
        self._list_boards()

    def show_subject(self, subject: Subject) -> None:
        self._parts_pane.subject = subject
        if self.search.text().strip() and self._find():
            self._list_parts()
        self._parts_pane.refresh()

    def show_board(self, picking_order: Sequence[str]) -> None:
        self._picking_order = picking_order
        self.boards.select_key(self._document.board)
        self._list_parts()

    def clear(self) -> None:
        self.search.clear()
        self._parts_pane.unselect()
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

    def _list_boards(self) -> None:
        title, names = self._zone
        rows = [row for row in self._board_rows if not title or row.name in names]
        self.boards.set_rows(rows)
        self._fit_columns()
        self.boards.select_key(self._document.board)
        zone_note = f"{title}: {counted(len(rows), 'board')}, with their walk in m a kit."
        self.boards_note.setText(zone_note if title else self._board_note)

    def _find(self) -> bool:
        """Whether other parts match now. One whose number was typed in full comes first."""
        scenario, typed = self._document.scenario, self.search.text()
        before, wanted = self._matches, name_key(typed)
        self._slots, self._matches = slots_coded(scenario.floor, typed), []
        if wanted:
            if self._index is None or changed(self._index.scenario, scenario, _INDEXED):
                self._index = PartIndex(scenario)
            located = parts_at(self._slots, (self._parts_pane.today, self._parts_pane.planned))
            found = dict.fromkeys([*located, *self._index.matches(typed)])
            self._matches = sorted(found, key=lambda part: name_key(part) != wanted)
        return self._matches != before

    def _search(self) -> None:
        self._find()
        self.boards.search(self.search.text())
        if self.search.text().strip() and not self.boards.selected_rows():
            self._document.select_board(None)
        self.boards.select_key(self._document.board)
        self._parts_pane.unselect()
        self._list_parts()
        self.found_changed.emit()

    def _list_parts(self) -> None:
        rows: Sequence[str] = self._matches[:_MOST_PARTS_LISTED]
        if self._matches:
            note = counted(len(self._matches), "part matches", "parts match")
            note += " (today or as planned)" if self._slots else ""
            note += f"; these are the first {len(rows)}." if len(rows) < len(self._matches) else "."
        elif self._document.board:
            routed = self._parts_pane.subject and self._parts_pane.subject.layout
            rows, note = self._picking_order, f"Its parts{', in picking order' if routed else ''}:"
        elif self.search.text().strip() and not self.boards.shown_rows:
            note = "No part is or goes there." if self._slots else "No part or board matches."
        else:
            note = ""
        self._parts_pane.show_parts(rows, note)
        self._boards_pane.setVisible(bool(self.boards.shown_rows) or not note)

    def _choose_first(self) -> None:
        table = self.parts if self._matches else self.boards
        table.selectRow(0)
        table.setFocus()

    def _choose_board(self) -> None:
        chosen = self.boards.selected_rows()
        self._parts_pane.unselect()
        name = chosen[0].name if chosen else None
        if name == self._document.board:  # more or fewer boards beside it
            self.found_changed.emit()
        self._document.select_board(name)

    def _choose_part(self) -> None:
        self.found_changed.emit()
        if len(chosen := self.parts.selected_rows()) == 1:
            self.part_chosen.emit(chosen[0])
