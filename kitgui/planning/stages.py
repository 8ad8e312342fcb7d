"""The way from today's layout to a plan, in stages that pay as early as they can."""

from collections.abc import Callable

from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.move_budget import home_slots
from kitgui.planning.problem import Problem
from kitgui.planning.refine.idle_moves import THOROUGHLY, without_idle_moves


def gainful_layout(
    scenario: Scenario, plan: Layout, stopped: Callable[[], bool] = lambda: False
) -> Layout:
    """The plan, with each reel left where it is today if that costs nothing."""
    problem = Problem(scenario)
    home, planned = home_slots(problem, scenario.today or {}), problem.assignment(plan)
    if planned.min() < 0:
        return plan
    return problem.layout(without_idle_moves(problem, home, planned, stopped, THOROUGHLY))


def stages_towards(
    scenario: Scenario, target: Layout, stopped: Callable[[], bool] = lambda: False
) -> list[Layout]:
    """Layouts that each hold the moves of the one before; the last is today's with the target.

    In each, a reel is in today's slot or the target's, and shares it only if it does so there.
    """
    return [{**scenario.held_today, **target}]
