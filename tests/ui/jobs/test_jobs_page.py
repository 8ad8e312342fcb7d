from dataclasses import replace
from itertools import product

import openpyxl
import pypdfium2
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from kitgui.files.project_file import read_project, write_project
from kitgui.model.grid import floor_from_grid
from kitgui.model.schedule import Job, Schedule, where_out
from kitgui.model.settings import Settings
from kitgui.ui import dialogs
from kitgui.ui.jobs.feeders import FeedersDialog
from kitgui.ui.jobs.picture import ReelMark
from kitgui.ui.jobs.rows import BOARD, DAY, DONE, FIXED, NAME
from tests.schedules import random_scenario
from tests.ui.conftest import PATIENCE_MS
from tests.ui.jobs.driving import (
    BOARDS,
    LEFT,
    accept_reading,
    centre,
    click,
    names,
    picks,
    schedule,
    type_keys,
    with_jobs,
)


def test_more_room_saves_picks_and_hours(page, qtbot, settle):
    assert page.sentence.text() == "10 picks and 7 put-backs: no reel can stay out for a later job."
    page.toolbar.capacity.setFocus()
    page.toolbar.capacity.selectAll()
    type_keys(qtbot, "5\n")
    settle(page.tasks)
    assert picks(page) == [2, 3, 1, 0]
    assert page.sentence.text().endswith(
        ": 40% fewer reels to fetch than with none kept out, which saves 2 h."
    )
    assert [page.picture.marks(job, "a") for job in range(3)] == [
        [ReelMark.PICKED],
        [ReelMark.WAITING],
        [ReelMark.KEPT],
    ]
    assert page.picture.marks(1, "e") == [ReelMark.PICKED, ReelMark.PUT_BACK]
    third = page.picture.cell(2, 0).center().toPoint()
    qtbot.mouseClick(page.picture.viewport(), LEFT, pos=third)
    assert [row.job.name for row in page.table.selected_rows()] == ["J3"]


def test_a_drag_shows_its_picks_at_once_and_is_one_undo_step(page, qtbot):
    view = page.table.viewport()
    qtbot.mousePress(view, LEFT, pos=centre(page, 0, BOARD))
    for row in (3, 1):
        qtbot.mouseMove(view, centre(page, row, BOARD))
    assert (names(page), picks(page)) == (["J2", "J1", "J3", "J4"], [3, 2, 1, 2])
    assert page.document.undo_stack.count() == 0
    qtbot.mouseRelease(view, LEFT, pos=centre(page, 1, BOARD))
    assert [job.name for job in schedule(page).jobs] == ["J2", "J1", "J3", "J4"]
    page.document.undo_stack.undo()
    assert names(page) == ["J1", "J2", "J3", "J4"]


def test_escape_gives_up_a_drag_and_keys_move_a_job(page, qtbot):
    view = page.table.viewport()
    qtbot.mousePress(view, LEFT, pos=centre(page, 0, BOARD))
    qtbot.mouseMove(view, centre(page, 2, BOARD))
    qtbot.keyClick(page.table, Qt.Key.Key_Escape)
    qtbot.mouseRelease(view, LEFT, pos=centre(page, 2, BOARD))
    assert names(page) == ["J1", "J2", "J3", "J4"]
    click(qtbot, page, 3, NAME)
    for _ in range(2):
        qtbot.keyClick(page.table, Qt.Key.Key_Up, Qt.KeyboardModifier.AltModifier)
    assert names(page) == ["J1", "J4", "J2", "J3"]


def test_a_better_order_is_offered_and_keeps_a_fixed_job(page, qtbot, settle):
    click(qtbot, page, 0, FIXED)
    qtbot.mouseClick(page.toolbar.search_button, LEFT)
    assert page.toolbar.search_button.text() == "Stop"
    settle(page.tasks)
    assert page.offer.label.text() == "Another order needs 6 picks in place of 10."
    assert names(page) == ["J1", "J2", "J3", "J4"]
    qtbot.mouseClick(page.offer.buttons[0], LEFT)
    assert names(page)[:2] == ["J1", "J3"] and sum(picks(page)) == 6
    assert not page.offer.isVisible()


def test_stop_offers_the_best_order_so_far(page, qtbot, settle):
    scenario = random_scenario(1, 60, "abcdefghijklmnopqrstuvwxyz")
    page.document.edit("", replace(scenario, settings=Settings(seconds=3600)))
    qtbot.mouseClick(page.toolbar.search_button, LEFT)
    qtbot.waitUntil(lambda: "fewer so far" in page.offer.label.text(), timeout=PATIENCE_MS)
    qtbot.mouseClick(page.toolbar.search_button, LEFT)
    settle(page.tasks)
    assert page.offer.label.text().startswith("Another order needs")


def test_an_edit_withdraws_the_search(page, qtbot, settle):
    qtbot.mouseClick(page.toolbar.search_button, LEFT)
    click(qtbot, page, 0, DONE)
    settle(page.tasks)
    assert not page.offer.isVisible() and page.toolbar.search_button.text() != "Stop"


def test_from_day_to_day(page, qtbot, tmp_path):
    page.commands.set_capacity("1", 5)
    click(qtbot, page, 0, DONE)
    assert where_out(schedule(page), "a") == "out, on line 1"
    assert picks(page) == [None, 3, 1, 0]
    page.add_rush_job()
    type_keys(qtbot, "ABF\n")
    assert (names(page)[:3], picks(page)[:2]) == (["J1", "Rush 1", "J2"], [None, 1])
    click(qtbot, page, 2, NAME)
    qtbot.keyClick(page.table, Qt.Key.Key_Delete)
    assert names(page) == ["J1", "Rush 1", "J3", "J4"] and schedule(page).jobs[0].done
    write_project(tmp_path / "week.kitgui", page.document.project)
    assert read_project(tmp_path / "week.kitgui").scenarios[0].schedule == schedule(page)
    page.document.undo_stack.setIndex(1)
    assert schedule(page).out == {} and names(page) == ["J1", "J2", "J3", "J4"]


def test_jobs_are_typed_as_in_excel(page, qtbot):
    with_jobs(page, [])
    qtbot.mouseClick(page.welcome.type_button, LEFT)
    type_keys(qtbot, "cde\t2 Mar 2099\nabf\t2099-3-1\t2\n")
    assert schedule(page).jobs == (
        Job("Job 1", "cde", "2099-03-02", typed=True),
        Job("Job 2", "abf", "2099-03-01", "2", typed=True),
    )
    assert schedule(page).lines == ("2",)
    assert names(page) == ["Job 2", "Job 1"]
    click(qtbot, page, 1, DAY)
    qtbot.keyClick(page.table, Qt.Key.Key_Delete)
    assert schedule(page).jobs[0].day == ""


def test_bad_rows_are_named_and_kept(page, qtbot, settle, problems):
    with_jobs(page, [])
    QGuiApplication.clipboard().setText("Job\tBoard\nA\tab\nB\tnothing\nA\tcd\nC\tabf\n")
    qtbot.mouseClick(page.welcome.paste_button, LEFT)
    accept_reading(qtbot, page, settle)
    assert [row.fault for row in page.table.shown_rows][1:3] == ["Unknown board", ""]
    assert page.notice.label.text().startswith("Row 2: job B")
    click(qtbot, page, 1, DONE)
    assert "cannot be ticked off" in problems[0]
    click(qtbot, page, 1, BOARD)
    type_keys(qtbot, "cde\n")
    assert picks(page) == [2, 3, 0, 1]


def test_a_long_history_is_put_aside(page, qtbot, settle):
    past = [Job(f"Old {n}", BOARDS[n % 4], f"2001-01-{n % 28 + 1:02}", "1") for n in range(300)]
    with_jobs(page, [*past, *schedule(page).jobs])
    settle(page.tasks)
    assert page.notice.label.text().startswith("300 jobs are dated before today")
    qtbot.mouseClick(page.notice.buttons[0], LEFT)
    assert picks(page) == [None, None, None, 2, 3, 3, 2] and schedule(page).out == {}
    page.all_done.trigger()
    assert len(names(page)) == 304


def test_reels_that_never_go_back_are_accepted(page, qtbot):
    page.choose_feeders()
    dialog = page.findChild(FeedersDialog)
    dialog.count.setValue(2)
    assert dialog.saving.text() == "Saves 4 picks a month: 40% of all"
    qtbot.mouseClick(dialog.accept_button, LEFT)
    assert page.document.scenario.demand.on_feeders == {"a", "b"}
    assert picks(page) == [0, 3, 1, 2]


def test_sheets_follow_todays_layout_in_walking_order(page, settle, tmp_path, monkeypatch):
    floor = floor_from_grid(["vvvvvv", "@....."])
    slots = sorted(floor.slots, key=lambda slot: floor.bay_of(slot).cell)
    today = {part: (slot,) for part, slot in zip("dbacfe", slots, strict=True)}
    jobs = Schedule((Job("WO-1", "abf"), Job("WO-2", "ab"), Job("WO-3", "cde")), {"": 3})
    scenario = replace(page.document.scenario, floor=floor, today=today, schedule=jobs)
    page.document.edit("", scenario)
    for name in ("sheets.xlsx", "sheets.pdf"):
        monkeypatch.setattr(dialogs, "choose_target", lambda *_, name=name, **__: tmp_path / name)
        page.paper.save(range(3))
        settle(page.tasks)
    rows = list(openpyxl.load_workbook(tmp_path / "sheets.xlsx")["Reels"].values)[1:]
    assert all(row[7] == floor.code(today[row[8]][0]) for row in rows if row[4] != "Already out")
    first = "".join(row[8] for row in rows if row[0] == "WO-1" and row[4] == "Pick")
    assert first in ("baf", "fab", "bfa", "afb")  # out along the aisle, and back
    second = [(row[4], row[8]) for row in rows if row[0] == "WO-2"]
    assert sorted(second) == [*product(["Already out"], "ab"), *product(["Put back"], "abf")]
    pages = [p.get_textpage().get_text_range() for p in pypdfium2.PdfDocument(tmp_path / name)]
    assert len(pages) == 4 and "3 reels in walking order" in pages[1]
    assert "These are already out: 2 reels" in pages[2] and "put back these" in pages[2]
