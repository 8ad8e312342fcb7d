"""OpenDocument spreadsheets, whose number styles are turned into Excel's format codes."""

import re
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from kitgui.files.tables.formats import NumberFormatter, formatter, plain_number
from kitgui.files.tables.package import attributes, local
from kitgui.files.tables.sheet import MOST_COLUMNS, NO_RESULT, NumberText, Place, Sheet, SizeGuard

_STYLE_TAGS = ("style", "table-column", "number-style", "currency-style", "percentage-style")
_MOST_SPACES = 100  # in a row
_SPACES_IN = {"cm": 6, "mm": 0.6, "in": 15, "pt": 0.2}  # a step of 10 points is two spaces


def read_ods(content: IO[bytes], styles: IO[bytes] | None = None) -> list[Sheet]:
    formats = _CellStyles()
    for _, element in iterparse(styles) if styles else ():
        formats.take(local(element.tag), element)
    sheets, guard, hiding_styles = [], SizeGuard(), set()
    rows: list[list[str]] = []
    indents: dict[Place, int] = {}
    index = 0
    for _, element in iterparse(content):
        tag = local(element.tag)
        if tag == "table-row":
            repeats = int(attributes(element).get("number-rows-repeated", 1))
            cells, spaces = _cells(element, formats)
            for offset in range(repeats if cells else 0):
                guard.put(rows, index + offset, cells)
                indents.update(((index + offset, column), n) for column, n in spaces.items())
            index += repeats
            element.clear()
        elif tag == "table":
            found = attributes(element)
            hidden = found.get("style-name") in hiding_styles
            sheets.append(Sheet(found.get("name", ""), rows, hidden, indents=indents))
            rows, indents, index = [], {}, 0
            formats.of_columns.clear()
        elif tag == "style" and any(attributes(e).get("display") == "false" for e in element):
            hiding_styles.add(attributes(element).get("name", ""))
        elif tag in _STYLE_TAGS:
            formats.take(tag, element)
    return sheets


class _CellStyles:
    """The number format and indent of each cell style and column."""

    def __init__(self) -> None:
        self.of_columns: list[str] = []
        self.indents: dict[str, int] = {}  # in spaces
        self._codes: dict[str, str] = {}
        self._number_styles: dict[str, str] = {}

    def take(self, tag: str, element: Element) -> None:
        found = attributes(element)
        name = found.get("name", "")
        if tag == "style":
            parent = found.get("parent-style-name", "")
            inherited = self._number_styles.get(parent, "")
            self._number_styles[name] = found.get("data-style-name", inherited)
            self.indents[name] = self.indents.get(parent, 0)
            for margin in (attributes(child).get("margin-left", "") for child in element):
                if length := re.fullmatch(r"(\d{0,4}\.?\d{1,20})(cm|mm|in|pt)", margin):
                    self.indents[name] = round(float(length[1]) * _SPACES_IN[length[2]])
        elif tag == "table-column":
            repeats = min(int(found.get("number-columns-repeated", 1)), MOST_COLUMNS)
            self.of_columns += [found.get("default-cell-style-name", "")] * repeats
            del self.of_columns[MOST_COLUMNS:]
        elif tag in _STYLE_TAGS:
            self._codes[name] = "".join(map(_code_piece, element)) if tag == "number-style" else ""

    def formatter(self, style: str) -> NumberFormatter | None:
        code = self._codes.get(self._number_styles.get(style, ""))
        return None if code is None else formatter(code)


def _code_piece(piece: Element) -> str:
    found = attributes(piece)
    if local(piece.tag) == "text":
        return "".join(f"\\{char}" for char in piece.text or "")
    if local(piece.tag) != "number":
        return "?" if local(piece.tag) in ("fraction", "scientific-number") else ""
    inner = {int(attributes(e).get("position", 0)): e.text or "" for e in piece}
    zeros = min(int(found.get("min-integer-digits", 1)), 30)
    code = ""
    for place in range(min(30, max(zeros, 1, *(position + 1 for position in inner)))):
        code = "#0"[place < zeros] + "".join(f"\\{char}" for char in inner.get(place, "")) + code
    places = min(int(found.get("decimal-places", 0)), 30)
    return "," * (found.get("grouping") == "true") + code + f".{'0' * places}" * bool(places)


def _cells(row: Element, formats: _CellStyles) -> tuple[dict[int, str], dict[int, int]]:
    """By column, the texts and their indents."""
    cells, indents, column = {}, {}, 0
    for cell in row:
        found = attributes(cell)
        repeats = min(int(found.get("number-columns-repeated", 1)), MOST_COLUMNS)
        style = found.get("style-name") or "".join(formats.of_columns[column : column + 1])
        if text := _value(cell, found, formats.formatter(style)):
            cells.update(dict.fromkeys(range(column, column + repeats), text))
            if indent := formats.indents.get(style):
                indents[column] = indent
        column += repeats
        if column >= MOST_COLUMNS:
            break
    return cells, indents


def _value(cell: Element, found: dict[str, str], show: NumberFormatter | None) -> str:
    paragraphs = [_text(child) for child in cell if local(child.tag) == "p"]
    shown = "\n".join(paragraphs)
    if found.get("value-type") == "error":
        return shown if shown.startswith("#") else "#VALUE!"
    if "date-value" in found:
        return found["date-value"].replace("T", " ").removesuffix(" 00:00:00")
    if "boolean-value" in found:
        return found["boolean-value"].upper()
    if "value" in found:
        value = float(found["value"])
        if show:
            return show(value)
        masked = re.fullmatch(r"[A-Za-z-]*\d[\d-]*", shown) and value.is_integer()
        return NumberText(shown, value) if masked else plain_number(value)
    if "string-value" in found:
        return found["string-value"]
    return NO_RESULT if "formula" in found and not paragraphs else shown


def _text(element: Element) -> str:
    own = {"s": " ", "tab": " ", "line-break": "\n"}.get(local(element.tag), element.text or "")
    if own == " " and element.attrib:
        own *= min(int(attributes(element).get("c", 1)), _MOST_SPACES)
    return own + "".join(_text(child) + (child.tail or "") for child in element)
