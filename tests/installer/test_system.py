import sys

import pytest

from installer import system
from installer.steps import StepError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks libraries")


@pytest.fixture
def ran(monkeypatch):
    """The commands run on a system with no EGL, no cursor library and no font."""
    commands = []
    absent = {"libEGL.so.1", "libxcb-cursor.so.0"}
    monkeypatch.setattr(system, "_loads", lambda name: name not in absent)
    monkeypatch.setattr(system, "_has_font", lambda: False)
    monkeypatch.setattr(system, "run", lambda *words, env: commands.append(" ".join(words)))
    return commands


def act_as(monkeypatch, manager, root):
    monkeypatch.setattr(system.shutil, "which", lambda name: name == manager)
    monkeypatch.setattr(system, "_is_root", lambda: root)


def test_tests_need_no_library_of_the_screen(ran):
    assert [need.name for need in system.missing(on_screen=False)] == ["libEGL.so.1", "a font"]


def test_root_installs_only_what_is_missing(ran, monkeypatch):
    act_as(monkeypatch, "apt-get", root=True)
    system.provide(system.missing(on_screen=True))
    assert ran == [
        "apt-get update",
        "apt-get install -y --no-install-recommends fonts-dejavu-core libegl1 libxcb-cursor0",
    ]


@pytest.mark.parametrize(
    ("manager", "advice"),
    [
        ("apt-get", "sudo apt-get update && sudo apt-get install -y --no-install-recommends fonts"),
        ("dnf", "sudo dnf install -y 'font(dejavusans)' 'libEGL.so.1()(64bit)'"),
        ("pacman", "sudo pacman -S --needed --noconfirm libglvnd ttf-dejavu"),
        ("another", "lacks libEGL.so.1, a font"),
    ],
)
def test_other_users_are_told_the_command(ran, monkeypatch, manager, advice):
    act_as(monkeypatch, manager, root=False)
    with pytest.raises(StepError) as caught:
        system.provide(system.missing(on_screen=False))
    assert advice in str(caught.value)
    assert ran == []


def test_a_library_that_is_not_there_does_not_load():
    assert system._loads("libc.so.6")
    assert not system._loads("libkitgui-none.so.1")
