"""Floors to start from. Each has its start point at the bottom, and all but the empty one racks."""

from kitgui.model.floor import Floor
from kitgui.model.grid import AISLE, IO, WALL, floor_from_grid


def parallel_aisles(
    aisles: int = 6,
    length: int = 12,
    cross_aisles: int = 1,
    *,
    shelves: int = 5,
    positions: int = 4,
    cell_m: float = 1.0,
) -> Floor:
    """Racks of `length` bays on both sides of each aisle.

    There is a cross aisle at each end, and `cross_aisles` more between them.
    """
    cross, racks = AISLE * 3 * aisles, ">.<" * aisles
    blocks = min(cross_aisles + 1, length)
    lines = [cross]
    for block in range(blocks):
        lines += [racks] * (length * (block + 1) // blocks - length * block // blocks) + [cross]
    lines[-1] = _with_io(cross, 3 * ((aisles - 1) // 2) + 1)
    return floor_from_grid(lines, shelves=shelves, positions=positions, cell_m=cell_m)


def perimeter(
    rows: int = 12, columns: int = 18, *, shelves: int = 5, positions: int = 4, cell_m: float = 1.0
) -> Floor:
    """Shelving along the four walls of a room of at least 3 by 3 cells."""
    inner = columns - 2
    lines = [
        WALL + "v" * inner + WALL,
        *[">" + AISLE * inner + "<"] * (rows - 2),
        _with_io(WALL + "^" * inner + WALL, columns // 2),
    ]
    return floor_from_grid(lines, shelves=shelves, positions=positions, cell_m=cell_m)


def open_grid(
    rows: int = 15, columns: int = 20, *, shelves: int = 1, positions: int = 1, cell_m: float = 1.0
) -> Floor:
    """The paper's floor: so many bays that are walked through, entered beside a corner."""
    lines = [*[WALL + "o" * columns] * (rows - 1), IO + "o" * columns]
    return floor_from_grid(lines, shelves=shelves, positions=positions, cell_m=cell_m)


def empty_floor(rows: int = 16, columns: int = 24, *, cell_m: float = 1.0) -> Floor:
    return Floor(rows, columns, cell_m, io=(rows, 1))


def _with_io(line: str, index: int) -> str:
    return line[:index] + IO + line[index + 1 :]
