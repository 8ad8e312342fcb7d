"""The layouts that a new plan must beat: today's, and the plan that it replaces."""

from collections.abc import Sequence
from contextlib import suppress

from kitgui.model.errors import InputError
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.stock_notes import strayed_parts
from kitgui.planning.base.assessment import travel_of
from kitgui.planning.base.baselines import completed
from kitgui.planning.base.problem import Problem
from kitgui.planning.refine.goal import Goal


def todays_layout(problem: Problem) -> list[Layout]:
    """With only the changes that new parts, pins, classes and gathering demand. Or none."""
    scenario = problem.scenario
    with suppress(InputError):
        if scenario.today:
            layout = scenario.held_today
            may_stay = not (scenario.settings.gather_reels or strayed_parts(scenario))
            if may_stay and problem.assignment(layout).min() < 0:
                problem = Problem(scenario, as_found=True)
            return [problem.layout(completed(problem, layout))]
    return []


def earlier_plan(problem: Problem) -> list[Layout]:
    """The scenario's plan, if it still keeps every rule."""
    if plan := problem.scenario.plan:
        layout = plan.refined or plan.layout
        assignment = problem.assignment(layout)
        found = problem.layout(assignment)
        if assignment.min() >= 0 and all(layout.get(part) == own for part, own in found.items()):
            return [found]
    return []


def cheapest(scenario: Scenario, layouts: Sequence[Layout]) -> Layout:
    """On the routes that every figure is measured on. Of equals, the first."""
    if all(layout == layouts[0] for layout in layouts):
        return layouts[0]
    goal = Goal.of(scenario)

    def cost(layout: Layout) -> float:
        travel = travel_of(scenario, layout)
        assert travel is not None
        return round(goal.cost(travel), 9)

    return min(layouts, key=cost)
