"""Tables of so many rows that they are sorted, searched and copied in slices."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from kitgui.ui import dialogs
from kitgui.ui.table import Column, TableView, slices

ROWS = [f"R{number}" for number in range(3_000)]


@pytest.fixture
def table(qtbot, document, monkeypatch):
    monkeypatch.setattr(slices, "_SLICE_SECONDS", -1)
    columns = [Column("Name", str), Column("Note", lambda row: "", put=lambda same, cells: same)]
    table = TableView(columns, "Rows", document=document)
    qtbot.addWidget(table)
    table.set_rows(ROWS)
    table.show()
    return table


def arranged(qtbot, table):
    qtbot.waitUntil(lambda: not table.arranging.is_running)
    return table.shown_rows


def test_sorting_keeps_the_selection(qtbot, table):
    table.selectRow(5)
    table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    assert table.shown_rows == ROWS
    assert arranged(qtbot, table) == ROWS[::-1]
    assert table.selected_rows() == ["R5"]


def test_the_last_search_counts(qtbot, table):
    table.search("r1")
    qtbot.wait(3)
    table.search("r299")
    assert arranged(qtbot, table) == [row for row in ROWS if "R299" in row]


@pytest.mark.parametrize("rows", [ROWS[:3], ROWS[500:], [*ROWS, "R3000"]], ids=len)
def test_rows_that_come_during_a_sort_are_shown_at_once_and_then_sorted(qtbot, table, rows):
    table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    qtbot.wait(3)
    table.set_rows(rows)
    assert sorted(table.shown_rows) == sorted(rows)
    assert arranged(qtbot, table) == rows[::-1]


def test_a_sort_waits_for_what_is_being_typed(qtbot, table):
    table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    table.go_to(0, 1)
    qtbot.keyClick(table, "x")
    editor = table.indexWidget(table.currentIndex())
    assert arranged(qtbot, table) == ROWS
    assert editor.text() == "x"
    qtbot.keyClick(editor, Qt.Key.Key_Return)
    assert arranged(qtbot, table) == ROWS[::-1]


def test_a_long_copy_arrives_whole_and_nothing_older_meanwhile(qtbot, table):
    clipboard = QGuiApplication.clipboard()
    clipboard.setText("older")
    table.selectAll()
    qtbot.keyClick(table, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert clipboard.text() == ""
    qtbot.waitUntil(lambda: not table.copying.is_running)
    assert clipboard.text() == "".join(f"{row}\t\n" for row in ROWS)
    assert clipboard.mimeData().html().count("<tr>") == len(ROWS)


@pytest.fixture
def filling(qtbot, document, monkeypatch):
    """A table whose 3,000 rows are being filled. Its edit names the scenario after their count."""
    monkeypatch.setattr(slices, "_SLICE_SECONDS", -1)
    note = Column("Note", lambda row: "", put=lambda old, cells: replace(old, name=str(len(cells))))
    table = TableView([Column("Name", str), note], "Rows", document=document)
    qtbot.addWidget(table)
    table.set_rows(ROWS)
    table.selectAll()
    table.fill(1, "x")
    assert document.undo_stack.count() == 0
    return table


def test_a_long_fill_lands_as_one_step(qtbot, document, filling):
    qtbot.waitUntil(lambda: not filling.entering.is_running)
    assert (document.scenario.name, document.undo_stack.count()) == ("3000", 1)


def test_a_long_fill_does_not_overwrite_an_edit_made_meanwhile(
    qtbot, document, filling, monkeypatch
):
    said = []
    monkeypatch.setattr(dialogs, "show_problem", lambda parent, message: said.append(message))
    next(filling.entering._steps)
    document.edit("Rename", replace(document.scenario, name="Other"))
    qtbot.waitUntil(lambda: bool(said))
    assert document.scenario.name == "Other"
    assert "nothing was entered" in said[0]
