"""Excel 2 to 2003."""

import io
from typing import Any

import xlrd

from kitgui.files.tables.formats import ERROR_CODES, Shower, plain_number, shower
from kitgui.files.tables.package import PROTECTED
from kitgui.files.tables.sheet import Sheet, Tally
from kitgui.model.errors import InputError


def read_xls(content: bytes) -> list[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in content:  # a protected xlsx has this wrapper
        raise InputError(PROTECTED)
    book = _open(content)
    showers = [
        shower(book.format_map[style.format_key].format_str or "", bool(book.datemode))
        if style.format_key in book.format_map
        else plain_number
        for style in book.xf_list
    ]
    tally, sheets = Tally(), []
    for sheet in book.sheets():
        rows: list[list[str]] = []
        for index in range(sheet.nrows):
            texts = enumerate(_text(cell, showers) for cell in sheet.row(index))
            tally.put(rows, index, {column: text for column, text in texts if text})
        sheets.append(Sheet(sheet.name, rows, hidden=bool(sheet.visibility)))
    return sheets


def _open(content: bytes) -> Any:
    # Exporters write faulty style records around sound cells, so try without styles too.
    for with_styles in (True, False):
        try:
            return xlrd.open_workbook(
                file_contents=content,
                logfile=io.StringIO(),
                formatting_info=with_styles,
                ragged_rows=True,
                ignore_workbook_corruption=True,
            )
        except Exception as error:  # xlrd meets damage with errors of every kind
            if "encrypted" in str(error):
                raise InputError(PROTECTED) from error
            failure = error
    raise ValueError(failure)


def _text(cell: Any, showers: list[Shower]) -> str:
    if isinstance(cell.value, float):
        styled = cell.xf_index is not None and 0 <= cell.xf_index < len(showers)
        return (showers[cell.xf_index] if styled else plain_number)(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ERROR_CODES.get(cell.value, "#N/A")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    return str(cell.value)
