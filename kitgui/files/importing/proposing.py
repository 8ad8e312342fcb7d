"""What a table is: a BOM, a schedule, a pick history or a list of parts."""

import re
from dataclasses import replace

from kitgui.files.importing.columns.boards import asked_about_boards, is_titled_board
from kitgui.files.importing.columns.editions import with_editions
from kitgui.files.importing.columns.quantities import oriented
from kitgui.files.importing.columns.roles import guess_roles
from kitgui.files.importing.columns.sample import NOTHING_KNOWN, Known, Sample, give, usual_amount
from kitgui.files.importing.notes import column_name
from kitgui.files.importing.outlines import level_columns
from kitgui.files.importing.schedules.columns import as_grid_of_runs, as_picks, as_schedule
from kitgui.files.importing.stock.columns import REEL, as_stock_list, code_columns, names_racks
from kitgui.files.importing.table import (
    NAMING,
    OF_LINES,
    PLAN_TITLES,
    TIMING,
    FoundTable,
    Role,
    TableKind,
)
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.periods import is_period
from kitgui.files.importing.text.titles import PART_TITLES, Hint, meaning

_STOCK = re.compile(r"(?i)stock|inventory|location|today|lager|bestand|master|catalog")
_SURE_REEL = 200  # parts; a board seldom has so many of one


def guess(table: FoundTable, known: Known = NOTHING_KNOWN) -> FoundTable:
    """Where a second reading stays close, the table keeps it as its alternative."""
    sample = Sample(table, known)
    guess_roles(sample)
    if not any(column.texts for column in sample.columns):
        return sample.read_as(TableKind.BOM).skipped("there are no lines below the header")
    if table.is_plan_file:
        for column, title in zip(sample.columns, PLAN_TITLES, strict=False):
            column.role = Role[title.upper()]
        give(Role.REEL, sample.free(Role.REEL)[:1])
        return sample.read_as(TableKind.PARTS)
    if fault := _fault_of_export(sample):
        return sample.read_as(TableKind.BOM).skipped(fault)
    return _as_record_of_builds(sample) or _as_list_of_parts(sample)


def _fault_of_export(sample: Sample) -> str:
    titled = {*map(meaning, sample.table.titles)}
    levels = level_columns(sample.table.titles) if Role.QUANTITY in titled else []
    numbered = levels and any(map(cells.looks_like_code, sample.columns[levels[-1]].labels))
    named = titled & {*PART_TITLES, Role.BOARD, Hint.PRODUCT}
    if numbered and not (named or sample.is_dated()):
        advice = "Export it with one Level column, or as parents and children"
        return f"its part numbers stand in a column for each BOM level. {advice}"
    unnamed = Hint.DATABASE_ID in titled and not sample.having(*NAMING, Role.BOARD)
    if unnamed and sample.having(Role.QUANTITY, Role.LOCATION):
        return "it holds only database ids, not part numbers. Export it again with part numbers"
    return ""


def _as_record_of_builds(sample: Sample) -> FoundTable | None:
    """A schedule or a pick history."""
    table, known = sample.read_as(TableKind.BOM), sample.known
    if table.has(Role.LEVEL, Role.PART_COUNT) or (sample.is_placed() and table.has(*OF_LINES)):
        return None
    if grid := as_grid_of_runs(table, known):
        return grid
    board = sample.first(Role.BOARD)
    has_bom = bool(board and board.share(known.is_board))
    if table.has(*OF_LINES) and not has_bom:
        return None
    picks = None if table.is_clean_form else _as_picks(sample, table, has_bom)
    if picks and not has_bom:
        return picks
    if not board or (not picks and _lists_parts(sample, table, has_bom)):
        return None
    if not has_bom and board.share(known.is_part) > 0.5:
        name = column_name(table, board.index)
        return table.skipped(f"the column {name} holds parts, not boards")
    return as_schedule(table, board.index)


def _as_picks(sample: Sample, table: FoundTable, has_bom: bool) -> FoundTable | None:
    board, part = sample.first(Role.BOARD), sample.first(Role.PART)
    if part is None:  # what the orders name was taken for the boards that they make
        sure = (
            board and meaning(board.title) is Role.BOARD and not board.share(sample.known.is_part)
        )
        return as_picks(table, board.index) if board and not sure else None
    picks = as_picks(table, part.index)
    if picks or has_bom or not board or is_titled_board(board) or not sample.is_dated():
        return picks
    picks = as_picks(table, part.index, board.index)
    cause = f"The column {column_name(table, board.index)} may name orders, or boards."
    return picks and picks.or_else(_as_list_of_parts(sample), cause)


def _lists_parts(sample: Sample, table: FoundTable, has_bom: bool) -> bool:
    """Beside a board there may also stand its name, its own number, or that of an order."""
    board, part = table.at.board, sample.first(*NAMING)
    if part is None:
        return False
    if part.role is not Role.PART:
        timed = table.has(Role.DATE, Role.ORDER) or (has_bom and sample.is_dated())
        lines = table.has(Role.QUANTITY, Role.VALUE) and not timed
        return lines and not table.determines(board, part.index)
    if not has_bom or part.share(sample.known.is_part) >= 0.2:
        return True
    follows = table.name_the_same(board, part.index)
    once = follows or table.is_unique(part.index)
    counted = table.has(Role.BUILDS) and not table.count_columns and follows
    return meaning(part.title) in PART_TITLES and not (counted or (once and sample.is_dated()))


def _as_list_of_parts(sample: Sample) -> FoundTable:
    """A BOM, or parts with their places, stock or details."""
    give(Role.IGNORED, sample.having(*TIMING, Role.STATUS))
    coded = code_columns(sample)
    if not sample.having(Role.LOCATION):
        give(Role.LOCATION, [column for column in coded if column.role is Role.IGNORED][:1])
    bom, named = sample.read_as(TableKind.BOM), sample.having(*NAMING, Role.PART_COUNT)
    if not bom.has(Role.BOARD, Role.DESIGNATORS, Role.LEVEL):
        stored = bom.has(Role.LOCATION, Role.ROW, Role.SLOTS, Role.STORAGE_CLASS)
        stored |= bom.has(Role.MOISTURE) and not bom.count_columns
        stored = bool(named) and (stored or names_racks(sample))
        stock = as_stock_list(bom, sample.known) if stored or sample.known.codes else bom
        placed = stock.kind is TableKind.PARTS
        if bom.has(Role.VARIANT):
            if stock.has(Role.RACK):
                lettered = bom.roles[stock.column(Role.RACK)] is not Role.VARIANT
                taken, other = (stock, bom) if lettered else (bom, stock)
                return taken.or_else(other, "Its columns of numbers join into codes of the floor.")
        elif (placed or stored) and (_is_stock(sample) or not named):
            return stock if placed else replace(bom, kind=TableKind.PARTS)
        elif placed and (coded or stock.has(Role.RACK)):
            return bom.or_else(stock, "It has both small quantities and locations.")
    if named:
        return _as_bom(sample, bom)
    by_period = not bom.has(Role.BOARD) and sum(map(is_period, sample.table.titles)) > 1
    return bom.skipped(f"no column with {'boards' if by_period else 'part numbers'} was found")


def _is_stock(sample: Sample) -> bool:
    """A stock list may have quantities too, but they are whole reels."""
    counts, source = sample.first(Role.QUANTITY), sample.table.source
    if sample.free(Role.REEL, Role.DATE_CODE) and sample.having(Role.LOCATION):
        return True
    if not (counts and counts.meaning) or usual_amount(counts) >= REEL:
        return True
    return bool(_STOCK.search(f"{source.path.stem} {source.sheet.name}"))


def _as_bom(sample: Sample, table: FoundTable) -> FoundTable:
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
        stock = replace(table, kind=TableKind.PARTS)
        taken, other = (stock, table) if known else (table, stock)
        name = column_name(table, counts[0].index)
        return taken.or_else(other, f"The numbers under {name} look like stock.")
    if known and not counts and any(column.filled for column in sample.unused()):
        details = replace(table, kind=TableKind.PARTS)
        return table.or_else(details, "It lists known parts with no quantities.")
    return table
