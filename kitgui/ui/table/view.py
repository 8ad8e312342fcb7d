"""Excel's keys for a table. Each typing, paste, fill or Delete is one undo step."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QLineEdit, QMenu, QWidget

from kitgui.model.errors import InputError
from kitgui.ui import dialogs
from kitgui.ui.document import Document, work_out_ahead
from kitgui.ui.table.clipboard import copied_cells, copy_in_steps
from kitgui.ui.table.columns import Column
from kitgui.ui.table.cursor import ENTER_KEYS, CellCursor, CellDelegate
from kitgui.ui.table.entries import BadEntryError, CellEntry, TableState
from kitgui.ui.table.rows import RowView
from kitgui.ui.table.slices import SlicedWork, in_steps, is_few

_Key = QKeySequence.StandardKey
_FILL_DOWN, _COPY_COLUMN = "Ctrl+D", "Ctrl+Shift+C"


class TableView(RowView):
    """A table with Excel's keys. Given a document, its columns that have `put` can be edited.

    Actions that are added to it follow its own in the right-click menu.
    """

    def __init__(
        self,
        columns: Sequence[Column],
        name: str,
        *,
        stretch: int = 0,
        document: Document | None = None,
        delegate: Callable[[Sequence[Column], "TableView"], CellDelegate] = CellDelegate,
    ) -> None:
        super().__init__(columns, name, stretch)
        self._document = document
        self.is_entering = False  # while the document takes an edit that was made here
        self.copying = SlicedWork(self)
        self.entering = SlicedWork(self)
        self._cursor = CellCursor(self)
        self._delegate = delegate(columns, self)
        self._delegate.typed.connect(self._take_typed)
        self.setItemDelegate(self._delegate)
        self.setTabKeyNavigation(False)

    def go_to(self, row: int, column: int) -> None:
        """Put the cursor in this cell."""
        self._cursor.go_to(row, column)

    def fill(self, column: int, text: str) -> None:
        """Enter this text in every selected row."""
        name = f"Change {self.columns[column].name.lower()}"
        self._enter(name, lambda table: table._replace(column=column).filled(text))

    def paste(self) -> None:
        self.copying.finish()
        if block := copied_cells():
            self._enter("Paste", lambda table: table.pasted(block))

    def fill_down(self) -> None:
        self._enter("Fill down", TableState.filled_down)

    def clear_cells(self) -> None:
        self._enter("Clear cells", lambda table: table.filled(""))

    def copy(self, *, headings: bool = False) -> None:
        self._copy(self._cursor.visible_columns, headings)

    def copy_column(self) -> None:
        self._copy([max(0, self.currentIndex().column())], headings=False)

    def event(self, event: QEvent) -> bool:
        """A paste that fits is the table's, although its tab has a shortcut for importing."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            table = self._table_state() if event.matches(_Key.Paste) else None
            if table:
                self.copying.finish()
            if table and table.takes(copied_cells()):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        keys = QKeySequence(event.keyCombination()).toString()
        if event.key() in ENTER_KEYS:
            self._cursor.step(event)
        elif event.matches(_Key.Copy):
            self.copy()
        elif keys == _COPY_COLUMN:
            self.copy_column()
        elif self._document and event.matches(_Key.Paste):
            self.paste()
        elif self._document and keys == _FILL_DOWN:
            self.fill_down()
        elif self._document and event.key() == Qt.Key.Key_Delete:
            self.clear_cells()
        else:
            super().keyPressEvent(event)

    def focusNextPrevChild(self, onwards: bool) -> bool:
        """Tab leaves the table only at the end of a row."""
        stepped = self.hasFocus() and self._cursor.step_right(back=not onwards)
        return stepped or super().focusNextPrevChild(onwards)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        self._delegate.hand_on()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if not self.selectionModel().hasSelection():
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("&Copy\tCtrl+C", lambda: self.copy())
        menu.addAction("Copy with &headings", lambda: self.copy(headings=True))
        menu.addAction(f"Copy this c&olumn\t{_COPY_COLUMN}", self.copy_column)
        if self._document:
            editable = self.columns[self.currentIndex().column()].put is not None
            menu.addAction("&Paste\tCtrl+V", self.paste)
            menu.addAction(f"Fill &down\t{_FILL_DOWN}", self.fill_down).setEnabled(editable)
            menu.addAction("C&lear\tDel", self.clear_cells).setEnabled(editable)
        menu.addAction("Select &all\tCtrl+A", self.selectAll)
        menu.addSeparator()
        menu.addActions(self.actions())
        menu.popup(event.globalPos())

    def _copy(self, indexes: Sequence[int], headings: bool) -> None:
        self.entering.finish()
        columns = [self.columns[index] for index in indexes]
        if not (rows := self.selected_rows()):
            return
        top = [[column.name for column in columns]] if headings else []
        blocks = (
            [[column.typed_text(row) for column in columns] for row in some]
            for some in in_steps(rows)
        )
        if not is_few(rows):
            QGuiApplication.clipboard().clear()  # so that a hasty paste gets nothing older
        self.copying.start(copy_in_steps(chain([top], blocks)), at_once=is_few(rows))

    def stays_in_place(self, keys: list[object]) -> bool:
        """As in Excel, an edit neither sorts nor filters anew: the next row stays the next."""
        return self.is_entering and len(keys) == len(self._keys)

    def _table_state(self) -> TableState | None:
        selected = self.selected_positions()
        if not (self._document and selected):
            return None
        column = max(0, self.currentIndex().column())
        return TableState(
            self.columns, self.shown_rows, self._cursor.visible_columns, selected, column
        )

    def _enter(self, name: str, entries: Callable[[TableState], Sequence[CellEntry]]) -> None:
        self.entering.finish()
        if not (table := self._table_state()):
            return
        try:
            wanted = entries(table)
        except InputError as error:
            dialogs.show_problem(self, str(error))
            return
        self.entering.start(self._applying_or_refusing(name, table, wanted), at_once=is_few(wanted))

    def _applying_or_refusing(
        self, name: str, table: TableState, entries: Sequence[CellEntry]
    ) -> Iterator[None]:
        try:
            yield from self._applying(name, table, entries)
        except InputError as error:
            if isinstance(error, BadEntryError):
                self.scrollTo(self.model().index(error.entry.row, error.entry.column))
            dialogs.show_problem(self, str(error))

    def _applying(
        self, name: str, table: TableState, entries: Sequence[CellEntry]
    ) -> Iterator[None]:
        assert self._document is not None
        self.copying.finish()
        before, keys = self._document.scenario, self.row_keys
        scenario = yield from table.entering(before, entries)
        if not is_few(entries):
            work_out_ahead(scenario)
            yield
        if self._document.scenario is not before or self.row_keys != keys:
            raise InputError("The table was changed meanwhile, so nothing was entered.")
        self.is_entering = True
        try:
            self._document.edit(name, scenario)
        finally:
            self.is_entering = False

    def _take_typed(self, row: int, column: int, text: str, ending: QKeyEvent | None) -> None:
        to_all = ending is not None and ending.modifiers() & Qt.KeyboardModifier.ControlModifier
        rows = self.selected_positions() if to_all else [row]
        if not is_few(rows):
            self.fill(column, text)
            return
        self.entering.finish()
        table = TableState(
            self.columns, self.shown_rows, self._cursor.visible_columns, rows, column
        )
        name = f"Change {self.columns[column].name.lower()}"
        try:
            self.entering.start(self._applying(name, table, table.filled(text)), at_once=True)
        except BadEntryError as error:
            # Later, since this may be the middle of a click elsewhere.
            message, again = str(error), CellEntry(row, column, text) if ending else None
            QTimer.singleShot(0, self, lambda: self._refuse(message, again))
            return
        if len(self.shown_rows) < len(table.rows):  # the row went, and the next has its place
            self._cursor.go_to(min(row, len(self.shown_rows) - 1), column)
        elif ending and not to_all:
            self._cursor.step(ending)

    def _refuse(self, message: str, again: CellEntry | None) -> None:
        """Say what is wrong, and give back what was typed unless the user has gone elsewhere."""
        dialogs.show_problem(self, message)
        here = self.currentIndex()
        if again and (here.row(), here.column()) == (again.row, again.column):
            self.edit(here)
            if isinstance(editor := self.indexWidget(here), QLineEdit):
                editor.setText(again.text)
                editor.setModified(True)
                editor.selectAll()
