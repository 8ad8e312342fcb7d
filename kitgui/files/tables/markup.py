"""HTML tables and Excel 2003 XML, which ERPs often name .xls."""

import io
import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, iterparse

from kitgui.files.tables.formats import NumberFormatter, formatter, plain_number
from kitgui.files.tables.package import attributes, local
from kitgui.files.tables.sheet import (
    INDENT_SPACES,
    MOST_COLUMNS,
    NO_RESULT,
    Place,
    Sheet,
    SizeGuard,
)


def read_spreadsheet_ml(text: str) -> list[Sheet]:
    sheets, guard = [], SizeGuard()
    formatters: dict[str, NumberFormatter] = {}
    indented: dict[str, int] = {}  # by style
    rows: list[list[str]] = []
    indents: dict[Place, int] = {}
    number = 0
    for _, element in iterparse(io.StringIO(text)):
        tag, found = local(element.tag), attributes(element)
        if tag == "Style":
            codes = [attributes(child).get("Format", "") for child in element]
            # Named formats such as "Standard" would be taken for dates.
            code = next((code for code in codes if "00" in code and ":" not in code), "")
            formatters[found.get("ID", "")] = formatter(code)
            steps = sum(int(attributes(child).get("Indent", 0)) for child in element)
            indented[found.get("ID", "")] = INDENT_SPACES * steps
        elif tag == "Row":
            number = int(found.get("Index", number + 1))
            cells, styles = _xml_cells(element, formatters)
            guard.put(rows, number - 1, cells)
            indents.update(
                ((number - 1, c), indented[s]) for c, s in styles.items() if indented.get(s)
            )
            number += int(found.get("Span", 0))
            element.clear()
        elif tag == "Worksheet":
            hidden = "Hidden" in (element.findtext(".//{*}Visible") or "")
            sheets.append(Sheet(found.get("Name", ""), rows, hidden, indents=indents))
            rows, indents, number = [], {}, 0
    return sheets


def _xml_cells(
    row: Element, formatters: dict[str, NumberFormatter]
) -> tuple[dict[int, str], dict[int, str]]:
    """By column, the texts and their styles."""
    cells, styles, number = {}, {}, 0
    for cell in row:
        found, data = attributes(cell), cell.find("{*}Data")
        number = int(found.get("Index", number + 1))
        if data is None:
            text = NO_RESULT if "Formula" in found else ""
        else:
            text, kind = "".join(data.itertext()), attributes(data).get("Type")
            if kind == "Number" and re.fullmatch(r"-?\d*\.?\d+([Ee][+-]?\d+)?", text):
                text = formatters.get(found.get("StyleID", ""), plain_number)(float(text))
            elif kind == "DateTime":
                text = text[:19].replace("T", " ").removesuffix(" 00:00:00")
        if text:
            cells[number - 1], styles[number - 1] = text, found.get("StyleID", "")
        number += int(found.get("MergeAcross", 0))
    return cells, styles


def read_html(text: str) -> list[Sheet]:
    """All the page's tables, one below the other."""
    parser = _Tables()
    parser.feed(text)
    parser.close()
    parser.end_row()
    return [Sheet("", parser.rows)]


def _shown(text: str) -> str:
    """Only no-break spaces indent a web page's text."""
    return re.sub("(?<=\\S)[ \xa0]+", " ", text.lstrip(" \n").rstrip())


class _Tables(HTMLParser):
    """Gathers the rows of the tables in a web page."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._guard = SizeGuard()
        self._index = self._next_column = 0
        self._cells: dict[int, list[str]] = {}
        self._open_cell: list[str] | None = None
        self._covered_until: dict[int, int] = {}  # by cells that span rows

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("tr", "table"):
            self.end_row()
        elif tag in ("td", "th"):
            while self._covered_until.get(self._next_column, 0) > self._index:
                self._next_column += 1
            spans = {name: int(text) for name, text in attrs if text and text.isdecimal()}
            start, across = self._next_column, max(1, spans.get("colspan", 1))
            self._open_cell = self._cells[start] = []
            self._next_column += across
            if spans.get("rowspan", 1) > 1:
                for column in range(start, min(self._next_column, MOST_COLUMNS)):
                    self._covered_until[column] = self._index + spans["rowspan"]
        elif tag in ("br", "p", "div") and self._open_cell is not None:
            self._open_cell.append("\n")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th"):
            self._open_cell = None
        elif tag in ("tr", "table"):
            self.end_row()

    def handle_data(self, data: str) -> None:
        if self._open_cell is not None:
            self._open_cell.append(re.sub(r"[^\S\xa0]+", " ", data))

    def end_row(self) -> None:
        if self._cells:
            texts = {column: _shown("".join(pieces)) for column, pieces in self._cells.items()}
            self._guard.put(self.rows, self._index, {c: text for c, text in texts.items() if text})
            self._index += 1
        self._cells, self._open_cell, self._next_column = {}, None, 0
