"""Which way bays face."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from kitgui.model.errors import InputError
from kitgui.model.floor import Bay, Cell, Facing, Floor, Rack, neighbours
from kitgui.model.floor_edits.racks import change_bays, racks_at, with_racks

CLOCKWISE = (Facing.UP, Facing.RIGHT, Facing.DOWN, Facing.LEFT)

IsOpen = Callable[[Cell], bool]


def turned(facing: Facing, quarters: int) -> Facing:
    if facing is Facing.THROUGH:
        return facing
    return CLOCKWISE[(CLOCKWISE.index(facing) + quarters) % 4]


def flip(floor: Floor, cells: Collection[Cell]) -> Floor:
    """The bays on the cells are picked from their other side."""
    own = set(map(floor.own_cell, cells))
    return with_racks(
        floor,
        (
            replace(rack, bays=tuple(_flipped(rack, b) if b.cell in own else b for b in rack.bays))
            for rack in racks_at(floor, cells)
        ),
    )


def set_walked_through(floor: Floor, cells: Collection[Cell], through: bool) -> Floor:
    """Make the bays open ones, as in the paper's grids, or turn open ones back to an aisle."""
    if through:
        for rack in racks_at(floor, cells):
            if rack.bay_width != rack.bay_depth:
                raise InputError(
                    f"Pickers can walk only through square bays, and those of rack {rack.name} "
                    "are not as deep as they are wide."
                )
        return change_bays(floor, cells, lambda bay: _faced(floor, bay, Facing.THROUGH))

    def is_open(cell: Cell) -> bool:
        return floor.is_walkable(cell) and not (cell in cells and cell in floor.bay_over)

    facings: dict[Cell, Facing] = {}
    for rack in racks_at(floor, cells):
        line = [bay.cell for bay in rack.bays]
        facings |= dict.fromkeys(line, facing_to_aisle(floor, line, is_open))
    opened = {c for c in facings if c in cells and floor.bay_at[c][1].facing is Facing.THROUGH}
    return change_bays(floor, opened, lambda bay: _faced(floor, bay, facings[bay.cell]))


def facing_to_aisle(floor: Floor, line: Sequence[Cell], is_open: IsOpen) -> Facing:
    """The side with most aisle; then the one that others are picked from; then the inner one."""

    def merit(facing: Facing) -> tuple[int, int, float]:
        down, right = facing.step
        fronts = [cell for row, column in line if is_open(cell := (row + down, column + right))]
        across = (floor.bay_over.get((row + down, column + right)) for row, column in fronts)
        shared = sum(1 for found in across if found and found[1].facing is turned(facing, 2))
        row, column = line[0]
        inwards = down * ((floor.rows + 1) / 2 - row) + right * ((floor.columns + 1) / 2 - column)
        return len(fronts), shared, inwards

    if len(line) == 1:
        return max(CLOCKWISE, key=merit)
    along_a_row = line[0][0] == line[1][0]
    return max((Facing.DOWN, Facing.UP) if along_a_row else (Facing.RIGHT, Facing.LEFT), key=merit)


def turn_to_aisles(before: Floor, after: Floor, changed: Collection[Cell]) -> Floor:
    """Flip each rack at a changed cell that is now half shut in, if its back is more open."""
    near = {other for cell in changed for other in (cell, *neighbours(cell))}
    # Most racks are the same objects as before, so a large floor needs no new table of its bays.
    edited = [rack for rack in after.racks if before.rack_by_id.get(rack.id) is not rack]
    placed = {cell: bay for rack in edited for bay in rack.bays for cell in rack.cells_of(bay)}
    same = {rack.id for rack in after.racks} - {rack.id for rack in edited}

    def is_open(cell: Cell) -> bool:
        found = before.bay_over.get(cell)
        bay = placed.get(cell) or (found[1] if found and found[0].id in same else None)
        if bay:
            return bay.facing is Facing.THROUGH
        return after.contains(cell) and cell not in after.walls

    flipped = []
    for rack in [*edited, *(rack for rack in racks_at(before, near) if rack.id in same)]:
        front = sum(is_open(bay.stop) for bay in rack.bays)
        if 2 * front <= len(rack.bays) and not near.isdisjoint(rack.cells()):
            bays = tuple(_flipped(rack, bay) for bay in rack.bays)
            if sum(is_open(bay.stop) for bay in bays) > front:
                flipped.append(replace(rack, bays=bays))
    return with_racks(after, flipped) if flipped else after


def _flipped(rack: Rack, bay: Bay) -> Bay:
    return Bay.covering(bay.number, rack.box_of(bay), turned(bay.facing, 2))


def _faced(floor: Floor, bay: Bay, facing: Facing) -> Bay:
    rack, _ = floor.bay_at[bay.cell]
    return Bay.covering(bay.number, rack.box_of(bay), facing)
