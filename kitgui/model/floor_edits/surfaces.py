"""Painting aisles, walls and the I/O point. Racks next to them turn to their aisles."""

from collections.abc import Set
from dataclasses import replace

from kitgui.model.floor import Cell, Floor
from kitgui.model.floor_edits.facing import turn_to_aisles
from kitgui.model.floor_edits.racks import change_bays


def occupied(floor: Floor, cells: Set[Cell]) -> frozenset[Cell]:
    """Those of the cells that hold a bay, a wall or the I/O point."""
    return frozenset(c for c in cells if c in floor.bay_at or c in floor.walls or c == floor.io)


def cleared(floor: Floor, cells: Set[Cell]) -> Floor:
    """With nothing on the cells, and nothing else changed."""
    walls = floor.walls if floor.walls.isdisjoint(cells) else floor.walls - cells
    io = None if floor.io in cells else floor.io
    return replace(change_bays(floor, cells, lambda bay: None), walls=walls, io=io)


def erase(floor: Floor, cells: Set[Cell]) -> Floor:
    return turn_to_aisles(floor, cleared(floor, cells), occupied(floor, cells))


def paint_aisle(floor: Floor, cells: Set[Cell]) -> Floor:
    """As `erase`, but the I/O point stays."""
    return erase(floor, cells - {floor.io})


def paint_wall(floor: Floor, cells: Set[Cell]) -> Floor:
    """The I/O point stays, as a door in the wall."""
    new = cells - floor.walls - {floor.io}
    return turn_to_aisles(floor, replace(cleared(floor, new), walls=floor.walls.union(new)), new)


def place_io(floor: Floor, cell: Cell) -> Floor:
    return replace(close_door(erase(floor, {cell}), floor.io, cell), io=cell)


def close_door(floor: Floor, door: Cell | None, moved_to: Cell) -> Floor:
    """An I/O point that leaves an outer wall leaves no gap in it."""
    if door is None or door == moved_to or door in floor.bay_at:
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
