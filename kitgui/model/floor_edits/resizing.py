"""Adding and removing rows and columns. No bay and no start point is ever lost by it."""

from collections.abc import Callable
from dataclasses import replace

from kitgui.model.errors import InputError
from kitgui.model.floor import MAX_SIDE, Cell, Floor
from kitgui.model.floor_edits.shapes import Box, box_around
from kitgui.model.words import cell_name

ROWS, COLUMNS = 0, 1  # their places in a cell


def drawn_box(floor: Floor) -> Box:
    """Around all that stands on the floor, and the cells that bays are picked from."""
    stops = [bay.stop for _, bay in floor.bay_at.values() if floor.contains(bay.stop)]
    return box_around(
        [*floor.bay_over, *stops, *floor.walls, *filter(None, [floor.io])] or [(1, 1)]
    )


def resize(floor: Floor, top: int, left: int, bottom: int, right: int) -> Floor:
    """Add so many rows or columns of aisle at each side; below 0, take them away."""
    rows, columns = floor.rows + top + bottom, floor.columns + left + right
    return _remapped(floor, rows, columns, lambda cell: (cell[0] + top, cell[1] + left))


def insert_line(floor: Floor, axis: int, before: int) -> Floor:
    """A row or column of aisle, such as a cross aisle. The walls that it cuts are carried on."""
    down, right = axis == ROWS, axis == COLUMNS
    wider = _remapped(
        floor,
        floor.rows + down,
        floor.columns + right,
        lambda cell: (cell[0] + down, cell[1] + right) if cell[axis] >= before else cell,
    )
    solid = floor.walls | set(filter(None, [floor.io]))
    cut = {c for c in solid if c[axis] == before and (c[0] - down, c[1] - right) in solid}
    return replace(wider, walls=wider.walls | cut)


def delete_line(floor: Floor, axis: int, line: int) -> Floor:
    down, right = axis == ROWS, axis == COLUMNS

    def place(cell: Cell) -> Cell:
        if cell[axis] == line:
            return 0, 0
        return (cell[0] - down, cell[1] - right) if cell[axis] > line else cell

    walls = frozenset(cell for cell in floor.walls if cell[axis] != line)
    return _remapped(replace(floor, walls=walls), floor.rows - down, floor.columns - right, place)


def _remapped(floor: Floor, rows: int, columns: int, place: Callable[[Cell], Cell]) -> Floor:
    if not (1 <= rows <= MAX_SIDE and 1 <= columns <= MAX_SIDE):
        raise InputError(f"A floor has from 1 to {MAX_SIDE} cells along each side.")
    frame = replace(floor, rows=rows, columns=columns)

    def kept(cell: Cell, what: str) -> Cell:
        if not frame.contains(place(cell)):
            raise InputError(f"{what} at {cell_name(cell)} would be lost. Move or erase it first.")
        return place(cell)

    for cell in floor.bay_over:
        kept(cell, "The bay")
    racks = tuple(
        replace(rack, bays=tuple(replace(b, cell=place(b.cell)) for b in rack.bays))
        for rack in floor.racks
    )
    io = floor.io and kept(floor.io, "The start point")
    walls = frozenset(kept(cell, "The wall") for cell in floor.walls)
    return replace(frame, racks=racks, io=io, walls=walls)
