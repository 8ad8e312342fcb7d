import os
import subprocess
import sys
from pathlib import Path

import pytest

from kitgui.files.project_file import read_project
from kitgui.files.user_data import log_path, recovery_folder
from kitgui.ui.shell.recovery import DISCARD, LATER, RECOVER
from tests.ui.shell.user import press

ROOT = Path(__file__).parents[3]


def start(act, path, **environment):
    return subprocess.Popen(
        [sys.executable, "-m", "tests.ui.shell.process", act, str(path)],
        cwd=ROOT,
        env={**os.environ, **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def output_of(act, path, **environment):
    with start(act, path, **environment) as process:
        try:
            output, errors = process.communicate(timeout=300)
        finally:
            process.kill()
    assert process.returncode == 0, errors
    assert "Traceback" not in errors
    assert list(recovery_folder().iterdir()) == []
    return output


@pytest.fixture
def killed(path):
    before = path.read_bytes()
    with start("hang_in_a_save", path) as process:
        try:
            assert process.stdout.readline() == "saving\n"
        finally:
            process.kill()
    assert path.read_bytes() == before


def test_work_comes_back_after_the_process_is_killed_during_a_save(
    killed, open_window, path, answers, settle
):
    answers += [LATER, RECOVER]
    window = open_window()
    assert not window.project_file.offer_recovery()
    assert window.project_file.offer_recovery()
    settle(window.tasks)
    assert "“Hall”" in answers.asked[0]
    assert window.document.scenario.name == "Unsaved work"
    assert window.isWindowModified()
    press(window, "Ctrl+S")
    settle(window.tasks)
    assert read_project(path).scenarios[0].name == "Unsaved work"
    window.close()
    assert list(recovery_folder().iterdir()) == []


@pytest.mark.parametrize("content", [b"", bytes(40)])
def test_work_comes_back_when_a_power_cut_has_emptied_its_lock(
    killed, open_window, answers, settle, content
):
    next(recovery_folder().glob("*.lock")).write_bytes(content)
    answers.append(RECOVER)
    window = open_window()
    assert window.project_file.offer_recovery()
    settle(window.tasks)
    assert window.document.scenario.name == "Unsaved work"


def test_discarded_work_is_not_offered_again(killed, open_window, answers):
    answers.append(DISCARD)
    window = open_window()
    assert not window.project_file.offer_recovery()
    assert not window.project_file.offer_recovery()
    assert len(answers.asked) == 1


def test_closing_while_compiling_exits_cleanly(path, tmp_path):
    output = output_of("close_while_compiling", path, KITGUI_CACHE=str(tmp_path / "cold"))
    assert output.startswith("compiling\nFirst start")
    assert log_path().read_text() == ""


def test_closing_during_a_search_exits_cleanly(path):
    assert output_of("close_during_a_search", path).startswith("searching")
    assert log_path().read_text() == ""


def test_an_unexpected_error_is_shown_and_logged(path):
    assert str(log_path()) in output_of("fail", path)
    assert "ZeroDivisionError" in log_path().read_text()


def test_the_window_and_its_tabs_load_neither_numba_nor_scipy():
    script = (
        "import importlib, sys, kitgui.ui.app; from kitgui.ui.shell.tabs import TABS\n"
        "assert 'pyqtgraph' not in sys.modules, 'the start view would wait for it'\n"
        "for tab in TABS.values(): importlib.import_module(tab.module)\n"
        "print(sorted({'numba', 'scipy'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "[]\n", done.stderr
