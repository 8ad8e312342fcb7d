import ctypes
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest

from installer.steps import ROOT
from kitgui.cli import window


def start(tmp_path, *words, **environment):
    """With no desktop, so that no box waits for a click."""
    env = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    env |= {"KITGUI_DATA": str(tmp_path), "PYTHONPATH": str(tmp_path), **environment}
    command = [sys.executable, "-m", "kitgui", *words]
    return subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True)


@pytest.mark.skipif(os.name == "nt", reason="its box would wait for a click")
@pytest.mark.parametrize("cause", ["DLL load failed", "no Qt platform plugin"])
def test_a_start_that_fails_is_logged_and_explained(tmp_path, cause):
    if "DLL" in cause:
        (tmp_path / "PySide6.py").write_text(f"raise ImportError('{cause}')")
    done = start(tmp_path, QT_QPA_PLATFORM="missing")
    assert done.returncode == 1
    assert cause in (tmp_path / "kitgui.log").read_text("utf-8")
    assert all(words in done.stderr for words in (cause, "Install kitgui again", "kitgui.log"))


@pytest.mark.parametrize("library", ["PySide6", "numpy"])
def test_check_pc_runs_without_the_libraries(tmp_path, library):
    (tmp_path / f"{library}.py").write_text("raise ImportError('DLL load failed')")
    done = start(tmp_path, "check-pc")
    assert (done.returncode, done.stderr) == (1, "")
    assert "DLL load failed" in done.stdout


def test_with_no_console_windows_shows_a_box(monkeypatch):
    boxes = []
    user32 = SimpleNamespace(MessageBoxW=lambda parent, text, title, style: boxes.append(text))
    with monkeypatch.context() as windows:
        windows.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
        windows.setattr(window, "sys", SimpleNamespace(platform="win32", stderr=None))
        window._report(None, "DLL load failed", "")
    assert len(boxes) == 1
    assert "DLL load failed" in boxes[0]
