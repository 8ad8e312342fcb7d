import subprocess
import sys

import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from kitgui.ui.table.clipboard import CopiedNumber, copied_cells, copy_cells, copy_selection

COPY_AND_EXIT = """
from PySide6.QtWidgets import QApplication
from kitgui.ui.table.clipboard import copy_cells
application = QApplication([])
copy_cells([["R1"]])
"""


def test_the_process_ends_cleanly_with_cells_on_the_clipboard():
    assert subprocess.run([sys.executable, "-c", COPY_AND_EXIT], check=False).returncode == 0


def test_awkward_text_comes_back_whole_and_never_starts_a_formula():
    block = [["=A1", "'=A1", "'x"], ['"', "a\nb", ""], ["<b>", CopiedNumber("-2"), "-2"]]
    copy_cells(block)
    copied = QGuiApplication.clipboard().mimeData()
    assert copied.text().startswith("'=A1\t''=A1\t'x\n") and copied.text().endswith("\t-2\t'-2\n")
    assert "&lt;b&gt;" in copied.html()
    assert copied_cells() == block


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("1\r\n\r\n3\r\n", [["1"], [""], ["3"]]),
        ('7" reel\n"A" side\n', [['7" reel'], ['"A" side']]),
    ],
)
def test_excels_blank_cells_and_bare_quotes_are_kept(text, cells):
    QGuiApplication.clipboard().setText(text)
    assert copied_cells() == cells


def test_a_tree_is_copied_in_the_order_in_which_it_is_shown(qtbot):
    tree = QTreeWidget(columnCount=2, selectionMode=QTreeWidget.SelectionMode.ExtendedSelection)
    qtbot.addWidget(tree)
    first, second = QTreeWidgetItem(tree, ["One", "1"]), QTreeWidgetItem(tree, ["Two", "2"])
    for item in (second, QTreeWidgetItem(first, ["R1", "A"]), first):
        item.setSelected(True)
    copy_selection(tree)
    assert copied_cells() == [["One", "1"], ["R1", "A"], ["Two", "2"]]
