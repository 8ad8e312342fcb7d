import json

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
