"""What a table says about its parts: description, slots needed and storage class."""

import re
from collections.abc import Iterator, Sequence

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.notes import Noter, quoted
from kitgui.files.boms.numbering import PartNamer
from kitgui.files.boms.table import Role, Table
from kitgui.files.boms.titles import Hint, meaning
from kitgui.model.demand import clean_text
from kitgui.model.demand_edits import MOST_SLOTS, Details

_VACANT = re.compile(r"(?i)\W*(empty|free|vacant|leer|frei|vide|libre|空)?\W*")

PartRow = tuple[int, str, Sequence[str]]  # the row's index, its part and its cells


def listed_parts(table: Table, noter: Noter) -> Iterator[PartRow]:
    namer = PartNamer(table, exact=True)
    for index, row in table.rows():
        part, column = namer.number(row)
        name = part.number or namer.name(row)
        if part.number and meaning(table.titles[column]) is Hint.PRODUCT:
            name = cells.without_name(name)
        if part.error:
            noter.left_out(f"the part number {part.error}.", index, column)
        elif not name or (_VACANT.fullmatch(name) and not table.has(Role.ROW)):
            noter.left_out("the row names no part.", index)
        elif name in table.titles and table.is_header(row):
            continue
        elif (
            cells.is_total(name)
            and not row[table.column(Role.LOCATION)].strip()
            and not row[table.column(Role.ROW)].strip()
        ):
            noter.left_out(f"{quoted(name)} is a total, not a part.", index)
        else:
            if cells.excel_damage(name) and part.doubt:
                noter.doubt(part.doubt, index, column)
            yield index, name, row


def details_of(table: Table, part_row: PartRow, noter: Noter) -> Details:
    index, part, row = part_row
    column = table.column(Role.SLOTS)
    slots = amount_of(row[column])
    if row[column].strip() and not (slots and slots.is_integer() and 1 <= slots <= MOST_SLOTS):
        noter.doubt(
            f"The slots of {part} must be a whole number from 1 to {MOST_SLOTS}, "
            f"not {quoted(row[column])}.",
            index,
            column,
        )
        slots = None
    return Details(
        clean_text(row[table.column(Role.DESCRIPTION)]) or None,
        int(slots) if slots else None,
        clean_text(row[table.column(Role.STORAGE_CLASS)]) or None,
    )
