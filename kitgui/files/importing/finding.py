"""Finding the tables in a file."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from pathlib import Path

from kitgui.files.importing.headers import TOP_ROWS, find_headers, is_header, likeliest_header
from kitgui.files.importing.kinds import guess
from kitgui.files.importing.outlines import with_levels
from kitgui.files.importing.recipes import Recipes, following, header_key
from kitgui.files.importing.roles import PERIOD_COUNTS, Role
from kitgui.files.importing.side_tables import is_substantial
from kitgui.files.importing.table import CLEAN_TITLES, PLAN_TITLES, FoundTable, Source
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of
from kitgui.files.importing.text.titles import Hint, meaning
from kitgui.files.tables import Sheet
from kitgui.files.tables.delimited import read_delimited

_LISTS = (Role.DESIGNATORS, Hint.REFERENCE, Hint.THING)
_LONGEST_TITLE_BLOCK = 12  # rows below something in it that looks like a header


def find_tables(path: Path, sheets: Sequence[Sheet], recipes: Recipes) -> list[FoundTable]:
    """At least one for each sheet that is not blank, so that each can be previewed."""
    sources = [Source(path, _outlined(_split_up(sheet), recipes)) for sheet in sheets]
    return [table for source in sources for table in _tables_of(source, recipes)]


def table_at(source: Source, header: int, end: int) -> FoundTable:
    """The best reading of the rows below this header, without evidence."""
    width = max(map(len, filter(any, source.sheet.rows[max(0, header) : end])), default=0)
    return guess(FoundTable(source, header, end, (Role.IGNORED,) * width))


def _tables_of(source: Source, recipes: Recipes) -> list[FoundTable]:
    rows = source.sheet.rows
    titles = tuple(map(str.lower, rows[0])) if rows else ()
    # In this program's own forms, a number on every row shows that there is no second header.
    own = titles == CLEAN_TITLES or titles[: len(PLAN_TITLES)] == PLAN_TITLES
    own = own and header_key(rows[0]) not in recipes
    if own and all(len(row) > 3 and row[3].isdecimal() for row in rows[1:]):
        return [table_at(source, 0, len(rows))]
    filled = [*compress(range(len(rows)), map(str.strip, map("".join, rows)))]
    if not filled:
        return []
    for index in filled[:TOP_ROWS] if recipes else ():
        if recipe := recipes.get(header_key(rows[index])):
            return [following(table_at(_mended(source, index), index, len(rows)), recipe)]
    headers = find_headers(rows, filled) or [likeliest_header(rows, filled)]
    source = _mended(source, headers[0])
    spans = zip(headers, [*headers[1:], len(rows)], strict=True)
    tables = [table_at(source, header, end) for header, end in spans]
    main = next((table for table in tables if is_substantial(table)), None)
    if main:
        above = tables[: tables.index(main)]
        tables = [t for t in tables if t not in above or t.end - t.header > _LONGEST_TITLE_BLOCK]
    else:  # a matrix has hardly a known title, and its title block may have more
        other = table_at(source, likeliest_header(rows, filled), len(rows))
        if other.has(Role.VARIANT, Role.PART_COUNT, *PERIOD_COUNTS) and not other.reason:
            return [other]
    return tables


def _mended(source: Source, header: int) -> Source:
    """Some exporters leave the quotation marks off a text with commas."""
    rows, separator = source.sheet.rows, source.sheet.separator
    known = [meaning(title.strip()) for title in rows[header]] if header >= 0 else []
    if separator != "," or not 0 < len(known) < max(map(len, rows)):
        return source
    mended, count = list(rows), [*known, Role.QUANTITY].index(Role.QUANTITY)
    ended = all(row[len(known) :] and not row[-1] for row in rows[header + 1 :] if row)  # by commas
    for index, row in enumerate(rows[header + 1 :], header + 1):
        more = len(row) - len(known) - ended
        for at in range(len(known)) if more > 0 else ():
            pieces = row[at : at + more + 1]
            shifted = at < count < len(known) and row[count + more].isdecimal()
            if (known[at] in _LISTS and all(map(cells.looks_like_designators, pieces))) or (
                known[at] is Role.DESCRIPTION and shifted and amount_of(row[count]) is None
            ):
                mended[index] = [*row[:at], ", ".join(pieces), *row[at + more + 1 :]]
                break
    return Source(source.path, replace(source.sheet, rows=mended))


def _outlined(sheet: Sheet, recipes: Recipes) -> Sheet:
    for index, row in enumerate(sheet.rows[:_LONGEST_TITLE_BLOCK]):
        words = (cell.strip() for cell in row if not re.search(r"\d\d", cell))
        if Role.QUANTITY in map(meaning, words):
            return sheet if header_key(row) in recipes else with_levels(sheet, index)
    return sheet


def _split_up(sheet: Sheet) -> Sheet:
    """A CSV that Excel has opened with the wrong separator has all its text in column A."""
    if any(len(row) > 1 for row in sheet.rows):
        return sheet
    lines = ["".join(row) for row in sheet.rows]
    if lines[1:] and 0 < lines[1].count("\t") == lines[0].count(" "):  # quoted as a whole
        lines = [lines[0].replace(" ", "\t"), *(line.replace('"', "") for line in lines[1:])]
    again = read_delimited("\n".join(lines))
    if any(len(row) > 1 and is_header(row) for row in again.rows[:TOP_ROWS]):
        return replace(sheet, rows=again.rows, separator=again.separator)
    return sheet
