from dataclasses import replace

import pytest
from PySide6.QtCore import QLocale, QPoint, Qt
from PySide6.QtGui import QContextMenuEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QLineEdit

from kitgui.model.demand import Demand, Part
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Project, Scenario
from kitgui.model.schedule import Job, Schedule
from kitgui.ui.boms.page import BomsPage
from tests.plants import board

Key, Mod = Qt.Key, Qt.KeyboardModifier
CTRL, SHIFT, PLAIN = Mod.ControlModifier, Mod.ShiftModifier, Mod.NoModifier
PARTS = ["00123", "=1+1", "U1", "U2"]
DESCRIPTION, QUANTITY, SLOTS, CLASS, LEAVE = 1, 2, 5, 6, 8


class Typist:
    """Keys go to the widget that has the focus, as a keyboard's do."""

    def __init__(self, qtbot, page):
        self.qtbot, self.page, self.document = qtbot, page, page.document
        self.boards, self.parts = page.boards.table, page.parts.table

    @property
    def builds(self):
        return [board.builds for board in self.document.scenario.demand.boards]

    @property
    def steps(self):
        return self.document.undo_stack.count()

    def of_parts(self, field):
        return [getattr(self.document.scenario.demand.part(part), field) for part in PARTS]

    def shown(self, column):
        return [self.parts.model().index(row, column).data() for row in range(len(PARTS))]

    def click(self, table, row, column, modifier=PLAIN):
        centre = table.visualRect(table.model().index(row, column)).center()
        self.qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, modifier, centre)

    def select(self, table, first, last, column):
        self.click(table, first, column)
        self.click(table, last, column, SHIFT)

    def press(self, key, modifier=PLAIN):
        self.qtbot.keyClick(QApplication.focusWidget(), key, modifier)

    def type(self, text):
        for char in text:
            self.press({"\n": Key.Key_Return, "\t": Key.Key_Tab}.get(char, char))
        self.qtbot.wait(5)

    def paste(self, text):
        QGuiApplication.clipboard().setText(text)
        self.press(Key.Key_V, CTRL)

    def choose(self, menu, text):
        menu.popup(QPoint())
        action = next(action for action in menu.actions() if action.text().startswith(text))
        at = menu.actionGeometry(action).center()
        self.qtbot.mouseClick(menu, Qt.MouseButton.LeftButton, pos=at)


@pytest.fixture
def user(qtbot, document, tasks):
    floor = floor_from_grid(["vv.v", "@..."], positions=4)
    floor = replace(floor, racks=(floor.racks[0], replace(floor.racks[1], storage_class="Dry")))
    boards = tuple(board(name, PARTS, builds) for builds, name in enumerate("ABCD", 1))
    today = {
        "00123": (Slot(1, 1, 1, 1),),
        "U1": (Slot(2, 1, 1, 1),),
        "U2": (Slot(2, 1, 1, 3), Slot(1, 2, 1, 1)),
    }
    demand = Demand(boards, {"U1": Part("U1", 'a "b"\tc')})
    document.open(Project((Scenario("Plant", floor, demand, today=today),)))
    page = BomsPage(document, tasks)
    qtbot.addWidget(page)
    page.resize(1300, 640)
    with qtbot.waitActive(page):
        page.show()
    return Typist(qtbot, page)


def test_enter_moves_down(user):
    user.click(user.boards, 0, 1)
    user.type("12\n8\n20\n")
    assert (user.builds, user.steps) == ([12, 8, 20, 4], 3)
    user.press(Key.Key_Return, SHIFT)
    assert user.document.board == "C"


def test_rows_stay_in_place_while_their_sorted_column_is_typed_into(user):
    user.boards.sortByColumn(1, Qt.SortOrder.AscendingOrder)
    user.click(user.boards, 0, 1)
    user.type("12\n8\n20\n")
    assert user.builds == [12, 8, 20, 4]


def test_tab_moves_right_and_enter_returns_to_the_first_column_tabbed(user):
    user.click(user.boards, 0, 0)
    user.type("Lamp\t7\nRadio\t9\n")
    named = {board.name: board.builds for board in user.document.scenario.demand.boards}
    assert named == {"Lamp": 7, "Radio": 9, "C": 3, "D": 4}
    user.type("\t\t")
    assert (user.boards.currentIndex().column(), user.boards.hasFocus()) == (2, True)
    user.type("\t")
    assert not user.boards.hasFocus()


def test_the_tasks_of_a_renamed_board_follow_it(user, document):
    schedule = Schedule((Job("1", "A"), Job("2", "B")))
    document.edit("Add jobs", replace(document.scenario, schedule=schedule))
    user.click(user.boards, 0, 0)
    user.type("Lamp\n")
    assert [job.board for job in document.scenario.schedule.jobs] == ["Lamp", "B"]


def test_a_bad_entry_is_named_and_given_back(user, problems):
    user.click(user.boards, 1, 1)
    user.type("1o\n")
    assert problems == ["Row 2 (B), column Builds: Builds must be a number of 0 or more, not “1o”."]
    editor = QApplication.focusWidget()
    assert isinstance(editor, QLineEdit) and editor.text() == "1o"
    user.type("10\n")
    assert user.builds == [1, 10, 3, 4]


def test_what_is_typed_goes_to_its_own_board_when_another_is_clicked(user):
    user.click(user.boards, 0, 2)
    user.click(user.parts, 0, QUANTITY)
    user.type("5")
    user.click(user.boards, 1, 2)
    assert [b.lines[0].quantity for b in user.document.scenario.demand.boards] == [5, 1, 1, 1]


@pytest.mark.parametrize(
    ("rows", "copied", "builds"),
    [
        ((1, 1), "12\r\n8\r\n", [1, 12, 8, 4]),
        ((0, 0), "Builds\n1,200\n2.5\n", [1200, 2.5, 3, 4]),
        ((1, 3), "7", [1, 7, 7, 7]),
        ((0, 0), "D\t40\t4\nB\t20\t4\n", [1, 20, 3, 40]),
    ],
)
def test_a_paste_is_one_undo_step(user, rows, copied, builds):
    user.select(user.boards, *rows, 1)
    user.paste(copied)
    assert (user.builds, user.steps) == (builds, 1)


@pytest.mark.parametrize(
    ("column", "copied", "message"),
    [
        (1, "5\n6\nsoon\nlater\n", "Row 3 (C), column Builds"),
        (1, "1\n2\n3\n4\n5\n", "5 rows were copied, but from here on the table has only 4"),
        (2, "9\n", "Row 1 (A), column Parts: This column cannot be changed."),
        (0, "X\nX\n", "Row 2 (B), column Board: There is already a board named X."),
    ],
)
def test_a_bad_paste_changes_nothing(user, problems, column, copied, message):
    user.click(user.boards, 0, column)
    user.paste(copied)
    assert message in problems[0]
    assert user.steps == 0


def test_a_pasted_bom_goes_to_the_importer_although_a_table_has_the_focus(user, monkeypatch):
    started = []
    monkeypatch.setattr(user.page.importer, "start", started.append)
    user.click(user.boards, 0, 0)
    user.paste("Board\tPart\tQty\nE\tU1\t1\n")
    assert (len(started), user.steps) == (1, 0)


def test_fill_down_delete_and_ctrl_enter_are_one_step_each(user):
    user.select(user.boards, 1, 3, 1)
    user.press(Key.Key_D, CTRL)
    assert user.builds == [1, 2, 2, 2]
    user.press(Key.Key_Delete)
    assert [b.builds_known for b in user.document.scenario.demand.boards] == [True] + [False] * 3
    user.type("6")
    user.press(Key.Key_Return, CTRL)
    user.click(user.boards, 1, 1)
    assert (user.builds, user.steps) == ([1, 6, 6, 6], 3)
    user.press(Key.Key_D, CTRL)
    assert user.builds == [1, 1, 6, 6]


def test_a_fraction_is_filled_down_unchanged_where_the_decimal_mark_is_a_comma(user):
    before = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    try:
        user.click(user.boards, 0, 1)
        user.type("1,125\n")
        user.press(Key.Key_D, CTRL)
    finally:
        QLocale.setDefault(before)
    assert user.builds[:2] == [1.125, 1.125]


def test_copied_rows_stay_text_and_come_back_as_they_were(user, problems):
    user.click(user.parts, 2, 0)
    user.click(user.parts, 0, 0, CTRL)
    user.click(user.parts, 1, 0, CTRL)
    user.press(Key.Key_C, CTRL)
    copied = QGuiApplication.clipboard().mimeData()
    assert copied.text().splitlines() == [
        "00123\t\t4\t10\t1\t\tA-01-1-1\t",
        "'=1+1\t\t4\t10\t1\t\t⚠ none\t",
        'U1\t"a ""b""\tc"\t4\t10\t1\tDry (as today)\tB-01-1-1\t',
    ]
    assert '@">00123</td>' in copied.html() and "<td>10</td>" in copied.html()
    user.press(Key.Key_V, CTRL)
    assert (problems, user.steps) == ([], 0)


def test_the_right_click_menu_copies_a_column(user):
    user.select(user.boards, 0, 2, 1)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, QPoint(5, 5), QPoint(5, 5))
    QApplication.sendEvent(user.boards.viewport(), event)
    user.choose(QApplication.activePopupWidget(), "Copy this")
    assert QGuiApplication.clipboard().text() == "1\n2\n3\n"


def test_an_inferred_class_shows_as_such_and_another_can_be_given(user):
    assert user.shown(CLASS) == ["", "", "Dry (as today)", "Dry and No class (as today)"]
    user.click(user.parts, 0, CLASS)
    user.type("dr\nCold\nno class\n")
    assert user.of_parts("storage_class") == ["Dry", "Cold", "", ""]
    assert user.of_parts("plain_rack") == [False, False, True, False]
    assert user.shown(CLASS)[:3] == ["Dry", "Cold (⚠ no such rack)", "No class"]
    user.press(Key.Key_A, CTRL)
    user.press(Key.Key_Delete)
    assert user.of_parts("has_own_class") == [False] * 4


def test_class_slots_and_pin_are_set_for_all_selected(user):
    panel, said = user.page.parts, []
    user.page.said.connect(said.append)
    assert not panel.set_button.isEnabled()
    user.select(user.parts, 1, 3, 0)
    user.choose(panel.class_menu, "Dry")
    user.choose(panel.slots_menu, "2")
    user.choose(panel.set_button.menu(), "Leave as")
    assert user.of_parts("storage_class") == ["", "Dry", "Dry", "Dry"]
    assert user.of_parts("slots") == [1, 2, 2, 2]
    assert (user.shown(LEAVE), user.steps) == (["", "", "yes", "yes"], 3)
    assert "=1+1" in said[0]
    user.choose(panel.set_button.menu(), "Let plans")
    assert not user.document.scenario.pins


def test_a_part_that_is_taken_off_leaves_the_cursor_on_the_next(user):
    user.click(user.boards, 0, 2)
    user.click(user.parts, 0, QUANTITY)
    user.type("0\n3\n")
    assert dict(user.document.scenario.demand.boards[0].lines) == {"=1+1": 3, "U1": 1, "U2": 1}
