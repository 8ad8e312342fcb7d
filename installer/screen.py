"""A virtual screen with a keyboard, on which the checks use the installed application."""

import contextlib
import os
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from installer.steps import StepError, run
from installer.system import require_programs

_Found = TypeVar("_Found")
_PATIENCE_SECONDS = 900  # the first plan waits for the compiler, perhaps on a busy machine


@contextlib.contextmanager
def virtual_screen() -> Iterator[None]:
    """Programs that are started meanwhile show on it, not on the user's desktop."""
    require_programs(
        {"Xvfb": "xvfb", "openbox": "openbox", "xdotool": "xdotool", "import": "imagemagick"}
    )
    number = os.environ.get("KITGUI_CHECK_DISPLAY", "77")
    if Path(f"/tmp/.X{number}-lock").exists():
        raise StepError(f"Display :{number} is in use. Set KITGUI_CHECK_DISPLAY to a free number.")
    os.environ["DISPLAY"] = f":{number}"
    for name in ("WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        os.environ.pop(name, None)
    with _running("Xvfb", f":{number}", "-noreset", "-screen", "0", "1366x768x24"):
        wait_for("the screen", lambda: _xdotool("getdisplaygeometry"))
        with _running("openbox"):
            wait_for("the window manager", lambda: _xdotool("get_num_desktops"))
            yield


def wait_for(what: str, look: Callable[[], _Found | None]) -> _Found:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        if found := look():
            return found
        time.sleep(0.2)
    raise StepError(f"Gave up waiting for {what}.")


def front_title() -> str:
    title = _xdotool("getactivewindow", "getwindowname")
    if not title:  # Wine gives the keyboard to no window when a file dialog closes
        _xdotool("search", "--onlyvisible", "--name", "kitgui", "windowactivate")
    return title


def press(*keys: str) -> None:
    run("xdotool", "key", *keys)


def type_text(text: str) -> None:
    run("xdotool", "type", "--delay", "60", text)


def photograph(picture: Path) -> None:
    run("import", "-window", "root", picture)


def _xdotool(*words: str) -> str:
    return subprocess.run(["xdotool", *words], capture_output=True, text=True).stdout.strip()


@contextlib.contextmanager
def _running(*command: str) -> Iterator[None]:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield
        finally:
            process.terminate()
