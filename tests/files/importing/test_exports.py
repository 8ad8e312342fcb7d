"""Tables in the manner of ERP exports and plants' own sheets, with few or no known titles."""

import pytest

from kitgui.model.floor import Slot
from tests.files.importing.test_evidence import BOARDS, BOMS, PROJECT, into


@pytest.mark.parametrize(
    "text",
    [
        "Part,Qty\nMB-10,\nEL-100,2\nEL-200,1\nMB-20,\nEL-100,3\nEL-300,1",
        "Part,Name,Qty\nMB-10,Hub,\nEL-100,a,2\nEL-200,b,1\nMB-20,Key,\nEL-100,a,3\nEL-300,c,1",
        "Board,Part,Zork,Blip\nMB-10,EL-100,10,2\nMB-10,EL-200,20,1\nMB-20,EL-100,10,3\n"
        "MB-20,EL-300,20,1",
        "Board,Quantity,Part,Qty\nMB-10,1,EL-100,2\nMB-10,1,EL-200,1\nMB-20,1,EL-100,3\n"
        "MB-20,1,EL-300,1",
        "Board,Part,Placements\nMB-10,EL-100,2\nMB-10,EL-200,1\nMB-20,EL-100,3\nMB-20,EL-300,1",
    ],
)
def test_boards_and_quantities_are_found(read, text):
    assert read(text).boards == BOARDS


def test_issues_with_the_minus_behind_the_number_are_picks(read):
    lines = ["MB-10,EL-100,2-", "MB-10,EL-200,1-", "MB-20,EL-100,3-", "MB-20,EL-300,1-"]
    text = "\n".join(["Date,Work order,Part,Qty", *(f"2030-01-08,{line}" for line in lines)])
    assert read(text).boards == BOARDS


@pytest.mark.parametrize(
    "text",
    [
        "Board,Jan,Feb,Mar,Q1\nMB-10,1,,1,2\nMB-20,,1,,1",
        "Board,Gennaio,Febbraio\nMB-10,1,1\nMB-20,,1",
        ",Jan,Feb\nBoard,Builds,Builds\nMB-10,1,1\nMB-20,,1",
        "Board,Customer,Builds\nMB-10,Acme,1\nMB-10,Brix,1\nMB-20,Acme,1",
        "Auftrag,Material,Start,Status\n7001,MB-10,2030-01-08,FREI\n7002,MB-10,2030-01-09,FREI\n"
        "7003,MB-20,2030-01-09,FREI\n7004,MB-20,2030-01-10,LÖVM",
    ],
)
def test_each_run_counts_once(read, text):
    found = read(BOMS, plan=text)
    assert (found.boards, found.builds) == (BOARDS, {"MB-10": 2, "MB-20": 1})


@pytest.mark.parametrize(
    "text",
    [
        "Part,Bin\nEL-100,A010101\nEL-200,A020201",
        "Hylla,Sektion,Plan,Plats,Artikel\nA,1,1,1,EL-100\nA,2,2,1,EL-200",
        "Part,Bin\nEL-100,A01-11\nEL-200,A02-21",
        "Part,Rack code,Bay no.,Shelf no.,Position no.\nEL-100,A,1,1,1\nEL-200,A,2,2,1",
        "Part,Bin\nEL-100,A-01-1-1\nEL-200,A-02-2-1\nvacío,A-03-1-1",
        "Part,Bin,Zork\nEL-100,A-01-1-1,4000\nEL-100,A-03-1-1,0\nEL-200,A-02-2-1,900",
    ],
)
def test_locations_as_they_are_kept(text):
    today = into(PROJECT, text).scenario.today
    assert today == {"EL-100": (Slot(1, 1, 1, 1),), "EL-200": (Slot(1, 2, 2, 1),)}


def test_a_column_of_codes_with_many_gaps_holds_the_second_reels():
    text = "Part,Zork,Blip\nEL-100,A-03-1-1,A-01-1-1\nEL-200,,A-02-2-1\nEL-300,,A-02-1-1"
    assert into(PROJECT, text).scenario.today["EL-100"] == (Slot(1, 1, 1, 1), Slot(1, 3, 1, 1))


def test_a_stock_list_names_the_labels_that_it_does_not_understand():
    text = "Part,Bin,Zork\nEL-100,A-01-1-1,Halle\nEL-200,A-02-2-1,Keller"
    assert any("“Keller”" in note.reason for note in into(PROJECT, text).notes)
