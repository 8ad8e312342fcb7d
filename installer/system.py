"""What Qt needs from a Linux system, and getting it from the system's package manager."""

import ctypes
import importlib.util
import os
import shlex
import shutil
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from installer.steps import StepError, run, say


class Need(NamedTuple):
    """A thing, and its name in each family of distributions."""

    name: str
    debian: str
    rpm: str
    arch: str


def _library(name: str, debian: str, arch: str) -> Need:
    return Need(name, debian, f"{name}()(64bit)", arch)  # dnf and zypper find it by its file


_ALWAYS = (
    _library("libEGL.so.1", "libegl1", "libglvnd"),
    _library("libGL.so.1", "libgl1", "libglvnd"),
    _library("libX11.so.6", "libx11-6", "libx11"),
    _library("libdbus-1.so.3", "libdbus-1-3", "dbus"),
    _library("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    _library("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    _library("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
)
_ON_SCREEN = (
    _library("libX11-xcb.so.1", "libx11-xcb1", "libx11"),
    _library("libcups.so.2", "libcups2", "libcups"),
    _library("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
    _library("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
    _library("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
    _library("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
    _library("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
    _library("libxcb-util.so.1", "libxcb-util1", "xcb-util"),
    _library("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
    _library("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
    _library("libxcb-render.so.0", "libxcb-render0", "libxcb"),
    _library("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
    _library("libxcb-shm.so.0", "libxcb-shm0", "libxcb"),
    _library("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
    _library("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
    _library("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
)
_FONT = Need("a font", "fonts-dejavu-core", "font(dejavusans)", "ttf-dejavu")
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")


def missing(on_screen: bool) -> list[Need]:
    if sys.platform != "linux":
        return []  # elsewhere, Qt's wheels hold all that it needs
    libraries = _ALWAYS + _ON_SCREEN if on_screen else _ALWAYS
    return [need for need in libraries if not _loads(need.name)] + ([] if _has_font() else [_FONT])


def missing_for_venv() -> list[Need]:
    """Debian and Ubuntu ship this part of Python on its own."""
    if importlib.util.find_spec("ensurepip"):
        return []
    package = f"python3.{sys.version_info.minor}-venv"
    return [Need("Python's venv module", package, "python3-pip", "python")]


def require_programs(packages: Mapping[str, str]) -> None:
    """For the builds and their checks, which run on Debian: each program's packages there."""
    absent = [names for program, names in packages.items() if not shutil.which(program)]
    provide([Need(name, name, name, name) for names in absent for name in names.split()])


def provide(needs: Sequence[Need]) -> None:
    """Root installs them. Anyone else is given the command."""
    if not needs:
        return
    lack = f"This system lacks {', '.join(need.name for need in needs)}."
    commands = _install_commands(needs)
    if not commands:
        raise StepError(f"{lack}\nInstall them with its package manager, then run this again.")
    if not _is_root():
        line = " && ".join("sudo " + shlex.join(command) for command in commands)
        raise StepError(f"{lack}\nInstall them with this command, then start again:\n\n    {line}")
    say(f"{lack} Installing them.")
    for command in commands:
        run(*command, env={"DEBIAN_FRONTEND": "noninteractive"})


def _install_commands(needs: Sequence[Need]) -> list[list[str]]:
    if shutil.which("apt-get"):
        install = ["apt-get", "install", "-y", "--no-install-recommends"]
        return [["apt-get", "update"], install + sorted({need.debian for need in needs})]
    for manager in ("dnf", "zypper"):
        if shutil.which(manager):
            return [[manager, "install", "-y", *sorted({need.rpm for need in needs})]]
    if shutil.which("pacman"):
        return [["pacman", "-S", "--needed", "--noconfirm", *sorted({n.arch for n in needs})]]
    return []


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _has_font() -> bool:
    return any(any(Path(folder).expanduser().rglob("*.[ot]t[fc]")) for folder in _FONT_FOLDERS)
