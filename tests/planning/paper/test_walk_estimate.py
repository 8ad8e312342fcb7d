from dataclasses import replace

import pytest

from kitgui.model.demand import Demand
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.plan_edits import with_labour, with_settings
from kitgui.model.project import Scenario
from kitgui.model.sample import sample_scenario
from kitgui.model.sample_store import sample_store
from kitgui.model.settings import Method, RoutePolicy
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.paper.walk_estimate import estimated_metres
from kitgui.planning.solve import solve
from tests.plants import board, random_demand


def open_floor():
    floor = floor_from_grid([*["o" * 20] * 15, "@" + "#" * 19], shelves=1, positions=1)
    return Scenario("Open", floor, random_demand(3, boards=20))


@pytest.mark.parametrize("make", [sample_scenario, sample_store, open_floor])
def test_it_is_within_a_quarter_of_the_routed_walk_of_the_tidy_zones(make):
    scenario = with_settings(make(), method=Method.PAPER, iterations=10)
    layout = solve(scenario).layout
    few = replace(scenario, demand=replace(scenario.demand, boards=scenario.demand.boards[::6]))
    by_code = with_settings(few, route_policy=RoutePolicy.CODE_ORDER)
    for case in (scenario, with_labour(few, cart_reels=20), with_labour(by_code, cart_reels=20)):
        routed = kitting_with(case, layout).metres_per_kit
        assert estimated_metres(case, layout) == pytest.approx(routed, rel=0.25)


def test_along_a_corridor_it_is_exact_and_skips_parts_with_no_slot():
    floor = floor_from_grid([".vvvv", "@...."], shelves=1, positions=1)
    demand = Demand((board("Near", ["A", "B"], 3), board("Far", ["A", "C", "New"], 1)))
    rack = floor.racks[0].id
    layout = {part: (Slot(rack, bay, 1, 1),) for part, bay in {"A": 1, "B": 2, "C": 4}.items()}
    assert estimated_metres(Scenario("Corridor", floor, demand), layout) == (3 * 4 + 8) / 4
