"""xlsx and xlsm.

Read here because no library gives all that an honest import needs: openpyxl drops rows after a
wrong dimension record and fails on Strict files; calamine loses zero padding and error cells.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from xml.etree.ElementTree import Element

from kitgui.files.tables.formats import NumberFormatter, plain_number, style_formatter
from kitgui.files.tables.package import Package, attributes, local
from kitgui.files.tables.sheet import INDENT_SPACES, NO_RESULT, Place, Sheet, SizeGuard

_AREA = re.compile(r"([A-Z]+)(\d+):[A-Z]+(\d+)")
_ESCAPE = re.compile("_x(?!D[89A-F])([0-9A-F]{4})_", re.IGNORECASE)


def read_xlsx(package: Package, book: str) -> list[Sheet]:
    listed, from_1904, uncalculated = [], False, False
    for element in package.elements(book, "sheet", "workbookPr", "calcPr"):
        if local(element.tag) == "sheet":
            listed.append(attributes(element))
        else:
            from_1904 |= element.get("date1904") in ("1", "true")
            uncalculated |= element.get("fullCalcOnLoad") in ("1", "true")
    shared = package.linked(book, "sharedStrings")
    reader = _SheetReader(package, uncalculated)
    if shared:
        reader.read_strings(shared)
    if styles := package.linked(book, "styles"):
        reader.read_styles(styles, from_1904)
    members = package.worksheets(book)
    SizeGuard().count(sum(map(package.count_rows, members.values())), 0)
    sheets = [reader.sheet(members[s["id"]], s) for s in listed if s.get("id") in members]
    for sheet, zeros in zip(sheets, reader.formula_zeros, strict=True):
        for row, column in zeros if reader.uncalculated else ():
            sheet.rows[row][column] = NO_RESULT
    return sheets


class _SheetReader:
    """Writers that do not calculate store 0 for each formula, and mark the book `uncalculated`.

    Some that do calculate mark it too, which any other stored result shows.
    """

    def __init__(self, package: Package, uncalculated: bool) -> None:
        self.uncalculated = uncalculated
        self.formula_zeros: list[list[Place]] = []  # for each sheet
        self._package, self._guard = package, SizeGuard()
        self._strings: list[str] = []
        self._formatters: dict[str, NumberFormatter] = {}
        self._struck_strings: set[str] = set()  # these two hold indexes as the cells write them
        self._struck_styles: set[str] = set()
        self._indents: dict[str, int] = {}  # by style, in spaces

    def read_strings(self, member: str) -> None:
        for item in self._package.items(member, "*"):
            if item.find(item.tag.removesuffix("si") + "r") is not None and _is_struck(item):
                self._struck_strings.add(str(len(self._strings)))
            self._strings.append(_rich_text(item))

    def read_styles(self, member: str, from_1904: bool) -> None:
        codes: dict[int, str] = {}
        struck_fonts: set[str] = set()
        styles: list[dict[str, str]] = []
        for group in self._package.elements(member, "numFmts", "fonts", "cellXfs"):
            if local(group.tag) == "numFmts":
                codes = {int(item.get("numFmtId", 0)): item.get("formatCode", "") for item in group}
            elif local(group.tag) == "fonts":
                struck_fonts = {str(index) for index, font in enumerate(group) if _is_struck(font)}
            else:
                styles = [dict(item.attrib) for item in group]
                self._indents = {
                    str(index): INDENT_SPACES * int(indent)
                    for index, item in enumerate(group)
                    for alignment in item
                    if (indent := alignment.get("indent", "0")).isdecimal() and int(indent)
                }
        for index, style in enumerate(styles):
            self._formatters[str(index)] = style_formatter(
                int(style.get("numFmtId", 0)), codes, from_1904
            )
            if style.get("fontId") in struck_fonts:
                self._struck_styles.add(str(index))

    def sheet(self, member: str, listed: Mapping[str, str]) -> Sheet:
        rows: list[list[str]] = []
        struck: set[Place] = set()
        indents: dict[Place, int] = {}
        self.formula_zeros.append([])
        number, merged = 0, []
        for item in self._package.items(member, "*/{*}sheetData", "*/{*}mergeCells"):
            if item.tag.endswith("row"):
                number = int(item.get("r") or number + 1)
                self._guard.put(rows, number - 1, self._cells(item, number - 1, struck, indents))
            elif area := _AREA.fullmatch(item.get("ref", "")):
                merged.append(((int(area[2]) - 1, _column(area[1])), int(area[3]) - 1))
        hidden = listed.get("state", "visible") != "visible"
        return Sheet(
            listed.get("name", ""), rows, hidden, struck=struck, merged=merged, indents=indents
        )

    def _cells(
        self, row: Element, index: int, struck: set[Place], indents: dict[Place, int]
    ) -> dict[int, str]:
        space = row.tag.removesuffix("row")
        value_tag, inline_tag, text_tag = space + "v", space + "is", space + "t"
        cells, column = {}, -1
        any_struck = self._struck_styles or self._struck_strings
        for cell in row:
            place, kind = cell.get("r"), cell.get("t", "n")
            column = _column(place.rstrip("0123456789")) if place else column + 1
            text = stored = cell.findtext(value_tag)
            if self.uncalculated and len(cell) > 1 and text and cell.find(space + "f") is not None:
                self.uncalculated = text == "0"
                self.formula_zeros[-1].append((index, column))
            if not text:
                if (inline := cell.find(inline_tag)) is not None:
                    text = inline.findtext(text_tag)
                    if not text or len(inline) > 1 or "_x" in text:
                        text = _rich_text(inline)
                        if _is_struck(inline):
                            struck.add((index, column))
                elif cell.find(space + "f") is not None and (text is None or kind != "str"):
                    text = NO_RESULT
            elif kind == "s":
                text = self._strings[int(text)]
            elif kind == "n":
                text = _number(text, self._formatters.get(cell.get("s", "0"), plain_number))
            elif kind == "str":
                text = _unescaped(text)
            elif kind == "b":
                text = "FALSE" if text in ("0", "false") else "TRUE"
            elif kind == "d":
                text = text.replace("T", " ").rstrip("Z").removesuffix(" 00:00:00")
            if text:
                cells[column] = text
                if self._indents and (indent := self._indents.get(cell.get("s", ""))):
                    indents[index, column] = indent
                if any_struck and (
                    cell.get("s") in self._struck_styles
                    or (kind == "s" and stored in self._struck_strings)
                ):
                    struck.add((index, column))
        return cells


def _is_struck(element: Element) -> bool:
    """A font, or any piece of a rich text."""
    return any(mark.get("val") not in ("0", "false") for mark in element.iterfind(".//{*}strike"))


@lru_cache(maxsize=4096)  # quantities and item numbers repeat
def _number(text: str, show: NumberFormatter) -> str:
    try:
        return show(float(text))
    except ValueError:  # some exporters leave the type off their text cells
        return text


def _rich_text(item: Element) -> str:
    text = ""
    for piece in item:
        if piece.tag.endswith("t"):
            text += piece.text or ""
        elif piece.tag.endswith("r"):  # not rPh, which is a Japanese reading aid
            text += piece.findtext(piece.tag[:-1] + "t") or ""
    return _unescaped(text)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


@cache
def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1
