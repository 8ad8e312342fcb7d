"""Painting aisles, walls and the start point. Racks next to them turn to their aisles."""

from collections.abc import Set
from dataclasses import replace

from kitgui.model.floor import Box, Cell, Floor
from kitgui.model.floor_edits.facing import turn_to_aisles
from kitgui.model.floor_edits.racks import change_bays


def occupied(floor: Floor, cells: Set[Cell]) -> frozenset[Cell]:
    """Those of the cells that hold a wall or the start point, and the whole of each bay on one."""
    held = {c for c in cells if c in floor.bay_over or c in floor.walls or c == floor.io}
    for cell in floor.bay_at.keys() & map(floor.own_cell, held):
        rack, bay = floor.bay_at[cell]
        held.update(rack.cells_of(bay))
    return frozenset(held)


def is_free(floor: Floor, box: Box) -> bool:
    """Whether the box lies on the floor, with nothing on it."""
    return all(
        floor.is_walkable(cell) and cell not in floor.bay_over and cell != floor.io
        for cell in box.cells()
    )


def cleared(floor: Floor, cells: Set[Cell]) -> Floor:
    """With nothing on the cells, and nothing else changed."""
    walls = floor.walls if floor.walls.isdisjoint(cells) else floor.walls - cells
    io = None if floor.io in cells else floor.io
    return replace(change_bays(floor, cells, lambda bay: None), walls=walls, io=io)


def erase(floor: Floor, cells: Set[Cell]) -> Floor:
    return turn_to_aisles(floor, cleared(floor, cells), occupied(floor, cells))


def paint_aisle(floor: Floor, cells: Set[Cell]) -> Floor:
    """As `erase`, but the start point stays."""
    return erase(floor, cells - {floor.io})


def paint_wall(floor: Floor, cells: Set[Cell]) -> Floor:
    """The start point stays, as a door in the wall."""
    new = cells - floor.walls - {floor.io}
    return turn_to_aisles(floor, replace(cleared(floor, new), walls=floor.walls.union(new)), new)


def place_io(floor: Floor, cell: Cell) -> Floor:
    return replace(close_door(erase(floor, {cell}), floor.io, cell), io=cell)


def close_door(floor: Floor, door: Cell | None, moved_to: Cell) -> Floor:
    """A start point that leaves an outer wall leaves no gap in it."""
    if door is None or door == moved_to or door in floor.bay_over:
        return floor
    row, column = door
    for on_edge, sides in (
        (row in (1, floor.rows), {(row, column - 1), (row, column + 1)}),
        (column in (1, floor.columns), {(row - 1, column), (row + 1, column)}),
    ):
        sides = set(filter(floor.contains, sides)) - {moved_to}
        if on_edge and sides and sides <= floor.walls:
            return replace(floor, walls=floor.walls | {door})
    return floor
