import openpyxl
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


@pytest.mark.parametrize(
    "text",
    [
        "Job,Board,Day,Line,Qty,Hours,Start\nW1,Main,2030-01-14,A,1200,2.5,6:30",
        "Week 3\n\nAUFTRAG;BAUGRUPPE;TERMIN;LINIE;MENGE;DAUER (MIN)\n"
        "W1;MAIN;14.01.2030 06:30;A;1.200;150",
        "OrderID\tOrder Date\tShip Date\tKit Date\tItem\tAssignedLine\tQty\tRun time\tStart time\n"
        "W1\t12/1/2029\t2/20/2030\t1/14\tMain\tA\t1,200\t2:30\t6:30 AM",
    ],
)
def test_the_details_of_a_job_however_they_are_saved(text):
    job = Job("W1", "Main", "2030-01-14", "A", quantity=1200, hours=2.5, start="06:30")
    found = read_pasted_jobs(text, DEMAND)
    assert (found.jobs, found.warnings) == ((job,), [])
    assert "1 job of 1 board" in found.read[0].text()


@pytest.mark.parametrize(
    ("title", "cells", "statuses"),
    [
        ("State", ["Done", "On hold", "Not started", "Cancelled"], "fhof"),
        ("Zork", ["TECO", "Paused", "Partly complete", "Closed"], "fhof"),
        ("Done", ["x", "", "no", "yes"], "foof"),
        ("Completed on", ["2020-01-02", "", "", "2090-01-02"], "fooo"),
        ("Complete date", ["2020-01-02"] * 4, "oooo"),
        ("Finished (estimated)", ["2020-01-02", "", "", ""], "oooo"),
    ],
)
def test_finished_and_held_orders_come_with_their_status(title, cells, statuses):
    rows = [f"W{n},Main,2020-01-01,{cell}" for n, cell in enumerate(cells)]
    jobs = read_pasted_jobs("\n".join([f"Job,Board,Start,{title}", *rows]), DEMAND).jobs
    assert "".join(job.status[0] for job in jobs) == statuses


def test_the_lines_of_a_sales_order_are_no_placement_lines():
    jobs = read_pasted_jobs("Order,Line,Board\nS1,1,Main\nS1,2,Panel\nS2,1,Main", DEMAND).jobs
    assert [(job.name, job.line) for job in jobs] == [("S1", ""), ("S1", ""), ("S2", "")]


def test_parts_may_be_numbered_like_jobs_and_quantities():
    demand = Demand((Board("Main", tuple(Line(str(n)) for n in range(1, 9))),))
    jobs = read_pasted_jobs("Job,Board,Day,Qty\n1,Main,1,5\n2,Main,2,3", demand).jobs
    assert [(job.name, job.day, job.quantity) for job in jobs] == [("1", "1", 5), ("2", "2", 3)]


def test_week_1_follows_week_52():
    jobs = read_pasted_jobs("Job,Board,Week\nW1,Main,2\nW2,Main,52\nW3,Main,1", DEMAND).jobs
    assert [job.name for job in jobs] == ["W2", "W3", "W1"]


def test_a_legend_and_other_sheets_are_no_jobs_and_a_merged_day_holds_for_its_rows(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Day", "Job", "Board"], ["2030-01-14", "W1", "Main"], [None, "W2", "Panel"]):
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.active["B6"], book.active["C6"] = "Red", "means late"
    tools = book.create_sheet("Stencils")
    for row in (["Board", "Date bought"], ["Main", "2028-05-06"], ["Panel", "2028-05-20"]):
        tools.append(row)
    book.save(tmp_path / "week.xlsx")
    jobs = read_jobs([tmp_path / "week.xlsx"], DEMAND).jobs
    assert jobs == (Job("W1", "Main", "2030-01-14"), Job("W2", "Panel", "2030-01-14"))


@pytest.mark.parametrize(
    "text",
    [
        "Day,Board\n2030-01-14,Main\n,Panel\n2030-01-15,Main\n,Panel",
        "Job,Board\n14 Jan 2030,\nW1,Main\nW2,Panel\n15 Jan 2030,\nW3,Main\nW4,Panel\nTotal,4",
    ],
)
def test_a_day_that_is_written_once_holds_for_the_rows_below(text):
    assert [job.day[-2:] for job in read_pasted_jobs(text, DEMAND).jobs] == ["14", "14", "15", "15"]


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("SO,Line No,Board\nS1,1,Main\nS2,3,Panel", ["", ""]),
        ("Job,Line,Board\nW1,10,Main\nW2,20,Panel", ["10", "20"]),
        ("Job,Line,Board\nW1,X,Main\nW2,TBD,Panel", ["X", ""]),
    ],
)
def test_what_is_a_line(text, lines):
    assert [job.line for job in read_pasted_jobs(text, DEMAND).jobs] == lines


def test_a_complete_kit_finishes_no_order_and_a_hold_in_a_note_is_named():
    rows = ["Job,Board,Kit status,Notes", "W1,Main,Complete,on hold", "W2,Main,,a", "W3,Main,,b"]
    found = read_pasted_jobs("\n".join(rows), DEMAND)
    assert [job.status for job in found.jobs] == ["open"] * 3
    assert "row 2: The order is taken as open" in found.warnings[0]
