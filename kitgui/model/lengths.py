"""Real lengths on a grid of cells."""

from collections.abc import Collection

from kitgui.model.floor import MAX_SIDE

METRES_IN = {"m": 1.0, "ft": 0.3048}
AISLE_M = 1.2  # where kitgui lays out an aisle
SMALLEST_CELL_M = 0.1

# How far a length may be rounded before a finer grid is worth its while.
_RACK_SLACK_M, _ROOM_SLACK_M = 0.03, 0.101
_USUAL_CELLS_M = (0.6, 0.5, 0.4, 0.3048, 0.3, 0.25, 0.2, 0.1524, 0.15, 0.1016, 0.1)


def cells_in(metres: float, cell_m: float) -> int:
    """The nearest whole number, and at least one."""
    return max(1, int(metres / cell_m + 0.500001))


def aisle_cells(cell_m: float) -> int:
    return cells_in(AISLE_M, cell_m)


def in_whole_cells(lengths: Collection[float], cell_m: float, slack: float = _RACK_SLACK_M) -> bool:
    return all(abs(cells_in(length, cell_m) * cell_m - length) <= slack for length in lengths)


def cell_for(room: Collection[float], rack: Collection[float]) -> float:
    """The largest cell that shows the sides of a room and of its racks to scale."""
    possible = [cell for cell in _USUAL_CELLS_M if cells_in(max(room), cell) <= MAX_SIDE]
    for cell in possible:
        if in_whole_cells(rack, cell) and in_whole_cells(room, cell, _ROOM_SLACK_M):
            return cell
    return possible[-1] if possible else max(room) / MAX_SIDE
