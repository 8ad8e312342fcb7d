import pytest

from kitgui.files.locations import read_locations
from kitgui.files.plan_file import write_plan
from kitgui.model.demand import Demand, Part
from kitgui.model.errors import InputError
from kitgui.model.floor import Slot
from kitgui.model.project import Scenario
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
