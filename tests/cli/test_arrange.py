import json

import pytest

from kitgui.cli import main

FLOOR = "cell_m = 1.0\nshelves = 1\npositions = 2\ngrid = '''\n.v..v\n.....\n@....\n'''\n"
BOMS = "Board,Builds,Part,Qty\nX,9,P1,1\nX,9,P2,2\nY,1,P1,1\nY,1,P3,1\n"
STOCK = "Part,Location\nP1,B-01-1-1\nP2,B-01-1-2\nP3,A-01-1-1\n"
ARRANGE = "arrange --floor floor.toml --current stock.csv --iterations 6 --out new.toml"


@pytest.fixture
def kitgui(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in {"floor.toml": FLOOR, "boms.csv": BOMS, "stock.csv": STOCK}.items():
        (tmp_path / name).write_text(text)

    def run(command, status=0):
        assert main([*command.split(), "--boms", "boms.csv", "--json"]) == status
        said = capsys.readouterr()
        return said.err if status else json.loads(said.out)

    return run


def test_todays_locations_read_unchanged_on_the_new_floor(kitgui):
    answer = kitgui(f"{ARRANGE} --fixed a")
    assert answer["racks"][0] == {"name": "A", "row": 1, "column": 2, "mark": "v", "moved": False}
    assert answer["metres_per_kit_today"] == pytest.approx(10)
    again = kitgui("evaluate --floor new.toml --plan stock.csv")
    assert again["metres_per_kit"] == answer["metres_per_kit"] < 3


@pytest.mark.parametrize(
    ("options", "message"),
    [("--fixed Q", "no rack Q. It has A, B"), ("--aisle -1", "--aisle must be 0 or more")],
)
def test_bad_options_are_named(kitgui, tmp_path, options, message):
    assert message in kitgui(f"{ARRANGE} {options}", status=2)
    assert not (tmp_path / "new.toml").exists()
