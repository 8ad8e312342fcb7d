"""The kitting area. Rows, columns, bays, shelves and positions all count from 1."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from kitgui.model.codes import CodePattern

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


_STEPS = {"^": (-1, 0), "v": (1, 0), "<": (0, -1), ">": (0, 1), "o": (0, 0)}


def neighbours(cell: Cell) -> tuple[Cell, Cell, Cell, Cell]:
    row, column = cell
    return (row - 1, column), (row, column + 1), (row + 1, column), (row, column - 1)


class Slot(NamedTuple):
    """The place of one reel. It names no cell, so parts stay in a rack that is moved."""

    rack: int  # Rack.id
    bay: int  # Bay.number
    shelf: int
    position: int


@dataclass(frozen=True)
class Bay:
    number: int  # kept when other bays of the rack are erased
    cell: Cell
    facing: Facing

    @property
    def stop(self) -> Cell:
        """Where the picker stands."""
        down, right = self.facing.step
        return self.cell[0] + down, self.cell[1] + right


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

    def slots(self, bay: Bay) -> list[Slot]:
        """The slots of one bay that are not blocked."""
        return [
            Slot(self.id, bay.number, shelf, position)
            for shelf in range(1, self.shelves + 1)
            for position in range(1, self.positions + 1)
            if (bay.number, shelf, position) not in self.blocked
        ]

    def code(self, slot: Slot) -> str:
        return (
            self.codes.prefix
            + self.name
            + self.codes.bay.text(slot.bay, self.bays[-1].number)
            + self.codes.shelf.text(slot.shelf, self.shelves)
            + self.codes.position.text(slot.position, self.positions)
        )

    def runs(self) -> Iterator[list[Slot]]:
        """Each unbroken stretch of slots that stand side by side on one shelf."""
        for shelf in range(1, self.shelves + 1):
            run: list[Slot] = []
            for index, bay in enumerate(self.bays):
                if run and bay.cell not in neighbours(self.bays[index - 1].cell):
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
        return {bay.cell: (rack, bay) for rack in self.racks for bay in rack.bays}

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
        found = self.bay_at.get(cell)
        return found is None or found[1].facing is Facing.THROUGH

    def has_slot(self, slot: Slot) -> bool:
        if (slot.rack, slot.bay) not in self._bay_by_number:
            return False
        rack = self.rack_by_id[slot.rack]
        return (
            1 <= slot.shelf <= rack.shelves
            and 1 <= slot.position <= rack.positions
            and slot[1:] not in rack.blocked
        )

    def bay_of(self, slot: Slot) -> Bay:
        return self._bay_by_number[slot.rack, slot.bay]

    def code(self, slot: Slot) -> str:
        return self.rack_by_id[slot.rack].code(slot)
