import gc
import sys
import threading
import weakref
from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, QRect, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QPalette
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QCheckBox,
    QSpinBox,
    QSplitter,
    QToolButton,
)

from kitgui.files.floor_file import write_floor
from kitgui.files.user_data import recovery_folder
from kitgui.model.errors import InputError
from kitgui.model.grid import grid_of
from kitgui.model.sample import sample_scenario
from kitgui.model.sample_store import sample_store
from kitgui.model.settings import NEW_PROJECT_SETTINGS
from kitgui.ui.boms.page import BomsPage
from kitgui.ui.floor.size_dialogs import NewFloorDialog
from kitgui.ui.shell import interpreter, preparation
from kitgui.ui.shell.errors import ErrorReporter
from kitgui.ui.shell.interpreter import GarbageCollector
from kitgui.ui.shell.tabs import TABS
from tests.plants import aisle_floor
from tests.ui.conftest import PATIENCE_MS
from tests.ui.shell.user import click, press, rename


def drop(window, *paths):
    """On the middle of the window, as the platform does it."""
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    actions = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
    how = actions, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier
    middle = window.rect().center()
    for event in (QDragEnterEvent(middle, *how), QDropEvent(QPointF(middle), *how)):
        QApplication.sendEvent(window.windowHandle(), event)
        assert event.isAccepted()
        assert event.dropAction() == Qt.DropAction.CopyAction


@pytest.mark.parametrize(
    ("button", "sample"),
    [("sample_button", sample_store), ("paper_sample_button", sample_scenario)],
)
def test_a_sample_opens_on_the_plan_tab_and_builds_no_other(open_window, settle, button, sample):
    window = open_window()
    assert window.pages.count() == 0
    click(getattr(window.start_view, button))
    settle(window.tasks)
    assert window.document.scenario == sample()
    assert (window.tab, window.pages.count()) == ("Plan", 1)
    assert window.pages.isVisible()
    assert not window.isWindowModified()


@pytest.mark.parametrize(("accepted", "tab"), [(1, "BOMs"), (0, "Floor")])
def test_a_new_project_leads_to_a_floor_and_then_to_importing(
    open_window, settle, monkeypatch, accepted, tab
):
    monkeypatch.setattr(NewFloorDialog, "exec", lambda self: accepted)
    window = open_window()
    click(window.start_view.new_button)
    settle(window.tasks)
    assert window.tab == tab
    assert bool(window.document.scenario.floor.racks) == accepted
    assert window.document.scenario.settings == NEW_PROJECT_SETTINGS


def test_the_start_view_has_nothing_to_save_or_optimise(open_window):
    window = open_window()
    for keys in ("Ctrl+S", "F5", "Ctrl+2", "Ctrl+Shift+D", "Ctrl+P"):
        press(window, keys)
    assert window.pages.count() == 0
    assert not window.has_project
    assert not window.tasks.is_running()


def test_optimise_goes_to_the_plan_and_turns_into_stop(window, qtbot, settle):
    press(window, "Ctrl+1")
    assert window.tab == "Floor"
    plans = []
    window.optimiser.progressed.connect(lambda progress: plans.append(progress.plan))
    click(window.optimise_button)
    assert (window.tab, window.optimise_button.text()) == ("Plan", "Stop")
    qtbot.waitUntil(lambda: any(plans) or not window.optimiser.running, timeout=PATIENCE_MS)
    if window.optimiser.running:
        click(window.optimise_button)
    settle(window.tasks)
    assert window.optimise_button.text() == "Optimise"
    assert window.document.scenario.plan
    press(window, "Ctrl+Z")
    assert window.document.scenario.plan is None


def test_a_project_that_cannot_be_planned_says_why(open_window, monkeypatch, settle, problems):
    monkeypatch.setattr(NewFloorDialog, "exec", lambda self: 1)
    window = open_window()
    press(window, "Ctrl+N")
    settle(window.tasks)
    press(window, "F5")
    settle(window.tasks)
    assert "import BOMs first" in problems[0]


def test_a_page_can_send_the_user_on_and_speak(window):
    page = window.pages.currentWidget()
    page.page_wanted.emit("BOMs")
    page.said.emit("<b>Done")
    assert isinstance(window.pages.currentWidget(), BomsPage)
    assert window.status.currentMessage() == "<b>Done"


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # older Qt has only this constructor
def test_dropped_files_go_where_they_belong(open_window, path, settle, monkeypatch, problems):
    imported, folder, floor = [], path.parent, aisle_floor(aisles=5)
    monkeypatch.setattr(BomsPage, "import_paths", lambda self, paths: imported.append(paths))
    write_floor(folder / "floor.toml", floor)
    window = open_window()
    for paths in ([folder], [path, folder], [path], [folder / "a.xlsx"], [folder / "floor.toml"]):
        drop(window, *paths)
        settle(window.tasks)
        assert window.has_project
    assert imported == [[folder], [folder / "a.xlsx"]]
    assert ["by itself" in problem for problem in problems] == [True]
    assert window.document.path == path
    assert grid_of(window.document.scenario.floor) == grid_of(floor)


def test_a_shortcut_takes_what_is_being_typed(window):
    field = QSpinBox(window, keyboardTracking=False)
    field.show()
    field.setFocus()
    field.selectAll()
    QTest.keyClicks(field, "42")
    assert field.value() == 0
    press(window, "Ctrl+S")
    assert field.value() == 42
    assert field.hasFocus()


def test_size_splitters_and_theme_are_remembered(window, open_window, path, qtbot):
    def splitter_of(shown):
        page = shown.go_to("Compare")
        qtbot.wait(20)
        return page.findChild(QSplitter, "floors-and-figures")

    window.showNormal()
    window.resize(790, 700)
    window.themes.choose("dark")
    splitter = splitter_of(window)
    handle, before = splitter.handle(1), splitter.sizes()
    QTest.mousePress(handle, Qt.MouseButton.LeftButton)
    QTest.mouseMove(handle, handle.rect().center() - QPoint(0, 80))
    QTest.mouseRelease(handle, Qt.MouseButton.LeftButton)
    assert splitter.sizes() != before
    window.close()
    QApplication.setPalette(QPalette(Qt.GlobalColor.white))
    again = open_window(path)
    assert again.size() == window.size()
    assert splitter_of(again).sizes() == splitter.sizes()
    assert again.palette().window().color().lightness() < 128


def test_the_tools_icons_follow_the_colours(open_window, path, qtbot):
    def pan_icon():
        return window.go_to("Floor").commands.actions["Pan"].icon().pixmap(20).toImage()

    window = open_window(path)
    window.themes.choose("light")
    light = pan_icon()
    window.themes.choose("dark")
    qtbot.waitUntil(lambda: pan_icon() != light)
    assert pan_icon().pixelColor(10, 10).lightness() > 128


def test_the_note_on_the_first_start_shows_only_while_it_compiles(open_window, qtbot, monkeypatch):
    compile_now, finish = threading.Event(), threading.Event()

    def warm_up(task):
        compile_now.wait(60)
        task.report(0.4)
        finish.wait(60)

    monkeypatch.setattr(preparation, "_warm_up", warm_up)
    window = open_window()
    window.begin(None)
    qtbot.waitUntil(lambda: window.tasks.is_running("prepare"), timeout=PATIENCE_MS)
    assert window.status.activity.isVisible() and not window.start_view.note.isVisible()
    compile_now.set()
    qtbot.waitUntil(window.start_view.note.isVisible)
    assert "40%" in window.status.activity.text() and window.status.bar.value() == 40
    finish.set()
    qtbot.waitUntil(window.status.activity.isHidden)
    assert not window.start_view.note.isVisible()


def test_tasks_wait_for_the_imports_but_a_project_opens_meanwhile(
    open_window, path, qtbot, settle, monkeypatch
):
    imported, found = threading.Event(), []
    monkeypatch.setattr(preparation, "_import_all", lambda task: imported.wait(60))
    monkeypatch.setattr(preparation, "_warm_up", lambda task: None)
    window = open_window()
    window.begin(path)
    window.tasks.start("replaced", lambda task: found.append("replaced"), found.append)
    window.tasks.start("replaced", lambda task: imported.is_set(), found.append)
    qtbot.waitUntil(
        lambda: window.has_project and window.tasks.is_running("import"), timeout=PATIENCE_MS
    )
    imported.set()
    settle(window.tasks)
    assert found == [True]


def test_a_page_that_takes_files_gets_those_dropped_on_it(window, path, settle):
    taken, table = [], path.with_name("jobs.csv")
    window.pages.currentWidget().take_files = taken.append
    for dropped in (table, path):
        window.take_files([dropped])
        settle(window.tasks)
    assert taken == [[table]]


def test_an_error_puts_work_in_safety_and_is_not_shown_again_at_once(
    window, settle, problems, caplog
):
    reporter = ErrorReporter(window)
    reporter.happened.connect(window.project_file.copy_now)
    rename(window, "Unsaved")
    for error in (KeyError("x"), KeyError("x"), InputError("Plain words.")):
        reporter.report(type(error), error, None)
    settle(window.tasks)
    assert "KeyError" in problems[0]
    assert problems[1:] == ["Plain words."]
    assert caplog.text.count("KeyError") == 2
    assert list(recovery_folder().glob("*/*.kitgui"))


def test_garbage_is_collected_on_the_windows_thread_alone(tasks, qtbot, settle):
    class Cycle:
        def __init__(self):
            self.itself = self

    threads, interval, collector = [], sys.getswitchinterval(), GarbageCollector(tasks)
    was_automatic = gc.isenabled()
    collector.take_over()
    try:
        weakref.finalize(Cycle(), lambda: threads.append(threading.current_thread()))
        tasks.start("litter", lambda task: len([Cycle() for _ in range(50_000)]), lambda _: None)
        settle(tasks)
        qtbot.waitUntil(lambda: bool(threads))
    finally:
        if was_automatic:
            gc.enable()
        gc.unfreeze()
        sys.setswitchinterval(interval)
    assert threads == [threading.main_thread()]


@pytest.mark.parametrize("wait", ["_UNATTENDED_SECONDS", "_IDLE_SECONDS"])
def test_frozen_garbage_goes_only_when_the_user_is_away(tasks, monkeypatch, wait):
    class Cycle:
        def __init__(self):
            self.itself = self

    monkeypatch.setattr(interpreter, "_FROZEN_OBJECTS", -1)
    collector, cycle = GarbageCollector(tasks), weakref.ref(Cycle())
    try:
        collector.freeze()
        collector.collect()
        assert cycle() is not None
        monkeypatch.setattr(interpreter, wait, -1)
        collector.collect()
        assert cycle() is None
    finally:
        gc.unfreeze()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_an_empty_tick_box_can_be_seen(open_window, theme):
    window = open_window()
    window.themes.choose(theme)
    picture = QCheckBox(window).grab().toImage()
    row = [picture.pixelColor(x, picture.height() // 2).lightness() for x in range(8)]
    inside = row[-1]
    assert max(abs(lightness - inside) for lightness in row) > 50


@pytest.mark.parametrize("size", [(1366, 730), (910, 490)])
def test_the_start_buttons_stay_put_when_the_note_goes(open_window, qtbot, size):
    window = open_window()
    window.showNormal()
    window.resize(*size)
    view, places = window.start_view, []
    for note in (preparation.FIRST_START, ""):
        view.refresh(note)
        qtbot.wait(30)
        places.append(view.new_button.mapTo(window, view.new_button.rect().center()))
    assert places[0] == places[1]


def test_an_empty_tick_box_and_the_sign_for_more_tools_show_in_the_dark(window, qtbot):
    window.themes.choose("dark")
    window.showNormal()
    window.resize(800, 490)
    page = window.go_to("Floor")
    qtbot.wait(30)
    box = page.side.rack.findChild(QCheckBox)
    more = page.commands.top_bar.findChild(QToolButton, "qt_toolbar_ext_button")
    assert more.isVisible() and not box.isChecked()
    for widget, width in ((box, 15), (more, more.width())):
        shown = window.grab(QRect(widget.mapTo(window, QPoint()), widget.size())).toImage()
        pixels = [shown.pixelColor(x, y) for x in range(width) for y in range(shown.height())]
        assert max(pixel.lightness() for pixel in pixels) > 110


def test_an_undo_takes_back_the_message_that_invited_it(window):
    window.document.edit("Rename", replace(window.document.scenario, name="Other"))
    window.status.say("Ctrl+Z undoes it.")
    press(window, "Ctrl+Z")
    assert window.status.currentMessage() == ""


def test_the_status_bar_grows_for_a_message_that_one_line_would_cut(window, qtbot):
    status, metrics = window.status, window.status.fontMetrics()
    window.resize(910, 490)
    qtbot.wait(20)
    usual, words = status.height(), "The reel cannot go there. "
    status.say(words * (status.message_box().width() // metrics.horizontalAdvance(words) + 2))
    qtbot.waitUntil(lambda: status.height() >= 2 * metrics.lineSpacing())
    status.say(words)
    qtbot.waitUntil(lambda: status.height() == usual)


@pytest.mark.parametrize("title", TABS)
def test_the_tab_key_reaches_every_button(window, title, settle):
    page = window.go_to(title)
    settle(window.tasks)
    window.tabs.setFocus()
    reached = set()
    for _ in range(80):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        reached.add(QApplication.focusWidget())
    buttons = [b for b in page.findChildren(QAbstractButton) if b.isVisible() and b.isEnabled()]
    assert [b.text() for b in buttons if b.text() and b not in reached] == []


def test_on_windows_a_thread_waits_at_least_a_whole_millisecond():
    microseconds = int(1e6 * interpreter.switch_seconds("win32"))
    assert microseconds // 1000 == 1  # as CPython's PyCOND_TIMEDWAIT counts


def test_ctrl_p_on_jobs_prints_the_job_sheets(window, monkeypatch):
    printed = []
    monkeypatch.setattr(window.go_to("Jobs"), "print_sheets", lambda: printed.append(window.tab))
    press(window, "Ctrl+P")
    assert printed == ["Jobs"]
