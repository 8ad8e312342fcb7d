"""Where users correct how one table is read."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPoint, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QGridLayout,
    QLabel,
    QLineEdit,
    QMenu,
    QSpinBox,
    QWidget,
)

from kitgui.files.importing.finding import table_at
from kitgui.files.importing.kinds import KINDS, lack_of, read_as
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.model.codes import letters
from kitgui.model.dates import read_day
from kitgui.model.demand import clean_text
from kitgui.ui.boms.sheet_view import SheetView
from kitgui.ui.boxes import vertical

_DATE_ORDERS = ("Day first: 31/01", "Month first: 01/31")


class TableForm(QWidget):
    """A sheet, with the fields that say how it is read: as one of some kinds, mostly the first."""

    changed = Signal(object)  # the FoundTable as the user wants it

    def __init__(self, table: FoundTable, kinds: Sequence[TableKind]) -> None:
        super().__init__()
        self._table, self._kinds = table, kinds
        self.sheet = SheetView()
        self.kind = QComboBox()
        self.kind.addItems(list(kinds))
        self.header = QSpinBox()
        self.header.setSpecialValueText("none")
        self.header.setKeyboardTracking(False)
        self.board = QLineEdit()
        self.role = QComboBox()
        self.role.setMaxVisibleItems(len(Role))
        self.role.setMinimumContentsLength(max(map(len, Role)) - 4)
        self._role_label = QLabel()
        self._board_label = QLabel("&Board name")
        self.date_order, self._date_label = QComboBox(), QLabel("&Dates")
        self.date_order.addItems(_DATE_ORDERS)
        self.menu = QMenu(self)
        self._lay_out()
        self.kind.textActivated.connect(
            lambda text: self._change(read_as(self._table, TableKind(text)))
        )
        self.date_order.activated.connect(
            lambda index: self._change(replace(self._table, month_first=bool(index)))
        )
        self.header.valueChanged.connect(self._move_header)
        self.board.editingFinished.connect(self._rename)
        self.role.textActivated.connect(self._give_role)
        self.menu.triggered.connect(lambda action: self._give_role(action.text()))
        self.sheet.horizontalHeader().sectionClicked.connect(self._offer_roles)
        self.sheet.selectionModel().currentChanged.connect(self._show_column)

    def _lay_out(self) -> None:
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        labels = (
            QLabel("&Read as"),
            QLabel("&Header row"),
            self._role_label,
            self._date_label,
            self._board_label,
        )
        for place, field in enumerate(
            (self.kind, self.header, self.role, self.date_order, self.board)
        ):
            labels[place].setBuddy(field)
            grid.addWidget(labels[place], 0, place)
            grid.addWidget(field, 1, place)
        grid.setColumnStretch(4, 1)
        vertical(grid, (self.sheet, 1), on=self, margins=0)

    def show_table(self, table: FoundTable) -> None:
        self._table = table
        self.kind.setCurrentText(table.kind)
        self.header.blockSignals(True)
        self.header.setRange(0, table.end)
        self.header.setValue(table.header + 1)
        self.header.blockSignals(False)
        named = table.kind is TableKind.BOM and not table.has(Role.BOARD, Role.VARIANT)
        for widget in (self._board_label, self.board):
            widget.setVisible(table.kind is TableKind.BOM)
        columns = table.columns(Role.DATE, Role.DATE_CODE)
        dates = (cell for column in columns for cell in table.cells(column)[:100])
        dated = any(read_day(cell) != read_day(cell, month_first=True) for cell in dates)
        self._date_label.setVisible(dated)
        self.date_order.setVisible(dated)
        self.date_order.setCurrentIndex(dated and table.dates.month_first)
        self.board.setEnabled(named)
        self.board.setText(table.board if named else "")
        self.board.setCursorPosition(0)
        self.board.setPlaceholderText("" if named else "as in the table")
        self.sheet.show_table(table)
        self._show_column()

    def _roles(self) -> list[str]:
        offered = KINDS.get(self._table.kind, KINDS[self._kinds[0]]).ROLES
        return list(dict.fromkeys([Role.IGNORED, *offered, *self._table.roles]))

    def _column(self) -> int:
        return max(0, self.sheet.currentIndex().column())

    def _show_column(self) -> None:
        self._role_label.setText(f"&Column {letters(self._column() + 1)} holds")
        self.role.clear()
        self.role.addItems(self._roles())
        self.role.setCurrentText(self._table.roles[self._column()])

    def _offer_roles(self, column: int) -> None:
        self.sheet.go_to(self.sheet.rowAt(0), column)
        self.menu.clear()
        for role in self._roles():
            action = self.menu.addAction(role)
            action.setCheckable(True)
            action.setChecked(role == self._table.roles[column])
        header = self.sheet.horizontalHeader()
        self.menu.popup(
            header.mapToGlobal(QPoint(header.sectionViewportPosition(column), header.height()))
        )

    def _give_role(self, text: str) -> None:
        table = self._table.with_role(self._column(), Role(text))
        if table.kind is TableKind.SKIPPED:  # whoever picks its columns wants it read
            wanted = TableKind.PARTS if table.has_places else self._kinds[0]
            table = (
                replace(table, kind=wanted, reason="")
                if not lack_of(replace(table, kind=wanted))
                else table
            )
        self._change(table)

    def _move_header(self, number: int) -> None:
        table = self._table
        found = replace(table_at(table.source, number - 1, table.end), board=table.board)
        self._change(found if found.kind in self._kinds else read_as(found, self._kinds[0]))

    def _rename(self) -> None:
        name = clean_text(self.board.text())
        if name and name != self._table.board:
            self.changed.emit(replace(self._table, board=name))

    def _change(self, table: FoundTable) -> None:
        self.changed.emit(replace(table, chosen=True, alternative=None))
