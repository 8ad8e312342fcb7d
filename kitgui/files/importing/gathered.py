"""What the tables of one import give, gathered table by table."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from kitgui.files.importing.bom.lines import Entry
from kitgui.files.importing.bom.structure import Repeats
from kitgui.files.importing.notes import Note, Noter
from kitgui.files.importing.schedules.builds import BuildsGatherer
from kitgui.files.importing.schedules.orders import Counting
from kitgui.files.importing.stock.reels import ReelGatherer
from kitgui.files.importing.table import FoundTable
from kitgui.model.demand import Board, Line, name_key
from kitgui.model.demand_edits import Details
from kitgui.model.project import Scenario

SHOWN_ROWS = 6


class Result(NamedTuple):
    """What one table gave."""

    counts: str = "nothing to import"  # such as "2 boards of 31 parts"
    rows: Sequence[Mapping[str, object]] = ()  # the first few, as they were read
    taken: Iterable[tuple[int, str, str]] = ()  # each row, with what it is on and of


class Gathered:
    """The boards, builds, details and reels so far."""

    def __init__(self, scenario: Scenario, counting: Counting) -> None:
        self.scenario, self.notes = scenario, list[Note]()
        self.boards: dict[str, tuple[FoundTable, Board]] = {}  # by key
        self.repeats: dict[Path, Repeats] = defaultdict(Repeats)
        self.builds = BuildsGatherer(counting, self.notes)
        self.descriptions: dict[str, str] = {}
        self.details: dict[str, Details] = {}
        self.reels = ReelGatherer(scenario)

    def add_lines(self, table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
        by_board: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            by_board[entry.board].append(entry)
        for name, own in by_board.items():
            lines = tuple(map(Line._make, map(attrgetter("part", "quantity"), own)))
            self.add_board(table, Board(name, lines, 1.0, False), own[0].row, noter)

    def add_board(self, table: FoundTable, board: Board, row: int, noter: Noter) -> None:
        key = name_key(board.name)
        first, old = self.boards.get(key, (None, board))
        if first and first.source.path == table.source.path:
            table, board = first, replace(old, lines=old.lines + board.lines)
        elif first:
            reason = f"This BOM of {board.name} replaces the one in {first.source.path.name}."
            noter.doubt(reason, row, -1, board.name)
        self.boards[key] = table, board

    def describe(self, descriptions: Mapping[str, str]) -> None:
        for part, description in descriptions.items():
            if description and description != part:
                self.descriptions.setdefault(part, description)
