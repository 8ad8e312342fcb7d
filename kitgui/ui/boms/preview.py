"""The dialog that shows what an import would do, and lets users correct it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QPushButton,
    QSplitter,
    QTabWidget,
    QWidget,
)

from kitgui.files.importing.notes import Note, Verdict, folded
from kitgui.files.importing.reading import Reading, read_tables
from kitgui.files.importing.schedules.orders import Counting
from kitgui.files.importing.sources import Loaded
from kitgui.files.importing.table import TableKind
from kitgui.model.aspects import EVERYTHING
from kitgui.model.demand import Board, name_key
from kitgui.model.import_change import Group, ImportChange, in_other_scenarios
from kitgui.model.move_lines import review_text
from kitgui.model.project import Project, Scenario
from kitgui.model.words import counted
from kitgui.ui.background import Derived
from kitgui.ui.boms.change_view import ChangeView
from kitgui.ui.boms.findings import NoteText, fill, notes_view
from kitgui.ui.boms.order_dates import OrderDates
from kitgui.ui.boms.reading_view import ReadingView
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.document import Document, work_out_ahead
from kitgui.ui.shell.theme import leading_button
from kitgui.ui.table import Column, TableView
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import heading, plain_label

_TABS = ("Boards", "Left out or in doubt", "What changes")


@dataclass(frozen=True)
class _Outcome:
    """What the preview shows of a reading."""

    reading: Reading
    notes: list[Note]  # folded
    boards: list[Board]
    change: ImportChange
    gist: str  # "" if there is nothing to import


@dataclass(frozen=True)
class _Result:
    """An outcome, with the project as it will be for the groups that are taken."""

    outcome: _Outcome
    project: Project
    move_list_news: str


class Preview(QDialog):
    """The tables of an import, the question about them if there is one, and the outcome."""

    def __init__(
        self, parent: QWidget, tasks: TaskRunner, loaded: Loaded, document: Document, today: bool
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import today's locations" if today else "Import BOMs")
        self._document, self._today = document, today
        self._outcome = Derived(tasks, EVERYTHING, self._show_result)
        self._shown: _Outcome | None = None
        self.project: Project | None = None  # with the import in it; None while that is worked out
        self._loaded = loaded
        self.reading: Reading | None = None  # None while it is being worked out
        self.gist = ""
        self.notes_in_order: list[Note] = []
        self.headline, self._advice = heading("", 1.2), plain_label(wrap=True)
        self.view = ReadingView(loaded.tables, list(TableKind))
        self.question, self.form = self.view.question, self.view.form
        self.dates = OrderDates(document.scenario.settings.labour.period)
        self.notes, self.boards = notes_view(), self._boards_view()
        self.changes = ChangeView(len(document.project.scenarios))
        self.move_list_news = plain_label(wrap=True)
        self.results = QTabWidget()
        self.import_button, self.cancel_button = leading_button("Import"), QPushButton("Cancel")
        self._lay_out(parent)
        self._connect()
        self._read()

    def done(self, result: int) -> None:
        self._outcome.forget()
        self._document.changed.disconnect(self._read)
        super().done(result)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter in a field confirms that field; it must not start the import too.
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _boards_view(self) -> TableView:
        known = self._document.scenario.demand.board_by_name
        columns = (
            Column("Board", lambda board: board.name),
            Column("Builds (kits)", lambda b: b.builds if b.builds_known else "not given", ",.10g"),
            Column("Parts", lambda board: len(board.lines), ",d"),
            Column("In the project", lambda b: "is replaced" if b.name in known else "is new"),
        )
        return TableView(columns, "Boards to import")

    def _lay_out(self, parent: QWidget) -> None:
        for title, view in zip(_TABS, (self.boards, self.notes, self.changes), strict=True):
            self.results.addTab(view, title)
        down = QSplitter(Qt.Orientation.Vertical)
        down.addWidget(self.view)
        down.addWidget(self.results)
        down.setSizes([660, 340])
        down.setChildrenCollapsible(False)
        buttons = horizontal(self.view.keep, 0, self.import_button, self.cancel_button)
        self.import_button.setDefault(True)
        vertical(
            self.headline,
            self._advice,
            (down, 1),
            self.dates,
            NoteText(self.notes),
            self.move_list_news,
            buttons,
            on=self,
        )
        room = parent.screen().availableSize()
        self.resize(min(1240, room.width() - 40), min(780, room.height() - 70))

    def _connect(self) -> None:
        self.view.changed.connect(self._read)
        self.dates.changed.connect(self._read)
        self.changes.chosen.connect(self._work_out)
        self._document.changed.connect(self._read)  # a tick may land behind the dialog
        self.notes.selected.connect(self._go_to_note)
        self.import_button.clicked.connect(self.accept)
        self.cancel_button.clicked.connect(self.reject)

    def _go_to_note(self) -> None:
        for note in self.notes.selected_rows():
            self.view.go_to_note(note)

    def _read(self) -> None:
        self.reading = self._shown = None
        self.headline.setText("Reading the lines…")
        self._work_out()

    def _work_out(self) -> None:
        """A tick on a group keeps the reading."""
        self.project = None
        self.import_button.setEnabled(False)
        loaded, known = replace(self._loaded, tables=tuple(self.view.tables)), self._shown
        project, index, today = self._document.project, self._document.index, self._today
        scenario, counting = self._document.scenario, self.dates.counting()
        choices, everywhere = dict(self.changes.choices), self.changes.everywhere.isChecked()

        def work(task: Task) -> _Result:
            outcome = known or _outcome(loaded, scenario, counting, today, task)
            return _result(outcome, project, index, choices, everywhere)

        self._outcome.forget()
        self._outcome.follow(scenario, work)

    def _show_result(self, result: _Result) -> None:
        if result.outcome is not self._shown:
            self._show_outcome(result.outcome)
        if self._shown:
            self.project = result.project
            self.import_button.setEnabled(bool(self.gist))
            self.move_list_news.setText(result.move_list_news)
            self.move_list_news.setVisible(bool(result.move_list_news))

    def _show_outcome(self, outcome: _Outcome) -> None:
        if self.dates.show_reading(outcome.reading):
            self._read()
            return
        first = not self._advice.text()
        self._shown, self.reading, self.gist = outcome, outcome.reading, outcome.gist
        notes = self.notes_in_order = outcome.notes
        self.headline.setText(
            f"Ready to import {self.gist}" if self.gist else "Nothing to import yet"
        )
        self._advice.setText(advice(notes, bool(self.gist)))
        self.import_button.setEnabled(bool(self.gist))
        tabs: Sequence[tuple[TableView, Sequence[object]]] = (
            (self.boards, outcome.boards),
            (self.notes, notes),
        )
        for index, (view, rows) in enumerate(tabs):
            fill(view, rows)
            routine = view is self.notes and all(n.verdict is Verdict.REMARK for n in notes)
            title = "Notes" if routine else _TABS[index]
            self.results.setTabText(index, f"{title} ({len(rows):,})")
            self.results.setTabVisible(index, bool(rows) or view is self.notes)
        before, groups = self._document.scenario, outcome.change.groups
        # Into an empty project all is new, and there is nothing to choose.
        is_change = any(row.before for rows in groups.values() for row in rows) or bool(
            groups and (before.today or (before.demand.boards and outcome.boards))
        )
        self.changes.show_change(outcome.change)
        has_others = len(self._document.project.scenarios) > 1
        self.results.setTabVisible(self.results.indexOf(self.changes), is_change or has_others)
        if first:
            shown = self.notes if notes or not outcome.boards else self.boards
            self.results.setCurrentWidget(self.changes if is_change else shown)
            self.import_button.setFocus()
        self.view.show_read(outcome.reading.read, outcome.reading.notes)


def _outcome(
    loaded: Loaded, before: Scenario, counting: Counting, today: bool, task: Task
) -> _Outcome:
    reading = read_tables(loaded, before, counting, whole_layout=today, stopped=task.stopped)
    update, demand = reading.update, reading.scenario.demand
    names = {name_key(board.name) for board in update.boards}
    boards = [board for board in demand.boards if name_key(board.name) in names]
    parts = counted(len({part for board in boards for part in board.parts}), "part")
    details = sum(any(found) for found in update.details.values())
    jobs = len(reading.scenario.schedule.jobs) - len(before.schedule.jobs)
    both = not boards and details == len(update.today or ())
    is_by_reel = not update.today or any(reel.id for reel in update.reels or ())
    reels = update.reels if is_by_reel else None
    pieces = [
        boards and f"{counted(len(boards), 'board')} with {parts}",
        update.builds and f"the builds of {counted(len(update.builds), 'board')}",
        not (boards or both) and details and f"the details of {counted(details, 'part')}",
        jobs and counted(jobs, "dated job"),
        not reels
        and update.today
        and f"the {'details and ' * both}locations of {counted(len(update.today), 'part')}",
        reels
        and f"{counted(len(reels), 'reel')} of {counted(len({r.part for r in reels}), 'part')}",
    ]
    gist = " and ".join(piece for piece in pieces if isinstance(piece, str))
    change = ImportChange(before, update)
    return _Outcome(reading, folded(reading.notes), boards, change, gist)


def _result(
    outcome: _Outcome, project: Project, index: int, choices: Mapping[Group, bool], everywhere: bool
) -> _Result:
    before, change = project.scenarios[index], outcome.change
    taken = change.taken(choices)
    after = outcome.reading.scenario if taken == change.usual else change.applied(taken)
    work_out_ahead(after)
    if everywhere:
        project = in_other_scenarios(project, before, outcome.reading.update, choices)
    return _Result(outcome, project.with_scenario(index, after), review_text(before, after))


def advice(notes: list[Note], ready: bool) -> str:
    if not ready:
        return "See why below. Set the header row, then click above a column to say what it holds."
    counts = Counter(note.verdict for note in notes)
    kinds = {
        Verdict.ERROR: "not read",
        Verdict.QUESTION: "to answer",
        Verdict.DOUBT: "to check",
        Verdict.LEFT_OUT: "left out",
        Verdict.REMARK: "for the record",
    }
    tally = ", ".join(f"{counts[kind]:,} {words}" for kind, words in kinds.items() if counts[kind])
    found = f"{counted(len(notes), 'note')} below: {tally}."
    if counts[Verdict.REMARK] == len(notes):
        found = "Every row was read."
    return f"{found} If a column is taken for the wrong thing, click above it."
