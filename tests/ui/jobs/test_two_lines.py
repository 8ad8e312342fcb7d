"""A supervisor's days with two lines, through real clicks."""

import csv
from dataclasses import replace

import pypdfium2
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox

from kitgui.model.grid import floor_from_grid
from kitgui.model.schedule import Job, OrderStatus, Schedule
from kitgui.model.stock import StockReel, stock_of
from kitgui.ui import dialogs
from kitgui.ui.handover import exports
from kitgui.ui.jobs.lines_dialog import LinesDialog
from kitgui.ui.jobs.rows import DONE, FIXED, LINE, NAME, PICKED
from tests.ui.jobs.driving import LEFT, accept_reading, centre, click, names, schedule, type_keys


@pytest.fixture
def plant(page, settle):
    floor = floor_from_grid(["vvvvvv", "@....."])
    pairs = zip("abcdef", floor.slots, strict=True)
    stock = stock_of(StockReel(part, (slot,), f"R-{part}", 100.0) for part, slot in pairs)
    jobs = (
        Job("J1", "ab", "Mon", "1", quantity=10),
        Job("J2", "cde", "Mon", "2", quantity=10),
        Job("J3", "abf", "Mon", "2", quantity=10),
        Job("J4", "cd", "Tue", "1", quantity=10),
    )
    scenario = replace(
        page.document.scenario,
        floor=floor,
        stock=stock,
        today=stock.layout,
        schedule=Schedule(jobs, {"1": 4, "2": 4}),
    )
    page.document.edit("", scenario)
    settle(page.tasks)
    return page


@pytest.fixture
def saved(plant, settle, tmp_path, monkeypatch):
    def save(act, name):
        monkeypatch.setattr(dialogs, "choose_target", lambda *_, **__: tmp_path / name)
        act()
        settle(plant.tasks)
        if name.endswith(".csv"):
            with (tmp_path / name).open(encoding="utf-8-sig", newline="") as file:
                return list(csv.DictReader(file))
        return [at.get_textpage().get_text_range() for at in pypdfium2.PdfDocument(tmp_path / name)]

    return save


def row_of(page, name):
    return names(page).index(name)


def sheets(page):
    return {row.job.name: row.sheet for row in page.table.shown_rows if row.job}


def menu_action(page, at):
    page.toolbar.sheets_menu.aboutToShow.emit()
    return page.toolbar.sheets_menu.actions()[at]


def test_a_days_sheets_name_reels_and_a_change_replaces_only_the_void_ones(plant, qtbot, saved):
    assert (
        "2 hand-acrosses" in plant.sentence.text()
        and "On Mon, 2 reels" in plant.warnings.label.text()
    )
    assert menu_action(plant, 1).text().startswith("Save the sheets for Mon")
    day, first, _, third = saved(menu_action(plant, 1).trigger, "mon.pdf")
    assert "Jobs of Mon" in day and "carry across 2 reels from line 1, after job J1" in day
    assert "version 1" in first and "Reel R-a" in first and "line 2 takes it" in first
    assert "From line 1, after job J1" in " ".join(third.split())
    assert sheets(plant) == {"J1": "v1", "J2": "v1", "J3": "v1", "J4": ""}
    click(qtbot, plant, row_of(plant, "J1"), NAME)
    qtbot.keyClick(plant.table, Qt.Key.Key_Delete)
    assert sheets(plant) == {"J1": "Void", "J2": "v1", "J3": "Void", "J4": ""}
    day, third = saved(plant.notice.buttons[1].click, "again.pdf")
    assert "J3, version 1; J1, version 1" in day and "version 2" in third
    assert sheets(plant) == {"J2": "v1", "J3": "v2", "J4": ""}


def test_what_changed_has_the_sheet_of_the_rush_job_that_changed_it(plant, qtbot, saved):
    saved(menu_action(plant, 1).trigger, "mon.csv")
    plant.add_rush_job()
    type_keys(qtbot, "ab\n")
    assert sheets(plant)["J1"] == "Void"
    rows = saved(plant.notice.buttons[1].click, "again.csv")
    assert {"Rush 1", "J1"} <= {row["Job"] for row in rows}
    assert (sheets(plant)["Rush 1"], sheets(plant)["J4"]) == ("v1", "")


def test_picks_mean_the_same_in_the_table_and_the_headline(plant):
    total = sum(row.picks or 0 for row in plant.table.shown_rows)
    assert plant.sentence.text().startswith(f"{total} picks")


def test_a_job_that_a_later_tick_has_booked_keeps_its_place(plant, qtbot, saved):
    saved(menu_action(plant, 1).trigger, "mon.csv")
    before = names(plant)
    click(qtbot, plant, row_of(plant, "J3"), DONE)
    assert names(plant) == before and sheets(plant)["J2"] == "Ran"


def test_finished_jobs_that_did_not_run_are_cancelled_for_good(plant, qtbot, saved):
    saved(menu_action(plant, 1).trigger, "mon.csv")
    first, *others = schedule(plant).jobs
    jobs = (replace(first, status=OrderStatus.FINISHED), *others)
    plant.commands.change("", replace(schedule(plant), jobs=jobs))
    qtbot.mouseClick(plant.notice.buttons[1], LEFT)
    assert "status" in schedule(plant).jobs[0].edited and "void" in plant.notice.label.text()


def test_sheets_count_as_printed_only_if_they_went_to_the_printer(plant, settle, monkeypatch):
    monkeypatch.setattr(exports, "choose_printer", lambda *_: None)
    plant.print_sheets()
    settle(plant.tasks)
    assert set(sheets(plant).values()) == {""}
    monkeypatch.setattr(exports, "print_pages", lambda *given: given[-1]("Printing…"))
    plant.print_sheets()
    settle(plant.tasks)
    assert [*sheets(plant).values()].count("v1") == 3


def test_ticks_book_the_paper_in_any_order_and_can_be_taken_back(plant, qtbot, saved):
    saved(menu_action(plant, 1).trigger, "mon.csv")
    before = plant.document.scenario.stock
    click(qtbot, plant, row_of(plant, "J3"), PICKED)
    assert schedule(plant).out["2"] >= {"a", "b", "f"} and "1" not in schedule(plant).out
    assert [job.done for job in schedule(plant).jobs] == [False] * 4
    click(qtbot, plant, row_of(plant, "J3"), PICKED)
    assert plant.document.scenario.stock == before


def test_a_double_click_ticks_one_job(page, qtbot):
    view, where = page.table.viewport(), centre(page, 2, DONE)
    qtbot.mouseClick(view, LEFT, pos=where)
    qtbot.mouseDClick(view, LEFT, pos=where)
    qtbot.mouseRelease(view, LEFT, pos=where)
    assert [job.name for job in schedule(page).jobs if job.done] == ["J3"]


def test_the_reels_out_now_are_corrected(plant, qtbot):
    click(qtbot, plant, row_of(plant, "J2"), PICKED)
    details = plant.details
    details.setCurrentIndex(2)
    for act in (
        details.ran_out.click,
        details.went_back.click,
        lambda: details.moved_menu.actions()[0].trigger(),
    ):
        details.out.selectRow(0)
        act()
    reels = plant.document.scenario.stock.reels
    assert [(reels[part][0].line, reels[part][0].quantity) for part in "cde"] == [
        (None, 0),
        (None, 100),
        ("1", 100),
    ]


def test_no_warning_hides_another(plant, qtbot, saved):
    saved(menu_action(plant, 1).trigger, "mon.csv")
    jobs = tuple(replace(job, quantity=60.0, hours=5.0) for job in schedule(plant).jobs)
    plant.commands.change("", replace(schedule(plant), jobs=jobs, line_hours={"2": 8.0}))
    assert "void" in plant.notice.label.text() and plant.warnings.isVisible()
    short, hours, clash = plant.warnings.label.text().splitlines()
    assert "short of parts" in short and "10 hours" in hours and "On Mon, 2 reels" in clash
    qtbot.mouseClick(plant.warnings.buttons[1], LEFT)
    assert plant.details.tabText(plant.details.currentIndex()).startswith("Clashes")


def test_the_sheets_of_both_jobs_tell_of_a_split(plant, saved):
    jobs = Job("J1", "ab", "Mon", "1", quantity=10), Job("J2", "abf", "Mon", "2", quantity=20)
    plant.commands.change("", replace(schedule(plant), jobs=jobs))
    _, giver, taker = (" ".join(p.split()) for p in saved(menu_action(plant, 1).trigger, "m.pdf"))
    assert giver.count("SPLIT: line 2 takes 20 pieces for job J2") == 2
    assert "Split the reel on line 1" in taker and "SPLIT" not in taker


def test_a_shortage_is_shown_and_saved_for_the_buyer(plant, saved):
    jobs = tuple(replace(job, quantity=60.0) for job in schedule(plant).jobs[:3])
    plant.commands.change("", replace(schedule(plant), jobs=jobs))
    assert [row.stock for row in plant.table.shown_rows] == ["Clear", "Clear", "SHORT", ""]
    assert plant.warnings.label.text().startswith("1 job is short of parts: J3.")
    rows = saved(lambda: plant.paper.save([2]), "sheet.csv")
    assert [(r["Action"], r["Pieces"], r["Note"]) for r in rows if r["Part"] == "a"] == [
        ("From another line", "40", "From line 1, after job J1. This job uses it up"),
        ("No reel", "20", "Short: the job needs 60, and gets 40"),
    ]
    rows = saved(plant.details.save_short.click, "buyer.csv")
    assert [(r["Job"], r["Part"], r["Needed"], r["Left"], r["Short"]) for r in rows] == [
        ("J3", part, "60", "40", "20") for part in "ab"
    ]


def test_the_next_export_is_shown_as_a_change_that_keeps_the_users_choices(
    page, qtbot, settle, tmp_path
):
    (tmp_path / "jobs 1.csv").write_text("Job,Board\nJ1,ab\nJ2,cde\nJ3,abf\nJ4,cd\n", "utf-8")
    page.take_files([tmp_path / "jobs 1.csv"])
    assert accept_reading(qtbot, page, settle) is None and len(names(page)) == 4
    click(qtbot, page, 2, FIXED)
    click(qtbot, page, 3, LINE)
    type_keys(qtbot, "2\n")
    page.add_rush_job()
    type_keys(qtbot, "ab\n")
    table = "Job,Board,Line,Status\nJ1,ab,1,Closed\nJ3,abf,1,Open\nJ4,cd,1,Open\nJ5,ab,1,Open\n"
    (tmp_path / "jobs 2.csv").write_text(table, "utf-8")
    qtbot.mouseClick(page.toolbar.again_button, LEFT)
    dialog = accept_reading(qtbot, page, settle)
    groups = [dialog.view.groups.item(at).text() for at in range(dialog.view.groups.count())]
    assert groups == [
        "New jobs (1)",
        "Jobs that are finished or held (1)",
        "Jobs that are gone (1)",
    ]
    qtbot.mouseClick(dialog.apply_button, LEFT)
    jobs = {job.name: job for job in schedule(page).jobs}
    assert sorted(names(page)) == ["J3", "J4", "J5", "Rush 1"]
    assert jobs["J3"].fixed and jobs["J4"].line == "2"


def test_lines_are_named_added_and_limited_to_boards(page, qtbot, problems):
    click(qtbot, page, 0, PICKED)
    qtbot.mouseClick(page.toolbar.lines_button, LEFT)
    dialog = page.findChild(LinesDialog)
    ok = dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)
    qtbot.mouseClick(dialog.add_button, LEFT)
    first, second = dialog.forms
    first.name.setText("2")
    qtbot.mouseClick(ok, LEFT)
    assert problems == ["Give each line a name of its own."]
    first.name.setText("Fuji")
    second.ahead.setChecked(True)
    dialog.boards.topLevelItem(0).setCheckState(2, Qt.CheckState.Unchecked)
    qtbot.mouseClick(ok, LEFT)
    now = schedule(page)
    assert (now.lines, now.ahead, now.board_lines) == (("2", "Fuji"), {"2"}, {"ab": {"Fuji"}})
    assert [*now.out] == ["Fuji"] and now.capacity("Fuji") == 3


def test_jobs_that_the_export_has_finished_are_booked_by_their_sheets(plant, qtbot, saved):
    saved(menu_action(plant, 1).trigger, "mon.csv")
    *monday, tuesday = schedule(plant).jobs
    finished = (replace(job, status=OrderStatus.FINISHED) for job in monday)
    plant.commands.change("", replace(schedule(plant), jobs=(*finished, tuesday)))
    qtbot.mouseClick(plant.notice.buttons[0], LEFT)
    assert [job.done for job in schedule(plant).jobs] == [True, True, True, False]
    assert schedule(plant).out == {"2": {"a", "b", "e", "f"}}
    assert plant.document.scenario.stock.reels["a"][0].quantity == 80
