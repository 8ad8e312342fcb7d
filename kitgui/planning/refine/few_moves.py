"""Refining today's layout with only so many parts moved."""

import numpy as np

from kitgui.planning.budget import Budget
from kitgui.planning.problem import Problem
from kitgui.planning.refine.lane import Lane
from kitgui.planning.refine.levels import finest_level
from kitgui.planning.refine.schedule import ANY_MOVES
from kitgui.planning.refine.search import Record, Watcher
from kitgui.planning.refine.state import copy_state, needs_of, room_of
from kitgui.planning.refine.swaps import Terms
from kitgui.planning.refine.team import Team
from kitgui.routing.compiled import Ints

HOT, COLD = 1.5, 0.1
CROWDING = 0.0
HOME_SHARE = 0.15
GROUP_SHARE = 0.3
_PRICE_STEP = 1.03
_HEATS = 6  # after each, all lanes go on from the leader


def refine_within(
    problem: Problem,
    home: Ints,
    start: Ints,
    most_moves: int,
    budget: Budget,
    seed: int,
    watch: Watcher = lambda assignment, metres: None,
) -> Ints:
    """At most `most_moves` parts end away from `home`, as is so in `start`.

    Each move is charged a price, which rises and falls so that the allowance is just used up.
    """
    needs, room = needs_of(problem, home), room_of(problem, finest_level(problem.map))
    record = Record(problem, Lane(needs, room, start, seed), watch)
    picks = np.arange(int(np.diff(needs.tour_start).max()) + 2)

    def terms(price: float) -> Terms:
        used = budget.used
        visit_cost = CROWDING * min(1.0, 2.5 * (1 - used)) * np.sqrt(picks)
        visit_cost += record.stop_cost * (picks > 0)
        temperature = HOT * (COLD / HOT) ** used
        return Terms(temperature, visit_cost, price, most_moves, GROUP_SHARE, 0.0, HOME_SHARE)

    with Team(needs, budget, seed) as team:
        team.start(room, start)
        prices, heat = [10.0 * HOT] * len(team.lanes), 1
        while not budget.over:
            team.race([terms(price) for price in prices])
            budget.tick()
            for index, lane in enumerate(team.lanes):
                tight = lane.moved > most_moves - 2 - most_moves // 30 and budget.used < 0.95
                prices[index] *= _PRICE_STEP if tight else 1 / _PRICE_STEP
                record.offer(lane)
            if budget.used * _HEATS > heat:
                heat += 1
                price = float(np.mean(prices))
                leader = min(
                    team.lanes,
                    key=lambda lane: lane.cost() * len(needs.weights) + price * lane.moved,
                )
                for lane in team.lanes:
                    copy_state(leader.state, lane.state)
            record.show()
    return record.assignment


def without_idle_moves(problem: Problem, home: Ints, assignment: Ints) -> Ints:
    """Send home every part that can change places with the one now there, at no cost."""
    needs = needs_of(problem, home)
    lane = Lane(needs, room_of(problem, finest_level(problem.map)), assignment, 1)
    lane.polish_all(min(30, 100_000 // len(needs.part_boards)))
    picks = np.arange(int(np.diff(needs.tour_start).max()) + 2)
    homeward = Terms(0.0, problem.stop_cost * (picks > 0), 1e-6, ANY_MOVES, 0.0, 0.0, 1.0)
    before = ANY_MOVES
    while lane.moved < before:
        before = lane.moved
        lane.run(homeward, 4 * len(needs.draw))
    return lane.assignment
