"""The kitting area. Rows, columns, bays, shelves and positions all count from 1."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from itertools import filterfalse, product
from typing import NamedTuple

from kitgui.model.codes import CodePattern, CodePieces
from kitgui.model.demand import name_key

Cell = tuple[int, int]  # row, column; row 1 is the top line

MAX_SIDE = 400  # cells
MAX_STOPS = 15_000  # the table of distances between stops takes 450 MB at this size
MAX_SLOTS = 500_000


class Facing(StrEnum):
    """The side that a bay is picked from. The values are the floor file's marks."""

    UP = "^"
    DOWN = "v"
    LEFT = "<"
    RIGHT = ">"
    THROUGH = "o"

    @property
    def step(self) -> Cell:
        return _STEPS[self]

    @property
    def sideways(self) -> bool:
        """Whether the front runs up and down the floor."""
        return self in "<>"


_STEPS = {"^": (-1, 0), "v": (1, 0), "<": (0, -1), ">": (0, 1), "o": (0, 0)}


def neighbours(cell: Cell) -> tuple[Cell, Cell, Cell, Cell]:
    row, column = cell
    return (row - 1, column), (row, column + 1), (row + 1, column), (row, column - 1)


class Box(NamedTuple):
    """A rectangle of cells. The rows and columns at its edges belong to it."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    def cells(self) -> frozenset[Cell]:
        return frozenset(
            product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))
        )

    def outline(self) -> frozenset[Cell]:
        inside = Box(self.top + 1, self.left + 1, self.bottom - 1, self.right - 1)
        return self.cells() - inside.cells()

    def shifted(self, down: int, right: int) -> "Box":
        return Box(self.top + down, self.left + right, self.bottom + down, self.right + right)


class Slot(NamedTuple):
    """The place of one reel. It names no cell, so parts stay in a rack that is moved."""

    rack: int  # Rack.id
    bay: int  # Bay.number
    shelf: int
    position: int


@dataclass(frozen=True)
class Bay:
    """One upright section of a rack. All its slots are picked from one stop."""

    number: int  # kept when other bays of the rack are erased
    cell: Cell  # of a bay that covers several cells, the one in the middle of its front
    facing: Facing

    @classmethod
    def covering(cls, number: int, box: Box, facing: Facing) -> "Bay":
        down, right = _own_cell(box.height, box.width, facing)
        return cls(number, (box.top + down, box.left + right), facing)

    @property
    def stop(self) -> Cell:
        """Where the picker stands."""
        down, right = self.facing.step
        return self.cell[0] + down, self.cell[1] + right


def _own_cell(rows: int, columns: int, facing: Facing) -> Cell:
    """How far down and right of its top left corner a bay has its own cell."""
    down, right = facing.step
    return (rows - 1) * (down + 1) // 2, (columns - 1) * (right + 1) // 2


@dataclass(frozen=True)
class Rack:
    """A line of like bays. Positions run the same way as the bay numbers."""

    id: int
    name: str
    bays: tuple[Bay, ...]  # in rising number
    shelves: int = 1
    positions: int = 1
    storage_class: str = ""  # a rack takes only parts of its own class; "" is a class too
    codes: CodePattern = field(default_factory=CodePattern)
    blocked: frozenset[tuple[int, int, int]] = frozenset()  # bay, shelf, position
    leave_as_is: bool = False  # no plan takes a reel out of it or puts one in
    bay_width: int = 1  # cells along the front of each bay
    bay_depth: int = 1  # cells; a bay that is walked through is square

    @cached_property
    def class_key(self) -> str:
        """The `name_key` of its storage class."""
        return name_key(self.storage_class)

    @property
    def slot_count(self) -> int:
        """Of those that are not blocked."""
        bays = {bay.number for bay in self.bays}
        blocked = sum(
            bay in bays and 1 <= shelf <= self.shelves and 1 <= position <= self.positions
            for bay, shelf, position in self.blocked
        )
        return len(self.bays) * self.shelves * self.positions - blocked

    @property
    def has_large_bays(self) -> bool:
        return self.bay_width > 1 or self.bay_depth > 1

    def box_of(self, bay: Bay) -> Box:
        """The cells that the bay covers."""
        rows, columns = self.bay_depth, self.bay_width
        if bay.facing.sideways:
            rows, columns = columns, rows
        down, right = _own_cell(rows, columns, bay.facing)
        top, left = bay.cell[0] - down, bay.cell[1] - right
        return Box(top, left, top + rows - 1, left + columns - 1)

    def cells_of(self, bay: Bay) -> Collection[Cell]:
        return self.box_of(bay).cells() if self.has_large_bays else (bay.cell,)

    def cells(self) -> list[Cell]:
        """All that its bays cover."""
        return [cell for bay in self.bays for cell in self.cells_of(bay)]

    def adjoins(self, bay: Bay, other: Bay) -> bool:
        """Whether two bays share a whole side, so that their shelves run on."""
        if not self.has_large_bays:
            return other.cell in neighbours(bay.cell)
        box = self.box_of(bay)
        steps = ((box.height, 0), (-box.height, 0), (0, box.width), (0, -box.width))
        return self.box_of(other) in (box.shifted(*step) for step in steps)

    def counts_rightwards(self, bay: Bay) -> bool:
        """Whether the numbers rise from left to right for a picker who faces the bay."""
        index = self.bays.index(bay)
        before = self.bays[max(index - 1, 0)].cell
        after = self.bays[min(index + 1, len(self.bays) - 1)].cell
        down, right = bay.facing.step
        return (before[0] - after[0]) * right + (after[1] - before[1]) * down >= 0

    def slots(self, bay: Bay) -> list[Slot]:
        """The slots of one bay that are not blocked."""
        return [
            Slot(self.id, bay.number, shelf, position)
            for shelf in range(1, self.shelves + 1)
            for position in range(1, self.positions + 1)
            if (bay.number, shelf, position) not in self.blocked
        ]

    def code(self, slot: Slot) -> str:
        bay, shelf, position = self._code_pieces
        return bay[slot.bay] + shelf[slot.shelf] + position[slot.position]

    @cached_property
    def _code_pieces(self) -> tuple[CodePieces, CodePieces, CodePieces]:
        codes = self.codes
        return (
            CodePieces(codes.bay, self.bays[-1].number, codes.prefix + self.name),
            CodePieces(codes.shelf, self.shelves),
            CodePieces(codes.position, self.positions),
        )

    def runs(self) -> Iterator[list[Slot]]:
        """Each unbroken stretch of slots that stand side by side on one shelf."""
        for shelf in range(1, self.shelves + 1):
            run: list[Slot] = []
            for index, bay in enumerate(self.bays):
                if run and not self.adjoins(self.bays[index - 1], bay):
                    yield run
                    run = []
                for position in range(1, self.positions + 1):
                    if (bay.number, shelf, position) not in self.blocked:
                        run.append(Slot(self.id, bay.number, shelf, position))
                    elif run:
                        yield run
                        run = []
            if run:
                yield run


@dataclass(frozen=True)
class Floor:
    """A grid on which every cell that is neither wall nor bay is aisle.

    A floor that is being drawn may be unfit for planning: see `floor_faults`.
    """

    rows: int
    columns: int
    cell_m: float = 1.0
    walls: frozenset[Cell] = frozenset()
    io: Cell | None = None
    racks: tuple[Rack, ...] = ()
    # Ids are never used twice, or the parts of an erased rack would turn up in a new one.
    last_rack_id: int = field(default=0, compare=False)

    @property
    def next_rack_id(self) -> int:
        return max([self.last_rack_id, *self.rack_by_id]) + 1

    @cached_property
    def rack_by_id(self) -> Mapping[int, Rack]:
        return {rack.id: rack for rack in self.racks}

    @cached_property
    def bay_at(self) -> Mapping[Cell, tuple[Rack, Bay]]:
        """Each bay once, under its own cell."""
        return {bay.cell: (rack, bay) for rack in self.racks for bay in rack.bays}

    @cached_property
    def bay_over(self) -> Mapping[Cell, tuple[Rack, Bay]]:
        """Each bay under every cell that it covers."""
        covered = {
            cell: (rack, bay)
            for rack in self.racks
            if rack.has_large_bays
            for bay in rack.bays
            for cell in rack.cells_of(bay)
        }
        return {**self.bay_at, **covered} if covered else self.bay_at

    @cached_property
    def _bay_by_number(self) -> Mapping[tuple[int, int], Bay]:
        return {(rack.id, bay.number): bay for rack in self.racks for bay in rack.bays}

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        """Every slot that is not blocked, run by run."""
        return tuple(slot for rack in self.racks for run in rack.runs() for slot in run)

    def contains(self, cell: Cell) -> bool:
        return 1 <= cell[0] <= self.rows and 1 <= cell[1] <= self.columns

    def is_walkable(self, cell: Cell) -> bool:
        if not self.contains(cell) or cell in self.walls:
            return False
        found = self.bay_over.get(cell)
        return found is None or found[1].facing is Facing.THROUGH

    def has_slot(self, slot: Slot) -> bool:
        if slot in self._found_slots:
            return True
        if (slot.rack, slot.bay) not in self._bay_by_number:
            return False
        rack = self.rack_by_id[slot.rack]
        return (
            1 <= slot.shelf <= rack.shelves
            and 1 <= slot.position <= rack.positions
            and slot[1:] not in rack.blocked
        )

    def missing_slots(self, slots: Iterable[Slot]) -> set[Slot]:
        """Those of them that are gone or blocked. For many, it is far quicker than `has_slot`."""
        unknown = set(filterfalse(self._found_slots.__contains__, slots))
        missing = set(filterfalse(self.has_slot, unknown))
        self._found_slots.update(unknown - missing)
        return missing

    @cached_property
    def _found_slots(self) -> set[Slot]:
        """It grows as slots are asked for, since a floor may have far more than are in use."""
        return set()

    def next_slot(self, slot: Slot) -> Slot | None:
        """The slot beside this one on its shelf, in the way that positions run."""
        if not self.has_slot(slot):
            return None
        rack, bay = self.rack_by_id[slot.rack], self.bay_of(slot)
        following = slot._replace(position=slot.position + 1)
        if slot.position == rack.positions:
            later = rack.bays[rack.bays.index(bay) + 1 :]
            if not later or not rack.adjoins(bay, later[0]):
                return None
            following = slot._replace(bay=later[0].number, position=1)
        return following if self.has_slot(following) else None

    def own_cell(self, cell: Cell) -> Cell:
        """That of the bay which covers this cell, or else the cell itself."""
        found = self.bay_over.get(cell)
        return found[1].cell if found else cell

    def bay_of(self, slot: Slot) -> Bay:
        return self._bay_by_number[slot.rack, slot.bay]

    def code(self, slot: Slot) -> str:
        return self.rack_by_id[slot.rack].code(slot)
