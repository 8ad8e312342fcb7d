"""Interim layouts, for a plan whose own moves pay only once most of them are made.

That is so where a plan shifts whole zones, as in long, full aisles: until a zone has arrived, a
reel in its new place is a detour. The first reels then go where they help today's routes, and move
again later.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from kitgui.model.errors import InputError
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import reel_moves
from kitgui.planning.base.assessment import travel_of
from kitgui.planning.base.budget import Budget
from kitgui.planning.moves.few_moves import FromToday
from kitgui.planning.moves.ordering import ROUND_NUMBERS
from kitgui.planning.moves.transition import Transition
from kitgui.planning.refine.goal import Goal

_LEAST_MOVES = 3  # times an interim layout's, or moving reels twice costs too much
_EARLY_ENOUGH = 0.7  # of the saving that so many moves can have
_ITERATIONS = 60


def interim_layouts(
    scenario: Scenario, plan: Layout, stopped: Callable[[], bool] = lambda: False
) -> list[Layout]:
    """Each holds the moves of the one before, and moves only reels that the plan moves.

    None where the plan's own first moves pay well enough, or where new parts or pins come first.
    """
    today = scenario.held_today
    moves = reel_moves(scenario.floor, scenario.demand, today, plan)
    marks = [mark for mark in ROUND_NUMBERS if len(moves) >= _LEAST_MOVES * mark]
    if not marks or any(not move.source or move.part in scenario.pins for move in moves):
        return []
    # Only parts with one reel, so that it is plain which reel moves again.
    movable = {move.part for move in moves if today[move.part] == move.source}
    layouts, made, is_late = [today], 0, False
    with suppress(InputError):
        direct = Transition(scenario, today, plan)
        for mark in marks:
            layouts.append(_best_next(scenario, layouts[-1], movable, mark - made, stopped))
            moved = {part for part in movable if layouts[-1][part] != today[part]}
            movable -= moved
            made += len(moved)
            direct.take_best_steps(mark, stopped)
            own = _saving(scenario, direct.layout_after())
            is_late |= own < _EARLY_ENOUGH * _saving(scenario, layouts[-1])
    return layouts[1:] if is_late and not stopped() else []


def _best_next(
    scenario: Scenario, layout: Layout, movable: set[str], moves: int, stopped: Callable[[], bool]
) -> Layout:
    pins = {part: slots[0] for part, slots in layout.items() if part not in movable}
    search = FromToday(replace(scenario, today=layout, pins=pins, plan=None))
    found = search.best_within(moves, search.start, Budget(0, _ITERATIONS, stopped))
    return search.problem.layout(found)


def _saving(scenario: Scenario, layout: Layout) -> float:
    goal = Goal.of(scenario)
    before, after = (travel_of(scenario, one) for one in (scenario.held_today, layout))
    assert before is not None and after is not None
    return goal.cost(before) - goal.cost(after)
