"""What the window's tabs have in common."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from kitgui.ui.document import Document
from kitgui.ui.tasks import TaskRunner


class Page(QWidget):
    """A view of the document that refreshes only while it can be seen."""

    page_wanted = Signal(str)  # the title of the tab to go to
    optimise_wanted = Signal()
    said = Signal(str)  # a line for the status bar

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__()
        self.document = document
        self.tasks = tasks
        self._outdated = True
        document.changed.connect(self._follow_document)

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
