"""The move list on screen: batches to tick off, and their lines."""

import heapq
from collections.abc import Sequence

from PySide6.QtCore import (
    QItemSelection,
    QItemSelectionModel,
    QRect,
    QSignalBlocker,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from kitgui.model.move_lines import MoveLine, MoveReport
from kitgui.model.moves import Action, Batch, batch_names
from kitgui.ui.printing.wording import batch_result, batch_work
from kitgui.ui.table.clipboard import copy_selection
from kitgui.ui.table.columns import Index
from kitgui.ui.text import tooltip

_TITLES = ("No.", "From", "To", "Part", "Reel", "Note", "Description")
_NOTE = _TITLES.index("Note")
_REEL = _TITLES.index("Reel")
_PLACES = _TITLES.index("From"), _TITLES.index("To"), _REEL
_AND = ", "  # between the codes of a wide reel
_LEAST_DIGITS = 16  # the width of a column that wraps
_BATCH_TINT = QColor(128, 136, 148, 36)  # translucent, so that it outlasts a change of theme
_MOST_LINES_UNFOLDED = 250
_MEASURED_TEXTS = 100  # the longest of a column


class _WrappedCells(QStyledItemDelegate):
    """Gives each location code a line, and each row the height that its wrapped texts need."""

    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self._tree = tree

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if index.column() in _PLACES:
            option.text = option.text.replace(_AND, "\u2028")

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        tree, option = self._tree, QStyleOptionViewItem(option)
        if index.parent().isValid():
            width = tree.columnWidth(index.column())
        else:
            width = tree.viewport().width() - tree.indentation()
        option.rect = QRect(0, 0, width, 1)
        return super().sizeHint(option, index) + QSize(0, 6)


class BatchTree(QTreeWidget):
    """A row to tick for each batch, with its lines below it."""

    ticked = Signal(int, bool)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Move list")
        self.setHeaderLabels(_TITLES)
        self.setWordWrap(True)
        self.setItemDelegate(_WrappedCells(self))
        # A bar that came and went would change the widths, and so the heights that call for it.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setIndentation(14)
        self.setAllColumnsShowFocus(True)
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.header().setStretchLastSection(False)
        self._report: MoveReport | None = None
        self._needed = [self.fontMetrics().horizontalAdvance("0" * 10)] * _REEL + [0, 0, 0]
        self.itemExpanded.connect(self._fill)
        self.itemChanged.connect(self._announce)

    def show_report(self, report: MoveReport | None) -> None:
        earlier, self._report = self._report, report
        is_new = not (earlier and report and earlier.lines == report.lines)
        with QSignalBlocker(self):
            if is_new:
                self.clear()
            if report is None:
                return
            names = batch_names(report.batches)
            upcoming = _upcoming(report)
            short = report.lines[-1][-1].number <= _MOST_LINES_UNFOLDED
            for index, done in enumerate(report.standing.done):
                item = self.topLevelItem(index) or self._add_batch()
                item.setText(0, text := _batch_text(report, index, names[index]))
                item.setToolTip(0, tooltip(f"{text}\n{_ticking_hint(report.batches[index])}"))
                item.setCheckState(0, Qt.CheckState.Checked if done else Qt.CheckState.Unchecked)
                if is_new or (earlier and earlier.standing.done[index] != done):
                    carries = not _only_changes_picks(report.batches[index])
                    if unfolded := not done and ((short and carries) or index == upcoming):
                        self._fill(item)
                    item.setExpanded(unfolded)
        if is_new:
            self._measure(report)
        self._fit_columns()

    def chosen(self) -> tuple[int, Sequence[MoveLine]] | None:
        """The batch that is selected, or else the upcoming one, and its selected lines."""
        if self._report is None:
            return None
        if not self.selectedItems():
            index = _upcoming(self._report)
            return index, self._report.lines[index]
        rows = [self._place_of(item) for item in self.selectedItems()]
        whole = {batch for batch, line in rows if line is None}
        lines = [line for batch in whole for line in self._report.lines[batch]]
        lines += [self._report.lines[b][at] for b, at in rows if at is not None and b not in whole]
        return rows[0][0], sorted(lines, key=lambda line: line.number)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self._copy()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if (below := self.indexBelow(self.currentIndex())).isValid():
                self.setCurrentIndex(below)
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_columns()

    def _copy(self) -> None:
        """A batch is copied with its lines, folded or not."""
        with QSignalBlocker(self):
            for item in self.selectedItems():
                if item.parent() is None:
                    self._fill(item)
                    model, batch = self.model(), self.indexFromItem(item)
                    last = model.index(item.childCount() - 1, len(_TITLES) - 1, batch)
                    lines = QItemSelection(model.index(0, 0, batch), last)
                    self.selectionModel().select(lines, QItemSelectionModel.SelectionFlag.Select)
        copy_selection(self)

    def _place_of(self, item: QTreeWidgetItem) -> tuple[int, int | None]:
        """Its batch, and its line there unless it is the batch's own row."""
        if (batch := item.parent()) is None:
            return self.indexOfTopLevelItem(item), None
        return self.indexOfTopLevelItem(batch), batch.indexOfChild(item)

    def _add_batch(self) -> QTreeWidgetItem:
        item = QTreeWidgetItem(self)
        item.setFirstColumnSpanned(True)
        item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
        item.setBackground(0, _BATCH_TINT)
        font = self.font()
        font.setBold(True)
        item.setFont(0, font)
        return item

    def _fill(self, batch: QTreeWidgetItem) -> None:
        if self._report is None or batch.childCount():
            return
        for line in self._report.lines[self.indexOfTopLevelItem(batch)]:
            texts = _texts(line)
            item = QTreeWidgetItem(texts)
            hint = tooltip("\n".join(filter(None, texts[3:])))
            font = self.font()
            font.setStrikeOut(bool(line.step.struck))
            for column in range(len(texts)):
                item.setToolTip(column, hint)
                if line.step.struck and column != _NOTE:
                    item.setFont(column, font)
            batch.addChild(item)

    def _measure(self, report: MoveReport) -> None:
        rows = [_texts(line) for lines in report.lines for line in lines]
        for column, texts in enumerate(zip(*rows, strict=True)):
            if column in _PLACES:
                texts = tuple(code for text in texts for code in text.split(_AND))
            longest = heapq.nlargest(_MEASURED_TEXTS, {*texts}, key=len)
            width = max(map(self.fontMetrics().horizontalAdvance, [*longest, _TITLES[column]]))
            width += 14 if column else 2 * self.indentation() + 10
            self._needed[column] = width if any(texts) or column < _REEL else 0

    def _fit_columns(self) -> None:
        """Notes and descriptions wrap in the room that is left. With too little, the latter go."""
        *widths, note, description = self._needed
        least = self.fontMetrics().horizontalAdvance("0" * _LEAST_DIGITS)
        room = self.viewport().width() - sum(widths)
        if description and room >= least + min(note, least):
            note = min(note, max(least, room - description))
            widths += [note, room - note]
        elif note:
            widths += [max(room, least // 2), 0]
        else:
            widths[_REEL - 1] += max(room, 0)
            widths += [0, 0]
        for column, width in enumerate(widths):
            self.setColumnHidden(column, not width)
            self.setColumnWidth(column, width)
        self.scheduleDelayedItemsLayout()

    def _announce(self, item: QTreeWidgetItem) -> None:
        if (index := self.indexOfTopLevelItem(item)) >= 0:
            self.ticked.emit(index, item.checkState(0) == Qt.CheckState.Checked)


def _only_changes_picks(batch: Batch) -> bool:
    return batch[0].action is Action.PICK_AT


def _upcoming(report: MoveReport) -> int:
    """The first open batch that carries reels, else the first open one, else the last."""
    waiting = [index for index, done in enumerate(report.standing.done) if not done]
    carrying = [index for index in waiting if not _only_changes_picks(report.batches[index])]
    return [*carrying, *waiting, len(report.batches) - 1][0]


def _texts(line: MoveLine) -> list[str]:
    note = line.note or ("Carry nothing." if line.step.action is Action.PICK_AT else "")
    return [line.label, line.source, line.target, line.step.part, line.reel, note, line.description]


def _batch_text(report: MoveReport, index: int, name: str) -> str:
    work, result = f"{name}: {batch_work(report, index)}", batch_result(report, index)
    return f"{work}  →  {result}" if result else work


def _ticking_hint(batch: Batch) -> str:
    if _only_changes_picks(batch):
        return "No reel moves. Tick it when the pickers and the ERP know of the change."
    return "Tick it when its reels are in their slots."
