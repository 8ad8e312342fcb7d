import pytest
from PySide6.QtCore import Qt

from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.lookup import slots_coded
from kitgui.model.schedule import Schedule
from tests.ui.plan.corridor import at, click_row


def listed(finder):
    model = finder.parts.model()
    return [[model.index(row, c).data() for c in range(3)] for row in range(model.rowCount())]


@pytest.mark.parametrize(
    ("typed", "positions"),
    [("a-01-1-1", [1]), ("A-01-1-12 ", [12]), ("a01112", [12]), ("A-01", range(1, 13)), ("-", [])],
)
def test_a_code_names_its_slot_and_its_start_all_that_follow(typed, positions):
    floor = floor_from_grid(["v.v", "@.."], positions=12)
    assert slots_coded(floor, typed) == [Slot(1, 1, 1, position) for position in positions]


def test_a_code_finds_what_is_there_today_and_what_is_planned(page, qtbot):
    qtbot.keyClicks(page.finder.search, "a-01-1-1")
    assert listed(page.finder) == [
        ["<b>U1", "A-01-1-1", "A-02-1-1"],
        ["R1", "A-04-1-1", "A-01-1-1"],
    ]
    page.finder.search.setText("A-04-1-2")
    assert page.finder.parts_note.text() == "No part is or goes there."


def test_every_reel_is_named_and_an_edit_shows(page, qtbot, document, edit):
    qtbot.keyClicks(page.finder.search, "A-03-1-2")
    edit(today={**document.scenario.today, "R1": at(4, 1) + at(3, 2)})
    assert listed(page.finder) == [["R1", "A-04-1-1 +1", "A-01-1-1"]]
    assert "Today: picked at A-04-1-1, and also at A-03-1-2" in page.finder.reels_note.text()


def test_a_reel_that_is_out_says_on_which_line(page, qtbot, edit):
    edit(schedule=Schedule(out={"1": frozenset({"C1"})}))
    qtbot.keyClicks(page.finder.search, "c1")
    assert listed(page.finder) == [["C1", "A-03-1-1 (out)", "A-01-1-2"]]
    assert page.finder.reels_note.text() == "It is out, on line 1."


def test_a_zone_lists_only_its_boards(page, document):
    finder = page.finder
    click_row(finder.boards, 0)
    finder.show_zone("Zone 2", ["Radio"])
    assert [row.name for row in finder.boards.shown_rows] == ["Radio"]
    assert finder.boards_note.text().startswith("Zone 2: 1 board")
    assert (document.board, set(finder.found_parts())) == ("Lamp", {"R1", "C1"})
    finder.show_zone("", ())
    assert [row.name for row in finder.boards.selected_rows()] == ["Lamp"]


def test_the_parts_of_all_selected_boards_are_pointed_out(page, qtbot):
    click_row(page.finder.boards, 0)
    qtbot.keyClick(page.finder.boards, Qt.Key.Key_Down, Qt.KeyboardModifier.ShiftModifier)
    assert set(page.finder.found_parts()) == {"R1", "C1", "<b>U1"}


def test_where_three_columns_do_not_fit_the_locations_take_a_second_line(page, qtbot):
    page.finder.setFixedWidth(150)
    qtbot.keyClicks(page.finder.search, "c1")
    qtbot.waitUntil(lambda: page.finder.parts.isColumnHidden(1))
    assert listed(page.finder)[0][0].split() == ["C1", "A-03-1-1", "→", "A-01-1-2"]
