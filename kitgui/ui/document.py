"""The open project. Everything here runs on the window's thread."""

from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from kitgui.model.dry_storage import with_dry_classes
from kitgui.model.project import Project, Scenario
from kitgui.ui.undo_size import bytes_dropped

UNDO_STEPS = 200
# An import or a search shares little with the project before it, so the steps are limited in size
# too. The newest are kept whatever their size.
UNDO_BYTES = 40_000_000
LEAST_UNDO_STEPS = 10


def work_out_ahead(scenario: Scenario) -> None:
    """Fills the caches that tabs read, so that a task or an earlier turn bears their cost."""
    _ = scenario.held_today, scenario.stored_parts, scenario.keeping, scenario.demand.board_counts


class _Edit(NamedTuple):
    """One undo step. Projects are immutable and share what is unchanged, so it keeps both."""

    name: str
    before: tuple[Project, int]  # with the index of the current scenario
    after: tuple[Project, int]
    size: float  # bytes that only `before` holds


class Document(QObject):
    """The open project and its undo stack.

    Views read `scenario`, follow `changed`, and change the project only through `edit`.
    """

    changed = Signal()  # the project, or which scenario is current
    replaced = Signal()  # another project was opened; comes before `changed`
    board_selected = Signal()

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project
        self.index = 0
        self.path: Path | None = None
        self.board: str | None = None  # the selected one
        self._renamed: dict[str, str] = {}  # by the last change
        self.undo_stack = QUndoStack(self)
        self._edits: list[_Edit] = []  # those on the stack

    @property
    def scenario(self) -> Scenario:
        return self.project.scenarios[self.index]

    def scenario_that_was(self, name: str) -> Scenario | None:
        """The one that had this name before the last change."""
        name = self._renamed.get(name, name)
        return next((at for at in self.project.scenarios if at.name == name), None)

    def open(self, project: Project, path: Path | None = None) -> None:
        self.project, self.index, self.path, self.board = project, 0, path, None
        self._edits = []
        self.undo_stack.clear()
        self.replaced.emit()
        self.changed.emit()

    def edit(self, name: str, scenario: Scenario, old: Scenario | None = None) -> None:
        """Replace the scenario `old`, by default the current one, as one undo step."""
        index = [at.name for at in self.project.scenarios].index((old or self.scenario).name)
        if scenario.floor is not (old or self.scenario).floor:
            scenario = with_dry_classes(scenario)
        self.edit_project(name, self.project.with_scenario(index, scenario))

    def edit_project(self, name: str, project: Project, index: int | None = None) -> None:
        """Replace the project, as one undo step, and go to the scenario at `index`."""
        if project == self.project:
            return
        after = project, self.index if index is None else index
        edit = _Edit(name, (self.project, self.index), after, bytes_dropped(self.project, project))
        edits = [*self._edits[: self.undo_stack.index()], edit]
        self._edits = _newest_that_fit(edits)
        if len(self._edits) < len(edits):
            self.undo_stack.clear()  # Qt has no other way to drop the oldest
            for earlier in self._edits[:-1]:
                self.undo_stack.push(_UndoStep(self, earlier, is_made=True))
        self.undo_stack.push(_UndoStep(self, edit))

    def select_scenario(self, index: int) -> None:
        if index != self.index:
            self._show(self.project, index)

    def select_board(self, name: str | None) -> None:
        if name != self.board:
            self.board = name
            self.board_selected.emit()

    def _show(self, project: Project, index: int) -> None:
        old, new = ({at.name for at in own.scenarios} for own in (self.project, project))
        gone, added = old - new, new - old
        self._renamed = {gone.pop(): added.pop()} if len(gone) == len(added) == 1 else {}
        self.project, self.index = project, min(index, len(project.scenarios) - 1)
        if self.board not in self.scenario.demand.board_by_name:
            self.board = None
        self.changed.emit()


def _newest_that_fit(edits: list[_Edit]) -> list[_Edit]:
    sizes = accumulate(edit.size for edit in reversed(edits[-UNDO_STEPS:]))
    fitting = sum(size <= UNDO_BYTES for size in sizes)
    return edits[-max(fitting, LEAST_UNDO_STEPS) :]


class _UndoStep(QUndoCommand):
    """An edit on Qt's undo stack."""

    def __init__(self, document: Document, edit: _Edit, *, is_made: bool = False) -> None:
        super().__init__(edit.name)
        self._document, self._edit, self._is_made = document, edit, is_made

    def redo(self) -> None:
        if not self._is_made:
            self._is_made = True
            self._document._show(*self._edit.after)

    def undo(self) -> None:
        self._is_made = False
        self._document._show(*self._edit.before)
