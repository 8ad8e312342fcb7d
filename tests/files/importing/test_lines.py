from datetime import date

import pytest

from tests.files.tables import samples
from tests.files.tables.samples import Error, Padded, xlsx

CLEAN = ["Board", "Builds", "Part", "Qty"]


@pytest.mark.parametrize("writer", samples.TYPED)
def test_part_numbers_are_text(read, writer):
    rows = [["Part", "Qty"], [Padded(734), 1], ["007210", 1], [5120, 1], ["BZX84C5V1,215", 1]]
    assert list(read(writer(rows)).parts) == ["000734", "007210", "5120", "BZX84C5V1,215"]


def test_case_spaces_and_invisible_characters_make_no_new_part(read):
    found = read(
        "Board,Part,Qty\nA,lm358 D,1\nA, LM358\u00a0 d\u200e,2\n a ,X1,1\nB,\ufeffLM358 D,1"
    )
    assert found.boards == {"A": {"lm358 D": 3, "X1": 1}, "B": {"lm358 D": 1}}


@pytest.mark.parametrize("damaged", ["7.41206E+12", "7,41206E+12", date(2024, 3, 1), "1-Mar"])
def test_a_number_that_excel_changed_is_named(read, damaged):
    found = read(xlsx([CLEAN, ["A", 1, "X1", 1], ["A", 1, damaged, 1]]))
    assert found.says("main.xlsx", "sheet BOM", "cell C3", "Excel has changed")


@pytest.mark.parametrize(("bad", "cause"), [("=Z9", "no stored result"), (Error, "#N/A")])
def test_errors_and_formulas_without_a_result_are_named(read, bad, cause):
    found = read(xlsx([CLEAN, ["A", bad, "X1", 1], ["A", "", bad, 1]]))
    assert found.parts == {"X1": 1}
    assert not found.builds
    assert found.says("cell B2", cause)
    assert found.says("cell C3", cause)


def test_the_clean_form_is_taken_at_its_word(read):
    parts = ["PN-1", "R1", "NA", "Total", "0", "AAA111, BBB222", "HOLE", "Part", "1e5", "-", "x"]
    found = read("Board,Builds,Part,Qty\n" + "".join(f'Top,2,"{part}",1\n' for part in parts))
    assert found.boards == {"Top": dict.fromkeys(parts, 1)}
    assert found.says("HOLE", "may be none")


def test_the_table_lies_between_title_block_and_totals(read):
    found = read("""
        Bill of materials,,,
        Part Number:,PCB-100,Description:,Main board
        Builds,12,,

        Part Number,Description,Qty,Price
        SMD parts,,,
        AB-100,Resistor,2,0.1
        -----,-----,---,---
        Part Number,Description,Qty,Price
        AB-200,Total harmonic filter,1,2
        Subtotal,,3,2.1
        AB-300,Screw,4,0.1
        Total,,7,2.2

        Approved by J. on 3 May,,,
        Component count:,7,,
    """)
    assert found.parts == {"AB-100": 2, "AB-200": 1, "AB-300": 4}
    assert found.builds == {"main": 12}
    assert found.says("row 13", "a total")
    assert found.says("row 15", "a note")


@pytest.mark.parametrize(
    ("title", "fitted", "unfitted"),
    [
        ("Fitted", "Yes", "No"),
        ("Fitted", "Fitted", "Not Fitted"),
        ("Populate", "1", "0"),
        ("DNP", "", "DNP"),
        ("DNP", "FALSE", "x"),
        ("Do not populate", "No", "Yes"),
        ("Value", "100 nF", "10k DNP"),
        ("Value", "SPST-NC", "NA(10k)"),
        ("Value", "10uF NP", "NC"),
        ("Notes", "", "DNP, for debugging only"),
        ("Description", "1 µA no load current", "Resistor (do not fit)"),
        ("Whatever", "SMD", "DNI"),
        ("Bestückt", "ja", "nein"),
    ],
)
def test_only_unfitted_lines_are_left_out(read, title, fitted, unfitted):
    found = read(f"MPN;Qty;{title}\nAB100;1;{fitted}\nAB200;1;{unfitted}\nAB300;1;{fitted}")
    assert list(found.parts) == ["AB100", "AB300"]
    assert found.says("main.csv", "row 3", "Left out", "not fitted")


def test_some_designators_unfitted(read):
    found = read("""
        Refs;MPN;Qty;Notes
        R1-R4;AB100;4;DNP: R2, R3
        R5 R6;AB200;2;NF(R5 R6)
        R7;AB300;1;Do not fit if U1 is used
    """)
    assert found.parts == {"AB100": 2, "AB300": 1}
    assert found.says("row 4", "taken as fitted")


def test_a_section_of_unfitted_parts(read):
    found = read("MPN,Qty\nAB100,1\nNot fitted:,\nAB200,1\nMechanical,\nAB300,1")
    assert list(found.parts) == ["AB100", "AB300"]


def test_zero_quantities_fiducials_and_holes_are_left_out_and_listed(read):
    found = read("""
        Ref,Value,Footprint,MPN,Qty
        R1,1k,0603,AB100,0
        FID1,Fiducial,Fiducial_1mm,,1
        H1,M3,MountingHole:MountingHole_3.2mm,,1
        H2,,,M3 Hole,1
        TP1,TestPoint,TestPoint_Loop,5015,1
        J1,DB9,DSUB-9_MountingHoles,,1
    """)
    assert list(found.parts) == ["5015", "DB9 DSUB-9_MountingHoles"]
    assert found.says("row 2", "quantity of AB100 is 0")
    assert all(found.says(f"row {row}", "fiducial") for row in (3, 4, 5))


@pytest.mark.parametrize(
    ("cell", "part"),
    [
        ("BAV99LT1G\nBAV99,215", "BAV99LT1G"),
        ("BAV99,215; BAV99LT1G", "BAV99,215"),
        ("LM358DR or LM358DT", "LM358DR"),
        ("LM358DR, LM358DR, LM358DR", "LM358DR"),
        ("TLP185(GB-TPL,SE", "TLP185(GB-TPL,SE"),
        ("MCP6004-I/ST", "MCP6004-I/ST"),
    ],
)
def test_one_of_the_alternates_in_a_cell(read, cell, part):
    assert read(f'MPN,Qty\n"{cell}",1').parts == {part: 1}


@pytest.mark.parametrize(
    "text",
    [
        "Ref,Qty,MPN\nU1,1,AB100\n,,AB101\n,,AB102\nU2,1,AB200",
        "Item,Qty,MPN\n1,1,AB100\n,,AB101\n,,AB102\n2,1,AB200",
        "MPN,Qty,Alternate\nAB100,1,No\nAB101,1,Yes\nAB200,1,",
        "MPN,Qty,Alt Group\nAB100,1,G1\nAB101,1,G1\nAB200,1,G2",
    ],
)
def test_one_of_the_alternates_on_rows(read, text):
    found = read(text)
    assert found.parts == {"AB100": 1, "AB200": 1}
    assert found.says("AB101", "alternate")


def test_designators_are_counted_across_ranges_and_wrapped_rows(read):
    assert read("Reference\tMPN\nR1-R3,R7,\tAB100\nR9..R10\t\nC1\tAB200").parts == {
        "AB100": 6,
        "AB200": 1,
    }


def test_quantities_in_other_spellings(read):
    found = read("MPN;Qty\nAB100;2,000\nAB200;3 pcs\nAB300;0,5\nAB400;A/R\nAB500;")
    assert list(found.parts.values()) == [2, 3, 0.5, 1, 1]
    assert found.says("cell B5", "A/R")
    assert found.says("cell B6", "missing")


def test_quantities_for_a_batch_are_divided(read):
    rows = "".join(f"R{n}1-R{n}{n},AB{n}00,{50 * n}\n" for n in range(2, 8))
    assert list(read("Refs,MPN,Qty\n" + rows).parts.values()) == [2, 3, 4, 5, 6, 7]


def test_a_word_on_unlike_lines_is_no_number(read):
    found = read("MPN,Description,Qty\nAB100,IC,1\nAB200,IC,1\nCustom,Lid,1\nCustom,Base,1")
    assert list(found.parts) == ["AB100", "AB200", "Lid", "Base"]


def test_full_width_letters_and_typeset_dashes_make_no_new_part(read):
    spellings = ["RC04-10K", "ＲＣ０４－１０ｋ", "RC04‑10K", "RC04–10K", "RC04- 10K"]
    lines = [f"{part},1," for part in spellings]
    found = read("\n".join(["MPN,Qty,Note", *lines, "LM358DR,1,ＤＮＰ"]))
    assert found.parts == {"RC04-10K": 5}


def test_a_ditto_mark_is_the_part_above(read):
    found = read("Designator,MPN,Qty\nR1,RC0402-10K,1\nR2,〃,1\nU1,LM358DR,1\nU2,ditto,1")
    assert found.parts == {"RC0402-10K": 2, "LM358DR": 2}


def test_a_line_that_is_repeated_for_each_maker_counts_once(read):
    found = read("""
        Item,Designator,Description,Qty,MPN
        1,R1 R2,Resistor,2,RC0402-10K
        1,R1 R2,Resistor,2,CRCW040210K
        1,R1 R2,Resistor,2,ERJ-2RKF1002
        2,U1,Op-amp,1,LM358N
        3,U1,Socket,1,1-2199298-2
    """)
    assert found.parts == {"RC0402-10K": 2, "LM358N": 1, "1-2199298-2": 1}
    assert found.says("row 4", "ERJ-2RKF1002", "alternate")
    own = read(
        "Item,IPN,Qty,MPN\n1,100-001,2,RC0402-10K\n1,100-001,2,CRCW040210K\n2,100-002,1,LM358N"
    )
    assert own.parts == {"100-001": 2, "100-002": 1}


def test_sums_lose_their_rounding_noise_but_a_tiny_quantity_stays_above_zero(read):
    found = read("Part,Qty\nWIRE-10,0.1\nWIRE-10,0.2\nGLUE-20,1e-12")
    assert found.parts == {"WIRE-10": 0.3, "GLUE-20": 1e-12}
