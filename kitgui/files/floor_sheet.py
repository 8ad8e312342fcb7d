"""A floor as a workbook: the grid on the first sheet, then the settings and the racks."""

import io
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from kitgui.files.floor_keys import PIECES, Keys, floor_keys, located
from kitgui.files.spreadsheet import Table, Value, saved_bytes, workbook_bytes
from kitgui.model.codes import letters
from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import MAX_SIDE, Facing, Floor
from kitgui.model.grid import AISLE, IO, WALL
from kitgui.model.words import cell_name

_GRID, _SETTINGS, _RACKS = "Floor", "Settings", "Racks"
_MEANINGS = {
    "cell_m": "The side of one cell, in metres",
    "shelves": "In each bay of a rack that the sheet Racks does not list",
    "positions": "On each shelf of such a rack",
    "last_rack_id": "Keeps the ids of erased racks from being used again",
}
_ASSUMED = {"cell_m": "cells of 1 m", "shelves": "1 shelf a bay", "positions": "1 slot a shelf"}
_RACK_COLUMNS = ("name", "id", "from", "to", "shelves", "positions", "storage_class", "leave_as_is")
_TEXTS = ("name", "storage_class", "prefix", "separator")
_SWITCHES = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
# Excel takes a typed @ for the start of a formula, so the start point has other spellings.
_OTHER_MARKS = {"": AISLE, "io": IO, "i/o": IO, "start": IO}
_MARKS = (AISLE, IO, WALL, *Facing)
_COLOURS = {WALL: "8A929C", IO: "7FD6A8"} | {facing.value: "C4D5E8" for facing in Facing}
_NOTHING = "(none)"  # an empty cell means "as usual", so empty text needs a word
_LONGEST_CELL = 32_767


def workbook_of(floor: Floor) -> bytes:
    from openpyxl import load_workbook  # slow to import

    keys = floor_keys(floor)
    settings = [(key, keys[key], meaning) for key, meaning in _MEANINGS.items() if key in keys]
    racks = [dict(_flattened(rack)) for rack in keys["racks"]]
    header = list(dict.fromkeys([*_RACK_COLUMNS, *(key for rack in racks for key in rack)]))
    tables = [
        Table(_SETTINGS, ("key", "value", "meaning"), settings),
        Table(_RACKS, header, [[rack.get(key) for key in header] for rack in racks]),
    ]
    book = load_workbook(io.BytesIO(workbook_bytes(tables)))
    _draw_grid(book.create_sheet(_GRID, 0), keys["grid"].splitlines())
    for sheet in book.worksheets:
        sheet.sheet_view.tabSelected = sheet.title == _GRID
    book.active = 0
    return saved_bytes(book)


def keys_from_workbook(path: Path, warn: Callable[[str], object]) -> Keys:
    from kitgui.files.tables import read_sheets

    sheets = {name_key(sheet.name): sheet.rows for sheet in read_sheets(path)}
    settings, racks = (sheets.pop(name_key(name), []) for name in (_SETTINGS, _RACKS))
    keys: dict[str, Any] = {}
    with located(str(path)):
        keys["grid"] = _grid(sheets.get(name_key(_GRID)) or next(iter(sheets.values()), []))
    for key, text, *_ in ([*row, "", ""] for row in settings):
        if name_key(key) not in ("", "key"):
            _put(keys, key, text)
    if missing := [key for key in _ASSUMED if key not in keys]:
        keys |= dict.fromkeys(missing, 1)
        warn(
            f"{path.name} has no sheet {_SETTINGS} that gives {', '.join(missing)}, so kitgui "
            f"assumes {', '.join(_ASSUMED[key] for key in missing)}."
        )
    keys["racks"] = []
    for row in filter(any, racks[1:]):
        keys["racks"].append(rack := {"name": ""})
        for key, text in zip(racks[0], row, strict=False):
            if text and key:
                _put(rack, key, text)
    return keys


def _draw_grid(sheet: Any, lines: Sequence[str]) -> None:
    from openpyxl.formatting.rule import CellIsRule
    from openpyxl.styles import Alignment, NamedStyle, PatternFill

    style = NamedStyle("Grid cell", number_format="@", alignment=Alignment("center", "center"))
    sheet.parent.add_named_style(style)
    for row, line in enumerate(lines, 1):
        sheet.row_dimensions[row].height = 20
        for column, mark in enumerate(line, 1):
            sheet.cell(row, column, mark).style = style.name
    for column in range(1, len(lines[0]) + 1):
        sheet.column_dimensions[letters(column)].width = 3.7
    # As rules, so that the colours follow what is typed.
    for mark, colour in _COLOURS.items():
        rule = CellIsRule("equal", [f'"{mark}"'], fill=PatternFill("solid", bgColor=colour))  # type: ignore[no-untyped-call]
        sheet.conditional_formatting.add(sheet.dimensions, rule)


def _grid(rows: Sequence[Sequence[str]]) -> str:
    marks: dict[tuple[int, int], str] = {}
    for row, texts in enumerate(rows, 1):
        for column, text in enumerate(texts, 1):
            if typed := name_key(text):
                marks[row, column] = _OTHER_MARKS.get(typed, typed)
                if max(row, column) > MAX_SIDE:
                    raise InputError(
                        f"cell {letters(column)}{row} is past the limit of {MAX_SIDE} cells a side."
                    )
                if marks[row, column] not in _MARKS:
                    raise InputError(
                        f"{cell_name((row, column))} (cell {letters(column)}{row}): "
                        f"{text[:40]!r} is not one of the marks {' '.join(_MARKS)}"
                    )
    height, width = (max((cell[axis] for cell in marks), default=0) for axis in (0, 1))
    return "\n".join(
        "".join(marks.get((row, column), AISLE) for column in range(1, width + 1))
        for row in range(1, height + 1)
    )


def _flattened(keys: Keys, start: str = "") -> Iterator[tuple[str, Value]]:
    """Tables within tables become dotted keys: codes.bay.padding."""
    for key, value in keys.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{start}{key}.")
        elif isinstance(value, list):
            groups = value if isinstance(value[0], list) else [value]
            text = "; ".join(" ".join(map(str, group)) for group in groups)
            if len(text) > _LONGEST_CELL:
                raise InputError(
                    f"Rack {keys['name']} has too many blocked slots for Excel: export it as TOML."
                )
            yield key, text
        elif isinstance(value, bool):
            yield start + key, "yes" if value else "no"
        else:
            yield start + key, _NOTHING if value == "" else value


def _put(keys: dict[str, Any], dotted: str, text: str) -> None:
    *tables, key = name_key(dotted).split(".")
    if tables not in (["codes"], *(["codes", piece] for piece in PIECES)):
        tables, key = [], name_key(dotted)  # if it has dots, it is refused as unknown
    for table in tables:
        if not isinstance(keys.get(table), dict):
            keys[table] = {}
        keys = keys[table]
    keys[key] = _parsed(key, text)


def _parsed(key: str, text: str) -> object:
    """Text that is not what the key needs stays text, and is refused with the other keys."""
    if key in _TEXTS:
        return "" if text == _NOTHING else text
    if key in ("backwards", "in_letters", "shown", "leave_as_is"):
        return _SWITCHES.get(name_key(text), text)
    if key in ("bays", "blocked"):
        return [_numbers(group) for group in text.split(";") if group.strip()]
    return _numbers(text) if key in ("from", "to") else _number(text.replace(",", "."))


def _numbers(text: str) -> list[object]:
    return [_number(word) for word in re.findall(r"[^\s,]+", text)]


def _number(text: str) -> object:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text
