import pytest
from PySide6.QtCore import Qt

from kitgui.model.grid import floor_from_grid
from kitgui.ui.stock.bay_front import counts_rightwards
from tests.ui.plan.corridor import (
    at,
    cell_of_bay,
    click,
    click_cell,
    click_row,
    click_tab,
    drag,
    middle,
)


@pytest.fixture
def open_bay(page):
    def clicked(bay):
        click_cell(page, cell_of_bay(bay))
        return next(front for front in page.shelves.fronts if front.cell == cell_of_bay(bay))

    return clicked


def texts(front):
    return [front.item(0, column).text() for column in range(2)]


def drag_to_bay(page, front, column, bay):
    canvas = page.floor.canvas
    drag(front, column, canvas.viewport(), canvas.point_of(cell_of_bay(bay)))


def test_a_drag_within_a_bay_swaps_two_parts(open_bay, document, jobs, settle):
    front = open_bay(1)
    assert texts(front) == ["R1", "C1"]
    drag(front, 0, front.viewport(), middle(front, 0, 1))
    settle(jobs)
    assert (texts(front), document.undo_stack.count()) == (["C1", "R1"], 1)


def test_a_drag_to_another_bay_updates_the_travel(page, open_bay, document, jobs, settle):
    near, far = open_bay(1), open_bay(4)
    drag(near, 0, far.viewport(), middle(far, 0, 1))
    settle(jobs)
    assert (texts(near), texts(far)) == (["free", "C1"], ["free", "R1"])
    assert page.side.headline.figure.text() == "70.0 m a kit"
    document.undo_stack.undo()
    settle(jobs)
    assert (texts(near), page.side.headline.figure.text()) == (["R1", "C1"], "25.0 m a kit")


def test_a_drop_on_the_floor_takes_a_free_slot_of_that_bay(page, open_bay, document):
    drag_to_bay(page, open_bay(1), 1, 2)
    assert document.scenario.plan.layout["C1"] == at(2, 2)
    assert page.shelves.cells == [cell_of_bay(1), cell_of_bay(2)]


def test_a_drop_on_a_full_bay_asks_which_part_to_swap(page, open_bay, document):
    drag_to_bay(page, open_bay(2), 0, 1)
    assert "Click the part to swap it with" in page.shelves.hint.text()
    click_row(page.shelves.fronts[1], 0)
    layout = document.scenario.plan.layout
    assert (layout["<b>U1"], layout["R1"]) == (at(1, 1), at(2, 1))


def test_a_part_is_moved_by_keyboard_and_escape_lets_go(page, open_bay, document, qtbot):
    front = open_bay(2)
    front.setFocus()
    front.setCurrentCell(0, 0)
    for key in ("Return", "Escape", "Right", "Return"):
        qtbot.keyClick(front, Qt.Key[f"Key_{key}"])
    assert document.undo_stack.count() == 0
    for key in ("Left", "Return", "Right", "Return"):
        qtbot.keyClick(front, Qt.Key[f"Key_{key}"])
    assert document.scenario.plan.layout["<b>U1"] == at(2, 2)


def test_a_pinned_part_stays_through_drags_and_a_search(
    page, open_bay, document, optimiser, problems, jobs, settle
):
    drag_to_bay(page, open_bay(1), 0, 4)
    settle(jobs)
    near, far = page.shelves.fronts
    click_row(far, 0)
    click(page.shelves.pin_button)
    settle(jobs)
    assert not far.item(0, 0).icon().isNull()
    drag(near, 1, far.viewport(), middle(far, 0, 0))
    assert problems == ["R1 is pinned there. Unpin it, or choose another slot."]
    optimiser.start()
    settle(jobs)
    assert document.scenario.plan.layout["R1"] == at(4, 1)
    click(page.shelves.pin_button)
    assert document.scenario.pins == {}


def test_the_papers_plan_is_not_edited_and_today_is(page, open_bay, document, jobs, settle):
    before = document.scenario
    click_tab(page.floor.flips, "Paper's plan")
    settle(jobs)
    front = open_bay(1)
    drag_to_bay(page, front, 0, 4)
    assert document.scenario is before
    click_tab(page.floor.flips, "Today")
    settle(jobs)
    drag_to_bay(page, front, 0, 2)
    assert (document.scenario.today["<b>U1"], document.scenario.plan) == (at(2, 1), before.plan)


@pytest.mark.parametrize(
    ("lines", "rightwards"),
    [(["vv", "@."], True), (["@.", "^^"], False), ([">@", ">."], False), (["@<", ".<"], True)],
)
def test_a_bay_is_seen_from_its_aisle(lines, rightwards):
    (rack,) = floor_from_grid(lines).racks
    assert [counts_rightwards(rack, bay) for bay in rack.bays] == [rightwards] * 2
