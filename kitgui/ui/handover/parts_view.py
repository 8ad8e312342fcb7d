"""The parts of new boards, which need a slot, and the parts that no board uses any more."""

from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLabel, QPushButton, QVBoxLayout, QWidget

from kitgui.model.aspects import EVERYTHING
from kitgui.model.move_lines import place_text
from kitgui.model.moves import on_floor
from kitgui.model.paperwork import Kind, unused_parts
from kitgui.model.plan import Layout
from kitgui.model.plan_edits import without_parts
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.ui import dialogs
from kitgui.ui.background import Derived
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.handover.controller import MoveListController
from kitgui.ui.new_parts import NewPartsPlacer
from kitgui.ui.page import Page
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import heading, plain_label


class PartRow(NamedTuple):
    """A part in either table."""

    part: str
    description: str
    location: str
    boards: str = ""


class PartsView(QWidget):
    """New and unused parts, by today's layout, or by the plan where that is not known."""

    paperwork_wanted = Signal(object)  # a Kind

    def __init__(self, page: Page, listing: MoveListController) -> None:
        super().__init__()
        self._page = page
        self._document = page.document
        self._listing, self._placer = listing, NewPartsPlacer(page)
        self._rows = Derived(page.tasks, EVERYTHING, self._show)
        part, text = (
            Column("Part", lambda r: r.part),
            Column("Description", lambda r: r.description),
        )
        self.new = TableView(
            [
                part,
                Column("Goes to", lambda r: r.location),
                Column("Boards", lambda r: r.boards),
                text,
            ],
            "Parts with no slot",
            stretch=3,
        )
        self.unused = TableView(
            [part, text, Column("Location", lambda r: r.location)], "Parts on no BOM", stretch=1
        )
        for table in (self.new, self.unused):
            table.horizontalHeader().setMinimumSectionSize(90)
        self.new_words, self.unused_words = plain_label(wrap=True), plain_label(wrap=True)
        self.place_button = QPushButton("Give them the best free slots")
        self.print_button = QPushButton("Print this list…")
        self.clear_button = QPushButton()
        row = horizontal(
            (_half("New parts", self.new_words, self.new, self.place_button), 1),
            on=self,
            margins=0,
            spacing=18,
        )
        buttons = self.print_button, self.clear_button
        row.addLayout(_half("Parts on no BOM", self.unused_words, self.unused, *buttons), 1)
        self.place_button.clicked.connect(self._place)
        self.print_button.clicked.connect(lambda: self.paperwork_wanted.emit(Kind.UNUSED))
        self.clear_button.clicked.connect(self._clear)
        self.unused.selected.connect(self._word_clearing)

    def refresh(self) -> None:
        scenario = self._document.scenario
        self._rows.follow(scenario, lambda task: _rows(scenario))

    def _show(self, rows: tuple[list[PartRow], list[PartRow]]) -> None:
        new, unused = rows
        scenario = self._document.scenario
        self.new.set_rows(new)
        self.unused.set_rows(unused)
        waiting = sum(not row.location for row in new)
        if not (scenario.today or scenario.plan):
            words = "No part has a slot yet. Import today's locations, or press Optimise."
        elif waiting:
            words = (
                f"{counted(waiting, 'part is', 'parts are')} on a BOM but in no slot. "
                "They can have the best free slots, and nothing else moves."
            )
            planned = scenario.plan.layout if scenario.plan else {}
            if any(row.part in planned for row in new if not row.location):
                words += " A slot that the plan has for one is kept, if it is free today."
        elif new:
            words = "These parts are on the move list. Tick off their batches under Moves."
        else:
            words = "Every part has a slot. After you import a new or revised BOM, look here."
        self.new_words.setText(words)
        self.unused_words.setText(
            f"{counted(len(unused), 'part takes', 'parts take')} up room that no board needs. "
            "Take them off the racks, then free their slots here."
            if unused
            else "No part in the racks is left over."
        )
        self.place_button.setEnabled(bool(waiting))
        self.print_button.setEnabled(bool(unused))
        self._word_clearing()

    def _cleared_parts(self) -> list[str]:
        return [row.part for row in self.unused.selected_rows() or self.unused.shown_rows]

    def _word_clearing(self) -> None:
        count = len(self._cleared_parts())
        self.clear_button.setEnabled(bool(count))
        self.clear_button.setText(
            f"Free the slots of {counted(count, 'part')}" if count else "Free their slots"
        )

    def _clear(self) -> None:
        gone = {*self._cleared_parts()}
        question = (
            f"Have the reels of {some_of(sorted(gone))} been taken off the racks? "
            "Other parts will be sent to their slots."
        )
        if dialogs.ask(self, question, ("Free the slots", "Cancel")) != "Cancel":
            self._document.edit("Free slots", without_parts(self._document.scenario, gone))

    def _place(self) -> None:
        page, scenario = self._page, self._document.scenario
        if scenario.today or scenario.plan is None:
            page.said.emit("Finding free slots…")
            self._listing.list_new_parts()
        else:
            self._placer.start()


def _half(title: str, words: QLabel, table: TableView, *buttons: QPushButton) -> QVBoxLayout:
    row = horizontal(*buttons, 0)
    return vertical(heading(title, 1.15), words, row, (table, 1))


def _rows(scenario: Scenario) -> tuple[list[PartRow], list[PartRow]]:
    floor, demand = scenario.floor, scenario.demand
    layout = scenario.held_today or on_floor(floor, scenario.plan.layout if scenario.plan else {})
    listed = on_floor(floor, {s.part: s.target for batch in scenario.move_list for s in batch})
    boards: dict[str, list[str]] = {}
    for board in demand.boards if layout else ():
        for part in board.parts:
            if part not in layout:
                boards.setdefault(part, []).append(board.name)

    def row(part: str, places: Layout, users: str = "") -> PartRow:
        location = place_text(floor, places.get(part, ()))
        return PartRow(part, demand.part(part).description, location, users)

    new = [row(part, listed, some_of(names, 1)) for part, names in boards.items()]
    return new, [row(part, layout) for part in unused_parts(scenario, layout)]
