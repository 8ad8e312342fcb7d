import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import openpyxl
import pypdfium2
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication, QPdfWriter

from kitgui.files.locations import read_locations
from kitgui.files.project_file import read_project, write_project
from kitgui.model.demand import Demand
from kitgui.model.faults import layout_faults
from kitgui.model.moves import count_moves, moves_of
from kitgui.model.paperwork import KIND_TITLES, STORE_KINDS, Kind
from kitgui.model.project import Project, Scenario
from kitgui.model.settings import Settings
from kitgui.planning.moves.move_list import make_move_list
from kitgui.routing.travel import measure_travel
from kitgui.ui import dialogs
from kitgui.ui.document import Document
from kitgui.ui.handover import exports
from kitgui.ui.handover.page import HandOverPage
from tests.found_layouts import QUICK, awkward_plant, tidy_plant
from tests.plants import board, open_floor

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def open_page(qtbot, tasks, settle):
    def show(scenario):
        page = HandOverPage(Document(Project((scenario,))), tasks)
        qtbot.addWidget(page)
        page.resize(1366, 640)
        page.show()
        settle(tasks)
        return page

    return show


@pytest.fixture
def click(qtbot, tasks, settle):
    def press(widget, point=None):
        assert widget.isVisible() and widget.isEnabled()
        qtbot.mouseClick(widget, LEFT, pos=point or widget.rect().center())
        settle(tasks)

    return press


@pytest.fixture
def target(monkeypatch, tmp_path):
    """Saving takes the name that is suggested."""
    monkeypatch.setattr(dialogs, "choose_target", lambda *words, topic: tmp_path / words[3])
    return tmp_path


def with_every_move_listed(scenario):
    return replace(scenario, move_list=make_move_list(scenario, scenario.plan.layout))


def type_in(qtbot, box, text):
    box.selectAll()
    qtbot.keyClicks(box, text)


def tick(click, page, index):
    tree = page.moves.tree
    tree.scrollToItem(item := tree.topLevelItem(index))
    row = tree.visualRect(tree.indexFromItem(item))
    click(tree.viewport(), QPoint(row.left() + 8, row.center().y()))


def open_paperwork(click, page, kind):
    click(page.tabs, page.tabs.tabRect(2).center())
    kinds = page.paperwork.kinds
    (item,) = kinds.findItems(KIND_TITLES[kind], Qt.MatchFlag.MatchExactly)
    click(kinds.viewport(), kinds.visualItemRect(item).center())


def test_printing_so_many_moves_takes_three_clicks(qtbot, open_page, click, monkeypatch, tmp_path):
    page, path = open_page(tidy_plant(1)), tmp_path / "printed.pdf"
    printers = [QPdfWriter(str(path))]
    monkeypatch.setattr(exports, "choose_printer", lambda *_: (printers.pop(), [0]))
    type_in(qtbot, page.moves.chooser.moves, "13")
    click(page.moves.chooser.list_button)
    moves = count_moves(page.document.scenario.move_list)
    assert 8 <= moves <= 13
    assert page.moves.answer.text().startswith(f"{moves} moves: ")
    assert page.moves.map.canvas.picture.paths
    click(page.moves.print_button)
    assert not page.paperwork.preview.sheet.pixmap().isNull()
    click(page.paperwork.print_button)
    text = pypdfium2.PdfDocument(path.read_bytes())[0].get_textpage().get_text_range()
    assert f"Move list: {moves} moves" in " ".join(text.split())


def test_choosing_by_point_by_row_and_by_hours(qtbot, open_page, click):
    page = open_page(replace(tidy_plant(1), settings=Settings(iterations=400)))
    chooser, points = page.moves.chooser, page.moves.curve.points
    click(chooser.plot.viewport(), chooser.plot.point_of(points[0].outcome))
    assert page.listing.report.total.after == points[0].outcome.after
    click(
        chooser.table.viewport(),
        chooser.table.visualRect(chooser.table.model().index(1, 0)).center(),
    )
    assert page.listing.report.total.moves == points[1].outcome.moves
    type_in(qtbot, chooser.hours, chooser.hours.locale().toString(0.2))
    assert chooser.list_button.text() == "List the best moves for 12 min"
    click(chooser.list_button)
    assert 0.1 < page.listing.report.total.labour_hours <= 0.2


def test_the_table_of_choices_says_of_the_listed_moves_what_the_list_says(qtbot, open_page, click):
    page = open_page(replace(tidy_plant(1), settings=Settings(iterations=400)))
    chooser, curve = page.moves.chooser, page.moves.curve
    click(chooser.plot.viewport(), chooser.plot.point_of(curve.points[0].outcome))
    total, (first, *others) = page.listing.report.total, curve.points
    curve.points = [replace(first, outcome=replace(total, after=total.before)), *others]
    curve.changed.emit()
    assert [row.outcome for row in chooser.table.selected_rows()] == [total]


def test_the_whole_plan_is_listed_without_moves_that_save_nothing(open_page, click):
    scenario = tidy_plant(1)
    page = open_page(scenario)
    click(page.moves.chooser.whole_button)
    layout, total = scenario.plan.layout, page.listing.report.total
    assert total.moves < sum(scenario.today[part] != slots for part, slots in layout.items())
    planned = measure_travel(scenario.floor, scenario.demand, layout)
    assert total.after.metres_per_kit <= planned.metres_per_kit


def test_ticks_update_today_and_the_list_outlasts_saving(open_page, click, tmp_path, problems):
    page = open_page(with_every_move_listed(tidy_plant(1)))
    before, outcomes = page.document.scenario, page.listing.report.outcomes
    tick(click, page, 0)
    moved = {step.part: step.target for step in moves_of(before.move_list[0])}
    assert page.document.scenario.today == {**before.today, **moved}
    write_project(tmp_path / "a.kitgui", page.document.project)
    page.hide()
    page = open_page(read_project(tmp_path / "a.kitgui").scenarios[0])
    assert page.listing.report.outcomes == outcomes
    assert page.moves.tree.topLevelItem(0).checkState(0) == Qt.CheckState.Checked
    for index in range(1, len(before.move_list)):
        tick(click, page, index)
    assert page.document.scenario.today == before.plan.layout
    assert not problems
    click(page.moves.chooser.close_button)
    assert page.moves.chooser.list_button.isVisible()


def test_a_tick_out_of_turn_is_explained_and_taken_back(open_page, click, problems):
    page = open_page(with_every_move_listed(tidy_plant(1, parts=90)))
    before, last = page.document.scenario, page.moves.tree.topLevelItemCount() - 1
    tick(click, page, last)
    assert "an earlier batch comes first" in problems[0]
    assert page.document.scenario is before
    assert page.moves.tree.topLevelItem(last).checkState(0) == Qt.CheckState.Unchecked


def test_a_list_that_no_longer_fits_is_not_shown(open_page, click, tasks, settle):
    page = open_page(awkward_plant())
    click(page.moves.chooser.whole_button)
    scenario = page.document.scenario
    today = {**scenario.today, "OLD": scenario.plan.layout["WIDE"][:1]}
    page.document.edit("Import", replace(scenario, today=today))
    settle(tasks)
    assert "OLD is there" in page.moves.notice.label.text()
    assert not page.moves.tree.topLevelItemCount() and not page.moves.print_button.isEnabled()
    page.document.undo_stack.undo()
    settle(tasks)
    assert page.moves.print_button.isEnabled()


def test_without_today_the_tab_leads_to_the_import(qtbot, open_page, click):
    page = open_page(replace(awkward_plant(), today=None))
    with qtbot.waitSignal(page.today_wanted):
        click(page.moves.import_button)
    click(page.moves.adopt_button)
    assert page.document.scenario.today == page.document.scenario.plan.layout


@pytest.mark.parametrize("known", [True, False])
def test_new_parts_are_placed_and_unused_ones_freed(open_page, click, monkeypatch, known):
    scenario = awkward_plant()
    demand = replace(scenario.demand, boards=(*scenario.demand.boards, board("New", ["N", "-5V"])))
    page = open_page(replace(scenario, demand=demand, today=scenario.today if known else None))
    click(page.tabs, page.tabs.tabRect(1).center())
    assert [row.part for row in page.parts.new.shown_rows] == ["N"]
    assert [row.part for row in page.parts.unused.shown_rows] == ["OLD"]
    monkeypatch.setattr(dialogs, "ask", lambda parent, question, answers: answers[0])
    click(page.parts.clear_button)
    click(page.parts.place_button)
    if known:
        assert page.moves.answer.text() == "1 new part to put away"
        tick(click, page, 0)
    now = page.document.scenario
    before, after = (at.today if known else at.plan.layout for at in (scenario, now))
    assert {part for part in {*before, *after} if before.get(part) != after.get(part)} == {
        "N",
        "OLD",
    }


def test_every_kind_has_a_preview_and_is_saved(open_page, click, target, problems):
    page = open_page(awkward_plant())
    open_paperwork(click, page, Kind.MOVES)
    assert "no move list yet" in page.paperwork.preview.sheet.text()
    click(page.tabs, page.tabs.tabRect(0).center())
    click(page.moves.chooser.whole_button)
    for kind in STORE_KINDS:
        open_paperwork(click, page, kind)
        assert not page.paperwork.preview.sheet.pixmap().isNull()
        for button in page.paperwork.save_buttons.values():
            if button.isVisible():
                click(button)
    assert len(list(target.glob("Stores - *"))) == 3 * len(STORE_KINDS) + 1
    assert not problems


def test_boards_together_in_trips(qtbot, open_page, click, target, tasks, settle):
    page = open_page(awkward_plant())
    open_paperwork(click, page, Kind.PICK_LISTS)
    form = page.paperwork.form
    click(form.boards.all)
    click(form.together, QPoint(8, form.together.height() // 2))
    type_in(qtbot, form.cart, "3")
    qtbot.keyClick(form.cart, Qt.Key.Key_Return)
    settle(tasks)
    assert len(page.paperwork.preview.pages.pages) == 2
    click(page.paperwork.save_buttons[".xlsx"])
    trips = list(openpyxl.load_workbook(target / "Stores - Pick lists.xlsx")["Trips"].values)
    assert sum(row[2] for row in trips[1:]) == 4


def test_the_plan_is_exported_but_not_over_an_open_file(
    open_page, tasks, settle, target, monkeypatch, problems
):
    page = open_page(scenario := awkward_plant())
    exports.export_plan(page, page.document, tasks)
    settle(tasks)
    (path,) = target.glob("*.xlsx")
    assert read_locations(path, scenario.floor, scenario.demand).layout == scenario.plan.layout

    def locked(*_):
        raise PermissionError  # as on Windows, while Excel has the file

    path.write_bytes(b"older")
    monkeypatch.setattr(Path, "replace", locked)
    exports.export_plan(page, page.document, tasks)
    settle(tasks)
    assert "open in Excel" in problems[0]
    assert path.read_bytes() == b"older"


def test_the_tab_loads_without_the_compiler():
    script = "import sys, kitgui.ui.handover.page; assert not {'numba', 'scipy'} & {*sys.modules}"
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[3])


def test_the_empty_list_says_that_moves_are_being_found(open_page, tasks, settle):
    moves = open_page(tidy_plant(1)).moves
    moves.chooser.list_button.click()
    assert moves.answer.text() == "Finding the best moves…"
    moves.chooser.stop_button.click()
    settle(tasks)
    assert moves.answer.text() == "No moves chosen yet"


def test_fewer_moves_than_were_asked_for_are_explained(qtbot, open_page, click):
    page = open_page(tidy_plant(1))
    type_in(qtbot, page.moves.chooser.moves, "500")
    click(page.moves.chooser.list_button)
    listed = count_moves(page.document.scenario.move_list)
    assert f"You asked for 500 moves, and {listed} are listed" in page.moves.notice.label.text()
    page.document.undo_stack.undo()
    assert not page.moves.notice.isVisible()


def test_if_nothing_is_better_than_today_nothing_moves(open_page, click, problems):
    floor = open_floor(1, 5)
    today = {"A": floor.slots[:1], "B": floor.slots[1:2]}
    page = open_page(Scenario("Best", floor, Demand((board("Main", "AB"),)), QUICK, today=today))
    click(page.moves.chooser.list_button)
    assert page.moves.answer.text() == "Nothing to move"
    assert "Nothing better than today's layout was found" in page.moves.detail.text()
    assert not page.document.scenario.move_list and not problems


def test_the_heading_and_the_numbers_agree_and_lines_are_copied(qtbot, open_page, click):
    page = open_page(with_every_move_listed(awkward_plant()))
    tree = page.moves.tree
    assert page.moves.answer.text().startswith("3 moves")
    assert "1 reel that waits has more than one line (a, b)." in page.moves.detail.text()
    click(tree.viewport(), tree.visualItemRect(tree.topLevelItem(0)).center())
    qtbot.keyClick(tree, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    rows = [row.split("\t") for row in QGuiApplication.clipboard().text().splitlines()[1:]]
    assert sorted(row[0].rstrip("b") for row in rows if "a" not in row[0]) == ["1", "2", "3"]
    assert {row[3] for row in rows} == {"'=A1+1", "007210", "WIDE"}


def test_on_a_narrow_screen_no_text_is_cut_and_the_map_is_a_click_away(open_page, click, qtbot):
    scenario = tidy_plant(1, parts=96)
    parts = list(scenario.today)
    cycle = {part: scenario.today[parts[index - 1]] for index, part in enumerate(parts)}
    page = open_page(replace(scenario, move_list=make_move_list(scenario, cycle)))
    page.resize(900, 420)
    qtbot.waitUntil(lambda: not page.moves.map.isVisible())
    tree = page.moves.tree
    qtbot.waitUntil(lambda: tree.header().length() == tree.viewport().width())
    assert all(tree.columnWidth(at) >= tree.sizeHintForColumn(at) for at in (1, 2, 3, 5))
    click(page.moves.map_button)
    assert page.moves.map.isVisible() and not tree.isVisible()
    page.resize(1366, 640)
    click(page.moves.map_button)
    qtbot.waitUntil(lambda: tree.isVisible() and page.moves.map.isVisible())


def test_a_change_of_the_picked_reel_has_a_heading_and_is_ticked_off(open_page, click):
    scenario = awkward_plant()
    near, far = scenario.plan.layout["WIDE"][0], scenario.floor.slots[-1]
    scenario = replace(scenario, today={**scenario.today, "-5V": (far, near)})
    page = open_page(replace(scenario, move_list=make_move_list(scenario, {"-5V": (near, far)})))
    assert "1 part to pick at another reel" in page.moves.tree.topLevelItem(0).text(0)
    assert page.moves.tree.topLevelItem(0).child(0).text(5) == "Carry nothing."
    assert [text for _, text in page.moves.map.legend.entries][-1] == "Pick it here"
    tick(click, page, 0)
    assert page.document.scenario.today["-5V"] == (near, far)


def test_the_choices_stay_whole_when_later_ones_have_longer_texts(open_page):
    page = open_page(replace(tidy_plant(1), settings=Settings(iterations=400)))
    chooser, points = page.moves.chooser, page.moves.curve.points
    chooser.table.setColumnWidth(1, 20)
    chooser.refresh()
    widest = max(
        chooser.fontMetrics().horizontalAdvance(chooser.table.columns[1].text(at)) for at in points
    )
    assert chooser.table.columnWidth(1) > widest


def test_new_parts_that_are_listed_enter_the_plan_in_the_same_slots(open_page, click):
    scenario = awkward_plant()
    demand = replace(scenario.demand, boards=(*scenario.demand.boards, board("New", ["N", "-5V"])))
    page = open_page(replace(scenario, demand=demand))
    click(page.tabs, page.tabs.tabRect(1).center())
    click(page.parts.place_button)
    now = page.document.scenario
    assert now.plan.layout == {**scenario.plan.layout, "N": now.move_list[0][0].target}
    assert layout_faults(now, now.plan.layout) == []
