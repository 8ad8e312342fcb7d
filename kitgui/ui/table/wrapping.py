"""Rows that grow by some lines where a text would be cut."""

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QFont, QTextLayout, QTextOption
from PySide6.QtWidgets import QTableView

_MOST_LINES = 6
_MAY_BREAK = "\u200b"  # Qt takes names_like_this for one word
_MARGINS = 8  # pixels of a cell that hold no text


def broken(text: str, font: QFont, width: int) -> list[str]:
    """Into lines, between words if it can. The last line that is allowed takes the rest."""
    text = text.replace("_", f"_{_MAY_BREAK}")
    layout = QTextLayout(text, font)
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    layout.beginLayout()
    starts: list[int] = []
    while len(starts) < _MOST_LINES and (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        starts.append(2 * line.textStart())
    layout.endLayout()
    units = text.encode("utf-16-le", "surrogatepass")  # which Qt counts in
    spans = zip(starts, [*starts[1:], len(units)], strict=True)
    lines = (units[start:end].decode("utf-16-le", "surrogatepass") for start, end in spans)
    return [line.replace(_MAY_BREAK, "").strip() for line in lines]


class RowWrapper(QObject):
    """Fits the rows in view only, so that it costs the same in a table of any size."""

    def __init__(self, view: QTableView, columns: list[int]) -> None:
        super().__init__(view)
        self._view = view
        self._columns = columns
        self.lines: dict[tuple[int, int], list[str]] = {}  # by row and column
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._fit)
        view.model().modelReset.connect(self._fit)
        view.model().dataChanged.connect(self._fit)
        view.horizontalHeader().sectionResized.connect(self.fit_soon)
        view.verticalScrollBar().valueChanged.connect(self.fit_soon)

    def fit_soon(self) -> None:
        self._soon.start()

    def _fit(self) -> None:
        view, model = self._view, self._view.model()
        if not view.isVisible():
            self.lines = {}
            return
        metrics, usual = view.fontMetrics(), view.verticalHeader().defaultSectionSize()
        first, page = max(0, view.rowAt(0)), view.viewport().height() // usual + 2
        widths = {c: view.columnWidth(c) - _MARGINS for c in self._columns if view.columnWidth(c)}
        current, room = view.currentIndex(), view.viewport().rect()
        was_in_view = room.contains(view.visualRect(current))
        earlier, self.lines = self.lines, {}
        for row in range(first, min(first + page, model.rowCount())):
            more = 0
            for column, width in widths.items():
                text = str(model.data(model.index(row, column), Qt.ItemDataRole.DisplayRole))
                if "\n" not in text and metrics.horizontalAdvance(text) > width + 1:
                    lines = self.lines[row, column] = broken(text, view.font(), width)
                    more = max(more, len(lines) - 1)
            if view.rowHeight(row) != (height := usual + more * metrics.height()):
                view.setRowHeight(row, height)
        if was_in_view and not room.contains(view.visualRect(current)):
            view.updateGeometries()  # Qt would put off the new range of the scroll bar
            view.scrollTo(current)
        if self.lines != earlier:
            view.viewport().update()
