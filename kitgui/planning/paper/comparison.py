"""All curves of a floor side by side."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from kitgui.model.faults import code_faults, scenario_faults
from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import Curve
from kitgui.model.project import Scenario
from kitgui.planning.base.checkpoints import with_checkpoints
from kitgui.planning.paper.appendix_b import perfect_plant
from kitgui.planning.paper.choices import CURVES
from kitgui.planning.paper.curve_travel import metres_along_curve
from kitgui.planning.paper.curves import CurveFactors, curve_factors
from kitgui.planning.paper.curves.cache import curve_cache
from kitgui.planning.paper.study_context import Stopped, StudyContext
from kitgui.routing.floor_map import map_of

MOST_GENERATED_PARTS = 3_000
_ONE_SIDED = 0.75  # stops for each bay
_WALKABLE_MU = 2.5  # beyond it the walks overlap so much that they hide the curve's shape


@dataclass(frozen=True)
class ComparedCurve:
    """A curve with its factors, and the travel of the clusters when laid along it."""

    curve: Curve
    factors: CurveFactors
    lines: tuple[Sequence[Cell], ...]  # how to draw each strand
    metres: float | None = None  # for one kit, routed
    metres_along: float | None = None  # for one kit, as the paper counts
    zones: Mapping[Cell, int] = field(default_factory=dict)  # a cluster for each bay in use


def measured_curves(floor: Floor, stopped: Stopped) -> Iterator[ComparedCurve]:
    """Without travel. Raises InputError for a floor that cannot be walked."""
    curves = curve_cache(floor)
    for name in CURVES:
        if stopped() or any(stopped() for _ in curves.making(name)):
            return
        curve = curves.curve(name)
        factors = curve_factors(floor, curve)
        lines = (_line(floor, strand, factors.overall.mu) for strand in curve.strands)
        yield ComparedCurve(curve, factors, tuple(lines))


def _line(floor: Floor, strand: Sequence[Cell], mu: float) -> Sequence[Cell]:
    """Along the bays; or along the aisle, for a strand that takes both its sides at once."""
    stops = [stop for stop, _ in groupby(floor.bay_at[cell][1].stop for cell in strand)]
    if len(stops) > _ONE_SIDED * len(strand):
        return strand
    return map_of(floor).walk(stops) if mu < _WALKABLE_MU else stops


def uses_own_boms(scenario: Scenario) -> bool:
    """Otherwise travel is that of generated perfect clusters, as in the paper's comparison."""
    return not scenario_faults(scenario)


def context_for_curves(scenario: Scenario, stopped: Stopped) -> StudyContext | None:
    """None if not even generated parts can be stored."""
    if uses_own_boms(scenario):
        return StudyContext(scenario, stopped)
    floor = scenario.floor
    if not floor.slots or code_faults(floor):
        return None
    floor = replace(floor, racks=tuple(replace(rack, storage_class="") for rack in floor.racks))
    demand, clustering = perfect_plant(1, min(len(floor.slots), MOST_GENERATED_PARTS))
    return StudyContext(Scenario("", floor, demand), stopped, clustering)


def with_travel(row: ComparedCurve, context: StudyContext) -> ComparedCurve:
    floor, labels = context.scenario.floor, context.labels
    assignment = context.placer.place(labels, row.curve.name)
    layout = context.problem.layout(assignment)
    # A shared bay shows the cluster with the lowest number, so the common area is never hidden.
    by_cluster = sorted(zip(labels.parts.tolist(), context.matrix.parts, strict=True), reverse=True)
    clusters = with_checkpoints(by_cluster, context.stopped)
    return replace(
        row,
        metres=context.routed(assignment),
        metres_along=metres_along_curve(
            floor, row.curve, context.matrix, labels, layout, context.stopped
        ),
        zones={floor.bay_of(slot).cell: n for n, part in clusters for slot in layout[part]},
    )
