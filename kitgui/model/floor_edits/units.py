"""Drawing racks to scale: bays that cover several cells, or that are each a rack of their own."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from kitgui.model.floor import Bay, Box, Cell, Facing, Floor, Rack
from kitgui.model.floor_edits.facing import turn_to_aisles
from kitgui.model.floor_edits.racks import with_bays, with_racks
from kitgui.model.floor_edits.shapes import box_around
from kitgui.model.floor_edits.surfaces import is_free
from kitgui.model.lengths import aisle_cells


def draw_units(
    floor: Floor, start: Cell, end: Cell, like: Rack, names: Iterator[str], *, crosswise: bool
) -> tuple[Floor, frozenset[Cell]]:
    """As `draw_racks`. Where codes leave the bay out, each bay is a rack, so that none repeats."""
    upright = _runs_upright(floor, start, end, crosswise)
    lines = [
        [box for box in line if is_free(floor, box)]
        for line in _lines(floor, start, end, like, upright)
    ]
    new = frozenset(cell for line in lines for box in line for cell in box.cells())
    around = box_around(new) if len(lines) > 2 and new else Box(1, 1, floor.rows, floor.columns)
    racks: list[Rack] = []
    for line in filter(None, lines):
        if len(lines) == 1 and (longer := _lengthened(floor, start, line)):
            racks.append(longer)
            continue
        facing = _open_side(floor, line, upright, new, around)
        for boxes in [line] if like.codes.bay.shown else [[box] for box in line]:
            bays = tuple(Bay.covering(number, box, facing) for number, box in enumerate(boxes, 1))
            rack = replace(like, id=floor.next_rack_id + len(racks), name=next(names), bays=bays)
            racks.append(replace(rack, blocked=frozenset()))
    return turn_to_aisles(floor, with_racks(floor, racks), new), new


def _runs_upright(floor: Floor, start: Cell, end: Cell, crosswise: bool) -> bool:
    """The way of the drag. A click puts a rack along the wall at its side, if there is one."""
    box = box_around([start, end])
    if start != end:
        return (box.height > box.width) != crosswise
    row, column = start

    def at_a_wall(down: int, right: int) -> bool:
        beside = (row - down, column - right), (row + down, column + right)
        return any(cell in floor.walls or not floor.contains(cell) for cell in beside)

    return (at_a_wall(0, 1) and not at_a_wall(1, 0)) != crosswise


def _lines(floor: Floor, start: Cell, end: Cell, like: Rack, upright: bool) -> list[list[Box]]:
    """Places for bays from `start` to `end`: lines in pairs, back to back between aisles."""
    rows, columns = like.bay_depth, like.bay_width
    if upright:
        rows, columns = columns, rows
    down, right = (1 if last >= first else -1 for first, last in zip(start, end, strict=True))
    first = _first_place(floor, start, rows, columns, down, right)
    drawn = box_around([start, end])
    length, breadth = (drawn.height, drawn.width) if upright else (drawn.width, drawn.height)
    steps = range(0, max(length - like.bay_width // 2, 1), like.bay_width)
    return [
        [
            first.shifted(down * along, right * across)
            if upright
            else first.shifted(down * across, right * along)
            for along in steps
        ]
        for across in _offsets(breadth, like.bay_depth, aisle_cells(floor.cell_m))
    ]


def _first_place(floor: Floor, start: Cell, rows: int, columns: int, down: int, right: int) -> Box:
    """On the bay that the drag starts from, so that it goes on in line; else over the start."""
    if found := floor.bay_over.get(start):
        box = found[0].box_of(found[1])
        if (box.height, box.width) == (rows, columns):
            return box
    places = [
        box_around([start, (start[0] + up_or_down * (rows - 1), start[1] + side * (columns - 1))])
        for up_or_down in (down, -down)
        for side in (right, -right)
    ]
    return next((place for place in places if is_free(floor, place)), places[0])


def _offsets(breadth: int, depth: int, aisle: int) -> list[int]:
    if breadth < 2 * depth + aisle:
        return [0, depth] if breadth >= 2 * depth else [0]
    period = 2 * depth + aisle
    starts = (first + step for first in range(0, breadth, period) for step in (0, depth + aisle))
    return [offset for offset in starts if offset + depth <= breadth]


def _open_side(
    floor: Floor, line: Sequence[Box], upright: bool, new: frozenset[Cell], around: Box
) -> Facing:
    """The one with the wider aisle; then the one that others face; then the inner one."""
    aisle = aisle_cells(floor.cell_m)

    def merit(facing: Facing) -> tuple[int, int, float]:
        down, right = facing.step
        width = shared = 0
        for box in line:
            row, column = Bay.covering(1, box, facing).cell
            for reach in range(1, aisle + 2):
                cell = row + reach * down, column + reach * right
                if cell in new or not floor.is_walkable(cell):
                    across = floor.bay_over.get(cell)
                    faces_it = across is not None and across[1].facing.step == (-down, -right)
                    shared += faces_it or (cell in new and reach > 1)
                    break
                width += reach <= aisle
        inwards = down * (around.top + around.bottom - line[0].top - line[0].bottom)
        inwards += right * (around.left + around.right - line[0].left - line[0].right)
        return width, shared, inwards

    return max((Facing.RIGHT, Facing.LEFT) if upright else (Facing.DOWN, Facing.UP), key=merit)


def _lengthened(floor: Floor, start: Cell, line: Sequence[Box]) -> Rack | None:
    """The rack that the drag starts on, if the new bays go on from its last one."""
    if start not in floor.bay_over:
        return None
    rack, _ = floor.bay_over[start]
    last = rack.bays[-1]
    added = [Bay.covering(n, box, last.facing) for n, box in enumerate(line, last.number + 1)]
    axis = last.facing.sideways  # the one in which bays of a line agree
    in_line = rack.box_of(added[0]) == line[0] and added[0].cell[axis] == last.cell[axis]
    if rack.codes.bay.shown and in_line and rack.adjoins(last, added[0]):
        return with_bays(rack, [*rack.bays, *added])
    return None
