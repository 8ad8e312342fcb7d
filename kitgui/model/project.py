"""Scenarios, and the project that holds them."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from kitgui.model.demand import Demand
from kitgui.model.floor import Floor, Slot
from kitgui.model.grid import grid_of
from kitgui.model.moves import Batch
from kitgui.model.plan import Layout, Plan
from kitgui.model.reels import held_layout
from kitgui.model.schedule import Schedule
from kitgui.model.settings import Settings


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

    @cached_property
    def held_today(self) -> Layout:
        """The slots of this floor that today's reels take, wide ones in full."""
        return held_layout(self.floor, self.demand, self.today or {})

    @cached_property
    def stored_parts(self) -> tuple[str, ...]:
        """The parts that need room: those on a BOM, then other stock."""
        return tuple(dict.fromkeys([*self.demand.picks, *(self.today or ()), *self.pins]))

    @cached_property
    def fingerprint(self) -> str:
        """Changes when the floor or the demand does, so that a better plan may exist."""
        racks = [
            (rack.id, rack.bays[0].cell, rack.shelves, rack.positions, sorted(rack.blocked))
            for rack in self.floor.racks
        ]
        boards = [(board.name, float(board.builds), board.parts) for board in self.demand.kits]
        return hashlib.sha256(ascii((grid_of(self.floor), racks, boards)).encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Project:
    """All that one project file holds."""

    scenarios: tuple[Scenario, ...]  # at least one, with different names

    def with_scenario(self, index: int, scenario: Scenario) -> "Project":
        scenarios = (*self.scenarios[:index], scenario, *self.scenarios[index + 1 :])
        return replace(self, scenarios=scenarios)
