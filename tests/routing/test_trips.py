"""Kits that do not fit on the cart."""

import random
from functools import cache
from itertools import combinations, permutations

import pytest

from kitgui.model.demand import Demand
from kitgui.model.settings import RoutePolicy
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import code_rank, measure_travel
from tests.plants import aisle_floor, board

FLOOR = aisle_floor(3, 5, 1, 2)


def kit(seed, reels):
    slots = random.Random(seed).sample(FLOOR.slots, reels)
    layout = {f"P{index}": (slot,) for index, slot in enumerate(slots)}
    return Demand((board("B", layout),)), layout


def walk(layout, parts):
    floor_map = map_of(FLOOR)
    stops = [floor_map.stop_index[FLOOR.bay_of(layout[part][0]).stop] for part in parts]
    return int(floor_map.steps[[0, *stops], [*stops, 0]].sum())


@pytest.mark.parametrize("seed", range(12))
def test_trips_are_as_short_as_brute_force_finds(seed):
    demand, layout = kit(seed, 7)

    @cache
    def least(left):
        if not left:
            return 0
        first, *others = left
        loads = ((first, *more) for count in range(3) for more in combinations(others, count))
        return min(
            min(walk(layout, order) for order in permutations(load))
            + least(tuple(part for part in left if part not in load))
            for load in loads
        )

    assert measure_travel(FLOOR, demand, layout, cart=3).metres_per_kit == least(tuple(layout))


@pytest.mark.parametrize("seed", range(6))
def test_a_list_in_code_order_is_cut_at_the_best_places(seed):
    demand, layout = kit(seed, 11)
    listed = sorted(layout, key=lambda part: code_rank(FLOOR, layout[part][0]))

    def least(parts):
        sizes = range(1, min(4, len(parts)) + 1)
        return min((walk(layout, parts[:n]) + least(parts[n:]) for n in sizes), default=0)

    (route,) = measure_travel(FLOOR, demand, layout, RoutePolicy.CODE_ORDER, 4).routes
    assert (list(route.parts), route.metres) == (listed, least(listed))


@pytest.mark.parametrize("cart", [1, 5, 24, 25])
@pytest.mark.parametrize("policy", RoutePolicy)
def test_each_reel_is_on_one_trip_that_fits_the_cart(policy, cart):
    demand, layout = kit(cart, 25)
    (route,) = measure_travel(FLOOR, demand, layout, policy, cart).routes
    assert sorted(part for trip in route.trips for part in trip.parts) == sorted(layout)
    assert max(len(trip.parts) for trip in route.trips) <= cart
    assert route.metres == sum(walk(layout, trip.parts) for trip in route.trips)
    assert route.stop_count == sum(len(trip.stops) - 2 for trip in route.trips)
