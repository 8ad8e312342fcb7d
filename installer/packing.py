"""What the builds share."""

import re
import shutil
import sys
from pathlib import Path

from installer.steps import ROOT, pip_install, program_in, run, say
from kitgui import __version__

BUILD = ROOT / "build"
DIST = ROOT / "dist"
ICONS = ROOT / "resources" / "icons"
PINNED = ROOT / "installer" / "pinned.txt"
RELEASE = f"kitgui-{__version__}"
ONLY_PINNED = ("--no-deps", "--only-binary=:all:", "--requirement", str(PINNED))


def pins() -> dict[str, str]:
    """The pinned version of each package."""
    return dict(re.findall(r"^([\w-]+)==(\S+)", PINNED.read_text("utf-8"), re.MULTILINE))


def empty_folder(folder: Path) -> Path:
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    return folder


def build_wheel() -> Path:
    say("Building the wheel")
    run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", DIST, ROOT)
    return DIST / f"{RELEASE}-py3-none-any.whl"


def pinned_venv(venv: Path, wheel: Path) -> Path:
    """A new environment with kitgui and the pinned versions. Returns its interpreter."""
    python = new_venv(venv)
    pip_install(python, *ONLY_PINNED, wheel)
    run(python, "-m", "pip", "check")
    return python


def new_venv(venv: Path) -> Path:
    run(sys.executable, "-m", "venv", venv)
    return program_in(venv)


def compile_bytecode(folder: Path) -> None:
    """So that the first start, and every start from a read-only folder, is quick."""
    # Copying to a PC may change the files' times, which would make ordinary bytecode look stale.
    unchecked = ("--invalidation-mode", "unchecked-hash")
    run(sys.executable, "-m", "compileall", "-q", *unchecked, "-s", folder.parent, folder)


def report_built(package: Path) -> None:
    say(f"Built {package} ({package.stat().st_size / 1e6:.0f} MB)")
