"""What a user does to the window."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication


def click(widget, point=None):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point or widget.rect().center())


def press(window, keys):
    window.activateWindow()
    assert QTest.qWaitForWindowActive(window)
    QTest.keySequence(window, QKeySequence(keys))


def rename(window, name):
    window.document.edit("Rename", replace(window.document.scenario, name=name))


def will_type(*texts):
    """Into the next dialogs that ask for a name. None cancels, and "=" takes what is there."""

    def answer():
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            will_type(*texts)
            return
        if texts[1:]:
            will_type(*texts[1:])
        if texts[0] is None:
            dialog.reject()
            return
        if texts[0] != "=":
            dialog.setTextValue(texts[0])
        dialog.accept()

    QTimer.singleShot(5, answer)
