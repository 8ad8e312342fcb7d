import csv
import json

import pytest
from openpyxl import load_workbook

from kitgui.cli import main

BOMS = "Board,Builds,Part,Qty\nX,2,PN-A,1\nX,2,PN-B,1\nY,3,PN-B,1\nY,3,PN-C,1\nY,3,PN-D,1\n"
FLOOR = "cell_m = 1.0\nshelves = 1\npositions = 1\ngrid = '''\n......\n>.<>.<\n>.<>.<\n@.....\n'''"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "boms.csv").write_text(BOMS)
    (tmp_path / "floor.toml").write_text(FLOOR)


@pytest.fixture
def answer(capsys):
    def run(words):
        assert main([*words.split(), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def test_cluster_gives_the_score_the_clusters_and_the_matrix(answer, tmp_path):
    found = answer("cluster --boms boms.csv --objective efficacy --iterations 2 --out m.csv")
    assert found["score"] == pytest.approx(4 / 5)
    assert found["parts"]["PN-A"] == found["boards"]["X"] != found["boards"]["Y"]
    assert [row["entries"] for row in found["correlations"]] == [1]
    header, _, *rows = csv.reader((tmp_path / "m.csv").read_text("utf-8-sig").splitlines())
    assert sorted(header[2:]) == ["X", "Y"]
    assert sorted(mark for row in rows for mark in row[2:] if mark) == ["1", "1", "1", "1", "X"]


def test_curves_need_no_boms(answer):
    found = answer("curves --floor floor.toml")
    serpentine = found["curves"][0]
    assert not found["own_boms"] and serpentine["metres_per_kit"] > 0
    assert len(serpentine["strands"][0]["bays"]) == 8
    assert serpentine["strands"][0]["mu"] == pytest.approx(7 / 3)
    assert answer("curves --floor floor.toml --boms boms.csv")["own_boms"]


def test_a_study_runs_on_generated_data_unless_it_is_given_some(answer, tmp_path):
    (generated,) = answer("study extra-clusters")["studies"]
    own = answer("study all --floor floor.toml --boms boms.csv --out s.xlsx")["studies"]
    assert generated["rows"][0][2] > 70 > own[0]["rows"][0][2]
    assert load_workbook(tmp_path / "s.xlsx").sheetnames == [study["name"] for study in own]


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        ("cluster --boms boms.csv --seconds 0", "Extra clusters a kit visits"),
        ("curves --floor floor.toml", "multiple dual"),
        ("study beta --floor floor.toml --boms boms.csv", "Gamma"),
    ],
)
def test_text_for_people_is_plain_ascii(capsys, words, shown):
    assert main(words.split()) == 0
    text = capsys.readouterr().out
    assert shown in text and text.isascii()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("cluster --boms boms.csv --beta 1.5", "from 0 to 1, not 1.5"),
        ("cluster --boms boms.csv --clusters 0", "1 or more"),
        ("cluster --boms boms.csv --seconds nan", "--seconds must be"),
        ("study curves --common-slots 301", "larger than the floor, which has 300"),
        ("study curves --curve spiral", "no curve named"),
        ("study all --out s.csv", "only one table"),
        ("study beta --floor floor.toml", "Give --floor and --boms"),
        ("curves", "Give --floor or --project"),
    ],
)
def test_impossible_requests_get_a_message(capsys, words, message):
    assert main(words.split()) == 2
    assert message in capsys.readouterr().err
