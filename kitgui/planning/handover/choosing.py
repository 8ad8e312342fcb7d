"""Move lists for a number of moves, for the hours at hand, for a whole plan and for new parts."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from kitgui.model.moves import Batch, count_moves, on_floor, standing_of
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import Method
from kitgui.planning.handover.groups import moves_to
from kitgui.planning.handover.move_list import make_move_list
from kitgui.planning.handover.mover import Mover
from kitgui.planning.handover.payback import rough_outcome
from kitgui.planning.new_parts import place_new_parts
from kitgui.planning.solve import solve
from kitgui.planning.stages import gainful_layout


def list_within(
    scenario: Scenario,
    moves: int,
    *,
    hours: float = math.inf,
    known: Sequence[Layout] = (),
    stopped: Callable[[], bool] = lambda: False,
) -> tuple[Batch, ...]:
    """The best list of at most so many moves and hours, searched for as long as the settings say.

    `known` are plans from earlier searches. Raises InputError if more moves are unavoidable.
    """
    mover = Mover(scenario)
    while True:
        batches = make_move_list(scenario, _best_plan(scenario, moves, known, stopped), stopped)
        needed = sum(map(mover.hours, batches))
        if needed <= hours:
            return batches
        moves = min(moves - 1, int(count_moves(batches) * hours / needed))


def gainful_list(
    scenario: Scenario, plan: Layout, stopped: Callable[[], bool] = lambda: False
) -> tuple[Batch, ...]:
    """The moves to a plan that fits, less those that can be left undone at no cost."""
    if moves_to(scenario, plan):
        plan = gainful_layout(scenario, plan, stopped)
    return make_move_list(scenario, plan, stopped)


def with_new_parts(scenario: Scenario) -> tuple[Batch, ...]:
    """The scenario's unfinished move list, if any, and batches that put the new parts away.

    Those take no slot that the list needs at any time, so they can be carried out at once.
    """
    floor, batches = scenario.floor, scenario.move_list
    today = on_floor(floor, scenario.today or {})
    standing = standing_of(floor, today, batches)
    if all(standing.done):
        return make_move_list(scenario, slots_for_new_parts(scenario, today))
    reserved = dict(standing.end)
    for step in (step for batch in batches for step in batch):
        reserved[step.part] = (*dict.fromkeys([*reserved[step.part], *step.source]),)
    afterwards = replace(scenario, today=standing.end)
    return (*batches, *make_move_list(afterwards, slots_for_new_parts(scenario, reserved)))


def slots_for_new_parts(scenario: Scenario, layout: Layout) -> Layout:
    # A pin that today's layout does not follow yet would move its part.
    pins = {part: slot for part, slot in scenario.pins.items() if part not in layout}
    placed = place_new_parts(replace(scenario, today=layout, pins=pins), layout)
    return {part: slots for part, slots in placed.items() if part not in layout}


def _best_plan(
    scenario: Scenario, moves: int, known: Sequence[Layout], stopped: Callable[[], bool]
) -> Layout:
    plans = [(rough_outcome(scenario, layout), layout) for layout in known]
    plans = [(outcome, layout) for outcome, layout in plans if outcome.moves <= moves]
    if not any(outcome.moves == moves for outcome, _ in plans):
        settings = replace(scenario.settings, method=Method.BEST, max_moves=moves)
        found = solve(replace(scenario, settings=settings), stopped).layout
        plans.append((rough_outcome(scenario, found), found))
    return min(plans, key=lambda plan: (plan[0].after.metres_per_kit, plan[0].moves))[1]
