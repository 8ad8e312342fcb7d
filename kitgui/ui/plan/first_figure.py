"""A first figure for an edit to a large plant, ahead of the checks and of most of the routing."""

from collections.abc import Callable
from dataclasses import replace

from kitgui.model.aspects import Aspect, changed
from kitgui.model.errors import InputError
from kitgui.model.outcome import Kitting
from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import travel_of
from kitgui.ui.plan.plan_figures import PlanFigures

_LEAST_LINES = 8_000  # a smaller plant has its full figures as soon
_SAMPLED_BOARDS = 60


def first_figure(
    scenario: Scenario, known: PlanFigures, stopped: Callable[[], bool]
) -> Kitting | None:
    """For the plan. None unless it was `known` before the edit, and still has a slot for each part.

    Where every route changes, the old figure is scaled by what a sample of boards gains or loses.
    """
    from kitgui.routing.travel import Travel

    before, old, plan = known.found.scenario, known.found.after, scenario.plan
    if not (plan and old and known.after and scenario.demand.line_count >= _LEAST_LINES):
        return None
    if before.name != scenario.name or not plan.layout.keys() >= scenario.demand.picks.keys():
        return None
    labour = scenario.settings.labour
    if not changed(before, scenario, Aspect.FLOOR | Aspect.ROUTES):
        travel = travel_of(scenario, plan.layout, stopped)
        return travel.kitting(labour) if travel else None
    if changed(before, scenario, Aspect.DEMAND) or before.keeping or scenario.keeping:
        return None
    sample = slice(None, None, max(1, len(old.routes) // _SAMPLED_BOARDS))
    demand = replace(scenario.demand, boards=scenario.demand.boards[sample])
    try:
        travel = travel_of(replace(scenario, demand=demand), plan.layout, stopped)
    except InputError:  # a floor that cannot be walked, which the assessment explains
        return None
    if travel is None or any(route.unplaced for route in travel.routes):
        return None
    was, now, whole = (at.kitting(labour) for at in (Travel(old.routes[sample]), travel, old))
    if not was.metres_per_kit:
        return None
    # Handling is the same in both, so the time moves by a difference and not by a ratio.
    scale = whole.metres_per_kit / was.metres_per_kit
    seconds = whole.seconds_per_kit + (now.seconds_per_kit - was.seconds_per_kit) * scale
    return replace(whole, metres_per_kit=now.metres_per_kit * scale, seconds_per_kit=seconds)
