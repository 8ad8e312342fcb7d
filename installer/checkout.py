"""Running from a checkout: what start.py does."""

import hashlib
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from installer import system
from installer.steps import ROOT, StepError, pip_install, program_in, run, say, status_of

# Each worker holds its own Qt and numba. With `worksteal`, none idles while another has a queue.
_ON_SEVERAL_CORES = ("--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")


def main(words: Sequence[str]) -> int:
    if words and words[0] == "test":
        return status_of(lambda: _test(words[1:]))
    return status_of(lambda: _open(words))


def _open(words: Sequence[str]) -> int:
    python = set_up(ROOT, for_tests=False)
    has_screen = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
    if sys.platform == "linux" and not words and not has_screen:
        raise StepError("kitgui is set up, but there is no screen here: run this on a desktop.")
    return subprocess.call([python, "-m", "kitgui", *words])


def _test(words: Sequence[str]) -> int:
    python = set_up(ROOT, for_tests=True)
    env = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    if os.name == "nt":
        # With no screen, Qt does not look for Windows' fonts by itself.
        env.setdefault("QT_QPA_FONTDIR", str(Path(env["SYSTEMROOT"], "Fonts")))
    return subprocess.call([python, "-m", "pytest", *pytest_arguments(words)], cwd=ROOT, env=env)


def pytest_arguments(words: Sequence[str]) -> list[str]:
    """The whole suite runs on several cores. For a few tests, starting workers costs more."""
    picks_tests = any(
        word.startswith(("-k", "--lf", "--pdb")) or (ROOT / word.partition("::")[0]).exists()
        for word in words
    )
    # An -n of the user's own comes later, and wins.
    return list(words) if picks_tests else [*_ON_SEVERAL_CORES, *words]


def set_up(root: Path, for_tests: bool) -> Path:
    """The interpreter of an up-to-date .venv. One that is ready needs no network."""
    venv = root / ".venv"
    python = program_in(venv)
    is_new = not _works(venv)
    needs = system.missing(on_screen=not for_tests)
    system.provide(needs + system.missing_for_venv() if is_new else needs)
    if is_new:
        say(f"Creating {venv}")
        run(sys.executable, "-m", "venv", "--clear", venv)
    # The install points at the checkout, so a moved folder needs it again too.
    wanted = hashlib.sha256(bytes(root) + (root / "pyproject.toml").read_bytes()).hexdigest()
    with_tools, without_tools = f"{wanted} dev", wanted
    stamp = venv / "kitgui-set-up.txt"
    found = stamp.read_text(encoding="ascii") if stamp.exists() else ""
    if found != with_tools and (for_tests or found != without_tools):
        say("Installing what kitgui needs. The first time, this takes a few minutes.")
        try:
            pip_install(python, "--editable", f"{root}[dev]" if for_tests else root)
        except StepError as error:
            raise StepError(
                f"{error}\nThis step needs a network. "
                "For a PC with none, see docs/reference/installing.md."
            ) from None
        stamp.write_text(with_tools if for_tests else without_tools, encoding="ascii")
    return python


def _works(venv: Path) -> bool:
    """False also where making it was cut short, or its Python is too old or has gone."""
    probe = "import pip, sys; sys.exit(sys.version_info < (3, 11))"
    try:
        return not subprocess.call([program_in(venv), "-c", probe], stderr=subprocess.DEVNULL)
    except OSError:
        return False
