"""Excel's binary workbook. The record numbers are those of Microsoft's MS-XLSB."""

import struct
from collections.abc import Iterator, Mapping, Sequence

from kitgui.files.tables.formats import ERROR_CODES, NumberFormatter, plain_number, style_formatter
from kitgui.files.tables.package import Package
from kitgui.files.tables.sheet import INDENT_SPACES, Place, Sheet, SizeGuard

_ROW, _PACKED_NUMBER, _SHARED_TEXT, _SHARED_ITEM = 0, 2, 7, 19
_ERRORS, _TRUTHS, _NUMBERS, _TEXTS = (3, 11), (4, 10), (5, 9), (6, 8)  # plain, and of a formula
_RICH_TEXT = 62
_SHORT = range(12, 19)  # as the records 1 to 7, for the next column
_FORMAT, _STYLE, _BOOK_SETTINGS, _SHEET, _CELL_STYLES = 44, 47, 153, 156, 617


def read_xlsb(package: Package, book: str) -> list[Sheet]:
    records = list(_records(package, book))
    from_1904 = any(kind == _BOOK_SETTINGS and data[0] & 1 for kind, data in records)
    strings = [
        _text(data, 1)[0]
        for kind, data in _records(package, package.linked(book, "sharedStrings"))
        if kind == _SHARED_ITEM
    ]
    formatters, indented = _styles(package, book, from_1904)
    members, guard, sheets = package.worksheets(book), SizeGuard(), []
    for kind, data in records:
        if kind == _SHEET:
            key, end = _text(data, 8)
            if key in members:
                content = _records(package, members[key])
                rows, indents = _rows(content, strings, formatters, indented, guard)
                sheets.append(Sheet(_text(data, end)[0], rows, data[0] != 0, indents=indents))
    return sheets


def _styles(
    package: Package, book: str, from_1904: bool
) -> tuple[list[NumberFormatter], dict[int, int]]:
    """The format of each cell style, and the indents of those that have one."""
    codes: dict[int, str] = {}
    styles: list[bytes] = []
    for kind, data in _records(package, package.linked(book, "styles")):
        if kind == _FORMAT:
            codes[_whole(data, 0, 2)] = _text(data, 2)[0]
        elif kind == _CELL_STYLES:
            styles.clear()  # those before were named styles
        elif kind == _STYLE:
            styles.append(data)
    steps = (_whole(style, 11, 1) for style in styles)
    indented = {number: INDENT_SPACES * step for number, step in enumerate(steps) if step}
    return [style_formatter(_whole(style, 2, 2), codes, from_1904) for style in styles], indented


def _rows(
    records: Iterator[tuple[int, bytes]],
    strings: Sequence[str],
    formatters: Sequence[NumberFormatter],
    indented: Mapping[int, int],
    guard: SizeGuard,
) -> tuple[list[list[str]], dict[Place, int]]:
    indents: dict[Place, int] = {}
    rows: list[list[str]] = []
    cells: dict[int, str] = {}
    index, column = 0, -1
    for kind, data in records:
        if kind == _ROW:
            guard.put(rows, index, cells)
            index, column, cells = _whole(data, 0), -1, {}
            continue
        if kind in _SHORT:
            kind, data = kind - _SHORT.start + 1, struct.pack("<I", column + 1) + data
        if kind < _SHORT.start or kind == _RICH_TEXT:
            column = _whole(data, 0)
            if text := _cell(kind, data, strings, formatters):
                cells[column] = text
                if indented and (indent := indented.get(_whole(data, 4, 3))):
                    indents[index, column] = indent
    guard.put(rows, index, cells)
    return rows, indents


def _cell(
    kind: int, data: bytes, strings: Sequence[str], formatters: Sequence[NumberFormatter]
) -> str:
    if kind == _SHARED_TEXT:
        return strings[_whole(data, 8)]
    if kind in _TEXTS:
        return _text(data, 8)[0]
    if kind == _RICH_TEXT:
        return _text(data, 9)[0]
    if kind in _ERRORS:
        return ERROR_CODES.get(data[8], "#N/A")
    if kind in _TRUTHS:
        return "TRUE" if data[8] else "FALSE"
    if kind in _NUMBERS:
        (value,) = struct.unpack_from("<d", data, 8)
    elif kind == _PACKED_NUMBER:
        (bits,) = struct.unpack_from("<i", data, 8)
        value = bits >> 2 if bits & 2 else struct.unpack("<d", struct.pack("<4xi", bits & ~3))[0]
        value /= 100 if bits & 1 else 1
    else:
        return ""
    style = _whole(data, 4, 3)
    return (formatters[style] if style < len(formatters) else plain_number)(value)


def _records(package: Package, member: str | None) -> Iterator[tuple[int, bytes]]:
    content, at = package.read(member) if member else b"", 0
    while at < len(content):
        kind, at = _seven_bit_number(content, at)
        size, at = _seven_bit_number(content, at)
        yield kind, content[at : at + size]
        at += size


def _seven_bit_number(content: bytes, at: int) -> tuple[int, int]:
    number = 0
    for shift in (0, 7, 14, 21):
        number |= (content[at] & 0x7F) << shift
        at += 1
        if content[at - 1] < 0x80:
            break
    return number, at


def _whole(data: bytes, at: int, size: int = 4) -> int:
    return int.from_bytes(data[at : at + size], "little")


def _text(data: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * _whole(data, at)
    return data[at + 4 : end].decode("utf-16-le", "replace"), end
