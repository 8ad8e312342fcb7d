import json
import os
import subprocess
import sys
from pathlib import Path

import pypdfium2
import pytest

from kitgui.cli import main
from kitgui.files.floor_file import write_floor
from kitgui.files.plan_file import write_plan
from kitgui.files.spreadsheet import Table, write_tables
from kitgui.model.paperwork import STORE_KINDS, endings_of
from tests.found_layouts import awkward_plant

STARTS = {
    ".pdf": b"%PDF",
    ".xlsx": b"PK",
    ".csv": b"\xef\xbb\xbf",
    ".png": b"\x89PNG",
    ".svg": b"<?xml",
}


@pytest.fixture
def inputs(tmp_path):
    scenario = awkward_plant()
    write_floor(tmp_path / "floor.toml", scenario.floor)
    rows = [[b.name, b.builds, *line] for b in scenario.demand.boards for line in b.lines]
    write_tables(tmp_path / "boms.xlsx", [Table("BOMs", ["Board", "Builds", "Part", "Qty"], rows)])
    write_plan(tmp_path / "today.csv", scenario, scenario.today)
    write_plan(tmp_path / "plan.csv", scenario, scenario.plan.layout)
    names = {"floor": "floor.toml", "boms": "boms.xlsx", "current": "today.csv", "plan": "plan.csv"}
    return [word for key, name in names.items() for word in (f"--{key}", str(tmp_path / name))]


@pytest.mark.parametrize("kind", STORE_KINDS)
def test_every_kind_is_written_in_each_of_its_forms(qapp, inputs, tmp_path, kind):
    for ending in endings_of(kind):
        path = tmp_path / f"out{ending}"
        assert main(["export", kind, *inputs, "--out", str(path)]) == 0
        assert path.read_bytes().startswith(STARTS[ending])


def test_tables_load_no_qt_and_pages_need_no_screen(inputs, tmp_path):
    script = (
        "import sys; from kitgui.cli import main\n"
        "for name in ('a.xlsx', 'a.csv', 'a.pdf'):\n"
        "    assert 'PySide6' not in sys.modules\n"
        "    assert main(['export', 'labels', *sys.argv[2:], '--out', sys.argv[1] + name]) == 0"
    )
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    bare = {name: value for name, value in os.environ.items() if name not in screens}
    command = [sys.executable, "-c", script, f"{tmp_path}{os.sep}", *inputs]
    subprocess.run(command, check=True, env=bare, cwd=Path(__file__).parents[2])
    pdf = pypdfium2.PdfDocument((tmp_path / "a.pdf").read_bytes())
    assert "007210" in pdf[0].get_textpage().get_text_range()


def test_the_answer_for_moves(inputs, tmp_path, capsys):
    assert main(["export", "moves", *inputs, "--out", str(tmp_path / "a.csv"), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["moves"], answer["batches"]) == (4, 1)  # no file says that WIDE is one reel
    assert answer["seconds_per_kit"] < answer["seconds_per_kit_before"]
    assert answer["metres_per_kit"] < answer["metres_per_kit_before"]


def test_moves_are_timed_as_evaluate_times_a_kit(inputs, tmp_path, capsys):
    times = ["--routes", "code-order", "--cart", "2", "--shelf-seconds", "4", "--speed", "0.5"]
    assert main(["export", "moves", *inputs, *times, "--out", f"{tmp_path}/a.csv", "--json"]) == 0
    exported = json.loads(capsys.readouterr().out)
    assert main(["evaluate", *inputs, *times, "--json"]) == 0
    evaluated = json.loads(capsys.readouterr().out)
    for key in ("seconds_per_kit", "metres_per_kit"):
        assert exported[key] == pytest.approx(evaluated[key])


@pytest.mark.parametrize(
    ("words", "out", "cause"),
    [
        (["moves"], "a.png", "must end in .pdf, .xlsx or .csv"),
        (["plan"], "today.csv", "is one of the input"),
        (["pick-lists", "--boards", "Nope"], "a.csv", "no board named Nope"),
        (["pick-lists", "--cart", "-1"], "a.csv", "--cart must be"),
        (["labels", "--skip", "21"], "a.pdf", "skip from 0 to 20"),
        (["moves", "--new-parts"], "a.csv", "every part has a location"),
        (["unused", "--layout", "moves"], "a.csv", "cannot be made for"),
        (["map"], "gone/a.csv", "folder does not exist"),
    ],
)
def test_bad_requests_are_refused_and_write_nothing(
    qapp, inputs, tmp_path, capsys, words, out, cause
):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert main(["export", *words, *inputs, "--out", str(tmp_path / out)]) == 2
    assert cause in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
