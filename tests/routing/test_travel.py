from dataclasses import replace

import pytest

from kitgui.model.demand import Demand
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.settings import Labour, RoutePolicy
from kitgui.routing.drift import saving_under_drift
from kitgui.routing.io_places import travel_by_io_place
from kitgui.routing.traffic import traffic
from kitgui.routing.travel import Route, Travel, measure_travel
from tests.plants import aisle_floor, board, random_demand

# Racks A to F, from left to right; bay 1 is at the top.
FLOOR = replace(aisle_floor(3, 4), cell_m=0.5)
LAYOUT = {
    "a1": (Slot(1, 1, 1, 1),),
    "a4": (Slot(1, 4, 1, 1),),
    "b4": (Slot(2, 4, 1, 1), Slot(2, 4, 1, 2)),
    "c1": (Slot(3, 1, 1, 1),),
    "c4": (Slot(3, 4, 1, 1),),
}
DEMAND = Demand((board("near", ["a4", "b4"], 3), board("round", ["c4", "a1", "c1", "a4"], 1)))


def test_travel_is_the_mean_tour_weighted_by_builds():
    travel = measure_travel(FLOOR, DEMAND, LAYOUT)
    assert [(route.metres, route.stop_count) for route in travel.routes] == [(2, 1), (9, 4)]
    assert travel.metres_per_kit == (3 * 2 + 9) / 4


@pytest.mark.parametrize(
    ("policy", "parts", "metres"),
    [
        (RoutePolicy.S_SHAPE, ("a4", "a1", "c1", "c4"), 9),
        (RoutePolicy.CODE_ORDER, ("a1", "a4", "c1", "c4"), 12),
    ],
)
def test_other_ways_of_walking(policy, parts, metres):
    route = measure_travel(FLOOR, DEMAND, LAYOUT, policy).routes[1]
    assert (route.parts, route.metres) == (parts, metres)


def test_parts_with_no_slot_are_named_and_not_walked_to():
    demand = Demand((board("B", ["a4", "new", "lost"]),))
    route = measure_travel(FLOOR, demand, {**LAYOUT, "lost": (Slot(99, 1, 1, 1),)}).routes[0]
    assert (route.parts, route.unplaced, route.metres) == (("a4",), ("new", "lost"), 2)


def test_a_bay_picked_from_the_io_point_needs_no_walk():
    floor = floor_from_grid(["vv", "@."])
    route = measure_travel(floor, Demand((board("B", "X"),)), {"X": (Slot(1, 1, 1, 1),)}).routes[0]
    assert (route.parts, route.metres) == (("X",), 0)


def test_hours_keep_walking_apart_from_handling():
    labour = Labour(walking_speed=0.5, seconds_per_stop=4, seconds_per_reel=10, put_back=True)
    hours = measure_travel(FLOOR, DEMAND, LAYOUT).kitting(labour)
    assert (hours.walking_hours, hours.stopping_hours, hours.handling_hours) == pytest.approx(
        (2 * 15 / 0.5 / 3600, 2 * 7 * 4 / 3600, 2 * 10 * 10 / 3600)
    )


def test_traffic_adds_up_to_the_distance_walked():
    travel = measure_travel(FLOOR, DEMAND, LAYOUT)
    passes = traffic(FLOOR, travel)
    assert sum(passes.values()) * FLOOR.cell_m == travel.metres_per_kit * travel.kits
    assert passes[FLOOR.io] == travel.kits


def test_a_saving_that_rests_on_one_board_shrinks_under_drift():
    def travel(*metres):
        return Travel(
            tuple(Route(*own, (), ()) for own in zip("ABC", (8, 1, 1), metres, strict=True))
        )

    entered, *_, shuffled = saving_under_drift(travel(10, 10, 10), travel(5, 10, 10))
    assert (entered.typical_saving, entered.low_saving) == pytest.approx((0.4, 0.4))
    assert shuffled.typical_saving == pytest.approx(0.05)


def test_the_map_of_io_places_matches_moving_the_io_point():
    demand = random_demand(3)
    layout = {part: (slot,) for part, slot in zip(demand.picks, FLOOR.slots[::2], strict=False)}
    places = travel_by_io_place(FLOOR, demand, layout)
    assert len(places) == 2 * 9 + 3 * 4
    for cell, metres in places.items():
        moved = measure_travel(replace(FLOOR, io=cell), demand, layout)
        assert metres == pytest.approx(moved.metres_per_kit, rel=0.02)


def test_the_two_faces_of_a_wide_aisle_are_picked_in_one_pass():
    floor = floor_from_grid([".....", *[">...<"] * 4, "@...."], cell_m=0.4)
    left, right = floor.racks
    places = {"l1": (left, 1), "l4": (left, 4), "r2": (right, 2), "r3": (right, 3)}
    layout = {part: (Slot(rack.id, bay, 1, 1),) for part, (rack, bay) in places.items()}
    (route,) = measure_travel(
        floor, Demand((board("B", layout),)), layout, RoutePolicy.S_SHAPE
    ).routes
    assert route.parts == ("l4", "r3", "r2", "l1")


def test_the_time_for_a_reel_follows_from_the_time_of_a_kit():
    labour, travel = Labour(shelf_seconds=(2.0,)), measure_travel(FLOOR, DEMAND, LAYOUT)
    derived = replace(labour, seconds_per_reel=travel.seconds_per_reel_for(150, labour))
    assert travel.kitting(derived).seconds_per_kit == pytest.approx(150)
    assert travel.seconds_per_reel_for(5, labour) is None


def test_parts_on_feeders_are_not_picked():
    demand = replace(DEMAND, on_feeders=frozenset({"a1", "c1", "c4"}))
    assert [route.metres for route in measure_travel(FLOOR, demand, LAYOUT).routes] == [2, 2]


@pytest.mark.parametrize(
    ("policy", "cart"), [(RoutePolicy.CODE_ORDER, 0), (RoutePolicy.SHORTEST, 2)]
)
def test_the_map_of_io_places_follows_the_rule_and_the_cart(policy, cart):
    places = travel_by_io_place(FLOOR, DEMAND, LAYOUT, policy=policy, cart=cart)
    assert places[FLOOR.io] == measure_travel(FLOOR, DEMAND, LAYOUT, policy, cart).metres_per_kit


def test_one_mix_of_builds_in_twenty_is_worse_than_the_unlucky_one():
    def travel(*metres):
        return Travel(tuple(Route(f"B{at}", 1, own, (), ()) for at, own in enumerate(metres)))

    halving = saving_under_drift(travel(10, 10), travel(0, 10))[1]
    # The saving is 1 / (1 + 2**d), where d is the difference of two even draws from -1 to 1.
    # One d in twenty is above 2 - sqrt(0.4), and one in ten above 2 - sqrt(0.8).
    assert halving.low_saving == pytest.approx(1 / (1 + 2 ** (2 - 0.4**0.5)), abs=0.015)
    assert halving.typical_saving == pytest.approx(0.5, abs=0.02)


def test_reaching_is_counted_by_shelf_and_builds():
    floor = floor_from_grid(["#v", "@."], shelves=3)
    layout = {part: (slot,) for part, slot in zip("abc", floor.slots, strict=True)}
    travel = measure_travel(floor, Demand((board("X", "ab", 3), board("Y", "bc", 1))), layout)
    labour = Labour(1.0, 0.0, 0.0, shelf_seconds=(8.0, 0.0, 4.0))
    assert travel.kitting(labour).seconds_per_kit == pytest.approx(2 + (3 * 8 + 4) / 4)
    assert travel.kitting(labour).reaching_hours == pytest.approx(28 / 3600)
    assert [route.kitting(labour).seconds_per_kit for route in travel.routes] == [10, 6]
