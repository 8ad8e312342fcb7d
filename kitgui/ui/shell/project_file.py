"""Opening, saving and closing the project, so that no work is lost."""

import contextlib
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from kitgui.files.atomic import exists, write_file
from kitgui.files.project_copies import Origin, read_with_origin
from kitgui.files.project_file import ENDING, pack_project
from kitgui.model.errors import InputError
from kitgui.model.project import Project
from kitgui.ui import dialogs
from kitgui.ui.document import Document, work_out_ahead
from kitgui.ui.shell.recent import forget_project, remember_project
from kitgui.ui.shell.recovery import Recovery
from kitgui.ui.tasks import Task, TaskRunner

Then = Callable[[], object]

SAVE, DROP, CANCEL = "Save", "Don't save", "Cancel"
SAVE_AS, REPLACE = "Save under another name…", "Overwrite their changes"
COPY_AFTER_MS = 1000
_MOST_COPY_DELAYS = 4

_KINDS = f"kitgui projects (*{ENDING})"
_LOAD, _SAVE, _COPY = "load project", "save project", "recovery copy"


def _nothing() -> None:
    pass


class ProjectFileController(QObject):
    """Opens and saves the document's file, and keeps its recovery copy.

    Files are read and written in tasks, so what is to follow is passed along as `then`. Those
    tasks import nothing, and so need not wait for the searches to load.
    """

    changed = Signal()  # the name, or whether there is unsaved work
    said = Signal(str)

    def __init__(self, window: QWidget, document: Document, tasks: TaskRunner) -> None:
        super().__init__(window)
        self._window, self._document, self._tasks = window, document, tasks
        self._recovery = Recovery()
        self._origin: Origin | None = None
        # Projects are immutable and undo brings back the very same one, so identity will do.
        self._saved: Project | None = document.project
        self._copied: Project | None = None
        self._after_saving: list[Then] = []
        self._warned = False
        self._copy_delays = 0
        self._copy_timer = QTimer(self, singleShot=True)
        self._copy_timer.timeout.connect(self._copy_when_quiet)
        document.changed.connect(self._follow_document)

    @property
    def name(self) -> str:
        return self._origin.path.stem if self._origin else "Untitled"

    @property
    def modified(self) -> bool:
        return self._document.project is not self._saved

    @property
    def is_safe_to_leave(self) -> bool:
        return not self.modified and not self._tasks.is_running(_SAVE)

    def start(self, make: Callable[[], Project], then: Then = _nothing) -> None:
        """Begin a project that has no file yet. `make` runs in a task."""
        self.settle(lambda: self._load(lambda: (make(), None), then))

    def choose_and_open(self) -> None:
        kinds = f"{_KINDS};;All files (*)"
        if path := dialogs.choose_file(self._window, "Open a project", kinds, topic="projects"):
            self.open(path)

    def open(self, path: Path) -> None:
        path = path.absolute()

        def refuse(message: str) -> None:
            forget_project(path)
            self.changed.emit()
            dialogs.show_problem(self._window, message)

        def load() -> None:
            self.said.emit(f"Opening {path.name}…")
            self._load(lambda: read_with_origin(path), lambda: self.said.emit(""), refuse)

        self.settle(load)

    def offer_recovery(self) -> bool:
        """True if the user wants work back that a crash has left."""
        claim = self._recovery.offer(self._window)
        if claim is None:
            return False

        def show(found: tuple[Project, Origin | None]) -> None:
            self._recovery.adopt(claim)
            self._copied, self._origin = found
            self._saved = None
            self._document.open(found[0], self._origin.path if self._origin else None)
            self.said.emit("Your unsaved work is back. Save it to keep it.")

        self._tasks.start(_LOAD, lambda task: claim.copy.read(), show, at_once=True)
        return True

    def save(self, then: Then = _nothing) -> None:
        if self._tasks.is_running(_SAVE):
            self._after_saving.append(lambda: self.save(then))
        elif self._origin:
            self._write(self._origin.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Then = _nothing) -> None:
        if self._tasks.is_running(_SAVE):
            self._after_saving.append(lambda: self.save_as(then))
            return
        name = (self.name if self._origin else self._document.project.scenarios[0].name) + ENDING
        title = "Save the project"
        if path := dialogs.choose_target(self._window, title, _KINDS, name, topic="projects"):
            # A name such as "Hall 2.1" seems to have an ending already.
            if path.suffix.lower() != ENDING and not exists(path):
                self._write_under_ending(path.with_name(path.name + ENDING), then)
            else:
                self._write(path, then)

    def settle(self, then: Then) -> None:
        """Go on once unsaved work is saved or given up."""
        if self._tasks.is_running(_SAVE):
            self._after_saving.append(lambda: self.settle(then))
        elif not self.modified:
            then()
        else:
            question = f"Save the changes to “{self.name}”?"
            answer = dialogs.ask(self._window, question, (SAVE, DROP, CANCEL))
            if answer == SAVE:
                self.save(lambda: self.settle(then))  # a search may end while the file is written
            elif answer == DROP:
                then()

    def copy_now(self) -> None:
        """Bring the recovery copy up to date."""
        project = self._document.project
        if not self.modified or project is self._copied:
            return
        if self._tasks.is_running(_COPY):
            self._copy_timer.start(COPY_AFTER_MS)
            return
        keep, self._copied = self._recovery.writer(self._origin), project
        self._tasks.start(
            _COPY,
            lambda task: keep(pack_project(project)),
            lambda _: None,
            failed=self._warn,
            at_once=True,
        )

    def close(self) -> None:
        self._copy_timer.stop()
        self._recovery.close()

    def _copy_when_quiet(self) -> None:
        """Packing a large project would slow the figures that the user is waiting for."""
        if self._tasks.is_running() and self._copy_delays < _MOST_COPY_DELAYS:
            self._copy_delays += 1
            self._copy_timer.start(COPY_AFTER_MS)
        else:
            self._copy_delays = 0
            self.copy_now()

    def _load(
        self,
        read: Callable[[], tuple[Project, Origin | None]],
        then: Then,
        failed: Callable[[str], object] | None = None,
    ) -> None:
        given_up = self._document.project

        def show(project: Project, origin: Origin | None) -> None:
            self._saved, self._origin = project, origin
            if origin:
                remember_project(origin.path)
            self._document.open(project, origin.path if origin else None)
            then()

        def land(found: tuple[Project, Origin | None]) -> None:
            if self._document.project is given_up and not self._tasks.is_running(_SAVE):
                show(*found)
            else:
                self.settle(lambda: show(*found))

        def work(task: Task) -> tuple[Project, Origin | None]:
            project, origin = read()
            work_out_ahead(project.scenarios[0])
            return project, origin

        self._tasks.start(_LOAD, work, land, failed=failed, at_once=True)

    def _write_under_ending(self, path: Path, then: Then) -> None:
        question, answers = f"{path} exists already. Replace it?", ("Replace", CANCEL)
        if not exists(path) or dialogs.ask(self._window, question, answers) != CANCEL:
            self._write(path, then)

    def _write(self, path: Path, then: Then, *, regardless: bool = False) -> None:
        project, origin = self._document.project, self._origin
        keep, self._after_saving = self._recovery.writer(origin), []

        def work(task: Task) -> Origin | None:
            content = pack_project(project)
            with contextlib.suppress(InputError):  # the project's own file matters more
                keep(content)
            if origin and origin.path == path and not regardless and origin.has_changed():
                return None
            write_file(path, content)
            return Origin.of(path, content)

        def land(written: Origin | None) -> None:
            waiting, self._after_saving = self._after_saving, []
            self._copied = None
            if written is None:
                self._resolve_clash(path, then)
                return
            self._saved, self._origin, self._document.path = project, written, path
            remember_project(path)
            self._follow_document()
            self.said.emit(f"Saved as {path}")
            for follow in (then, *waiting):
                follow()

        def refuse(message: str) -> None:
            self.said.emit("The project was not saved.")
            dialogs.show_problem(self._window, f"{message}\n\nYour work is still open, unsaved.")

        self.said.emit(f"Saving {path.name}…")
        self._tasks.start(_SAVE, work, land, failed=refuse, at_once=True)

    def _resolve_clash(self, path: Path, then: Then) -> None:
        self.said.emit("The project was not saved.")
        question = (
            f"{path.name} has been changed by another window or another person since you opened "
            "it. Saving over it would lose their changes."
        )
        answer = dialogs.ask(self._window, question, (SAVE_AS, REPLACE, CANCEL))
        if answer == SAVE_AS:
            self.save_as(then)
        elif answer == REPLACE:
            self._write(path, then, regardless=True)

    def _follow_document(self) -> None:
        if not self.modified:
            self._copied = None
            self._recovery.discard()
        elif not self._copy_timer.isActive():
            self._copy_timer.start(COPY_AFTER_MS)
        self.changed.emit()

    def _warn(self, message: str) -> None:
        self._copied = None
        if not self._warned:
            self._warned = True
            dialogs.show_problem(
                self._window,
                "Save often. kitgui cannot keep the recovery copy that would bring your unsaved "
                f"work back after a crash.\n\n{message}",
            )
