"""Cells to and from Excel, by way of the clipboard."""

import csv
import html
import io
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QMimeData, QModelIndex, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTableView, QTreeView

from kitgui.files.spreadsheet import unguarded

NUMBER_ROLE = Qt.ItemDataRole.UserRole + 100  # a number as Excel reads it; None for text

# Plain text cannot say that 00123 or 1E5 is no number. These say it to Excel and to LibreOffice.
_AS_TEXT = ' style="mso-number-format:\'\\@\'" sdnum="1033;0;@"'


class _Copied(NamedTuple):
    """One cell on its way to the clipboard."""

    text: str
    is_number: bool = False


def copy_selection(
    view: QTableView | QTreeView, *, headings: bool = False, only_column: int | None = None
) -> None:
    """The selected cells, in the order in which they are shown."""
    rows: dict[tuple[int, ...], dict[int, _Copied]] = {}
    for index in view.selectionModel().selectedIndexes():
        if not view.isColumnHidden(index.column()) and only_column in (None, index.column()):
            rows.setdefault(_path(index), {})[index.column()] = _copied(index)
    if not rows:
        return
    columns = sorted({column for row in rows.values() for column in row})
    block = [[rows[path].get(column, _Copied("")) for column in columns] for path in sorted(rows)]
    if headings:
        titles = (view.model().headerData(c, Qt.Orientation.Horizontal, 0) for c in columns)
        block.insert(0, [_as_text(" ".join(str(title).split())) for title in titles])
    copied = QMimeData()
    copied.setText(_tab_separated(block))
    copied.setHtml(_html_table(block))
    QGuiApplication.clipboard().setMimeData(copied)


def copied_cells() -> list[list[str]]:
    """The clipboard's text as rows of one length. Copied files are no cells."""
    copied = QGuiApplication.clipboard().mimeData()
    if not copied or any(url.isLocalFile() for url in copied.urls()):
        return []
    text = copied.text()
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:  # Excel quotes only the cells that hold a line break
        rows = [line.split("\t") for line in text.splitlines()]
    width = max([1, *map(len, rows)])
    return [[*map(unguarded, row), *[""] * (width - len(row))] for row in rows]


def _path(index: QModelIndex) -> tuple[int, ...]:
    return (*_path(index.parent()), index.row()) if index.isValid() else ()


def _copied(index: QModelIndex) -> _Copied:
    number = index.data(NUMBER_ROLE)
    if number is not None:
        return _Copied(number, is_number=True)
    return _as_text(str(index.data(Qt.ItemDataRole.EditRole) or index.data() or ""))


def _as_text(text: str) -> _Copied:
    """With the apostrophe that keeps Excel from running it, where it needs one."""
    return _Copied("'" + text if unguarded("'" + text) == text else text)


def _tab_separated(block: Sequence[Sequence[_Copied]]) -> str:
    text = io.StringIO(newline="")
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(
        [cell.text for cell in row] for row in block
    )
    return text.getvalue()


def _html_table(block: Sequence[Sequence[_Copied]]) -> str:
    def cell_of(cell: _Copied) -> str:
        return f"<td{'' if cell.is_number else _AS_TEXT}>{html.escape(cell.text)}</td>"

    rows = "".join(f"<tr>{''.join(map(cell_of, row))}</tr>" for row in block)
    return f'<html><head><meta charset="utf-8"></head><body><table>{rows}</table></body></html>'
