"""A BOM: the parts of one board, or of several."""

import re
from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter

from kitgui.files.importing.bom import structure
from kitgui.files.importing.bom.doubts import doubt_table
from kitgui.files.importing.bom.lines import Entry, LineReader
from kitgui.files.importing.bom.numbering import is_ordinary
from kitgui.files.importing.bom.outcomes import best_reading
from kitgui.files.importing.columns.boards import asked_about_boards
from kitgui.files.importing.columns.editions import with_editions
from kitgui.files.importing.columns.quantities import oriented
from kitgui.files.importing.columns.sample import Sample, usual_amount
from kitgui.files.importing.gathered import SHOWN_ROWS, Gathered, Result
from kitgui.files.importing.kinds import parts
from kitgui.files.importing.notes import Noter, column_name
from kitgui.files.importing.roles import NAMING, Role
from kitgui.files.importing.schedules.columns import as_schedule
from kitgui.files.importing.stock.rows import PartRow
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.files.importing.text.periods import is_period
from kitgui.files.importing.text.titles import Hint
from kitgui.model.demand import Board, Line, clean_text, name_key
from kitgui.model.words import counted

NAME = "a BOM"
ROLES: tuple[Role, ...] = (
    *(*NAMING, Role.FOOTPRINT, Role.QUANTITY, Role.DESIGNATORS, Role.BOARD, Role.BUILDS),
    *(Role.VARIANT, Role.FITTED, Role.UNFITTED, Role.NOTE, Role.ALTERNATE, Role.LEVEL),
    *(*parts.STORAGE, Role.PART_COUNT, Role.REVISION, Role.OPTION),
)
NEEDS: dict[str, tuple[Role, ...]] = {"part numbers": (*NAMING, Role.PART_COUNT)}
adopt = parts.adopt

_SURE_REEL = 200  # parts; a board seldom has so many of one


def propose(sample: Sample) -> FoundTable:
    table = sample.read_as(TableKind.BOM)
    if not table.has(*NAMING, Role.PART_COUNT):
        by_period = not table.has(Role.BOARD) and sum(map(is_period, table.titles)) > 1
        lack = "boards" if by_period else "part numbers"
        return table.skipped(f"no column with {lack} was found")
    better = best_reading(sample, table)
    if better.alternative or better.naming != table.naming:
        return better
    table, sample = better, Sample(better, sample.known, Role) if better != table else sample
    if table.has(Role.VARIANT, Role.PART_COUNT):
        return oriented(sample, table)
    table, part = with_editions(sample, asked_about_boards(sample, table)), sample.first(*NAMING)
    if not part or table.alternative or table.has(Role.BOARD, Role.DESIGNATORS, Role.LEVEL):
        return table
    counts = sample.having(Role.QUANTITY) or sample.free(Hint.STOCK)
    reels, known = usual_amount(*counts[:1]) >= _SURE_REEL, part.mostly(sample.known.is_part)
    if (reels or part.variety < 0.8) and not known and sample.is_dated():
        return table.or_else(as_schedule(table, part.index), "Its dated rows may be work orders.")
    if reels:
        stock = table.of_kind(TableKind.PARTS)
        taken, other = (stock, table) if known else (table, stock)
        name = column_name(table, counts[0].index)
        return taken.or_else(other, f"The numbers under {name} look like stock.")
    if known and not counts and any(column.filled for column in sample.unused()):
        return table.or_else(table.of_kind(TableKind.PARTS), "It only lists known parts.")
    return table


def read(table: FoundTable, noter: Noter, gathered: Gathered) -> Result:
    if boards := _clean_boards(table):
        row, title = table.header + 1, table.titles[table.at.builds]
        for board in boards:
            gathered.add_board(table, board, row, noter)
            row += len(board.lines)
        gathered.builds.add_own({board.name: board.builds for board in boards}, title, noter)
        first = [Entry(0, boards[0].name, *line) for line in boards[0].lines[:SHOWN_ROWS]]
        return Result(_counts(len(boards), len({*table.cells(2)})), shown(first))
    reader = LineReader(table, noter)
    entries = structure.boards_of(table, reader.read(), gathered.repeats[table.source.path], noter)
    if entries or not reader.entries:
        doubt_table(table, entries, noter)
    gathered.add_lines(table, entries, noter)
    gathered.builds.add_own(reader.builds.builds, reader.builds.title, noter)
    gathered.describe(reader.descriptions)
    if table.has(*parts.STORAGE):
        rows = dict(table.rows())
        parts.gather(table, [PartRow(e.row, e.part, rows[e.row]) for e in entries], noter, gathered)
    names = len({entry.board for entry in entries})
    counts = _counts(names, len({entry.part.casefold() for entry in entries}))
    if table.has(Role.OPTION):
        counts = f"a board for each of {counted(names, 'variant')}"
    taken = () if table.has(Role.LEVEL) else ((e.row, e.board, e.part) for e in entries)
    return Result(counts, shown(entries), taken)


def _counts(boards: int, parts: int) -> str:
    return f"{counted(boards, 'board')} of {counted(parts, 'part')}"


def shown(entries: Sequence[Entry]) -> list[dict[str, object]]:
    first = entries[:SHOWN_ROWS]
    return [{"board": e.board, "part": e.part, "quantity": e.quantity} for e in first]


def _clean_boards(table: FoundTable) -> list[Board] | None:
    """The short way for the largest tables. None unless there is nothing to say about any row."""
    rows = table.source.sheet.rows[table.header + 1 : table.end]
    clean = table.roles == (Role.BOARD, Role.BUILDS, Role.PART, Role.QUANTITY)
    if not clean or {*map(len, rows)} != {len(table.roles)}:
        return None
    part_of, count_of, is_whole = itemgetter(2), itemgetter(3), re.compile(r"\d{1,8}").fullmatch
    if not all(map(is_ordinary, {*map(part_of, rows)})):
        return None
    counts = {text: float(text) for text in {*map(count_of, rows)} if is_whole(text) and int(text)}
    boards: dict[str, Board] = {}
    for (name, builds), run in groupby(rows, itemgetter(0, 1)):
        own = list(run)
        plain = name == clean_text(name) and name[:1] not in "#" and is_whole(builds)
        if not plain or name_key(name) in boards or not counts.keys() >= {*map(count_of, own)}:
            return None
        quantities = map(counts.__getitem__, map(count_of, own))
        lines = tuple(map(Line._make, zip(map(part_of, own), quantities, strict=True)))
        boards[name_key(name)] = Board(name, lines, float(builds))
    return list(boards.values())
