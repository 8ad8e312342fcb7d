"""A corridor with four bays of two slots, and the mouse on the Plan tab."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid

FLOOR = floor_from_grid(["#vvvv", "@...."], positions=2, cell_m=10)
LEFT = Qt.MouseButton.LeftButton


def at(bay, position):
    return (Slot(1, bay, 1, position),)


def cell_of_bay(bay):
    return 1, bay + 1


def click(widget):
    assert widget.isVisible()
    QTest.mouseClick(widget, LEFT)


def click_tab(bar, title):
    index = [bar.tabText(k) for k in range(bar.count())].index(title)
    assert bar.isTabVisible(index)
    QTest.mouseClick(bar, LEFT, pos=bar.tabRect(index).center())


def click_row(table, row):
    QTest.mouseClick(table.viewport(), LEFT, pos=middle(table, row, 0))


def click_cell(page, cell):
    canvas = page.floor.canvas
    QTest.mouseClick(canvas.viewport(), LEFT, pos=canvas.point_of(cell))
    QTest.qWait(1)


def choose(box, text):
    box.showPopup()
    QTest.keyClick(box.view(), Qt.Key.Key_Home)
    for _ in range(box.findText(text, Qt.MatchFlag.MatchContains)):
        QTest.keyClick(box.view(), Qt.Key.Key_Down)
    QTest.keyClick(box.view(), Qt.Key.Key_Return)
    assert text in box.currentText()


def middle(table, row, column):
    return table.visualRect(table.model().index(row, column)).center()


def outlined(page):
    return {cell for mark in page.floor.canvas.picture.highlights for cell in mark.cells}
