import json
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from kitgui.cli import main
from kitgui.cli import plan as plan_command
from kitgui.files.project_file import write_project
from kitgui.model.project import Project
from kitgui.model.settings import Labour, RoutePolicy, Settings
from kitgui.planning.solve import solve
from tests.plants import small_scenario

GRID = "......\n>.<>.<\n>.<>.<\n@....."
BOMS = "Board,Builds,Part,Qty\nA,9,007210,1\nA,9,=A1+1,2\nB,1,007210,1\nB,1,R3,1\nB,1,R4,1\n"


def floor_file(grid=GRID, cell_m=1.0):
    return f"cell_m = {cell_m}\nshelves = 1\npositions = 1\ngrid = '''\n{grid}\n'''\n"


@pytest.fixture
def kitgui(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "floor.toml").write_text(floor_file())
    (tmp_path / "boms.csv").write_text(BOMS)

    def run(command, status=0):
        name, *rest = command.split()
        assert (
            main([name, "--floor", "floor.toml", "--boms", "boms.csv", "--json", *rest]) == status
        )
        said = capsys.readouterr()
        return said.err if status else json.loads(said.out)

    return run


@pytest.mark.parametrize("out", ["plan.csv", "plan.xlsx"])
def test_a_plan_evaluates_to_what_it_claimed(kitgui, out):
    assert kitgui(f"plan --iterations 9 --out {out}")["metres_per_kit"] == pytest.approx(4.2)
    answer = kitgui(f"evaluate --plan {out}")
    assert answer["metres_per_kit"] == pytest.approx(4.2)
    assert sorted(answer["boards"][0]["route"]) == ["007210", "=A1+1"]


def test_a_move_budget_starts_from_today(kitgui):
    today = kitgui("plan --method random --out today.csv")["metres_per_kit"]
    answer = kitgui("plan --iterations 9 --current today.csv --max-moves 2 --out plan.csv")
    assert answer["moves"] <= 2
    assert answer["metres_per_kit"] < answer["metres_per_kit_today"] == today


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (floor_file(GRID.replace("@", ".")), "no start point"),
        (floor_file("@..@\n^^^^"), "row 1, column 4"),
        (floor_file("@.x.\n^^^^"), "row 1, column 3"),
        (floor_file("@.#.\n^^#^"), "row 2, column 4"),
        (floor_file(cell_m=0), "cell_m"),
        (floor_file("@.\n^^"), "2 slots are missing"),
        ("", "is empty"),
    ],
)
def test_a_broken_floor_is_named_with_the_place(kitgui, tmp_path, text, message):
    (tmp_path / "floor.toml").write_text(text)
    said = kitgui("plan --out plan.csv", status=2)
    assert "floor.toml" in said and message in said and said.count("\n") == 1
    assert not (tmp_path / "plan.csv").exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--seconds -1", "--seconds must be 0 or more"),
        ("--seconds nan", "--seconds must be 0 or more"),
        ("--max-moves 5", "--max-moves needs --current"),
        ("--speed 0", "--speed must be more than 0"),
        ("--cart -1", "--cart must be a number of reels"),
        ("--shelf-seconds 4;2", "numbers with commas between"),
        ("--shelf-seconds 4,nan", "--shelf-seconds must be 0 or more"),
        ("--beta 2", "from 0 to 1"),
        ("--out nowhere/plan.csv", "folder does not exist"),
        ("--out boms.csv", "one of the input files"),
    ],
)
def test_impossible_options_are_refused(kitgui, words, message):
    assert message in kitgui(f"plan --out plan.csv {words}", status=2)


def test_a_plan_that_leaves_parts_out_is_not_measured(kitgui, tmp_path):
    (tmp_path / "plan.csv").write_text("part,location\n007210,A-01-1-1\n")
    assert "no slot of this floor to 3 parts" in kitgui("evaluate --plan plan.csv", status=2)


def test_planning_does_not_load_qt(kitgui):
    script = (
        "import sys; from kitgui.cli import main;"
        "main('plan --floor floor.toml --boms boms.csv --iterations 2 --out p.xlsx'.split());"
        "print('PySide6' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.split()[-1] == "False", done.stderr


PICKERS = "--routes code-order --cart 2 --speed 0.5 --stop-seconds 4 --reel-seconds 10"


def test_plan_and_evaluate_agree_on_the_time_of_a_kit(kitgui):
    planned = kitgui(f"plan --iterations 9 --out plan.csv {PICKERS} --shelf-seconds 1.5")
    answer = kitgui(f"evaluate --plan plan.csv {PICKERS} --shelf-seconds 1.5")
    # A halts once for its two reels, 2 m away. B fetches its third on a second trip.
    assert [sorted(map(len, board["trips"])) for board in answer["boards"]] == [[2], [1, 2]]
    assert [board["metres"] for board in answer["boards"]] == [4, 10]
    seconds = [4 / 0.5 + 4 + 2 * 11.5, 10 / 0.5 + 2 * 4 + 3 * 11.5]
    assert [board["seconds"] for board in answer["boards"]] == pytest.approx(seconds)
    mean = (9 * seconds[0] + seconds[1]) / 10
    assert planned["seconds_per_kit"] == answer["seconds_per_kit"] == pytest.approx(mean)


def test_a_project_brings_its_own_way_of_picking(tmp_path, capsys):
    settings = Settings(
        iterations=5, route_policy=RoutePolicy.CODE_ORDER, labour=Labour(cart_reels=4)
    )
    project, plan = str(tmp_path / "p.kitgui"), str(tmp_path / "plan.csv")
    write_project(Path(project), Project((small_scenario(settings=settings),)))
    figures = []
    for words in (["plan", "--out"], ["evaluate", "--plan"], ["evaluate", "--cart", "0", "--plan"]):
        assert main([*words, plan, "--project", project, "--json"]) == 0
        figures.append(json.loads(capsys.readouterr().out)["metres_per_kit"])
    assert figures[0] == figures[1] > figures[2]


def test_when_nothing_is_better_it_says_so(kitgui, capsys):
    kitgui("plan --iterations 9 --out today.csv")
    words = "plan --floor floor.toml --boms boms.csv --current today.csv --iterations 9 --out p.csv"
    assert main(words.split()) == 0
    assert "Nothing better than today's layout was found" in capsys.readouterr().out
    assert Path("p.csv").read_bytes() == Path("today.csv").read_bytes()


@pytest.mark.parametrize(("seconds", "left"), [(20, 15), (5, 0.5), (0.2, 0.1)])
def test_reading_and_measuring_count_against_the_time_but_compiling_does_not(
    kitgui, monkeypatch, seconds, left
):
    kitgui("plan --method random --out today.csv")
    clock, given = SimpleNamespace(now=0.0), []
    clock.monotonic = lambda: clock.now

    def taking(time, work):
        def slow(*arguments):
            clock.now += time
            return work(*arguments)

        return slow

    def brief(scenario, stopped, kept_out):
        given.append(scenario.settings.seconds)
        return solve(scenario, lambda: True)

    monkeypatch.setattr(plan_command, "time", clock)
    monkeypatch.setattr(plan_command, "solve", brief)
    for name, time in {"read_scenario": 3, "travel_of": 2, "warm_up_moves": 60}.items():
        monkeypatch.setattr(plan_command, name, taking(time, getattr(plan_command, name)))
    kitgui(f"plan --current today.csv --seconds {seconds} --out plan.csv")
    assert given == [left]
