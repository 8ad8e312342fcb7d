"""Room for new parts, with nothing else moved."""

from collections.abc import Collection

from kitgui.model.floor import Slot
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.baselines import popularity_assignment
from kitgui.planning.budget import Budget
from kitgui.planning.problem import NO_CLASS, NOWHERE, Problem
from kitgui.planning.refine.search import refine
from kitgui.planning.shelving import shelved

_LEAST_ITERATIONS, _MOST_ITERATIONS = 20, 150


def place_new_parts(scenario: Scenario, layout: Layout, reserved: Collection[Slot] = ()) -> Layout:
    """The layout, with the best free slots for the parts that have none, but no reserved one."""
    held = {slot for slots in layout.values() for slot in slots}
    problem = Problem(scenario, as_found=layout)
    problem.slot_class[[problem.map.slot_index[slot] for slot in {*reserved} - held]] = NO_CLASS
    problem = problem.with_pins(problem.assignment(layout))
    new = int((problem.pinned == NOWHERE).sum())
    budget = Budget(0, min(_MOST_ITERATIONS, _LEAST_ITERATIONS + new))
    assignment = popularity_assignment(problem)
    if new:
        assignment = refine(problem, assignment, budget, scenario.settings.seed)
    return problem.layout(shelved(problem, assignment))
