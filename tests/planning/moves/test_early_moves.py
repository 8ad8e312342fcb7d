"""A whole plan's list pays early, on a dense floor and in long, full aisles."""

from dataclasses import replace

import pytest

from kitgui.model.demand import Demand
from kitgui.model.grid import floor_from_grid
from kitgui.model.moves import carry_out, count_moves, moves_of, standing_of, tick
from kitgui.model.project import Scenario
from kitgui.model.reels import reel_moves
from kitgui.model.sample import generate_demand, in_number_order
from kitgui.model.settings import Settings
from kitgui.planning.moves.choosing import list_to_plan
from kitgui.planning.moves.ordering import with_early_slots
from kitgui.planning.solve import solve
from kitgui.routing.travel import scenario_travel
from tests.plants import aisle_floor, board, dense_store


def full_aisles():
    floor, demand = aisle_floor(6, 11, 3, 2), generate_demand(40, 750, seed=5)
    return Scenario("", floor, demand, today=in_number_order(floor, demand.picks))


@pytest.mark.parametrize("plant", [dense_store, full_aisles])
def test_the_first_moves_have_most_of_the_saving_of_the_best(plant):
    scenario = replace(plant(), settings=Settings(iterations=80))
    floor, today = scenario.floor, scenario.today

    def saving(layout):
        before, after = (scenario_travel(scenario, one).metres_per_kit for one in (today, layout))
        return before - after

    plan = solve(scenario).layout
    batches = list_to_plan(scenario, plan)
    for most in (50, 200):
        carried = [sum(len(moves_of(batch)) for batch in batches[:n]) for n in range(len(batches))]
        first = batches[: max(n for n, moves in enumerate(carried) if moves <= most)]
        best = solve(replace(scenario, settings=Settings(iterations=80, max_moves=most))).layout
        assert saving(carry_out(floor, today, first)) >= 0.7 * saving(best) > 0
    planned = {(move.part, move.target) for move in reel_moves(floor, scenario.demand, today, plan)}
    end = carry_out(floor, today, batches)
    listed = {step.part for batch in batches for step in batch}
    assert {(part, end[part]) for part in listed} <= planned
    assert count_moves(batches) == len(listed)
    assert saving(end) == pytest.approx(saving(plan), rel=0.01)
    for index in range(len(batches)):
        today = tick(floor, today, batches, index, True)
    assert today == end and all(standing_of(floor, today, batches).done)


def test_a_move_that_pays_takes_an_equal_slot_that_is_free_today():
    floor = floor_from_grid(["#v#####v", "@......."], positions=2)
    taken, free, far, spare = ((slot,) for slot in floor.slots)
    demand = Demand((board("Often", "A", 9),))
    scenario = Scenario("", floor, demand, today={"A": far, "Old": taken})
    plan = with_early_slots(scenario, {"A": taken, "Old": spare}, lambda: False)
    assert plan == {"A": free, "Old": spare}
