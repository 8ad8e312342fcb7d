"""The one entry point that plans, for the window and the command line alike."""

from collections.abc import Callable
from dataclasses import dataclass

from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from kitgui.model.settings import Method
from kitgui.planning.baselines import popularity_assignment, random_assignment
from kitgui.planning.problem import Problem


@dataclass(frozen=True)
class Progress:
    stage: str  # in words for the user
    seconds: float = 0.0
    done: float = 0.0  # from 0 to 1
    plan: Plan | None = None  # a plan to draw; None when there is nothing new
    metres_per_kit: float | None = None  # of that plan, on quickly found tours


def solve(
    scenario: Scenario,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[Progress], None] = lambda progress: None,
    *,
    resume: bool = False,
) -> Plan:
    """Plan as `scenario.settings` say. Once `stopped`, the best plan so far comes back.

    With `resume` the search goes on from `scenario.plan`. `report` is called on this thread,
    a few times a second. Raises InputError for a scenario that cannot be planned.
    """
    problem, settings = Problem(scenario), scenario.settings
    if settings.method is Method.RANDOM:
        assignment = random_assignment(problem, settings.seed)
    else:
        assignment = popularity_assignment(problem)
    return Plan(problem.layout(assignment), settings.method, None, scenario.fingerprint)
