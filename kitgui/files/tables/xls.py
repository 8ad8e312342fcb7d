"""Excel 2 to 2003."""

import io
import struct
from collections import defaultdict
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from kitgui.files.tables.formats import ERROR_CODES, NumberFormatter, formatter, plain_number
from kitgui.files.tables.package import PROTECTED
from kitgui.files.tables.sheet import INDENT_SPACES, NO_RESULT, Place, Sheet, SizeGuard
from kitgui.model.errors import InputError

_FORMULA, _START = 0x06, 0x809  # records, as in Microsoft's MS-XLS
_WORKSHEET, _CALCULATE_ON_LOAD = b"\x10\0", 0x02


def read_xls(content: bytes) -> list[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in content:  # a protected xlsx has this wrapper
        raise InputError(PROTECTED)
    book = _open(content)
    formatters = [
        formatter(book.format_map[style.format_key].format_str or "", bool(book.datemode))
        if style.format_key in book.format_map
        else plain_number
        for style in book.xf_list
    ]
    struck_fonts = {index for index, font in enumerate(book.font_list) if font.struck_out}
    struck_styles = {n for n, style in enumerate(book.xf_list) if style.font_index in struck_fonts}
    indented = {
        n: INDENT_SPACES * style.alignment.indent_level
        for n, style in enumerate(book.xf_list)
        if style.alignment.indent_level
    }
    guard, sheets, uncalculated = SizeGuard(), [], _uncalculated(content)
    for number, sheet in enumerate(book.sheets()):
        rows: list[list[str]] = []
        struck: set[Place] = set()
        indents: dict[Place, int] = {}
        for index in range(sheet.nrows):
            cells = sheet.row(index)
            texts = {n: text for n, cell in enumerate(cells) if (text := _text(cell, formatters))}
            struck.update((index, n) for n in texts if cells[n].xf_index in struck_styles)
            for n in texts if indented else ():
                if indent := indented.get(cells[n].xf_index):
                    indents[index, n] = indent
            texts.update(dict.fromkeys(uncalculated.get((number, index), ()), NO_RESULT))
            guard.put(rows, index, texts)
        merged = [((top, left), end - 1) for top, end, left, _ in sheet.merged_cells]
        hidden = bool(sheet.visibility)
        sheets.append(
            Sheet(sheet.name, rows, hidden, struck=struck, merged=merged, indents=indents)
        )
    return sheets


def _uncalculated(content: bytes) -> dict[tuple[int, int], list[int]]:
    """The columns of the formulas in each sheet and row, if the workbook has results for none.

    Writers that do not calculate store an empty text, or 0 with a flag. xlrd tells neither from
    a plain cell.
    """
    try:
        document = CompDoc(content, io.StringIO(), ignore_workbook_corruption=True)
        stream = document.get_named_stream("Workbook") or document.get_named_stream("Book") or b""
    except Exception:  # the oldest files have no such wrapper, and only Excel wrote formulas then
        return {}
    found = defaultdict(list)
    sheet, at = -1, 0
    while at + 24 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _START and stream[at + 6 : at + 8] == _WORKSHEET:
            sheet += 1
        elif kind == _FORMULA:
            row, column, result, flags = struct.unpack_from("<HH2x8sH", stream, at + 4)
            empty = result[0] == 3 and result.endswith(b"\xff\xff")
            if not (empty or (not any(result) and flags & _CALCULATE_ON_LOAD)):
                return {}
            found[sheet, row].append(column)
        at += 4 + size
    return found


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


def _text(cell: Any, formatters: list[NumberFormatter]) -> str:
    if isinstance(cell.value, float):
        styled = cell.xf_index is not None and 0 <= cell.xf_index < len(formatters)
        return (formatters[cell.xf_index] if styled else plain_number)(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ERROR_CODES.get(cell.value, "#N/A")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    return str(cell.value)
