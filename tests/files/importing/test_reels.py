"""Stock lists with reel IDs, quantities, dates and statuses."""

from dataclasses import replace
from datetime import date

import pytest

from kitgui.files.locations import read_locations, with_stock_list
from kitgui.files.plan_file import write_plan
from kitgui.model.demand import Demand, Part
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor, Slot
from kitgui.model.schedule import Job, Schedule
from kitgui.model.stock import StockReel
from tests.files.importing.test_evidence import PROJECT, into

HEADER = "Reel,Part,Location,Qty,Date code,Status\n"
NEAR, FAR = (Slot(1, 1, 1, 1),), (Slot(1, 3, 1, 1),)
REELS = (
    StockReel("EL-100", NEAR, "R1", 4000, date(2026, 9, 28)),
    StockReel("EL-100", FAR, "R2", 900, date(2024, 1, 15)),
)


def said(reading):
    return "\n".join(map(str, reading.notes))


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}R1,EL-100,A-01-1-1,4000,2640,\nR2,EL-100,A-03-1-1,900,2403,OK",
        "Stock\n\nLAGERPLATZ;MATERIAL;BESTAND;ROLLE;EINGANG\na-01-1-1;EL-100;4.000;R1;28.09.2026\n"
        "\na-03-1-1;EL-100;900;R2;15.01.2024",
        "UID\tItem\tBin\tOpening qty\tBalance\tExpiry date\tMfg date\n"
        "R1\tEL-100\tA-01-1-1\t5000\t4,000\t1/1/2031\t9/28/2026\n"
        "R2\tEL-100\tA-03-1-1\t5000\t900\t1/1/2030\t1/15/2024",
    ],
)
def test_a_list_of_reels_however_it_is_saved(text):
    reading = into(PROJECT, text)
    assert reading.update.reels == REELS
    assert reading.scenario.today == {"EL-100": FAR + NEAR}
    assert "picked at its oldest" in said(reading)


def test_a_plain_list_gives_no_reels():
    assert into(PROJECT, "Part,Location\nEL-100,A-01-1-1").update.reels is None


@pytest.mark.parametrize(
    ("place", "status", "wanted"),
    [
        ("A-01-1-1", "QC hold", {"slots": NEAR, "hold": "QC hold"}),
        ("A-01-1-1", "Quarantined", {"slots": NEAR, "hold": "Quarantined"}),
        ("A-01-1-1", "Not on hold", {"slots": NEAR}),
        ("A-01-1-1", "Unrestricted", {"slots": NEAR}),
        ("MRB", "", {"elsewhere": "MRB", "hold": "MRB"}),
        ("Receiving", "", {"elsewhere": "Receiving"}),
        ("smt 01", "", {"line": "SMT-1"}),
        ("Line 2", "", {"line": "2"}),
        ("Line 3", "", {"elsewhere": "Line 3"}),
        ("", "", {}),
    ],
)
def test_where_a_reel_is_and_whether_it_may_be_used(place, status, wanted):
    schedule = Schedule((Job("W1", "MB-10", line="SMT-1"), Job("W2", "MB-10", line="2")))
    text = f"{HEADER}R1,EL-100,A-03-1-1,900,,\nR2,EL-200,{place},500,,{status}"
    reading = into(replace(PROJECT, schedule=schedule), text)
    assert reading.update.reels[1] == StockReel("EL-200", id="R2", quantity=500, **wanted)
    assert "mistyped" not in said(reading)


def test_bad_rows_are_named_and_the_others_are_kept():
    rows = [
        *("R1,EL-100,A-01-1-1,4000,2640,", "r1,EL-100,A-02-1-1,10,,", "R3,EL-100,A-02-2-1,-5,,"),
        *("R4,EL-100,A-01-1-1,70,soon,", "R5,EL-200,A-01-1-1,70,,Zork", "R6,EL-200,A-91-1-1,70,,"),
    ]
    reading = into(PROJECT, HEADER + "\n".join(rows))
    assert [reel.id for reel in reading.scenario.stock] == ["R1", "R4", "R5", "R6"]
    for piece in (
        *("row 3: Left out: the reel r1 is listed twice", "cell D4: The quantity", "cell E5: The"),
        *(
            "A-01-1-1: EL-100 and EL-200",
            "“Zork” are taken as usable",
            "mistyped",
            "1 reel is else",
        ),
    ):
        assert piece in said(reading)


def test_a_moisture_level_above_1_gives_the_dry_class():
    text, racks = "Part,MSL\nEL-100,2a\nEL-200,1", PROJECT.floor.racks
    floor = replace(PROJECT.floor, racks=(replace(racks[0], storage_class="Dry box"), *racks[1:]))
    part = into(replace(PROJECT, floor=floor), text).scenario.demand.part
    assert (part("EL-100").storage_class, part("EL-200").storage_class) == ("Dry box", "")
    assert "no rack has a dry class" in said(into(PROJECT, text))


@pytest.mark.parametrize(
    "text",
    [
        "Part,Where\nEL-100,K-7-2",
        "Part,Rack,Bay,Shelf\nEL-100,K,7,2",
        "Part,Bin,Qty\nEL-100,K-7-2,9",
    ],
)
def test_with_no_racks_every_code_is_kept(tmp_path, text):
    (tmp_path / "stock.csv").write_text(text)
    (reel,) = read_locations(tmp_path / "stock.csv", Floor(0, 0), Demand()).update.reels
    assert reel.elsewhere == "K-7-2"


def test_an_empty_column_of_locations_is_named(tmp_path):
    (tmp_path / "stock.csv").write_text("Part,Part Location,Qty\nEL-100,,5")
    with pytest.raises(InputError, match="“Part Location” is empty"):
        read_locations(tmp_path / "stock.csv", PROJECT.floor, Demand())


def test_a_plan_file_gives_its_ids_back_for_a_wide_reel_too(tmp_path):
    demand = replace(PROJECT.demand, part_list={"EL-200": Part("EL-200", slots=2)})
    before = replace(PROJECT, demand=demand)
    stocked = into(before, f"{HEADER}R1,EL-100,A-03-1-1,9,,\nR2,EL-200,A-01-1-1,9,,").scenario
    write_plan(tmp_path / "plan.csv", stocked, stocked.held_today)
    found = read_locations(tmp_path / "plan.csv", before.floor, demand)
    reels = {reel.id: len(reel.slots) for reel in with_stock_list(before, found).stock}
    assert (reels, found.warnings) == ({"R1": 1, "R2": 2}, [])


def test_a_barcode_that_tells_reels_apart_is_their_id_and_padded_quantities_are_doubted():
    rows = "Barcode,Part,Bin,Qty\n700101,EL-100,A-01-1-1,500.000\n700102,EL-100,A-02-1-1,80.000"
    reading = into(PROJECT, rows)
    assert [reel[2:4] for reel in reading.update.reels] == [("700101", 500), ("700102", 80)]
    assert "500.000 is read as 500" in said(reading)
