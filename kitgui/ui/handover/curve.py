"""The search for the best list at each number of moves."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from kitgui.model.aspects import SEARCH, Aspect
from kitgui.model.outcome import Outcome
from kitgui.model.project import Scenario
from kitgui.ui.background import Derived
from kitgui.ui.tasks import Task, TaskRunner

if TYPE_CHECKING:
    from kitgui.planning.moves.choosing import MoveOption


@dataclass(frozen=True)
class CurvePoint:
    """The best list that was found for one number of moves, and what it costs and saves."""

    option: "MoveOption"
    outcome: Outcome


class SavingCurve(QObject):
    """Saving against moves. Times that no layout changes only price its points anew."""

    changed = Signal()

    def __init__(self, tasks: TaskRunner, parent: QObject) -> None:
        super().__init__(parent)
        self._search = Derived(tasks, SEARCH, self._take, progress=self._take, failed=self._refuse)
        self._prices = Derived(tasks, Aspect.HANDLING, self._show, failed=self._refuse)
        self._scenario: Scenario | None = None
        self._options: list[MoveOption] = []
        self.points: Sequence[CurvePoint] = ()
        self.refusal = ""

    @property
    def searching(self) -> bool:
        return self._search.running or self._prices.running

    def follow(self, scenario: Scenario | None) -> None:
        """None puts the curve away."""
        self._scenario = scenario

        def work(task: Task) -> "list[MoveOption]":
            from kitgui.planning.moves.choosing import move_options

            return move_options(scenario, task.stopped, task.report) if scenario else []

        if self._search.follow(scenario, work):
            self._prices.forget()
            self._options, self.points, self.refusal = [], (), ""
            self.changed.emit()
        elif self._options:
            self._take(self._options)

    def stop(self) -> None:
        self._search.stop()

    def _take(self, options: "list[MoveOption]") -> None:
        scenario, self._options = self._scenario, options

        def work(task: Task) -> list[CurvePoint]:
            from kitgui.planning.moves.payback import outcome_of

            assert scenario is not None
            wanted = (at for at in options if not task.stopped())
            return [CurvePoint(at, outcome_of(scenario, at.batches, at.standing)) for at in wanted]

        if scenario:
            self._prices.follow(scenario, work, options)

    def _show(self, points: list[CurvePoint]) -> None:
        self.points = points
        self.changed.emit()

    def _refuse(self, message: str) -> None:
        self.refusal = message
        self.changed.emit()
