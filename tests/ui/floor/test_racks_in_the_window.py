"""From a stock list to racks, and from racks to a better arrangement, by clicks."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from kitgui.model.faults import floor_faults
from kitgui.model.floor_edits.racks import with_racks
from kitgui.model.floor_templates import empty_floor
from kitgui.model.grid import floor_from_grid
from kitgui.model.paperwork import Kind
from kitgui.model.project import Project
from kitgui.model.schedule import Job, Schedule
from kitgui.model.settings import Settings
from kitgui.routing.travel import measure_travel
from kitgui.ui import dialogs
from kitgui.ui.floor import arranging, racks_table
from tests.plants import small_scenario
from tests.ui.floor.hand import LEFT, PLAIN, SHIFT, Hand
from tests.ui.shell.conftest import answers, open_window  # noqa: F401
from tests.ui.shell.user import click, will_type

CODES = [f"R{r}-{s}-{p:02}" for r in (1, 2, 3) for s in (1, 2) for p in (1, 2, 3, 4)]
BOMS = "Board,Builds,Part,Qty\n" + "".join(f"B{n % 3},5,P{n},1\n" for n in range(20))


@pytest.fixture
def window(open_window):  # noqa: F811
    window = open_window()
    window.resize(1366, 700)
    return window


@pytest.fixture
def take_in(window, settle, tmp_path, monkeypatch):
    """Press a button, choose a file with this text, and confirm its import."""

    def take(button, text):
        path = tmp_path / f"list {len(text)}.csv"
        path.write_text(text)
        monkeypatch.setattr(dialogs, "choose_file", lambda *_, topic: path)
        monkeypatch.setattr(dialogs, "choose_files", lambda *_, topic: [path])
        button() if callable(button) else click(button)
        settle(window.tasks)
        click(window.pages.page("BOMs").importer.preview.import_button)
        settle(window.tasks)

    return take


def stock_list(codes):
    return "Part,Location\n" + "".join(f"P{n},{code}\n" for n, code in enumerate(codes))


@pytest.fixture
def dialog(window, take_in):
    take_in(window.start_view.files_button, BOMS)
    take_in(window.pages.page("BOMs").offer.buttons[0], stock_list([*CODES, "Receiving"]))
    return window.pages.page("Floor").listed.dialog


def todays_codes(window):
    scenario = window.document.scenario
    return [scenario.floor.code(slots[0]) for slots in scenario.today.values()]


def test_two_files_give_a_floor_with_every_reel_in_its_slot(window, dialog, qtbot):
    assert "Receiving" in dialog.guesses.text()
    table = dialog.table
    table.selectColumn(racks_table.POSITIONS)
    table.item(0, racks_table.POSITIONS).setText("9")
    table.item(0, racks_table.SHELVES).setText("1")  # fewer than its codes need
    qtbot.waitUntil(lambda: dialog.title.text() == "3 racks with 54 slots")
    click(dialog.rows_button)
    assert not floor_faults(window.document.scenario.floor)
    assert todays_codes(window) == CODES
    window.document.undo_stack.undo()
    assert len(window.pages.page("Floor").listed.tray.racks) == 3


def test_waiting_racks_are_dragged_in_singly_or_as_a_row(window, dialog, qtbot):
    click(dialog.by_hand_button)
    qtbot.wait(20)
    page = window.pages.page("Floor")
    tray = page.listed.tray.list

    def drag(row, cell, keys=PLAIN):
        viewport, start = tray.viewport(), tray.visualItemRect(tray.item(row)).center()
        end = viewport.mapFromGlobal(page.canvas.viewport().mapToGlobal(page.canvas.point_of(cell)))
        QTest.mousePress(viewport, LEFT, PLAIN, start)
        QTest.mouseMove(viewport, end)
        QTest.mouseRelease(viewport, LEFT, keys, end)
        return {
            rack.name: (*rack.bays[0].cell, rack.bays[0].facing) for rack in page.editor.floor.racks
        }

    assert drag(1, (1, 1), SHIFT) == {"R2": (2, 1, ">")}
    assert todays_codes(window) == CODES[8:16]
    tray.selectAll()
    assert len(drag(0, (2, 1))) == 1  # that place is taken
    tray.selectAll()
    assert drag(0, (1, 4)) == {"R2": (2, 1, ">"), "R1": (1, 5, "v"), "R3": (1, 8, "v")}
    assert sorted(todays_codes(window)) == CODES
    assert page.listed.tray.isHidden()
    Hand(page).choose("Delete")
    tray.selectAll()
    assert drag(0, (4, 4)).keys() == {"R1", "R2", "R3"}
    assert sorted(todays_codes(window)) == CODES


def test_a_bare_list_with_no_known_code_offers_its_racks(window, take_in):
    window.document.open(Project((small_scenario(),)))
    take_in(window.import_today, stock_list(CODES))
    assert "3 racks that the floor lacks" in window.pages.page("BOMs").offer.label.text()


def test_a_later_list_that_names_more_racks_offers_them(window, dialog, take_in, settle):
    click(dialog.rows_button)
    more = [*CODES, *(f"DRY1-{shelf}-{position}" for shelf in (1, 2) for position in (1, 2))]
    take_in(window.import_today, stock_list(more))
    offer = window.pages.page("BOMs").offer
    assert "1 rack that the floor lacks: DRY1" in offer.label.text()
    click(offer.buttons[0])
    settle(window.tasks)
    click(window.pages.page("Floor").listed.dialog.rows_button)
    assert todays_codes(window) == more


def test_a_list_with_none_of_the_floors_codes_offers_its_racks(window, take_in):
    window.document.open(Project((small_scenario(),)))
    rows = (f"RL{n:04},P{n},{code},500\n" for n, code in enumerate(CODES))
    take_in(window.import_today, "Reel,Part,Location,Qty\n" + "".join(rows))
    assert "3 racks that the floor lacks" in window.pages.page("BOMs").offer.label.text()


def test_both_files_at_once_lead_to_the_racks_too(window, settle, tmp_path):
    for name, text in (("boms.csv", BOMS), ("stock.csv", stock_list(CODES))):
        (tmp_path / name).write_text(text)
    window.take_files(sorted(tmp_path.glob("*.csv")))
    settle(window.tasks)
    click(window.pages.page("BOMs").importer.preview.import_button)
    settle(window.tasks)
    click(window.pages.page("Floor").listed.dialog.rows_button)
    assert todays_codes(window) == CODES


def test_a_new_floor_keeps_a_stock_list_that_waits_for_its_racks(window, dialog, settle):
    dialog.reject()
    window.pages.page("Floor").transfers.replace_floor("New floor", empty_floor(9, 9))
    settle(window.tasks)
    assert [reel.elsewhere for reel in window.document.scenario.stock] == [*CODES, "Receiving"]


@pytest.fixture
def view(window):
    floor = floor_from_grid([".v.v.v.v", "........", "........", "@......."], positions=10)
    floor = with_racks(floor, [replace(floor.racks[3], storage_class="Dry cabinet")])
    scenario = small_scenario(floor=floor, settings=Settings(iterations=6))
    today = {
        part: (slot,) for part, slot in zip(scenario.demand.picks, floor.slots[::-1], strict=False)
    }
    window.document.open(Project((replace(scenario, today=today),)))
    page = window.go_to("Floor")
    Hand(page).choose("Arrange racks…")
    return page.arranging


def test_an_arrangement_becomes_a_scenario_with_its_sheet(window, view, settle):
    click(view.canvas.viewport(), view.canvas.point_of((1, 2)))
    assert view.form.limits().fixed == {1, 4}
    click(view.search_button)
    settle(window.tasks)
    assert "Moving 2 racks" in view.verdict.text()
    will_type("=")
    click(view.keep_button)
    old, new = window.document.project.scenarios
    assert (new.today, new.floor_before) == (old.today, old.floor)
    click(window.pages.page("Floor").notice.buttons[0])
    settle(window.tasks)
    paperwork = window.pages.currentWidget().paperwork
    assert paperwork.form.kind is Kind.RACKS
    assert paperwork.preview.pages.title == "Which rack goes where"
    click(window.go_to("Floor").notice.buttons[1])
    assert window.document.scenario.floor_before is None


def test_the_racks_move_until_stop_and_an_edit_gives_the_search_up(
    window, view, qtbot, settle, monkeypatch
):
    monkeypatch.setattr(arranging, "search_seconds", lambda floor: 600)
    document = window.document
    document.edit("By the clock", replace(document.scenario, settings=Settings()))
    click(view.search_button)
    qtbot.waitUntil(lambda: view.canvas.floor != document.scenario.floor, timeout=600_000)
    assert view.search_button.text() == "Stop"
    click(view.search_button)
    settle(window.tasks)
    assert view.found.after.metres_per_kit <= view.found.before.metres_per_kit
    view.form.move_start.setCheckState(Qt.CheckState.Checked)
    click(view.search_button)
    document.edit("Another floor", replace(document.scenario, floor=empty_floor()))
    assert "given up" in view.verdict.text()
    click(view.search_button)
    settle(window.tasks)
    assert "no racks" in view.verdict.text()


def test_jobs_that_came_with_the_boms_are_read_again_from_the_jobs_tab(window, take_in, settle):
    take_in(window.start_view.files_button, BOMS)
    take_in(window.pages.page("BOMs").choose_files, "Order,Board,Date\nWO-1,B1,2999-01-04\n")
    click(window.go_to("Jobs").toolbar.again_button)
    settle(window.tasks)
    assert window.pages.page("BOMs").importer.preview.isVisible()


def test_the_walk_before_arranging_is_that_of_the_lists_that_are_picked(window, view, settle):
    scenario = window.document.scenario
    schedule = Schedule((Job("J", scenario.demand.boards[0].name),), {"": 6})
    window.document.edit("", scenario := replace(scenario, schedule=schedule))
    click(view.search_button)
    settle(window.tasks)
    picked, full = (
        measure_travel(scenario.floor, demand, scenario.today).kitting(scenario.settings.labour)
        for demand in (scenario.picked, scenario.demand)
    )
    assert view.found.before == picked != full
