"""Pages for the command line, which may have no screen."""

import sys
from functools import cache
from pathlib import Path

from PySide6.QtGui import QFont, QFontDatabase, QGuiApplication

from kitgui.model.errors import InputError
from kitgui.model.paperwork import Content
from kitgui.ui.printing.paperwork import write_paperwork
from kitgui.ui.printing.pen import FAMILIES


def write_pages(path: Path, content: Content) -> tuple[str, ...]:
    """Returns remarks for the user. Raises InputError."""
    start_printing(path)
    return write_paperwork(path, content)


def start_printing(path: Path) -> None:
    """Before pages are laid out for this file. Raises InputError."""
    if QGuiApplication.instance() is None:
        _application()
    if not QFontDatabase.families():
        raise InputError(f"{path} cannot be written: this PC has no fonts. Install one.")


@cache
def _application() -> QGuiApplication:
    # On Windows the offscreen platform finds no fonts, and the native one needs no screen.
    platform = "windows" if sys.platform == "win32" else "offscreen"
    QGuiApplication.setDesktopSettingsAware(False)
    application = QGuiApplication(["kitgui", "-platform", platform])
    application.setFont(QFont(FAMILIES))
    return application
