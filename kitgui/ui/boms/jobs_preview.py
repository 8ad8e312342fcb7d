"""The dialog that shows how a table of jobs was read, and lets users correct it."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QPushButton, QWidget

from kitgui.files.importing.notes import Note, Verdict, folded
from kitgui.files.importing.recipes import Recipes
from kitgui.files.importing.sources import Loaded, load, load_text
from kitgui.files.importing.table import TableKind
from kitgui.files.jobs_table import FoundJobs, as_jobs, jobs_in
from kitgui.model.aspects import Aspect
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.ui.background import Derived
from kitgui.ui.boms.findings import NoteText, fill, notes_view
from kitgui.ui.boms.preview import advice
from kitgui.ui.boms.reading_view import ReadingView
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.shell.theme import leading_button
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import heading, plain_label


def load_jobs(source: Sequence[Path] | str, recipes: Recipes, demand: Demand) -> Loaded:
    """For a background task, from files or pasted text. Raises InputError."""
    loaded = load_text(source, recipes) if isinstance(source, str) else load(source, recipes)
    if loaded.failures:
        raise InputError(next(iter(loaded.failures.values())))
    return as_jobs(loaded, demand)


class JobsPreview(QDialog):
    """Once it is accepted, `found` holds the jobs. The user has then seen their warnings."""

    def __init__(
        self, parent: QWidget, tasks: TaskRunner, loaded: Loaded, scenario: Scenario
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import jobs")
        self.found: FoundJobs | None = None
        self._loaded, self._scenario = loaded, scenario
        self._reading = Derived(tasks, Aspect.DEMAND, self._show_jobs)
        self.headline, self._advice = heading("", 1.2), plain_label(wrap=True)
        self.view = ReadingView(loaded.tables, [TableKind.HISTORY, TableKind.SKIPPED])
        self.notes = notes_view()
        self.import_button, self.cancel_button = leading_button("Import"), QPushButton("Cancel")
        buttons = horizontal(self.view.keep, 0, self.import_button, self.cancel_button)
        notes = (self.notes, 1), NoteText(self.notes)
        vertical(self.headline, self._advice, (self.view, 3), *notes, buttons, on=self)
        room = parent.screen().availableSize()
        self.resize(min(1240, room.width() - 40), min(700, room.height() - 70))
        self.view.changed.connect(self._read)
        self.notes.selected.connect(
            lambda: [*map(self.view.go_to_note, self.notes.selected_rows())]
        )
        self.import_button.setDefault(True)
        self.import_button.clicked.connect(self.accept)
        self.cancel_button.clicked.connect(self.reject)
        self.accepted.connect(self.view.keep_choices)
        self.finished.connect(lambda: self._reading.forget())
        self._read()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter in a field confirms that field; it must not start the import too.
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _read(self) -> None:
        self.import_button.setEnabled(False)
        loaded, demand = (
            replace(self._loaded, tables=tuple(self.view.tables)),
            self._scenario.demand,
        )

        def work(_: object) -> tuple[FoundJobs, list[Note]]:
            notes: list[Note] = []
            found = jobs_in(loaded, demand, notes)
            if unknown := sorted({job.board for job in found.jobs} - demand.board_by_name.keys()):
                reason = (
                    f"There is no BOM for {counted(len(unknown), 'board')}: {some_of(unknown)}."
                )
                notes.append(Note(Verdict.DOUBT, f"{reason} Their jobs are not planned."))
            return found, notes

        self._reading.forget()
        self._reading.follow(self._scenario, work)

    def _show_jobs(self, result: tuple[FoundJobs, list[Note]]) -> None:
        is_first, (found, notes) = self.found is None, result
        self.found, ready, lines = found, bool(found.jobs), folded(notes)
        gist = counted(len(found.jobs), "job")
        self.headline.setText(f"Ready to import {gist}" if ready else "Nothing to import yet")
        self._advice.setText(advice(lines, ready))
        self.view.show_read(found.read, notes)
        fill(self.notes, lines)
        self.notes.setVisible(bool(lines))
        self.import_button.setEnabled(ready)
        if is_first:
            self.import_button.setFocus()
