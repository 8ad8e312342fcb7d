"""From tables to what they add to a scenario.

A BOM goes through `lines` and then `structure`; a list of parts through `part_lists` and `places`;
a schedule through `all_builds`. `accounting` names unused columns, and `doubts` unsure lines.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain
from pathlib import Path

from kitgui.files.importing.bom.clean_form import clean_boards
from kitgui.files.importing.bom.doubts import (
    boards_as_parts,
    doubt_encoding,
    doubt_table,
    lookalikes,
    milli_and_mega,
)
from kitgui.files.importing.bom.lines import Entry, LineReader
from kitgui.files.importing.bom.structure import (
    Repeats,
    current_revision,
    each_listed_board,
    each_variant,
    open_levels,
    open_parents,
    undo_batch,
)
from kitgui.files.importing.collector import collector_paused
from kitgui.files.importing.columns.unused import Taken, account_for_columns
from kitgui.files.importing.evidence import Evidence
from kitgui.files.importing.notes import Note, Noter, Verdict, quoted
from kitgui.files.importing.schedules.builds import BuildsGatherer
from kitgui.files.importing.schedules.orders import Counting, Order, date_span, period_days
from kitgui.files.importing.sources import Loaded
from kitgui.files.importing.stock.reels import ReelGatherer
from kitgui.files.importing.stock.rows import (
    PartRow,
    details_of,
    is_dry,
    is_sensitive,
    listed_parts,
)
from kitgui.files.importing.summary import question_about
from kitgui.files.importing.table import NAMING, PERIOD_COUNTS, FoundTable, Role, TableKind
from kitgui.files.importing.text.location_codes import code_book
from kitgui.model.demand import Board, Line, name_key
from kitgui.model.demand_edits import Details, Update, updated
from kitgui.model.project import Scenario
from kitgui.model.stock import stock_of
from kitgui.model.stock_notes import conflicts, inferences
from kitgui.model.words import counted, some_of


@dataclass(frozen=True)
class Reading:
    """What an import would do, and what it has to say."""

    update: Update
    scenario: Scenario  # with the update in it
    notes: tuple[Note, ...]
    order_dates: tuple[date, date] | None  # of a work-order history
    period_days: float = 0.0  # the length of a schedule by weeks or months


@collector_paused()
def read_tables(
    loaded: Loaded,
    scenario: Scenario,
    counting: Counting | None = None,
    *,
    whole_layout: bool = False,
    stopped: Callable[[], bool] = lambda: False,
    infer: bool = True,
) -> Reading:
    """With `whole_layout`, the locations that are read replace today's layout.

    With `infer`, the notes say what kitgui makes of that layout.
    """
    reader = _ImportReader(scenario, Evidence(loaded.tables, scenario))
    reader.notes += [Note(Verdict.ERROR, message) for message in loaded.failures.values()]
    for table in loaded.tables:
        if not stopped():
            reader.read(table)
    reading = reader.finish(counting or Counting(), whole_layout)
    if infer and reading.update.today:
        notes = [Note(Verdict.DOUBT, text) for text in conflicts(reading.scenario)]
        notes += [Note(Verdict.REMARK, text) for text in inferences(reading.scenario)]
        return replace(reading, notes=(*reading.notes, *notes))
    return reading


def lack_of(table: FoundTable) -> str:
    """The column without which a table cannot be read as its kind."""
    if table.kind in (TableKind.BOM, TableKind.PARTS, TableKind.PICKS) and not table.has(
        *NAMING, Role.PART_COUNT, Role.OCCUPANT
    ):
        return "no column with part numbers was found"
    if table.kind is TableKind.PICKS and not table.has(Role.ORDER):
        return "no column with work orders was found"
    by_board = table.kind in (TableKind.BUILDS, TableKind.HISTORY) or table.has(Role.PART_COUNT)
    if by_board and not table.has(Role.BOARD, Role.BOARD_RUN, *PERIOD_COUNTS):
        return "no column with boards was found"
    if table.kind is TableKind.BUILDS and not table.has(Role.BUILDS, Role.QUANTITY, *PERIOD_COUNTS):
        return "no column with builds was found"
    return ""


class _ImportReader:
    """Gathers what the tables of one import give."""

    def __init__(self, scenario: Scenario, evidence: Evidence) -> None:
        self._evidence = evidence
        self.notes: list[Note] = []
        self._scenario = scenario
        self._boards: dict[str, tuple[FoundTable, Board]] = {}  # by key
        self._repeats: dict[Path, Repeats] = defaultdict(Repeats)
        self._own_builds: dict[str, float] = {}  # by key
        self._builds = BuildsGatherer(self.notes)
        self._descriptions: dict[str, str] = {}
        self._details: dict[str, Details] = {}
        self._reels = ReelGatherer(scenario)

    def read(self, table: FoundTable) -> None:
        noter = Noter(table, self.notes)
        if not table.chosen and (question := question_about(table)):
            self.notes.append(Note(Verdict.QUESTION, f"{question} The first is taken.", table))
        if table.kind is TableKind.SKIPPED or lack_of(table):
            whole = table.end == len(table.source.sheet.rows) and table.source.sheet.name
            what = "the sheet" if whole else "the table"
            noter.left_out(
                f"{what}, as {lack_of(table) or table.reason or 'it is set to Not imported'}."
            )
            return
        doubt_encoding(table, noter)
        taken: Taken = ()
        if table.kind is TableKind.BOM and (boards := clean_boards(table)):
            row = table.header + 1
            for board in boards:
                self._add_board(table, board, row, noter)
                self._own_builds[name_key(board.name)] = board.builds
                row += len(board.lines)
        elif table.kind is TableKind.BOM:
            entries = self._bom(table, noter)
            taken = () if table.has(Role.LEVEL) else ((e.row, e.board, e.part) for e in entries)
        elif table.kind is TableKind.PICKS:
            self._picks(table, noter)
        elif table.kind is TableKind.PARTS:
            known = {*map(name_key, () if table.is_plan_file else self._scenario.stored_parts)}
            rows = list(listed_parts(table, noter, lambda name: name_key(name) in known))
            self._about_parts(table, rows, noter)
            taken = ((row.number, "", row.part) for row in rows)
        else:
            taken = self._builds.read(table, noter)
        account_for_columns(table, self._evidence.about(table), taken, noter)

    def _picks(self, table: FoundTable, noter: Noter) -> None:
        """Each order is a board that was built once."""
        reader = LineReader(table.recast({Role.BOARD: Role.IGNORED, Role.ORDER: Role.BOARD}), noter)
        reader.read()
        self._add(table, reader.entries, noter)
        self._describe(reader)
        column, rows = table.column(Role.DATE), dict(table.rows())
        for name, row in reversed({e.board: e.row for e in reversed(reader.entries)}.items()):
            day = table.dates.read(rows[row][column])
            self._builds.orders.append(Order(name, day, 1.0, table, row, name))
        noter.remark("Each order of this pick history is taken as a board that was built once.")

    def _describe(self, reader: LineReader) -> None:
        for part, description in reader.descriptions.items():
            if description and description != part:
                self._descriptions.setdefault(part, description)

    def _bom(self, table: FoundTable, noter: Noter) -> list[Entry]:
        reader = LineReader(table, noter)
        if table.has(Role.PART_COUNT):
            reader.read_turned()
        else:
            reader.read()
        entries = reader.entries
        if table.has(Role.BOARD) and not table.has(Role.BUILDS):
            entries = each_listed_board(entries)
        if table.has(Role.REVISION):
            entries = current_revision(table, entries, noter)
        if table.has(Role.OPTION):
            entries = each_variant(table, entries)
        if table.has(Role.DESIGNATORS) and table.has(Role.QUANTITY) and not table.has(Role.LEVEL):
            undo_batch(entries, noter)
        if table.has(Role.LEVEL):
            entries = open_levels(entries, noter, boards_named=table.has(Role.BOARD))
        if not table.is_clean_form:
            entries = self._repeats[table.source.path].new_lines(table, entries, noter)
        if not entries and reader.entries:
            return []
        if table.has(Role.BOARD) and not table.has(Role.LEVEL, Role.BUILDS):
            entries = open_parents(entries, noter)
        doubt_table(table, entries, noter)
        self._add(table, entries, noter)
        for board, amount in reversed(reader.builds.builds.items()):
            self._own_builds[name_key(board)] = amount
        self._describe(reader)
        if table.has(Role.SLOTS, Role.STORAGE_CLASS, Role.MOISTURE, Role.LOCATION):
            rows = dict(table.rows())
            self._about_parts(table, [PartRow(e.row, e.part, rows[e.row]) for e in entries], noter)
        return entries

    def _add(self, table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
        by_board: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            by_board[entry.board].append(entry)
        for name, own in by_board.items():
            lines = tuple(Line(entry.part, entry.quantity) for entry in own)
            self._add_board(table, Board(name, lines, 1.0, False), own[0].row, noter)

    def _add_board(self, table: FoundTable, board: Board, row: int, noter: Noter) -> None:
        key = name_key(board.name)
        if earlier := self._boards.get(key):
            first, old = earlier
            if first.source.path == table.source.path:
                table, board = first, replace(old, lines=old.lines + board.lines)
            else:
                reason = f"This BOM of {board.name} replaces the one in {first.source.path.name}."
                noter.doubt(reason, row, -1, board.name)
        self._boards[key] = table, board

    def _about_parts(self, table: FoundTable, rows: Sequence[PartRow], noter: Noter) -> None:
        floor, moisture = self._scenario.floor, table.column(Role.MOISTURE)
        dry = next((r.storage_class for r in floor.racks if is_dry(r.storage_class)), "")
        described = table.has(Role.DESCRIPTION, Role.SLOTS, Role.STORAGE_CLASS, Role.MOISTURE)
        for part_row in rows if described else ():
            found = details_of(table, part_row, dry, noter)
            self._details[part_row.part] = found.over(self._details.get(part_row.part, Details()))
        if sensitive := {row.part: None for row in rows if is_sensitive(row.cells[moisture])}:
            what = f"{counted(len(sensitive), 'part has', 'parts have')} a moisture level above 1"
            if dry:
                noter.remark(f"{what}, and so the class {quoted(dry)}: {some_of(sensitive)}.")
            elif floor.racks or table.kind is TableKind.PARTS:
                noter.doubt(f"{what}, but no rack has a dry class. Set one, and import again.")
        places = {cell for column in table.columns(Role.LOCATION) for cell in table.cells(column)}
        on_floor = (code_book(floor).read(place).places for place in places)
        if table.has_places and (table.kind is TableKind.PARTS or any(on_floor)):
            self._reels.read(table, rows, noter)

    def finish(self, counting: Counting, whole_layout: bool) -> Reading:
        orders = self._builds.orders
        for order in orders:
            if order.table.kind is TableKind.PICKS and order.day and not counting.takes(order.day):
                self._boards.pop(name_key(order.board), None)
        boards = tuple(self._with_own_builds(key, b) for key, (_, b) in self._boards.items())
        names = [board.name for board in (*boards, *self._scenario.demand.boards)]
        builds, jobs = self._builds.finish(names, counting)
        reels = self._reels.reels(self._widths(), self.notes)
        layout = stock_of(reels).layout or {}
        update = Update(
            boards, builds, self._descriptions, self._details, layout or None, whole_layout, jobs
        )
        if not all(reel.is_plain and reel.slots for reel in reels):
            update = replace(update, reels=reels)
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
        spellings = chain.from_iterable(board.parts for board in boards)
        self.notes += milli_and_mega(
            chain(self._scenario.stored_parts if boards else (), spellings)
        )
        self.notes += boards_as_parts(scenario.demand) if boards else ()
        if layout and scenario.today:
            self.notes += self._reels.review(scenario)
        return Reading(update, scenario, tuple(self.notes), date_span(orders), period_days(orders))

    def _with_own_builds(self, key: str, board: Board) -> Board:
        builds = self._own_builds.get(key)
        return board if builds is None else Board(board.name, board.lines, builds)

    def _widths(self) -> dict[str, int]:
        listed = self._scenario.demand.part_list
        widths = {name_key(name): part.slots for name, part in listed.items() if part.slots > 1}
        return widths | {name_key(n): d.slots for n, d in self._details.items() if d.slots}
