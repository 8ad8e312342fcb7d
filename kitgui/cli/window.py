"""Opens the window, or says why it cannot. From the Start menu there is no console to say it in."""

import contextlib
import logging
import os
import shutil
import subprocess
import sys
import traceback
from functools import partial
from pathlib import Path
from typing import NoReturn

TITLE = "kitgui cannot start"

_ADVICE = (
    "A file that kitgui needs is missing, damaged or blocked. Your projects are not affected.\n\n"
    "Install kitgui again. If that does not help, show this message to your IT support: "
    "a virus scanner may be blocking the file."
)
_ERROR_ICON_IN_FRONT = 0x10 | 0x10000  # MB_ICONERROR | MB_SETFOREGROUND
_LINUX_BOXES = (
    ("zenity", "--error", "--no-markup", "--title", TITLE, "--text"),
    ("kdialog", "--title", TITLE, "--error"),
    ("xmessage", "-center", "-title", TITLE),
)


def open_window(project: Path | None) -> int:
    log_file = None
    try:
        from kitgui.files.log import open_log

        log_file = open_log()
        from kitgui.ui.app import run_window

        return run_window(project, partial(_give_up, log_file))
    except Exception as error:
        _report(log_file, f"{type(error).__name__}: {error}", traceback.format_exc())
        return 1


def _give_up(log_file: Path | None, cause: str) -> NoReturn:
    """Qt would otherwise abort the process."""
    _report(log_file, cause, cause)
    logging.shutdown()
    os._exit(1)


def _report(log_file: Path | None, cause: str, details: str) -> None:
    logging.getLogger("kitgui").error("%s\n%s", TITLE, details)
    message = f"{_ADVICE}\n\n{cause.strip()[:600]}"
    if log_file:
        message += f"\n\nThe details are in {log_file}"
    if sys.stderr:
        print(f"{TITLE}. {message}", file=sys.stderr, flush=True)
    with contextlib.suppress(ImportError, OSError):
        _show_box(message)


def _show_box(message: str) -> None:
    """Unless the user has read it in a terminal."""
    if sys.stderr and sys.stderr.isatty():
        return
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, TITLE, _ERROR_ICON_IN_FRONT)
    elif os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        if command := next((words for words in _LINUX_BOXES if shutil.which(words[0])), None):
            subprocess.run([*command, message], check=False)
