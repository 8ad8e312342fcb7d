from dataclasses import replace
from itertools import permutations

import pytest

from kitgui.model.demand import Demand, Part
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour, Method, Settings
from kitgui.planning.solve import solve
from kitgui.routing.travel import measure_travel
from tests.plants import (
    aisle_floor,
    board,
    mixed_scenario,
    open_floor,
    random_demand,
    small_scenario,
)


def planned(scenario, **settings):
    return solve(replace(scenario, settings=Settings(**{"iterations": 30, **settings})))


def travel(scenario, layout):
    return measure_travel(scenario.floor, scenario.demand, layout)


def metres(scenario, layout):
    return travel(scenario, layout).metres_per_kit


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("lines", [["v#vv", "..@.", "^^.^"], ["#ooo", "@ooo"]])
def test_tiny_plants_reach_the_optimum_of_brute_force(lines, seed):
    scenario = Scenario("", floor_from_grid(lines), random_demand(seed, 4, 5, 3))
    parts = scenario.stored_parts
    best = min(
        metres(scenario, {part: (slot,) for part, slot in zip(parts, slots, strict=True)})
        for slots in permutations(scenario.floor.slots, len(parts))
    )
    assert metres(scenario, planned(scenario).layout) == pytest.approx(best)


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("seed", range(3))
def test_plans_respect_classes_pins_and_wide_parts(method, seed):
    scenario = mixed_scenario(seed)
    layout = planned(scenario, method=method).layout
    assert layout_faults(scenario, layout) == []
    runs = [tuple(run) for rack in scenario.floor.racks for run in rack.runs()]
    for slots in layout.values():
        assert any(run[k : k + len(slots)] == slots for run in runs for k in range(len(run)))


@pytest.mark.parametrize("floor", [aisle_floor(6, 12, 1, 1), open_floor(12, 12)])
def test_best_beats_the_paper_and_the_baselines(floor):
    scenario = Scenario("", floor, random_demand(5, 15, 120, 20))
    plan = planned(scenario, iterations=60)
    others = [planned(scenario, method=m).layout for m in (Method.POPULARITY, Method.RANDOM)]
    assert metres(scenario, plan.layout) < 0.9 * min(
        metres(scenario, layout) for layout in (plan.paper.layout, *others)
    )


def test_a_seed_and_iterations_repeat_a_plan():
    scenario = Scenario("", aisle_floor(6, 12), random_demand(5, 15, 120, 20))
    assert planned(scenario) == planned(scenario) != planned(scenario, seed=2)


def test_stop_at_any_moment_gives_a_whole_plan_no_worse_than_its_start():
    scenario = replace(mixed_scenario(1), settings=Settings(iterations=40))
    for patience in (0, 5, 20, 40):
        calls = iter(range(10**9))
        plan = solve(scenario, lambda calls=calls, patience=patience: next(calls) >= patience)
        assert layout_faults(scenario, plan.layout) == []
        assert metres(scenario, plan.layout) <= metres(scenario, plan.paper.layout)


def test_going_on_is_never_worse():
    scenario = small_scenario(settings=Settings(iterations=3))
    first = solve(scenario)
    second = solve(replace(scenario, plan=first), resume=True)
    assert metres(scenario, second.layout) <= metres(scenario, first.layout)
    assert second.paper == first.paper


def test_a_timed_search_reports_the_paper_first_and_then_better_plans():
    scenario, reports = small_scenario(settings=Settings(seconds=0.5)), []
    solve(scenario, report=reports.append)
    plans = [report.plan for report in reports if report.plan]
    assert plans[0].layout == plans[0].paper.layout
    assert all(layout_faults(scenario, plan.layout) == [] for plan in plans)


def test_costly_stops_are_traded_for_walking():
    scenario = Scenario("", aisle_floor(4, 6), random_demand(2, 12, 100, 20))
    walking = planned(scenario).layout
    timed = planned(scenario, count_stop_time=True, labour=Labour(seconds_per_stop=30)).layout
    stops = [travel(scenario, one).per_kit(lambda r: r.stop_count) for one in (timed, walking)]
    assert stops[0] < stops[1]


def test_the_most_picked_parts_get_the_easiest_shelf_and_boards_stand_together():
    floor = floor_from_grid(["v", "@"], shelves=3, positions=4)
    demand = Demand((board("X", "ACEG", 9), board("Y", "BD", 5), board("Z", "FH", 5)))
    layout = planned(Scenario("", floor, demand)).layout
    assert {layout[part][0].shelf for part in "ACEG"} == {2}
    assert {layout[part][0].shelf for part in "BDFH"} == {3}
    assert abs(layout["B"][0].position - layout["D"][0].position) == 1


def test_a_full_floor_with_wide_parts_is_packed():
    floor = floor_from_grid(["vv", "@."], shelves=2, positions=2)
    wide = {number: Part(number, slots=3) for number in "CD"}
    scenario = Scenario("", floor, Demand((board("B", "ABCD"),), wide))
    assert layout_faults(scenario, planned(scenario).layout) == []


def test_a_part_wider_than_any_shelf_is_named():
    demand = Demand((board("B", "AB"),), {"A": Part("A", slots=9)})
    with pytest.raises(InputError, match="A needs 9 free slots side by side"):
        planned(small_scenario(demand=demand))


def test_clashing_pins_are_named():
    pins = dict.fromkeys("AB", Slot(1, 1, 1, 1))
    with pytest.raises(InputError, match="B is pinned to A-01-1-1, where A is pinned too"):
        planned(small_scenario(demand=Demand((board("X", "AB"),)), pins=pins))
