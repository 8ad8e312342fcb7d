import json
from dataclasses import replace

import pytest

import kitgui
from kitgui.cli import main
from kitgui.model.demand import Demand
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, Schedule
from kitgui.model.settings import Settings
from kitgui.planning.base.assessment import kitting_with
from kitgui.routing.travel import scenario_travel
from tests.plants import board


@pytest.fixture
def plant():
    """A corridor. Every board needs the one common reel, which so never goes back in a week."""
    floor = floor_from_grid([".vvvvv", "@....."], shelves=1, positions=1)
    demand = Demand(tuple(board(name, ["Common", name], 10) for name in "ABCD"))
    schedule = Schedule((Job("WO-1", "A"),), {"": 2})
    return Scenario("Corridor", floor, demand, Settings(iterations=30), schedule=schedule)


def test_a_reel_that_stays_out_gives_up_the_best_slot(plant):
    full, kept = (kitgui.plan(plant, kept_out=kept).layout for kept in (False, True))
    assert (full["Common"][0].bay, kept["Common"][0].bay) == (1, 5)
    assert kitting_with(plant, kept).beats(kitting_with(plant, full), plant.settings)


def test_released_results_stay_those_of_full_kits(plant, tmp_path, capsys):
    layout = kitgui.plan(plant, kept_out=True).layout
    found, full = kitgui.evaluate(plant, layout), scenario_travel(plant, layout).metres_per_kit
    assert found.metres_per_kit == full == 10
    assert found.kept_out == kitting_with(plant, layout)
    assert kitgui.evaluate(plant.with_full_kits(), layout).kept_out is None
    project, out = str(tmp_path / "a.kitgui"), str(tmp_path / "plan.csv")
    today = dict(zip(["Common", *"ABCD"], zip(plant.floor.slots), strict=True))
    kitgui.write_project(project, replace(plant, today=today))
    for command in (
        ["plan", "--project", project, "--out", out],
        ["evaluate", "--project", project, "--plan", out],
        [
            "export",
            "moves",
            "--project",
            project,
            "--plan",
            out,
            "--out",
            str(tmp_path / "moves.csv"),
        ],
    ):
        assert main([*command, "--json"]) == 0
        answer = json.loads(capsys.readouterr().out)
        assert answer["metres_per_kit"] == full
        assert answer["metres_per_kit_kept_out"] == pytest.approx(
            found.kept_out.metres_per_kit, rel=0.05
        )
