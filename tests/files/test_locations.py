import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kitgui.files.locations import read_locations
from kitgui.files.plan_file import write_plan
from kitgui.model.demand import Demand, Part, clean_text
from kitgui.model.demand_edits import Spellings
from kitgui.model.errors import InputError
from kitgui.model.floor import Slot
from kitgui.model.project import Scenario
from tests.files.tables.samples import workbook
from tests.plants import aisle_floor, board

FLOOR = aisle_floor()
DEMAND = Demand((board("Main", ["AB100", "AB200"]),))
BOTH = {"AB100": (Slot(1, 1, 1, 1),), "AB200": (Slot(2, 3, 2, 1),)}


@pytest.fixture
def read(tmp_path):
    def read_text(text):
        (tmp_path / "today.csv").write_text(text, encoding="utf-8")
        return read_locations(tmp_path / "today.csv", FLOOR, DEMAND)

    return read_text


@pytest.mark.parametrize(
    "text",
    [
        "part,location\nAB100,A-01-1-1\nAB200,B-03-2-1",
        "part,row,column,shelf,position\nAB100,2,1,1,1\nAB200,4,3,2,1",
        "part,location,row,column,shelf,position\nAB100,,2,1,1,1\nAB200,B-03-2-1,,,,",
        "Stock list\n\nMaterial;Bestand;Lagerplatz\n ab100;5000;a 1.1.1\nAB200;0;B/003/2/1",
        "Stock Item ID,Part ID,Part,Location,Location Name,Quantity\n"
        "7,12,AB100,3,Stores/Rack A/A-01-1-1,500\n8,13,AB200,4,Stores/B-03-2-1,20\n"
        "9,13,AB200,4,Stores/B-03-2-1,70",
        "id;name;ipn;partLots.0.storage_location.full_path\n"
        "1;AB100;X-1;Hall → A-01-1-1\n2;AB200;X-2;Hall → B-03-2-1",
        "AB100,A-01-1-1\nAB200,B-03-2-1",
        "Location,Product\nWH/A-01-1-1,[AB100] Resistor\nWH/B-03-2-1,[AB200] Capacitor",
        "Where,What\nA-01-1-1,AB100\nB-03-2-1,AB200",
    ],
)
def test_exports_of_todays_locations(read, text):
    found = read(text)
    assert (found.layout, found.warnings) == (BOTH, [])


def test_used_up_lots_and_empty_bins_hold_no_part(read):
    found = read(
        "Part,Bin,Quantity\nAB100,A-02-1-1,0\nAB100,A-01-1-1,900\nAB200,B-03-2-1,0\n"
        "EMPTY,A-03-1-1,\n-,A-03-2-1,"
    )
    assert found.layout == BOTH
    assert "row 2: Left out: AB100 is used up" in " ".join(found.warnings)


def test_a_code_in_a_remark_is_named(read):
    found = read("Part,Bin,Comment\nAB100,A-01-1-1,more in A-02-1-1\nAB200,B-03-2-1,ok")
    assert found.layout == BOTH
    assert "“Comment” is not used" in found.warnings[0]


def test_a_hidden_sheet_of_former_locations_is_not_read(tmp_path):
    now = [["Part", "Bin"], ["AB100", "A-01-1-1"], ["AB200", "B-03-2-1"]]
    sheets = {"Now": now, "2029": [now[0], ["AB100", "A-02-1-1"]]}
    (tmp_path / "today.xlsx").write_bytes(workbook(sheets, hidden=["2029"]))
    found = read_locations(tmp_path / "today.xlsx", FLOOR, DEMAND)
    assert found.layout == BOTH
    assert "it is hidden" in found.warnings[0]


def test_every_numbered_location_column_is_read(read):
    found = read("Part,Location 1,Location 2\nAB100,A-01-1-1,B-03-2-1")
    assert found.layout == {"AB100": BOTH["AB100"] + BOTH["AB200"]}


def test_what_is_amiss_is_reported(read):
    found = read(
        "Part,Bin\nAB100,A-01-1-1\nAB100,A-02-1-1\nOLD1,A-01-1-1\nAB200,Z-9\nOLD2,\nOLD3,2002-03-01"
    )
    assert found.layout == {"AB100": (Slot(1, 1, 1, 1), Slot(1, 2, 1, 1)), "OLD1": BOTH["AB100"]}
    for pieces in [
        ("cell B5", "Z-9", "unknown code"),
        ("row 6", "OLD2 has no location"),
        ("cell B7", "Excel has changed"),
        ("row 4", "Two parts", "A-01-1-1", "AB100 and OLD1"),
        ("No location is given for 1 part on a BOM: AB200",),
        ("on no BOM keeps its space", "OLD1"),
    ]:
        assert any(all(piece in warning for piece in pieces) for warning in found.warnings), pieces


def test_a_code_that_disagrees_with_its_numbers_is_reported(read):
    found = read("part,location,row,column,shelf,position\nAB100,B-03-2-1,2,1,1,1")
    assert found.layout == {"AB100": BOTH["AB200"]}
    assert "name A-01-1-1" in found.warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Part,Qty\nAB100,1", "neither a location column"),
        ("Part,Location\nAB100,Z-9", "cell B2.*unknown code"),
        ("part,row,column,shelf,position\nAB100,1,1,1,1", "no bay at row 1, column 1"),
        ("part,row,column,shelf,position\nAB100,2,1,9,1", "shelf 9"),
        ("part,row,column,shelf,position\nAB100,2,x,1,1", "whole numbers"),
    ],
)
def test_a_file_that_places_nothing_is_refused(read, text, cause):
    with pytest.raises(InputError, match=rf"today\.csv.*{cause}"):
        read(text)


@pytest.mark.parametrize("name", ["plan.csv", "plan.xlsx"])
def test_a_plan_imports_again_unchanged(tmp_path, name):
    parts = ["=A1+1", "007210", "-5V", "Total", "R1", "1", "AAA111, BBB222", "DNP", "part", "3-1-2"]
    layout = {part: (slot,) for part, slot in zip(parts, FLOOR.slots[4:], strict=False)}
    layout["R1"] = FLOOR.slots[1::-1]
    demand = Demand((board("Main", parts),), {"R1": Part("R1", "<b>x", slots=2)})
    write_plan(tmp_path / name, Scenario("", FLOOR, demand), layout)
    found = read_locations(tmp_path / name, FLOOR, demand)
    assert (found.layout, found.warnings) == (layout, [])


@pytest.mark.parametrize(
    "text",
    [
        "Part,Rack,Bay,Shelf,Position\nAB100,A,1,1,1\nAB200,B,3,2,1",
        "Shelf,Pos,Bay,Item,Rack\n1,1,01,AB100,A\n2,1,03,AB200,B",
        "Part,Location,Position\nAB100,A-01-1,1\nAB200,B-03-2,1",
        "Part,Bin\nAB100,A0111\nAB200,b321",
        "Part,Store\nAB100,A-01-1-1 - Main\nAB200,B-03-2-1 - Main",
        "Part,Bin,,Part,Bin\nAB100,A-01-1-1,,AB200,B-03-2-1",
        "Shelf,Pos 1,Pos 2\nA-01-1,AB100,\nB-03-2,AB200,free",
    ],
)
def test_codes_in_pieces_or_run_together(read, text):
    found = read(text)
    assert (found.layout, found.warnings) == (BOTH, [])


@pytest.mark.parametrize(
    "text",
    [
        "Part,Reserve bin,Pick bin\nAB100,B-03-2-1,A-01-1-1",
        "Part,Bin\nAB100,A-01-1-1 / B-03-2-1",
        "Part,Bin,Primary\nAB100,B-03-2-1,no\nAB100,A-01-1-1,yes",
        "Part,Bin,Priority\nAB100,B-03-2-1,2\nAB100,A-01-1-1,1",
        "Part,Bin,Unrestricted,Blocked\nAB100,B-03-2-1,0,50\nAB100,A-01-1-1,70,0",
        "Part,Rack,Bay,Shelf,Position,Overflow\nAB100,A,1,1,1,B-03-2-1",
        "Part,Bin,Type\nAB100,B-03-2-1,Bulk\nAB100,A-01-1-1,Pick",
        "Part,Bin,Status\nAB100,B-03-2-1,Blocked\nAB100,A-01-1-1,Free",
        "Part,Bin,Qty\nAB100,A-01-1-1,5\n,B-03-2-1,5\n,B-02-2-1,",
        "Part,Bin,Balance\nAB100,A-02-1-1,0\nAB100,A-01-1-1,7\nAB100,B-03-2-1,9\nnone,B-01-1-1,",
    ],
)
def test_a_second_reel_keeps_its_slot_and_is_not_picked(read, text):
    assert read(text).layout == {"AB100": BOTH["AB100"] + BOTH["AB200"]}


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Part,Rack,Bay,Shelf,Pos\nAB100,A,1,1,1\nAB200,B,3,2,1\nOLD,A,2,,1", "A-2-blank-1"),
        ("Part,Bin\nAB100,A-01-1\nAB200,B-03-2-1", "No position is given for 1 location"),
        ("Part,Old bin,Bin\nAB100,A-02-1-1,A-01-1-1\nAB200,,B-03-2-1", "“Old bin” is not used"),
        ("Part,Bin\nAB100,Hall/A-01-1-1\nAB200,Cellar/B-03-2-1", "“Cellar” (row 3)"),
        ("Part,Site,Bin\nAB100,Hall,A-01-1-1\nAB200,Cellar,B-03-2-1", "“Site” is not used"),
        ("Part,Bin\nAB100,A-01-1-1\nAB200,B-03-2-1\nBLOCKED,A-02-1-1", "marked as blocked"),
        ("Part,Bin\nAB100,A-01-1-1/7\nAB200,B-03-2-1", "“A-01-1-1/7”, is an unknown code"),
    ],
)
def test_a_doubtful_list_names_its_doubt(read, text, doubt):
    found = read(text)
    assert found.layout == BOTH
    assert any(doubt in warning for warning in found.warnings)


def test_second_reels_are_one_remark_on_todays_layout(tmp_path):
    parts = [f"EL-{number}" for number in range(100, 106)]
    layout = {part: FLOOR.slots[n :: len(parts)][:2] for n, part in enumerate(parts)}
    demand = Demand((board("Main", parts),))
    write_plan(tmp_path / "plan.csv", Scenario("", FLOOR, demand), layout)
    (remark,) = read_locations(tmp_path / "plan.csv", FLOOR, demand, today=True).warnings
    assert remark.startswith("6 parts are in more than one place")


ODD_NUMBERS = ["PN_x0402_A", "N/A", "#REF!", '"', "0", "empty", '="7"', "'=x", "a;b|c", "[R1] x"]
NUMBERS = st.one_of(st.sampled_from(ODD_NUMBERS), st.text(max_size=12).map(clean_text))


@pytest.mark.parametrize("name", ["plan.csv", "plan.xlsx"])
@settings(max_examples=40)
@given(st.lists(NUMBERS.filter(bool), min_size=1, max_size=6), st.randoms(), st.booleans())
def test_a_plan_reads_back_for_any_part_number(tmp_path_factory, name, numbers, dice, on_a_bom):
    spellings = Spellings()
    parts = list({spellings[number]: None for number in numbers})
    slots = dice.sample(FLOOR.slots, 2 * len(parts))
    layout = {part: tuple(slots[n :: len(parts)]) for n, part in enumerate(parts)}
    demand = Demand((board("Main", parts),) * on_a_bom)
    path = tmp_path_factory.mktemp("plan") / name
    write_plan(path, Scenario("", FLOOR, demand), layout)
    assert read_locations(path, FLOOR, demand).layout == layout


def test_a_column_that_is_filled_on_one_row_of_hundreds_is_read(read):
    rows = ["AB100,A-01-1-1,"] * 500
    rows[317] += "B-03-2-1"
    found = read("\n".join(["Part,Bin,Overflow", *rows]))
    assert found.layout == {"AB100": BOTH["AB100"] + BOTH["AB200"]}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Part,Qty\nA-01-1-1,\nAB100,500\nB-03-2-1,\nAB200,300", "heading rows"),
        ("Bin: A-01-1-1\nAB100,500\nBin: B-03-2-1\nAB200,300", "heading rows"),
        ("Shelf,A-01,B-03\n1,AB100,\n2,,AB200", "a grid of parts"),
    ],
)
def test_a_layout_that_cannot_be_read_is_refused_with_its_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
