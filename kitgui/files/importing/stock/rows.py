"""What a table says about its parts: description, slots needed and storage class."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from kitgui.files.importing.bom.numbering import PartNamer
from kitgui.files.importing.notes import Noter, quoted
from kitgui.files.importing.roles import CODE_PIECES, Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of
from kitgui.files.importing.text.vocabulary import says
from kitgui.model.demand import clean_text
from kitgui.model.demand_edits import MOST_SLOTS, Details

_MOISTURE = re.compile(r"(?i)(?:ms[ld]|level|[\s:-])*([1-6])(?!\d)")  # 3, or MSL 2a (4 weeks)


class PartRow(NamedTuple):
    """A part and the row that names it."""

    number: int  # of the row, from 0
    part: str
    cells: Sequence[str]
    column: int = -1  # where a row names several parts


def listed_parts(
    table: FoundTable, noter: Noter, is_known: Callable[[str], object]
) -> Iterator[PartRow]:
    """A known part is taken at its word, and so is every part of a plan file."""
    namer, above = PartNamer(table, exact=True), ""
    occupants, first = table.columns(Role.OCCUPANT), table.column(Role.PART)
    places = table.columns(Role.LOCATION, Role.ROW, *CODE_PIECES)
    exact = table.is_plan_file
    for index, row in _with_racks_repeated(table):
        name = clean_text(row[first])
        is_title = name in table.titles and table.is_header(row)
        if name and (exact or is_known(name)) and not is_title:
            above = name
            yield PartRow(index, above, row)
            continue
        if table.is_header(row):
            continue
        for column in occupants:
            name = clean_text(row[column])
            if is_known(name) or not (cells.is_vacant(name) or cells.says_blocked(name)):
                yield PartRow(index, name, row, column)
        if occupants:
            continue
        part, column = namer.number(row)
        name = above if cells.is_ditto(name) else cells.without_name(part.number) or namer.name(row)
        placed = [row[at].strip() for at in places if row[at].strip()]
        number = name.partition(" ")[0]
        if not part.number and is_known(number) and cells.looks_like_code(number):
            name = number  # a description that starts with it
        shared = [clean_text(piece) for piece in re.split("[,;/\n]", row[first])]
        if shared[1:] and all(map(is_known, shared)):
            yield from (PartRow(index, piece, row) for piece in shared)
        elif part.error:
            noter.error(f"the part number {part.error}.", index, column)
        elif placed and (cells.says_blocked(name) or (not name and _is_blocked(table, row))):
            code = "-".join(placed)
            reason = f"The location {code} is marked as blocked here. Unless the floor blocks it"
            noter.doubt(f"{reason} too, a plan may use it.", index, -1, code)
            name = ""
        elif not name and above and placed and _continues(table, row, places[0]):
            noter.doubt(f"The row names no part, so it is taken for {above}.", index, -1, above)
            name = above
            yield PartRow(index, name, row)
        elif cells.is_vacant(name):
            noter.left_out("the row names no part.", index)
            name = ""
        elif cells.is_total(name) and not placed:
            noter.left_out(f"{quoted(name)} is a total, not a part.", index)
        else:
            if cells.excel_damage(name) and part.doubt:
                noter.doubt(part.doubt, index, column)
            yield PartRow(index, name, row)
        above = name


def _is_blocked(table: FoundTable, row: Sequence[str]) -> bool:
    said = (table.titles[c] if cells.is_yes(row[c]) else row[c] for c in table.columns(Role.STATUS))
    return any(map(cells.says_blocked, said))


def _continues(table: FoundTable, row: Sequence[str], place: int) -> bool:
    """A list by part names each once. In a list by location, such a row is an empty slot."""
    if any(says("vacant", cell) for cell in row):
        return False
    if table.has(Role.STOCK):
        return any(amount_of(row[column]) for column in table.columns(Role.STOCK))
    return 0 <= table.column(Role.PART) < place


def _with_racks_repeated(table: FoundTable) -> Iterator[tuple[int, list[str]]]:
    """A rack or bay may be named only on its first row."""
    pieces = table.columns(*CODE_PIECES) if table.has(Role.RACK) else []
    above: Sequence[str] = ()
    for index, row in table.rows():
        if pieces and above and any(row[column].strip() for column in pieces):
            for column in pieces:
                if row[column].strip():
                    break
                row[column] = above[column]
        above = row
        yield index, row


def details_of(table: FoundTable, part_row: PartRow, noter: Noter) -> Details:
    index, part, row, _ = part_row
    column = table.column(Role.SLOTS)
    slots = amount_of(row[column])
    if row[column].strip() and not (slots and slots.is_integer() and 1 <= slots <= MOST_SLOTS):
        reason = f"The slots of {part} must be a whole number from 1 to {MOST_SLOTS}"
        noter.doubt(f"{reason}, not {quoted(row[column])}.", index, column)
        slots = None
    level = _MOISTURE.match(row[table.column(Role.MOISTURE)])
    storage = clean_text(row[table.column(Role.STORAGE_CLASS)]) or None
    description = clean_text(row[table.at.description]) or None
    return Details(description, int(slots or 0) or None, storage, level and level[1] != "1")
