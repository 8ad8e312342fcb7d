"""The kitting of each layout that the Plan tab compares."""

from collections.abc import Callable
from dataclasses import dataclass

from kitgui.model.faults import layout_faults
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout
from kitgui.planning.base.assessment import Assessment, Storage, travel_of


@dataclass(frozen=True)
class PlanFigures:
    """An assessment, with the layouts that only this tab asks about."""

    found: Assessment
    refined: Kitting | None = None  # of the layout that tidy zones have set aside
    replaced: Kitting | None = None  # of the plan that the last search replaced
    tidy_fits: bool = True  # False if parts have been pinned elsewhere since
    complete: bool = False  # the three above have been worked out

    @property
    def kits(self) -> dict[Storage, Kitting]:
        return {way: kit for way in self.found.travels if (kit := self.found.kitting(way))}

    @property
    def before(self) -> Kitting | None:
        return self.found.kitting(self.found.reference)

    @property
    def after(self) -> Kitting | None:
        return self.found.kitting()


def with_alternatives(
    found: Assessment, replaced: Layout | None, stopped: Callable[[], bool]
) -> PlanFigures:
    scenario, plan = found.scenario, found.scenario.plan
    if not (plan and found.after):
        return PlanFigures(found)

    def measured(layout: Layout | None) -> Kitting | None:
        if not layout or stopped() or layout_faults(scenario, layout):
            return None
        travel = travel_of(scenario, layout, stopped)
        return travel.kitting(scenario.settings.labour) if travel else None

    tidy_fits = not (scenario.pins and plan.paper and layout_faults(scenario, plan.paper.layout))
    return PlanFigures(found, measured(plan.refined), measured(replaced), tidy_fits, True)
