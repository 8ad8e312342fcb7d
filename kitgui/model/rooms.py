"""Rooms of a real size, with racks to scale. The start point is in the bottom left corner."""

from collections.abc import Iterable
from dataclasses import replace

from kitgui.model.errors import InputError
from kitgui.model.floor import Bay, Box, Facing, Floor
from kitgui.model.floor_edits.names import free_names
from kitgui.model.floor_templates import empty_floor
from kitgui.model.lengths import aisle_cells, cell_for, cells_in
from kitgui.model.rack_types import REEL_RACK, RackType
from kitgui.model.words import counted

_NARROWEST_AISLE_M = 0.8


def empty_room(width_m: float, depth_m: float, kind: RackType = REEL_RACK) -> Floor:
    """Its cells suit racks of this kind."""
    cell_m = cell_for((width_m, depth_m), (kind.width_m, kind.depth_m))
    return empty_floor(cells_in(depth_m, cell_m), cells_in(width_m, cell_m), cell_m=cell_m)


def room_with_rows(
    width_m: float, depth_m: float, rows: int, in_a_row: int, kind: RackType = REEL_RACK
) -> Floor:
    """Rows in the middle of the room, in pairs that face each other across an aisle."""
    room = empty_room(width_m, depth_m, kind)
    like = kind.pattern(room.cell_m)
    width, depth = like.bay_width, like.bay_depth
    narrowest = cells_in(_NARROWEST_AISLE_M, room.cell_m)
    most = max(0, (room.columns - narrowest) // width)
    if in_a_row > most:
        raise InputError(
            f"The room's width takes {counted(most, 'rack')} in a row, with a way past them."
        )
    aisles = (rows + 1) // 2
    aisle = min(aisle_cells(room.cell_m), (room.rows - rows * depth) // aisles)
    if aisle < narrowest:
        pairs, rest = divmod(room.rows, 2 * depth + narrowest)
        most = 2 * pairs + (rest >= depth + narrowest)
        raise InputError(f"The room's depth takes {counted(most, 'row')}, with their aisles.")
    spare = room.columns - in_a_row * width
    left = 1 + max(spare // 2, narrowest)
    top = 1 + (room.rows - rows * depth - aisles * aisle) // 2
    places = []
    for row in range(rows):
        facing = Facing.UP if row % 2 else Facing.DOWN
        first = Box(top, left, top + depth - 1, left + width - 1)
        places += [(first.shifted(0, index * width), facing) for index in range(in_a_row)]
        top += depth + (0 if row % 2 else aisle)
    return _furnished(room, kind, places)


def room_with_lined_walls(width_m: float, depth_m: float, kind: RackType = REEL_RACK) -> Floor:
    """As many racks as fit along the walls, named clockwise from the start point."""
    room = empty_room(width_m, depth_m, kind)
    like = kind.pattern(room.cell_m)
    width, depth = like.bay_width, like.bay_depth
    door = aisle_cells(room.cell_m)
    if min(room.rows, room.columns) < 2 * depth + max(width, door):
        raise InputError("The room is too small for racks along its walls.")
    tops = range(depth + 1, room.rows - depth - width + 2, width)
    lefts = range(depth + 1, room.columns - depth - width + 2, width)
    right_wall, bottom_wall = room.columns - depth + 1, room.rows - depth + 1
    places = [
        *((Box(top, 1, top + width - 1, depth), Facing.RIGHT) for top in reversed(tops)),
        *((Box(1, left, depth, left + width - 1), Facing.DOWN) for left in lefts),
        *((Box(top, right_wall, top + width - 1, room.columns), Facing.LEFT) for top in tops),
        *(
            (Box(bottom_wall, left, room.rows, left + width - 1), Facing.UP)
            for left in reversed(lefts)
            if left > depth + door
        ),
    ]
    return _furnished(room, kind, places)


def _furnished(room: Floor, kind: RackType, places: Iterable[tuple[Box, Facing]]) -> Floor:
    like, names = kind.pattern(room.cell_m), free_names((), kind.first_name)
    racks = tuple(
        replace(like, id=number, name=next(names), bays=(Bay.covering(1, box, facing),))
        for number, (box, facing) in enumerate(places, 1)
    )
    return replace(room, racks=racks)
