import csv
import json

import pytest

from kitgui.cli import main


@pytest.fixture
def run(tmp_path, capsys):
    boms = ["Board,Builds,Part,Qty"]
    for board, parts in {"Alpha": "AB", "Beta": "CD", "Large": "ABCDE"}.items():
        boms += [f"{board},1,PN-{part},2" for part in parts]
    (tmp_path / "boms.csv").write_text("\n".join(boms), encoding="utf-8")

    def jobs(rows, *words, header="Job,Board"):
        (tmp_path / "week.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
        files = ["--boms", tmp_path / "boms.csv", "--jobs", tmp_path / "week.csv"]
        status = main(["jobs", *map(str, [*files, "--capacity", 2, *words]), "--json"])
        said = capsys.readouterr()
        return status, json.loads(said.out or "null"), said.err

    return jobs


WEEK = ["WO-1,Alpha", "WO-2,Beta", "WO-3,Alpha"]


def test_the_order_is_kept_or_improved(run):
    _, kept, _ = run(WEEK, "--keep-order", "--reel-seconds", 60)
    assert (kept["picks"], kept["picks_kit_by_kit"], kept["hours"]) == (6, 6, pytest.approx(0.1))
    assert kept["jobs"][0]["pick"] == kept["jobs"][0]["put_back"] == ["PN-A", "PN-B"]
    _, better, _ = run(WEEK, "--iterations", 2)
    assert (better["picks"], better["picks_as_given"]) == (4, 6)
    assert better["jobs"][1]["board"] == "Alpha"


def test_jobs_stay_in_their_day(run):
    rows = ["WO-3,Alpha,2027-03-03", "WO-1,Alpha,2027-03-01", "WO-2,Beta,2027-03-02"]
    _, answer, _ = run(rows, "--iterations", 2, header="Job,Board,Day")
    assert [job["job"] for job in answer["jobs"]] == ["WO-1", "WO-2", "WO-3"]


def test_an_order_number_may_repeat(run):
    status, answer, _ = run([*WEEK, "WO-1,Beta"], "--keep-order")
    assert (status, [job["job"] for job in answer["jobs"]].count("WO-1")) == (0, 2)


def test_a_wrong_row_is_named(run):
    status, answer, said = run([*WEEK, "WO-4,Gamma"], "--keep-order")
    assert (status, answer) == (2, None)
    assert "week.csv" in said and "row 5" in said and "“Gamma”, which has no BOM" in said


def test_a_job_that_is_too_large_is_planned_and_named(run):
    status, answer, said = run(["WO-1,Alpha", "WO-2,Large", "WO-3,Beta"], "--keep-order")
    assert (status, answer["picks"]) == (0, 5)
    assert "row 3: job WO-2 needs room for 5 reels" in said


def test_the_lists_are_written(run, tmp_path):
    run(["WO-1,Alpha", "WO-2,Alpha", "WO-3,Beta"], "--keep-order", "--out", tmp_path / "lists.csv")
    with (tmp_path / "lists.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [(row["Job"], row["Action"], row["Part"]) for row in csv.DictReader(file)]
    assert rows[2:6] == [
        ("WO-2", "Already out", "PN-A"),
        ("WO-2", "Already out", "PN-B"),
        ("WO-2", "Put back", "PN-A"),
        ("WO-2", "Put back", "PN-B"),
    ]


def test_lines_are_chosen_and_a_day_that_is_too_full_is_named(run):
    rows = [f"WO-{n},{board},2027-03-01,3" for n, board in enumerate(["Alpha", "Beta"] * 2)]
    words = ["--lines", "A,B", "--line-hours", 5, "--keep-order", "--iterations", 1]
    _, answer, said = run(rows, *words, header="Job,Board,Day,Hours")
    assert (answer["picks"], answer["clashes"], answer["least_picks"]) == (4, 0, 4)
    assert len({(job["board"], job["line"]) for job in answer["jobs"]}) == 2
    assert "On 2027-03-01, line A has 6 hours of jobs, and may have 5." in said


def test_shortages_need_no_floor(run, tmp_path):
    stock = "Reel,Part,Location,Qty\nR1,PN-A,A-1,1500\nR2,PN-B,A-2,100\n"
    (tmp_path / "stock.csv").write_text(stock, encoding="utf-8")
    words = ["--current", tmp_path / "stock.csv", "--shortages", tmp_path / "buyer.csv"]
    rows = ["WO-1,Alpha,40", "WO-2,Alpha,500"]
    _, answer, _ = run(rows, "--keep-order", *words, header="Job,Board,Qty")
    assert answer["shortages"] == [{"job": "WO-2", "part": "PN-B", "needed": 1000, "left": 20}]
    first = {"part": "PN-A", "handling": "pick", "reel": "R1", "location": "A-1", "pieces": 80}
    assert answer["jobs"][0]["sheet"]["kit"][0] == first
    assert '"PN-B","",1000,20,980' in (tmp_path / "buyer.csv").read_text("utf-8-sig")
