"""Giving racks a real width and depth, on a grid that is made as fine as they need."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from kitgui.model.errors import InputError
from kitgui.model.floor import MAX_SIDE, Bay, Box, Cell, Facing, Floor, Rack
from kitgui.model.floor_edits.racks import with_racks
from kitgui.model.floor_edits.shapes import box_around
from kitgui.model.lengths import SMALLEST_CELL_M, cells_in, in_whole_cells
from kitgui.model.words import some_of

_Placed = tuple[Rack, Bay]


def division_for(floor: Floor, lengths: Collection[float]) -> int:
    """Into how many a cell's side must be split to show these lengths, as far as it can be."""
    most = min(
        int(floor.cell_m / SMALLEST_CELL_M + 1e-6), MAX_SIDE // max(floor.rows, floor.columns)
    )
    fitting = (n for n in range(1, most + 1) if in_whole_cells(lengths, floor.cell_m / n))
    return next(fitting, max(most, 1))


def subdivided(floor: Floor, times: int) -> Floor:
    """The same room, with each cell split into `times` by `times`."""
    if times == 1:
        return floor

    def finer(box: Box) -> Box:
        top, left = (box.top - 1) * times + 1, (box.left - 1) * times + 1
        return Box(top, left, box.bottom * times, box.right * times)

    racks = tuple(
        replace(
            rack,
            bays=tuple(Bay.covering(b.number, finer(rack.box_of(b)), b.facing) for b in rack.bays),
            bay_width=rack.bay_width * times,
            bay_depth=rack.bay_depth * times,
        )
        for rack in floor.racks
    )
    return replace(
        floor,
        rows=floor.rows * times,
        columns=floor.columns * times,
        cell_m=round(floor.cell_m / times, 9),
        walls=frozenset(cell for wall in floor.walls for cell in finer(Box(*wall, *wall)).cells()),
        io=floor.io and (floor.io[0] * times - times // 2, floor.io[1] * times - times // 2),
        racks=racks,
    )


def resize_bays(floor: Floor, rack_ids: Collection[int], width_m: float, depth_m: float) -> Floor:
    """In whole cells. Bays that stand side by side stay so. Raises InputError for lack of room."""
    width, depth = cells_in(width_m, floor.cell_m), cells_in(depth_m, floor.cell_m)
    racks = [
        rack
        for rack in floor.racks
        if rack.id in rack_ids and (rack.bay_width, rack.bay_depth) != (width, depth)
    ]
    for rack in racks:
        if width != depth and any(bay.facing is Facing.THROUGH for bay in rack.bays):
            raise InputError(f"Pickers walk through rack {rack.name}, so its bays must be square.")
    taken = {*floor.bay_over, *floor.walls, *filter(None, [floor.io])}
    taken.difference_update(*(rack.cells() for rack in racks))
    moved: dict[tuple[int, int], Bay] = {}
    for line in _lines(racks):
        for boxes in _layouts(line, width, depth):
            cells = [cell for box in boxes for cell in box.cells()]
            if taken.isdisjoint(cells) and all(map(floor.contains, cells)):
                break
        else:
            names = some_of(dict.fromkeys(rack.name for rack, _ in line))
            raise InputError(
                f"There is no room for that size at {names}. "
                "Move what is in the way, or select the whole row and change it at once."
            )
        taken.update(cells)
        for (rack, bay), box in zip(line, boxes, strict=True):
            moved[rack.id, bay.number] = Bay.covering(bay.number, box, bay.facing)
    return with_racks(
        floor,
        (
            replace(
                rack,
                bays=tuple(moved[rack.id, bay.number] for bay in rack.bays),
                bay_width=width,
                bay_depth=depth,
            )
            for rack in racks
        ),
    )


def _lines(racks: Sequence[Rack]) -> list[list[_Placed]]:
    """Bays that touch and face the same way, from the top or the left."""
    ends: dict[tuple[Cell, Facing], list[_Placed]] = {}  # by the corner where the next would be
    bays = ((rack, bay) for rack in racks for bay in rack.bays)
    for rack, bay in sorted(bays, key=lambda found: found[0].box_of(found[1])):
        box = rack.box_of(bay)
        line = ends.pop(((box.top, box.left), bay.facing), [])
        following = (box.bottom + 1, box.left) if bay.facing.sideways else (box.top, box.right + 1)
        ends[following, bay.facing] = [*line, (rack, bay)]
    return list(ends.values())


def _layouts(line: Sequence[_Placed], width: int, depth: int) -> Iterator[list[Box]]:
    """With the back kept in its place, or else the front; and with either end kept."""
    facing = line[0][1].facing
    old = box_around(cell for rack, bay in line for cell in rack.cells_of(bay))
    if facing.sideways:
        old = _mirrored(old)
    tops = [old.top, old.bottom - depth + 1]
    for top in reversed(tops) if facing in (Facing.UP, Facing.LEFT) else tops:
        for left in (old.left, old.right - len(line) * width + 1):
            first = Box(top, left, top + depth - 1, left + width - 1)
            boxes = [first.shifted(0, index * width) for index in range(len(line))]
            yield list(map(_mirrored, boxes)) if facing.sideways else boxes


def _mirrored(box: Box) -> Box:
    """With rows and columns swapped."""
    return Box(box.left, box.top, box.right, box.bottom)
