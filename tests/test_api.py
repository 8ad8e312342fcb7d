import re
import subprocess
import sys
from dataclasses import replace

import pytest

import kitgui
from kitgui.files.floor_file import write_floor
from kitgui.files.resources import MANUAL
from kitgui.files.spreadsheet import Table, write_tables
from kitgui.model.sample import in_number_order
from tests.plants import small_scenario

PAGE = (MANUAL / "reference/python.md").read_text("utf-8")


@pytest.fixture
def store(tmp_path, monkeypatch):
    """With its files in the current folder, named as in the manual."""
    monkeypatch.chdir(tmp_path)
    scenario = small_scenario()
    boards = scenario.demand.boards
    rows = [(board.name, board.builds, part, 1) for board in boards for part in board.parts]
    write_floor(tmp_path / "floor.toml", scenario.floor)
    write_tables(tmp_path / "boms.xlsx", [Table("BOMs", ("Board", "Builds", "Part", "Qty"), rows)])
    jobs = [(f"J{number}", board.name) for number, board in enumerate(boards * 2)]
    write_tables(tmp_path / "jobs.csv", [Table("Jobs", ("Job", "Board"), jobs)])
    kitgui.write_plan("stock.csv", scenario, in_number_order(scenario.floor, scenario.demand.picks))
    return kitgui.read_scenario("floor.toml", [tmp_path / "boms.xlsx"], "stock.csv")


def test_the_manuals_examples_run_without_qt(store):
    examples = "".join(re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL))
    script = f"import sys; sys.path[0] = {str(MANUAL.parent)!r}; sys.modules['PySide6'] = None\n"
    done = subprocess.run([sys.executable, "-c", script + examples], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    before, after = map(float, re.findall(r"([\d.]+) m ", done.stdout))
    written = kitgui.read_locations("plan.xlsx", store.floor, store.demand)
    assert round(kitgui.evaluate(store, written).metres_per_kit, 1) == after < before
    assert kitgui.read_project("store.kitgui").scenarios[0].plan.layout == written
    picks, kit_by_kit = map(int, re.search(r"(\d+) picks, against (\d+)", done.stdout).groups())
    assert kit_by_kit == 2 * sum(len(board.parts) for board in store.demand.boards) >= 2 * picks


def test_every_name_exists_and_is_in_the_manual():
    for name in set(kitgui.__all__) - {"__version__"}:
        assert getattr(kitgui, name) and f"`{name}" in PAGE


def test_importing_it_loads_nothing_else():
    script = "import sys, kitgui; sys.exit(any(m.startswith('kitgui.') for m in sys.modules))"
    assert subprocess.call([sys.executable, "-c", script], cwd=MANUAL.parent) == 0


@pytest.mark.parametrize(
    ("act", "cause"),
    [
        (lambda store: kitgui.plan(store, seconds=-1), "seconds is less than 0"),
        (lambda store: kitgui.plan(store, seconds=1, iterations=1), "not both"),
        (lambda store: kitgui.plan(replace(store, today=None), max_moves=5), "today's locations"),
        (lambda store: kitgui.write_plan("a.pdf", store, store.today), "must end in"),
        (lambda store: kitgui.write_project("boms.xlsx", store), "must end in"),
        (lambda store: kitgui.read_jobs("jobs.csv", store.demand, 0), "capacity"),
        (lambda store: kitgui.read_jobs("jobs.csv", kitgui.Demand(), 9), "jobs.csv"),
        (lambda store: kitgui.read_floor("gone.toml"), "no such file"),
        (
            lambda store: kitgui.evaluate(
                replace(store, settings=kitgui.Settings(labour=kitgui.Labour(walking_speed=0)))
            ),
            "walking_speed",
        ),
    ],
)
def test_bad_input_is_named(store, act, cause):
    with pytest.raises(kitgui.InputError, match=cause):
        act(store)


def test_a_part_with_no_slot_is_not_left_out_silently(store):
    lost, *kept = store.today
    with pytest.warns(kitgui.InputWarning, match=re.escape(lost)):
        kitgui.evaluate(store, {part: store.today[part] for part in kept})


def test_a_scenario_has_the_period_that_its_builds_cover(store, tmp_path):
    board = store.demand.boards[0].name
    months = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
    (tmp_path / "bom.csv").write_text(f"Board,Part,Qty\n{board},EL-100,1\n{board},EL-200,2\n")
    (tmp_path / "builds.csv").write_text(f"Board,{','.join(months)}\n{board}{',3' * 12}\n")
    with pytest.warns(kitgui.InputWarning, match="builds.csv"):
        scenario = kitgui.read_scenario("floor.toml", ["bom.csv", "builds.csv"])
    assert (scenario.demand.boards[0].builds, scenario.settings.labour.period) == (36, "year")
