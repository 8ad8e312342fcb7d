"""The open project. Everything here runs on the window's thread."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from kitgui.model.project import Project, Scenario

UNDO_STEPS = 200


def work_out_ahead(scenario: Scenario) -> None:
    """Fills the caches that tabs read, so that a task or an earlier turn bears their cost."""
    _ = scenario.held_today, scenario.stored_parts, scenario.demand.board_counts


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
        self.undo_stack.setUndoLimit(UNDO_STEPS)

    @property
    def scenario(self) -> Scenario:
        return self.project.scenarios[self.index]

    def scenario_that_was(self, name: str) -> Scenario | None:
        """The one that had this name before the last change."""
        name = self._renamed.get(name, name)
        return next((at for at in self.project.scenarios if at.name == name), None)

    def open(self, project: Project, path: Path | None = None) -> None:
        self.project, self.index, self.path, self.board = project, 0, path, None
        self.undo_stack.clear()
        self.replaced.emit()
        self.changed.emit()

    def edit(self, name: str, scenario: Scenario, old: Scenario | None = None) -> None:
        """Replace the scenario `old`, by default the current one, as one undo step."""
        index = [at.name for at in self.project.scenarios].index((old or self.scenario).name)
        self.edit_project(name, self.project.with_scenario(index, scenario))

    def edit_project(self, name: str, project: Project, index: int | None = None) -> None:
        """Replace the project, as one undo step, and go to the scenario at `index`."""
        if project != self.project:
            self.undo_stack.push(
                _UndoStep(self, name, project, self.index if index is None else index)
            )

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


class _UndoStep(QUndoCommand):
    """One undo step. Projects are immutable and share what is unchanged, so it keeps both."""

    def __init__(self, document: Document, name: str, project: Project, index: int) -> None:
        super().__init__(name)
        self._document = document
        self._before = document.project, document.index
        self._after = project, index

    def redo(self) -> None:
        self._document._show(*self._after)

    def undo(self) -> None:
        self._document._show(*self._before)
