"""A sheet as it was read, with the role of each column above it."""

from collections.abc import Mapping

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QTableView

from kitgui.files.importing.notes import Note, Verdict
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.model.codes import letters
from kitgui.ui.table.clipboard import copy_selection
from kitgui.ui.text import tooltip

_Index = QModelIndex | QPersistentModelIndex
_Data = Qt.ItemDataRole
_ROOT = QModelIndex()
_DOUBT_TINT = QColor(240, 170, 0, 60)
_WIDEST_COLUMN = 200
_MOST_FITTED_COLUMNS = 80


class _Cells(QAbstractTableModel):
    """The rows of a sheet, with the notes on them."""

    def __init__(self, view: QTableView) -> None:
        super().__init__(view)
        self._view = view
        self.table: FoundTable | None = None
        self.notes: Mapping[int, Note] = {}  # by row

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self.table.source.sheet.rows) if self.table and not parent.isValid() else 0

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.table.roles) if self.table else 0

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if not self.table:
            return None
        if orientation == Qt.Orientation.Vertical:
            note = self.notes.get(section)
            label = "Header" if section == self.table.header else note.verdict if note else ""
            return f"{section + 1}  {label}" if role == _Data.DisplayRole else None
        used = self.table.roles[section]
        if role == _Data.DisplayRole:
            return f"{letters(section + 1)}\n{used} ▾"
        if role == _Data.FontRole:
            return self._font(bold=used is not Role.IGNORED)
        return "Click to say what this column holds" if role == _Data.ToolTipRole else None

    def data(self, index: _Index, role: int = 0) -> object:
        table, row, column = self.table, index.row(), index.column()
        if not table:
            return None
        cells, note = table.source.sheet.rows[row], self.notes.get(row)
        text = cells[column][:500] if column < len(cells) else ""
        left_out = note is not None and note.verdict.leaves_out
        if role == _Data.DisplayRole:
            return " ↵ ".join(text.splitlines())
        if role == _Data.ToolTipRole:
            return tooltip(note.reason if note else text)
        if role == _Data.FontRole and row == table.header:
            return self._font(bold=True)
        if role == _Data.BackgroundRole and note and note.verdict in (Verdict.ERROR, Verdict.DOUBT):
            return _DOUBT_TINT
        outside = table.kind is TableKind.SKIPPED or not table.header <= row < table.end
        if role == _Data.ForegroundRole and (
            left_out or outside or table.roles[column] is Role.IGNORED
        ):
            return self._view.palette().placeholderText()
        return None

    def _font(self, *, bold: bool) -> QFont:
        font = self._view.font()
        font.setBold(bold)
        return font


class SheetView(QTableView):
    """The sheet of one table in the preview."""

    def __init__(self) -> None:
        super().__init__()
        self._cells = _Cells(self)
        self.setModel(self._cells)
        self.setAccessibleName("The sheet as it was read")
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(20)
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.verticalHeader().setFixedWidth(self.fontMetrics().horizontalAdvance("00000  Left out"))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_selection(self)
        else:
            super().keyPressEvent(event)

    def show_table(self, table: FoundTable) -> None:
        before, here = self._cells.table, self.currentIndex()
        row, column, across = here.row(), here.column(), self.horizontalScrollBar().value()
        self._cells.beginResetModel()
        self._cells.table, self._cells.notes = table, {}
        self._cells.endResetModel()
        for section in range(min(len(table.roles), _MOST_FITTED_COLUMNS)):
            self.resizeColumnToContents(section)
            self.setColumnWidth(section, min(self.columnWidth(section), _WIDEST_COLUMN))
        if before and (before.source, before.header) == (table.source, table.header):
            self.go_to(row, column)
            self.horizontalScrollBar().setValue(across)
        else:
            self.scrollTo(
                self._cells.index(max(0, table.header - 1), 0), self.ScrollHint.PositionAtTop
            )
            self.go_to(table.header, table.column(Role.PART))

    def show_notes(self, notes: Mapping[int, Note]) -> None:
        self._cells.notes = notes
        self.viewport().update()
        self.verticalHeader().viewport().update()

    def go_to(self, row: int, column: int) -> None:
        self.setCurrentIndex(self._cells.index(max(0, row), max(0, column)))
