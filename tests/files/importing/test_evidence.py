"""What a table is, judged beside the other files of its import."""

import os
from datetime import date

import pytest

from kitgui.files.boms import read_boms
from kitgui.files.importing.cross_check import cross_checked
from kitgui.files.importing.reading import read_tables
from kitgui.files.importing.recipes import following
from kitgui.files.importing.roles import Role
from kitgui.files.importing.schedules.orders import Counting
from kitgui.files.importing.sources import load_text
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.floor import Slot
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, Schedule
from tests.plants import aisle_floor, board

BOMS = "Board,Part,Qty\nMB-10,EL-100,2\nMB-10,EL-200,1\nMB-20,EL-100,3\nMB-20,EL-300,1"
BOARDS = {"MB-10": {"EL-100": 2, "EL-200": 1}, "MB-20": {"EL-100": 3, "EL-300": 1}}
PROJECT = Scenario("", aisle_floor(), Demand((board("MB-10", ["EL-100", "EL-200"]),)))


def into(scenario, text, counting=None):
    return read_tables(cross_checked(load_text(text), scenario), scenario, counting)


@pytest.mark.parametrize("first", [True, False])
@pytest.mark.parametrize(
    "text",
    [
        "Item,Wk 1,Wk 2,Wk 3,Total\nMB-10,200,,300,500\nMB-20,,100,,100\nTotal,200,100,300,600",
        "Board,March,April\nMB-10,1,1\nMB-20,-,1",
        "Model,2030-01-08,2030-01-15\nMB-10,200,300\nMB-20,,100",
        "Month,MB-10,MB-20\nJan,500,\nFeb,,100\nMar,250,",
        "Quarter,Board,Runs\nQ1,MB-10,1\nQ2,MB-10,1\nQ1,MB-20,1",
        "Order,Customer,Part Number,Due\nS-1,Acme,MB-10,2030-01-08\nS-1,Acme,MB-20,2030-01-08\n"
        "S-2,Bolt,MB-10,2030-02-01",
        "Job,Line,Product,Day\nJ1,L1,MB-10,Mon\nJ2,L2,MB-20,Mon\nJ3,L1,MB-10,Tue",
        "Ref,Product,Phase\nMO/1,[MB-10] Hub,Done\nMO/2,[MB-20] Key,Done\nMO/3,[MB-10] Hub,Open\n"
        "MO/4,[MB-20] Key,Voided",
        "Line,Mon,Tue\nSMT 1,MB-10,MB-20\nSMT 2,,MB-10",
        "Date,Line 1,Line 2\n2030-01-08,MB-10,MB-20\n2030-01-09,MB-10,",
        "Board,Part Number,Builds\nMB-10,900-001,2\nMB-20,900-002,1",
        "Item,Start\nMB-10,47500\nMB-20,47501\nMB-10,47509",
        "Item,FY30 Q1,FY30 Q2\nMB-10,1,1\nMB-20,1,0",
        "Week,Zork,Qty\n2,MB-10,500\n3,MB-20,100\n4,MB-10,250",
        "Job,Item,Status\nW1,MB-10,REL\nW2,MB-10,CNCL\nW3,MB-20,REL\nW4,MB-10,CLSD",
        "MB-10,2030-01-08,500\nMB-20,2030-01-09,100\nMB-10,2030-01-10,100",
    ],
)
def test_known_boards_make_a_schedule_in_any_order_of_files(read, text, first):
    found = read(a=text, b=BOMS) if first else read(a=BOMS, b=text)
    assert (found.boards, found.builds) == (BOARDS, {"MB-10": 2, "MB-20": 1})


def test_one_cancelled_order_among_hundreds_is_found_under_any_title(read):
    rows = [f"W{n},MB-10,{'Cancelled' if n == 317 else 'Done'}" for n in range(500)]
    assert read(BOMS, orders="\n".join(["Job,Item,Zork", *rows])).builds == {"MB-10": 499}


def test_periods_can_be_averaged(read):
    plan = "Board,Week 1,Week 2,Week 3,Week 4\nMB-10,2,2,3,1\nMB-20,0,1,0,1"
    assert read(BOMS, Counting(period_days=7), plan=plan).builds == {"MB-10": 2, "MB-20": 0.5}


@pytest.mark.parametrize(
    "text",
    [
        "Qty,Item,Goes into\n2,EL-100,MB-10\n3,EL-100,MB-20\n1,EL-200,MB-10\n1,EL-300,MB-20",
        "Board,EL-100,EL-200,EL-300\nMB-10,2,1,\nMB-20,3,,x",
        ",EL-100,EL-200,EL-300\nMB-10,2,1,\nMB-20,3,,1",
        "Part,Qty\nMB-10,\nEL-100,2\nEL-200,1\nMB-20,\nEL-100,3\nEL-300,1",
        "Board,Part,Qty\n,,pcs\nMB-10,EL-100,2\nMB-10,EL-200,1\nMB-20,EL-100,3\nMB-20,EL-300,1",
        ",MB-10,MB-20\nEL-100,2,3\nEL-200,1,\nEL-300,,1",
        "Board,Rev,Part,Qty\nMB-10,A,EL-100,9\nMB-10,A,EL-900,1\nMB-10,B,EL-100,2\n"
        "MB-10,B,EL-200,1\nMB-20,A,EL-100,3\nMB-20,A,EL-300,1",
        "Board,Active,Part,Qty\nMB-10,Yes,EL-100,2\n,,EL-200,1\nMB-10,No,EL-100,9\n,,EL-900,1\n"
        "MB-20,Yes,EL-100,3\n,,EL-300,1",
    ],
)
def test_boards_wherever_they_stand(read, text):
    assert read(text).boards == BOARDS


def test_a_schedule_shows_the_board_column_of_boms_that_share_no_part(read):
    found = read("Part,Qty,Zork\nEL-100,1,Hub\nEL-200,2,Key", plan="Board,Builds\nHub,3\nKey,4")
    assert found.boards == {"Hub": {"EL-100": 1}, "Key": {"EL-200": 2}}


def test_a_small_board_in_a_long_matrix_is_not_lost(read):
    rows = [f"EL-{1000 + n},1,{'2' * (n % 2)},{'3' * (n == 317)}" for n in range(500)]
    assert read("\n".join(["Part,Hub,Key,Fob", *rows])).boards["Fob"] == {"EL-1317": 3}


def test_a_part_in_a_matrix_may_be_named_like_a_title(read):
    found = read("Board,EL-100,EL-200,EL-300,FUSE,SPARE_PN\nHub,1,,2,1,\nKey,,3,,,1")
    assert found.boards["Hub"] == {"EL-100": 1, "EL-300": 2, "FUSE": 1}
    assert found.boards["Key"] == {"EL-200": 3, "SPARE_PN": 1}


def test_one_cell_may_list_the_boards_of_a_part(read):
    found = read('Part,Used on\nEL-100,"MB-10, MB-20"\nEL-200,MB-10')
    assert found.boards == {"MB-10": {"EL-100": 1, "EL-200": 1}, "MB-20": {"EL-100": 1}}


def test_each_variant_is_a_board(read):
    found = read("Part,Qty,Variant\nEL-100,2,all\nEL-200,1,North\nEL-300,1,South")
    north, south = ({"EL-100": 2, part: 1} for part in ("EL-200", "EL-300"))
    assert found.boards == {"main North": north, "main South": south}
    assert found.says("“Variant”", "2 variants, or 1 board of 3 parts?")


@pytest.mark.parametrize(
    "text",
    [
        "Ref,Part,X,Y,A\nR1,EL-100,10,20,90\nR2,EL-100,12,20,0\nC1,EL-200,1,2,180",
        "Feeder,Part,Qty,Lane,Speed\n1,EL-100,2,1,80\n4,EL-200,1,2,60",
        "Part,Qty,Substitute for\nEL-100,2,\nEL-101,2,EL-100\nEL-200,1,",
        "Part,Qty,Use\nEL-100,2,Main\nEL-101,2,Substitute\nEL-200,1,Main",
        "Item,Part,Qty\n10,EL-100,2\n10,EL-101,2\n20,EL-200,1",
        "Ref,Part,Qty\nR1,R2,EL-100,2\nC1,EL-200,1",
        "Ref,Part,Value\nR1 R2,EL-100,1k\nR3,EL-400,OPEN\nR4,O/C,\nC1,EL-200,1n",
        "Level,Part,Qty\n>,SUB-1,2\n>>,EL-100,1\n>,EL-200,1",
        "Level,Part,Qty\n0.1,SUB-1,2\n..2,EL-100,1\n0.1,EL-200,1",
        "# Ref  Part  PosX\nR1 EL-100   1.5\nR2 EL-100 -11.5\nC1 EL-200   3.0\n# End",
    ],
)
def test_one_board_stays_one(read, text):
    assert read(text).boards == {"main": BOARDS["MB-10"]}


def test_a_placement_list_beside_its_bom_is_no_board(read):
    placed = "Ref,Value,Mid X,Mid Y\nR1,1k,1.5,2\nR2,1k,3.5,2"
    found = read(a=placed, hub="Ref,Part,Qty\nR1 R2,EL-100,2")
    assert list(found.boards) == ["hub"]
    assert found.says("a.csv", "same designators as hub.csv")


@pytest.mark.parametrize(("title", "sign"), [("Order", ""), ("Document", "-")])
def test_each_order_of_a_pick_history_is_a_kit(read, title, sign):
    lines = [
        f"2030-01-0{n},{o},{p},{sign}{q}"
        for n, o in enumerate(BOARDS, 1)
        for p, q in BOARDS[o].items()
    ]
    text = "\n".join([f"Date,{title},Part,Qty", *lines])
    assert (read(text).boards, read(text).builds) == (BOARDS, {"MB-10": 1, "MB-20": 1})
    assert list(read(text, Counting(first=date(2030, 1, 2))).boards) == ["MB-20"]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Parent,Part,Qty,Site\nX,EL-100,1,East\nX,EL-100,2,West", "“Site” is not used"),
        ("Parent,Part,Qty,Usage type\nX,EL-100,1,1\nX,EL-100,2,3", "“Usage type” is not used"),
        ("Part,Qty,Ref,Was\nEL-800,1,R1,EL-100\nEL-900,1,R2,EL-200", "“Was” is not used"),
        ("Part,Qty,Zork\nEL-700,1,ZB-1\nEL-800,1,ZB-1\nEL-900,1,ZB-2", "3 parts, or 2 boards"),
        ("Board,Qty\nMB-10,500\nMB-20,100", "600 builds of 2 boards, or 2 builds"),
        ("Part,Qty\nEL-100,5000\nEL-200,3000", "look like stock"),
        ("Level,Part\n0,Rack unit\n1,MB-10\n1,EL-900", "has boards among its parts"),
        ("Ref,Value\nC1,0.1uF\nC2,100n", "may be one"),
        ("Part,Qty,Optional\nEL-700,1,True\nEL-800,1,False", "marked as “Optional”"),
        ("Board,Mon AM,Mon PM\nMB-10,1,\nMB-20,,1", "“Mon PM” is not used"),
        ("Month,MB-10,MB-90\nJan,1,\nFeb,,1", "“MB-90” is not used"),
        ("Item,Side,Date\nMB-10,Top,2030-01-08\nMB-10,Bottom,2030-01-08", "“Side” is not used"),
        ("Serial,Item,Date\nS0011,MB-10,2030-01-08\nS0012,MB-10,2030-01-08", "“Serial” is not"),
        ("Date,Item,Qty\n2030-01-08,ZB-10,500\n2030-01-09,ZB-10,50", "or 2 builds of 1 board?"),
        ("Part,Qty,EU,US\nEL-700,2,x,x\nEL-800,1,x,\nEL-900,1,,x", "or 2 boards of 3 parts?"),
        ('Part,Qty,Zork\nEL-700,2,"Eco, Pro"\nEL-800,1,Pro\nEL-900,1,Eco', "each of 2 variants?"),
        ("Part,ZB-1,ZB-2,Zork\nEL-100,4,2,1\nEL-200,2,,1\nEL-300,,3,3", "“Zork” may be no board"),
        ("Board,Part 1,Part 2\nHub,EL-700,EL-800\nKey,EL-700,EL-900", "“Part 2” is not used"),
        ("Ref,Eco,Pro\nR1,EL-700,EL-700\nC1,EL-800,EL-801", "“Pro” is not used"),
        ("Part,Qty,Usage %\nEL-700,2,100\nEL-701,2,0", "EL-701 is taken, though its “Usage %”"),
        ("Part,Qty,Note\nEL-700,1,a\nEL-800,big,2,b", "more cells than the header"),
        ("Board,Customer,Builds\nMB-10,Acme,1\nMB-10,Brix,1", "whose builds may add up"),
        ("Job,Board,Status\nW1,MB-10,Open\nW2,MB-10,Zork", "whatever their status"),
        ("Part,Qty,Type\nEL-700,1,Item\nSOLDER-1,1,Labour", "marked as “Labour”"),
        ("Part,Qty,Disable date\nEL-700,1,\nEL-800,1,2001-01-08", "EL-800 is taken"),
        ("Part,Qty,Part,Qty\nEL-700,1,EL-900,2\nEL-800,1,EL-901,1", "a second table"),
        ("Board,Batch qty,Part,Qty\nX1,50,EL-700,100\nX1,50,EL-800,50", "for so many boards"),
        ("Part,Unit price,MOQ\nEL-100,0.02,5000\nEL-200,0.4,250", "or the details of 2 parts?"),
    ],
)
def test_what_may_matter_is_named(read, text, doubt):
    assert read(BOMS, other=text).says(doubt)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Board,Jan,Feb\nMB-10,1,2", "only a schedule of builds"),
        ("Work order,Board,Date\nW1,MB-10,2030-01-01", "only a schedule of work orders"),
        ("Part,Bin\nEL-100,A-01-1-1", "only a list of parts or their locations"),
        ("2030-01,2030-02\n1200,4\n3,0\n1,1", "no column with boards"),
    ],
)
def test_a_refusal_names_the_true_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_the_short_way_through_the_clean_form_reads_as_the_long_way_does(read):
    rows = ["A,2,EL-100,1", "A,2,el-100,2", "A,2,007,1", "B,0,EL-100,4"]
    short, long = ("\n".join(["Board,Builds,Part,Qty", *rows]) + end for end in ("", "\n,,,"))
    assert read(short).demand == read(long).demand
    assert read(short).boards == {"A": {"EL-100": 3, "007": 1}, "B": {"EL-100": 4}}


def test_dated_orders_join_the_schedule_once():
    kept = Job("W2", "MB-10", "Monday")
    before = Scenario("", PROJECT.floor, PROJECT.demand, schedule=Schedule((kept,)))
    text = "Order,Part,Date,Line\nW1,MB-10,2030-01-08,A\nW2,MB-10,2030-01-09,A\n,MB-10,2030-01-10,B"
    once = into(before, text).scenario
    assert once.demand.boards[0].parts == ("EL-100", "EL-200")
    assert once.schedule.jobs == (
        Job("W2", "MB-10", "2030-01-09", "A"),
        Job("W1", "MB-10", "2030-01-08", "A"),
        Job("MB-10 2030-01-10", "MB-10", "2030-01-10", "B"),
    )
    assert into(once, text).scenario.schedule == once.schedule


def test_codes_of_the_floor_make_a_stock_list():
    reading = into(PROJECT, "What,Where,Qty\nEL-100,A-01-1-1,4000\nEL-100,A-02-1-1,900")
    assert reading.scenario.demand == PROJECT.demand
    assert reading.scenario.today == {"EL-100": (Slot(1, 1, 1, 1), Slot(1, 2, 1, 1))}
    assert any("more than one place" in n.reason and n.verdict == "Remark" for n in reading.notes)


@pytest.mark.parametrize(
    "titles",
    ["Item,Rack,Bay,Level,Slot", "Artikel,Regal,Feld,Ebene,Fach", "Part,Rack,Bay,Shelf,Zz"],
)
def test_the_pieces_of_a_code_are_neither_levels_nor_quantities(read, titles):
    text = f"{titles}\nEL-100,A,1,1,1\nEL-200,A,2,2,1"
    scenario = into(PROJECT, text).scenario
    assert scenario.demand == PROJECT.demand
    assert scenario.today == {"EL-100": (Slot(1, 1, 1, 1),), "EL-200": (Slot(1, 2, 2, 1),)}
    assert read(BOMS, other=text).boards == BOARDS


def test_a_matrix_with_parts_as_titles_does_not_turn_a_bom_into_a_schedule(read):
    found = read(BOMS, other="Part Number,EL-100,EL-200,FUSE\nZB-1,1,,2\nZB-2,,3,\nZB-3,1,1,")
    turned = {"ZB-1": {"EL-100": 1, "FUSE": 2}, "ZB-2": {"EL-200": 3}}
    assert found.boards == BOARDS | turned | {"ZB-3": {"EL-100": 1, "EL-200": 1}}


def test_one_unfitted_line_among_hundreds_is_found_under_any_title(read):
    rows = [f"EL-{1000 + n},1,{'DNP' if n == 317 else 'SMD'}" for n in range(500)]
    assert "EL-1317" not in read("\n".join(["Part,Qty,Zork", *rows])).parts


def test_choices_of_the_first_version_still_read_stock_and_further_locations():
    (table,) = load_text("Part,Bin 1,Bin 2,Qty\nEL-100,A-01-1-1,A-02-1-1,5").tables
    kept = following(table, "PARTS PART LOCATION IGNORED IGNORED")
    assert kept.roles == (Role.PART, Role.LOCATION, Role.LOCATION, Role.STOCK)


def test_like_notes_fold_behind_the_errors_and_keep_their_rows(read):
    lines = [f"EL-{100 + n},1,DNP" for n in range(20)]
    found = read("\n".join(["Part,Qty,Note", *lines, "EL-900,1,", "#REF!,1,", "EL-901,0,"]))
    error, _, unfitted, zero = found.warnings
    assert "row 23" in error and "#REF!" in error
    assert "EL-101 (row 3)" in unfitted and "rows 11-21" in unfitted and "DNP" in unfitted
    assert "the quantity of EL-901 is 0" in zero


@pytest.mark.parametrize(("encoding", "name"), [("gbk", "电源板"), ("cp1251", "Блок питания")])
def test_a_guessed_code_page_warns_in_any_table(tmp_path, encoding, name):
    (tmp_path / "a.csv").write_text(f"Board,Part,Qty\n{name},EL-100,1", encoding="utf-8")
    (tmp_path / "b.csv").write_text(f"Board,Builds\n{name},3", encoding=encoding)
    found = read_boms([tmp_path])
    assert found.demand.boards[0].builds == 3
    assert any("b.csv" in warning and "encoding" in warning for warning in found.warnings)


def test_a_folder_that_cannot_be_read_is_named(tmp_path, monkeypatch):
    (tmp_path / "closed").mkdir()
    (tmp_path / "a.csv").write_text(BOMS)
    scandir = os.scandir

    def refusing(path):
        if str(path).endswith("closed"):
            raise PermissionError(13, "Permission denied", str(path))
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refusing)
    assert "closed cannot be read: Permission denied" in read_boms([tmp_path]).warnings[0]
    with pytest.raises(InputError, match="closed cannot be read"):
        read_boms([tmp_path / "closed"])
    with pytest.raises(InputError, match="cannot be read"):
        read_boms([tmp_path / ("x" * 300)])
