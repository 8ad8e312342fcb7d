"""The course of an import: read in the background, preview, then one undo step."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings, Signal
from PySide6.QtWidgets import QProgressBar, QPushButton, QSizePolicy, QWidget

from kitgui.files.exports_again import newest_exports, with_files_read
from kitgui.model.project import ImportedFile, ImportPurpose, Project, Scenario
from kitgui.model.words import counted
from kitgui.ui.background import NO_ASPECT, BackgroundEdit
from kitgui.ui.boxes import horizontal
from kitgui.ui.document import Document
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import plain_label

if TYPE_CHECKING:
    from kitgui.files.importing.recipes import Recipes
    from kitgui.files.importing.sources import Loaded
    from kitgui.ui.boms.preview import Preview

RECIPES = "import recipes"


class Importer(QWidget):
    """Shows as a strip with progress and Cancel while files are being read."""

    finished = Signal(str, object)  # a line for the status bar, and the notes

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__()
        self._document, self._tasks = document, tasks
        self._reading = BackgroundEdit(document, tasks, "reading files")
        self.preview: Preview | None = None
        self._files: list[ImportedFile] = []  # of the preview
        self._label = plain_label()
        self._label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._bar = QProgressBar()
        self._bar.setAccessibleName("Files read")
        self.cancel_button = QPushButton("Cancel")
        self.cancel_button.clicked.connect(self.cancel)
        horizontal((self._label, 1), (self._bar, 1), self.cancel_button, on=self, margins=0)
        self.hide()
        tasks.busy_changed.connect(self._follow_tasks)
        document.replaced.connect(self.cancel)

    def start(self, source: Sequence[Path] | str, *, today: bool = False) -> None:
        """From files and folders, or from pasted text."""
        purpose = ImportPurpose.STOCK if today else ImportPurpose.BOMS
        if isinstance(source, str):
            self._start(lambda: [], source, today)
        else:
            self._start(lambda: [ImportedFile(str(at.absolute()), purpose) for at in source])

    def read_again(self, *, newest: bool) -> None:
        """The files that the project was read from, or the newest of their kind."""
        files = readable_again(self._document.project)
        self._start(lambda: newest_exports(files) if newest else files)

    def _start(
        self, find: Callable[[], list[ImportedFile]], text: str = "", today: bool = False
    ) -> None:
        self.cancel()
        recipes = kept_recipes()
        self._label.setText("Reading…")
        self._bar.setRange(0, 0)

        def work(scenario: Scenario, task: Task) -> tuple[list[ImportedFile], "Loaded"]:
            files = find()
            if not files:
                return files, _load(text, recipes, scenario, today, task)
            return files, _load_files(files, recipes, scenario, task)

        self._reading.start(
            NO_ASPECT,  # the preview reads the lines against the scenario as it is by then
            work,
            lambda _, found: self._show_preview(*found, today),
            progress=self._show_progress,
        )

    def cancel(self) -> None:
        self._reading.cancel()
        if self.preview:
            self.preview.reject()

    def _follow_tasks(self) -> None:
        self.setVisible(self._reading.running)

    def _show_progress(self, progress: tuple[int, int, Path]) -> None:
        done, total, path = progress
        self._label.setText(f"Reading {path.name} ({done + 1:,} of {counted(total, 'file')})…")
        self._bar.setRange(0, total if total > 1 else 0)
        self._bar.setValue(done)

    def _show_preview(self, files: list[ImportedFile], loaded: "Loaded", today: bool) -> None:
        from kitgui.ui.boms.preview import Preview  # the task has loaded the readers by now

        purposes = {file.purpose for file in files}
        self._files, today = files, today or ImportPurpose.STOCK in purposes
        self.preview = Preview(self.window(), self._tasks, loaded, self._document, today)
        if len(purposes) > 1:
            self.preview.setWindowTitle("Import BOMs and today's locations")
        self.preview.finished.connect(self._close_preview)
        self.preview.open()

    def _close_preview(self, accepted: int) -> None:
        preview, self.preview = self.preview, None
        if preview is None:
            return
        preview.deleteLater()
        if accepted and preview.project:
            preview.view.keep_choices()
            imported = with_files_read(preview.project.imported, self._files)
            project = replace(preview.project, imported=imported)
            self._document.edit_project(preview.windowTitle(), project)
            self.finished.emit(f"Imported {preview.gist}.", preview.notes_in_order)


def readable_again(project: Project) -> list[ImportedFile]:
    return [file for file in project.imported if file.purpose is not ImportPurpose.JOBS]


def kept_recipes() -> "Recipes":
    settings = QSettings()
    settings.beginGroup(RECIPES)
    return {key: str(settings.value(key)) for key in settings.childKeys()}


def _load_files(
    files: Sequence[ImportedFile], recipes: "Recipes", scenario: Scenario, task: Task
) -> "Loaded":
    """BOMs come first, so that the stock list finds their parts."""
    groups = [
        _load(paths, recipes, scenario, purpose is ImportPurpose.STOCK, task)
        for purpose in ImportPurpose
        if (paths := [Path(file.path) for file in files if file.purpose is purpose])
    ]
    return replace(
        groups[0],
        tables=tuple(table for group in groups for table in group.tables),
        failures={path: cause for group in groups for path, cause in group.failures.items()},
    )


def _load(
    source: Sequence[Path] | str,
    recipes: "Recipes",
    scenario: Scenario,
    today: bool,
    task: Task,
) -> "Loaded":
    from kitgui.files.importing.cross_check import cross_checked
    from kitgui.files.importing.sources import load, load_text
    from kitgui.files.locations import as_locations

    if isinstance(source, str):
        loaded = load_text(source, recipes)
    else:
        loaded = load(source, recipes, task.stopped, task.report)
    return as_locations(loaded, scenario) if today else cross_checked(loaded, scenario)
