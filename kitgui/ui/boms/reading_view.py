"""What was taken from each table of an import, and the ways to change it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QSettings, Signal
from PySide6.QtWidgets import QCheckBox, QSplitter, QTreeWidget, QTreeWidgetItem, QWidget

from kitgui.files.importing.notes import Note, Verdict
from kitgui.files.importing.recipes import following, header_key, recipe_of
from kitgui.files.importing.summary import TableRead
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.model.words import some_of
from kitgui.ui.boms.importer import RECIPES
from kitgui.ui.boms.question_bar import QuestionBar, cell_text
from kitgui.ui.boms.table_form import TableForm
from kitgui.ui.boxes import vertical
from kitgui.ui.text import plain_label, tooltip

_MOST_LINES_SHOWN = 5
_WIDEST_COLUMN = 460


class ReadingView(QWidget):
    """A line for each table, the question if there is one, and the chosen table's sheet and rows.

    On `changed`, its owner reads `tables` again and gives the result to `show_read`.
    """

    changed = Signal()

    def __init__(self, tables: Sequence[FoundTable], kinds: Sequence[TableKind]) -> None:
        super().__init__()
        self.tables = list(tables)
        self._read: Sequence[TableRead] = ()
        self._notes: Sequence[Note] = ()
        self._sheets = Counter(table.source.path for table in tables)
        self.lines, self.rows = _list("Files and sheets"), _list("The first rows as they were read")
        self.question, self.form = QuestionBar(), TableForm(tables[0], kinds)
        self.keep = QCheckBox(
            "&Keep my changes for files with the same header"
        )  # its owner's to place
        self.keep.setChecked(True)
        self._lay_out()
        self.lines.selectionModel().currentRowChanged.connect(self._show_table)
        self.form.changed.connect(self._take_table)
        self.question.answered.connect(self._answer)
        used = (row for row, table in enumerate(tables) if table.kind is not TableKind.SKIPPED)
        self._go_to(next(used, 0))

    def show_read(self, read: Sequence[TableRead], notes: Sequence[Note]) -> None:
        self._read, self._notes = read, notes
        for row, found in enumerate(read):
            columns = (_column_text(role, titles) for role, titles in found.columns().items())
            why = f"as {found.table.why_skipped}"
            texts = found.table.kind, found.result.counts, " · ".join(columns) or why
            for column, text in enumerate(texts, 1):
                self._line(row).setText(column, text)
                self._line(row).setToolTip(column, tooltip(text))
        _fit(self.lines)
        self._ask()
        self._show_result()

    def go_to_note(self, note: Note) -> None:
        for row, table in enumerate(self.tables):
            if table is note.table:
                self._go_to(row)
                self.form.sheet.go_to(note.row, note.column)

    def keep_choices(self) -> None:
        """For later files with the same header; or forget them, if the user says so."""
        for table in self.tables:
            if table.chosen and table.header >= 0 and table.kind is not TableKind.SKIPPED:
                if self.keep.isChecked():
                    QSettings().setValue(f"{RECIPES}/{header_key(table.titles)}", recipe_of(table))
                else:
                    QSettings().remove(f"{RECIPES}/{header_key(table.titles)}")

    def _lay_out(self) -> None:
        self.lines.setHeaderLabels(["Table", "Read as", "What was taken", "From the columns"])
        for table in self.tables:
            path, sheet = table.source.path, table.source.sheet.name
            several = sheet and self._sheets[path] > 1
            line = QTreeWidgetItem(self.lines, [f"{path.name} › {sheet}" if several else path.name])
            line.setToolTip(0, tooltip(f"{path}\n{sheet}".strip()))
        shown = min(len(self.tables), _MOST_LINES_SHOWN) * self.lines.sizeHintForRow(0)
        self.lines.setFixedHeight(
            self.lines.header().sizeHint().height() + shown + 2 * self.lines.frameWidth()
        )
        across, right = QSplitter(), QWidget()
        vertical(plain_label("The first rows, as they were read"), self.rows, on=right, margins=0)
        across.addWidget(self.form)
        across.addWidget(right)
        across.setSizes([700, 520])
        vertical(self.lines, self.question, (across, 1), on=self, margins=0)

    def _line(self, row: int) -> QTreeWidgetItem:
        line = self.lines.topLevelItem(row)
        assert line
        return line

    def _current(self) -> int:
        return max(0, self.lines.currentIndex().row())

    def _go_to(self, row: int) -> None:
        self.lines.setCurrentItem(self._line(row))

    def _show_table(self) -> None:
        self.form.show_table(self.tables[self._current()])
        self.keep.setEnabled(any(table.chosen for table in self.tables))
        self._show_result()

    def _show_result(self) -> None:
        table, order = self.tables[self._current()], list(Verdict)
        own = [note for note in self._notes if note.table is table and note.row >= 0]
        own.sort(key=lambda note: -order.index(note.verdict))
        self.form.sheet.show_notes({note.row: note for note in own})
        rows = next((found.result.rows for found in self._read if found.table is table), ())
        titles = [title for title in (rows[0] if rows else ()) if any(row[title] for row in rows)]
        self.rows.clear()
        self.rows.setColumnCount(len(titles))
        self.rows.setHeaderLabels([title.replace("_", " ").capitalize() for title in titles])
        for row in rows:
            QTreeWidgetItem(self.rows, [cell_text(row[title]) for title in titles])
        _fit(self.rows)

    def _ask(self) -> None:
        """The first open question, else the last that was answered."""
        waiting = [row for row, at in enumerate(self._read) if at.question and not at.table.chosen]
        if waiting and self._current() not in waiting:
            self._go_to(waiting[0])
        row = self._current()
        question = self._read[row].question if row < len(self._read) else None
        self.question.ask(row, self._line(row).text(0), question, len(waiting))

    def _answer(self, row: int, other: bool) -> None:
        table = self.tables[row]
        self._go_to(row)
        self._take_table(replace(table.as_alternative() if other else table, chosen=True))

    def _take_table(self, new: FoundTable) -> None:
        current = self._current()
        spreads = self.keep.isChecked() and new.chosen and new.kind is not TableKind.SKIPPED
        old = self.tables[current]
        for row, table in enumerate(self.tables if spreads and new.header >= 0 else ()):
            # Not a sheet of unfitted parts, which has the same header as its BOM.
            if (table.titles, table.kind, table.reason) == (new.titles, old.kind, old.reason):
                self.tables[row] = following(table, recipe_of(new))
        self.tables[current] = new
        self._show_table()
        self.changed.emit()


def _column_text(role: str, titles: Sequence[str]) -> str:
    return role if [*titles] == [role] else f"{role}: {some_of(titles)}"


def _list(name: str) -> QTreeWidget:
    view = QTreeWidget()
    view.setAccessibleName(name)
    view.setRootIsDecorated(False)
    view.setUniformRowHeights(True)
    return view


def _fit(view: QTreeWidget) -> None:
    for column in range(view.columnCount()):
        view.resizeColumnToContents(column)
        last = column == view.columnCount() - 1  # it takes the room that is left
        view.setColumnWidth(
            column, min(view.columnWidth(column) + 8, 60 if last else _WIDEST_COLUMN)
        )
