import sys

import pytest

from kitgui.cli import main, plan
from kitgui.cli.progress import show_compiling
from kitgui.kernels.decorators import kernel

BOM = "Board,Builds,Part,Qty\nA,1,P1,1\nA,1,P2,1\n"


@pytest.fixture
def planned_to(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "floor.toml").write_text("cell_m = 1\nshelves = 1\npositions = 1\ngrid = '@oo'")
    (tmp_path / "boms/old").mkdir(parents=True)
    (tmp_path / "boms/old/a.csv").write_text(BOM)
    (tmp_path / "other.kitgui").write_text("a project")
    (tmp_path / "folder.csv").mkdir()
    inputs = ["--floor", "floor.toml", "--boms", "boms", "--method", "random"]
    return lambda out: main(["plan", *inputs, "--out", out])


@pytest.mark.parametrize(
    ("out", "cause"),
    [
        ("boms/old/a.csv", "one of the input files"),
        ("folder.csv/../boms/old/a.csv", "one of the input files"),
        ("floor.toml", "one of the input files"),
        ("other.kitgui", "must end in .csv or .xlsx"),
        ("x.pdf", "must end in .csv or .xlsx"),
        ("nowhere/x.csv", "folder does not exist"),
        ("floor.toml/x.csv", "folder does not exist"),
        ("folder.csv", "is a folder"),
    ],
)
def test_a_bad_target_is_refused_before_the_search(
    planned_to, tmp_path, monkeypatch, capsys, out, cause
):
    def files():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    before = files()
    monkeypatch.setattr(plan, "solve", lambda *_, **__: pytest.fail("it searched"))
    assert planned_to(out) == 2
    assert cause in capsys.readouterr().err
    assert files() == before


def test_an_older_plan_is_replaced(planned_to, tmp_path):
    (tmp_path / "PLAN.CSV").write_text("older")
    assert planned_to("PLAN.CSV") == 0
    assert "P1" in (tmp_path / "PLAN.CSV").read_text("utf-8")


def test_a_terminal_hears_of_compiling_but_not_of_loading(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("KITGUI_CACHE", str(tmp_path))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    for is_first in (True, False):
        with show_compiling():
            kernel(lambda value: value + 1)(1)
        assert ("first start" in capsys.readouterr().err) == is_first
