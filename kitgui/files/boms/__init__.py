"""Boards and parts from BOM files."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from kitgui.files.tables import read_sheets
from kitgui.model.demand import Board, Demand, Line
from kitgui.model.errors import InputError


@dataclass(frozen=True)
class Imported:
    demand: Demand
    warnings: list[str]


def read_boms(paths: Sequence[Path]) -> Imported:
    lines: dict[str, dict[str, float]] = {}
    builds = {}
    for path in paths:
        header, *rows = read_sheets(path)[0].rows
        if header[:4] != ["Board", "Builds", "Part", "Qty"]:
            raise InputError(f"{path} has no columns Board, Builds, Part and Qty.")
        for board, count, part, quantity, *_ in filter(any, rows):
            builds[board] = float(count)
            lines.setdefault(board, {})[part] = float(quantity)
    boards = (Board(n, tuple(map(Line._make, q.items())), builds[n]) for n, q in lines.items())
    return Imported(Demand(tuple(boards)), [])
