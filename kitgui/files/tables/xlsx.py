"""xlsx and xlsm.

Read here because no library gives all that an honest import needs: openpyxl drops rows after a
wrong dimension record and fails on Strict files; calamine loses zero padding and error cells.
"""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from xml.etree.ElementTree import Element

from kitgui.files.tables.formats import Shower, plain_number, style_shower
from kitgui.files.tables.package import Package, attributes, local
from kitgui.files.tables.sheet import NO_RESULT, Sheet, Tally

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
    strings = [_rich_text(item) for item in package.items(shared, "*")] if shared else []
    showers = _showers(package, book, from_1904)
    members, tally = package.worksheets(book), Tally()
    Tally().count(sum(map(package.count_rows, members.values())), 0)
    return [
        Sheet(
            sheet.get("name", ""),
            _rows(package, members[sheet["id"]], strings, showers, tally, uncalculated),
            hidden=sheet.get("state", "visible") != "visible",
        )
        for sheet in listed
        if sheet.get("id") in members
    ]


def _showers(package: Package, book: str, from_1904: bool) -> dict[str, Shower]:
    codes: dict[int, str] = {}
    numbers: list[int] = []
    styles = package.linked(book, "styles")
    for group in package.elements(styles, "numFmts", "cellXfs") if styles else ():
        if local(group.tag) == "numFmts":
            codes = {int(item.get("numFmtId", 0)): item.get("formatCode", "") for item in group}
        else:
            numbers = [int(item.get("numFmtId", 0)) for item in group]
    return {str(style): style_shower(n, codes, from_1904) for style, n in enumerate(numbers)}


def _rows(
    package: Package,
    member: str,
    strings: Sequence[str],
    showers: Mapping[str, Shower],
    tally: Tally,
    uncalculated: bool,
) -> list[list[str]]:
    """Writers that do not calculate store 0 for each formula, and mark the workbook."""
    rows: list[list[str]] = []
    number = 0
    for row in package.items(member, "*/{*}sheetData"):
        number = int(row.get("r") or number + 1)
        space = row.tag.removesuffix("row")
        value_tag, inline_tag, cells, column = space + "v", space + "is", {}, -1
        for cell in row:
            place, kind = cell.get("r"), cell.get("t", "n")
            column = _column(place.rstrip("0123456789")) if place else column + 1
            text = cell.findtext(value_tag)
            if not text:
                if (inline := cell.find(inline_tag)) is not None:
                    text = _rich_text(inline)
                elif cell.find(space + "f") is not None and (text is None or kind != "str"):
                    text = NO_RESULT
            elif text == "0" and uncalculated and cell.find(space + "f") is not None:
                text = NO_RESULT
            elif kind == "s":
                text = strings[int(text)]
            elif kind == "n":
                text = _number(text, showers.get(cell.get("s", "0"), plain_number))
            elif kind == "b":
                text = "FALSE" if text in ("0", "false") else "TRUE"
            elif kind == "d":
                text = text.replace("T", " ").rstrip("Z").removesuffix(" 00:00:00")
            if text:
                cells[column] = text
        tally.put(rows, number - 1, cells)
    return rows


def _number(text: str, show: Shower) -> str:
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
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


@cache
def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1
