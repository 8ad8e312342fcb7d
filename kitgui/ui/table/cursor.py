"""The cell that keys act on: how it is drawn, typed into and moved."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QItemSelectionModel, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QCompleter,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from kitgui.ui.table.columns import Column, Index
from kitgui.ui.table.rows import RowView

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
TAB_KEYS = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab)


class CellDelegate(QStyledItemDelegate):
    """Frames the cursor's cell, and hands on what is typed once its editor has closed."""

    typed = Signal(int, int, str, object)  # row, column, text, and the QKeyEvent or None

    def __init__(self, columns: Sequence[Column], view: RowView) -> None:
        super().__init__(view)
        self._view = view
        self._columns = columns
        self._left: tuple[int, int, str] | None = None
        self._ending: QKeyEvent | None = None

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        state = QStyle.StateFlag
        if not (option.state & state.State_HasFocus and option.state & state.State_Selected):
            self._paint_text(painter, option, index)
            return
        if any(column.put for column in self._columns):
            option.state &= ~state.State_Selected
            painter.fillRect(option.rect, option.palette.base())
        option.state &= ~state.State_HasFocus
        self._paint_text(painter, option, index)
        painter.save()
        painter.setPen(QPen(option.palette.text(), 2, j=Qt.PenJoinStyle.MiterJoin))
        painter.drawRect(option.rect.adjusted(1, 1, -1, -1))
        painter.restore()

    def _paint_text(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view = self._view
        if not (lines := view.wrapper.lines.get((index.row(), index.column()))):
            super().paint(painter, option, index)
            return
        option = QStyleOptionViewItem(option)
        self.initStyleOption(option, index)
        option.text = "\u2028".join(lines)
        view.style().drawControl(QStyle.ControlElement.CE_ItemViewItem, option, painter, view)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, frame=False)
        if suggestions := self._columns[index.column()].suggestions:
            completer = QCompleter(list(suggestions()), editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
            editor.setCompleter(completer)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """A refresh of the table does not wipe what is being typed."""
        if not (isinstance(editor, QLineEdit) and editor.isModified()):
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: object, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        self._left = index.row(), index.column(), editor.text()

    def hand_on(self) -> None:
        left, ending = self._left, self._ending
        self._left = self._ending = None
        if left:
            self.typed.emit(*left, ending)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        is_press = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and event.key() in ENTER_KEYS + TAB_KEYS:
            # At once: Qt would queue it, and lose the next keys of a quick typist.
            self._ending = event
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QAbstractItemDelegate.EndEditHint.NoHint)
            return True
        return super().eventFilter(editor, event)


class CellCursor:
    """Enter moves down and Tab right; with Shift they go back."""

    def __init__(self, view: QTableView) -> None:
        self._view = view
        self._tabbed: tuple[int, int, int] | None = None  # the row, and the columns from and to

    @property
    def visible_columns(self) -> list[int]:
        columns = range(self._view.model().columnCount())
        return [column for column in columns if not self._view.isColumnHidden(column)]

    def go_to(self, row: int, column: int) -> None:
        flags = QItemSelectionModel.SelectionFlag
        index = self._view.model().index(row, column)
        self._view.selectionModel().setCurrentIndex(index, flags.ClearAndSelect | flags.Rows)

    def step(self, event: QKeyEvent) -> bool:
        """False at the table's edge."""
        back = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        if event.key() in ENTER_KEYS:
            return self._step_down(-1 if back else 1)
        return self.step_right(back or event.key() == Qt.Key.Key_Backtab)

    def step_right(self, back: bool) -> bool:
        here = self._view.currentIndex()
        beyond = [c for c in self.visible_columns if (c - here.column()) * (-1 if back else 1) > 0]
        if not (beyond and self._view.selectionModel().hasSelection()):
            return False
        column = beyond[-1 if back else 0]
        self._tabbed = here.row(), self._first_tabbed(), column
        self._view.selectionModel().setCurrentIndex(
            here.siblingAtColumn(column), QItemSelectionModel.SelectionFlag.NoUpdate
        )
        return True

    def _step_down(self, rows: int) -> bool:
        row = self._view.currentIndex().row() + rows
        if not 0 <= row < self._view.model().rowCount():
            return False
        self.go_to(row, max(0, self._first_tabbed()))
        self._tabbed = None
        return True

    def _first_tabbed(self) -> int:
        """As in Excel, Enter returns to the column where a run of Tabs began."""
        here = self._view.currentIndex()
        if self._tabbed and self._tabbed[::2] == (here.row(), here.column()):
            return self._tabbed[1]
        return here.column()
