"""Unexpected errors: each goes to the log and to a dialog, and the window carries on."""

import sys
import threading
import time
import traceback
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from kitgui.files.log import log
from kitgui.files.user_data import log_path
from kitgui.model.errors import InputError
from kitgui.ui import dialogs

# An error in painting comes again when its dialog closes, and must not lock the user out.
_QUIET_SECONDS = 20.0
_UNEXPECTED = (
    "Something went wrong inside kitgui, and your last step may not have been carried out. "
    "Your work is still here: save it now."
)
_NOT_LOADED = (
    "A file that kitgui needs is missing, damaged or blocked, so parts of kitgui will not work. "
    "Save your work and install kitgui again. If that does not help, show this message to your "
    "IT support: a virus scanner may be blocking the file."
)


class ErrorReporter(QObject):
    """The hook for uncaught errors of every thread."""

    happened = Signal()  # before the dialog: the time to put unsaved work in safety
    _caught = Signal(str, str)  # the message for the user, and what tells this error from others

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._showing = False
        self._shown_at: dict[str, float] = {}
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = self.report
        threading.excepthook = lambda failure: self.report(
            failure.exc_type, failure.exc_value, failure.exc_traceback
        )

    def report(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        """Any thread may call."""
        if isinstance(error, InputError):
            self._caught.emit(str(error), "")
            return
        lines = traceback.format_exception(kind, error, trace)
        log.error("%s", "".join(lines))
        advice = _NOT_LOADED if isinstance(error, ImportError) else _UNEXPECTED
        message = f"{advice}\n\n{lines[-1].strip()[:300]}\n\nThe details are in {log_path()}"
        self._caught.emit(message, "".join(lines[-2:]))

    def _show(self, message: str, mark: str) -> None:
        self.happened.emit()
        is_repeat = time.monotonic() < self._shown_at.get(mark, -_QUIET_SECONDS) + _QUIET_SECONDS
        if self._showing or (mark and is_repeat):
            return
        self._showing = True
        try:
            dialogs.show_problem(self._window, message)
        finally:
            self._showing, self._shown_at[mark] = False, time.monotonic()
