from dataclasses import replace

import pytest

from kitgui.model.demand import Demand
from kitgui.model.grid import floor_from_grid
from kitgui.model.plan import Plan
from kitgui.model.plan_edits import with_labour, with_settings
from kitgui.model.project import Scenario
from kitgui.model.sample import in_number_order
from kitgui.model.settings import RoutePolicy, Settings
from kitgui.planning.base.assessment import Storage, assess, travel_of
from kitgui.routing import travel
from tests.plants import board, small_scenario

FLOOR = floor_from_grid(["#vvvv", "@...."])
NEAR, SECOND, THIRD, FAR = ((slot,) for slot in FLOOR.slots)
CORRIDOR = Scenario(
    "Corridor",
    FLOOR,
    Demand((board("Often", "A", 3), board("Seldom", "B", 1))),
    plan=Plan({"A": SECOND, "B": NEAR}),
)


def test_without_today_savings_are_against_most_picked_nearest():
    found = assess(CORRIDOR)
    assert found.reference is Storage.POPULARITY
    assert (found.before.metres_per_kit, found.after.metres_per_kit) == (2.5, 3.5)
    assert found.kitting().metres_per_kit == 3.5


def test_once_today_is_known_savings_are_against_it():
    found = assess(replace(CORRIDOR, today={"A": FAR, "B": SECOND}), also=list(Storage))
    assert found.reference is Storage.TODAY
    assert found.after.metres_per_kit / found.before.metres_per_kit == pytest.approx(0.5)
    assert set(found.travels) == set(Storage) - {Storage.PAPER}


def test_a_pin_does_not_shift_the_baseline():
    pinned = replace(CORRIDOR, pins={"A": SECOND[0]})
    assert assess(pinned).before == assess(CORRIDOR).before


def test_a_plan_that_does_not_fit_has_no_travel():
    found = assess(replace(CORRIDOR, plan=Plan({"A": THIRD})))
    assert (found.after, found.kitting()) == (None, None)
    assert found.misfits[0].message == "1 part with no slot: B."


def test_a_floor_that_cannot_be_walked_is_an_obstacle():
    found = assess(replace(CORRIDOR, floor=replace(FLOOR, io=None)))
    assert not found.travels
    assert "no start point" in found.obstacles[0].message


def test_the_plan_is_reported_first_and_stop_leaves_out_the_rest():
    reports = []
    found = assess(CORRIDOR, lambda: len(reports) > 1, reports.append, also=list(Storage))
    assert (list(reports[0].layouts), reports[0].travels) == ([Storage.PLAN], {})
    assert list(found.travels) == [Storage.PLAN]


@pytest.mark.parametrize("policy", RoutePolicy)
def test_only_changed_boards_are_routed_again_and_the_result_is_a_recount(policy, monkeypatch):
    scenario = small_scenario(settings=Settings(route_policy=policy))
    layout = dict(in_number_order(scenario.floor, scenario.stored_parts))
    travel_of(scenario, layout)
    first, *others = scenario.demand.boards
    scenario = replace(scenario, demand=Demand((replace(first, builds=99), *others)))
    part = others[0].parts[0]
    layout[part] = (max(set(scenario.floor.slots) - {slots[0] for slots in layout.values()}),)
    recount = travel.measure_travel(scenario.floor, scenario.demand, layout, policy)
    routed, route_boards = [], travel.route_boards

    def spy(floor, boards, *rest):
        routed.extend(boards)
        return route_boards(floor, boards, *rest)

    monkeypatch.setattr(travel, "route_boards", spy)
    assert travel_of(scenario, layout) == recount
    assert routed == [user for user in scenario.demand.boards if part in user.parts]


@pytest.mark.parametrize("change", [{"cart_reels": 2}, {"route_policy": RoutePolicy.CODE_ORDER}])
def test_kept_routes_are_not_used_for_other_pickers(change):
    scenario = small_scenario()
    layout = in_number_order(scenario.floor, reversed(scenario.demand.picks))
    before = travel_of(scenario, layout)
    other = (with_labour if "cart_reels" in change else with_settings)(scenario, **change)
    assert travel_of(other, layout) == travel.scenario_travel(other, layout) != before
