from dataclasses import replace

from kitgui.model.project import Scenario
from kitgui.model.sample import generate_demand, in_number_order
from kitgui.model.settings import Settings
from kitgui.planning import held_out as module
from kitgui.planning.held_out import held_out
from kitgui.planning.solve import solve
from kitgui.routing.travel import scenario_travel
from tests.plants import aisle_floor, small_scenario


def test_boards_that_the_plan_has_not_seen_save_less(monkeypatch):
    monkeypatch.setattr(module, "_ITERATIONS", 100)
    monkeypatch.setattr(module, "_LINES_PER_ITERATION", 100)
    floor, demand = aisle_floor(5, 8), generate_demand(20, 250, seed=1)
    today = in_number_order(floor, demand.picks)
    scenario = Scenario("", floor, demand, Settings(iterations=20), today=today)
    trial = held_out(scenario)
    assert sorted(route.board for route in trial.after.routes) == sorted(demand.board_by_name)
    assert not any(route.unplaced for route in trial.after.routes)
    known = scenario_travel(scenario, solve(scenario).layout).metres_per_kit
    assert 1.1 * known < trial.after.metres_per_kit < trial.before.metres_per_kit
    assert (
        held_out(replace(scenario, today=None)).before.metres_per_kit < trial.before.metres_per_kit
    )


def test_there_is_no_figure_for_a_few_boards_or_after_stop():
    assert held_out(small_scenario()) is None
    assert held_out(small_scenario(demand=generate_demand(12, 60, seed=1)), lambda: True) is None
