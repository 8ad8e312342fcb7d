"""Starting and ending the application."""

import logging
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from kitgui import __version__
from kitgui.files.log import open_log
from kitgui.ui.shell.errors import ErrorReporter
from kitgui.ui.shell.heap import limit_heaps
from kitgui.ui.shell.interpreter import GarbageCollector
from kitgui.ui.shell.tabs import TABS
from kitgui.ui.shell.theme import application_icon
from kitgui.ui.window import MainWindow

_FIRST_PAINT_MS = 60
_EXIT_PATIENCE_SECONDS = 1.0


def run_window(project: Path | None, give_up: Callable[[str], object] | None = None) -> int:
    """`give_up` is told why, if Qt cannot reach the screen. Qt ends the process after that."""
    with _qt_failure_told_to(give_up):
        application = make_application()
    window = open_window(project)
    status = application.exec()
    if not window.tasks.close(_EXIT_PATIENCE_SECONDS):
        # The compiler cannot be stopped, and crashes if Python is taken down around it.
        QSettings().sync()
        logging.shutdown()
        os._exit(status)
    return status


@contextmanager
def _qt_failure_told_to(give_up: Callable[[str], object] | None) -> Iterator[None]:
    warnings: list[str] = []  # they name the library that is missing

    def hear(kind: QtMsgType, context: object, message: str) -> None:
        warnings.append(message)
        if kind == QtMsgType.QtFatalMsg and give_up:
            give_up("\n".join(warnings))

    qInstallMessageHandler(hear if give_up else None)
    try:
        yield
    finally:
        qInstallMessageHandler(None)


def make_application() -> QApplication:
    limit_heaps()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # or Ctrl+C in a terminal would be an error
    application = QApplication(sys.argv[:1])
    application.setOrganizationName("kitgui")
    application.setApplicationName("kitgui")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("kitgui")
    application.setWindowIcon(application_icon())
    application.setStyle("Fusion")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    if folder := os.environ.get("KITGUI_DATA"):
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
    return application


def open_window(project: Path | None) -> MainWindow:
    """The window, with all that holds for the whole process: the log, the hooks, the collector."""
    open_log()
    window = MainWindow()
    reporter = ErrorReporter(window)
    reporter.happened.connect(window.project_file.copy_now)
    reporter.install()
    collector = GarbageCollector(window.tasks)
    collector.take_over()
    window.preparation.loaded.connect(collector.freeze)
    for title in TABS:  # so that no click need both build a page and fill it
        window.preparation.add_step(partial(window.pages.page, title))
    window.show()
    QTimer.singleShot(_FIRST_PAINT_MS, window, lambda: window.begin(project))
    return window
