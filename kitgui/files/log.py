"""The log of errors. It needs no Qt, so that it can say why Qt did not load."""

import faulthandler
import logging
import platform
import sys
from pathlib import Path

from kitgui import __version__
from kitgui.files.user_data import log_path

_MOST_BYTES = 2**20

log = logging.getLogger("kitgui")


def open_log() -> Path | None:
    """None if its folder cannot be written. Errors then go to standard error, if there is one."""
    path = log_path()
    if any(isinstance(handler, logging.FileHandler) for handler in log.handlers):
        return path
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        is_full = path.exists() and path.stat().st_size > _MOST_BYTES
        handler = logging.FileHandler(path, "w" if is_full else "a", "utf-8", errors="replace")
    except OSError:
        return None
    where = f"kitgui {__version__}, Python {platform.python_version()}, {sys.platform}"
    handler.setFormatter(logging.Formatter(f"%(asctime)s {where}: %(message)s"))
    log.addHandler(handler)
    if handler.stream:
        faulthandler.enable(handler.stream)
    return path
