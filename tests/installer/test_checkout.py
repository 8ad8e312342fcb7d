import subprocess
import sys

import pytest

from installer import checkout
from installer.steps import ROOT, StepError


@pytest.fixture
def root(tmp_path):
    folder = tmp_path / "Dépôt de kits"
    (folder / ".venv").mkdir(parents=True)
    (folder / "pyproject.toml").write_text("one")
    return folder


@pytest.fixture
def installs(monkeypatch):
    """For each run of pip, whether it brought the test tools."""
    runs = []
    monkeypatch.setattr(checkout, "_works", lambda venv: True)
    monkeypatch.setattr(checkout.system, "provide", lambda needs: None)
    monkeypatch.setattr(
        checkout, "pip_install", lambda *words: runs.append(str(words[-1]).endswith("[dev]"))
    )
    return runs


def test_pip_runs_once_for_the_window_and_once_for_the_tests(root, installs):
    for for_tests in (False, False, True, True, False):
        checkout.set_up(root, for_tests)
    assert installs == [False, True]


def test_new_dependencies_and_a_moved_folder_are_installed_again(root, installs):
    checkout.set_up(root, for_tests=True)
    (root / "pyproject.toml").write_text("two")
    checkout.set_up(root, for_tests=True)
    checkout.set_up(root.rename(root.with_name("moved")), for_tests=True)
    assert len(installs) == 3


def test_a_failed_install_is_not_taken_for_done(root, installs, monkeypatch):
    def fail(*words):
        raise StepError("pip failed")

    with monkeypatch.context() as offline:
        offline.setattr(checkout, "pip_install", fail)
        with pytest.raises(StepError, match="needs a network"):
            checkout.set_up(root, for_tests=False)
    checkout.set_up(root, for_tests=False)
    assert installs == [False]


def test_a_half_made_venv_does_not_count(root):
    assert not checkout._works(root / ".venv")
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", root / ".venv"], check=True)
    assert not checkout._works(root / ".venv")


def test_setting_up_needs_only_the_standard_library():
    bare = [sys.executable, "-S", "-c", "import installer.checkout"]
    assert subprocess.run(bare, cwd=ROOT).returncode == 0


@pytest.mark.parametrize(
    ("words", "on_several_cores"),
    [
        ([], True),
        (["-q", "-x"], True),
        (["tests/model"], False),
        (["-q", "tests/test_api.py::test_one"], False),
        (["-k", "saving"], False),
    ],
)
def test_only_the_whole_suite_runs_on_several_cores(words, on_several_cores):
    arguments = checkout.pytest_arguments(words)
    assert ("--numprocesses=auto" in arguments) == on_several_cores
    assert arguments[len(arguments) - len(words) :] == words
