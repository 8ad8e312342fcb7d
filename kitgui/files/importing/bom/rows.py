"""Telling a BOM's lines from its headings, totals and notes."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from kitgui.files.importing.bom.numbering import PartCell
from kitgui.files.importing.headers import is_header
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import Cells, FoundTable, cell_of
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of
from kitgui.files.importing.text.titles import meaning
from kitgui.model.demand import clean_text


class Row(Enum):
    """What a row of a BOM table is."""

    LINE = auto()
    RULE = auto()  # dashes
    HEADER = auto()  # again, on a new page or above a second listing
    RUN_ON = auto()  # more designators of the line above
    BOARD = auto()  # only says whose lines follow
    TOTAL = auto()
    NOTE = auto()


def sort_row(table: FoundTable, row: Cells, part: PartCell, name: str, adjoining: bool) -> Row:
    """`name` is the part's number or its value. An `adjoining` row is right below a line."""
    at = table.at
    texts = [text for text in map(clean_text, row) if text]
    if not any(char.isalnum() for text in texts for char in text):
        return Row.RULE
    if table.is_header(row):
        return Row.HEADER
    if table.is_title_row(row):
        return Row.NOTE
    words = cells.designators(row[at.designators])
    placed = 2 * sum(map(cells.is_designator, words)) > len(words)
    if placed and len(texts) == 1 and adjoining:
        return Row.RUN_ON
    if part.error or (placed and len(texts) > 1):
        return Row.LINE
    if at.board < 0 and board_label(row):
        return Row.BOARD
    coded = cells.looks_like_code(part.number)
    if any(map(cells.is_total, texts)) and (not coded or cells.is_total(part.number)):
        return Row.TOTAL
    if texts[0].endswith(":") and len(texts) < 4:
        return Row.NOTE
    counts = [row[column] for column in table.count_columns if row[column].strip()]
    if counts:
        numeric = any(amount_of(count) is not None for count in counts)
        return Row.LINE if len(texts) > (1 if numeric or part.number else 2) else Row.NOTE
    if is_header(row):  # its second row
        return Row.NOTE
    if not name:
        short = len(texts) == 1 and texts[0].count(" ") < 4 and ":" not in texts[0]
        return Row.BOARD if row[at.board].strip() and (short or row[at.builds]) else Row.NOTE
    if len(texts) > 1:
        belongs = row[at.level].strip() or (part.number and (adjoining or row[at.board].strip()))
        return Row.LINE if coded or belongs or not table.count_columns else Row.NOTE
    if not table.count_columns and at.designators < 0:  # a bare list of parts
        return Row.LINE if part.number and part.number.count(" ") < 3 else Row.NOTE
    return Row.LINE if coded and adjoining else Row.NOTE


def board_captions(table: FoundTable) -> dict[int, str]:
    """By row, numbers of one pattern that head the lines of each board, with at most a name."""
    rows = table.source.sheet.rows

    def caption(index: int) -> str:
        texts = [text for cell in rows[index] if (text := cell.strip())]
        uncounted = index > table.header and not cell_of(rows[index], table.at.quantity)
        alone = len(texts) == 1 or (len(texts) == 2 and uncounted)
        return clean_text(texts[0]) if alone and cells.looks_like_code(texts[0]) else ""

    if table.at.board >= 0 or not table.has(Role.QUANTITY) or table.has(Role.LEVEL, Role.VARIANT):
        return {}
    starts = [i for i in (table.header + 1, table.header - 1) if 0 <= i < table.end and caption(i)]
    found = {i: caption(i) for i in range(starts[0], table.end) if caption(i)} if starts else {}
    patterns = {re.sub(r"\d", "0", name) for name in found.values()}
    placed = any(map(cells.looks_like_designators, found.values())) and table.has(Role.DESIGNATORS)
    return found if len({*found.values()}) > 1 and len(patterns) == 1 and not placed else {}


def board_label(row: Sequence[str]) -> str:
    """The name in a row such as "Board: Main"."""
    texts = [cell for cell in row if cell.strip()]
    label, _, name = " ".join(texts).partition(":") if len(texts) <= 2 else ("", "", "")
    return clean_text(name) if name and meaning(label.strip()) is Role.BOARD else ""
