import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from kitgui.files.project_file import write_project
from kitgui.model.project import Project
from kitgui.ui import dialogs
from kitgui.ui.window import MainWindow
from tests.plants import small_scenario
from tests.ui.conftest import PATIENCE_MS


class Answers(list):
    """What the user will answer, in turn."""

    def __init__(self):
        self.asked = []

    def ask(self, parent, question, answers):
        self.asked.append(question)
        assert self[0] in answers
        return self.pop(0)


@pytest.fixture
def answers(monkeypatch):
    given = Answers()
    monkeypatch.setattr(dialogs, "ask", given.ask)
    for chooser in ("choose_target", "choose_file"):
        monkeypatch.setattr(dialogs, chooser, lambda *arguments, topic: given.pop(0))
    return given


@pytest.fixture
def open_window(qtbot, answers, settle):
    windows, palette = [], QApplication.palette()

    def opened(path=None):
        window = MainWindow()
        windows.append(window)
        with qtbot.waitActive(window):
            window.show()
            window.activateWindow()
        if path:
            window.project_file.open(path)
            settle(window.tasks)
        return window

    yield opened
    for window in windows:
        assert window.tasks.close(PATIENCE_MS / 1000)
        window.project_file.close()
        window.hide()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    QApplication.setPalette(palette)


@pytest.fixture
def path(tmp_path):
    write_project(tmp_path / "Hall.kitgui", Project((small_scenario(),)))
    return tmp_path / "Hall.kitgui"


@pytest.fixture
def window(open_window, path):
    return open_window(path)
