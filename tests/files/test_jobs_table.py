import pytest

from kitgui.files.jobs_table import read_jobs, read_pasted_jobs
from kitgui.model.demand import Board, Demand, Line
from kitgui.model.errors import InputError
from kitgui.model.schedule import Job

DEMAND = Demand((Board("Main", (Line("R-1"),)), Board("Panel", (Line("R-2"),))))


def test_the_clean_form_keeps_every_row_in_order(tmp_path):
    path = tmp_path / "week.csv"
    path.write_text("Job,Board,Day,Line\nJ2,panel,1,A\nJ1,Main,1,B\nJ1,Other,2,A\n")
    found = read_jobs([path], DEMAND)
    assert found.jobs == (
        Job("J2", "Panel", "1", "A"),
        Job("J1", "Main", "1", "B"),
        Job("J1", "Other", "2", "A"),
    )
    assert found.places == ("week.csv, row 2", "week.csv, row 3", "week.csv, row 4")


def test_boards_are_found_under_any_title_and_jobs_get_names():
    found = read_pasted_jobs("Date\tArticle\n14.01.2030\tMain\n15.01.2030\tPanel\n", DEMAND)
    assert found.jobs == (Job("Job 1", "Main", "2030-01-14"), Job("Job 2", "Panel", "2030-01-15"))


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Board\nMain\nPanel", ["", ""]),
        ("Main\nPanel", ["", ""]),
        ("Day,Thing,Qty\nMon,Main,500\nTue,Panel,20", ["Mon", "Tue"]),
        ("Board,Date\nMain,2030-01-14\nPanel,", ["2030-01-14", ""]),
        ("Board,Mon,Tue\nPanel,,200\nMain,500,", ["Mon", "Tue"]),
        ("Mon,Tue\nMain,Panel", ["Mon", "Tue"]),
        ("Board,Status\nMain,Open\nMain,Cancelled\nPanel,Open", ["", ""]),
    ],
)
def test_other_shapes(text, days):
    jobs = read_pasted_jobs(text, DEMAND).jobs
    assert [(job.board, job.day) for job in jobs] == [*zip(["Main", "Panel"], days, strict=True)]


def test_a_bom_is_no_list_of_jobs():
    with pytest.raises(InputError, match="it is a BOM"):
        read_pasted_jobs("Board,Part,Qty\nMain,R-1,1\nPanel,R-2,1", DEMAND)
