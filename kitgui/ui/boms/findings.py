"""The table of the notes of an import."""

from collections.abc import Sequence

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from kitgui.ui.boxes import vertical
from kitgui.ui.table import Column, TableView

_WIDEST_COLUMN = 180


class Report(QDialog):
    """The notes of the last import, to look at again."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Left out or in doubt")
        self.notes = notes_view()
        search = QLineEdit()
        search.setPlaceholderText("Search notes")
        search.setAccessibleName("Search notes")
        search.textChanged.connect(self.notes.search)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        vertical(search, self.notes, NoteText(self.notes), buttons, on=self)
        self.resize(self.screen().availableSize() * 0.8)


class NoteText(QPlainTextEdit):
    """The whole of the selected note, where its line in the table cannot show it."""

    def __init__(self, notes: TableView) -> None:
        super().__init__()
        self._notes = notes
        self.setReadOnly(True)
        self.setAccessibleName("The selected note in full")
        self.setTabChangesFocus(True)
        self.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 12)
        self.hide()
        notes.selected.connect(self._show_note)

    def _show_note(self) -> None:
        texts = [note.text() for note in self._notes.selected_rows()[:1]]
        room = self._notes.columnWidth(self._notes.horizontalHeader().count() - 1) - 12
        self.setPlainText("".join(texts))
        self.setVisible(self.fontMetrics().horizontalAdvance(self.toPlainText()) > room)


def fill(view: TableView, rows: Sequence[object], widest: int = _WIDEST_COLUMN) -> None:
    """Long names leave room for the column that stretches."""
    view.set_rows(rows)
    header = view.horizontalHeader()
    for column in range(header.count()):
        if header.sectionResizeMode(column) != header.ResizeMode.Stretch:
            view.resizeColumnToContents(column)
            view.setColumnWidth(column, min(view.columnWidth(column), widest))


def notes_view() -> TableView:
    """Its rows are Notes."""
    columns = (
        Column("File", lambda note: note.file),
        Column("Sheet", lambda note: note.sheet),
        Column("Row", lambda note: note.row + 1 if note.row >= 0 else None, "d"),
        Column("What", lambda note: note.verdict),
        Column("Reason", lambda note: note.text()),
    )
    return TableView(columns, "Lines left out or in doubt", stretch=4)
