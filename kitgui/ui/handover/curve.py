"""The search for the best plan at each number of moves."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from kitgui.model.aspects import SEARCH, Aspect, changed
from kitgui.model.outcome import Outcome
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.ui.tasks import Task, TaskRunner

if TYPE_CHECKING:
    from kitgui.planning.moves.few_moves import MoveOption

_SEARCH, _PRICE = "handover-curve", "handover-prices"


@dataclass(frozen=True)
class CurvePoint:
    """The best layout that was found for one number of moves."""

    layout: Layout
    outcome: Outcome


class SavingCurve(QObject):
    """Saving against moves. Times that no layout changes only price its points anew."""

    changed = Signal()

    def __init__(self, tasks: TaskRunner, parent: QObject) -> None:
        super().__init__(parent)
        self._tasks = tasks
        self._scenario: Scenario | None = None
        self._layouts: list[Layout] = []
        self._unpriced = False
        self.points: Sequence[CurvePoint] = ()
        self.refusal = ""

    @property
    def searching(self) -> bool:
        return self._tasks.is_running(_SEARCH) or self._tasks.is_running(_PRICE)

    def follow(self, scenario: Scenario | None) -> None:
        """None puts the curve away."""
        earlier, self._scenario = self._scenario, scenario
        if changed(earlier, scenario, SEARCH):
            self._tasks.cancel(_SEARCH)
            self._tasks.cancel(_PRICE)
            self._layouts, self.points, self.refusal = [], (), ""
            if scenario:
                self._search(scenario)
            self.changed.emit()
        elif changed(earlier, scenario, Aspect.HANDLING):
            self._price()

    def stop(self) -> None:
        self._tasks.stop(_SEARCH)

    def _search(self, scenario: Scenario) -> None:
        def work(task: Task) -> "list[MoveOption]":
            from kitgui.planning.moves.few_moves import move_options

            return move_options(scenario, task.stopped, lambda found: task.report(list(found)))

        self._tasks.start(_SEARCH, work, self._take, progress=self._take, failed=self._refuse)

    def _take(self, options: "list[MoveOption]") -> None:
        self._layouts = [option.plan.layout for option in options]
        self._price()

    def _price(self) -> None:
        scenario, layouts = self._scenario, self._layouts
        self._unpriced = self._tasks.is_running(_PRICE)
        if scenario is None or self._unpriced:
            return

        def work(task: Task) -> list[CurvePoint]:
            from kitgui.planning.moves.payback import rough_outcome

            return [
                CurvePoint(at, rough_outcome(scenario, at)) for at in layouts if not task.stopped()
            ]

        self._tasks.start(_PRICE, work, self._show, failed=self._refuse)

    def _show(self, points: list[CurvePoint]) -> None:
        self.points = [*{at.outcome.moves: at for at in points if at.outcome.moves}.values()]
        if self._unpriced:
            self._price()
        self.changed.emit()

    def _refuse(self, message: str) -> None:
        self.refusal = message
        self.changed.emit()
