"""Finding the tables in a file, and guessing what each is for."""

import re
import statistics
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.columns import guess_roles
from kitgui.files.boms.table import NAMING, OF_LINES, Kind, Role, Source, Table, same_words
from kitgui.files.boms.titles import Hint, meaning
from kitgui.files.tables import Sheet
from kitgui.files.tables.delimited import read_delimited
from kitgui.model.demand import clean_text

_TITLE_BLOCK_ROWS = 200
_ANCHORS = (Role.QUANTITY, Role.DESIGNATORS, Hint.REFERENCE, Role.BUILDS)
_SIDESHOWS = (None, Hint.OTHER, Role.DATE, Role.STATUS, Role.NOTE, Role.UNFITTED, Role.FITTED)
_REVISIONS = re.compile(
    r"(?i)\W*((rev(ision)?s?|change|version|document|bom)[\W_]*(history|log|notes?|record|list)|"
    r"revisions?|changes|history|ec[on]s?|änderung\w*|historie|historique|historial|изменения|"
    r"修订记录|变更记录|変更履歴|改訂履歴)\W*"
)
_STOCK_NAME = re.compile(r"(?i)stock|inventory|location|today|lager|bestand|master|catalog")
_PRODUCTION_NAME = re.compile(r"(?i)work.?orders?|build.?history|(?<![a-z])builds|forecast")
_PURCHASING_NAME = re.compile(
    r"(?i)\W*(digi.?key|mouser|farnell|lcsc|order(ing|s)?|cart|costs?|costing|pric(es?|ing)|quotes?|"
    r"alternat(e|ive)s|substitutes|avl|aml|pick.?(and|&|n).?place|cpl|old|obsolete)"
    r"([\W_]*(order|cart|list|bom|parts|import))?\W*"
)
_WIDEST_HEADER = 2000


def find_tables(path: Path, sheets: Sequence[Sheet]) -> list[Table]:
    """At least one for each sheet that is not blank, so that each can be previewed."""
    tables = [table for sheet in sheets for table in _tables_of(Source(path, _split_up(sheet)))]
    visible = any(t.kind is not Kind.SKIPPED and not t.source.sheet.hidden for t in tables)
    if visible:
        tables = [
            _skipped(t, "the sheet is hidden") if t.source.sheet.hidden else t for t in tables
        ]
    if any(table.kind is not Kind.SKIPPED and not _sheet_fault(table) for table in tables):
        tables = [_skipped(t, fault) if (fault := _sheet_fault(t)) else t for t in tables]
    return _without_asides(tables)


def table_at(source: Source, header: int, end: int) -> Table:
    """The best reading of the rows below this header."""
    rows = source.sheet.rows
    titles = _titles(rows, header)
    body = [
        row for row in rows[header + 1 : end] if any(row) and (header < 0 or row != rows[header])
    ]
    table = Table(source, header, end, guess_roles(titles, body))
    if not body:
        return _skipped(table, "there are no lines below the header")
    if not table.has(*NAMING, Role.BOARD):
        if any(meaning(title) is Hint.DATABASE_ID for title in titles) and table.has(Role.QUANTITY):
            return _skipped(
                table,
                "it holds only database ids, not part numbers. Export it again with part numbers",
            )
        return _skipped(table, "no column with part numbers was found")
    name = f"{source.path.stem} {source.sheet.name}"
    if (
        _PRODUCTION_NAME.search(name)
        and table.has(Role.PART)
        and not table.has(Role.BOARD, *OF_LINES)
    ):
        table = replace(
            table, roles=tuple(Role.BOARD if r is Role.PART else r for r in table.roles)
        )
    kind = _kind(table)
    if kind is Kind.SKIPPED:
        return _skipped(table, "it names boards, but neither their parts nor their builds")
    if kind is not Kind.HISTORY:
        unused = (Role.DATE, Role.ORDER, Role.STATUS)
        table = replace(table, roles=tuple(Role.IGNORED if r in unused else r for r in table.roles))
    return replace(table, kind=kind)


def is_header(row: Sequence[str]) -> bool:
    texts = [text for cell in row[:_WIDEST_HEADER] if (text := cell.strip())]
    known = [
        meaning(text)
        for text in texts
        if not text.endswith(":") or all(t.endswith(":") for t in texts)
    ]
    telling = {found for found in known if found not in _SIDESHOWS}
    recognised = len(known) - known.count(None)
    numbers = sum(text.replace(".", "", 1).isdecimal() for text in texts)
    if len(telling) >= 3:
        return numbers < recognised
    return (
        len(telling) + min(1, recognised - len(telling)) >= 2
        and 2 * recognised > len(texts)
        and not numbers
    )


def _tables_of(source: Source) -> list[Table]:
    rows = source.sheet.rows
    filled = [index for index, row in enumerate(rows) if any(row) and "".join(row).strip()]
    if not filled:
        return []
    headers = _headers(rows, filled) or [_likeliest_header(rows, filled)]
    tables = [
        table_at(source, *span) for span in zip(headers, [*headers[1:], len(rows)], strict=True)
    ]
    if not any(_is_substantial(table) for table in tables):  # a title block may hide a matrix
        other = table_at(source, _likeliest_header(rows, filled), len(rows))
        if other.has(Role.VARIANT) and other.kind is Kind.BOM:
            return [other]
    main = next((table for table in tables if _is_substantial(table)), None)
    if main:  # what looks like a header above the real one is part of the title block
        tables = tables[tables.index(main) :]
    return [
        _skipped(t, fault) if t is not tables[0] and (fault := _caption_fault(t)) else t
        for t in tables
    ]


def _headers(rows: Sequence[list[str]], filled: Sequence[int]) -> list[int]:
    """The first header, and each different one below it."""
    headers: list[int] = []
    anchored = False
    for count, index in enumerate(filled):
        row = rows[index]
        if anchored or count > _TITLE_BLOCK_ROWS:
            if any(map(str.isdecimal, row)) or (headers and same_words(row, rows[headers[-1]])):
                continue
            words = [cell for cell in row if cell[-1:].isalpha() or cell.endswith((".", ")"))]
            known = [meaning(word) for word in words] if len(words) > 1 else []
            if not any(found in _ANCHORS for found in known) and (len(known) < 3 or None in known):
                continue
        if is_header(row) and not (headers and same_words(row, rows[headers[-1]])):
            headers.append(index)
            anchored |= any(meaning(cell.strip()) in _ANCHORS for cell in row)
    return headers


def _likeliest_header(rows: Sequence[list[str]], filled: Sequence[int]) -> int:
    """Where hardly a title is known: the first wide row, unless that already holds data."""
    texts = {
        i: [t for t in map(clean_text, rows[i][:_WIDEST_HEADER]) if t]
        for i in filled[:_TITLE_BLOCK_ROWS]
    }
    usual = statistics.median_high(map(len, texts.values()))
    wide = [index for index, found in texts.items() if len(found) >= usual]
    for index in wide[:20]:
        known = [meaning(text) for text in texts[index] if not text.endswith(":")]
        if (
            any(found not in (*_SIDESHOWS, Role.BUILDS) for found in known[:3])
            and not texts[index][-1].isdecimal()
        ):
            return index
    data = any(text.isdecimal() or cells.looks_like_code(text) for text in texts[wide[0]])
    return -1 if data else wide[0]


def _titles(rows: Sequence[list[str]], header: int) -> list[str]:
    """Manufacturer, in the row above, makes a Part Number the maker's."""
    titles = [cell.strip() for cell in rows[header]] if header >= 0 else []
    for column, above in enumerate(rows[header - 1][: len(titles)] if header > 0 else ()):
        joined = f"{above.strip()} {titles[column]}".strip()
        if titles[column] and meaning(joined) in (
            Hint.MAKER_NUMBER,
            Hint.SUPPLIER_NUMBER,
            Hint.OWN_NUMBER,
        ):
            titles[column] = joined
    return titles


def _kind(table: Table) -> Kind:
    lines = table.has(*OF_LINES)
    if table.has(Role.BOARD) and not table.has(Role.PART) and not lines:
        if table.has(Role.DATE, Role.ORDER):
            return Kind.HISTORY
        named = table.has(Role.VALUE, Role.DESCRIPTION) and table.has(Role.QUANTITY)
        boards = [cell for cell in table.cells(table.column(Role.BOARD)) if cell]
        if not named or len({*boards}) == sum(1 for _ in table.rows()):
            return Kind.BUILDS if table.has(Role.BUILDS, Role.QUANTITY) else Kind.SKIPPED
    if table.has(Role.BOARD, Role.DESIGNATORS, Role.VARIANT, Role.LEVEL):
        return Kind.BOM
    stored = table.has(Role.LOCATION, Role.ROW, Role.SLOTS, Role.STORAGE_CLASS)
    if stored and (not table.has(Role.QUANTITY) or _is_stock(table)):
        return Kind.PARTS
    return Kind.BOM


def _is_stock(table: Table) -> bool:
    """A stock list has quantities too, but they are whole reels."""
    amounts = map(amount_of, table.cells(table.column(Role.QUANTITY))[:500])
    reels = statistics.median([amount for amount in amounts if amount] or [0]) >= 50
    return reels or bool(_STOCK_NAME.search(f"{table.source.path.stem} {table.source.sheet.name}"))


def _is_substantial(table: Table) -> bool:
    if table.kind is Kind.BOM:
        return table.has(Role.QUANTITY, Role.DESIGNATORS, Role.VARIANT) or (
            table.has(Role.BOARD) and table.has(Role.PART) and table.end - table.header > 4
        )
    return table.kind is not Kind.SKIPPED and (
        table.kind is not Kind.HISTORY or table.end - table.header > 4
    )


def _name_fault(name: str) -> str:
    if _REVISIONS.fullmatch(name):
        return "it is a revision history"
    if _PURCHASING_NAME.fullmatch(name):
        return "its name says that it is not a board's BOM"
    if cells.says_unfitted(name) and not re.search(
        r"(?i)(without|excl\w*|with|incl\w*|no)[\W_]+dn", name
    ):
        return "it lists unfitted parts"
    return ""


def _sheet_fault(table: Table) -> str:
    return "" if table.kind in (Kind.HISTORY, Kind.BUILDS) else _name_fault(table.source.sheet.name)


def _caption_fault(table: Table) -> str:
    above = table.source.sheet.rows[max(0, table.header - 3) : table.header]
    captions = [
        texts[0] for row in above if len(texts := [c.strip() for c in row if c.strip()]) == 1
    ]
    return _name_fault(captions[-1]) if captions else ""


def _without_asides(tables: list[Table]) -> list[Table]:
    """Beside a proper BOM, a list with no quantities is not another board."""
    boms = [table for table in tables if table.kind is Kind.BOM]
    counted = any(table.has(Role.QUANTITY, Role.VARIANT) for table in boms)
    proper = any(map(_is_substantial, boms))

    def settled(table: Table) -> Table:
        if table.kind is not Kind.BOM or table.has(Role.QUANTITY, Role.VARIANT):
            return table
        if proper and not _is_substantial(table):
            if is_plain_list(table):
                return replace(table, kind=Kind.PARTS)
            return _skipped(table, "unlike the BOM in this file, it has no quantities")
        if counted and any(re.fullmatch(r"(?i)rot(ation)?|angle", title) for title in table.titles):
            return _skipped(table, "it is a placement list, and the file has a BOM too")
        return table

    return [settled(table) for table in tables]


def is_plain_list(table: Table) -> bool:
    """Numbers with descriptions and no more: a BOM only if there is no other."""
    described = table.has(Role.PART) and table.has(Role.DESCRIPTION)
    return (
        table.kind is Kind.BOM
        and described
        and not _is_substantial(table)
        and not table.has(Role.BOARD)
    )


def _skipped(table: Table, reason: str) -> Table:
    return replace(table, kind=Kind.SKIPPED, reason=reason)


def _split_up(sheet: Sheet) -> Sheet:
    """A CSV that Excel has opened with the wrong separator has all its text in column A."""
    if any(len(row) > 1 for row in sheet.rows):
        return sheet
    again = read_delimited("\n".join(row[0] if row else "" for row in sheet.rows))
    if any(len(row) > 1 and is_header(row) for row in again.rows[:_TITLE_BLOCK_ROWS]):
        return replace(sheet, rows=again.rows, separator=again.separator)
    return sheet
