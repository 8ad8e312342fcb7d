"""The table of jobs, whose rows are a running order: they are dragged, and never sorted."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QHeaderView,
    QStyle,
    QStyleOptionHeader,
    QStyleOptionViewItem,
    QToolTip,
)

from kitgui.ui.document import Document
from kitgui.ui.jobs.rows import (
    BOARD,
    DONE,
    FIXED,
    HOURS,
    NAME,
    PICKED,
    QUANTITY,
    SHEET,
    STOCK,
    JobRow,
    job_columns,
)
from kitgui.ui.table import TableView
from kitgui.ui.table.clipboard import copied_cells
from kitgui.ui.table.columns import Column, Index
from kitgui.ui.table.cursor import CellDelegate
from kitgui.ui.text import tooltip

_TICKS = (FIXED, PICKED, DONE)
_WIDEST_TEXT = 110


class JobsTable(TableView):
    """The jobs in running order. It edits their texts itself, and signals the rest."""

    ticked = Signal(object, int)  # a JobRow, and the column
    dragged = Signal(int, int)  # the index of a job, and that of the job whose place it would take
    dropped = Signal(bool)  # False if the drag was given up
    import_wanted = Signal()  # of the clipboard
    removal_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(
            job_columns(document), "Jobs", stretch=BOARD, document=document, delegate=_JobCells
        )
        self._pressed: tuple[QPoint, Sequence[JobRow]] | None = None  # with the rows of that time
        self.wanted_columns: set[int] = set()  # shown though they are empty
        self._source = -1  # the row where a drag began
        self._target: int | None = None  # the row that a drag has reached
        self.setVerticalHeader(_RowNumbers(self))
        self.verticalHeader().show()
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setSortIndicatorShown(False)
        document.changed.connect(self._give_up_drag)  # an undo may come in the middle of one

    def show_rows(self, rows: Sequence[JobRow]) -> None:
        is_typed_in = self.is_entering and len(rows) > len(self.shown_rows)
        self.set_rows(rows)
        digits = self.fontMetrics().horizontalAdvance("0" * max(2, len(str(len(rows)))))
        self.verticalHeader().setFixedWidth(digits + 12)
        for column in (SHEET, STOCK, QUANTITY, HOURS):
            is_empty = all(self.columns[column].value(row) in (None, "") for row in rows)
            self.setColumnHidden(column, is_empty and column not in self.wanted_columns)
        for column in set(range(len(self.columns))) - {BOARD}:
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(_WIDEST_TEXT, self.columnWidth(column)))
        if is_typed_in:
            self.go_to_job(rows[-1].index - 1, self.currentIndex().column())

    def go_to_job(self, index: int, column: int = NAME) -> None:
        for position, row in enumerate(self.shown_rows):
            if row.index == index:
                self.go_to(position, column)

    def paste(self) -> None:
        """Whole jobs are imported. One column fills cells, as in any table."""
        block = copied_cells()
        if not block or len(block[0]) > 1 or not any(row.job for row in self.selected_rows()):
            self.import_wanted.emit()
        else:
            super().paste()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and not event.modifiers():
            self._pressed = event.position().toPoint(), self.shown_rows

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The first click has ticked, and another job may have slid under the pointer."""
        if self.indexAt(event.position().toPoint()).column() not in _TICKS:
            super().mouseDoubleClickEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is None:
            super().mouseMoveEvent(event)
            return
        start, rows = self._pressed
        here = event.position().toPoint()
        if self._target is None:
            if abs(here.y() - start.y()) < QApplication.startDragDistance():
                return
            self._source = self._target = self.rowAt(start.y())
        if self._source < 0 or not rows[self._source].can_move:
            return
        self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        if beyond := (here.y() > self.viewport().height()) - (here.y() < 0):
            self.verticalScrollBar().setValue(self.verticalScrollBar().value() + beyond)
        under = self.rowAt(max(0, min(here.y(), self.viewport().height() - 1)))
        target = _nearest_place(rows, self._source, len(rows) if under < 0 else under)
        if target != self._target:
            self._target = target
            self.dragged.emit(rows[self._source].index, rows[target].index)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_click = self._pressed is not None and self._target is None
        self._end_drag(keep=True)
        cell = self.indexAt(event.position().toPoint())
        if is_click and cell.isValid() and cell.column() in _TICKS:
            self.ticked.emit(self.shown_rows[cell.row()], cell.column())
        else:
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        here, key = self.currentIndex(), event.key()
        step = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}.get(Qt.Key(key), 0)
        if self._target is not None:
            self._give_up_drag()  # any key, so that no edit meets a half-made order
        elif key == Qt.Key.Key_Space and here.column() in _TICKS:
            self.ticked.emit(self.shown_rows[here.row()], here.column())
        elif step and event.modifiers() & Qt.KeyboardModifier.AltModifier:
            self.shift(step)
        elif key == Qt.Key.Key_Delete and here.column() == NAME:
            self.removal_wanted.emit()
        else:
            super().keyPressEvent(event)

    def shift(self, step: int) -> None:
        """Run the cursor's job one place later, or with -1 earlier."""
        rows, source = self.shown_rows, self.currentIndex().row()
        if source >= 0 and rows[source].can_move:
            target = _nearest_place(rows, source, source + step)
            self.dragged.emit(rows[source].index, rows[target].index)
            self.dropped.emit(True)

    def _give_up_drag(self) -> None:
        self._end_drag(keep=False)

    def _end_drag(self, *, keep: bool) -> None:
        was_dragged = self._target is not None
        self._pressed = self._target = None
        self.viewport().unsetCursor()
        if was_dragged:
            self.dropped.emit(keep)

    def stays_in_place(self, keys: list[object]) -> bool:
        """Only for a new name. A job with a new day or line moves, and the cursor with it."""
        return super().stays_in_place(keys) and set(keys) != set(self.row_keys)


def _nearest_place(rows: Sequence[JobRow], source: int, wanted: int) -> int:
    """Among the rows that wait on the same line."""
    lines = [row.job.line if row.job and row.can_move else None for row in rows]
    places = [place for place, line in enumerate(lines) if line == lines[source]]
    return min(places, key=lambda place: abs(place - wanted))


class _RowNumbers(QHeaderView):
    """Numbers the rows, since messages name them."""

    def __init__(self, table: JobsTable) -> None:
        super().__init__(Qt.Orientation.Vertical, table)
        self.setDefaultSectionSize(table.verticalHeader().defaultSectionSize())
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def initStyleOptionForIndex(self, option: QStyleOptionHeader, section: int) -> None:
        super().initStyleOptionForIndex(option, section)
        option.text = str(section + 1)
        option.textAlignment = Qt.AlignmentFlag.AlignCenter


class _JobCells(CellDelegate):
    """Draws tick boxes and warnings, greys what is done, and invites typing in the last row."""

    def __init__(self, columns: Sequence[Column], table: TableView) -> None:
        super().__init__(columns, table)
        self._table = table

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        row: JobRow = self._table.shown_rows[index.row()]
        if not row.waits:
            option.palette.setBrush(QPalette.ColorRole.Text, option.palette.placeholderText())
        if row.job is None and index.column() == BOARD:
            option.features |= QStyleOptionViewItem.ViewItemFeature.HasDisplay
            option.text = "Type a board here"
        elif row.job and index.column() in _TICKS:
            option.features |= QStyleOptionViewItem.ViewItemFeature.HasCheckIndicator
            option.checkState = Qt.CheckState.Checked if option.text else Qt.CheckState.Unchecked
            option.text = ""
            if option.palette.base().color().lightness() < 128:  # the box takes its edge from this
                option.palette.setBrush(QPalette.ColorRole.Window, option.palette.placeholderText())
        elif row.fault and index.column() == BOARD:
            option.features |= QStyleOptionViewItem.ViewItemFeature.HasDecoration
            option.icon = self._table.style().standardIcon(
                QStyle.StandardPixmap.SP_MessageBoxWarning
            )
            option.decorationSize = QSize(1, 1) * option.fontMetrics.height()

    def helpEvent(
        self, event: QHelpEvent, view: QAbstractItemView, option: QStyleOptionViewItem, index: Index
    ) -> bool:
        fault = self._table.shown_rows[index.row()].fault if index.column() == BOARD else ""
        if fault:
            QToolTip.showText(event.globalPos(), tooltip(f"{fault}: {index.data()}"), view)
        return bool(fault) or super().helpEvent(event, view, option, index)
