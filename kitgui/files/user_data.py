"""Where kitgui keeps its own files for each user."""

import os
from pathlib import Path

import platformdirs


def data_folder() -> Path:
    """It may not exist yet, and may not be writable."""
    return Path(os.environ.get("KITGUI_DATA") or platformdirs.user_data_dir("kitgui", False))


def log_path() -> Path:
    return data_folder() / "kitgui.log"


def recovery_folder() -> Path:
    return data_folder() / "recovery"
