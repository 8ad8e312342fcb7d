"""Cells to and from Excel, by way of the clipboard."""

import csv
import html
import io
from collections.abc import Iterable, Iterator, Sequence

from PySide6.QtCore import QMimeData, QModelIndex, QStringListModel
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTableView, QTreeView

from kitgui.files.spreadsheet import unguarded

# Plain text cannot say that 00123 or 1E5 is no number. These say it to Excel and to LibreOffice.
_AS_TEXT = ' style="mso-number-format:\'\\@\'" sdnum="1033;0;@"'


class CopiedNumber(str):
    """A number as Excel reads it. Every other copied cell stays text."""


def copy_cells(block: Sequence[Sequence[str]]) -> None:
    for _ in copy_in_steps([block]):
        pass


def copy_in_steps(blocks: Iterable[Sequence[Sequence[str]]]) -> Iterator[None]:
    """The blocks, one below the other. They reach the clipboard together, after the last step."""
    lines, rows = [], []
    for block in blocks:
        guarded = [[_guarded(cell) for cell in row] for row in block]
        lines.append(_tab_separated(guarded))
        rows.append(_html_rows(guarded))
        yield
    copied = _new_mime_data()
    copied.setText("".join(lines))
    table = f"<table>{''.join(rows)}</table>"
    copied.setHtml(f'<html><head><meta charset="utf-8"></head><body>{table}</body></html>')
    QGuiApplication.clipboard().setMimeData(copied)


def copy_selection(view: QTableView | QTreeView) -> None:
    """For a view of any model: its selected cells, as they are shown."""
    rows: dict[tuple[int, ...], dict[int, str]] = {}
    for index in view.selectionModel().selectedIndexes():
        if not view.isColumnHidden(index.column()):
            shown = index.data()
            rows.setdefault(_path(index), {})[index.column()] = "" if shown is None else str(shown)
    columns = sorted({column for row in rows.values() for column in row})
    if rows:
        copy_cells([[rows[path].get(column, "") for column in columns] for path in sorted(rows)])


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


def _new_mime_data() -> QMimeData:
    """Made by Qt. One made in Python crashes the exit, as the clipboard outlives Python."""
    model = QStringListModel([""])
    made = model.mimeData([model.index(0)])
    made.clear()
    return made


def _path(index: QModelIndex) -> tuple[int, ...]:
    return (*_path(index.parent()), index.row()) if index.isValid() else ()


def _guarded(cell: str) -> str:
    """With the apostrophe that keeps Excel from running it, where it needs one."""
    is_formula = not isinstance(cell, CopiedNumber) and unguarded("'" + cell) == cell
    return "'" + cell if is_formula else cell


def _tab_separated(block: Sequence[Sequence[str]]) -> str:
    text = io.StringIO(newline="")
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(block)
    return text.getvalue()


def _html_rows(block: Sequence[Sequence[str]]) -> str:
    def cell_of(cell: str) -> str:
        is_text = cell and not isinstance(cell, CopiedNumber)
        return f"<td{_AS_TEXT}>{html.escape(cell)}</td>" if is_text else f"<td>{cell}</td>"

    return "".join(f"<tr>{''.join(map(cell_of, row))}</tr>" for row in block)
