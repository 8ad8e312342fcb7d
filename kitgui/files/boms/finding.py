"""Finding the tables in a file, and guessing what each is for."""

import re
import statistics
from collections.abc import Sequence
from dataclasses import replace
from itertools import filterfalse
from pathlib import Path

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.columns import guess_roles
from kitgui.files.boms.headers import (
    TITLE_BLOCK_ROWS,
    find_headers,
    full_titles,
    is_header,
    likeliest_header,
)
from kitgui.files.boms.outlines import level_columns, with_levels
from kitgui.files.boms.recipes import Recipes, following, header_key
from kitgui.files.boms.schedules import as_picks, as_schedule
from kitgui.files.boms.table import (
    CLEAN_TITLES,
    NAMING,
    OF_LINES,
    PERIOD_COUNTS,
    PLAN_TITLES,
    SLOT_NUMBERS,
    FoundTable,
    Role,
    Source,
    TableKind,
)
from kitgui.files.boms.titles import PART_TITLES, Hint, meaning
from kitgui.files.tables import Sheet
from kitgui.files.tables.delimited import read_delimited

DEFAULT_SHEET = re.compile(
    r"(?i)((sheet|tabelle|feuil(le)?|hoja|foglio|blad|plan(ilha)?|лист|工作表|bom) ?\d*)?"
)
_REVISIONS = re.compile(
    r"(?i)\W*((rev(ision)?s?|change|version|document|bom)[\W_]*(history|log|notes?|record|list)|"
    r"revisions?|changes|history|ec[on]s?|änderung\w*|historie|historique|historial|изменения|"
    r"修订记录|变更记录|変更履歴|改訂履歴)\W*"
)
_PURCHASING = re.compile(
    r"(?i)\W*(digi.?key|mouser|farnell|lcsc|order(ing|s)?|cart|cost(s|ing)?|pric(es?|ing)|quotes?|"
    r"alternat(e|ive)s|substitutes|avl|aml|pick.?(and|&|n).?place|cpl|old|obsolete)"
    r"([\W_]*(order|cart|list|bom|parts|import))?\W*"
)
_STOCK = re.compile(r"(?i)stock|inventory|location|today|lager|bestand|master|catalog")
_ROWS_TO_GUESS = 100
_LONGEST_TITLE_BLOCK = 12  # rows below something in it that looks like a header


def find_tables(path: Path, sheets: Sequence[Sheet], recipes: Recipes) -> list[FoundTable]:
    """At least one for each sheet that is not blank, so that each can be previewed."""
    sources = [Source(path, _outlined(_split_up(sheet), recipes)) for sheet in sheets]
    tables = [table for source in sources for table in _tables_of(source, recipes)]
    if any(table.kind is not TableKind.SKIPPED and not _sheet_fault(table) for table in tables):
        tables = [t.skipped(fault) if (fault := _sheet_fault(t)) else t for t in tables]
    boms = [table for table in tables if table.kind is TableKind.BOM]
    return [_beside(table, boms) for table in tables]


def table_at(source: Source, header: int, end: int) -> FoundTable:
    """The best reading of the rows below this header."""
    rows = source.sheet.rows
    titles = full_titles(rows, header)
    blank = FoundTable(source, header, end, ())
    body = [*filterfalse(blank.is_title_row, filter(any, rows[header + 1 : end]))]
    if tuple(titles[: len(PLAN_TITLES)]) == PLAN_TITLES and body:
        roles = [Role.PART, Role.LOCATION, *SLOT_NUMBERS, *guess_roles(titles, body[:9])[6:]]
        return replace(blank, roles=tuple(roles), kind=TableKind.PARTS)
    table = replace(blank, roles=guess_roles(titles, body))
    if not body:
        return table.skipped("there are no lines below the header")
    known = {*map(meaning, titles)}
    levels = level_columns(titles) if Role.QUANTITY in known else []
    numbered = levels and any(map(cells.looks_like_code, table.glimpse(levels[-1])))
    if numbered and known.isdisjoint((*PART_TITLES, Role.BOARD, Hint.PRODUCT, Role.DATE)):
        advice = "Export it with one Level column, or as parents and children"
        return table.skipped(f"its part numbers stand in a column for each BOM level. {advice}")
    if (
        Hint.DATABASE_ID in known
        and not table.has(*NAMING, Role.BOARD)
        and table.has(Role.QUANTITY, Role.LOCATION)
    ):
        advice = "Export it again with part numbers"
        return table.skipped(f"it holds only database ids, not part numbers. {advice}")
    if not table.has(*NAMING) and (table.has(*OF_LINES) or not table.has(Role.BOARD)):
        return table.skipped("no column with part numbers was found")
    part = table.column(Role.PART) if table.has(Role.PART) else table.at.board
    if part >= 0 and not table.has(*OF_LINES) and not table.is_clean_form:
        titled = part == table.at.board and meaning(table.titles[part]) is Role.BOARD
        if not titled and (picks := as_picks(table, part)):
            return picks
    if _is_schedule(table):
        return as_schedule(table, table.at.board)
    unused = (Role.DATE, Role.ORDER, Role.STATUS, Role.PERIOD_BUILDS)
    return replace(table.recast(dict.fromkeys(unused, Role.IGNORED)), kind=_kind(table))


def is_no_source(table: FoundTable) -> bool:
    """Whatever it holds."""
    sheet = table.source.sheet
    revisions = _REVISIONS.fullmatch(sheet.name) and sheet.name.lower() != "history"
    return table.kind is TableKind.SKIPPED and (sheet.hidden or bool(revisions))


def is_plain_list(table: FoundTable) -> bool:
    """Numbers with descriptions and no more: a BOM only if there is no other."""
    if table.kind is not TableKind.BOM or table.chosen or _is_substantial(table):
        return False
    described = table.has(Role.PART) and table.has(Role.DESCRIPTION) and not table.has(Role.BOARD)
    return described and Hint.PLACEMENT not in map(meaning, table.titles)  # unlike a feeder list


def _tables_of(source: Source, recipes: Recipes) -> list[FoundTable]:
    rows = source.sheet.rows
    titles = tuple(map(str.lower, rows[0])) if rows else ()
    # In this program's own forms, a number on every row shows that there is no second header.
    own = titles == CLEAN_TITLES or titles[: len(PLAN_TITLES)] == PLAN_TITLES
    if (
        own
        and header_key(rows[0]) not in recipes
        and all(len(r) > 3 and r[3].isdecimal() for r in rows[1:])
    ):
        table = table_at(source, 0, min(len(rows), _ROWS_TO_GUESS))
        if len(table.roles) == max(map(len, rows)):
            return [replace(table, end=len(rows))]
    filled = [index for index, row in enumerate(rows) if "".join(row).strip()]
    if not filled:
        return []
    for index in filled[:TITLE_BLOCK_ROWS] if recipes else ():
        if recipe := recipes.get(header_key(rows[index])):
            return [following(table_at(_mended(source, index), index, len(rows)), recipe)]
    headers = find_headers(rows, filled) or [likeliest_header(rows, filled)]
    source = _mended(source, headers[0])
    spans = zip(headers, [*headers[1:], len(rows)], strict=True)
    tables = [table_at(source, header, end) for header, end in spans]
    main = next((table for table in tables if _is_substantial(table)), None)
    if main:
        above = tables[: tables.index(main)]
        tables = [t for t in tables if t not in above or t.end - t.header > _LONGEST_TITLE_BLOCK]
    else:  # a matrix has hardly a known title, and its title block may have more
        other = table_at(source, likeliest_header(rows, filled), len(rows))
        if other.has(Role.VARIANT, Role.PART_COUNT, *PERIOD_COUNTS) and not other.reason:
            return [other]
    first, *later = tables
    return [first, *(t.skipped(fault) if (fault := _caption_fault(t)) else t for t in later)]


def _is_schedule(table: FoundTable) -> bool:
    """It names boards, and nothing that they are made of."""
    if not table.has(Role.BOARD) or table.has(Role.PART, Role.PART_COUNT, *OF_LINES):
        return False
    if table.has(Role.DATE, Role.ORDER) or not (table.has(*NAMING) and table.has(Role.QUANTITY)):
        return True
    names = next(table.column(role) for role in NAMING if table.has(role))
    return table.determines(table.at.board, names)


def _kind(table: FoundTable) -> TableKind:
    if table.has(Role.BOARD, Role.DESIGNATORS, Role.VARIANT, Role.LEVEL):
        return TableKind.BOM
    stored = table.has(Role.LOCATION, Role.ROW, Role.SLOTS, Role.STORAGE_CLASS)
    if stored and (not table.has(Role.QUANTITY) or is_stock(table)):
        return TableKind.PARTS
    return TableKind.BOM


def is_stock(table: FoundTable) -> bool:
    """A stock list has quantities too, but they are whole reels."""
    amounts = map(amount_of, table.cells(table.at.quantity)[:500])
    reels = statistics.median([amount for amount in amounts if amount] or [0]) >= 50
    return reels or bool(_STOCK.search(f"{table.source.path.stem} {table.source.sheet.name}"))


def _is_substantial(table: FoundTable) -> bool:
    """Not likely to be a piece of a title block."""
    long = table.end - table.header > 4
    if table.kind is TableKind.BOM:
        listed = table.has(Role.BOARD) and table.has(Role.PART) and (long or table.is_clean_form)
        return listed or table.has(Role.QUANTITY, Role.DESIGNATORS, Role.VARIANT, Role.PART_COUNT)
    return table.kind is not TableKind.SKIPPED and (long or table.kind is not TableKind.HISTORY)


def _name_fault(name: str) -> str:
    if _REVISIONS.fullmatch(name):
        return "it is a revision history"
    if _PURCHASING.fullmatch(name):
        return "its name says that it is not a board's BOM"
    whole_bom = re.search(r"(?i)(with(out)?|(ex|in)cl\w*|no)[\W_]+dn", name)
    return "it lists unfitted parts" if cells.says_unfitted(name) and not whole_bom else ""


def _sheet_fault(table: FoundTable) -> str:
    sheet = table.source.sheet
    if sheet.hidden:
        return "it is hidden"
    timed = table.kind in (TableKind.HISTORY, TableKind.BUILDS, TableKind.PICKS)
    return (
        ""
        if timed and not re.match("(?i)rev|change|ec[on]", sheet.name)
        else _name_fault(sheet.name)
    )


def _caption_fault(table: FoundTable) -> str:
    above = table.source.sheet.rows[max(0, table.header - 3) : table.header]
    texts = [[*filter(None, map(str.strip, row))] for row in above]
    captions = [found[0] for found in texts if len(found) == 1]
    return _name_fault(captions[-1]) if captions else ""


def _beside(table: FoundTable, boms: Sequence[FoundTable]) -> FoundTable:
    """Beside a proper BOM, a list with no quantities is not another board."""
    if table.kind is not TableKind.BOM or table.chosen or table.count_columns:
        return table
    if Hint.PLACEMENT in map(meaning, table.titles) and any(bom.count_columns for bom in boms):
        return table.skipped("it is a placement list, and the file has a BOM too")
    if not (_is_substantial(table) or is_plain_list(table)) and any(map(_is_substantial, boms)):
        return table.skipped("unlike the BOM in this file, it has no quantities")
    return table


def _mended(source: Source, header: int) -> Source:
    """Some exporters leave the quotation marks off a list of designators."""
    rows = source.sheet.rows
    width = len(rows[header]) if header >= 0 else 0
    if source.sheet.separator != "," or not 0 < width < max(map(len, rows)):
        return source
    listing = (Role.DESIGNATORS, Hint.REFERENCE, Hint.THING)
    mended = list(rows)
    for at in (c for c, title in enumerate(rows[header]) if meaning(title.strip()) in listing):
        for index, row in enumerate(mended[header + 1 :], header + 1):
            end = at + 1 + len(row) - width
            if end > at + 1 and all(map(cells.looks_like_designators, row[at:end])):
                mended[index] = [*row[:at], ",".join(row[at:end]), *row[end:]]
    return Source(source.path, replace(source.sheet, rows=mended))


def _outlined(sheet: Sheet, recipes: Recipes) -> Sheet:
    for index, row in enumerate(sheet.rows[:_LONGEST_TITLE_BLOCK]):
        if Role.QUANTITY in map(meaning, map(str.strip, row)):
            return sheet if header_key(row) in recipes else with_levels(sheet, index)
    return sheet


def _split_up(sheet: Sheet) -> Sheet:
    """A CSV that Excel has opened with the wrong separator has all its text in column A."""
    if any(len(row) > 1 for row in sheet.rows):
        return sheet
    again = read_delimited("\n".join(row[0] if row else "" for row in sheet.rows))
    if any(len(row) > 1 and is_header(row) for row in again.rows[:TITLE_BLOCK_ROWS]):
        return replace(sheet, rows=again.rows, separator=again.separator)
    return sheet
