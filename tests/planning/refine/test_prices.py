"""Each kind of move's price, under each way of picking, against a recount."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from kitgui.model.settings import Labour, RoutePolicy, Settings
from kitgui.planning.base.baselines import completed
from kitgui.planning.base.problem import Problem
from kitgui.planning.refine.arrays import floor_arrays
from kitgui.planning.refine.chain import Chain, Proposals, first_chain
from kitgui.planning.refine.levels import coarser
from kitgui.planning.refine.operators.clear_stretch import clear_stretches
from kitgui.planning.refine.operators.group_swap import swap_groups
from kitgui.planning.refine.operators.homeward import send_boards_home, send_home
from kitgui.planning.refine.operators.other_reel import pick_other_reels
from kitgui.planning.refine.operators.pair_swap import swap_within_pairs
from kitgui.planning.refine.operators.single_swap import swap_singles
from kitgui.planning.refine.operators.stop_swap import swap_stops
from kitgui.planning.refine.operators.wide_swap import swap_wide
from kitgui.planning.refine.space import SearchSpace
from kitgui.routing.s_shape import s_shape_order
from kitgui.routing.travel import scenario_travel
from tests.untidy_stores import untidy_store

MOVE_PRICE, EXCESS_PRICE, MOST_MOVES, CROWDING = 0.37, 0.11, 20, 1.7
OPERATORS = {
    swap_singles: "narrow_draw",
    swap_groups: "narrow_draw",
    swap_stops: "narrow_draw",
    swap_wide: "wide_draw",
    pick_other_reels: "twin_draw",
    clear_stretches: "narrow_draw",
    send_home: "narrow_draw",
    send_boards_home: "narrow_draw",
}


def space_for(policy, cart, seed=2):
    labour = Labour(0.8, 2.5, cart_reels=cart, shelf_seconds=(3.0, 0.0, 1.0))
    settings = Settings(count_stop_time=True, route_policy=policy, labour=labour)
    return SearchSpace(Problem(replace(untidy_store(seed, fullness=0.7), settings=settings)))


def start_of(space):
    return completed(space.problem, space.problem.scenario.held_today)


def in_cells(scenario, seconds):
    assert scenario.settings.count_stop_time
    return seconds * scenario.settings.labour.walking_speed / scenario.floor.cell_m


def recount(chain):
    """From the slots alone, save for each trip's reels and their order. It checks the state too."""
    demand, floor, tours, space = chain.demand, chain.floor, chain.state.tours, chain.space
    policy, labour = space.level.policy, space.problem.scenario.settings.labour
    slot_reel = np.full_like(chain.state.slot_reel, -1)
    for reel, slot in enumerate(chain.assignment):
        assert (slot_reel[slot : slot + demand.width[reel]] == -1).all()
        slot_reel[slot : slot + demand.width[reel]] = reel
    assert (slot_reel == chain.state.slot_reel).all()
    line_slot, cost = chain.assignment[demand.line_reel], 0.0
    for trip, weight in enumerate(demand.trip_weight):
        slots = line_slot[tours.line_trip == trip]
        assert len(slots) <= (demand.cart or len(slots))
        picks = np.bincount(floor.slot_stop[slots], minlength=len(floor.distances))
        assert (picks == tours.picks[:, trip]).all()
        _, *stops, _ = tours.stops[demand.tour_start[trip] :][: tours.size[trip] + 1].tolist()
        assert sorted(stops) == np.flatnonzero(picks).tolist()
        assert policy is RoutePolicy.SHORTEST or stops == sorted(stops)
        if policy is RoutePolicy.S_SHAPE:
            walk = np.zeros(len(stops), np.int32)
            s_shape_order(floor.aisles, np.array(stops, np.int32), len(stops), walk)
            stops = walk.tolist()
        legs = [int(floor.distances[a, b]) for a, b in pairwise([0, *stops, 0])]
        halts = len(stops) - (legs[1:-1].count(0) if policy is RoutePolicy.CODE_ORDER else 0)
        reaching = sum(labour.seconds_on_shelf(space.problem.floor.slots[at].shelf) for at in slots)
        seconds = labour.seconds_per_stop * halts + reaching
        own = sum(legs) + in_cells(space.problem.scenario, seconds)
        cost += weight * (own + CROWDING * (picks**space.params.concavity).sum())
    moved = space.problem.moved(chain.assignment).sum()
    assert chain.moved == moved
    return cost + MOVE_PRICE * moved + EXCESS_PRICE * max(0, moved - MOST_MOVES)


def proposals(space, operator, temperature, number):
    params = space.anneal_params(temperature, CROWDING)._replace(
        draw=getattr(space, OPERATORS.get(operator, "narrow_draw")),
        slots_differ=True,
        move_price=MOVE_PRICE,
        most_moves=MOST_MOVES,
        excess_price=EXCESS_PRICE,
        rerouting_margin=5.0,
    )
    return [Proposals(operator, params, number)]


def check_prices(chain, operator):
    changes = 0
    for round_ in range(60):
        if round_ % 20 == 0:  # so that there are moves to take back, and other trips
            chain.propose(proposals(chain.space, swap_singles, 1e9, 60))
            chain.reroute_all()
            cost = recount(chain)
        temperature = 1e9 if round_ % 2 else 1.0  # all is taken, or much is taken back
        price = chain.propose(proposals(chain.space, operator, temperature, 4))
        before, cost = cost, recount(chain)
        assert price == pytest.approx(cost - before, abs=1e-7)
        changes += price != 0
    assert changes >= 8


@pytest.mark.parametrize("operator", OPERATORS, ids=lambda operator: operator.__name__)
@pytest.mark.parametrize("cart", [0, 4])
@pytest.mark.parametrize("policy", RoutePolicy)
def test_each_price_is_the_change_in_a_recount(policy, cart, operator):
    space = space_for(policy, cart)
    check_prices(first_chain(space, start_of(space)), operator)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("policy", RoutePolicy)
def test_trips_of_two_reels_are_priced_from_their_stops_alone(policy, seed):
    space = space_for(policy, 2, seed)
    assert space.has_only_pairs and not space_for(policy, 3).has_only_pairs
    check_prices(first_chain(space, start_of(space)), swap_within_pairs)


@pytest.mark.parametrize("policy", RoutePolicy)
def test_with_stops_merged(policy):
    space = space_for(policy, 0)
    floor = floor_arrays(space.problem, coarser(space.level))
    check_prices(Chain(space, floor, start_of(space), 1), swap_groups)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("cart", [0, 4])
@pytest.mark.parametrize("policy", RoutePolicy)
def test_the_search_and_the_figures_agree_on_the_cost_of_a_layout(policy, cart, seed):
    space = space_for(policy, cart, seed)
    scenario, chain = space.problem.scenario, first_chain(space, start_of(space))
    travel = scenario_travel(scenario, space.problem.layout(chain.assignment))
    # Sharing reels between trips is a search of its own, and its ties fall differently.
    close = 0.03 if cart else 1e-9
    assert chain.kitting().metres_per_kit == pytest.approx(travel.metres_per_kit, rel=close)
    seconds = travel.kitting(scenario.settings.labour).seconds_per_kit
    assert chain.kitting().seconds_per_kit == pytest.approx(seconds, rel=close)
    kits = space.demand.trip_weight[space.demand.first_trip[:-1]].sum()
    unhandled = travel.kitting(replace(scenario.settings.labour, seconds_per_reel=0))
    cells = in_cells(scenario, unhandled.seconds_per_kit)
    assert chain.cost() / kits == pytest.approx(cells, rel=close)
