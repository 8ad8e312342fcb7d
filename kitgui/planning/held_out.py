"""What a plan saves for boards that it has not seen."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from kitgui.model.demand import Board
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.base.baselines import popularity_assignment
from kitgui.planning.base.problem import Problem
from kitgui.planning.moves.put_away import place_new_parts
from kitgui.planning.solve import solve
from kitgui.routing.travel import Route, Travel, route_boards

_FOLDS = 5
_LEAST_BOARDS = 2 * _FOLDS
_ITERATIONS = 400  # of all the plans together
_LINES_PER_ITERATION = 20  # a plan needs no fewer iterations than that gives it


@dataclass(frozen=True)
class HeldOut:
    """The travel of the boards that were left out of the planning."""

    before: Travel  # in today's layout, or else with the most picked nearest
    after: Travel


def held_out(scenario: Scenario, stopped: Callable[[], bool] = lambda: False) -> HeldOut | None:
    """Plan without a fifth of the boards, put their new parts away, and measure those boards.

    Each fifth has its turn, as far as some seconds allow. None if stopped, or if there are too few
    boards.
    """
    boards = [board for board in scenario.demand.kits if board.builds and board.lines]
    if len(boards) < _LEAST_BOARDS:
        return None
    random.Random(1).shuffle(boards)
    turns = min(_FOLDS, max(1, _ITERATIONS * _LINES_PER_ITERATION // scenario.demand.line_count))
    before: list[Route] = []
    after: list[Route] = []
    for turn in range(turns):
        unseen = boards[turn::_FOLDS]
        known = _without(scenario, unseen, _ITERATIONS // turns)
        plan = solve(known, stopped, kept_out=True).layout
        if stopped():
            return None
        reference = scenario.today or place_new_parts(scenario, _by_popularity(known))
        names = {board.name for board in unseen}
        lists = [own for own in scenario.picked.kits if own.name in names]
        rule = scenario.settings.route_policy, scenario.settings.labour.cart_reels
        before += route_boards(scenario.floor, lists, reference, *rule)
        after += route_boards(scenario.floor, lists, place_new_parts(scenario, plan), *rule)
    return HeldOut(Travel(tuple(before)), Travel(tuple(after)))


def _without(scenario: Scenario, unseen: Sequence[Board], iterations: int) -> Scenario:
    """The parts that only those boards use have not arrived yet, unless they cannot move."""
    names = {board.name for board in unseen}
    boards = tuple(board for board in scenario.demand.boards if board.name not in names)
    demand = replace(scenario.demand, boards=boards)
    new = scenario.demand.picks.keys() - demand.picks.keys() - scenario.pins.keys()
    racks = scenario.floor.rack_by_id
    today = scenario.today and {
        part: slots
        for part, slots in scenario.held_today.items()
        if part not in new or any(racks[slot.rack].leave_as_is for slot in slots)
    }
    settings = replace(scenario.settings, iterations=iterations)
    return replace(scenario, demand=demand, today=today, plan=None, settings=settings)


def _by_popularity(scenario: Scenario) -> Layout:
    problem = Problem(scenario)
    return problem.layout(popularity_assignment(problem))
