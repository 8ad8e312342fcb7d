"""OpenDocument spreadsheets, which store each cell's text as it is shown."""

import re
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from kitgui.files.tables.formats import plain_number
from kitgui.files.tables.package import attributes, local
from kitgui.files.tables.sheet import MOST_COLUMNS, NO_RESULT, Number, Sheet, Tally


def read_ods(content: IO[bytes]) -> list[Sheet]:
    sheets, tally, hiding_styles = [], Tally(), set()
    rows: list[list[str]] = []
    index = 0
    for _, element in iterparse(content):
        tag = local(element.tag)
        if tag == "table-row":
            repeats = int(attributes(element).get("number-rows-repeated", 1))
            cells = _cells(element)
            for offset in range(repeats if cells else 0):
                tally.put(rows, index + offset, cells)
            index += repeats
            element.clear()
        elif tag == "table":
            found = attributes(element)
            sheets.append(
                Sheet(found.get("name", ""), rows, found.get("style-name") in hiding_styles)
            )
            rows, index = [], 0
        elif tag == "style" and any(attributes(e).get("display") == "false" for e in element):
            hiding_styles.add(attributes(element).get("name", ""))
    return sheets


def _cells(row: Element) -> dict[int, str]:
    cells, column = {}, 0
    for cell in row:
        found = attributes(cell)
        repeats = min(int(found.get("number-columns-repeated", 1)), MOST_COLUMNS)
        if text := _value(cell, found):
            cells.update(dict.fromkeys(range(column, column + repeats), text))
        column += repeats
        if column >= MOST_COLUMNS:
            break
    return cells


def _value(cell: Element, found: dict[str, str]) -> str:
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
        masked = re.fullmatch(r"[A-Za-z-]*\d[\d-]*", shown) and value.is_integer()
        return Number(shown, value) if masked else plain_number(value)
    return NO_RESULT if "formula" in found and not paragraphs else shown


def _text(element: Element) -> str:
    own = {"s": " ", "tab": " ", "line-break": "\n"}.get(local(element.tag), element.text or "")
    return own + "".join(_text(child) + (child.tail or "") for child in element)
