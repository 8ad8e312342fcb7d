import threading
from dataclasses import replace

import pytest

from kitgui.files.project_file import read_project
from kitgui.ui import dialogs
from kitgui.ui.shell.closing import CANCEL, CUT_OFF, DROP_PLAN, KEEP_PLAN, WAIT
from kitgui.ui.shell.project_file import SAVE
from tests.ui.conftest import PATIENCE_MS
from tests.ui.shell.user import press


@pytest.fixture
def searching(window, qtbot, settle):
    scenario = window.document.scenario
    settings = replace(scenario.settings, seconds=600, iterations=None)
    window.document.edit("Effort", replace(scenario, settings=settings))
    press(window, "Ctrl+S")
    settle(window.tasks)
    plans = []
    window.optimiser.progressed.connect(lambda progress: plans.append(progress.plan))
    press(window, "F5")
    qtbot.waitUntil(lambda: any(plans), timeout=PATIENCE_MS)
    assert window.optimiser.running
    return window


@pytest.fixture(params=["exporting or printing", "searching"])
def long_task(window, request):
    """It runs until this is set."""
    done = threading.Event()
    window.tasks.start("long", lambda task: done.wait(60), lambda _: None, doing=request.param)
    yield done
    done.set()


def test_the_plan_so_far_can_be_kept_and_saved(searching, answers, path, qtbot):
    answers += [CANCEL, KEEP_PLAN, SAVE]
    press(searching, "Ctrl+Q")
    assert searching.isVisible() and searching.optimiser.running
    press(searching, "Ctrl+Q")
    qtbot.waitUntil(searching.isHidden, timeout=PATIENCE_MS)
    assert read_project(path).scenarios[0].plan


def test_closing_the_project_asks_about_the_search_too(searching, answers, qtbot):
    answers.append(DROP_PLAN)
    press(searching, "Ctrl+W")
    qtbot.waitUntil(lambda: not searching.has_project, timeout=PATIENCE_MS)
    assert "still optimising" in answers.asked[0]


def test_closing_can_wait_for_a_long_task(window, long_task, answers, qtbot):
    answers.append(WAIT)
    press(window, "Ctrl+Q")
    qtbot.wait(50)
    assert window.isVisible()
    long_task.set()
    qtbot.waitUntil(window.isHidden, timeout=PATIENCE_MS)


@pytest.mark.parametrize(("answer", "stays"), [(CANCEL, True), (CUT_OFF, False)])
def test_closing_during_a_long_task_asks_first(window, long_task, answers, answer, stays):
    answers.append(answer)
    press(window, "Ctrl+Q")
    assert window.isVisible() == stays


@pytest.mark.parametrize(
    "start",
    [
        lambda window: window.go_to("BOMs").save_template(),
        lambda window: window.go_to("Jobs").paper.print(()),
        lambda window: window.go_to("Jobs").paper.save(()),
        lambda window: window.go_to("Floor").transfers.export_floor(),
        lambda window: window.go_to("Hand over").listing.list_whole_plan(),
    ],
)
def test_closing_asks_about_all_work_that_would_be_missed(
    window, answers, path, start, monkeypatch
):
    monkeypatch.setattr(dialogs, "choose_target", lambda *_, topic: path.with_suffix(".xlsx"))
    window.tasks.pause()
    start(window)
    answers.append(CANCEL)
    press(window, "Ctrl+Q")
    assert window.isVisible() and "that work is lost" in answers.asked[0]
