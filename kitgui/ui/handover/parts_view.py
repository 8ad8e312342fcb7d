"""The parts and reels that are in no slot, and the parts that no board uses any more."""

from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLabel, QPushButton, QVBoxLayout, QWidget

from kitgui.model.aspects import EVERYTHING
from kitgui.model.floor import Slot
from kitgui.model.move_lines import place_text
from kitgui.model.moves import moves_of, on_floor
from kitgui.model.paperwork import Kind, unused_parts
from kitgui.model.plan_edits import without_parts
from kitgui.model.project import Scenario
from kitgui.model.stock import StockReel
from kitgui.model.stock_edits import can_be_put_away
from kitgui.model.whereabouts import place_of, why_not_in_racks
from kitgui.model.words import counted, some_of
from kitgui.ui import dialogs
from kitgui.ui.background import Derived
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.handover.controller import MoveListController
from kitgui.ui.handover.oldest_first import OldestFirstSwitch
from kitgui.ui.new_parts import NewPartsPlacer
from kitgui.ui.page import Page
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import heading, plain_label

_OPTIONAL = 1, 2, 4  # the columns that a list of just parts and locations leaves empty


class PartRow(NamedTuple):
    """A part in either table."""

    part: str
    description: str
    location: str
    boards: str = ""
    now: str = ""  # where it is, or why it is nowhere
    reel: StockReel | None = None
    can_get_slot: bool = False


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
                Column("Reel", lambda r: r.reel and r.reel.id),
                Column("Now", lambda r: r.now),
                Column("Goes to", lambda r: r.location),
                text,
                Column("Boards", lambda r: r.boards),
            ],
            "Parts with no slot",
            stretch=5,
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
        self.oldest_first = OldestFirstSwitch(page)
        buttons = self.print_button, self.clear_button
        halves = horizontal(
            (_half("Not in the racks", self.new_words, self.new, self.place_button), 3),
            (_half("Parts on no BOM", self.unused_words, self.unused, *buttons), 2),
            spacing=18,
        )
        vertical(self.oldest_first, (halves, 1), on=self, margins=0)
        self.place_button.clicked.connect(self._place)
        self.print_button.clicked.connect(lambda: self.paperwork_wanted.emit(Kind.UNUSED))
        self.clear_button.clicked.connect(self._clear)
        self.unused.selected.connect(self._word_clearing)

    def refresh(self) -> None:
        scenario = self._document.scenario
        self._rows.follow(scenario, lambda task: _rows(scenario))
        self.oldest_first.refresh()

    def _show(self, rows: tuple[list[PartRow], list[PartRow]]) -> None:
        new, unused = rows
        scenario = self._document.scenario
        self.new.set_rows(new)
        self.unused.set_rows(unused)
        for column in _OPTIONAL:
            self.new.setColumnHidden(column, not any(map(self.new.columns[column].value, new)))
        self.new_words.setText(_new_words(scenario, new))
        self.unused_words.setText(
            f"{counted(len(unused), 'part takes', 'parts take')} up room that no board needs. "
            "Take them off the racks, then free their slots here."
            if unused
            else "No part in the racks is left over."
        )
        self.place_button.setEnabled(any(row.can_get_slot for row in new))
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
            rows = self.new.selected_rows() or self.new.shown_rows
            self._listing.list_new_parts([row.reel for row in rows if row.reel])
        else:
            self._placer.start()


def _half(title: str, words: QLabel, table: TableView, *buttons: QPushButton) -> QVBoxLayout:
    row = horizontal(*buttons, 0)
    return vertical(heading(title, 1.15), words, row, (table, 1))


def _new_words(scenario: Scenario, rows: list[PartRow]) -> str:
    if not (scenario.today or scenario.plan):
        return "No part has a slot yet. Import today's locations, or press Optimise."
    parts = [row.part for row in rows if row.can_get_slot and not row.reel]
    reels = sum(row.can_get_slot for row in rows) - len(parts)
    sentences = []
    if parts:
        sentences.append(f"{counted(len(parts), 'part is', 'parts are')} on a BOM but in no slot.")
    if reels:
        sentences.append(f"{counted(reels, 'reel is', 'reels are')} not on the floor.")
    if parts or reels:
        sentences.append("They can have the best free slots, and nothing else moves.")
    if reels:
        sentences.append("To put away only some reels, select them.")
    if scenario.plan and not scenario.plan.layout.keys().isdisjoint(parts):
        sentences.append("A slot that the plan has for one is kept, if it is free today.")
    if any(row.location for row in rows) and not sentences:
        sentences.append("These parts are on the move list. Tick off their batches under Moves.")
    if any(not (row.can_get_slot or row.location) for row in rows):
        sentences.append("What is on hold or not in stock is never put away.")
    usual = "Every part has a slot. After you import a new or revised BOM, look here."
    return " ".join(sentences) or usual


def _rows(scenario: Scenario) -> tuple[list[PartRow], list[PartRow]]:
    floor, demand, stock = scenario.floor, scenario.demand, scenario.stock
    layout = scenario.held_today or on_floor(floor, scenario.plan.layout if scenario.plan else {})
    steps = [step for batch in scenario.move_list for step in moves_of(batch) if not step.source]
    listed = {(step.part, *step.reel_ids): step.target for step in steps}
    boards: dict[str, list[str]] = {}
    for board in demand.boards if layout else ():
        for part in board.parts:
            boards.setdefault(part, []).append(board.name)

    def row(part: str, slots: tuple[Slot, ...] = ()) -> PartRow:
        location = place_text(floor, [*filter(floor.has_slot, slots)])
        return PartRow(part, demand.part(part).description, location)

    def without_slot(part: str, reel: StockReel | None) -> PartRow:
        waits = reel is None or reel in scenario.to_put_away.get(part, ())
        found = row(part, listed.get((part, reel.id) if reel and reel.id else (part,), ()) * waits)
        if reel:
            now = place_of(floor, reel) + ", on hold" * bool(reel.hold)
            is_wanted = waits or can_be_put_away(reel)
        else:
            now = why_not_in_racks(floor, stock, part)
            is_wanted = not scenario.has_no_reel_to_shelve(part)
        return found._replace(
            boards=some_of(boards.get(part, ()), 1),
            now=now,
            reel=reel,
            can_get_slot=is_wanted and not found.location,
        )

    away = [r for r in stock if r.elsewhere and r.line is None and not r.is_empty]
    named = layout.keys() | {reel.part for reel in away}
    new = [without_slot(part, None) for part in boards if part not in named]
    new += [without_slot(reel.part, reel) for reel in away]
    new.sort(key=lambda found: not (found.can_get_slot or found.location))
    return new, [row(part, slots) for part, slots in unused_parts(scenario, layout).items()]
