import json
import sys
from dataclasses import replace

import pytest
from PySide6.QtGui import QGuiApplication

from kitgui.cli import main
from kitgui.model.sample import in_number_order
from kitgui.ui.shell import pc_check
from kitgui.ui.shell.pc_check import without_folders
from kitgui.ui.shell.pc_check_dialog import PcCheckDialog
from tests.plants import small_scenario
from tests.ui.shell.user import click, rename


@pytest.fixture(autouse=True)
def small_sample(monkeypatch):
    small = small_scenario()
    today = in_number_order(small.floor, small.demand.picks)
    monkeypatch.setattr(pc_check, "sample_store", lambda: replace(small, today=today))


def test_the_help_menu_checks_the_pc_and_leaves_the_project_out(window, settle, answers, tmp_path):
    rename(window, "Secret hall")
    project = window.document.project
    help_menu = window.menuBar().actions()[-1].menu()
    next(at for at in help_menu.actions() if at.text() == "&Check this PC…").trigger()
    dialog = window.findChild(PcCheckDialog)
    assert not dialog.save_button.isEnabled()
    settle(window.tasks)
    assert dialog.headline.text() == "kitgui works on this PC.", dialog.text.toPlainText()
    answers.append(tmp_path / "report.txt")
    click(dialog.save_button)
    click(dialog.copy_button)
    settle(window.tasks)
    saved = (tmp_path / "report.txt").read_text("utf-8-sig")
    assert saved.strip() == QGuiApplication.clipboard().text()
    assert all(words in saved for words in ("Print to PDF", "numba:", "Screen:"))
    assert not any(words in saved for words in ("Secret", "Hall", str(tmp_path)))
    assert window.document.project is project


def test_the_command_names_the_step_that_failed(capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(pc_check._Trial, "_file", lambda *_: tmp_path / "A name" / "a.kitgui")
    assert main(["check-pc", "--json", "--out", str(tmp_path / "report.txt")]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert [step["passed"] for step in answer["steps"]] == [True] * 4 + [False]
    assert answer["steps"][-1]["remark"] == "a.kitgui cannot be written: its folder does not exist."
    assert "“Save the project” failed" in (tmp_path / "report.txt").read_text("utf-8-sig")


def test_a_library_that_does_not_load_is_a_finding(capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy", None)
    assert main(["check-pc"]) == 1
    assert "FAILED Load the libraries" in capsys.readouterr().out


@pytest.mark.parametrize(
    "folder",
    ["C:\\Users\\O'Name\\", "C:\\\\Users\\\\A name\\\\", "\\\\server\\A name\\", "/home/a name/"],
)
def test_the_report_names_no_folder(folder):
    assert without_folders(f"No access: '{folder}a.dll'") == "No access: 'a.dll'"
