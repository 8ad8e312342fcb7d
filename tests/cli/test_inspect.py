import json
import shlex

import pytest

from kitgui.cli import main


@pytest.fixture
def bom(tmp_path):
    path = tmp_path / "main.csv"
    path.write_text("MPN,Qty,DNP\nAB100,2,\nAB200,1,x\n")
    return str(path)


def test_json_holds_boards_and_warnings(bom, capsys):
    assert main(["inspect", bom, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["boards"] == [
        {"name": "main", "builds": 1, "builds_known": False, "parts": ["AB100"], "quantities": [2]}
    ]
    assert "row 3" in answer["warnings"][-1]


def test_people_get_a_table_and_warnings_apart(bom, capsys):
    assert main(["inspect", bom, "--parts"]) == 0
    out, err = capsys.readouterr()
    assert "not given" in out and "AB100" in out
    assert "AB200 is not fitted" in err


def test_work_orders_are_counted_between_dates(bom, tmp_path, capsys):
    orders = tmp_path / "orders.csv"
    orders.write_text("Date,Board\n2025-01-05,main\n2025-02-05,main\n2025-03-05,main\n")
    assert main(["inspect", bom, str(orders), "--from", "2025-02-01", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["boards"][0]["builds"] == 2


def test_a_missing_file_ends_with_status_2(tmp_path, capsys):
    assert main(["inspect", str(tmp_path / "gone.xlsx"), "--json"]) == 2
    out, err = capsys.readouterr()
    assert not out and "gone.xlsx cannot be read" in err


def inspected(capsys, *words):
    assert main(["inspect", *map(str, words), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    return {board["name"]: board["builds"] for board in answer["boards"]}, answer["warnings"]


@pytest.mark.parametrize(
    ("text", "other"),
    [
        ("Board,Qty\nmain,500", {"main": 1}),
        ("Board,Jan,Feb\nmain,500,200", {"main": 700}),
        ("Part,Zork\nEL-1,ZB-1\nEL-2,ZB-1\nEL-3,ZB-2", {"main": 1, "ZB-1": 1, "ZB-2": 1}),
    ],
)
def test_a_question_gives_the_options_for_its_other_answer(bom, tmp_path, capsys, text, other):
    path = tmp_path / "second file.csv"
    path.write_text(text)
    taken, warnings = inspected(capsys, bom, path)
    advice = shlex.split(warnings[0].partition("For the second, give ")[2].rstrip("."))
    builds, warnings = inspected(capsys, bom, path, *advice)
    assert taken != builds == other
    assert not any("Is it" in warning for warning in warnings)


def test_a_choice_that_fits_nothing_is_refused(bom, capsys):
    assert main(["inspect", bom, "--column", "Model=board"]) == 2
    assert "no column Model" in capsys.readouterr().err
