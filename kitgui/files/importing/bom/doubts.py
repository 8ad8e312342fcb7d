"""Signs that a table means something other than what was read from it."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import chain, pairwise

from kitgui.files.importing.bom.lines import Entry
from kitgui.files.importing.evidence import board_key
from kitgui.files.importing.notes import Noter, quoted
from kitgui.files.importing.outlines import indents
from kitgui.files.importing.roles import NAMING, Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of
from kitgui.files.importing.text.titles import meaning
from kitgui.files.importing.text.vocabulary import has, says, starts
from kitgui.model.dates import DateColumn

_NAMES = (
    *(Role.BOARD, *NAMING, Role.FOOTPRINT, Role.OCCUPANT, Role.BOARD_RUN, Role.OPTION, Role.ORDER),
    *(Role.LINE, Role.LOCATION, Role.RACK, Role.STORAGE_CLASS),
)

_COUNTING = (Role.QUANTITY, Role.VARIANT, Role.DESIGNATORS)
_Signs = Iterator[tuple[int, int, str]]  # a row, its cell or -1, and what speaks against its line


def doubt_table(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
    title = table.titles[table.column(Role.PART)] if table.has(Role.PART) else ""
    if table.header < 0:
        noter.doubt("No header was found, so the columns are guessed from their contents.")
    elif title and not (meaning(title) or table.chosen or table.has(*_COUNTING)):
        noter.doubt(f"No title is known, so the parts are taken from {quoted(title)} only.")
    if len(entries) == 1 and board_key(entries[0].part) == board_key(entries[0].board):
        noter.doubt(f"The only part of {entries[0].board} is itself.", entries[0].row)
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
    columns = table.columns(*NAMING, *_COUNTING)
    struck = sorted((at for at in table.source.sheet.struck if at[1] in columns), reverse=True)
    for row, column in sorted(dict(struck).items()):
        yield row, column, "text of its line is struck through"


def _marked_rows(table: FoundTable) -> _Signs:
    for column in range(len(table.roles)):
        marks = _marks_against(table, column)
        for index, row in table.rows() if marks else ():
            if row[column] in marks:
                yield index, column, marks[row[column]]


def _marks_against(table: FoundTable, column: int) -> dict[str, str]:
    """The cells that speak against their lines, however rare, each with what it says."""
    title, texts = table.titles[column], {*table.cells(column)}
    if says("end date title", title):  # ERPs write a day long ago for "no end"
        ends = zip(texts, map(DateColumn(texts).read, texts), strict=True)
        past = {text: end for text, end in ends if end and date(1990, 1, 1) < end < date.today()}
        return {text: f"its line ended on {end}" for text, end in past.items()}
    if says("optional title", title):
        return {t: f"it is marked as {quoted(title)}" for t in texts if cells.is_yes(t.strip())}
    if starts("usage title", title):
        mark = f"its {quoted(title)} is 0, as that of a substitute is"
        return {text: mark for text in texts if amount_of(text.rstrip("%")) == 0}
    if table.roles[column] not in (Role.IGNORED, Role.NOTE) or has("side title", title):
        return {}
    void = [*filter(cells.says_cancelled, texts)] if meaning(title) is Role.STATUS else []
    void += [text for text in texts if says("not picked", text.strip())]
    return {text: f"it is marked as {quoted(text)}" for text in void}


def doubt_encoding(table: FoundTable, noter: Noter) -> None:
    encoding = table.source.sheet.guessed_encoding
    if not encoding:
        return
    titles = [(table.header, table.titles[c]) for c in table.columns(Role.VARIANT, Role.PART_COUNT)]
    columns = table.columns(*_NAMES)
    for index, name in chain(titles, ((n, row[c]) for n, row in table.rows() for c in columns)):
        if not name.isascii():
            reason = f"The file does not name its encoding, and is read as {encoding}."
            advice = f"If {quoted(name)} looks wrong, save the file as CSV UTF-8."
            return noter.doubt(f"{reason} {advice}", index)


def _doubt_shared_designators(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> None:
    first: dict[tuple[str, int, str], Entry] = {}
    for entry in entries if table.has(Role.DESIGNATORS) else ():
        other = first.setdefault((entry.board, entry.parent, entry.designators), entry)
        if other.part != entry.part and cells.looks_like_designators(entry.designators):
            about = f"{entry.part} has the same designators as {other.part}"
            reason = f"{about}. Both are taken, though one may be a substitute or a variant's."
            noter.doubt(reason, entry.row, -1, about)
