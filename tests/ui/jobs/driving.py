"""Clicks and keys on the Jobs tab."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

LEFT = Qt.MouseButton.LeftButton
BOARDS = ["ab", "cde", "abf", "cd"]


def centre(page, row, column):
    return page.table.visualRect(page.table.model().index(row, column)).center()


def click(qtbot, page, row, column):
    qtbot.mouseClick(page.table.viewport(), LEFT, pos=centre(page, row, column))


def type_keys(qtbot, text):
    for char in text:
        key = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}.get(char, char)
        qtbot.keyClick(QApplication.focusWidget(), key)


def schedule(page):
    return page.document.scenario.schedule


def names(page):
    return [row.job.name for row in page.table.shown_rows if row.job]


def picks(page):
    return [row.picks for row in page.table.shown_rows if row.job]


def with_jobs(page, jobs):
    page.commands.change("", replace(schedule(page), jobs=tuple(jobs)))


def accept_reading(qtbot, page, settle):
    """Returns the dialog that shows the change, if there is one."""
    settle(page.tasks)
    qtbot.mouseClick(page.importing.dialog.import_button, LEFT)
    qtbot.wait(1)
    if page.importing.dialog is None:
        page.activateWindow()
        page.table.setFocus()
        qtbot.waitUntil(page.table.hasFocus)
    return page.importing.dialog
