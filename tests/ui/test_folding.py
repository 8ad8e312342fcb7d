from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from kitgui.ui.folding import FoldingSection


def test_a_click_opens_it_and_that_is_remembered(qtbot):
    section = FoldingSection("Hours", QWidget())
    qtbot.addWidget(section)
    assert not section.is_open
    qtbot.mouseClick(section.button, Qt.MouseButton.LeftButton)
    assert section.is_open
    assert FoldingSection("Hours", QWidget()).is_open
    assert not FoldingSection("Other", QWidget()).is_open
