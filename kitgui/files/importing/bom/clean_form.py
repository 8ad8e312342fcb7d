"""The short way through Board, Builds, Part, Qty, in which the largest tables come."""

from itertools import groupby
from operator import itemgetter

from kitgui.files.importing.bom.numbering import is_ordinary
from kitgui.files.importing.table import CLEAN_TITLES, FoundTable
from kitgui.model.demand import Board, Line, clean_text, name_key

_MOST_DIGITS = 8


def clean_boards(table: FoundTable) -> list[Board] | None:
    """None unless every row is so plain that there is nothing to say about it."""
    rows = table.source.sheet.rows[table.header + 1 : table.end]
    columns = tuple(role.name.lower() for role in table.roles)
    if columns != ("board", "builds", "part", "quantity") or {*map(len, rows)} != {
        len(CLEAN_TITLES)
    }:
        return None
    part_of, count_of = itemgetter(2), itemgetter(3)
    if not all(map(is_ordinary, {*map(part_of, rows)})):
        return None
    counts = {text: float(text) for text in {*map(count_of, rows)} if _is_whole(text) and int(text)}
    boards: dict[str, Board] = {}
    for (name, builds), run in groupby(rows, itemgetter(0, 1)):
        own = list(run)
        plain = name == clean_text(name) and name[:1] not in "#" and _is_whole(builds)
        if not plain or name_key(name) in boards or not counts.keys() >= {*map(count_of, own)}:
            return None
        quantities = map(counts.__getitem__, map(count_of, own))
        lines = tuple(map(Line._make, zip(map(part_of, own), quantities, strict=True)))
        boards[name_key(name)] = Board(name, lines, float(builds))
    return list(boards.values())


def _is_whole(text: str) -> bool:
    return text.isdecimal() and len(text) <= _MOST_DIGITS
