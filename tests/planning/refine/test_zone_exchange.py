"""On a dense store, the most picked reels reach the best stop wherever they start."""

from dataclasses import replace

import numpy as np
import pytest

from kitgui.model.demand import Demand, Part
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour, Settings
from kitgui.planning.base.problem import Problem
from kitgui.planning.refine.chain import first_chain
from kitgui.planning.refine.space import SearchSpace
from kitgui.planning.refine.zone_exchange import exchange_zones
from tests.planning.refine.test_quality import searched
from tests.plants import board, random_demand

# The first stop has one rack, and the others have two.
FLOOR = floor_from_grid(["#v##vv", "@.....", "####^^"], shelves=3, positions=110)
TIMES = Settings(count_stop_time=True, labour=Labour(seconds_per_reel=0, shelf_seconds=(0.1,)))


def gathered_at_the_second_stop(demand):
    slots = [slot for slot in FLOOR.slots if FLOOR.bay_of(slot).stop == (2, 5)]
    today = {part: (slots[2 * index],) for index, part in enumerate(demand.picks)}
    return Scenario("", FLOOR, demand, TIMES, today=today)


def test_without_the_exchange_luck_decides_whether_a_zone_reaches_a_smaller_stop():
    scenario = gathered_at_the_second_stop(random_demand(1, 40, 300, 120))

    def worst_metres(**changes):
        found = (searched(scenario, 12, seed=seed, **changes)[1] for seed in range(1, 7))
        return max(best.kitting.metres_per_kit for best in found)

    assert worst_metres() == pytest.approx(2)
    assert worst_metres(zones_exchanged=0) > 7


def test_the_exchange_keeps_pins_wide_reels_and_one_reel_to_a_slot():
    parts = [f"P{number}" for number in range(40)]
    demand = Demand(
        (board("A", parts[:30], 9), board("B", parts[30:])), {"P39": Part("P39", slots=2)}
    )
    scenario = gathered_at_the_second_stop(demand)
    problem = Problem(replace(scenario, pins={"P38": scenario.today["P38"][0]}))
    chain = first_chain(SearchSpace(problem), problem.home)
    before = chain.cost()
    exchange_zones(chain)
    assert chain.cost() < before
    assert {problem.parts[k] for k in np.flatnonzero(chain.assignment == problem.home)} == {
        "P38",
        "P39",
    }
    assert problem.taken_slots(chain.assignment).sum() == 41
