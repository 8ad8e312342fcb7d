from datetime import date

import pytest

from kitgui.files.boms import read_boms
from kitgui.files.importing.schedules.orders import Counting
from kitgui.files.importing.sources import load
from kitgui.model.demand import Part
from kitgui.model.errors import InputError
from tests.files.tables.samples import workbook, xlsx

HEADER = ["Part Number", "Qty"]
TWO = {"Main": {"AB100": 2, "AB200": 1}, "Power board": {"AB100": 3}}
LONG = "Board,Part,Qty\nMain,AB100,2\nMain,AB200,1\nPower board,AB100,3"


@pytest.mark.parametrize(
    "text",
    [
        LONG,
        "Board,Part,Qty\nMain,AB100,2\n,AB200,1\nPower board,AB100,3",
        "Assembly,Part,Qty\nMain,,\n,AB100,2\n,AB200,1\nPower board,,\n,AB100,3",
        "Board: Main\nPart,Qty\nAB100,2\nAB200,1\n\nBoard: Power board\nPart,Qty\nAB100,3",
        "Part,Main,Power board\nAB100,2,3\nAB200,x,",
        "Usage,,\n\nPart,Main,Power board\nAB100,2,3\nAB200,1,0",
        "MPN,Description,Qty Main,Qty (Power board),Price\nAB100,R,2,3,1\nAB200,C,1,DNP,2",
        "MPN,Main,Power board,Qty\nAB100,2,3,5\nAB200,1,-,1",
        "Level,Part,Qty\n0,Main,\n1,AB100,2\n1,AB200,1\n0,Power board,\n1,AB100,3",
    ],
)
def test_several_boards_in_one_table(read, text):
    assert read(text).boards == TWO


def test_notes_in_the_board_column_are_listed(read):
    found = read(LONG + "\nNote: checked\nExported today")
    assert found.boards == TWO
    assert found.says("row 5", "Left out") and found.says("row 6", "Left out")


def test_variants_marked_fitted_or_not(read):
    found = read("MPN,Qty,Basic,Pro\nAB100,2,,\nAB200,3,DNP,\nAB300,1,,DNP")
    assert found.boards == {"Basic": {"AB100": 2, "AB300": 1}, "Pro": {"AB100": 2, "AB200": 3}}


def test_a_sheet_for_each_board_with_others_passed_over(read):
    junk = [HEADER, ["ZZ900", 1]]
    sheets = {
        "Cover": [["Acme"], ["Confidential"]],
        "Main": [HEADER, ["AB100", 2], ["AB200", 1]],
        "Power board": [HEADER, ["AB100", 3]],
        **dict.fromkeys(["Revision History", "DNP", "Mouser order", "Scratch"], junk),
        "Plan": [["Board", "Builds per month"], ["main", 4], ["Power board", 1.125]],
    }
    found = read(workbook(sheets, hidden=["Scratch"]))
    assert found.boards == TWO
    assert found.builds == {"Main": 4, "Power board": 1.125}
    assert found.says("sheet Revision History", "revision history")
    assert found.says("sheet DNP", "unfitted")


def test_sheets_for_the_sides_of_one_board(read):
    sheets = {"SMD": [HEADER, ["AB100", 2]], "THT": [HEADER, ["AB200", 1]]}
    assert read(workbook(sheets)).boards == {"main": TWO["Main"]}


def test_a_folder(tmp_path):
    files = {
        "a/bom.csv": b"Part,Qty\nAB100,1",
        "b/bom.csv": b"Part,Qty\nAB200,1",
        "Main.xlsx": xlsx([HEADER, ["AB300", 1]]),
        "~$Main.xlsx": b"lock",
        "photo.jpg": b"\xff\xd8",
        "readme.txt": b"These are our BOMs.\nAsk the office before changing them.",
        "broken.xlsx": b"PK\x03\x04",
    }
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content)
    imported = read_boms([tmp_path, tmp_path / "Main.xlsx"])
    assert list(imported.demand.board_by_name) == ["a bom", "b bom", "Main"]
    said = "\n".join(imported.warnings)
    assert "broken.xlsx is damaged" in said
    assert "No builds are given for 3 boards" in said
    assert "~$" not in said
    with pytest.raises(InputError, match=r"broken\.xlsx is damaged"):
        read_boms([tmp_path / "Main.xlsx", tmp_path / "broken.xlsx"])
    seen = []
    stopped = load([tmp_path], None, lambda: bool(seen), seen.append)
    assert len(seen) == len(stopped.tables) == 1


@pytest.mark.parametrize(
    "text",
    [
        "Level,Part,Qty\n1,SUB-1,3\n2,AB100,2\n1,AB200,1",
        "Level,Part,Qty\n.1,SUB-1,3\n..2,AB100,2\n.1,AB200,1",
        "Item,Part Number,Qty\n1,SUB-1,3\n1.1,AB100,2\n2,AB200,1",
        "Parent,Component,Qty\nTOP,SUB-1,3\nTOP,AB200,1\nSUB-1,AB100,2",
        "Level,Parent,Component,Qty\n1,TOP,SUB-1,3\n2,SUB-1,AB100,2\n1,TOP,AB200,1",
        "Level,Part,Qty,Ref\n1,AB200,1,C1\n" + "1,SUB-1,1,\n2,AB100,2,R1 R2\n" * 3,
        "Level,Part,Qty,DNP\n1,S1,3,\n2,AB100,2,\n1,S2,1,x\n2,AB300,1,\n1,AB200,1,",
    ],
)
def test_three_sub_assemblies_with_two_each_make_six(read, text):
    assert list(read(text).boards.values()) == [{"AB100": 6, "AB200": 1}]


@pytest.mark.parametrize(
    "text",
    [
        "Qty,Ref,MPN\n,R1,AB100\n,R2,AB100\n,C1,AB200\n\nCollated:\n"
        "Qty,Ref,MPN\n2,R1 R2,AB100\n1,C1,AB200",
        "Ref,MPN\nR1,AB100\nR2,AB100\nC1,AB200\n\nMPN,Qty,Refs\nAB100,2,R1 R2\nAB200,1,C1",
        "MPN,Qty\nAB100,1\nAB100,1\nAB200,1\n\nMPN,Qty\nAB100,2\nAB200,1",
        "Ref,MPN,Qty\nR1,AB100,1\nR2,AB100,1\nC1,AB200,1\nR1-R2,AB100,2\nC1,AB200,1",
    ],
)
def test_a_bom_listed_twice_is_not_doubled(read, text):
    assert read(text).boards == {"main": TWO["Main"]}


def test_a_bom_on_two_sheets_is_one_board(read):
    flat = [HEADER, ["AB100", 1], ["AB100", 1], ["AB200", 1]]
    found = read(workbook({"Flat": flat, "Grouped": [HEADER, ["AB100", 2], ["AB200", 1]]}))
    assert list(found.boards.values()) == [TWO["Main"]]


@pytest.mark.parametrize(
    ("text", "builds"),
    [
        ("1.250,5", 1250.5),
        ("1 250", 1250),
        ("1\u202f250", 1250),
        ("1,250.5", 1250.5),
        ("1'250", 1250),
        ("0", 0),
        ("2,5", 2.5),
    ],
)
def test_builds_in_any_country(read, text, builds):
    found = read(f"Board;Builds;Part;Qty\nA;{text};X1;1")
    assert (found.builds, found.warnings) == ({"A": builds}, [])


def test_builds_that_can_be_read_two_ways(read):
    assert read("Board;Builds;Part\nA;1.250;X1\nB;2.5;X1").builds["A"] == 1.25
    unsure = read("Board;Builds;Part\nA;1.250;X1")
    assert unsure.builds["A"] == 1250
    assert unsure.says("cell B2", "two ways")


@pytest.mark.parametrize("text", ["-3", "soon", "nan", "1e999", "1.2.3"])
def test_bad_builds_name_the_cell_and_flag_the_board(read, text):
    found = read(f"Board,Builds,Part,Qty\nA,{text},X1,1\nB,2,X1,1")
    assert found.builds == {"B": 2}
    assert found.says("cell B2", text)


def test_builds_of_a_matrix_and_of_a_separate_table(read):
    assert read("Part,A,B\nBuilds,4,5\nX1,1,2").builds == {"A": 4, "B": 5}
    found = read(Main_BOM="MPN,Qty\nAB100,1", plan="Product,Qty\nmain,7\nGone,1")
    assert found.builds == {"Main_BOM": 7}
    assert found.says("plan.csv", "row 3", "no BOM for the board Gone")


def test_builds_are_counted_in_a_work_order_history(read):
    history = """
        Work Order,Part Number,Qty,Start Date,Status
        W1,Main,500,13/01/2025,Done
        W2,main,20,01/02/2025,Done
        W2,Main,20,01/02/2025,Done
        W3,Main,20,02/02/2025,Cancelled
        W4,Power board,10,05/01/2025,Done
        W5,Main,10,soon,Open
    """
    found = read(LONG, history=history)
    assert found.builds == {"Main": 2, "Power board": 1}
    assert found.says("cell D7", "not a date")
    late = Counting(date(2025, 1, 10), date(2025, 2, 6), period_days=7)
    assert read(LONG, late, history=history).builds == {"Main": 0.5, "Power board": 0}


def test_a_part_list_adds_details(read):
    found = read(LONG, parts="Part,Description,Slots,Storage class\nab100,Fuse,2,Dry\nAB200,,none,")
    assert found.boards == TWO
    assert found.demand.part("AB100") == Part("AB100", "Fuse", 2, "Dry")
    assert found.says("cell C3", "whole number")
    assert (
        read(LONG, texts="Part,Description\nAB200,Diode").demand.part("AB200").description
        == "Diode"
    )


def test_a_later_file_replaces_a_board(read):
    found = read(LONG, newer="Board,Part,Qty\nMAIN,AB300,1")
    assert list(found.boards.values()) == [{"AB300": 1}, TWO["Power board"]]
    assert found.says("replaces the one in main.csv")


def test_csv_that_excel_left_in_one_column(read):
    assert read(xlsx([[line] for line in LONG.splitlines()])).boards == TWO


@pytest.mark.parametrize(
    "header",
    [
        "Material,Component,Quantity",
        "PartNum,MtlPartNum,QtyPer",
        "BillNo,ComponentItemCode,QuantityPerBill",
        "Production BOM No.,No.,Quantity per",
        "FG Code,RM Code,Qty",
        "Model,Part Number,Qty",
        "Stückliste,Artikelnummer,Menge",
    ],
)
@pytest.mark.parametrize("again", [str, lambda board: ""])
def test_the_board_column_of_an_erp_is_known_by_its_shape(read, header, again):
    boards = {"900-001": {"100-001": 4, "100-007": 2}, "900-002": {"100-001": 1, "100-003": 1}}
    lines = [
        f"{again(board) if index else board},{part},{count}"
        for board, parts in boards.items()
        for index, (part, count) in enumerate(parts.items())
    ]
    assert read("\n".join([header, *lines])).boards == boards


def test_the_sections_of_one_board_are_no_boards(read):
    found = read("""
        Block,Part Number,Qty,Designator
        Power,100-001,1,C1
        Power,100-002,1,U1
        Radio,100-001,1,C2
        Radio,100-003,1,U2
    """)
    assert found.boards == {"main": {"100-001": 2, "100-002": 1, "100-003": 1}}


def test_a_parents_own_quantity_and_the_names_in_an_odoo_export_are_passed_over(read):
    found = read("""
        Product,Quantity,BoM Lines/Component,BoM Lines/Quantity
        Main,1.00,[R-1001] Resistor 10k,4.00
        ,,[C-2001] Capacitor,2.00
        Panel,1.00,[R-1001] Resistor 10k,3.00
        ,,[C-2002] Capacitor,5.00
    """)
    assert found.boards == {"Main": {"R-1001": 4, "C-2001": 2}, "Panel": {"R-1001": 3, "C-2002": 5}}


@pytest.mark.parametrize(
    ("header", "prefix"),
    [
        ("Order,Material,Basic start date,Order quantity", "100"),
        ("Reference,Product,Scheduled Date,Quantity", "WH/MO/"),
    ],
)
def test_the_work_orders_of_an_erp_are_counted_and_not_taken_for_a_bom(read, header, prefix):
    boards = ["A-100", "B-200", "A-100", "A-100"]
    orders = [f"{prefix}01{n},{board},2025-01-1{n},50" for n, board in enumerate(boards)]
    boms = "Board,Part,Qty\nA-100,100-001,1\nB-200,100-002,1"
    found = read(boms, export="\n".join([header, *orders]))
    assert found.boards == {"A-100": {"100-001": 1}, "B-200": {"100-002": 1}}
    assert found.builds == {"A-100": 3, "B-200": 1}


def test_a_placement_list_below_a_bom_without_designators_is_no_more_parts(read):
    placed = "".join(f"R{n},10k,{n}.5,2.5\n" for n in range(1, 20))
    bom = "".join(f"RES-{1000 + n},2\n" for n in range(6))
    found = read(f"Part,Qty\n{bom}\nDesignator,Value,Mid X,Mid Y\n{placed}")
    assert found.parts == {f"RES-{1000 + n}": 2 for n in range(6)}
    assert found.says("placement list")


def test_a_code_that_repeats_beside_different_descriptions_is_no_part_number(read):
    names = ("Resistor 10k", "Cap 100n", "Big MCU", "Red LED", "Diode", "Fuse")
    lines = (f"PCA-{100 + n // 3},{name},{n % 4 + 1}\n" for n, name in enumerate(names))
    found = read("Zz,Description,Qty\n" + "".join(lines))
    assert {*found.parts} == {*names}
    assert found.says("“Zz” may name boards")


@pytest.mark.parametrize(("usual", "kits"), [(19, 38), (20, 2), (150, 2)])
def test_numbers_by_week_are_runs_from_twenty_on(read, usual, kits):
    plan = f"Board,Week 1,Week 2\nA,{usual},{usual}\nB,{usual},{usual}"
    assert read("Board,Part,Qty\nA,R-1,1\nB,R-2,1", plan=plan).builds == {"A": kits, "B": kits}
