"""Room for new parts, with nothing else moved."""

from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.baselines import fill, parts_by_popularity, slots_by_distance
from kitgui.planning.problem import Problem


def place_new_parts(scenario: Scenario, layout: Layout) -> Layout:
    problem = Problem(scenario)
    start = problem.assignment(layout)
    return problem.layout(
        fill(problem, parts_by_popularity(problem), slots_by_distance(problem), start)
    )
