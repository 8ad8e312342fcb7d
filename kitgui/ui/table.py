"""The one table widget: sortable, searchable, and editable where a column allows."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from kitgui.ui.text import tooltip

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_DIGITS = re.compile(r"\d+")


@dataclass(frozen=True)
class Column:
    title: str
    value: Callable[[Any], object]  # of a row; None shows as an empty cell
    number_format: str = ""  # such as ",.1f"; a column that has one stands to the right
    hint: str = ""
    edit: Callable[[Any, str], object] | None = None  # gets the row and what was typed
    swatch: Callable[[Any], QColor | None] | None = None

    def text(self, row: object) -> str:
        value = self.value(row)
        if value is None or isinstance(value, str):
            return value or ""
        return format(value, self.number_format)


def _sort_key(value: object) -> tuple[int, float, str]:
    """Blanks, numbers, then text with R2 before R10. natsort would hold the window too long."""
    if isinstance(value, int | float):
        return 1, value, ""
    text = _DIGITS.sub(lambda digits: digits[0].zfill(20), str(value or "")).casefold()
    return 2 if text else 0, 0, text


class _Rows(QAbstractTableModel):
    def __init__(self, columns: Sequence[Column], parent: QTableView) -> None:
        super().__init__(parent)
        self.columns = columns
        self.shown: list[Any] = []

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _Role.ToolTipRole:
            return tooltip(self.columns[section].hint)
        return self.columns[section].title if role == _Role.DisplayRole else None

    def data(self, index: _Index, role: int = 0) -> object:
        column, row = self.columns[index.column()], self.shown[index.row()]
        if role == _Role.DisplayRole:
            return column.text(row)
        if role == _Role.EditRole:
            value = column.value(row)
            return f"{value:.12g}" if isinstance(value, int | float) else column.text(row)
        if role == _Role.ToolTipRole:
            return tooltip(column.text(row))
        if role == _Role.TextAlignmentRole and column.number_format:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.DecorationRole and column.swatch:
            return column.swatch(row)
        return None

    def flags(self, index: _Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if self.columns[index.column()].edit else flags

    def setData(self, index: _Index, value: object, role: int = 0) -> bool:
        edit = self.columns[index.column()].edit
        if edit and value != self.data(index, _Role.EditRole):
            edit(self.shown[index.row()], str(value))
        return True


class TableView(QTableView):
    """Rows are any objects. The first column's value identifies a row across `set_rows`."""

    selected = Signal()  # the user chose other rows

    def __init__(self, columns: Sequence[Column], name: str, *, stretch: int = 0) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._rows: Sequence[Any] = ()
        self._search = ""
        self._quiet = False
        self._model = _Rows(columns, self)
        self.setModel(self._model)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setResizeContentsPrecision(30)
        header.setSectionResizeMode(stretch, QHeaderView.ResizeMode.Stretch)
        header.setSectionsClickable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._arrange)
        self._stretch = stretch
        self.selectionModel().selectionChanged.connect(self._announce)

    @property
    def shown_rows(self) -> Sequence[Any]:
        return self._model.shown

    def set_rows(self, rows: Sequence[Any]) -> None:
        was_empty = not self._rows
        self._rows = rows
        self._arrange()
        for column in range(len(self._model.columns) if was_empty else 0):
            if column != self._stretch:
                self.resizeColumnToContents(column)

    def search(self, text: str) -> None:
        self._search = text.strip().casefold()
        self._arrange()

    def selected_rows(self) -> list[Any]:
        return [self._model.shown[index.row()] for index in self.selectionModel().selectedRows()]

    def select_key(self, key: object) -> None:
        """Select the row with this first value, or none, without `selected`."""
        self._quiet = True
        self.clearSelection()
        for position, row in enumerate(self._model.shown if key is not None else ()):
            if self._model.columns[0].value(row) == key:
                self.selectRow(position)
                break
        self._quiet = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
            return
        lines = (
            "\t".join(c.text(row) for c in self._model.columns) for row in self.selected_rows()
        )
        QGuiApplication.clipboard().setText("\n".join(lines))

    def _announce(self) -> None:
        if not self._quiet:
            self.selected.emit()

    def _arrange(self) -> None:
        columns, header = self._model.columns, self.horizontalHeader()
        chosen = [columns[0].value(row) for row in self.selected_rows()]
        rows = list(self._rows)
        if self._search:
            texts = [column for column in columns if not column.number_format]
            rows = [r for r in rows if any(self._search in c.text(r).casefold() for c in texts)]
        if 0 <= header.sortIndicatorSection() < len(columns):
            value = columns[header.sortIndicatorSection()].value
            falling = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            rows.sort(key=lambda row: _sort_key(value(row)), reverse=falling)
        scrolled = self.verticalScrollBar().value()
        self._model.beginResetModel()
        self._model.shown = rows
        self._model.endResetModel()
        self.select_key(chosen[0] if chosen else None)
        self.verticalScrollBar().setValue(scrolled)
