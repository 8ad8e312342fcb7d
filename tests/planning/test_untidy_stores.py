"""A plan never harms: the rules, as invariants on stores with everything at once."""

from dataclasses import replace
from itertools import pairwise

import pytest

from kitgui.model.demand import Demand, Part
from kitgui.model.faults import layout_faults
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.reels import rack_class, reels_of
from kitgui.model.settings import Method, Settings
from kitgui.model.stock_notes import conflicts, inferences
from kitgui.planning.moves.ordering import stages_towards, without_idle_moves
from kitgui.planning.solve import solve
from kitgui.routing.travel import scenario_travel
from tests.plants import board
from tests.untidy_stores import check_harmless, moves_in, untidy_store


def planned(scenario, **settings):
    return solve(replace(scenario, settings=replace(scenario.settings, **settings)))


def cost(scenario, layout):
    return round(
        scenario_travel(scenario, layout).kitting(scenario.settings.labour).cost(scenario.settings),
        9,
    )


@pytest.mark.parametrize("irregular", [False, True])
@pytest.mark.parametrize("seed", range(18))
def test_a_whole_plan_keeps_every_rule_and_gains(seed, irregular):
    scenario = untidy_store(seed, irregular=irregular)
    layout = planned(scenario).layout
    check_harmless(scenario, layout)
    assert cost(scenario, layout) < cost(scenario, scenario.held_today)


@pytest.mark.parametrize("method", [Method.PAPER, Method.POPULARITY, Method.RANDOM])
@pytest.mark.parametrize("seed", range(10))
def test_so_do_the_plans_of_the_other_methods(seed, method):
    scenario = untidy_store(seed, irregular=seed > 5)
    check_harmless(scenario, planned(scenario, method=method, iterations=2).layout)


@pytest.mark.parametrize("most", [0, 1, 7, 30])
@pytest.mark.parametrize("seed", range(18))
def test_a_budget_is_never_exceeded_and_never_costs(seed, most):
    scenario = untidy_store(seed, irregular=seed > 11)
    layout = planned(scenario, max_moves=most).layout
    check_harmless(scenario, layout)
    assert len(moves_in(scenario, layout)) <= most
    today = scenario.held_today
    assert layout == today or cost(scenario, layout) < cost(scenario, today)
    assert most < 7 or layout != today


@pytest.mark.parametrize("most", [None, 12])
@pytest.mark.parametrize("seed", range(8))
def test_a_plan_is_never_worse_than_the_one_that_it_replaces(seed, most):
    scenario = untidy_store(seed)
    good = planned(scenario, iterations=40, max_moves=most)
    hasty = planned(replace(scenario, plan=good), iterations=1, max_moves=most, seed=2)
    assert cost(scenario, hasty.layout) <= cost(scenario, good.layout)


@pytest.mark.parametrize("seed", range(8))
def test_from_a_good_layout_a_hasty_search_gains_or_moves_nothing(seed):
    scenario = untidy_store(seed)
    scenario = replace(scenario, today=planned(scenario, iterations=60).layout)
    layout = planned(scenario, iterations=1).layout
    assert layout == scenario.today or cost(scenario, layout) < cost(scenario, scenario.today)


@pytest.mark.parametrize("method", [Method.BEST, Method.PAPER])
@pytest.mark.parametrize("seed", range(12))
def test_stages_and_idle_moves_make_no_move_that_the_plan_lacks(seed, method):
    scenario = untidy_store(seed, irregular=seed > 7)
    plan = planned(scenario, method=method).layout
    gainful, stages = (
        without_idle_moves(scenario, plan),
        stages_towards(scenario, scenario.held_today, plan),
    )
    assert cost(scenario, gainful) <= cost(scenario, plan) * 1.01
    assert stages[-1] == plan
    assert len(stages) > 1 or method is Method.PAPER  # whose moves can all be one cycle
    for layout in (gainful, *stages):
        check_harmless(scenario, layout)
        assert {*moves_in(scenario, layout)} <= {*moves_in(scenario, plan)}
    for earlier, later in pairwise(stages):
        assert {*moves_in(scenario, earlier)} <= {*moves_in(scenario, later)}


@pytest.mark.parametrize("seed", range(8))
def test_new_parts_are_put_away_in_free_slots_and_count_as_no_move(seed):
    scenario = untidy_store(seed, fullness=0.6)
    plain = [
        part
        for part in scenario.demand.picks
        if part not in scenario.pins and len(scenario.today[part]) == 1
        if not rack_class(scenario.floor, scenario.today[part])
    ]
    today = {part: slots for part, slots in scenario.today.items() if part not in plain[:3]}
    scenario = replace(scenario, today=today)
    layout = planned(scenario, max_moves=2).layout
    check_harmless(scenario, layout)
    assert len(moves_in(scenario, layout)) <= 2
    taken = {slot for slots in today.values() for slot in slots}
    assert all(taken.isdisjoint(layout[part]) for part in plain[:3])


@pytest.mark.parametrize("seed", range(8))
def test_reels_are_gathered_when_asked_but_never_across_classes(seed):
    scenario = untidy_store(seed, fullness=0.8)
    scenario = replace(scenario, settings=replace(scenario.settings, gather_reels=True))
    layout, floor = solve(scenario).layout, scenario.floor
    assert layout_faults(scenario, layout) == []
    for number, slots in layout.items():
        reels = reels_of(floor, scenario.demand.part(number).slots, slots)
        classes = [rack_class(floor, reel) for reel in reels]
        stays = number in scenario.pins or any(floor.rack_by_id[s.rack].leave_as_is for s in slots)
        assert stays or len(classes) == len(set(classes))
        assert set(classes) == {rack_class(floor, (slot,)) for slot in scenario.today[number]}


def corridor(*parts, classes=None, **changes):
    """One slot for each letter, the first nearest; the board needs A."""
    floor = floor_from_grid(["#" + "v#" * len(parts), "@" + ".." * len(parts)])
    racks = [replace(r, storage_class=(classes or {}).get(r.id - 1, "")) for r in floor.racks]
    floor, today = replace(floor, racks=tuple(racks)), {}
    for part, slot in zip(parts, floor.slots, strict=True):
        if part:
            today[part] = (*today.get(part, ()), slot)
    demand = Demand((board("X", "A"),), changes.pop("part_list", {}))
    return Scenario("", floor, demand, Settings(iterations=4), today=today, **changes)


def test_a_part_is_picked_at_its_nearer_reel_without_a_move():
    scenario = corridor("B", "A", "", "A")
    near, far = scenario.today["A"]
    scenario = replace(scenario, today={**scenario.today, "A": (far, near)})
    assert planned(scenario, max_moves=0).layout == {"A": (near, far), "B": scenario.today["B"]}


def test_a_pinned_part_in_two_places_stays_in_both():
    scenario = corridor("", "A", "A")
    scenario = replace(scenario, pins={"A": scenario.today["A"][0]})
    assert planned(scenario, max_moves=0).layout == planned(scenario).layout == scenario.today


def test_a_dry_part_leaves_the_dry_cabinet_only_if_the_user_says_so():
    scenario = corridor("", "", "A", classes={2: "Dry"})
    assert planned(scenario).layout == scenario.today
    assert "1 part is in racks of the storage class “Dry”" in inferences(scenario)[0]
    freed = corridor("", "", "A", classes={2: "Dry"}, part_list={"A": Part("A", plain_rack=True)})
    assert planned(freed).layout == {"A": freed.floor.slots[:1]}


def test_a_wide_part_under_one_code_holds_its_neighbour_or_is_reported():
    floor = floor_from_grid(["#vvvvv", "@....."])
    a, b, c, d, e = floor.slots
    demand = Demand((board("X", "A"),), {"W": Part("W", slots=2)})
    scenario = Scenario("", floor, demand, Settings(iterations=4), today={"W": (a,), "A": (e,)})
    assert planned(scenario, max_moves=1).layout == {"W": (a, b), "A": (c,)}
    assert conflicts(scenario) == []
    cramped = replace(scenario, today={"W": (c,), "A": (d,)})
    assert "1 wide part has too little room today" in conflicts(cramped)[0]


@pytest.mark.parametrize("method", Method)
def test_full_shelves_of_wide_parts_are_never_refused(method):
    floor = floor_from_grid(["v", "@"], shelves=2, positions=7)
    slots, today, parts = list(floor.slots), {}, {}
    for number, width in zip("ABCDEF", (2, 2, 3, 2, 3, 2), strict=True):
        parts[number] = Part(number, slots=width)
        today[number], slots = tuple(slots[:width]), slots[width:]
    scenario = Scenario("", floor, Demand((board("X", "ABCDEF"),), parts), today=today)
    check_harmless(scenario, planned(scenario, method=method, iterations=2).layout)
