"""Room for new parts, with nothing else moved."""

from collections.abc import Collection

from kitgui.model.floor import Slot
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.base.baselines import completed
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import NO_CLASS, NOWHERE, Problem
from kitgui.planning.refine.chain import first_chain
from kitgui.planning.refine.search import refine
from kitgui.planning.refine.shelving import shelved
from kitgui.planning.refine.space import SearchSpace

_LEAST_ITERATIONS, _MOST_ITERATIONS = 20, 80


def place_new_parts(scenario: Scenario, layout: Layout, reserved: Collection[Slot] = ()) -> Layout:
    """The layout, with the best free slots for the reels that have none that suits them.

    No new reel gets a reserved slot.
    """
    problem = Problem(scenario, as_found=True)
    standing = problem.assignment(layout)
    if not _stays_as_found(problem, layout):
        # In a plan, those reels may have been tidied.
        problem = Problem(scenario)
        standing = problem.assignment(layout)
    problem = problem.with_pins(standing)
    problem.slot_class[[problem.map.slot_index[slot] for slot in reserved]] = NO_CLASS
    assignment = completed(problem, {})
    if new := int((standing == NOWHERE).sum()):
        space = SearchSpace(problem)
        budget = Budget(0, min(_MOST_ITERATIONS, _LEAST_ITERATIONS + new))
        best = refine(first_chain(space, assignment), budget, scenario.settings.seed)
        assignment = shelved(space, best.assignment)
    return problem.layout(assignment)


def _stays_as_found(problem: Problem, layout: Layout) -> bool:
    """Whether the layout has the reels that lie irregularly today where they are."""
    slots, pins = problem.floor.slots, problem.scenario.pins
    return all(
        slots[first] in layout.get(part, (slots[first],))
        for part, first in zip(problem.parts, problem.pinned.tolist(), strict=True)
        if first != NOWHERE and part not in pins
    )
