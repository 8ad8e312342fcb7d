"""A list of boards to tick, with a search box."""

from collections.abc import Sequence

from natsort import natsorted
from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QGridLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QToolButton,
    QWidget,
)

from kitgui.model.demand import Board

_STATES = {True: Qt.CheckState.Checked, False: Qt.CheckState.Unchecked}


class BoardTicks(QWidget):
    """The boards that get a pick list."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._boards: Sequence[Board] = ()
        self.search = QLineEdit(placeholderText="Find a board", clearButtonEnabled=True)
        self.search.setAccessibleName("Find a board")
        self.all, self.none = QToolButton(), QToolButton()
        self.all.setText("Tick all")
        self.none.setText("Tick none")
        self.list = QListWidget()
        self.list.setAccessibleName("Boards")
        self.list.setMinimumHeight(110)
        self.list.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for column, widget in enumerate((self.search, self.all, self.none)):
            grid.addWidget(widget, 0, column)
        grid.addWidget(self.list, 1, 0, 1, 3)
        self.search.textChanged.connect(self._filter)
        self.all.clicked.connect(lambda: self._tick_all(True))
        self.none.clicked.connect(lambda: self._tick_all(False))
        self.list.itemChanged.connect(self._tick_selected)

    def show_boards(self, boards: Sequence[Board], selected: str | None) -> None:
        """Ticks are kept. Where none is left, the selected board gets one, or else the first."""
        if boards is self._boards:
            return
        self._boards, names = boards, natsorted(board.name for board in boards)
        ticked = {*self.ticked()} & {*names} or {selected or next(iter(names), "")}
        with QSignalBlocker(self.list):
            self.list.clear()
            for name in names:
                QListWidgetItem(name, self.list).setCheckState(_STATES[name in ticked])
        self._filter()

    def ticked(self) -> tuple[str, ...]:
        return tuple(item.text() for item in self._items() if item.checkState() == _STATES[True])

    def _items(self) -> list[QListWidgetItem]:
        return [self.list.item(row) for row in range(self.list.count())]

    def _filter(self) -> None:
        wanted = self.search.text().strip().casefold()
        for item in self._items():
            item.setHidden(wanted not in item.text().casefold())

    def _tick_selected(self, ticked: QListWidgetItem) -> None:
        """A tick in one of several selected rows holds for them all."""
        with QSignalBlocker(self.list):
            for item in self.list.selectedItems() if ticked.isSelected() else ():
                item.setCheckState(ticked.checkState())
        self.changed.emit()

    def _tick_all(self, ticked: bool) -> None:
        """All that the search shows; none at all."""
        with QSignalBlocker(self.list):
            for item in self._items():
                if not (ticked and item.isHidden()):
                    item.setCheckState(_STATES[ticked])
        self.changed.emit()
