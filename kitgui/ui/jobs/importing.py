"""Jobs from files and the clipboard: what was read, and then what that changes."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QPushButton, QWidget

from kitgui.files.exports_again import newest_exports, with_files_read
from kitgui.model.aspects import Aspect
from kitgui.model.demand_edits import Update
from kitgui.model.import_change import Group, ImportChange
from kitgui.model.project import ImportedFile, ImportPurpose, Scenario
from kitgui.model.words import counted
from kitgui.ui import dialogs
from kitgui.ui.boms.change_view import ChangeView
from kitgui.ui.boms.importer import kept_recipes
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.page import Page
from kitgui.ui.shell.theme import leading_button
from kitgui.ui.tasks import Task
from kitgui.ui.text import heading, plain_label

if TYPE_CHECKING:
    from kitgui.files.importing.sources import Loaded
    from kitgui.files.jobs_table import FoundJobs

_KINDS = "Workbooks and tables (*.xlsx *.xlsm *.xls *.xlsb *.ods *.csv *.tsv *.txt);;All files (*)"


class JobsChangeDialog(QDialog):
    """What an export would change, in groups that the user takes or leaves."""

    def __init__(self, parent: QWidget, change: ImportChange, read: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("What the jobs change")
        self.view = ChangeView(1)
        self.view.show_change(change)
        self.apply_button, cancel = leading_button("Apply"), QPushButton("Cancel")
        self.apply_button.setDefault(True)
        kept = "Your lines, order and fixes stay, and so do the jobs that you typed."
        texts = heading(f"{read} were read", 1.2), plain_label(kept, wrap=True)
        vertical(*texts, (self.view, 1), horizontal(0, self.apply_button, cancel), on=self)
        room = parent.screen().availableSize()
        self.resize(min(1180, room.width() - 40), min(520, room.height() - 70))
        self.apply_button.clicked.connect(self.accept)
        cancel.clicked.connect(self.reject)


class JobsImport:
    """The course of an import on the Jobs tab, which ends in one undo step."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._reading = page.background_edit("reading the jobs")
        self.dialog: QDialog | None = None
        page.document.replaced.connect(lambda: self.dialog and self.dialog.reject())

    def choose_files(self) -> None:
        if paths := dialogs.choose_files(self._page, "Import jobs", _KINDS, topic="jobs"):
            self.read(paths)

    def paste(self) -> None:
        copied = QGuiApplication.clipboard().mimeData()
        urls = copied.urls() if copied else []
        files = [Path(url.toLocalFile()) for url in urls if url.isLocalFile()]
        self.read(files or QGuiApplication.clipboard().text())

    def read(self, source: Sequence[Path] | str) -> None:
        if isinstance(source, str):
            self._start([], source)
        else:
            self._start([ImportedFile(str(at.absolute()), ImportPurpose.JOBS) for at in source])

    def read_again(self) -> None:
        """The newest file of the kind that was read last."""
        imported = self._page.document.project.imported
        self._start([file for file in imported if file.purpose is ImportPurpose.JOBS], newest=True)

    def _start(self, files: list[ImportedFile], text: str = "", *, newest: bool = False) -> None:
        recipes = kept_recipes()

        def work(scenario: Scenario, task: Task) -> tuple[list[ImportedFile], "Loaded"]:
            from kitgui.ui.boms.jobs_preview import load_jobs

            found = newest_exports(files) if newest else files
            return found, load_jobs([Path(f.path) for f in found] or text, recipes, scenario.demand)

        self._page.said.emit("Reading the jobs…")
        self._reading.start(
            Aspect.DEMAND, work, lambda _, found: self._show_reading(*found), failed=self._refuse
        )

    def _show_reading(self, files: list[ImportedFile], loaded: "Loaded") -> None:
        from kitgui.ui.boms.jobs_preview import JobsPreview  # the task has loaded the readers

        page = self._page
        page.said.emit("")
        preview = JobsPreview(page, page.tasks, loaded, page.document.scenario)
        preview.accepted.connect(lambda: self._show_change(files, preview.found))
        self._open(preview)

    def _show_change(self, files: list[ImportedFile], found: "FoundJobs | None") -> None:
        assert found is not None  # the reading cannot be accepted before
        scenario = self._page.document.scenario
        change = ImportChange(scenario, Update(jobs=found.jobs))
        if not (change.groups and scenario.schedule.jobs):
            self._apply(files, change, change.usual)
            return
        dialog = JobsChangeDialog(self._page, change, counted(len(found.jobs), "job"))

        def apply() -> None:  # to the scenario as it is by now, since a search may have landed
            now = ImportChange(self._page.document.scenario, Update(jobs=found.jobs))
            self._apply(files, now, now.taken(dialog.view.choices))

        dialog.accepted.connect(apply)
        self._open(dialog)

    def _apply(
        self, files: list[ImportedFile], change: ImportChange, taken: frozenset[Group]
    ) -> None:
        document = self._page.document
        project = document.project.with_scenario(document.index, change.applied(taken))
        imported = with_files_read(project.imported, files)
        document.edit_project("Import jobs", replace(project, imported=imported))
        made = [
            f"{group}: {len(rows):,}." for group, rows in change.groups.items() if group in taken
        ]
        self._page.said.emit(" ".join(made) or "The jobs are as they were.")

    def _open(self, dialog: QDialog) -> None:
        def close() -> None:
            self.dialog = None if self.dialog is dialog else self.dialog
            dialog.deleteLater()

        self.dialog = dialog
        dialog.finished.connect(close)
        dialog.open()

    def _refuse(self, message: str) -> None:
        self._page.said.emit("")
        dialogs.show_problem(self._page, message)
