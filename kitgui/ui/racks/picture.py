"""What the floor shows of one layout. Making it is work for a task."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from statistics import fmean
from typing import TYPE_CHECKING

from kitgui.model.floor import Cell, Slot
from kitgui.model.layout_edits import parts_by_slot
from kitgui.model.plan import Layout, PaperPlan
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.planning.base.assessment import Storage, travel_of
from kitgui.planning.base.checkpoints import with_checkpoints
from kitgui.planning.zones.families import Zoning, family_zones
from kitgui.ui.document import work_out_ahead

if TYPE_CHECKING:
    from kitgui.routing.travel import Route

_MOST_PARTS_NAMED = 14
_WORTH_NEW_COLOURS = 0.15  # more of the mean bay's reels for its leading family


class Colouring(StrEnum):
    """What the colours of a floor stand for. The values are their titles."""

    CLUSTER = "zones"
    PAPER = "paper's clusters"
    PICKS = "picks per bay"
    TRAFFIC = "aisle traffic"


@dataclass(frozen=True)
class Subject:
    """One layout of a scenario."""

    scenario: Scenario
    storage: Storage
    layout: Layout
    paper: PaperPlan | None = None  # which gives it a curve, and the parts their clusters
    live: bool = False  # the search is still changing it
    clustering: bool = False  # it shows the clusters that the genetic algorithm has in hand

    @property
    def forming(self) -> bool:
        return self.live and self.storage is Storage.PLAN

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
class LayoutPicture:
    """What each slot and bay of a layout holds, and the figures that colour it."""

    subject: Subject
    colouring: Colouring
    parts_by_slot: Mapping[Slot, list[str]]
    picks: Mapping[Cell, float]  # in a period, for each bay that holds anything
    clusters: Mapping[Cell, int]  # of the paper, when colouring by them: the one with most slots
    passes: Mapping[Cell, float]  # in a period; only when colouring by traffic
    zoning: Zoning = field(default_factory=Zoning)  # only when colouring by zones

    @property
    def zone_of(self) -> Mapping[str, int]:
        """The number that gives each picked part its colour; empty if colours are no zones."""
        paper = self.subject.paper if self.colouring is Colouring.PAPER else None
        return paper.clustering.parts if paper else self.zoning.parts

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
        if zone := self.zoning.zone_at(cell):
            share = self.zoning.shares[cell]
            lines.append(f"Zone {zone.number}: {share:.0%} of its picked reels are for {zone.name}")
        for part in map(scenario.demand.part, parts[:_MOST_PARTS_NAMED]):
            lines.append(f"{part.number}   {part.description[:50]}".rstrip())
        if len(parts) > _MOST_PARTS_NAMED:
            lines.append(f"and {len(parts) - _MOST_PARTS_NAMED:,} more")
        return "\n".join(lines)


def bay_name(scenario: Scenario, cell: Cell) -> str:
    rack, bay = scenario.floor.bay_at[cell]
    if not rack.codes.bay.shown:
        return f"Rack {rack.codes.prefix}{rack.name}"
    number = rack.codes.bay.text(bay.number, rack.bays[-1].number)
    return f"Bay {rack.codes.prefix}{rack.name}{number}"


def picture_of(
    subject: Subject,
    colouring: Colouring,
    stopped: Callable[[], bool],
    before: LayoutPicture | None = None,
) -> LayoutPicture:
    """`before` is the picture that this one follows in a search."""
    scenario, paper = subject.scenario, subject.paper
    cluster_of = paper.clustering.parts if paper and colouring is Colouring.PAPER else {}
    picks: dict[Cell, float] = defaultdict(float)
    shares: dict[Cell, Counter[int]] = defaultdict(Counter)
    work_out_ahead(scenario)
    for part, slots in with_checkpoints(subject.layout.items(), stopped):
        for index, slot in enumerate(slots):
            if cell := subject.bay_cell(slot):
                picks[cell] += 0.0 if index else scenario.picked.picks.get(part, 0.0)
                if part in cluster_of:
                    shares[cell][cluster_of[part]] += 1
    passes: Mapping[Cell, float] = {}
    if colouring is Colouring.TRAFFIC and subject.layout:
        from kitgui.routing.traffic import traffic

        if travel := travel_of(scenario, subject.layout, stopped):
            passes = traffic(scenario.floor, travel)
    clusters = {cell: share.most_common(1)[0][0] for cell, share in shares.items()}
    zoning = Zoning()
    if colouring is Colouring.CLUSTER and not stopped():
        zoning = _zoning(subject, before, stopped)
    held = parts_by_slot(subject.layout)
    return LayoutPicture(subject, colouring, held, dict(picks), clusters, passes, zoning)


def _zoning(subject: Subject, before: LayoutPicture | None, stopped: Callable[[], bool]) -> Zoning:
    """While a search moves the reels, boards keep their colours until other families fit better."""
    scenario, layout = subject.scenario, subject.layout
    if subject.clustering and subject.paper:
        clusters = subject.paper.clustering.boards
        # Where a bay takes several clusters none could colour it, so they are shown by families.
        if len(set(clusters.values())) <= len(scenario.floor.bay_at):
            return family_zones(scenario, layout, clusters, stopped)
    fresh = family_zones(scenario, layout, None, stopped)
    follows = before and before.subject.forming and before.subject.clustering == subject.clustering
    if not (subject.forming and follows and before and before.zoning.families and fresh.shares):
        return fresh
    kept = family_zones(scenario, layout, before.zoning.families, stopped)
    gain = fmean(fresh.shares.values()) - fmean(kept.shares.values())
    return fresh if gain > _WORTH_NEW_COLOURS else kept


def walk_of(subject: Subject, board: str) -> tuple["Route", list[Cell]]:
    """One board's route, and every cell of it."""
    from kitgui.routing.floor_map import map_of
    from kitgui.routing.travel import route_boards

    scenario = subject.scenario
    kit = [kit for kit in scenario.demand.kits if kit.name == board]
    policy, cart = scenario.settings.route_policy, scenario.settings.labour.cart_reels
    (route,) = route_boards(scenario.floor, kit, subject.layout, policy, cart)
    return route, map_of(scenario.floor).walk(route.stops)
