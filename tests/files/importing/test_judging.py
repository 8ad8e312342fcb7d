"""Readings of each kind of table that are chosen by what the cells show, or asked about."""

from dataclasses import replace

import pytest

from kitgui.cli import main
from kitgui.files.floor_file import write_floor
from kitgui.files.jobs_table import read_jobs, read_pasted_jobs
from kitgui.files.locations import read_locations
from kitgui.model.demand import Board, Demand, Line
from kitgui.model.dry_storage import with_dry_classes
from kitgui.model.floor import Floor
from tests.files.importing.test_evidence import BOARDS, BOMS, PROJECT, into
from tests.files.importing.test_reels import said
from tests.files.tables.samples import workbook

DEMAND = Demand(tuple(Board(name, (Line("R-1"),)) for name in ("Main", "Panel", "7", "9")))


def jobs_of(text, field):
    found = read_pasted_jobs(text, DEMAND)
    return [getattr(job, field) for job in found.jobs], " ".join(found.warnings)


@pytest.mark.parametrize(
    ("title", "made", "waiting"),
    [
        ("Qty done", "50", "20"),
        ("Produced quantity", "52", "1"),
        ("Remaining", "0", "70"),
        ("% complete", "100%", "1%"),
        ("% complete", "1", "0.5"),
        ("Actual finish", "2020-01-02", ""),
        ("Zork", "Complete", "Released"),
    ],
)
def test_an_order_that_is_made_is_finished(title, made, waiting):
    rows = [f"W{n},Main,50,2020-01-01,{cell}" for n, cell in enumerate([made, waiting, waiting])]
    statuses, warned = jobs_of("\n".join([f"WO,Board,Qty,Start,{title}", *rows]), "status")
    assert (statuses, warned) == (["finished", "open", "open"], "")


def test_of_dates_under_unknown_titles_the_first_that_is_ahead_is_taken_and_asked_about():
    text = "Aa,Bb,Cc,Dd,Ee\nW1,Main,2020-11-02,2090-01-04,2090-01-20\n"
    days, warned = jobs_of(f"{text}W2,Panel,2020-10-12,2090-01-05,2090-01-22", "day")
    assert days == ["2090-01-04", "2090-01-05"]
    assert "with day 2090-01-04, or 2 jobs of 2 boards, with day 2090-01-20?" in warned


@pytest.mark.parametrize(("title", "lines"), [("Zork", ["M1", "M2"] * 2), ("Shift", [""] * 4)])
def test_a_few_numbered_names_may_be_lines(title, lines):
    rows = "".join(f"\nW{n},Main,M{n % 2 + 1}" for n in range(4))
    found, warned = jobs_of(f"WO,Board,{title}{rows}", "line")
    assert found == lines
    assert ("with line M1, or 4 jobs of 1 board, with no line?" in warned) == any(lines)


@pytest.mark.parametrize(
    ("text", "field", "values"),
    [
        ("Zork,Board\nNo 2,Main\nNo 1,Panel", "name", ["No 2", "No 1"]),
        ("Board,Aa,Bb\nMain,1,500\nPanel,2,60", "quantity", [500, 60]),
        ("Date,Main,Panel\n2030-01-14,12,7", "quantity", [12, 7]),
        ("Board,Day\nMain,Mon\n,Legend\nRed,urgent\nGreen,ready", "board", ["Main"]),
        ("Order,Line,Board\nS1,1,Main\nS2,3,Main\nS3,7,Main\nS4,12,Main", "line", [""] * 4),
        ("WO,item_id,Date\n1,7,2030-01-14\n2,9,2030-01-14\n3,7,2030-01-15", "board", [*"797"]),
    ],
)
def test_the_cells_of_a_jobs_table_show_its_columns(text, field, values):
    assert jobs_of(text, field)[0] == values


@pytest.mark.parametrize("text", ["Date\nMain,xx", "Kit date,Ship date\nMain,TBD,2030-01-14"])
def test_a_date_column_of_placeholders_is_named(text):
    assert "date” is not used: it holds no dates" in jobs_of(f"Board,{text}", "day")[1].lower()


def test_two_columns_of_builds_are_asked_about(read):
    found = read(BOMS, plan="Board,Builds,Kits\nMB-10,3,5\nMB-20,4,6")
    assert found.builds == {"MB-10": 3, "MB-20": 4}
    assert found.says("Is it 7 builds of 2 boards, or 11 builds of 2 boards?")


def test_reel_ids_and_stock_under_unknown_titles_are_taken_and_asked_about():
    rows = "EL-100,T0001,A-01-1-1,4000\nEL-100,T0002,A-03-1-1,500\nEL-200,T0003,A-02-1-1,900"
    reading = into(PROJECT, f"Aa,Bb,Cc,Dd\n{rows}")
    reels = [(reel.id, reel.quantity) for reel in reading.update.reels]
    assert reels == [("T0001", 4000), ("T0002", 500), ("T0003", 900)]
    assert "under “Bb”" in said(reading) and "with no quantity?" in said(reading)


@pytest.mark.parametrize(("header", "asked"), [("Aa,Bb,Cc", True), ("Product,Location,Qty", False)])
def test_places_are_found_with_no_floor(tmp_path, header, asked):
    (path := tmp_path / "a.csv").write_text(f"{header}\nR-1,Hall,40\nR-1,Cellar,7\nR-2,Hall,9")
    found = read_locations(path, Floor(0, 0), DEMAND)
    assert [(reel.elsewhere, reel.quantity) for reel in found.stock][1] == ("Cellar", 7)
    assert any("The first is taken" in warning for warning in found.warnings) == asked


def test_a_bare_list_keeps_its_unknown_codes_as_elsewhere():
    reading = into(PROJECT, "Part,Location\nEL-100,K-01-1-1\nEL-200,K-02-1-1")
    assert [reel.elsewhere for reel in reading.scenario.stock] == ["K-01-1-1", "K-02-1-1"]
    assert "row 3, cell B3: The location of EL-200" in said(reading)


@pytest.mark.parametrize("levels", [("MSL 3", "MSL 1"), ("2a", "1")])
def test_a_part_takes_the_dry_class_once_a_rack_has_room(levels):
    scenario = into(PROJECT, "Aa,Bb\nEL-100,{}\nEL-200,{}".format(*levels)).scenario
    first, *others = PROJECT.floor.racks
    dry = replace(first, storage_class="Dry box")

    def with_racks(scenario, *racks):
        return with_dry_classes(replace(scenario, floor=replace(PROJECT.floor, racks=racks)))

    def classes(scenario):
        return [scenario.demand.part(part).storage_class for part in ("EL-100", "EL-200")]

    assert classes(scenario) == ["", ""]
    assert classes(with_racks(scenario, replace(dry, leave_as_is=True), *others)) == ["", ""]
    assert classes(after := with_racks(scenario, dry, *others)) == ["Dry box", ""]
    assert classes(with_racks(after, *others)) == ["", ""]


@pytest.mark.parametrize(
    "text",
    [
        "Product code,Product name,Material code,Qty\n"
        + "".join(f"{b},Big {b},{p},{n / 2}\n" * 2 for b in BOARDS for p, n in BOARDS[b].items()),
        "product_tmpl_id,bom_line_ids/product_id,bom_line_ids/product_qty\n"
        "MB-10,EL-100,2\n,EL-200,1\nMB-20,EL-100,3\n,EL-300,1",
    ],
)
def test_boards_beside_their_names_or_on_their_first_row(read, text):
    assert read(text).boards == BOARDS


def test_numbers_that_come_again_and_again_are_boards(read):
    parts = ["Lid", "Foot", "Label", "Screw"]
    rows = "".join(f"\n{board},{part},1" for board in BOARDS for part in parts)
    assert read(f"SKU,Component,Qty{rows}").boards == dict.fromkeys(BOARDS, dict.fromkeys(parts, 1))


def test_a_quantity_is_the_number_of_designators(read):
    found = read("Part,Refs,Qty,Zork\nEL-100,R1 R2,8,2\nEL-200,C1,12,1")
    assert found.parts == BOARDS["MB-10"] and found.says("with quantity 2, or", "quantity 8?")


def test_names_that_count_the_rows_may_be_feeder_slots(read):
    found = read("Item,Zork,Qty" + "".join(f"\nF-0{n},XK{n}170B,1" for n in range(1, 6)))
    assert "XK1170B" in found.parts and found.says("with part F-01?")


def test_an_empty_quantity_column_and_a_board_that_is_its_own_part(read):
    assert read("Name,Package,Qty\nSwitch,S12,\nButton,B6,").parts == {
        "Switch S12": 1,
        "Button B6": 1,
    }
    assert read("Part,Qty\nmain,1").says("The only part of main is itself")


@pytest.mark.parametrize(("title", "assumed"), [("Builds", True), ("Kits a month", False)])
def test_a_month_that_is_only_assumed_is_said_to_be(tmp_path, capsys, title, assumed):
    write_floor(tmp_path / "floor.toml", PROJECT.floor)
    (tmp_path / "boms.csv").write_text(f"Board,{title},Part,Qty\nMB-10,3,EL-100,1")
    (tmp_path / "plan.csv").write_text("Part,Location\nEL-100,A-01-1-1")
    names = {"floor": "floor.toml", "boms": "boms.csv", "plan": "plan.csv"}
    assert main(["evaluate", *(f"--{key}={tmp_path / name}" for key, name in names.items())]) == 0
    assert ("a month is assumed" in capsys.readouterr().out) == assumed


def test_a_sheet_with_the_same_designators_and_no_numbers_is_the_same_board(read):
    numbers = [["Refs", "Qty", "MPN"], ["R1 R2", 2, "EL-100"], ["C1", 1, "EL-200"]]
    values = [["Refs", "Qty", "Value"], ["R1 R2", 2, "1k"], ["C1", 1, "1n"]]
    found = read(workbook({"One": numbers, "Two": values}))
    assert list(found.boards.values()) == [BOARDS["MB-10"]]
    assert found.says("sheet Two", "the same designators as One")


def test_dates_are_no_reel_ids_and_long_numbers_no_stock():
    rows = "EL-100,A-01-1-1,2020-01-13,30000001\nEL-100,A-03-1-1,2020-01-14,30000007"
    reels = into(PROJECT, f"Part,Bin,Aa,Bb\n{rows}").update.reels
    assert [(reel.id, reel.quantity) for reel in reels] == [("30000001", None), ("30000007", None)]


def test_a_dated_sheet_with_some_large_numbers_adds_no_jobs(tmp_path):
    plan = [["WO", "Board", "Date"], ["W1", "Main", "2030-01-14"]]
    tools = [["Board", "Date", "Zork"], ["Panel", "2020-01-14", 36]]
    (path := tmp_path / "week.xlsx").write_bytes(workbook({"Plan": plan, "Tools": tools}))
    assert [job.name for job in read_jobs([path], DEMAND).jobs] == ["W1"]
