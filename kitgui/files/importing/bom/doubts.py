"""Signs that a table means something other than what was read from it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import chain, pairwise

from kitgui.files.importing.bom.lines import Entry
from kitgui.files.importing.notes import Note, Noter, Verdict, quoted
from kitgui.files.importing.outlines import indents
from kitgui.files.importing.table import NAMING, FoundTable, Role
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of
from kitgui.files.importing.text.titles import Hint, meaning
from kitgui.files.importing.text.vocabulary import has, pattern, says
from kitgui.model.dates import DateColumn
from kitgui.model.demand import Demand
from kitgui.model.words import some_of

_NAMES = (
    *(Role.BOARD, *NAMING, Role.FOOTPRINT, Role.OCCUPANT, Role.BOARD_RUN, Role.OPTION, Role.ORDER),
    *(Role.LINE, Role.LOCATION, Role.RACK, Role.STORAGE_CLASS),
)
_TITLE_IS_NAME = (Role.VARIANT, Role.PART_COUNT)
_VALUE = re.compile(r"(\d{0,4}[.,]?\d{1,3}) ?([pnuµμkKMRr]?)(\d*) ?(?:[FfHΩ]|[Oo]hms?)?(?= |$)")
_FACTORS = {"p": 1e-12, "n": 1e-9, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "k": 1e3, "K": 1e3, "M": 1e6}
_PADDING = re.compile(r"^0+(?=\d+$)|(?<=\d)\.0$| ")
_MILLI_OR_MEGA = re.compile(r"(?i)\d[\d.,]* ?(m)\d* ?(r|ω|ohms?)?( |$)")

_Signs = Iterator[tuple[int, int, str]]  # a row, its cell or -1, and what speaks against its line


def doubt_table(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
    if table.header < 0:
        noter.doubt("No header was found, so the columns are guessed from their contents.")
    elif not table.chosen:
        _doubt_columns(table, noter)
    _doubt_shared_designators(table, entries, noter)
    signs = [*_long_rows(table), *_indented_rows(table), *_struck_rows(table), *_marked_rows(table)]
    parts = {entry.row: entry.part for entry in entries} if signs else {}
    for row, column, objection in signs:
        if row in parts:
            noter.doubt(f"{parts[row]} is taken, though {objection}.", row, column, parts[row])


def _long_rows(table: FoundTable) -> _Signs:
    sheet = table.source.sheet
    width = len(sheet.rows[table.header])
    if sheet.separator and len(table.roles) > width:
        long = {index: "".join(row[width:]).strip() for index, row in table.rows()}
        for index in () if all(long.values()) else filter(long.get, long):
            yield index, -1, "its row has more cells than the header, so they may be shifted"


def _indented_rows(table: FoundTable) -> _Signs:
    """Above indents that are too few or too uneven to have been read as levels."""
    if table.has(Role.PART) and not table.has(Role.LEVEL):
        depths = indents(table.source.sheet, table.header, table.column(Role.PART))
        for row, below in pairwise(depths):
            if depths[below] > depths[row]:
                advice = "If it is a sub-assembly, add a Level column"
                yield row, -1, f"what follows it is indented. {advice}"


def _struck_rows(table: FoundTable) -> _Signs:
    roles = (*NAMING, Role.QUANTITY, Role.DESIGNATORS, Role.VARIANT)
    columns = {column for role in roles for column in table.columns(role)}
    struck = sorted(
        (place for place in table.source.sheet.struck if place[1] in columns), reverse=True
    )
    for row, column in sorted(dict(struck).items()):
        yield row, column, "text of its line is struck through"


def _marked_rows(table: FoundTable) -> _Signs:
    for column in range(len(table.roles)):
        marks = dict(_marks_against(table, column))
        for index, row in table.rows() if marks else ():
            if row[column] in marks:
                yield index, column, marks[row[column]]


def _marks_against(table: FoundTable, column: int) -> Iterator[tuple[str, str]]:
    """The cells that speak against their lines, however rare, each with what it says."""
    title = table.titles[column]
    if says("end date title", title):
        dates = DateColumn(table.cells(column))
        for cell in {*table.cells(column)}:
            # ERPs write a day long ago for "no end".
            if (end := dates.read(cell)) and date(1990, 1, 1) < end < date.today():
                yield cell, f"its line ended on {end}"
    elif says("optional title", title):
        for cell in {*table.cells(column)}:
            if cells.is_yes(cell.strip()):
                yield cell, f"it is marked as {quoted(title)}"
    elif pattern("usage title").match(title):
        for cell in {*table.cells(column)}:
            if amount_of(cell.rstrip("%")) == 0:
                yield cell, f"its {quoted(title)} is 0, as that of a substitute is"
    elif table.roles[column] in (Role.IGNORED, Role.NOTE) and not has("side title", title):
        status = meaning(title) is Role.STATUS
        for cell in {*table.cells(column)}:
            if says("not picked", cell.strip()) or (status and cells.says_cancelled(cell)):
                yield cell, f"it is marked as {quoted(cell)}"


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
    if (
        board >= 0
        and not table.alternative
        and meaning(titles[board]) not in (Role.BOARD, Hint.PRODUCT)
    ):
        noter.remark(f"The column {quoted(titles[board])} is taken to name the boards.")
    counted = table.has(Role.QUANTITY, Role.VARIANT, Role.DESIGNATORS)
    if part >= 0 and titles[part] and not (meaning(titles[part]) or counted):
        noter.doubt(f"No title is known, so the parts are taken from {quoted(titles[part])} only.")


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


def _doubt_shared_designators(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
    first: dict[tuple[str, int, str], Entry] = {}
    for entry in entries if table.has(Role.DESIGNATORS) else ():
        other = first.setdefault((entry.board, entry.parent, entry.designators), entry)
        if other.part != entry.part and cells.looks_like_designators(entry.designators):
            about = f"{entry.part} has the same designators as {other.part}"
            reason = f"{about}. Both are taken, though one may be a substitute or a variant's."
            noter.doubt(reason, entry.row, -1, about)
