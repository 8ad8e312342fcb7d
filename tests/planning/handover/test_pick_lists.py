import math
from dataclasses import replace
from itertools import combinations, pairwise

import pytest

from kitgui.model.settings import Labour, RoutePolicy, Settings
from kitgui.planning.handover.pick_lists import make_pick_lists
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import measure_travel
from tests.found_layouts import awkward_plant, tidy_plant


@pytest.mark.parametrize("policy", RoutePolicy)
def test_a_list_follows_the_route_that_the_figures_count(policy):
    scenario = replace(tidy_plant(1), settings=Settings(route_policy=policy))
    lists = make_pick_lists(scenario, scenario.today, [[b] for b in scenario.demand.boards])
    travel = measure_travel(scenario.floor, scenario.demand, scenario.today, policy)
    for found, route in zip(lists, travel.routes, strict=True):
        (trip,) = found.trips
        assert tuple(pick.part for pick in trip.picks) == route.parts
        assert trip.metres == route.metres == len(trip.walk) - 1


def test_boards_kitted_together_share_a_reel_and_odd_parts_are_told():
    scenario = awkward_plant()
    layout = {**scenario.today, "=A1+1": scenario.today["=A1+1"] + scenario.today["OLD"]}
    del layout["-5V"]
    (found,) = make_pick_lists(scenario, layout, [scenario.demand.boards])
    picks = {
        p.part: (p.quantity, len(p.boards), p.location, p.more_at) for p in found.trips[0].picks
    }
    assert picks == {
        "=A1+1": (2, 1, "1-4-1", "5-1-1"),
        "007210": (4.5, 2, "3-1-2", ""),
        "WIDE": (3, 1, "6-1-1", ""),
    }
    assert [pick.part for pick in found.unplaced] == ["-5V"]


@pytest.mark.parametrize("seed", range(5))
def test_trips_fit_the_cart_and_beat_every_other_cut_of_the_tour(seed):
    scenario, most = tidy_plant(seed), 5
    floor, kit = scenario.floor, scenario.demand.boards[:3]
    (whole,) = make_pick_lists(scenario, scenario.today, [kit])[0].trips
    small = replace(scenario, settings=Settings(labour=Labour(cart_reels=most)))
    trips = make_pick_lists(small, scenario.today, [kit])[0].trips
    parts = [pick.part for pick in whole.picks]
    assert sorted(pick.part for trip in trips for pick in trip.picks) == sorted(parts)
    assert len(trips) == math.ceil(len(parts) / most)
    assert max(len(trip.picks) for trip in trips) <= most

    def walked(load):
        stops = [floor.bay_of(scenario.today[part][0]).stop for part in load]
        return len(map_of(floor).walk([floor.io, *stops, floor.io])) - 1

    for cuts in combinations(range(1, len(parts)), len(trips) - 1):
        loads = [parts[a:b] for a, b in pairwise([0, *cuts, len(parts)])]
        if max(map(len, loads)) <= most:
            assert sum(trip.metres for trip in trips) <= sum(map(walked, loads))
