"""The layouts that a new plan must beat: today's, and the plan that it replaces."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from kitgui.model.errors import InputError
from kitgui.model.plan import Layout
from kitgui.model.plan_edits import searched_layout
from kitgui.model.project import Scenario
from kitgui.model.stock_notes import strayed_parts
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.base.baselines import completed
from kitgui.planning.base.problem import Problem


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


def keeping_the_rules(problem: Problem, layouts: Iterable[Layout]) -> Iterator[Layout]:
    """Those that have every reel of the problem in a slot that it may have."""
    for layout in layouts:
        assignment = problem.assignment(layout)
        found = problem.layout(assignment)
        if assignment.min() >= 0 and all(layout.get(part) == own for part, own in found.items()):
            yield found


def earlier_plan(problem: Problem) -> list[Layout]:
    """The scenario's plan, if it still keeps every rule."""
    plan = problem.scenario.plan
    return [*keeping_the_rules(problem, [searched_layout(plan)] if plan else [])]


def best_of(scenario: Scenario, layouts: Sequence[Layout]) -> Layout:
    """On the routes that every figure is measured on. Of equals, the first."""
    best, settings = layouts[0], scenario.settings
    for other in layouts[1:]:
        if other != best and kitting_with(scenario, other).beats(
            kitting_with(scenario, best), settings
        ):
            best = other
    return best
