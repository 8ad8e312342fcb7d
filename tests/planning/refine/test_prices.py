"""Each kind of move's price against a recount."""

from itertools import pairwise

import numpy as np
import pytest

from kitgui.planning.baselines import random_assignment
from kitgui.planning.problem import Problem
from kitgui.planning.refine.annealing import anneal
from kitgui.planning.refine.lane import Lane
from kitgui.planning.refine.levels import coarser, finest_level
from kitgui.planning.refine.state import needs_of, room_of
from kitgui.planning.refine.swaps import Terms
from tests.plants import mixed_scenario, open_floor, small_scenario

VISIT_COST = 1.7 * np.sqrt(np.arange(50))
MOVE_PRICE = 0.37
SHARES = {"single": (0, 0, 0), "group": (1, 0, 0), "whole": (0, 1, 0), "homeward": (0, 0, 0.5)}


def recount(lane):
    """From the slots alone, save for the order of each tour; it checks the state on the way."""
    needs, room, tours, cost = lane.needs, lane.room, lane.state.tours, 0.0
    picks = np.zeros_like(tours.picks)
    picks[0] = 1
    slot_part = np.full_like(lane.state.slot_part, -1)
    for part, slot in enumerate(lane.assignment):
        boards = needs.part_boards[needs.part_start[part] : needs.part_start[part + 1]]
        picks[room.slot_stop[slot], boards] += 1
        assert (slot_part[slot : slot + needs.width[part]] == -1).all()
        slot_part[slot : slot + needs.width[part]] = part
    assert (picks == tours.picks).all() and (slot_part == lane.state.slot_part).all()
    for board, weight in enumerate(needs.weights):
        tour = tours.stops[needs.tour_start[board] :][: tours.size[board] + 1].tolist()
        assert tour[0] == tour[-1] == 0
        assert sorted(tour[:-1]) == np.flatnonzero(picks[:, board]).tolist()
        walk = sum(int(room.steps[a, b]) for a, b in pairwise(tour))
        cost += weight * (walk + VISIT_COST[picks[:, board]].sum())
    return cost


def check_prices(scenario, shares, merged=False):
    problem = Problem(scenario)
    start, level = random_assignment(problem, 1), finest_level(problem.map)
    level = coarser(level, level.steps) if merged else level
    lane = Lane(needs_of(problem, start), room_of(problem, level), start, 1)
    fee = MOVE_PRICE if shares[2] else 0.0
    terms = Terms(1e9, VISIT_COST, fee, 1 << 30, *map(float, shares))  # so hot that all is taken
    cost, changes = recount(lane), 0
    for _ in range(300):
        price = anneal(lane.needs, lane.room, lane.state, terms, 1)
        moved = (lane.assignment != start).sum()
        before, cost = cost, recount(lane) + fee * moved
        assert price == pytest.approx(cost - before, abs=1e-9)
        assert not fee or lane.moved == moved
        changes += price != 0
    assert changes > 30


@pytest.mark.parametrize("move", SHARES)
@pytest.mark.parametrize("scenario", [small_scenario(1), mixed_scenario(2)], ids=["plain", "mixed"])
def test_on_aisles(scenario, move):
    check_prices(scenario, SHARES[move])


@pytest.mark.parametrize("merged", [False, True])
def test_on_an_open_floor(merged):
    check_prices(small_scenario(3, floor=open_floor(7, 7)), (0.3, 0.1, 0), merged)


def test_refused_moves_leave_a_sound_state():
    problem = Problem(mixed_scenario(4))
    start = random_assignment(problem, 1)
    lane = Lane(needs_of(problem), room_of(problem, finest_level(problem.map)), start, 1)
    before = recount(lane)
    lane.run(Terms(0.1, VISIT_COST, 0.0, 1 << 30, 0.3, 0.1, 0.0), 20_000)
    assert recount(lane) < 0.8 * before
