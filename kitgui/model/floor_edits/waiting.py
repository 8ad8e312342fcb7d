"""Racks that are known but have no place yet: putting them down in a row, or in rows."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from kitgui.model.codes import CodePattern
from kitgui.model.errors import InputError
from kitgui.model.faults import floor_faults, reachable_cells
from kitgui.model.floor import MAX_SIDE, Bay, Box, Cell, Facing, Floor, Rack
from kitgui.model.floor_edits.facing import turned
from kitgui.model.floor_edits.placing import front_cells, placed, rack_box
from kitgui.model.floor_edits.racks import with_racks
from kitgui.model.floor_edits.resizing import drawn_box
from kitgui.model.floor_edits.surfaces import is_free
from kitgui.model.floor_templates import empty_floor
from kitgui.model.lengths import AISLE_M, aisle_cells, cell_for, cells_in

_ROOM_SHAPE = 1.4  # of the width to the depth, where kitgui chooses them


@dataclass(frozen=True)
class WaitingRack:
    """A rack with no place. Its lengths are those of one bay."""

    name: str
    codes: CodePattern
    bays: int
    shelves: int
    positions: int
    width_m: float
    depth_m: float
    storage_class: str = ""
    cells: frozenset[str] = frozenset()  # the locations of a stock list that name it

    @property
    def slot_count(self) -> int:
        return self.bays * self.shelves * self.positions

    def standing(self, rack_id: int, cell_m: float, corner: Cell, facing: Facing) -> Rack:
        """Its bays count from the left, for a picker who faces them."""
        width, depth = cells_in(self.width_m, cell_m), cells_in(self.depth_m, cell_m)
        first = Box(1, 1, depth, width)
        bays = tuple(
            Bay.covering(index + 1, first.shifted(0, index * width), Facing.DOWN)
            for index in range(self.bays)
        )
        rack = Rack(rack_id, self.name, bays, self.shelves, self.positions, self.storage_class)
        rack = replace(rack, codes=self.codes, bay_width=width, bay_depth=depth)
        return placed(rack, corner, facing)


def with_row(floor: Floor, racks: Sequence[WaitingRack], start: Cell, upright: bool) -> Floor:
    """Side by side from `start`, facing the more open side. Raises InputError for lack of room."""
    rows = [_row(floor, racks, start, Facing.RIGHT if upright else Facing.DOWN)]
    rows.append(_row(floor, racks, start, turned(rows[0][0].bays[0].facing, 2)))
    if not all(is_free(floor, rack_box(rack)) for rack in rows[0]):
        raise InputError(
            "There is no free room for that here. Shift turns it; Resize makes the floor larger."
        )

    def openness(row: list[Rack]) -> int:
        return sum(sum(map(floor.is_walkable, _aisle_before(floor, rack))) for rack in row)

    return with_racks(floor, max(rows, key=openness))


def _row(floor: Floor, racks: Sequence[WaitingRack], start: Cell, facing: Facing) -> list[Rack]:
    """Pushed back into the floor where it would stick out."""

    def from_corner(corner: Cell) -> list[Rack]:
        row = []
        for rack_id, waiting in enumerate(racks, floor.next_rack_id):
            row.append(waiting.standing(rack_id, floor.cell_m, corner, facing))
            box = rack_box(row[-1])
            corner = (box.bottom + 1, box.left) if facing.sideways else (box.top, box.right + 1)
        return row

    boxes = [*map(rack_box, from_corner(start))]
    below = max(0, max(box.bottom for box in boxes) - floor.rows)
    beyond = max(0, max(box.right for box in boxes) - floor.columns)
    return from_corner((start[0] - below, start[1] - beyond))


def with_rows(floor: Floor, racks: Sequence[WaitingRack]) -> tuple[Floor, list[WaitingRack]]:
    """A first arrangement, and the racks for which it has no room.

    Rows run across the room in pairs that face each other, and go around what is there.
    """
    found = _in_rows(floor, racks, careful=False)
    if _has_shut_in_bays(found[0]) and not _has_shut_in_bays(floor):
        return _in_rows(floor, racks, careful=True)
    return found


def _in_rows(
    floor: Floor, racks: Sequence[WaitingRack], careful: bool
) -> tuple[Floor, list[WaitingRack]]:
    """`careful` walks the whole floor for each rack, which is slow."""
    aisle, start = aisle_cells(floor.cell_m), floor.io or (floor.rows, 1)
    taken = {*floor.walls, *floor.bay_over}
    kept_clear = {cell for rack in floor.racks for cell in _aisle_before(floor, rack)}
    kept_clear |= Box(start[0] - aisle + 1, start[1] - aisle + 1, *start).cells()
    room, new, left_over = reachable_cells(floor, start), list[Rack](), []

    def fits(rack: Rack) -> bool:
        cells, before = {*rack.cells()}, _aisle_before(floor, rack)
        return (
            cells | before <= room
            and taken.isdisjoint(cells | before)
            and kept_clear.isdisjoint(cells)
            and not (careful and _has_shut_in_bays(with_racks(floor, [*new, rack])))
        )

    top, left, depth, facing = 1, aisle + 1, 0, Facing.DOWN
    for waiting in racks:
        before_it = top, left, depth, facing
        length = waiting.bays * cells_in(waiting.width_m, floor.cell_m)
        # A way is left past both ends of a row, unless the rack is too long for that.
        last = floor.columns - (aisle if length + 2 * aisle <= floor.columns else 0)
        while top <= floor.rows:
            if left + length - 1 > last:
                top += depth + aisle * (facing is Facing.DOWN) if depth else 1
                left, depth, facing = aisle + 1, 0, turned(facing, 2) if depth else Facing.DOWN
                continue
            if (top, left) not in room:
                left += 1
                continue
            rack = waiting.standing(
                floor.next_rack_id + len(new), floor.cell_m, (top, left), facing
            )
            if fits(rack):
                new.append(rack)
                taken.update(rack.cells())
                kept_clear |= _aisle_before(floor, rack)
                left, depth = left + length, max(depth, rack.bay_depth)
                break
            left += 1
        else:
            left_over.append(waiting)
            top, left, depth, facing = before_it
    return with_racks(floor, new), left_over


def room_for(racks: Sequence[WaitingRack]) -> tuple[float, float]:
    """The width and the depth, in metres, of a room that takes them all in rows."""
    lengths = [rack.bays * rack.width_m for rack in racks]
    area = sum(n * (rack.depth_m + AISLE_M / 2) for n, rack in zip(lengths, racks, strict=True))
    row = max(lengths) * max(1, round(math.sqrt(_ROOM_SHAPE * area) / max(lengths)))
    width = row + 2 * AISLE_M
    deep = sum(rack.depth_m + AISLE_M for rack in racks) + AISLE_M
    floor = empty_room_for(racks, width, min(deep, 2 * area / row + 4 * AISLE_M))
    floor, _ = with_rows(floor, racks)
    bottom = drawn_box(replace(floor, io=None)).bottom
    return floor.columns * floor.cell_m, (bottom + aisle_cells(floor.cell_m)) * floor.cell_m


def with_room_for(floor: Floor, racks: Sequence[WaitingRack]) -> Floor:
    """A floor with no walls grows at the bottom and the right, if they do not all fit."""
    left_over = [] if floor.walls else with_rows(floor, racks)[1]
    if not left_over:
        return floor
    columns, rows = (math.ceil(side / floor.cell_m - 0.01) for side in room_for(left_over))
    columns, rows = max(floor.columns, columns), floor.rows + rows
    return replace(floor, rows=min(rows, MAX_SIDE), columns=min(columns, MAX_SIDE))


def empty_room_for(racks: Sequence[WaitingRack], width_m: float, depth_m: float) -> Floor:
    """Its cells suit their sizes."""
    cell_m = cell_for((width_m, depth_m), {s for r in racks for s in (r.width_m, r.depth_m)})
    rows, columns = (min(cells_in(side, cell_m), MAX_SIDE) for side in (depth_m, width_m))
    return empty_floor(rows, columns, cell_m=cell_m)


def _has_shut_in_bays(floor: Floor) -> bool:
    return any(fault.cells for fault in floor_faults(floor))


def _aisle_before(floor: Floor, rack: Rack) -> set[Cell]:
    def across(cell: Cell) -> Iterator[Cell]:
        down, right = rack.bays[0].facing.step
        return ((cell[0] + n * down, cell[1] + n * right) for n in range(aisle_cells(floor.cell_m)))

    return {cell for front in front_cells(rack) for cell in across(front)}
