"""Refining today's layout with only so many parts moved."""

import math

import numpy as np

from kitgui.planning.budget import Budget
from kitgui.planning.problem import Problem
from kitgui.planning.refine.lane import Lane
from kitgui.planning.refine.levels import finest_level
from kitgui.planning.refine.record import Record, Watcher
from kitgui.planning.refine.schedule import Stage
from kitgui.planning.refine.state import needs_of, room_of
from kitgui.planning.refine.swaps import Terms
from kitgui.planning.refine.team import Team
from kitgui.routing.compiled import Ints

_HOT, _COLD = 3.0, 0.5
_HOME_SHARE = 0.25
_FIRST_PRICE = 8.0
_PRICE_DRIFT = 40.0  # how fast the price can change, in e-folds over the whole budget
_HEATS = 8  # after each, all lanes go on from the leader
_SPENDING = 0.92  # from here on it is cold, and what is left of the allowance is spent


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
    level = finest_level(problem.map)
    needs, room = needs_of(problem, home), room_of(problem, level)
    first = Lane(needs, room, start, seed)
    record, picks = Record(problem, first, watch), first.pick_counts
    nearly_all = most_moves - most_moves // 30 - (most_moves > 4)  # a swap takes two
    # The more may move, the more this is like planning afresh.
    freedom = min(1.0, most_moves / len(home))
    afresh = Stage(level, 1.0, max(freedom, 0.01))

    def terms(price: float) -> Terms:
        used = budget.used
        free = afresh.terms(used, picks, problem.stop_cost)
        temperature = _HOT * (_COLD / _HOT) ** used if used < _SPENDING else free.temperature
        return free._replace(
            temperature=temperature,
            move_price=price,
            most_moves=most_moves,
            group_share=free.group_share * freedom,
            whole_share=free.whole_share * freedom,
            home_share=_HOME_SHARE,
        )

    with Team(needs, budget, seed) as team:
        team.start(room, start)
        for lane in team.lanes:
            lane.proposals_per_polish //= 3  # most gains here need another tour
        prices, heat = np.full(len(team.lanes), _FIRST_PRICE), 1
        while not budget.over:
            before = budget.used
            team.race([terms(price) for price in prices.tolist()])
            budget.tick()
            record.offer(team.lanes)
            moved = np.array([lane.moved for lane in team.lanes])
            step = math.exp(np.clip(_PRICE_DRIFT * (budget.used - before), 0.04, 0.7))
            prices = np.clip(prices * np.where(moved >= nearly_all, step, 1 / step), 1e-3, 1e6)
            if budget.used > _SPENDING:
                prices /= step**3
            if budget.used * _HEATS > heat:
                heat += 1
                costs = np.array([lane.cost(problem.stop_cost) for lane in team.lanes])
                charged = costs * needs.weights.sum() + prices.mean() * moved
                team.follow(team.lanes[int(charged.argmin())])
    return record.assignment
