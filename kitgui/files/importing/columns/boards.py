"""Which column names the boards, wherever it stands and however the rows are sorted.

It is the one that holds known boards; else the one with such a title; else, as boards share parts,
the one that tells apart the rows on which a part is repeated.
"""

import re
from collections.abc import Sequence
from itertools import filterfalse, groupby

from kitgui.files.importing.columns.editions import variants_in
from kitgui.files.importing.columns.part_numbers import RANKS
from kitgui.files.importing.columns.sample import RUN_ROWS, Column, Sample, give, never
from kitgui.files.importing.notes import column_name
from kitgui.files.importing.roles import OF_LINES, Role
from kitgui.files.importing.table import SCHEDULES, FoundTable, cell_of, filled_down
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import is_count, is_measure
from kitgui.files.importing.text.periods import is_period
from kitgui.files.importing.text.titles import PART_TITLES, Hint, meaning
from kitgui.files.importing.text.vocabulary import has, says

_OWN_NUMBERS = (Hint.OWN_NUMBER, Hint.NUMBER, Hint.THING)
_BOARD_TITLES = (Hint.PRODUCT, *_OWN_NUMBERS, Hint.MAKER_NUMBER, None)
_NO_NAMES = (Role.QUANTITY, Role.BUILDS, Role.DATE, Role.ORDER, Role.DESIGNATORS, Role.FOOTPRINT)
_LEAST_SHARED = 0.05  # of the lines have a part that another board has too
_MOST_ROWS = 5000
_MAY_BE_BOARDS = "The column {} may name boards."


def find_board(sample: Sample) -> None:
    titled = known_boards(sample) or [_number_of(c, sample) for c in _titled_boards(sample)]
    give(Role.BOARD, titled or _parents(sample))


def _number_of(name: Column, sample: Sample) -> Column:
    """A number that always stands beside the same board is that board's, and no part's."""
    numbers = sample.free(*RANKS)
    for column in numbers if numbers[1:] and name.meaning is Hint.PRODUCT else ():
        pairs = {*zip(name.filled, column.filled, strict=False)}
        if 1 < len(pairs) == len(name.labels) == len(column.labels) < len(name.filled) / 2:
            column.title = name.title
            return column
    return name


def find_what_is_built(sample: Sample) -> None:
    """In a table of builds or work orders, the "part" that is made is a board."""
    counted = sample.having(Role.BUILDS) and not sample.having(Role.QUANTITY)
    planned = counted or sample.having(Role.ORDER, Role.PERIOD_BUILDS)
    if planned and not sample.having(Role.BOARD, *OF_LINES):
        named = sample.having(Role.PART) or sample.having(Role.VALUE) or sample.free(None)
        give(Role.BOARD, named[:1])


def asked_about_boards(sample: Sample, table: FoundTable) -> FoundTable:
    """A column that only groups the lines may name boards, or something else."""
    board, part, known = sample.first(Role.BOARD), sample.first(Role.PART), sample.known
    if table.has(Role.DESIGNATORS, Role.LEVEL):
        return table
    if board:
        child = meaning(board.title) and part and has("child title", part.title)
        titled = is_titled_board(board) or child
        if titled or board.mostly(known.is_board) or board.mostly(known.is_planned):
            return table
        cause = _MAY_BE_BOARDS.format(column_name(table, board.index))
        return table.or_else(table.recast({Role.BOARD: Role.IGNORED}), cause)
    for column in filter(_groups_lines, sample.having(Role.IGNORED, Role.SPARE_NUMBER)):
        if not table.name_the_same(column.index, table.column(Role.PART)):
            cause = _MAY_BE_BOARDS.format(column_name(table, column.index))
            return table.or_else(table.with_role(column.index, Role.BOARD), cause)
    return table


def is_titled_board(column: Column) -> bool:
    return meaning(column.title) in (Role.BOARD, Hint.PRODUCT)


def known_boards(sample: Sample) -> list[Column]:
    """The column with the most. `sample.table` is the guess that was made without evidence."""
    alone, known = sample.table, sample.known
    if sample.having(Role.LEVEL) or known.is_board is never:
        return []
    parts = sample.columns[alone.naming] if alone.naming >= 0 else None
    dated = not (sample.is_placed() or alone.has(Role.BOARD)) and sample.is_dated()
    # A schedule may well name more products than there are BOMs.
    timed = alone.kind in SCHEDULES or (dated and not (parts and parts.share(known.is_part)))
    shares = {}
    for column in filter(_may_hold_names, sample.columns):
        share = column.share(known.is_board) if timed or column.mostly(known.is_board) else 0.0
        if column is parts:  # what a schedule calls boards may be parts, with their use by month
            share *= not sample.is_placed()
        elif column.mostly(known.is_planned):
            share = max(share, column.share(known.is_planned))
        if share:
            shares[column] = share, column.index == alone.at.board
    return sorted(shares, key=shares.__getitem__, reverse=True)[:1]


def _may_hold_names(column: Column) -> bool:
    small = all(len(text) < 4 and is_count(text) for text in column.labels)
    return is_titled_board(column) or not (small or meaning(column.title) in _NO_NAMES)


def _titled_boards(sample: Sample) -> list[Column]:
    planned = sample.having(Role.BUILDS, Role.ORDER) or sample.table.kind in SCHEDULES
    narrow = sum(bool(column.filled) for column in sample.columns) <= 3
    alone = narrow and not sample.free(Hint.THING, *RANKS) and not sample.having(*OF_LINES)
    alone = alone and not sample.having(Role.LOCATION)
    for column in sample.free(Role.BOARD, Hint.PRODUCT):
        steps = column.share(_names_a_step) * (not re.match("(?i)board|parent", column.title))
        sparse = not any(column.texts[:1]) and column.fill < 0.7
        if not any(column.texts) or (not planned and (steps > 0.5 or sparse)):
            continue
        counts = (len(variants_in(text)) for text in column.filled)
        if says("variant title", column.title) and {*counts} != {1}:
            column.meaning = Hint.OTHER  # such as All, or a list
            continue
        few = 2 * len({*column.filled}) <= len(column.texts)
        grouping = few and (column.fill > 0.9 or column.variety == 1)
        if column.meaning is Role.BOARD or planned or grouping or alone:
            return [column]
    return []


def _parents(sample: Sample) -> list[Column]:
    stocked = sample.having(Role.LOCATION) and not sample.free(Role.QUANTITY)
    parents = [*filter(_may_name_boards, sample.free(*_BOARD_TITLES))]
    if stocked or not parents or sample.having(Role.LEVEL, Role.ROW, Role.ORDER):
        return []
    titled = [c for c in sample.free(*_OWN_NUMBERS, Hint.MAKER_NUMBER) if _may_name_parts(c)]
    untitled = [c for c in sample.free(None) if _may_name_parts(c)]
    untitled.sort(key=lambda column: -column.variety)
    placed = sample.having(Role.DESIGNATORS)
    found = []
    for parent in parents:
        others = untitled if parent.meaning is None or not placed else []
        children = [c for c in titled if c is not parent] or [c for c in others if c is not parent]
        child = next((c for c in children[:3] if _is_parent_of(parent, c, sample)), None)
        # The sections of one board share parts too, but never designators.
        named = placed and not children and len(sample.columns) > 2
        if child or (named and _shared(sample, parent, placed[0]) >= 0.2):
            pairs = _pairs(sample, parent, child or placed[0])
            merit = parent.meaning is not None, len({*pairs}), parent.share(cells.looks_like_code)
            found.append((merit, parent, child))
    if not found:
        return []
    _, parent, child = max(found, key=lambda reading: reading[0])
    if child:
        child.meaning = child.meaning or Hint.NUMBER
    return [parent]


def _groups_lines(column: Column) -> bool:
    if meaning(column.title) not in (None, Hint.PRODUCT, *PART_TITLES):
        return False
    grouping = _may_name_boards(column) and len({*column.filled}) > 1
    start = column.texts[:RUN_ROWS]
    in_blocks = 3 * len({*start}) <= len(start) and len([*groupby(start)]) == len({*start})
    coded = column.share(cells.looks_like_code) > 0.8
    return grouping and (is_titled_board(column) or coded or in_blocks)


def _may_name_boards(column: Column) -> bool:
    if not (column.texts and column.texts[0] in column.filled):
        return False
    if not 1 <= len({*column.filled}) <= max(2, 0.75 * len(column.texts)):
        return False
    if 0.6 < column.fill < 0.9 and column.variety < 0.9:  # not on every row, nor only the first
        return False
    return not column.counts_rows() and not column.share(_is_no_board)


def _names_a_step(text: str) -> bool:
    """Under a title such as Assembly there may stand SMT or DNP."""
    return cells.is_word_mark(text) or says("process", text)


def _is_no_board(text: str) -> bool:
    return _names_a_step(text) or is_measure(text) or is_period(text)


def _may_name_parts(column: Column) -> bool:
    if column.fill < 0.9 or column.counts_rows() or column.share(_is_no_board) > 0.5:
        return False
    return column.share(cells.looks_like_code) >= 0.7 or has("child title", column.title)


def _is_parent_of(parent: Column, child: Column, sample: Sample) -> bool:
    numbered = parent.meaning in _OWN_NUMBERS and parent.share(cells.looks_like_code) > 0.7
    if numbered and child.meaning is Hint.MAKER_NUMBER:  # a part, and its approved makers
        return False
    if has("child title", parent.title) and parent.meaning is not None:
        return False
    if numbered and has("child title", child.title):
        return True
    pairs = _pairs(sample, parent, child)
    if len({board for board, _ in pairs}) > len({part for _, part in pairs}):
        return False
    placed = sample.having(Role.DESIGNATORS)
    if any(_shared(sample, parent, column) < _LEAST_SHARED for column in (child, *placed)):
        return False
    likely = parent.meaning is not None or parent.share(cells.looks_like_code) > 0.7
    once = 0.6 if likely else 0.9  # revisions repeat lines too
    return bool(placed) or len({*pairs}) >= once * len(pairs)


def _shared(sample: Sample, parent: Column, child: Column) -> float:
    pairs = {*_pairs(sample, parent, child)}
    return 1 - len({part for _, part in pairs}) / len(pairs) if pairs else 0.0


def _pairs(sample: Sample, parent: Column, child: Column) -> Sequence[tuple[str, str]]:
    table = sample.table
    body = table.source.sheet.rows[table.header + 1 : min(table.end, table.header + _MOST_ROWS)]
    rows = [*filterfalse(table.is_title_row, body)]
    boards = filled_down(cell_of(row, parent.index) for row in rows)
    parts = (cell_of(row, child.index) for row in rows)
    if child.role is Role.DESIGNATORS:
        parts = (part.replace(",", " ").partition(" ")[0] for part in parts)
    return [(board, part) for board, part in zip(boards, parts, strict=True) if part]
