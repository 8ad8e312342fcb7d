"""Seeded searches must reach marks that they miss without any one of their main ingredients.

Each mark lies between what the search gives with and without, over several seeds.
"""

from dataclasses import replace
from statistics import mean

import numpy as np
import pytest

from kitgui.model.project import Scenario
from kitgui.model.sample import generate_demand
from kitgui.model.settings import Labour, RoutePolicy, Settings
from kitgui.planning.base.baselines import completed
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import Problem
from kitgui.planning.refine import search
from kitgui.planning.refine.calibration import PriceScale, price_scale
from kitgui.planning.refine.chain import first_chain
from kitgui.planning.refine.chain_pool import ChainPool
from kitgui.planning.refine.few_moves import refine_within
from kitgui.planning.refine.params import SearchParams
from kitgui.planning.refine.space import SearchSpace
from kitgui.routing.travel import scenario_travel
from tests.plants import aisle_floor, dense_store, open_floor, random_demand

AISLES = Scenario("", aisle_floor(5, 10, 3, 2), generate_demand(30, 500, 2))
# The plant, the iterations, the move budget, and the mark in metres.
CASES = {
    "aisles": (AISLES, 80, None, 29.25),
    "open": (Scenario("", open_floor(30, 30), generate_demand(50, 850, 2)), 150, None, 80.0),
    "cart": (replace(AISLES, settings=Settings(labour=Labour(cart_reels=10))), 60, None, 81.0),
    "budget": (dense_store(), 60, 80, 21.3),
    "shared parts": (
        Scenario("", open_floor(6, 6), random_demand(4, 300, 36, 4)),
        100,
        None,
        15.875,
    ),
}


def searched(scenario, iterations, most_moves=None, seed=1, **changes):
    problem = Problem(scenario, as_found=most_moves is not None)
    space = SearchSpace(problem, SearchParams(**changes))
    first, budget = (
        first_chain(space, completed(problem, scenario.held_today)),
        Budget(0, iterations),
    )
    if most_moves is None:
        best = search.refine(first, budget, seed)
    else:
        best = refine_within(first, most_moves, budget, seed)
    return problem.layout(best.assignment), best


def metres(case, **changes):
    scenario, iterations, most_moves, _ = CASES[case]
    layouts = (searched(scenario, iterations, most_moves, seed, **changes)[0] for seed in (1, 2))
    return mean(scenario_travel(scenario, layout).metres_per_kit for layout in layouts)


@pytest.mark.parametrize("case", CASES)
def test_the_search_reaches_its_mark(case):
    assert metres(case) <= CASES[case][-1]


@pytest.mark.parametrize(
    ("case", "without"),
    [
        ("aisles", {"crowding": 0}),
        ("aisles", {"group_share": 0}),
        ("open", {"coarsest_slots": 0}),
        ("cart", {"regroup_rounds": 0}),
        ("budget", {"clearings": 0}),
        ("budget", {"returns": 0, "board_returns": 0}),
    ],
    ids=str,
)
def test_it_misses_the_mark_without_an_ingredient(case, without):
    assert metres(case, **without) > CASES[case][-1]


def test_it_misses_the_mark_with_the_temperatures_of_another_problem(monkeypatch):
    monkeypatch.setattr(search, "price_scale", lambda chain: PriceScale(0.05, 0.1))
    assert metres("shared parts") > CASES["shared parts"][-1]


def test_temperatures_follow_the_boards_that_a_part_is_on():
    def scale(boards):
        problem = Problem(Scenario("", open_floor(6, 6), random_demand(4, boards, 36, 4)))
        return price_scale(first_chain(SearchSpace(problem), completed(problem, {}))).middling

    assert scale(1000) > 3 * scale(20)


def test_tours_stay_good_only_because_they_are_reworked():
    scenario = CASES["open"][0]

    def excess(**changes):
        layout, best = searched(scenario, 40, **changes)
        return best.kitting.metres_per_kit / scenario_travel(scenario, layout).metres_per_kit - 1

    assert excess() < 0.005 < excess(proposals_per_reroute=1e9)


@pytest.mark.parametrize("policy", [RoutePolicy.CODE_ORDER, RoutePolicy.S_SHAPE])
def test_a_plan_for_the_pickers_own_rule_beats_one_for_the_shortest_routes(policy):
    scenario = replace(AISLES, settings=Settings(route_policy=policy))
    own, other = (scenario_travel(scenario, searched(one, 40)[0]) for one in (scenario, AISLES))
    assert own.metres_per_kit < 0.98 * other.metres_per_kit


def test_chains_that_share_a_floor_both_gain_and_lose_no_reel(monkeypatch):
    share, gains = ChainPool._share, []

    def watched(pool, chains, round_):
        before = chains[0].assignment.copy()
        share(pool, chains, round_)
        changed = chains[0].floor.slot_stop[before[before != chains[0].assignment]]
        gains.append([chain.state.is_open[changed].any() for chain in chains])

    monkeypatch.setattr(ChainPool, "_share", watched)
    layout, _ = searched(AISLES, 80, least_reels_in_share=100)
    assert np.mean(gains, axis=0).min() > 0.9
    assert len(set(layout.values())) == len(AISLES.demand.picks)
    assert scenario_travel(AISLES, layout).metres_per_kit < 1.05 * CASES["aisles"][-1]


@pytest.mark.parametrize("changes", [{"heat": -1}, {"group_share": 0.99}, {"anywhere_share": 0.9}])
def test_senseless_parameters_are_refused(changes):
    with pytest.raises(ValueError, match=r"must be 0 or more|more than 1"):
        SearchParams(**changes)
