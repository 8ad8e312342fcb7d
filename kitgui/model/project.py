"""Scenarios, and the project that holds them."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from kitgui.model.demand import Demand
from kitgui.model.floor import Floor, Slot
from kitgui.model.grid import grid_of
from kitgui.model.moves import Batch
from kitgui.model.picked_lists import Keeping, keeping_of, picked_demand
from kitgui.model.plan import Layout, Plan
from kitgui.model.reels import held_layout, rack_class, reels_of
from kitgui.model.schedule import Schedule
from kitgui.model.settings import Settings
from kitgui.model.stock import Stock, StockReel, is_stranded
from kitgui.model.stock_views import following_layout, following_lines, pickable_places


@dataclass(frozen=True)
class Underlay:
    """A scanned plan under the grid, for tracing. Lengths are in cells."""

    png: bytes
    width: float
    left: float = 0.0
    top: float = 0.0
    opacity: float = 0.5


@dataclass(frozen=True)
class Scenario:
    """One case to plan: a floor, its demand and stock, the settings, and what came of them."""

    name: str
    floor: Floor
    demand: Demand = field(default_factory=Demand)
    settings: Settings = field(default_factory=Settings)
    plan: Plan | None = None
    pins: Mapping[str, Slot] = field(default_factory=dict)  # a pinned part's first slot
    # As found on the racks: parts may be missing from it, share a slot or lie scattered.
    today: Layout | None = None
    underlay: Underlay | None = None
    move_list: tuple[Batch, ...] = ()  # as handed out, so that its batches stay the same
    schedule: Schedule = field(default_factory=Schedule)
    # `today` and `schedule.out` are its views, and it follows them. See `stock_edits.with_stock`.
    stock: Stock = field(default_factory=Stock)
    floor_before: Floor | None = None  # as it stands until the racks are moved; see `rack_moves`

    def __post_init__(self) -> None:
        stock = self.stock
        if self.today is not stock.layout:
            stock = following_layout(stock, self.floor, self.demand, self.today)
        if self.schedule.out is not stock.out:
            stock = following_lines(stock, self.schedule.out)
        object.__setattr__(self, "stock", stock)
        object.__setattr__(self, "today", stock.layout)
        if self.schedule.out is not stock.out:
            object.__setattr__(self, "schedule", replace(self.schedule, out=stock.out))

    @cached_property
    def held_today(self) -> Layout:
        """The slots of this floor that today's reels take, wide ones in full."""
        return held_layout(self.floor, self.demand, self.today or {})

    @cached_property
    def keeping(self) -> Keeping | None:
        """How reels stay out between jobs. None where every kit is picked in full."""
        if not self.schedule.jobs:
            return None
        return keeping_of(self.floor, self.demand, self.held_today, self.schedule)

    @cached_property
    def picked(self) -> Demand:
        """The lists that layouts are priced and searched on. Work for a task."""
        return picked_demand(self.demand, self.keeping)

    def with_full_kits(self) -> "Scenario":
        """Without its jobs, so that no reel stays out."""
        return replace(self, schedule=replace(self.schedule, jobs=())) if self.keeping else self

    @cached_property
    def stored_parts(self) -> tuple[str, ...]:
        """The parts that need room: those on a BOM, then other stock."""
        stocked = *(self.today or ()), *self.to_put_away
        return tuple(dict.fromkeys([*self.demand.picks, *stocked, *self.pins]))

    @cached_property
    def pickable(self) -> Mapping[str, int]:
        """How many of a part's first reels may be picked, where a date or a hold bars others."""
        found = {}
        for part, own in self.stock.reels.items():
            if len(own) > 1 and len({*map(self.stock.turn, own)}) > 1:
                slots = self.held_today.get(part, ())
                places = reels_of(self.floor, self.demand.part(part).slots, slots)
                count = pickable_places(self.stock, part, places)
                if self._is_older_reel_waiting(part):
                    count = 1  # once that is put away, it is picked
                if count < len(places):
                    found[part] = count
        return found

    def _is_older_reel_waiting(self, part: str) -> bool:
        turn, waiting = self.stock.turn, self.to_put_away.get(part, ())
        shelved = [turn(reel) for reel in self.stock.usable(part) if reel not in waiting]
        return bool(waiting and shelved) and min(map(turn, waiting)) < min(shelved)

    @cached_property
    def to_put_away(self) -> Mapping[str, list[StockReel]]:
        """By part, the reels that need a slot: theirs is gone, or the user has asked."""
        found: dict[str, list[StockReel]] = {}
        lost = self.floor.missing_slots(reel.slots[0] for reel in self.stock if reel.slots)
        for reel in self.stock:
            is_lost = lost and is_stranded(self.floor, reel)
            if (reel.wants_slot or is_lost) and not reel.is_empty:
                found.setdefault(reel.part, []).append(reel)
        return found

    def classes_to_put_away(self, number: str) -> list[str]:
        """The storage class for each of those reels: the part's, its old rack's, or its kin's."""
        part, held = self.demand.part(number), self.held_today.get(number)
        usual = rack_class(self.floor, held) if held else ""
        return [
            part.storage_class if part.has_own_class else reel.lost_class if reel.slots else usual
            for reel in self.to_put_away.get(number, ())
        ]

    def has_no_reel_to_shelve(self, part: str) -> bool:
        """It has no slot, and is not in stock or is elsewhere. A plan may still keep it a slot."""
        if part in self.held_today or part in self.to_put_away:
            return False
        known = self.stock.reels.get(part, ())
        return self.stock.is_complete or any(reel.elsewhere for reel in known)

    @cached_property
    def fingerprint(self) -> str:
        """Changes when the floor or the demand does, so that a better plan may exist."""
        racks = [
            (rack.id, rack.bays[0].cell, rack.shelves, rack.positions, sorted(rack.blocked))
            for rack in self.floor.racks
        ]
        boards = [(board.name, float(board.builds), board.parts) for board in self.demand.kits]
        return hashlib.sha256(ascii((grid_of(self.floor), racks, boards)).encode()).hexdigest()[:16]


class ImportPurpose(StrEnum):
    """What a file was read as."""

    BOMS = "boms"  # or whatever else it turned out to hold
    STOCK = "stock"
    JOBS = "jobs"


@dataclass(frozen=True)
class ImportedFile:
    """A file or folder that the project was read from, and can be read from again."""

    path: str
    purpose: ImportPurpose = ImportPurpose.BOMS


@dataclass(frozen=True)
class Project:
    """All that one project file holds."""

    scenarios: tuple[Scenario, ...]  # at least one, with different names
    imported: tuple[ImportedFile, ...] = ()

    def with_scenario(self, index: int, scenario: Scenario) -> "Project":
        scenarios = (*self.scenarios[:index], scenario, *self.scenarios[index + 1 :])
        return replace(self, scenarios=scenarios)
