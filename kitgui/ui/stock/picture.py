"""What the floor shows of one layout. Making it is work for a job."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

from kitgui.model.floor import Cell, Slot
from kitgui.model.layout_edits import parts_by_slot
from kitgui.model.plan import Layout, PaperPlan
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.planning.assessment import Storage, travel_of

if TYPE_CHECKING:
    from kitgui.routing.travel import Route

_MOST_PARTS_NAMED = 14


class Colouring(StrEnum):
    CLUSTER = "clusters"
    PICKS = "picks per bay"
    TRAFFIC = "aisle traffic"


@dataclass(frozen=True)
class Subject:
    """One layout of a scenario."""

    scenario: Scenario
    storage: Storage
    layout: Layout
    paper: PaperPlan | None = None  # which gives the parts their clusters
    live: bool = False  # the search is still changing it

    def bay_cell(self, slot: Slot) -> Cell | None:
        floor = self.scenario.floor
        return floor.bay_of(slot).cell if floor.has_slot(slot) else None

    def cell_of(self, part: str) -> Cell | None:
        slots = self.layout.get(part)
        return self.bay_cell(slots[0]) if slots else None

    def cells_of(self, parts: Iterable[str]) -> set[Cell]:
        return {cell for part in parts if (cell := self.cell_of(part))}

    def location(self, part: str) -> str:
        return self.scenario.floor.code(self.layout[part][0]) if self.cell_of(part) else ""


@dataclass(frozen=True)
class Picture:
    subject: Subject
    colouring: Colouring
    parts_by_slot: Mapping[Slot, list[str]]
    picks: Mapping[Cell, float]  # in a period, for each bay that holds anything
    clusters: Mapping[Cell, int]  # the one with the most slots in the bay
    passes: Mapping[Cell, float]  # in a period; only when colouring by traffic

    def describe(self, cell: Cell) -> str:
        """What hovering over a cell shows."""
        scenario = self.subject.scenario
        period = scenario.settings.labour.period
        if cell not in scenario.floor.bay_at:
            return (
                f"Passed {self.passes[cell]:,.0f} times a {period}" if cell in self.passes else ""
            )
        rack, bay = scenario.floor.bay_at[cell]
        slots = rack.slots(bay)
        parts = list(dict.fromkeys(p for slot in slots for p in self.parts_by_slot.get(slot, ())))
        parts.sort(key=lambda part: -scenario.demand.picks.get(part, 0.0))
        facts = [
            f"{sum(slot in self.parts_by_slot for slot in slots)} of "
            f"{counted(len(slots), 'slot')} used",
            f"{self.picks.get(cell, 0.0):,.0f} picks a {period}",
        ]
        if cell in self.clusters:
            cluster = self.clusters[cell]
            facts.append(f"mostly cluster {cluster}" if cluster else "common pick area")
        lines = [bay_name(scenario, cell), ", ".join(facts)]
        for part in map(scenario.demand.part, parts[:_MOST_PARTS_NAMED]):
            lines.append(f"{part.number}   {part.description[:50]}".rstrip())
        if len(parts) > _MOST_PARTS_NAMED:
            lines.append(f"and {len(parts) - _MOST_PARTS_NAMED:,} more")
        return "\n".join(lines)


def bay_name(scenario: Scenario, cell: Cell) -> str:
    rack, bay = scenario.floor.bay_at[cell]
    number = rack.codes.bay.text(bay.number, rack.bays[-1].number)
    return f"Bay {rack.codes.prefix}{rack.name}{number}"


def picture_of(subject: Subject, colouring: Colouring, stopped: Callable[[], bool]) -> Picture:
    scenario = subject.scenario
    cluster_of = subject.paper.clustering.parts if subject.paper else {}
    picks: dict[Cell, float] = defaultdict(float)
    shares: dict[Cell, Counter[int]] = defaultdict(Counter)
    for part, slots in subject.layout.items():
        for index, slot in enumerate(slots):
            if cell := subject.bay_cell(slot):
                picks[cell] += 0.0 if index else scenario.demand.picks.get(part, 0.0)
                if part in cluster_of:
                    shares[cell][cluster_of[part]] += 1
    passes: Mapping[Cell, float] = {}
    if colouring is Colouring.TRAFFIC and subject.layout:
        from kitgui.routing.traffic import traffic

        if travel := travel_of(scenario, subject.layout, stopped):
            passes = traffic(scenario.floor, travel)
    clusters = {cell: share.most_common(1)[0][0] for cell, share in shares.items()}
    return Picture(subject, colouring, parts_by_slot(subject.layout), dict(picks), clusters, passes)


def walk_of(subject: Subject, board: str) -> tuple["Route", list[Cell]]:
    """One board's route, and every cell of it."""
    from kitgui.routing.floor_map import map_of
    from kitgui.routing.travel import route_boards

    scenario = subject.scenario
    boards = [scenario.demand.board_by_name[board]]
    (route,) = route_boards(scenario.floor, boards, subject.layout, scenario.settings.route_policy)
    return route, map_of(scenario.floor).walk(route.stops)
