"""A floor as lines of marks, one mark for each cell."""

from collections.abc import Sequence

from kitgui.model.codes import letters
from kitgui.model.errors import InputError
from kitgui.model.floor import Bay, Cell, Facing, Floor, Rack
from kitgui.model.words import cell_name

AISLE, IO, WALL = ".", "@", "#"
_BAY_MARKS = frozenset(facing.value for facing in Facing)


def floor_from_grid(
    lines: Sequence[str], *, shelves: int = 1, positions: int = 1, cell_m: float = 1.0
) -> Floor:
    """Each straight line of like bays becomes a rack. Short lines end in wall."""
    columns = max(map(len, lines), default=0)
    marks = {
        (row, column): mark
        for row, line in enumerate(lines, 1)
        for column, mark in enumerate(line.ljust(columns, WALL), 1)
    }
    for cell, mark in marks.items():
        if mark not in (AISLE, IO, WALL) and mark not in _BAY_MARKS:
            raise InputError(f"{cell_name(cell)}: {mark!r} is not one of the marks . @ # ^ v < > o")
    doors = [cell for cell, mark in marks.items() if mark == IO]
    if len(doors) > 1:
        raise InputError(
            f"{cell_name(doors[1])}: a second start point; the first is at {cell_name(doors[0])}"
        )
    racks = tuple(
        Rack(number, letters(number), bays, shelves, positions)
        for number, bays in enumerate(_lines_of_bays(marks), 1)
    )
    walls = frozenset(cell for cell, mark in marks.items() if mark == WALL)
    return Floor(len(lines), columns, cell_m, walls, doors[0] if doors else None, racks)


def grid_of(floor: Floor) -> list[str]:
    def mark(cell: Cell) -> str:
        if cell in floor.bay_over:
            return floor.bay_over[cell][1].facing.value
        return IO if cell == floor.io else WALL if cell in floor.walls else AISLE

    return [
        "".join(mark((row, column)) for column in range(1, floor.columns + 1))
        for row in range(1, floor.rows + 1)
    ]


def _lines_of_bays(marks: dict[Cell, str]) -> list[tuple[Bay, ...]]:
    found = []
    for (row, column), mark in marks.items():
        if mark not in _BAY_MARKS:
            continue
        down, right = (1, 0) if mark in "<>" else (0, 1)
        if marks.get((row - down, column - right)) == mark:
            continue
        bays: list[Bay] = []
        cell = row, column
        while marks.get(cell) == mark:
            bays.append(Bay(len(bays) + 1, cell, Facing(mark)))
            cell = cell[0] + down, cell[1] + right
        found.append(tuple(bays))
    return found
