from dataclasses import replace
from itertools import pairwise, permutations

import pytest

from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults
from kitgui.model.grid import floor_from_grid
from kitgui.model.moves import count_moves
from kitgui.model.project import Scenario
from kitgui.model.settings import Method, Settings
from kitgui.planning.moves.choosing import move_options
from kitgui.planning.moves.put_away import place_new_parts
from kitgui.planning.solve import solve
from kitgui.routing.travel import measure_travel
from tests.plants import board, mixed_scenario, random_demand, small_scenario


def with_today(scenario):
    today = solve(replace(scenario, settings=Settings(Method.RANDOM))).layout
    return replace(scenario, today=today, settings=Settings(iterations=40))


def within(scenario, moves):
    return solve(replace(scenario, settings=replace(scenario.settings, max_moves=moves))).layout


def metres(scenario, layout):
    return measure_travel(scenario.floor, scenario.demand, layout).metres_per_kit


def moved(scenario, layout):
    return [part for part, slots in layout.items() if scenario.today.get(part) != slots]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("most", [0, 1, 2, 3])
def test_tiny_plants_reach_the_optimum_of_brute_force(seed, most):
    floor = floor_from_grid(["#vvvvvv", "@......"])
    scenario = with_today(Scenario("", floor, random_demand(seed, 4, 5, 3)))
    parts = scenario.stored_parts
    layouts = (
        {part: (slot,) for part, slot in zip(parts, slots, strict=True)}
        for slots in permutations(floor.slots, len(parts))
    )
    best = min(metres(scenario, one) for one in layouts if len(moved(scenario, one)) <= most)
    assert metres(scenario, within(scenario, most)) == pytest.approx(best)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("most", [4, 15, 999])
def test_the_budget_holds_and_no_move_is_idle(seed, most):
    scenario = with_today(mixed_scenario(seed))
    layout = within(scenario, most)
    assert layout_faults(scenario, layout) == []
    assert 0 < len(moved(scenario, layout)) <= most
    taken = {slot for slots in layout.values() for slot in slots}
    for part in moved(scenario, layout):
        if taken.isdisjoint(scenario.today[part]):
            undone = {**layout, part: scenario.today[part]}
            assert metres(scenario, undone) > metres(scenario, layout)


def test_parts_that_share_a_slot_stay_and_keep_it():
    scenario = with_today(small_scenario())
    a, b, *_ = scenario.today
    today = {**scenario.today, a: scenario.today[b]}
    layout = within(replace(scenario, today=today), 999)
    assert [part for part, slots in layout.items() if slots == today[b]] == [a, b]


def test_stock_on_no_bom_keeps_a_slot_and_gives_way():
    floor = floor_from_grid(["#vvv", "@..."])
    near, middle, far = floor.slots
    today = {"idle": (near,), "old": (middle,), "used": (far,)}
    scenario = Scenario("", floor, Demand((board("B", ["used"]),)), Settings(iterations=9))
    layout = within(replace(scenario, today=today), 3)
    assert layout == {"used": (near,), "old": (middle,), "idle": (far,)}


def test_too_few_moves_for_the_pins():
    scenario = with_today(small_scenario())
    a, b, *_ = scenario.today
    with pytest.raises(InputError, match="At least 2 moves must be allowed, not 1"):
        within(replace(scenario, pins={a: scenario.today[b][0]}), 1)


def test_options_gain_with_each_step():
    scenario = with_today(mixed_scenario(1))
    options = move_options(scenario)
    assert len(options) > 1
    for fewer, more in pairwise([scenario.today, *(option.standing.end for option in options)]):
        assert len(moved(scenario, more)) > len(moved(scenario, fewer))
        assert metres(scenario, more) < metres(scenario, fewer)
    for option in options:
        assert count_moves(option.batches) == len(moved(scenario, option.standing.end))
        assert metres(scenario, option.standing.end) <= metres(scenario, option.layout)


@pytest.mark.parametrize("seed", range(3))
def test_new_parts_get_the_best_free_slots_and_nothing_else_moves(seed):
    floor = floor_from_grid(["vvvvv", "..@..", "^^^^^"])
    scenario = with_today(Scenario("", floor, random_demand(seed, 5, 7, 4)))
    new, old = list(scenario.today)[:2], dict(list(scenario.today.items())[2:])
    layout = place_new_parts(scenario, old)
    assert {part: layout[part] for part in old} == old
    free = [(slot,) for slot in floor.slots if (slot,) not in old.values()]
    trials = ({**old, **dict(zip(new, slots, strict=True))} for slots in permutations(free, 2))
    assert metres(scenario, layout) == min(metres(scenario, trial) for trial in trials)
