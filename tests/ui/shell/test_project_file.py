import threading
from dataclasses import replace

import pytest

from kitgui.files.project_file import read_project, write_project
from kitgui.files.user_data import recovery_folder
from kitgui.model.errors import InputError
from kitgui.model.project import Project
from kitgui.ui.shell import project_file
from kitgui.ui.shell.project_file import CANCEL, DROP, REPLACE, SAVE, SAVE_AS
from kitgui.ui.shell.recent import recent_projects
from tests.plants import small_scenario
from tests.projects import every_field_project
from tests.ui.shell.user import click, press, rename


def saved_name(path):
    return read_project(path).scenarios[0].name


def recovery_copies():
    return list(recovery_folder().glob("*/*.kitgui"))


@pytest.fixture
def slow_disk(monkeypatch):
    """Saves end only once this is set."""
    gate, write = threading.Event(), project_file.write_file
    monkeypatch.setattr(project_file, "write_file", lambda *file: gate.wait(60) and write(*file))
    yield gate
    gate.set()


def test_saving_clears_the_mark_and_undo_brings_it_back(window, path, settle):
    assert window.windowTitle().startswith("Hall")
    rename(window, "Changed")
    assert window.isWindowModified()
    press(window, "Ctrl+S")
    settle(window.tasks)
    assert saved_name(path) == "Changed"
    assert not window.isWindowModified()
    assert recovery_copies() == []
    press(window, "Ctrl+Z")
    assert window.isWindowModified()
    press(window, "Ctrl+Y")
    assert not window.isWindowModified()


def test_a_project_with_every_field_opens_on_every_tab_and_saves_unchanged(
    open_window, path, settle, problems
):
    write_project(path, every_field_project())
    before, window = path.read_bytes(), open_window(path)
    for index in range(3):
        window.document.select_scenario(index)
        for tab in range(window.tabs.count()):
            click(window.tabs, window.tabs.tabRect(tab).center())
            settle(window.tasks)
    assert not window.isWindowModified()
    press(window, "Ctrl+S")
    settle(window.tasks)
    assert path.read_bytes() == before
    assert problems == []


def test_save_as_adds_the_ending_and_the_start_view_lists_it(window, answers, tmp_path, settle):
    answers.append(tmp_path / "Hall 2.1")
    rename(window, "Second")
    press(window, "Ctrl+Shift+S")
    settle(window.tasks)
    press(window, "Ctrl+W")
    settle(window.tasks)
    recent = window.start_view.recent
    assert recent.isVisible()
    assert [path.name for path in recent_projects()] == ["Hall 2.1.kitgui", "Hall.kitgui"]
    click(recent.viewport(), recent.visualItemRect(recent.item(0)).center())
    settle(window.tasks)
    assert window.document.scenario.name == "Second"


@pytest.mark.parametrize(
    ("answer", "stays", "name"),
    [(SAVE, False, "New"), (DROP, False, "Test"), (CANCEL, True, "Test")],
)
def test_closing_asks_first(window, path, answers, settle, qtbot, answer, stays, name):
    rename(window, "New")
    window.project_file.copy_now()
    settle(window.tasks)
    answers.append(answer)
    window.close()
    settle(window.tasks)
    qtbot.waitUntil(lambda: window.isVisible() == stays)
    assert saved_name(path) == name
    assert len(recovery_copies()) == stays


def test_a_failed_save_says_why_and_keeps_the_window(
    window, answers, settle, problems, monkeypatch
):
    def refuse(path, content):
        raise InputError("the disk is full.")

    monkeypatch.setattr(project_file, "write_file", refuse)
    rename(window, "New")
    answers.append(SAVE)
    window.close()
    settle(window.tasks)
    assert "the disk is full" in problems[0]
    assert window.isVisible()
    assert window.isWindowModified()
    assert [saved_name(copy) for copy in recovery_copies()] == ["New"]


def test_an_edit_during_a_save_stays_unsaved(window, path, settle, slow_disk):
    rename(window, "First")
    press(window, "Ctrl+S")
    rename(window, "Second")
    slow_disk.set()
    settle(window.tasks)
    assert saved_name(path) == "First"
    assert window.isWindowModified()


def test_closing_waits_for_a_save(window, path, qtbot, slow_disk):
    rename(window, "New")
    press(window, "Ctrl+S")
    assert not window.close()
    slow_disk.set()
    qtbot.waitUntil(window.isHidden, timeout=30_000)
    assert saved_name(path) == "New"


def test_a_project_that_opens_during_a_save_keeps_its_own_file(
    window, tmp_path, settle, qtbot, slow_disk
):
    other = tmp_path / "Other.kitgui"
    write_project(other, Project((replace(small_scenario(), name="Other"),)))
    window.project_file.open(other)
    window.project_file.save()
    qtbot.waitUntil(lambda: not window.tasks.is_running("load project"), timeout=30_000)
    slow_disk.set()
    settle(window.tasks)
    assert (window.document.scenario.name, window.document.path) == ("Other", other)


@pytest.mark.parametrize(("answer", "name"), [(CANCEL, "A"), (REPLACE, "B"), (SAVE_AS, "A")])
def test_two_windows_do_not_silently_overwrite_each_other(
    open_window, path, answers, settle, answer, name
):
    mine = path.with_name("Mine.kitgui")
    answers += [answer, mine]
    for window, edit in zip([open_window(path), open_window(path)], "AB", strict=True):
        rename(window, edit)
        press(window, "Ctrl+S")
        settle(window.tasks)
    assert len(answers.asked) == 1
    assert "changed by another window" in answers.asked[0]
    assert saved_name(path) == name
    assert window.isWindowModified() == (answer == CANCEL)
    assert mine.exists() == (answer == SAVE_AS)


def test_a_damaged_file_leaves_the_open_project_as_it_was(window, path, answers, settle, problems):
    damaged = path.with_name("Damaged.kitgui")
    damaged.write_bytes(path.read_bytes()[:300])
    rename(window, "Unsaved")
    answers += [damaged, DROP]
    press(window, "Ctrl+O")
    settle(window.tasks)
    assert "Damaged.kitgui is damaged" in problems[0]
    assert (window.document.scenario.name, window.document.path) == ("Unsaved", path)
    assert window.isWindowModified()


def test_an_edit_is_copied_by_itself_and_a_live_window_is_left_alone(window, open_window, qtbot):
    rename(window, "Unsaved")
    qtbot.waitUntil(lambda: bool(recovery_copies()), timeout=30_000)
    assert not open_window().project_file.offer_recovery()
    assert [saved_name(copy) for copy in recovery_copies()] == ["Unsaved"]


def test_without_a_data_folder_the_user_is_told_once_and_can_save(
    open_window, path, monkeypatch, settle, problems
):
    monkeypatch.setenv("KITGUI_DATA", str(path / "under a file"))
    window = open_window(path)
    assert not window.project_file.offer_recovery()
    for name in "AB":
        rename(window, name)
        window.project_file.copy_now()
        settle(window.tasks)
    press(window, "Ctrl+S")
    settle(window.tasks)
    assert ["Save often" in problem for problem in problems] == [True]
    assert saved_name(path) == "B"


def test_a_long_task_delays_the_recovery_copy_only_so_far(window, qtbot, monkeypatch):
    monkeypatch.setattr(project_file, "COPY_AFTER_MS", 10)
    done = threading.Event()
    window.tasks.start("long", lambda task: done.wait(60), lambda _: None)
    rename(window, "Unsaved")
    qtbot.waitUntil(lambda: bool(recovery_copies()), timeout=50_000)
    assert window.tasks.is_running("long")
    done.set()
