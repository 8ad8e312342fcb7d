"""What the window's tabs have in common."""

from collections.abc import Callable, Iterable
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from kitgui.ui.background import BackgroundEdit, save_file
from kitgui.ui.document import Document
from kitgui.ui.tasks import TaskRunner


class Page(QWidget):
    """A view of the document that refreshes only while it can be seen."""

    page_wanted = Signal(str)  # the title of the tab to go to
    optimise_wanted = Signal()
    recommendations_wanted = Signal()
    said = Signal(str)  # a line for the status bar

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__()
        self.document = document
        self.tasks = tasks
        self._outdated = True
        document.changed.connect(self._follow_document)

    def background_edit(self, doing: str) -> BackgroundEdit:
        """The status bar says when it is given up."""
        edit = BackgroundEdit(self.document, self.tasks, doing)
        edit.given_up.connect(lambda cause: self.said.emit(f"Stopped {doing}, because {cause}."))
        return edit

    def save_file(self, path: Path | None, write: Callable[[Path], Iterable[str] | None]) -> None:
        save_file(self, self.tasks, self.said.emit, path, write)

    def refresh(self) -> None:
        """Show the document as it is now."""
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._outdated:
            self._follow_document()

    def _follow_document(self) -> None:
        self._outdated = not self.isVisible()
        if not self._outdated:
            self.refresh()
