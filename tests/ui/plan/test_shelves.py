from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolTip

from kitgui.model.demand import Part
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.plan import Plan
from kitgui.model.rooms import room_with_rows
from kitgui.planning.base.assessment import Storage
from kitgui.ui.racks.rack_contents import Holding
from tests.ui.plan.corridor import LEFT, at, cell_of_bay, click, click_cell

SHIFT, CTRL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def face(page):
    click_cell(page, cell_of_bay(1))
    return page.shelves.face


@pytest.fixture
def room(page, document, edit):
    """Racks of 6 by 60, with a wide reel under one code, a second reel and dead stock."""
    floor, demand = room_with_rows(6, 4, 2, 2), document.scenario.demand
    dry = replace(floor.racks[3], storage_class="Dry")
    today = {
        "R1": (Slot(1, 1, 3, 41), Slot(1, 1, 1, 1)),
        "C1": (Slot(1, 1, 6, 10),),
        "<b>U1": (Slot(2, 1, 1, 1),),
        "OLD": (Slot(1, 1, 6, 20),),
    }
    edit(
        floor=replace(floor, racks=(*floor.racks[:3], dry)),
        demand=replace(demand, part_list={**demand.part_list, "C1": Part("C1", slots=3)}),
        today=today,
        plan=Plan(dict(today)),
    )
    row, column = floor.racks[0].bays[0].cell
    click_cell(page, (row, column + 1))
    return page.shelves.face


def texts(face):
    return [", ".join(face.contents.parts.get((0, n), "-")) for n in range(face.contents.columns)]


def click_slot(face, slot, keys=Qt.KeyboardModifier.NoModifier):
    QTest.mouseClick(face.viewport(), LEFT, keys, face.point_of(slot))


def on_floor(page, cell):
    canvas = page.floor.canvas
    on_screen = canvas.viewport().mapToGlobal(canvas.point_of(cell))
    return page.shelves.face.viewport().mapFromGlobal(on_screen)


def drag(face, slot, end):
    QTest.mousePress(face.viewport(), LEFT, pos=face.point_of(slot))
    QTest.mouseMove(face.viewport(), end)
    QTest.mouseRelease(face.viewport(), LEFT, pos=end)


def test_a_drag_onto_a_reel_swaps_the_two(face, document, tasks, settle):
    assert texts(face) == ["R1", "C1", "<b>U1", *"-----"]
    drag(face, *at(1, 1), face.point_of(*at(1, 2)))
    settle(tasks)
    assert (texts(face)[:2], document.undo_stack.count()) == (["C1", "R1"], 1)


def test_a_drag_to_another_bay_can_be_undone(face, document, tasks, settle):
    drag(face, *at(1, 1), face.point_of(*at(4, 2)))
    settle(tasks)
    assert texts(face) == ["-", "C1", "<b>U1", *"----", "R1"]
    document.undo_stack.undo()
    settle(tasks)
    assert texts(face)[0] == "R1"


def test_a_drop_on_the_floor_takes_a_free_slot_of_that_bay(page, face, document):
    drag(face, *at(1, 2), on_floor(page, cell_of_bay(2)))
    assert document.scenario.plan.layout["C1"] == at(2, 2)


def test_a_drop_on_a_full_bay_asks_which_part_to_swap(page, face, document):
    drag(face, *at(2, 1), on_floor(page, cell_of_bay(1)))
    assert "Click the part to swap it with" in page.shelves.hint.text()
    click_slot(face, *at(1, 1))
    layout = document.scenario.plan.layout
    assert (layout["<b>U1"], layout["R1"]) == (at(1, 1), at(2, 1))


def test_a_part_is_moved_by_keyboard_and_escape_lets_go(face, document, qtbot):
    face.setFocus()
    for key in ("Right", "Right", "Right", "Return", "Escape", "Right", "Return"):
        qtbot.keyClick(face, Qt.Key[f"Key_{key}"])
    assert document.undo_stack.count() == 0
    for key in ("Left", "Return", "Right", "Return"):
        qtbot.keyClick(face, Qt.Key[f"Key_{key}"])
    assert document.scenario.plan.layout["<b>U1"] == at(2, 2)


def test_a_pinned_part_stays_through_drags_and_a_search(
    page, face, document, optimiser, problems, tasks, settle
):
    drag(face, *at(1, 1), on_floor(page, cell_of_bay(4)))
    settle(tasks)
    click(page.shelves.pin_button)
    settle(tasks)
    assert face.contents.pinned == [(0, 6)]
    drag(face, *at(1, 2), face.point_of(*at(4, 1)))
    assert problems == ["R1 is pinned there. Unpin it, or choose another slot."]
    optimiser.start()
    settle(tasks)
    assert document.scenario.plan.layout["R1"] == at(4, 1)
    click(page.shelves.pin_button)
    assert document.scenario.pins == {}


def test_the_papers_plan_is_not_edited_and_today_is(page, face, document, tasks, settle):
    before = document.scenario
    page.floor.flip_to(Storage.PAPER)
    settle(tasks)
    drag(face, *at(1, 1), on_floor(page, cell_of_bay(4)))
    assert document.scenario is before
    assert "R1 was not moved. This layout is only for comparing" in page.shelves.hint.text()
    page.floor.flip_to(Storage.TODAY)
    settle(tasks)
    drag(face, *at(1, 1), on_floor(page, cell_of_bay(2)))
    assert (document.scenario.today["<b>U1"], document.scenario.plan) == (at(2, 1), before.plan)


def test_wide_reels_second_reels_and_dead_stock_show_as_they_are(page, room):
    contents = room.contents
    assert (contents.span((0, 10)), contents.parts[0, 11]) == (range(9, 12), ["C1"])
    holdings = [contents.holdings[place] for place in ((3, 40), (5, 0), (0, 19), (0, 20))]
    assert holdings == [Holding.PICKED, Holding.SPARE, Holding.IDLE, Holding.FREE]
    click_slot(room, Slot(1, 1, 1, 1))
    for words in ("R01-A-01", "R1   Resistor 10 kΩ", "second reel: picked at R01-C-41"):
        assert words in page.shelves.hint.text()
    QTest.mouseMove(room.viewport(), room.point_of(Slot(1, 1, 6, 12)))
    assert "R01-F-12" in QToolTip.text() and "3 slots wide" in QToolTip.text()


def test_the_whole_rack_is_in_view_until_it_is_zoomed(page, room):
    def in_view():
        view = room.viewport().rect()
        return [view.contains(room.point_of(Slot(1, 1, 3, n))) for n in (1, 41, 60)]

    assert in_view() == [True, True, True]
    click_slot(room, Slot(1, 1, 3, 41))
    for _ in range(4):
        click(page.shelves.zoom_in_button)
    assert in_view() == [False, True, False]
    click(page.shelves.fit_button)
    assert in_view() == [True, True, True]


def test_a_second_reel_moves_alone(page, room, document):
    drag(room, Slot(1, 1, 1, 1), room.point_of(Slot(1, 1, 2, 5)))
    assert document.scenario.plan.layout["R1"] == (Slot(1, 1, 3, 41), Slot(1, 1, 2, 5))


def test_a_drag_that_lingers_on_a_rack_opens_it(page, room, document, qtbot):
    cell = document.scenario.floor.racks[1].bays[0].cell
    QTest.mousePress(room.viewport(), LEFT, pos=room.point_of(Slot(1, 1, 6, 20)))
    QTest.mouseMove(room.viewport(), on_floor(page, cell))
    qtbot.waitUntil(lambda: page.shelves.cells == [cell])
    QTest.mouseRelease(room.viewport(), LEFT, pos=room.point_of(Slot(2, 1, 4, 7)))
    assert document.scenario.plan.layout["OLD"] == (Slot(2, 1, 4, 7),)


def test_a_refused_drag_says_why(page, room, document, problems):
    before = document.scenario
    drag(room, Slot(1, 1, 3, 41), on_floor(page, before.floor.racks[3].bays[0].cell))
    assert "rack R04 has the storage class “Dry”" in problems[0]
    drag(room, Slot(1, 1, 3, 41), on_floor(page, (1, 1)))
    assert "drop it on a slot, or on a rack" in page.shelves.hint.text()
    assert document.scenario is before


def test_many_parts_are_left_as_they_are_in_one_step(page, room, document, tasks, settle):
    QTest.mouseClick(room.viewport(), LEFT, pos=QPoint(3, room.point_of(Slot(1, 1, 6, 1)).y()))
    assert room.selected_parts() == ["C1", "OLD"]
    click_slot(room, Slot(1, 1, 6, 11), CTRL)
    click_slot(room, Slot(1, 1, 3, 41), CTRL)
    steps = document.undo_stack.count()
    click(page.shelves.leave_button)
    assert document.scenario.pins == {"OLD": Slot(1, 1, 6, 20), "R1": Slot(1, 1, 3, 41)}
    assert document.undo_stack.count() == steps + 1
    settle(tasks)
    click_slot(room, Slot(1, 1, 6, 15))
    click_slot(room, Slot(1, 1, 2, 45), SHIFT)
    click(page.shelves.pin_button)
    assert document.scenario.pins == {}


@pytest.mark.parametrize(
    ("lines", "rightwards"),
    [(["vv", "@."], True), (["@.", "^^"], False), ([">@", ">."], False), (["@<", ".<"], True)],
)
def test_a_bay_is_seen_from_its_aisle(lines, rightwards):
    (rack,) = floor_from_grid(lines).racks
    assert [rack.counts_rightwards(bay) for bay in rack.bays] == [rightwards] * 2
