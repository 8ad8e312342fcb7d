"""Signs that a table means something other than what was read from it."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import chain, pairwise

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import Dates
from kitgui.files.boms.lines import Entry
from kitgui.files.boms.notes import Note, Noter, Verdict, quoted
from kitgui.files.boms.outlines import indents
from kitgui.files.boms.table import NAMING, FoundTable, Role, cell_of
from kitgui.files.boms.titles import Hint, meaning
from kitgui.model.codes import letters
from kitgui.model.demand import Demand
from kitgui.model.words import some_of

_END_DATE = re.compile(
    r"(?i)(valid|eff\w*)\W*(to|until|thru|through|out|end)(\W*date)?|end(ing)?\W*date|gültig bis"
)
_WITHDRAWN = re.compile(r"(?i)deleted?|removed?|cancell?ed|gelöscht|entfällt|删除|削除")
_OPTIONAL = re.compile(r"(?i)(is\W*)?(optional|consumable|phantom|obsolete|bulk( material)?)\W*")
_NAMES = (
    Role.BOARD,
    *NAMING,
    Role.FOOTPRINT,
    Role.OCCUPANT,
    Role.BOARD_RUN,
    Role.OPTION,
    Role.ORDER,
    Role.LINE,
    Role.LOCATION,
    Role.RACK,
    Role.STORAGE_CLASS,
)
_TITLE_IS_NAME = (Role.VARIANT, Role.PART_COUNT)
_VALUE = re.compile(r"(\d{0,4}[.,]?\d{1,3}) ?([pnuµμkKMRr]?)(\d*) ?(?:[FfHΩ]|[Oo]hms?)?(?= |$)")
_FACTORS = {"p": 1e-12, "n": 1e-9, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "k": 1e3, "K": 1e3, "M": 1e6}
_PADDING = re.compile(r"^0+(?=\d+$)|(?<=\d)\.0$| ")
_MILLI_OR_MEGA = re.compile(r"(?i)\d[\d.,]* ?(m)\d* ?(r|ω|ohms?)?( |$)")


def doubt_table(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
    if table.header < 0:
        noter.doubt("No header was found, so the columns are guessed from their contents.")
    elif not table.chosen:
        _doubt_columns(table, noter)
    _doubt_long_rows(table, entries, noter)
    _doubt_indents(table, entries, noter)
    _doubt_struck_lines(table, entries, noter)
    _doubt_shared_designators(table, entries, noter)
    for column, title in enumerate(table.titles):
        if _END_DATE.fullmatch(title):
            _doubt_lapsed_lines(table, column, entries, noter)
        elif marks := _marks_against(table, column):
            for entry, text in _cells(table, column, entries):
                if text in marks:
                    reason = f"{entry.part} is taken, though it is marked as {quoted(marks[text])}."
                    noter.doubt(reason, entry.row, column, entry.part)


def _marks_against(table: FoundTable, column: int) -> dict[str, str]:
    """The cells that speak against their lines, however rare, each with what it says."""
    title = table.titles[column]
    optional, status = _OPTIONAL.fullmatch(title), meaning(title) is Role.STATUS
    if cells.names_side(title) or not (
        optional or table.roles[column] in (Role.IGNORED, Role.NOTE)
    ):
        return {}
    return {
        text: title if optional else text
        for text in map(str.strip, {*table.cells(column)})
        if (cells.is_yes(text) if optional else cells.says_substitute(text))
        or (status and _WITHDRAWN.fullmatch(text))
    }


def lookalikes(parts: Iterable[str], new: Iterable[str]) -> Iterator[Note]:
    """Excel drops leading zeros and scripts add .0, but 0734 and 734 may also be two parts."""
    alike: dict[str, list[str]] = defaultdict(list)
    for part in parts:
        alike[_PADDING.sub("", _in_base_units(part)).casefold()].append(part)
    if groups := [group for group in alike.values() if len(group) > 1]:
        fresh = {*new}
        for group in groups:
            if not fresh.isdisjoint(group):
                names = some_of(map(quoted, group))
                yield Note(Verdict.DOUBT, f"{names} are taken as different parts, but may be one.")


def boards_as_parts(demand: Demand) -> Iterator[Note]:
    """But for a board's own number, which its bare circuit board may share."""
    both = {name for name in demand.board_by_name if name in demand.picks}
    for board in demand.boards if both else ():
        if found := [part for part in board.parts if part in both and part != board.name]:
            reason = f"{board.name} has boards among its parts, which are stored like any reel"
            yield Note(Verdict.DOUBT, f"{reason}: {some_of(found)}.")


def _in_base_units(part: str) -> str:
    """33p and 33 pF are one value, and so are 4k7 and 4.7k."""
    found = _VALUE.match(part)
    if not found or not found[2] or (found[3] and not found[1].isdecimal()) or len(found[3]) > 2:
        return part
    number = f"{found[1]}.{found[3]}" if found[3] else found[1].replace(",", ".")
    return f"{float(number) * _FACTORS.get(found[2], 1):.8e} {part[found.end() :]}"


def milli_and_mega(spellings: Iterable[str]) -> Iterator[Note]:
    """Letter case makes no new part, but resistors of 1m and 1M are far from the same."""
    alike: dict[str, dict[str, str]] = defaultdict(dict)
    for part in dict.fromkeys(spellings):
        if found := _MILLI_OR_MEGA.match(part):
            alike[part.casefold()].setdefault(found[1], part)
    for group in alike.values():
        if len(group) > 1:
            yield Note(
                Verdict.DOUBT,
                f"{some_of(map(quoted, group.values()))} are taken as one part. "
                "If they are milliohms and megohms, give them part numbers.",
            )


def _doubt_columns(table: FoundTable, noter: Noter) -> None:
    titles, board, part = table.titles, table.at.board, table.column(Role.PART)
    if board >= 0 and not table.rival and meaning(titles[board]) not in (Role.BOARD, Hint.PRODUCT):
        noter.remark(f"The column {quoted(titles[board])} is taken to name the boards.")
    if part < 0 or not titles[part]:
        return
    if meaning(titles[part]) is None and not table.count_columns and table.at.designators < 0:
        noter.doubt(f"No title is known, so the parts are taken from {quoted(titles[part])} only.")
    quantity = titles[table.at.quantity] if table.at.quantity >= 0 else None
    if titles.count(titles[part]) > 1 and titles.count(quantity) > 1:
        second = letters(titles.index(titles[part], titles.index(titles[part]) + 1) + 1)
        noter.doubt(
            f"A second table seems to stand beside the first (column {second}), and is not read. "
            "Put it below the first, or on a sheet of its own."
        )


def doubt_encoding(table: FoundTable, noter: Noter) -> None:
    encoding = table.source.sheet.guessed_encoding
    if not encoding:
        return
    titles = [
        t for t, role in zip(table.titles, table.roles, strict=True) if role in _TITLE_IS_NAME
    ]
    columns = [column for role in _NAMES for column in table.columns(role)]
    names = ((index, row[column]) for index, row in table.rows() for column in columns)
    for index, name in chain(((table.header, title) for title in titles), names):
        if not name.isascii():
            noter.doubt(
                f"The file does not name its encoding, and is read as {encoding}. "
                f"If {quoted(name)} looks wrong, save the file as CSV UTF-8.",
                index,
            )
            return


def _doubt_long_rows(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
    sheet = table.source.sheet
    width = len(sheet.rows[table.header])
    if sheet.separator and len(table.roles) > width:
        lines = {entry.row: entry.part for entry in entries}
        long = [row for row in lines if "".join(sheet.rows[row][width:]).strip()]
        for row in long if len(long) < len(lines) else ():
            reason = (
                f"The row of {lines[row]} has more cells than the header, so they may be shifted."
            )
            noter.doubt(reason, row, -1, lines[row])


def _doubt_indents(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
    """Those that are too few or too uneven to have been read as levels."""
    if table.has(Role.LEVEL) or not table.has(Role.PART):
        return
    depths = indents(table.source.sheet, table.header, table.column(Role.PART))
    for entry, below in pairwise(entries) if depths else ():
        if entry.board == below.board and depths.get(below.row, 0) > depths.get(
            entry.row, math.inf
        ):
            reason = f"{entry.part} is taken as a part, though what follows it is indented."
            advice = "If it is a sub-assembly, add a Level column."
            noter.doubt(f"{reason} {advice}", entry.row, -1, entry.part)


def _doubt_struck_lines(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
    struck = table.source.sheet.struck
    roles = (*NAMING, Role.QUANTITY, Role.DESIGNATORS, Role.VARIANT)
    columns = [column for role in roles for column in table.columns(role)]
    for row, part in {entry.row: entry.part for entry in entries}.items() if struck else ():
        if found := [column for column in columns if (row, column) in struck]:
            noter.doubt(
                f"{part} is taken, though text of its line is struck through.", row, found[0], part
            )


def _doubt_shared_designators(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
    first: dict[tuple[str, int, str], Entry] = {}
    for entry in entries if table.has(Role.DESIGNATORS) else ():
        other = first.setdefault((entry.board, entry.parent, entry.designators), entry)
        if other.part != entry.part and cells.looks_like_designators(entry.designators):
            about = f"{entry.part} has the same designators as {other.part}"
            reason = f"{about}. Both are taken, though one may be a substitute or a variant's."
            noter.doubt(reason, entry.row, -1, about)


def _doubt_lapsed_lines(
    table: FoundTable, column: int, entries: Sequence[Entry], noter: Noter
) -> None:
    dates = Dates(table.cells(column))
    for entry, text in _cells(table, column, entries):
        # ERPs write a day long ago for "no end".
        if text and (end := dates.read(text)) and date(1990, 1, 1) < end < date.today():
            noter.doubt(
                f"{entry.part} is taken, though its line ended on {end}.",
                entry.row,
                column,
                entry.part,
            )


def _cells(table: FoundTable, column: int, entries: Sequence[Entry]) -> Iterator[tuple[Entry, str]]:
    rows = table.source.sheet.rows
    return ((entry, cell_of(rows[entry.row], column)) for entry in entries)
