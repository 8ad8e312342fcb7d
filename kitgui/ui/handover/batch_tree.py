"""The move list on screen: batches to tick off, and their lines."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from kitgui.model.move_lines import MoveLine, MoveReport
from kitgui.model.moves import moves_of
from kitgui.model.outcome import duration_text
from kitgui.model.words import counted
from kitgui.ui.printing.wording import so_far
from kitgui.ui.text import tooltip

_TITLES = ("No.", "From", "To", "Part", "Note or description")
_MOST_LINES_UNFOLDED = 250


class BatchTree(QTreeWidget):
    ticked = Signal(int, bool)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Move list")
        self.setHeaderLabels(_TITLES)
        self.setUniformRowHeights(True)
        self.setIndentation(14)
        self.setAllColumnsShowFocus(True)
        self._report: MoveReport | None = None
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
            for index, done in enumerate(report.standing.done):
                item = self.topLevelItem(index) or self._add_batch()
                item.setText(0, text := _batch_text(report, index))
                item.setToolTip(0, tooltip(f"{text}\nTick it when its reels have been moved."))
                item.setCheckState(0, Qt.CheckState.Checked if done else Qt.CheckState.Unchecked)
                if is_new or (earlier and earlier.standing.done[index] != done):
                    short = report.lines[-1][-1].number <= _MOST_LINES_UNFOLDED
                    if unfolded := not done and (short or index == 0):
                        self._fill(item)
                    item.setExpanded(unfolded)
        for column in range(len(_TITLES) - 1 if is_new else 0):
            self._fit(column, report)

    def chosen(self) -> tuple[int, Sequence[MoveLine]] | None:
        """The batch that is selected, or else the next to do, and its selected lines."""
        if self._report is None:
            return None
        if not self.selectedItems():
            done = self._report.standing.done
            index = done.index(False) if False in done else len(done) - 1
            return index, self._report.lines[index]
        item = self.selectedItems()[0]
        batch = item.parent() or item
        index = self.indexOfTopLevelItem(batch)
        lines = self._report.lines[index]
        return index, lines if item is batch else [lines[batch.indexOfChild(item)]]

    def _add_batch(self) -> QTreeWidgetItem:
        item = QTreeWidgetItem(self)
        item.setFirstColumnSpanned(True)
        item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
        item.setBackground(0, self.palette().brush(QPalette.ColorRole.AlternateBase))
        font = self.font()
        font.setBold(True)
        item.setFont(0, font)
        item.setSizeHint(0, QSize(0, self.fontMetrics().height() + 7))  # all rows follow the first
        return item

    def _fill(self, batch: QTreeWidgetItem) -> None:
        if self._report is None or batch.childCount():
            return
        for line in self._report.lines[self.indexOfTopLevelItem(batch)]:
            texts = _texts(line)
            item = QTreeWidgetItem(texts)
            item.setToolTip(4, tooltip(f"{line.note}\n{line.description}".strip()))
            for column in (1, 2, 3):
                item.setToolTip(column, tooltip(texts[column]))
            batch.addChild(item)

    def _fit(self, column: int, report: MoveReport) -> None:
        lines = [line for lines in report.lines for line in lines[:20]] + [report.lines[-1][-1]]
        texts = sorted((_texts(line)[column] for line in lines), key=len)
        longest = max(len(texts[len(texts) // 2]) + 5, 20)  # odd ones must not push the rest away
        texts = [text for text in texts if len(text) <= longest]
        width = max(map(self.fontMetrics().horizontalAdvance, [*texts, _TITLES[column]]))
        self.setColumnWidth(column, width + (14 if column else 2 * self.indentation() + 10))

    def _announce(self, item: QTreeWidgetItem) -> None:
        if (index := self.indexOfTopLevelItem(item)) >= 0:
            self.ticked.emit(index, item.checkState(0) == Qt.CheckState.Checked)


def _texts(line: MoveLine) -> list[str]:
    return [
        str(line.number),
        line.source,
        line.target,
        line.step.part,
        line.note or line.description,
    ]


def _batch_text(report: MoveReport, index: int) -> str:
    moves = counted(len(moves_of(report.batches[index])), "move")
    after = so_far(report.outcomes[index]) if index < len(report.outcomes) else "measuring…"
    return f"Batch {index + 1}: {moves}, {duration_text(report.labour_hours[index])}  →  {after}"
