"""The floor in the project format."""

from kitgui.files.project_file.basics import CELL, COUNT, ORDINAL, POSITIVE, once_each
from kitgui.files.project_file.codec import (
    FLAG,
    TEXT,
    Malformed,
    added,
    choice,
    listed,
    optional,
    record,
    row,
    unordered,
    whole,
)
from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.floor import MAX_SIDE, MAX_SLOTS, Bay, Facing, Floor, Rack
from kitgui.model.words import cell_name


def _check_rack(rack: Rack) -> None:
    numbers = [bay.number for bay in rack.bays]
    if not numbers:
        raise Malformed("has no bays")
    if numbers != sorted(set(numbers)):
        raise Malformed("has bays whose numbers do not rise")
    if rack.bay_width != rack.bay_depth and any(b.facing is Facing.THROUGH for b in rack.bays):
        raise Malformed("has open bays that are not square")


def _check_floor(floor: Floor) -> None:
    once_each("rack id", (rack.id for rack in floor.racks))
    if sum(len(rack.bays) * rack.bay_width * rack.bay_depth for rack in floor.racks) > MAX_SIDE**2:
        raise Malformed("has more bays than a grid can hold")
    bays = [cell for rack in floor.racks for cell in rack.cells()]
    once_each("bay at", map(cell_name, bays))
    for cell in (*bays, *floor.walls, floor.io):
        if cell and not floor.contains(cell):
            raise Malformed(f"has something outside its grid, at {cell_name(cell)}")


_NUMBERING = record(
    Numbering,
    separator=TEXT,
    start=whole(),
    padding=whole(0, 1000),
    backwards=FLAG,
    in_letters=FLAG,
    shown=FLAG,
)
_RACK = record(
    Rack,
    _check_rack,
    id=whole(),
    name=TEXT,
    bays=listed(record(Bay, number=ORDINAL, cell=CELL, facing=choice(Facing))),
    shelves=whole(1, MAX_SLOTS),
    positions=whole(1, MAX_SLOTS),
    storage_class=TEXT,
    codes=record(CodePattern, prefix=TEXT, bay=_NUMBERING, shelf=_NUMBERING, position=_NUMBERING),
    blocked=unordered(row(lambda *slot: slot, bay=ORDINAL, shelf=ORDINAL, position=ORDINAL)),
    leave_as_is=added(FLAG, False),
    bay_width=added(whole(1, MAX_SIDE), 1),
    bay_depth=added(whole(1, MAX_SIDE), 1),
)
FLOOR = record(
    Floor,
    _check_floor,
    rows=whole(1, MAX_SIDE),
    columns=whole(1, MAX_SIDE),
    cell_m=POSITIVE,
    walls=unordered(CELL),
    io=optional(CELL),
    racks=listed(_RACK),
    last_rack_id=COUNT,
)
