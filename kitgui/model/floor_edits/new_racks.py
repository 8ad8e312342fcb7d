"""Drawing racks. They go around what is there, and face their aisles."""

from collections.abc import Sequence
from dataclasses import replace

from kitgui.model.floor import Bay, Cell, Facing, Floor, Rack, neighbours
from kitgui.model.floor_edits.facing import facing_to_aisle, turn_to_aisles
from kitgui.model.floor_edits.names import next_names
from kitgui.model.floor_edits.racks import with_bays, with_racks
from kitgui.model.floor_edits.shapes import box_around, straight_line
from kitgui.model.floor_edits.units import draw_units


def draw_racks(
    floor: Floor,
    start: Cell,
    end: Cell,
    like: Rack,
    *,
    crosswise: bool = False,
    through: bool = False,
    first_name: str = "",
) -> tuple[Floor, frozenset[Cell]]:
    """The new floor, and the cells of its new bays, which have the shelves and codes of `like`.

    A line is one rack, numbered from `start`. A rectangle is filled with racks and aisles along
    its longer side, or its shorter if `crosswise`; with open bays it needs no aisles. A line that
    starts on a rack, or one cell at a rack's end, makes that rack longer.
    """
    names = next_names(floor, first_name)
    like = replace(like, leave_as_is=False)
    if through:
        like = replace(like, bay_width=1, bay_depth=1)
    elif like.has_large_bays or not like.codes.bay.shown:
        return draw_units(floor, start, end, like, names, crosswise=crosswise)
    lines = _lines(floor, start, end, crosswise, through)
    usable = {c for line in lines for c in line if c not in floor.bay_over and c != floor.io}
    # A rack passes a column by, but one drawn wholly on a wall is meant to stand there.
    on_a_wall = start not in floor.bay_over and usable <= floor.walls
    new = frozenset(usable if on_a_wall else usable - floor.walls)
    racks, left = [], set(new)
    if len(lines) == 1 and (longer := _lengthened(floor, lines[0], new)):
        racks.append(longer)
        left -= {bay.cell for bay in longer.bays}

    def is_open(cell: Cell) -> bool:
        return cell not in new and floor.is_walkable(cell)

    first_id = floor.next_rack_id
    for line in lines:
        if cells := [cell for cell in line if cell in left]:
            facing = Facing.THROUGH if through else facing_to_aisle(floor, cells, is_open)
            bays = tuple(Bay(number, cell, facing) for number, cell in enumerate(cells, 1))
            rack = replace(like, id=first_id + len(racks), name=next(names), blocked=frozenset())
            racks.append(replace(rack, bays=bays))
    drawn = replace(with_racks(floor, racks), walls=floor.walls - new if on_a_wall else floor.walls)
    return turn_to_aisles(floor, drawn, new), new


def _lines(
    floor: Floor, start: Cell, end: Cell, crosswise: bool, through: bool
) -> list[list[Cell]]:
    box = box_around([start, end])
    if 1 in (box.width, box.height):
        return [straight_line(start, end)]
    if (box.width >= box.height) != crosswise:
        firsts = straight_line(start, (end[0], start[1]))
        lines = [straight_line(first, (first[0], end[1])) for first in firsts]
    else:
        firsts = straight_line(start, (start[0], end[1]))
        lines = [straight_line(first, (end[0], first[1])) for first in firsts]
    return lines if through or len(lines) == 2 else _between_aisles(floor, lines)


def _between_aisles(floor: Floor, lines: Sequence[list[Cell]]) -> list[list[Cell]]:
    """Every third line is left as an aisle, so that no rack is shut in and most racks fit."""

    def open_beyond(edge: Sequence[Cell], inner: Sequence[Cell]) -> bool:
        beyond = ((2 * a[0] - b[0], 2 * a[1] - b[1]) for a, b in zip(edge, inner, strict=True))
        return 2 * sum(map(floor.is_walkable, beyond)) > len(edge)

    before, after = open_beyond(lines[0], lines[1]), open_beyond(lines[-1], lines[-2])

    def merit(first_aisle: int) -> tuple[int, int]:
        is_open = [before, *(index % 3 == first_aisle for index in range(len(lines))), after]
        shut = sum(not any(is_open[index : index + 3]) for index in range(len(lines)))
        return -shut, -sum(is_open)

    first_aisle = max((1, 2, 0), key=merit)
    return [line for index, line in enumerate(lines) if index % 3 != first_aisle]


def _lengthened(floor: Floor, line: Sequence[Cell], new: frozenset[Cell]) -> Rack | None:
    """The rack that the line continues, with those new cells for which it has numbers."""
    start = line[0]
    for cell in [start, *(neighbours(start) if len(line) == 1 else ())]:
        if cell not in floor.bay_at or floor.bay_at[cell][0].has_large_bays:
            continue
        rack, bay = floor.bay_at[cell]
        cells = {*(other.cell for other in rack.bays), *line}
        box = box_around(cells)
        if 1 not in (box.width, box.height) or bay.stop in new:
            continue
        if bay.facing.step[box.height == 1]:  # the line runs out of the bay's back
            continue
        falling = rack.bays[0].cell > rack.bays[-1].cell
        numbers = {other.cell: other.number for other in rack.bays}
        in_order = sorted(new | numbers.keys(), reverse=falling)
        number = rack.bays[0].number - in_order.index(rack.bays[0].cell) - 1
        added, used = [], set(numbers.values())
        for place in in_order:
            number = numbers.get(place, number + 1)
            if number in used and place in new:
                number -= 1
            elif place in new and number >= 1:
                used.add(number)
                added.append(Bay(number, place, bay.facing))
        if added:
            return with_bays(rack, [*rack.bays, *added])
    return None
