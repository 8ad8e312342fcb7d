"""Files that are dropped anywhere on the window."""

from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QDropEvent, QGuiApplication


class DropCatcher(QObject):
    """A filter for the native window, which sees a drag before a canvas or a field can take it."""

    dropped = Signal(object)  # a list of Paths

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if not paths or QGuiApplication.modalWindow():
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # after a move, Explorer deletes the files
        event.accept()
        if event.type() == QEvent.Type.Drop:
            # Later, or a dialog would hold up the program that the files were dragged from.
            QTimer.singleShot(0, self, lambda: self.dropped.emit(paths))
        return True
