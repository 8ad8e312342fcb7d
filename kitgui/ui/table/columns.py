"""A table's columns, and the model that shows rows through them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QLocale,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QColor

from kitgui.model.project import Scenario
from kitgui.ui.table.clipboard import CopiedNumber
from kitgui.ui.text import tooltip

Index = QModelIndex | QPersistentModelIndex
Cells = Sequence[tuple[Any, str]]  # rows, each with the text that was entered for it

_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_DIGITS = re.compile(r"\d+")


@dataclass(frozen=True)
class Column:
    """How one column reads a row, and how it takes what is entered.

    `put` changes nothing itself, and raises InputError for bad text. Delete enters empty text.
    """

    title: str
    value: Callable[[Any], object]  # of a row; None shows as an empty cell
    number_format: str = ""  # such as ",.1f"; a column that has one stands to the right
    hint: str = ""
    put: Callable[[Scenario, Cells], Scenario] | None = None
    swatch: Callable[[Any], QColor | None] | None = None
    suggestions: Callable[[], Sequence[str]] | None = None  # that complete what is being typed
    brief: Callable[[Any], str] | None = None  # shown for a long value, which all else still uses

    @property
    def name(self) -> str:
        return " ".join(self.title.split())

    def text(self, row: object) -> str:
        value = self.value(row)
        if value is None or isinstance(value, str):
            return value or ""
        return format(value, self.number_format)

    def typed_text(self, row: object) -> str:
        """The cell as one would type it here or in Excel, with this PC's decimal mark."""
        value = self.value(row)
        if isinstance(value, str):
            return value
        if not isinstance(value, int | float):
            return self.text(row)
        digits = f"{value:.12g}" if self.put else self.text(row).replace(",", "").lstrip("+")
        return CopiedNumber(
            digits.replace(".", QLocale().decimalPoint()) if "." in digits else digits
        )

    def sort_key(self, row: object) -> tuple[int, float, str]:
        """Blanks, numbers, then text with R2 before R10. natsort would hold the window too long."""
        value = self.value(row)
        if isinstance(value, int | float):
            return 1, value, ""
        text = _DIGITS.sub(lambda digits: digits[0].zfill(20), str(value or "")).casefold()
        return 2 if text else 0, 0, text


class RowModel(QAbstractTableModel):
    """The rows that are shown, in the order in which they are shown."""

    def __init__(self, columns: Sequence[Column], parent: QObject) -> None:
        super().__init__(parent)
        self.columns = columns
        self.shown: list[Any] = []

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _Role.ToolTipRole:
            return tooltip(self.columns[section].hint)
        return self.columns[section].title if role == _Role.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> object:
        column, row = self.columns[index.column()], self.shown[index.row()]
        if role == _Role.DisplayRole:
            return (column.brief or column.text)(row)
        if role == _Role.EditRole:
            return str(column.typed_text(row))
        if role == _Role.ToolTipRole:
            return tooltip(column.text(row))
        if role == _Role.TextAlignmentRole and column.number_format:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.DecorationRole and column.swatch:
            return column.swatch(row)
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if self.columns[index.column()].put else flags
