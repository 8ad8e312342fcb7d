import gc

import pytest
from PySide6.QtCore import QCoreApplication, QSettings

from kitgui.model.project import Project
from kitgui.ui import dialogs
from kitgui.ui.document import Document
from kitgui.ui.tasks import TaskRunner
from tests.plants import small_scenario

PATIENCE_MS = 600_000  # a first run compiles the kernels


@pytest.fixture(autouse=True)
def private_settings(qapp, tmp_path, monkeypatch):
    QCoreApplication.setOrganizationName("kitgui")
    QCoreApplication.setApplicationName("kitgui")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "ini"))
    monkeypatch.setenv("KITGUI_DATA", str(tmp_path / "data"))


@pytest.fixture(autouse=True)
def garbage_on_this_thread():
    """As in the application: a widget that a task's thread collects can crash Qt."""
    gc.disable()
    yield
    gc.collect(1)
    gc.enable()


@pytest.fixture(autouse=True)
def problems(monkeypatch):
    """The messages that the user would have been shown."""
    shown = []
    monkeypatch.setattr(dialogs, "show_problem", lambda parent, message: shown.append(message))
    return shown


@pytest.fixture
def document(qapp):
    return Document(Project((small_scenario(),)))


@pytest.fixture
def tasks(qapp, problems):
    runner = TaskRunner()
    runner.refused.connect(problems.append)
    yield runner
    assert runner.close(PATIENCE_MS / 1000), "a task's thread outlived the test"


@pytest.fixture
def settle(qtbot):
    """Wait until a runner has no task left."""

    def wait(runner):
        qtbot.wait(20)
        qtbot.waitUntil(lambda: not runner.is_running(), timeout=PATIENCE_MS)

    return wait
