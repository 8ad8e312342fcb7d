from dataclasses import replace

import pytest
from PySide6.QtCore import QDate, QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLineEdit

from kitgui.files.boms import read_boms
from kitgui.model.demand import Demand, Part
from kitgui.ui import dialogs
from kitgui.ui.boms.page import BomsPage
from tests.plants import board

LEFT = Qt.MouseButton.LeftButton
TWO_NUMBERS = "Part Number,MPN,Qty,DNP\n100-1,AB100,2,\n100-2,AB200,1,x\n100-3,AB300,1,\n"


class User:
    def __init__(self, qtbot, page, settle, folder):
        self.qtbot, self.page, self._settle, self._folder = qtbot, page, settle, folder

    @property
    def preview(self):
        return self.page.importer.preview

    @property
    def demand(self):
        return self.page.document.scenario.demand

    def wait(self):
        self._settle(self.page.tasks)

    def click(self, button):
        self.qtbot.mouseClick(button, LEFT)
        self.wait()

    def write(self, name, text):
        (self._folder / name).write_text(text, encoding="utf-8")
        return self._folder / name

    def drop(self, **files):
        self.page.import_paths([self.write(f"{name}.csv", text) for name, text in files.items()])
        self.wait()

    def click_cell(self, table, row, column):
        centre = table.visualRect(table.model().index(row, column)).center()
        self.qtbot.mouseClick(table.viewport(), LEFT, pos=centre)
        return centre

    def type_into(self, table, row, column, text):
        self.qtbot.mouseDClick(table.viewport(), LEFT, pos=self.click_cell(table, row, column))
        editor = table.viewport().findChildren(QLineEdit)[-1]
        editor.selectAll()
        self.qtbot.keyClicks(editor, text)
        self.qtbot.keyClick(editor, Qt.Key.Key_Return)
        self.qtbot.waitUntil(lambda: table.state() != table.State.EditingState)
        self.wait()

    def give_role(self, column, role):
        header, menu = self.preview.form.sheet.horizontalHeader(), self.preview.form.menu
        at = QPoint(header.sectionViewportPosition(column) + 15, 8)
        self.qtbot.mouseClick(header.viewport(), LEFT, pos=at)
        action = next(action for action in menu.actions() if action.text() == role)
        self.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
        self.wait()


@pytest.fixture
def user(qtbot, document, tasks, settle, tmp_path):
    demand = Demand((board("Main", ["AB100", "AB200"], 4), board("Aux", ["AB100"], 1)))
    document.open(document.project.with_scenario(0, replace(document.scenario, demand=demand)))
    page = BomsPage(document, tasks)
    qtbot.addWidget(page)
    page.resize(1300, 640)
    page.show()
    return User(qtbot, page, settle, tmp_path)


def test_an_import_is_previewed_and_is_one_undo_step(user, document, monkeypatch):
    before = document.scenario
    paths = [user.write("new.csv", TWO_NUMBERS), user.write("plan.csv", "Board,Builds\nnew,7")]
    monkeypatch.setattr(dialogs, "choose_files", lambda *_, **__: paths)
    user.click(user.page.files_button)
    assert user.preview.gist == "1 board with 2 parts and the builds of 1 board"
    assert [(note.file, note.row) for note in user.preview.notes.shown_rows] == [("new.csv", 2)]
    assert document.scenario is before
    user.click(user.preview.import_button)
    new = user.demand.board_by_name["new"]
    assert (new.parts, new.builds) == (("100-1", "100-3"), 7)
    assert len(user.page.boards.table.shown_rows) == 3
    assert user.page.report_button.isVisible()
    document.undo_stack.undo()
    assert document.scenario is before


def test_a_corrected_column_is_kept_for_files_like_it(user):
    user.drop(one=TWO_NUMBERS, two=TWO_NUMBERS)
    user.give_role(1, "Part number")
    user.click(user.preview.import_button)
    user.drop(three="Title\n" + TWO_NUMBERS)
    user.click(user.preview.import_button)
    assert [found.parts for found in user.demand.boards[2:]] == [("AB100", "AB300")] * 3


def test_a_table_that_was_not_understood_can_be_taught(user):
    user.drop(odd="first,second\nfoo,bar\nnut,many\n")
    assert not user.preview.import_button.isEnabled()
    user.qtbot.keyClick(user.preview.form.header, Qt.Key.Key_Up)
    user.give_role(0, "Part number")
    user.preview.form.board.selectAll()
    user.qtbot.keyClicks(user.preview.form.board, "Lid\r")
    user.wait()
    user.click(user.preview.import_button)
    assert user.demand.board_by_name["Lid"].parts == ("nut",)


def test_a_pasted_board_shows_what_changed_and_replaces_the_old(user):
    QGuiApplication.clipboard().setText("Board\tPart\tQty\r\nmain\tab100\t1\r\nmain\tAB300\t2\r\n")
    user.click(user.page.paste_button)
    assert user.preview.changes.isVisible()
    assert [tuple(change)[1:] for change in user.preview.changes.rows.shown_rows] == [
        ("AB200", "1", "not on it"),
        ("AB300", "not on it", "2"),
    ]
    user.click(user.preview.import_button)
    assert (user.demand.boards[0].parts, user.demand.boards[0].builds) == (("AB100", "AB300"), 4)


def test_work_orders_are_counted_between_the_chosen_dates(user):
    user.drop(orders="Date,Board\n2025-01-01,Main\n2025-03-01,Main\n2025-03-31,Main\n")
    assert user.preview.reading.scenario.demand.boards[0].builds == pytest.approx(1, abs=0.05)
    user.preview.dates.first.setDate(QDate(2025, 2, 1))
    user.qtbot.keyClick(user.preview.dates.average, Qt.Key.Key_Space)
    user.wait()
    user.click(user.preview.import_button)
    assert user.demand.boards[0].builds == 2


def test_a_few_days_of_orders_are_not_taken_for_a_month(user):
    user.drop(orders="Date,Board\n2025-01-06,Main\n2025-01-08,Main\n2025-01-12,Main\n")
    user.click(user.preview.import_button)
    assert user.demand.boards[0].builds == pytest.approx(3 * 30.4 / 7, rel=0.01)


def test_todays_locations_come_through_the_preview(user, document, monkeypatch):
    path = user.write("stock.csv", "Part,Bin\nab100,A-01-1-1\nOLD,A-01-1-2\nAB200,nowhere")
    monkeypatch.setattr(dialogs, "choose_file", lambda *_, **__: path)
    user.page.choose_today()
    user.wait()
    assert any("unknown code" in note.reason for note in user.preview.notes.shown_rows)
    user.click(user.preview.import_button)
    slots = document.scenario.floor.slots
    assert document.scenario.today == {"AB100": (slots[0],), "OLD": (slots[1],)}
    assert "OLD" in user.page.parts.table.shown_rows


def test_cancelling_and_bad_files_change_nothing(user, document, problems):
    user.page.import_paths([user.write("new.csv", TWO_NUMBERS)])
    assert user.page.importer.cancel_button.isVisible()
    user.click(user.page.importer.cancel_button)
    assert user.preview is None and not user.page.importer.isVisible()
    user.drop(new=TWO_NUMBERS)
    user.click(user.preview.cancel_button)
    user.drop(empty="")
    assert "empty.csv is empty" in problems[0]
    assert document.undo_stack.count() == 0


def test_boards_and_parts_are_edited_in_their_tables(user, problems):
    boards, parts = user.page.boards.table, user.page.parts.table
    user.type_into(boards, 0, 1, "soon")
    assert "soon" in problems[0]
    user.type_into(boards, 0, 1, "12,5")
    user.type_into(boards, 0, 0, "Core")
    user.click_cell(boards, 0, 2)
    for column, text in ((1, "<b>x"), (2, "3"), (5, "2"), (6, "Dry")):
        user.type_into(parts, 1, column, text)
    user.qtbot.keyClicks(user.page.parts.new_part, "AB900\r")
    core = user.demand.board_by_name["Core"]
    assert (core.builds, dict(core.lines)) == (12.5, {"AB100": 1, "AB200": 3, "AB900": 1})
    assert user.demand.part("AB200") == Part("AB200", "<b>x", 2, "Dry")


def test_searched_boards_are_scaled_and_selected_ones_removed(user):
    panel = user.page.boards
    user.qtbot.keyClicks(panel.search, "mai")
    user.click(panel.scale_button)
    user.qtbot.keyClicks(panel.scale_dialog.factor, "3\r")
    assert [found.builds for found in user.demand.boards] == [12, 1]
    user.click_cell(panel.table, 0, 0)
    user.click(panel.remove_button)
    assert list(user.demand.board_by_name) == ["Aux"]


def test_the_template_is_saved_and_imports_cleanly(user, tmp_path, monkeypatch):
    monkeypatch.setattr(dialogs, "choose_target", lambda *_, **__: tmp_path / "mine.xlsx")
    user.click(user.page.template_button)
    imported = read_boms([tmp_path / "mine.xlsx"])
    assert len(imported.demand.boards) == 90
