"""Readings that their own outcome shows to be wrong, and what is said of the one that is taken."""

import json

import pytest

from kitgui.cli import main
from kitgui.files.boms import read_boms
from kitgui.files.boms.builds import Counting
from kitgui.model.errors import InputError
from tests.files.importing.test_evidence import BOARDS, BOMS
from tests.files.tables.samples import workbook

NUMBERS = [f"XK{n}70B" for n in range(11, 17)]
ONE_EACH = dict.fromkeys(NUMBERS, 1)


def table(header, line):
    rows = (line.format(part=part, n=n, odd=n % 2) for n, part in enumerate(NUMBERS, 1))
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Link,Qty,Zork", "{part},1,Shop{odd}x y z"),
        ("Name,Qty,Link", "{n},1,{part}"),
        ("Name,Qty,Link", "{n}.25,1,{part}"),
        ("Part,Zork", "{part},{odd}6"),
    ],
)
def test_vendors_slots_and_prices_are_no_parts_and_tape_widths_no_quantities(read, header, line):
    assert read(table(header, line).replace(",06", ",8")).boards == {"main": ONE_EACH}


def test_a_board_is_not_its_own_only_part(read):
    assert read(table("Item Code,Material Code,Qty", "MB-10,{part},1")).boards == {
        "MB-10": ONE_EACH
    }


def test_two_columns_that_suit_equally_are_asked_about(read):
    found = read(table("Name,Qty,Link,Price list", "{n},1,{part},Z{part}"))
    assert found.says("under “Link” or under “Price list”", '--column "main.csv:Price list=part"')


def test_a_sheet_of_prices_is_no_board(read):
    prices = [["Name", "Gold", "Basic"], [4.5, 1, 1], [9.75, 1, 0], [2.25, 0, 1]]
    found = read(workbook({"Hub": [["Part", "Qty"], ["EL-100", 2]], "Offers": prices}))
    assert list(found.boards.values()) == [{"EL-100": 2}]
    assert found.says("sheet Offers", "numbers such as")


def test_a_sheet_that_sums_others_or_that_they_split_adds_nothing(read):
    head = ["Part", "Qty"]
    boards = {name: [head, *map(list, parts.items())] for name, parts in BOARDS.items()}
    total = [head, ["EL-100", 5], ["EL-200", 1], ["EL-300", 1]]
    assert read(workbook(boards | {"Both": total})).boards == BOARDS
    head, lines = [*head, "Refs"], [["EL-100", 2, "R1 R2"], ["EL-200", 1, "C1"]]
    sheets = {"Whole": [head, *lines], "Oven": [head, lines[0]], "Bench": [head, lines[1]]}
    assert read(workbook(sheets)).boards == {"main": BOARDS["MB-10"]}


@pytest.mark.parametrize(
    "text",
    [
        "Level,Part,Qty\n0,EL-200,1\n0,SUB-1,2\n1,EL-100,1",
        "Part,Description,Qty\nEL-100,Fuse, slow,2\nEL-200,Diode,1",
        "Ref,Value,MPN\nR1 R2,1k,EL-100,\nJP1,JP1,EL-200,",
        "MPN,Qty,Value,Refs,Notes,SKU,SKU,SKU,SKU\n,,,,,Mouser,Farnell,Mouser,Farnell\n"
        "EL-100,2,1k,R1 R2,,71-A100,,,\nEL-200,1,1n,C1,,71-A200,,,",
        'Part Qty Value\n"EL-100\t2\t1k"\n"EL-200\t1\t1n"',
        "Parent,Component,Qty\n[MB-1] Hub,[SUB-1] Leg,2\n[MB-1] Hub,EL-200,1\n[SUB-1] Leg,EL-100,1",
        "Material,Component,Qty\n--------\n900-001,EL-100,2\n900-001,EL-200,1",
    ],
)
def test_untidy_exports_of_one_board(read, text):
    assert list(read(text).boards.values()) == [BOARDS["MB-10"]]


def test_boms_below_one_another_are_two_boards(read):
    found = read("Part,Refs\nEL-100,R1\nEL-200,U1\n\nPart,Refs\nEL-100,R1\nEL-300,U1")
    assert [sorted(parts) for parts in found.boards.values()] == [*map(sorted, BOARDS.values())]


def test_a_list_of_moisture_levels_is_no_board(read):
    assert read(BOMS, levels="Part,MSL\nEL-100,3\nEL-900,1").boards == BOARDS


@pytest.mark.parametrize(
    ("plan", "period", "monthly"),
    [
        ("Board,Kits / Year\nMB-10,120", "year", 10),
        ("Board,Weekly builds\nMB-10,7", "week", 30.44),
        ("Board,Builds\nMB-10,7", "", 7),
        ("Board,Date\nMB-10,2030-01-01\nMB-10,2030-12-31", "year", 0.1668),
    ],
)
def test_the_period_comes_from_the_title_or_the_dates(tmp_path, plan, period, monthly):
    (tmp_path / "boms.csv").write_text(BOMS)
    (tmp_path / "plan.csv").write_text(plan)
    assert read_boms([tmp_path]).period == period
    assert (
        read_boms([tmp_path], Counting(period_days=365.25 / 12)).demand.boards[0].builds == monthly
    )


def test_builds_of_two_periods_are_given_in_the_first(read):
    found = read(BOMS, a="Board,Kits per month\nMB-10,2", b="Board,Kits per year\nMB-20,36")
    assert found.builds == {"MB-10": 2, "MB-20": 3}


def test_the_command_line_says_what_was_read_and_takes_the_order_of_dates(tmp_path, capsys):
    (tmp_path / "boms.csv").write_text(BOMS)
    (tmp_path / "plan.csv").write_text("Job,Board,Date\nW1,MB-10,01/02/2030\nW2,MB-20,")

    def inspect(*options):
        assert main(["inspect", str(tmp_path), "--json", *options]) == 0
        return json.loads(capsys.readouterr().out)

    boms, plan = inspect()["read"]
    assert (boms["file"], boms["kind"], boms["counts"]) == (
        "boms.csv",
        "bom",
        "2 boards of 3 parts",
    )
    assert boms["columns"] == {"board": "Board", "part": "Part", "quantity": "Qty"}
    assert plan["rows"][0]["day"] == "2030-02-01" and plan["counts"].startswith("2 builds")
    assert (
        "to 2030-01-02? The first is taken. For the second, give --dates month-first"
        in (inspect()["warnings"][0])
    )
    assert inspect("--dates", "month-first")["read"][1]["rows"][0]["day"] == "2030-01-02"


def test_routine_notes_of_many_sheets_make_one_line(read):
    rows = [["Part", "Qty", "Note"], ["EL-100", 1], ["EL-200", 1, "DNP"], ["EL-300", 1, "no fit"]]
    found = read(workbook({f"Board {n}": rows for n in range(12)}))
    assert sum("not fitted" in warning for warning in found.warnings) == 1


def test_prices_alone_are_refused(read):
    with pytest.raises(InputError, match="numbers such as"):
        read(table("Name,Qty", "{n}.25,1"))
