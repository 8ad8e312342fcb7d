from dataclasses import replace

from PySide6.QtCore import Qt

from kitgui.model.demand import Demand
from kitgui.model.floor import Slot
from kitgui.model.floor_edits.surfaces import erase
from kitgui.model.plan import Plan
from kitgui.model.settings import RoutePolicy, Settings
from kitgui.planning.base.assessment import Storage
from kitgui.ui.canvas import cluster_colour, heat_colour
from tests.plants import board
from tests.ui.conftest import PATIENCE_MS
from tests.ui.plan.corridor import (
    FLOOR,
    at,
    cell_of_bay,
    choose,
    click,
    click_row,
    click_tab,
    outlined,
)


def type_over(qtbot, box, text):
    box.setFocus()
    box.selectAll()
    qtbot.keyClicks(box, text + "\r")


def test_savings_are_shown_against_today_beside_both_baselines(page):
    side = page.side
    assert side.headline.figure.text() == "1.77 min a kit"  # 25 m, 1 stop and 1.75 reels
    assert side.headline.walk.text() == "25.0 m walk"
    assert side.headline.saving.text() == (
        "This plan saves 0.59 h a month: 34% less time and 62% less walking than today."
    )
    shown = side.comparison.shown()
    assert list(shown) == list(Storage)
    assert list(shown.values())[:4] == [
        ("1.77 min", "25.0 m"),
        ("2.33 min", "45.0 m"),
        ("2.66 min", "65.0 m"),
        ("1.77 min", "25.0 m"),
    ]


def test_without_today_the_reference_is_named(page, edit):
    edit(today=None)
    assert (
        page.side.headline.saving.text()
        == "This plan takes the same time as storing the most picked nearest."
    )
    assert "“Before” means storing the most picked nearest" in page.side.hours.note.text()


def test_parts_that_today_lacks_are_owned_up_to(page, edit):
    edit(today={"R1": at(4, 1)})
    assert "leaves out 2 parts with no location" in page.side.caveats.text()


def test_hours_follow_the_labour_settings_and_undo(page, qtbot, document, tasks, settle):
    click_tab(page.side.tabs, "Settings")
    form = page.side.labour_form
    type_over(qtbot, form.numbers["walking_speed"], "0.1")
    form.put_back.click()
    choose(form.period, "week")
    settle(tasks)
    assert page.side.hours.texts()[1:] == [
        ["Walking", "14.4 h", "5.6 h", "8.9 h"],
        ["Stopping", "0.70 h", "0.40 h", "0.30 h"],
        ["Handling", "1.4 h", "1.4 h", "0.0 h"],
        ["Kitting in all", "16.5 h", "7.4 h", "9.2 h"],
    ]
    assert "saves 9.2 h a week" in page.side.headline.saving.text()
    assert "56% less time" in page.side.headline.saving.text()
    document.undo_stack.setIndex(0)
    assert (form.numbers["walking_speed"].value(), form.put_back.isChecked()) == (1.0, False)


def test_search_settings_reach_the_scenario(page, qtbot, document):
    click_tab(page.side.tabs, "Settings")
    form = page.side.search_form
    choose(form.effort, "Thorough")
    assert (document.scenario.settings.seconds, form.seconds.value()) == (120, 120)
    type_over(qtbot, form.seconds, "45")
    form.count_stops.click()
    choose(form.method, "Tidy zones")
    choose(page.side.labour_form.policy, "S-shape")
    assert form.effort.currentText() == "A time of my own"
    assert document.scenario.settings == Settings(
        "paper",
        45,
        count_stop_time=True,
        route_policy=RoutePolicy.S_SHAPE,
        labour=document.scenario.settings.labour,
    )


def test_each_board_before_and_after_shows_those_that_got_worse(page):
    assert page.finder.boards.shown_rows == [("Lamp", 80, 20), ("Radio", 20, 40)]
    assert "1 board gets a longer walk" in page.finder.boards_note.text()


def test_a_selected_board_has_its_route_drawn_in_each_layout(page, tasks, settle):
    click_row(page.finder.boards, 0)
    settle(tasks)
    assert list(page.floor.canvas.picture.paths[0].cells) == [(2, 1), (2, 2), (2, 1)]
    assert (
        page.floor.caption.text()
        == "Lamp: 1.83 min, 20.0 m walk, 1 stop, 2 reels, 30 kits a month."
    )
    click_tab(page.floor.flips, "Today")
    settle(tasks)
    assert outlined(page) == {cell_of_bay(3), cell_of_bay(4)}
    assert page.floor.caption.text().startswith("Lamp: 3.13 min, 80.0 m walk, 2 stops")


def test_the_papers_plan_shows_its_zones_and_curve(page, tasks, settle):
    click_tab(page.floor.flips, "Tidy zones")
    choose(page.floor.colour_by, "clusters")
    settle(tasks)
    picture = page.floor.canvas.picture
    clusters = {1: 1, 2: 1, 3: 2}
    assert picture.bay_colours == {cell_of_bay(b): cluster_colour(c) for b, c in clusters.items()}
    assert [label.text for label in picture.labels] == ["1", "2"]
    assert picture.paths[0].cells == tuple(FLOOR.bay_at)
    assert page.finder.boards.shown_rows[0] == ("Lamp", 80, 40)


def test_colouring_by_picks_and_by_traffic(page, tasks, settle):
    choose(page.floor.colour_by, "picks")
    settle(tasks)
    assert page.floor.picture.picks == {cell_of_bay(1): 60, cell_of_bay(2): 10}
    assert page.floor.canvas.picture.bay_colours[cell_of_bay(1)] == heat_colour(1)
    choose(page.floor.colour_by, "traffic")
    settle(tasks)
    assert page.floor.canvas.picture.aisle_colours[2, 3] == heat_colour(10 / 50)
    assert page.floor.picture.describe((2, 2)) == "Passed 50 times a month"


def test_a_bay_is_described_with_its_parts(page):
    assert page.floor.picture.describe(cell_of_bay(1)).splitlines() == [
        "Bay A-01",
        "2 of 2 slots used, 60 picks a month",
        "Zone 1: 100% of its picked reels are for Lamp",
        "R1   Resistor 10 kΩ",
        "C1",
    ]


def test_searching_shows_where_a_part_or_a_board_is(page, qtbot, document, tasks, settle):
    finder = page.finder
    qtbot.keyClicks(finder.search, "10 RESIST")
    assert (finder.parts.shown_rows, outlined(page)) == (["R1"], {cell_of_bay(1)})
    assert finder.parts.model().index(0, 2).data() == "A-01-1-1"
    qtbot.keyClick(finder.search, Qt.Key.Key_Return)
    assert page.shelves.face.selected_parts() == ["R1"]
    for _ in range(2):
        qtbot.keyClick(finder.parts, Qt.Key.Key_Escape)
    assert (finder.search.text(), outlined(page)) == ("", set())
    qtbot.keyClicks(finder.search, "radio\r")
    settle(tasks)
    assert (document.board, outlined(page)) == ("Radio", {cell_of_bay(2)})
    qtbot.keyClicks(finder.search, "x")
    assert finder.parts_note.text() == "No part or board matches."


def test_changed_builds_give_new_figures_and_a_gentle_note(page, edit, document):
    lamp, radio = document.scenario.demand.boards
    assert not page.notice.isVisible()
    edit(demand=Demand((lamp, replace(radio, builds=30))))
    assert page.side.headline.walk.text() == "30.0 m walk"
    assert "a better plan may exist" in page.notice.label.text()


def test_a_plan_that_no_longer_fits_is_not_shown_until_mended(page, edit, document, tasks, settle):
    old = document.scenario
    edit(demand=Demand((*old.demand.boards, board("Clock", ["X1"]))))
    assert page.side.headline.figure.text() == "Plan out of date"
    assert "1 part with no slot: X1" in page.notice.label.text()
    assert page.floor.subject.storage is Storage.TODAY
    assert Storage.PLAN not in page.side.comparison.shown()
    assert {row.after for row in page.finder.boards.shown_rows} == {None}
    click(page.notice.buttons[1])
    settle(tasks)
    assert document.scenario.plan.layout == {**old.plan.layout, "X1": at(2, 2)}
    assert page.floor.subject.storage is Storage.PLAN


def test_a_pin_on_a_slot_that_is_gone_can_be_released(page, edit, document):
    edit(pins={"R1": Slot(9, 1, 1, 1)})
    click(page.notice.buttons[0])
    assert document.scenario.pins == {}


def test_an_empty_project_says_what_to_do_next(page, edit, qtbot):
    edit(demand=Demand(), plan=None, today=None)
    assert page.side.headline.figure.text() == "No plan yet"
    with qtbot.waitSignal(page.page_wanted, check_params_cb=lambda title: title == "BOMs"):
        click(page.notice.buttons[0])


def test_a_search_is_drawn_live_stopped_and_continued(
    page, edit, document, optimiser, qtbot, tasks, settle
):
    edit(plan=None, settings=Settings(seconds=3600))
    progress = page.side.progress
    assert page.side.headline.saving.text() == "That is with the reels where they are today."
    optimiser.start()
    qtbot.waitUntil(progress.plot.isVisible, timeout=PATIENCE_MS)
    qtbot.waitUntil(lambda: page.floor.picture.subject.storage is Storage.PLAN)
    assert page.floor.picture.subject.live
    optimiser.stop()
    settle(tasks)
    assert page.side.headline.walk.text() == "25.0 m walk"
    assert not page.floor.picture.subject.live
    plotted = len(progress.points)
    assert not progress.isVisible()
    click(progress.parent().button)
    click(progress.continue_button)
    assert optimiser.resumed
    qtbot.waitUntil(lambda: len(progress.points) > plotted, timeout=PATIENCE_MS)
    assert progress.points == sorted(progress.points, key=lambda point: point[0])


def test_a_search_that_is_given_up_is_explained(page, edit, document, optimiser):
    optimiser.start()
    by_hand = Plan(document.scenario.today)
    edit(plan=by_hand)
    assert "The search was stopped" in page.notice.label.text()
    assert page.floor.picture.subject.layout is by_hand.layout
    assert not page.side.progress.plot.isVisible()
    click(page.notice.buttons[0])
    assert not page.notice.isVisible()


def test_it_fits_a_small_window(page, edit, qtbot):
    edit(pins={"R1": at(4, 2)[0]})
    page.shelves.open_bay(cell_of_bay(1))
    page.shelves.open_bay(cell_of_bay(2))
    assert page.minimumSizeHint().width() <= 900
    assert page.minimumSizeHint().height() <= 420
    page.resize(900, 420)
    for tab in ("Savings", "Clusters", "Settings"):
        click_tab(page.side.tabs, tab)
        qtbot.wait(20)
        qtbot.waitUntil(lambda: page.side.sheets.horizontalScrollBar().maximum() == 0)
        assert page.width() == 900


def test_shelves_close_when_their_plan_is_hidden(page, edit):
    page.shelves.open_bay(cell_of_bay(1))
    edit(today=None, pins={"R1": at(4, 2)[0]})
    assert not page.shelves.isVisible()


def test_today_is_said_to_read_too_low_also_when_the_plan_no_longer_fits(page, edit):
    edit(floor=erase(FLOOR, {cell_of_bay(1)}))
    assert page.side.headline.figure.text() == "Plan out of date"
    assert "leaves out 1 part with no location" in page.side.caveats.text()


def test_a_small_saving_is_in_hours_too_and_assumed_builds_are_owned_up_to(page, edit, document):
    demand = document.scenario.demand
    boards = tuple(replace(each, builds=1, builds_known=False) for each in demand.boards)
    edit(demand=replace(demand, boards=boards))
    assert "saves 0.02 h a month" in page.side.headline.saving.text()
    assert "1 kit a month is assumed for 2 boards" in page.side.caveats.text()


def test_a_part_is_found_however_its_letters_are_typed(page):
    page.finder.search.setText("\uff32\uff11")
    assert page.finder.found_parts() == ["R1"]


def test_in_a_narrow_window_names_come_before_figures(page, qtbot):
    page.resize(900, 420)
    qtbot.wait(20)
    boards = page.finder.boards
    assert boards.columnWidth(0) > boards.fontMetrics().horizontalAdvance("Power supply 100") + 8
