"""From tables to what they add to a scenario."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain
from pathlib import Path

from kitgui.files.boms.builds import (
    Counting,
    Order,
    count_orders,
    date_span,
    read_builds,
    read_orders,
)
from kitgui.files.boms.collector import collector_paused
from kitgui.files.boms.doubts import doubt_table, lookalikes, milli_and_mega
from kitgui.files.boms.lines import Entry, LineReader
from kitgui.files.boms.notes import Note, Noter, Verdict
from kitgui.files.boms.part_lists import PartRow, details_of, listed_parts
from kitgui.files.boms.places import PlaceReader
from kitgui.files.boms.sources import Loaded
from kitgui.files.boms.structure import Repeats, open_levels, open_parents, quantities, undo_batch
from kitgui.files.boms.table import NAMING, Kind, Role, Table
from kitgui.model.demand import Board, Line, name_key
from kitgui.model.demand_edits import Details, Update, updated
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of


@dataclass(frozen=True)
class Reading:
    update: Update
    scenario: Scenario  # with the update in it
    notes: tuple[Note, ...]
    order_dates: tuple[date, date] | None  # of a work-order history


@collector_paused()
def read_tables(
    loaded: Loaded,
    scenario: Scenario,
    counting: Counting | None = None,
    *,
    whole_layout: bool = False,
    stopped: Callable[[], bool] = lambda: False,
) -> Reading:
    """With `whole_layout`, the locations that are read replace today's layout."""
    reader = _Reader(scenario)
    reader.notes += [Note(Verdict.LEFT_OUT, message) for message in loaded.failures.values()]
    for table in loaded.tables:
        if not stopped():
            reader.read(table)
    return reader.finish(counting or Counting(), whole_layout)


def lack_of(table: Table) -> str:
    """The column without which a table cannot be read as its kind."""
    if table.kind in (Kind.BOM, Kind.PARTS) and not table.has(*NAMING):
        return "no column with part numbers was found"
    if table.kind in (Kind.BUILDS, Kind.HISTORY) and not table.has(Role.BOARD):
        return "no column with boards was found"
    if table.kind is Kind.BUILDS and not table.has(Role.BUILDS, Role.QUANTITY):
        return "no column with builds was found"
    return ""


class _Reader:
    def __init__(self, scenario: Scenario) -> None:
        self.notes: list[Note] = []
        self._scenario = scenario
        self._boards: dict[str, tuple[Table, list[Entry]]] = {}  # by key
        self._repeats: dict[Path, Repeats] = defaultdict(Repeats)
        self._sheets: dict[Path, list[tuple[Table, int, dict[str, float]]]] = defaultdict(list)
        self._own_builds: dict[str, float] = {}  # by key
        self._listed_builds: dict[str, tuple[float, Table, int]] = {}
        self._orders: list[Order] = []
        self._order_numbers: set[tuple[str, str]] = set()
        self._descriptions: dict[str, str] = {}
        self._details: dict[str, Details] = {}
        self._places = PlaceReader(scenario.floor)

    def read(self, table: Table) -> None:
        noter = Noter(table, self.notes)
        if table.kind is Kind.SKIPPED or lack_of(table):
            whole = table.end == len(table.source.sheet.rows) and table.source.sheet.name
            what = "the sheet" if whole else "the table"
            noter.left_out(f"{what}, as {lack_of(table) or table.reason or 'it is passed over'}.")
        elif table.kind is Kind.BOM:
            self._bom(table, noter)
        elif table.kind is Kind.PARTS:
            self._about_parts(table, list(listed_parts(table, noter)), noter)
        elif table.kind is Kind.HISTORY:
            self._orders += read_orders(table, noter, self._order_numbers)
        else:
            found = read_builds(table, noter)
            for board, builds in found.builds.items():
                self._listed_builds[board] = builds, table, found.rows[board]

    def _bom(self, table: Table, noter: Noter) -> None:
        reader = LineReader(table, noter)
        reader.read()
        entries = reader.entries
        if table.has(Role.DESIGNATORS) and table.has(Role.QUANTITY) and not table.has(Role.LEVEL):
            undo_batch(entries, noter)
        if table.has(Role.LEVEL):
            entries = open_levels(entries, noter, boards_named=table.has(Role.BOARD))
        if not table.is_clean_form:
            entries = self._repeats[table.source.path].new_lines(entries, noter)
        if table.has(Role.BOARD) and not table.has(Role.LEVEL, Role.BUILDS):
            entries = open_parents(entries, noter)
        if self._repeats_a_sheet(table, entries, noter):
            return
        doubt_table(table, entries, noter)
        self._add(table, entries, noter)
        for board, amount in reversed(reader.builds.builds.items()):
            self._own_builds[name_key(board)] = amount
        for part, description in reader.descriptions.items():
            if description and description != part:
                self._descriptions.setdefault(part, description)
        if table.has(Role.SLOTS, Role.STORAGE_CLASS, Role.LOCATION):
            rows = dict(table.rows())
            self._about_parts(table, [(e.row, e.part, rows[e.row]) for e in entries], noter)

    def _repeats_a_sheet(self, table: Table, entries: Sequence[Entry], noter: Noter) -> bool:
        """The same lines grouped in another way are the same board."""
        if table.has(Role.BOARD, Role.VARIANT) or not entries:
            return False
        totals, earlier = quantities(entries), self._sheets[table.source.path]
        for other, count, other_totals in earlier:
            if totals == other_totals and count != len(entries):
                noter.left_out(f"the sheet lists the same BOM as {other.source.sheet.name}.")
                return True
        earlier.append((table, len(entries), totals))
        return False

    def _add(self, table: Table, entries: Sequence[Entry], noter: Noter) -> None:
        by_board: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            by_board[entry.board].append(entry)
        for board, own in by_board.items():
            key = name_key(board)
            earlier = self._boards.get(key)
            if earlier and earlier[0].source.path == table.source.path:
                earlier[1].extend(own)
                continue
            if earlier:
                noter.doubt(
                    f"This BOM of {board} replaces the one in {earlier[0].source.path.name}.",
                    own[0].row,
                )
            self._boards[key] = table, own

    def _about_parts(self, table: Table, rows: Sequence[PartRow], noter: Noter) -> None:
        for part_row in rows:
            found = details_of(table, part_row, noter)
            self._details[part_row[1]] = found.over(self._details.get(part_row[1], Details()))
        if table.has(Role.LOCATION, Role.ROW) and self._scenario.floor.racks:
            notes: list[Note] = []
            self._places.read(table, rows, Noter(table, notes))
            if table.kind is Kind.PARTS or self._places.layout:
                self.notes += notes
        elif table.has(Role.LOCATION, Role.ROW) and table.kind is Kind.PARTS:
            noter.remark(
                "Its locations are not read, as there is no floor with racks to find them on."
            )

    def finish(self, counting: Counting, whole_layout: bool) -> Reading:
        if self._orders:
            origins = {order.board: order for order in reversed(self._orders)}
            for board, amount in count_orders(self._orders, counting, self.notes).items():
                self._listed_builds.setdefault(
                    board, (amount, origins[board].table, origins[board].row)
                )
        boards = tuple(self._board(key, entries) for key, (_, entries) in self._boards.items())
        layout = self._places.layout
        update = Update(
            boards,
            self._matched_builds(boards),
            self._descriptions,
            self._details,
            layout or None,
            whole_layout,
        )
        scenario = updated(self._scenario, update)
        if flagged := [
            board.name
            for board in scenario.demand.boards
            if not board.builds_known and name_key(board.name) in self._boards
        ]:
            reason = f"No builds are given for {counted(len(flagged), 'board')}, so 1 is assumed"
            self.notes.append(Note(Verdict.DOUBT, f"{reason}: {some_of(flagged, 5)}."))
        new = (
            part
            for b in scenario.demand.boards
            if name_key(b.name) in self._boards
            for part in b.parts
        )
        self.notes += lookalikes(scenario.stored_parts, chain(new, layout))
        spellings = (line.part for board in boards for line in board.lines)
        self.notes += milli_and_mega(
            chain(self._scenario.stored_parts if boards else (), spellings)
        )
        if layout and scenario.today:
            self.notes += self._places.review(scenario.today, scenario.demand)
        return Reading(update, scenario, tuple(self.notes), date_span(self._orders))

    def _board(self, key: str, entries: Sequence[Entry]) -> Board:
        board = Board(
            entries[0].board, tuple(Line(e.part, e.quantity) for e in entries), 1.0, False
        )
        if key in self._own_builds:
            return replace(board, builds=self._own_builds[key], builds_known=True)
        return board

    def _matched_builds(self, boards: Sequence[Board]) -> dict[str, float]:
        """A table of builds may call the board of "Main_BOM.xlsx" just "Main"."""
        names = {name_key(b.name): b.name for b in (*self._scenario.demand.boards, *boards)}
        alike: dict[str, list[str]] = defaultdict(list)
        for name in names.values():
            alike[_bare_name(name)].append(name)
        matched: dict[str, float] = {}
        for board, (amount, table, row) in self._listed_builds.items():
            if name_key(board) in names:
                matched[names[name_key(board)]] = amount
            elif len(found := alike[_bare_name(board)]) == 1:
                matched.setdefault(found[0], amount)
            else:
                Noter(table, self.notes).left_out(f"there is no BOM for the board {board}.", row)
        return matched


def _bare_name(name: str) -> str:
    words = re.findall(
        r"[^\W_]+", re.sub(r"\.(xls.?|csv|ods|txt)$|bill of materials", "", name_key(name))
    )
    return " ".join(word for word in words if word != "bom")
