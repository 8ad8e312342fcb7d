"""The figures by which scenarios are compared. Measuring them is work for a task."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import TYPE_CHECKING

from kitgui.model.faults import floor_faults
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Curve
from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import Assessment, Storage, assess
from kitgui.planning.paper.choices import CURVES, DEFAULT_CURVE

if TYPE_CHECKING:
    from kitgui.planning.paper.curves import Factors


class PlanStatus(StrEnum):
    """The state of a scenario's plan, as the table words it."""

    MEASURING = "Measuring…"
    SEARCHING = "Optimising…"
    NONE = "None yet"
    BLOCKED = "⚠ Has faults"
    MISFIT = "⚠ No longer fits"
    DATED = "From before changes"
    CURRENT = "Up to date"


@dataclass(frozen=True)
class ScenarioFigures:
    """One row of the comparison. What cannot be measured, or has not been yet, is None."""

    scenario: Scenario
    found: Assessment | None = None
    slots_used: int | None = None
    slots: int | None = None
    curve: str | None = None
    factors: "Factors | None" = None
    complete: bool = False

    @property
    def status(self) -> PlanStatus:
        if self.found is None:
            return PlanStatus.MEASURING
        if self.found.obstacles:
            return PlanStatus.BLOCKED
        if self.scenario.plan is None:
            return PlanStatus.NONE
        if self.found.misfits:
            return PlanStatus.MISFIT
        return PlanStatus.DATED if self.found.dated else PlanStatus.CURRENT

    def kitting(self, storage: Storage = Storage.PLAN) -> Kitting | None:
        return self.found.kitting(storage) if self.found else None

    def metres(self, storage: Storage = Storage.PLAN) -> float | None:
        return kit.metres_per_kit if (kit := self.kitting(storage)) else None

    def minutes(self, storage: Storage = Storage.PLAN) -> float | None:
        return kit.seconds_per_kit / 60 if (kit := self.kitting(storage)) else None


def measure_scenario(scenario: Scenario, stopped: Callable[[], bool]) -> ScenarioFigures:
    """All but the curve, which may take longer."""

    found = assess(scenario, stopped)
    if layout := found.layouts.get(Storage.PLAN):
        used = len({slot for part in scenario.stored_parts for slot in layout[part]})
    else:
        used = sum(
            max(scenario.demand.part(part).slots, len(scenario.held_today.get(part, ())))
            for part in scenario.stored_parts
        )
    return ScenarioFigures(scenario, found, used, len(scenario.floor.slots))


def measure_curve(figures: ScenarioFigures) -> ScenarioFigures:
    from kitgui.planning.paper.curves import curve_factors

    if floor_faults(figures.scenario.floor):
        return replace(figures, complete=True)
    curve = _curve_of(figures.scenario)
    factors = curve_factors(figures.scenario.floor, curve).overall
    return replace(figures, curve=curve.name, factors=factors, complete=True)


def _curve_of(scenario: Scenario) -> Curve:
    """The plan's own while it passes the floor's bays, else one of its kind for this floor."""
    from kitgui.planning.paper.curves.cache import curve_cache

    name = scenario.settings.paper.curve
    if scenario.plan and scenario.plan.paper:
        curve = scenario.plan.paper.curve
        if {cell for strand in curve.strands for cell in strand} == scenario.floor.bay_at.keys():
            return curve
        name = curve.name
    return curve_cache(scenario.floor).curve(name if name and name in CURVES else DEFAULT_CURVE)
