"""Tables written as workbooks or CSV, in which text stays text."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from kitgui.files.atomic import write_file
from kitgui.model.errors import InputError

if TYPE_CHECKING:
    from openpyxl import Workbook

Value = str | int | float | None

_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-F]{4}_)", re.IGNORECASE)  # Excel reads _x0402_ as Ђ
_WIDEST_COLUMN = 60


@dataclass(frozen=True)
class Table:
    """A sheet to write."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Value]]


def write_tables(path: Path, tables: Sequence[Table]) -> None:
    """A workbook with a sheet for each table; to any name but .xlsx, the first table as CSV."""
    as_workbook = path.suffix.lower() == ".xlsx"
    write_file(path, workbook_bytes(tables) if as_workbook else csv_bytes(tables[0]))


def csv_bytes(table: Table) -> bytes:
    text = io.StringIO(newline="")
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for row in (table.header, *table.rows):
        writer.writerow([_guarded(value) if isinstance(value, str) else value for value in row])
    # Without the byte-order mark Excel takes UTF-8 for the local code page.
    return text.getvalue().encode("utf-8-sig")


def unguarded(text: str) -> str:
    """Text from a CSV file, without the apostrophe that kept Excel from running it."""
    return text[1:] if text.startswith("'") and _guarded(text[1:]) == text else text


def _guarded(text: str) -> str:
    return "'" + text if text.lstrip("'").startswith(_FORMULA_START) else text


def workbook_bytes(tables: Sequence[Table]) -> bytes:
    from openpyxl import Workbook  # slow to import
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    bold = Font(name="Calibri", size=11, bold=True)
    for table in tables:
        sheet = book.create_sheet(_sheet_name(table.name, book.sheetnames))
        widths: dict[int, int] = {}
        for row, values in enumerate((table.header, *table.rows), 1):
            for column, value in enumerate(values, 1):
                if value is None or value == "":
                    continue
                cell = sheet.cell(row, column)
                if isinstance(value, str):
                    cell.value = _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("", value))
                    cell.data_type, cell.number_format = "s", "@"
                else:
                    cell.value = value
                if row == 1:
                    cell.font = bold
                shown = f"{value:g}" if isinstance(value, float) else str(value)
                widths[column] = max(widths.get(column, 0), len(shown))
        for column, width in widths.items():
            # Capitals are wider than Excel's unit, and the filter button needs room.
            fitting = min(_WIDEST_COLUMN, width * 1.15 + 4)
            sheet.column_dimensions[get_column_letter(column)].width = fitting
        sheet.freeze_panes = "A2"
        sheet.auto_filter.ref = sheet.dimensions
        sheet.print_title_rows = "1:1"
        sheet.page_setup.fitToPage, sheet.page_setup.fitToHeight = True, 0
    return saved_bytes(book)


def saved_bytes(book: "Workbook") -> bytes:
    """Raises InputError. openpyxl passes each sheet through a temporary file."""
    content = io.BytesIO()
    try:
        book.save(content)
    except OSError as error:
        raise InputError(
            "The workbook cannot be made: the folder for temporary files is full or cannot be "
            f"written ({error.strerror or error}). Free some space there, or write a .csv file."
        ) from error
    return content.getvalue()


def _sheet_name(wanted: str, taken: Sequence[str]) -> str:
    base = re.sub(r"[\[\]:*?/\\]", " ", _NOT_IN_XML.sub("", wanted))[:31].strip("' ") or "Sheet"
    name, copy = base, 1
    while name.casefold() in map(str.casefold, [*taken, "History"]):  # Excel keeps "History"
        copy += 1
        name = f"{base[:25]} ({copy})"
    return name
