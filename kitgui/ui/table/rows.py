"""A table that sorts and searches its rows, and keeps the selection while they change."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QHeaderView,
    QTableView,
    QWidget,
)

from kitgui.ui.table.columns import Column, RowModel
from kitgui.ui.table.slices import SlicedWork, in_steps, is_few
from kitgui.ui.table.wrapping import RowWrapper

_Flag = QItemSelectionModel.SelectionFlag
_PADDING = 12  # pixels


class RowView(QTableView):
    """A table whose rows are any objects, each known across `set_rows` by its first column."""

    selected = Signal()  # the user chose other rows

    def __init__(self, columns: Sequence[Column], name: str, stretch: int) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.columns = columns
        self._rows: Sequence[Any] = ()
        self._keys: list[object] = []
        self._order: list[int] = []  # the rows that are shown
        self._search = ""
        self._texts: list[str] = []  # of each row, once they have been searched
        self._quiet = False
        self._arranges_after_typing = False
        self.arranging = SlicedWork(self)  # many rows are searched and sorted in slices
        self._model = RowModel(columns, self)
        self.setModel(self._model)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        # Or each painting of a heading would ask every selected row whether it is selectable.
        header.setSelectionModel(QItemSelectionModel(self._model, header))
        header.setResizeContentsPrecision(30)
        header.setSectionResizeMode(stretch, QHeaderView.ResizeMode.Stretch)
        header.setSectionsClickable(True)
        header.sectionPressed.disconnect()  # a click on a heading sorts, and selects nothing
        header.sectionEntered.disconnect()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._arrange)
        self._stretch = stretch
        texts = [at for at, column in enumerate(columns) if not column.number_format]
        self.wrapper = RowWrapper(self, texts)
        self.selectionModel().selectionChanged.connect(self._announce)

    @property
    def shown_rows(self) -> Sequence[Any]:
        return self._model.shown

    @property
    def row_keys(self) -> Sequence[object]:
        """Of all rows, shown or not, in the order in which they were given."""
        return self._keys

    def set_rows(self, rows: Sequence[Any]) -> None:
        was_empty, keys = not self._rows, [self.columns[0].value(row) for row in rows]
        self._texts = []
        if self.stays_in_place(keys):
            self._rows, self._keys = rows, keys
            self._repaint_rows()
            if self.arranging.is_running:
                self._arrange()
        elif self._is_quick(rows):
            self.arranging.start(self._arranged(rows, keys), at_once=True)
        else:
            self._show(rows, keys, self._order_meanwhile(keys))
            self._arrange()
        for column in range(len(self.columns) if was_empty else 0):
            if column != self._stretch:
                self.resizeColumnToContents(column)

    def fit_column(self, column: int, also: Iterable[str] = (), widest: int = 220) -> None:
        """Just wide enough for its title, the rows in view and these texts."""
        width_of = self.fontMetrics().horizontalAdvance
        texts = [self.columns[column].title, *also]
        needed = max(self.sizeHintForColumn(column) + 2, max(map(width_of, texts)) + _PADDING)
        self.setColumnWidth(column, min(needed, widest))

    def search(self, text: str) -> None:
        self._search = text.strip().casefold()
        self._arrange()

    def selected_positions(self) -> list[int]:
        """From the top down."""
        selection = self.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def selected_rows(self) -> list[Any]:
        return [self._model.shown[position] for position in self.selected_positions()]

    def select_key(self, key: object) -> None:
        """Select the row with this first value, or none, without `selected`.

        A selection of many rows that includes it stays as it is.
        """
        if key is None or key not in self._selected_keys():
            self._select([] if key is None else [key], key)

    def stays_in_place(self, keys: list[object]) -> bool:
        """Whether these rows take the places of the present ones, whatever the sorting says."""
        return False

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.wrapper.fit_soon()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.wrapper.fit_soon()

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if self._arranges_after_typing:
            self._arrange()

    def _selected_keys(self) -> list[object]:
        return [self._keys[self._order[position]] for position in self.selected_positions()]

    def _select(self, keys: Sequence[object], current: object, column: int | None = None) -> None:
        position_of: dict[object, int] = {}
        for position, index in enumerate(self._order if keys else ()):
            position_of.setdefault(self._keys[index], position)
        positions = sorted({position_of[key] for key in keys if key in position_of})
        selection, first = QItemSelection(), 0
        for index, position in enumerate(positions):
            if positions[index + 1 : index + 2] != [position + 1]:
                top, bottom = self._model.index(positions[first], 0), self._model.index(position, 0)
                selection.select(top, bottom.siblingAtColumn(len(self.columns) - 1))
                first = index + 1
        self._quiet = True
        if positions:
            column = max(0, self.currentIndex().column() if column is None else column)
            cursor = self._model.index(position_of.get(current, positions[0]), column)
            self.selectionModel().setCurrentIndex(cursor, _Flag.NoUpdate)
        self.selectionModel().select(selection, _Flag.ClearAndSelect)
        self._quiet = False

    def _announce(self) -> None:
        if not self._quiet:
            self.selected.emit()

    def _arrange(self) -> None:
        self._arranges_after_typing = False
        steps = self._arranged(self._rows, self._keys)
        self.arranging.start(steps, at_once=self._is_quick(self._rows))

    @property
    def _is_sorted(self) -> bool:
        return 0 <= self.horizontalHeader().sortIndicatorSection() < len(self.columns)

    def _is_quick(self, rows: Sequence[Any]) -> bool:
        return is_few(rows) or not (self._search or self._is_sorted)

    def _show(self, rows: Sequence[Any], keys: list[object], order: list[int]) -> None:
        here = self.currentIndex()
        chosen, before = self._selected_keys(), [self._keys[index] for index in self._order]
        self._rows, self._keys, self._order = rows, keys, order
        if before == [keys[index] for index in order]:
            self._repaint_rows()
            return
        scrolled = self.verticalScrollBar().value()
        self._model.beginResetModel()
        self._model.shown = [rows[index] for index in order]
        self._model.endResetModel()
        self._select(chosen, before[here.row()] if here.isValid() else None, here.column())
        self.verticalScrollBar().setValue(scrolled)

    def _arranged(self, rows: Sequence[Any], keys: list[object]) -> Iterator[None]:
        order, header = list(range(len(rows))), self.horizontalHeader()
        if wanted := self._search:
            texts = [column.text for column in self.columns if not column.number_format]
            for some in in_steps(rows[len(self._texts) :]):
                self._texts += ["\n".join([t(row) for t in texts]).casefold() for row in some]
                yield
            order = [index for index in order if wanted in self._texts[index]]
        if self._is_sorted:
            sort_key, sort_keys = self.columns[header.sortIndicatorSection()].sort_key, {}
            for indexes in in_steps(order):
                sort_keys.update({index: sort_key(rows[index]) for index in indexes})
                yield
            falling = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            order.sort(key=sort_keys.__getitem__, reverse=falling)
            yield
        if self.state() == QAbstractItemView.State.EditingState and not self._is_quick(rows):
            self._arranges_after_typing = True  # or what is being typed would be lost
            return
        self._show(rows, keys, order)

    def _order_meanwhile(self, keys: list[object]) -> list[int]:
        """The rows that are shown keep their order. Unless there is a search, the rest follow."""
        if keys == self._keys:
            return self._order
        index_of = {key: index for index, key in enumerate(keys)}
        shown = (self._keys[index] for index in self._order)
        kept = [index_of[key] for key in shown if key in index_of]
        return list(dict.fromkeys([*kept, *range(0 if self._search else len(keys))]))

    def _repaint_rows(self) -> None:
        model = self._model
        model.shown = [self._rows[index] for index in self._order]
        if model.shown:
            last = model.index(len(model.shown) - 1, len(self.columns) - 1)
            model.dataChanged.emit(model.index(0, 0), last)
