"""Moving, rotating and copying what stands on some cells."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from kitgui.model.errors import InputError
from kitgui.model.floor import Bay, Cell, Floor, Rack
from kitgui.model.floor_edits.facing import turn_to_aisles, turned
from kitgui.model.floor_edits.names import next_names
from kitgui.model.floor_edits.racks import racks_at, with_bays, with_racks
from kitgui.model.floor_edits.shapes import Box, box_around
from kitgui.model.floor_edits.surfaces import cleared, close_door, occupied
from kitgui.model.lengths import aisle_cells


@dataclass(frozen=True)
class Piece:
    """Part of a floor, held over a floor.

    It is always put down on `under` afresh, so what it passes over on its way comes back.
    """

    source: Floor
    taken: frozenset[Cell]  # occupied cells of the source; at least one
    under: Floor  # the source itself, unless this is a copy
    is_copy: bool = False
    quarters: int = 0  # of a turn, clockwise about its middle
    down: int = 0
    right: int = 0

    @cached_property
    def _home(self) -> Box:
        return box_around(self.taken)

    @cached_property
    def box(self) -> Box:
        home = self._home
        height, width = (
            (home.width, home.height) if self.quarters % 2 else (home.height, home.width)
        )
        top = home.top + (home.height - height) // 2 + self.down
        left = home.left + (home.width - width) // 2 + self.right
        return Box(top, left, top + height - 1, left + width - 1)

    @cached_property
    def cells(self) -> frozenset[Cell]:
        return frozenset(map(self._place, self.taken))

    def shifted(self, down: int, right: int) -> "Piece":
        """As far as the floor's edges let it go."""
        box, floor = self.box, self.under
        if box.height > floor.rows or box.width > floor.columns:
            raise InputError("That does not fit on the floor. Make the floor larger with Resize.")
        down = min(max(down, 1 - box.top), floor.rows - box.bottom)
        right = min(max(right, 1 - box.left), floor.columns - box.right)
        return replace(self, down=self.down + down, right=self.right + right)

    def moved_to(self, corner: Cell) -> "Piece":
        return self.shifted(corner[0] - self.box.top, corner[1] - self.box.left)

    def rotated(self) -> "Piece":
        return replace(self, quarters=(self.quarters + 1) % 4).shifted(0, 0)

    def beside_itself(self) -> "Piece":
        """At the nearest place in line with it where it covers nothing and leaves an aisle."""
        for piece in self.shifted(0, 0)._places_in_line():
            if not occupied(self.under, piece.cells):
                return piece
        raise InputError(
            "There is no free room in line with the selection. Copy it, point at a place and "
            "paste, or make the floor larger with Resize."
        )

    def put_down(self) -> Floor:
        """A moved rack keeps its id, and so its parts. A copy is a new rack with a new name."""
        source, under = self.source, self.under
        touched = self.cells if self.is_copy else self.cells | self.taken
        touched |= occupied(under, touched)  # a bay that is partly covered goes whole
        floor = cleared(under, touched)
        names, racks = next_names(under), []
        for rack_id, rack in enumerate(racks_at(source, self.taken), under.next_rack_id):
            bays = [self._moved(rack, bay) for bay in rack.bays if bay.cell in self.taken]
            if self.is_copy:
                copy = replace(with_bays(rack, bays), id=rack_id, leave_as_is=False)
                racks.append(replace(copy, name=next(names)))
            else:
                racks.append(
                    with_bays(rack, bays + [b for b in rack.bays if b.cell not in touched])
                )
        by_id = {**floor.rack_by_id, **{rack.id: rack for rack in racks}}
        in_order = [by_id.pop(rack.id) for rack in under.racks if rack.id in by_id]
        floor = with_racks(replace(floor, racks=tuple(in_order)), by_id.values())
        if walls := source.walls & self.taken:
            floor = replace(floor, walls=floor.walls.union(map(self._place, walls)))
        if source.io is not None and source.io in self.taken:
            door = self._place(source.io)
            floor = replace(
                close_door(floor, source.io, door) if len(self.taken) == 1 else floor, io=door
            )
        return turn_to_aisles(under, floor, touched)

    def _place(self, cell: Cell) -> Cell:
        row, column = cell[0] - self._home.top, cell[1] - self._home.left
        height, width = self._home.height, self._home.width
        for _ in range(self.quarters):
            row, column, height, width = column, height - 1 - row, width, height
        return self.box.top + row, self.box.left + column

    def _moved(self, rack: Rack, bay: Bay) -> Bay:
        box = rack.box_of(bay)
        corners = self._place((box.top, box.left)), self._place((box.bottom, box.right))
        return Bay.covering(bay.number, box_around(corners), turned(bay.facing, self.quarters))

    def _places_in_line(self) -> Iterator["Piece"]:
        box, floor = self.box, self.under
        large = any(rack.has_large_bays for rack in racks_at(self.source, self.taken))
        aisle = aisle_cells(floor.cell_m) if large else 1
        ways = [
            [(down, 0) for down in range(box.height + aisle, floor.rows - box.bottom + 1)],
            [(-up, 0) for up in range(box.height + aisle, box.top)],
            [(0, right) for right in range(box.width + aisle, floor.columns - box.right + 1)],
            [(0, -left) for left in range(box.width + aisle, box.left)],
        ]
        for way in ways if box.width >= box.height else ways[2:] + ways[:2]:
            yield from (self.shifted(*step) for step in way)


def lift(floor: Floor, cells: frozenset[Cell]) -> Piece | None:
    taken = occupied(floor, cells)
    return Piece(floor, taken, floor) if taken else None


def copy_of(source: Floor, cells: frozenset[Cell], onto: Floor) -> Piece | None:
    """There is only one start point, so a copy leaves it out."""
    taken = occupied(source, cells) - {source.io}
    return Piece(source, taken, onto, is_copy=True) if taken else None
