"""kitgui jobs --re-slot"""

import json

import pytest

from kitgui.cli import main

FILES = {
    "floor.toml": "cell_m = 5\nshelves = 1\npositions = 1\ngrid = '''\n#vvvv\n@....\n'''\n",
    "boms.csv": "Board,Builds,Part,Qty\nAlpha,9,PN-A,1\nBeta,1,PN-B,1",
    "stock.csv": "part,row,column,shelf,position\nPN-A,1,5,1,1\nPN-B,1,4,1,1",
    "week.csv": "Job,Board\nWO-1,Beta\nWO-2,Alpha\nWO-3,Beta",
}


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")

    def jobs(words):
        usual = "jobs --boms boms.csv --jobs week.csv --capacity 1 --keep-order --json"
        status = main([*usual.split(), *words.split()])
        said = capsys.readouterr()
        return status, json.loads(said.out or "null"), said.err

    return jobs


def test_each_job_has_its_moves_and_later_sheets_follow_them(run):
    _, answer, _ = run("--floor floor.toml --current stock.csv --re-slot")
    assert [job["moves"] for job in answer["jobs"]] == [
        [{"part": "PN-B", "from": [1, 4, 1, 1], "to": [1, 3, 1, 1]}],
        [{"part": "PN-A", "from": [1, 5, 1, 1], "to": [1, 2, 1, 1]}],
        [],
    ]
    first, _, last = (job["sheet"] for job in answer["jobs"])
    assert first["kit"][0]["location"] != first["afterwards"][0]["location"]
    assert last["kit"][0]["location"] == first["afterwards"][0]["location"]


def test_without_the_option_no_reel_changes_its_slot(run):
    _, answer, _ = run("--floor floor.toml --current stock.csv")
    assert not any(job["moves"] for job in answer["jobs"])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--re-slot", "needs --floor and --current"),
        ("--floor floor.toml --re-slot", "needs --floor and --current"),
        ("--floor floor.toml --current stock.csv --extra-moves 1", "needs --re-slot"),
        ("--floor floor.toml --current stock.csv --re-slot --extra-moves -1", "from 0 to 99"),
    ],
)
def test_what_is_missing_is_named(run, words, cause):
    status, _, said = run(words)
    assert status == 2 and cause in said
