from dataclasses import replace

import pytest

from kitgui.model.settings import Labour, RoutePolicy, Settings
from kitgui.planning.handover.pick_lists import make_pick_lists
from kitgui.routing.travel import scenario_travel
from tests.found_layouts import awkward_plant, tidy_plant


@pytest.mark.parametrize("cart", [0, 3])
@pytest.mark.parametrize("policy", RoutePolicy)
def test_a_list_has_the_trips_that_the_figures_count(policy, cart):
    settings = Settings(route_policy=policy, labour=Labour(cart_reels=cart))
    scenario = replace(tidy_plant(1), settings=settings)
    lists = make_pick_lists(scenario, scenario.today, [[b] for b in scenario.demand.boards])
    for found, route in zip(lists, scenario_travel(scenario, scenario.today).routes, strict=True):
        for trip, routed in zip(found.trips, route.trips, strict=True):
            assert tuple(pick.part for pick in trip.picks) == routed.parts
            assert trip.metres == routed.metres == len(trip.walk) - 1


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


def test_parts_on_feeders_are_left_out_and_named():
    scenario = awkward_plant()
    demand = replace(scenario.demand, on_feeders=frozenset({"007210"}))
    (found,) = make_pick_lists(
        replace(scenario, demand=demand), scenario.today, [demand.boards[1:]]
    )
    assert [pick.part for pick in found.trips[0].picks] == ["-5V"]
    assert [pick.part for pick in found.on_feeders] == ["007210"]
