"""How much of the saving is left for new boards, and when the builds of known ones change."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from kitgui.model.aspects import SEARCH, Aspect, changed
from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import Assessment, reference_of
from kitgui.ui.plan.figures import FigureTable
from kitgui.ui.plan.kit_figures import kit_figures
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import plain_label, tooltip
from kitgui.ui.wording import less_or_more

_DRIFT_TASK, _HELD_OUT_TASK = "plan-drift", "plan-held-out"
_HELD_OUT_INPUTS = SEARCH | Aspect.HANDLING | Aspect.METHOD
_HOW = (
    "A trial plan is made without some of your boards. Their new parts are then put away in free "
    "slots, and only those boards are measured."
)


class DriftFigures(QWidget):
    """The held-out saving above a table of drifts. Both are worked out only while on view."""

    def __init__(self, tasks: TaskRunner) -> None:
        super().__init__()
        self._tasks = tasks
        self._found: Assessment | None = None
        self._held_out_for: Scenario | None = None
        self.held_out = plain_label(wrap=True)
        self.held_out.setContentsMargins(6, 0, 0, 0)
        self.held_out.setToolTip(tooltip(_HOW))
        self.table = FigureTable(rows=10, columns=3, headers=(0, 5))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.held_out)
        column.addWidget(self.table)

    def show_assessment(self, found: Assessment | None) -> None:
        """None while a search runs, which must have the processor to itself."""
        self._found = found
        before, after = (found.before, found.after) if found else (None, None)
        scenario = found.scenario if found else None
        if changed(self._held_out_for, scenario, _HELD_OUT_INPUTS):
            self._tasks.cancel(_HELD_OUT_TASK)
            self._held_out_for = None
        self.held_out.setVisible(bool(before and after))
        if not (found and before and after and self.isVisible()):
            self._tasks.cancel(_DRIFT_TASK)
            self.table.fill([], "This appears when there is a plan.")
            return

        def work(task: Task) -> list[list[str]]:
            from kitgui.routing.drift import saving_under_drift

            rows = []
            for measure, labour in (("Time", found.scenario.settings.labour), ("Walking", None)):
                rows.append([f"{measure}, known boards", "Typical", "Unlucky"])
                for drift in saving_under_drift(before, after, labour):
                    savings = drift.typical_saving, drift.low_saving
                    rows.append([drift.change, *map(less_or_more, savings)])
            return rows

        def show(rows: list[list[str]]) -> None:
            self.table.fill(
                rows,
                f"Against {found.reference.in_a_sentence}. These are the boards that the plan was "
                "made for, so do not expect as much for new ones. One case in twenty is worse "
                "than “unlucky”.",
            )

        self._tasks.start(_DRIFT_TASK, work, show)

    def try_new_boards(self) -> None:
        """Once the other figures are there, since it takes some seconds."""
        found = self._found
        if found and found.after and self.isVisible() and self._held_out_for is None:
            self._held_out_for = scenario = found.scenario
            self.held_out.setText("New boards: trying a plan without some of yours…")
            self._tasks.start(
                _HELD_OUT_TASK,
                lambda task: _held_out_sentence(scenario, task),
                self.held_out.setText,
                failed=lambda message: self.held_out.setText(f"New boards: {message}"),
            )

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.show_assessment(self._found)
        self.try_new_boards()


def _held_out_sentence(scenario: Scenario, task: Task) -> str:
    from kitgui.planning.held_out import held_out

    trial = held_out(scenario, task.stopped)
    if trial is None:
        return "New boards: there are too few boards to try that on. Expect a smaller saving."
    labour = scenario.settings.labour
    before, after = kit_figures(trial.before, labour), kit_figures(trial.after, labour)
    time, walking = (
        less_or_more(1 - (new or 0) / old if old else 0)
        for old, new in ((before.seconds, after.seconds), (before.metres, after.metres))
    )
    return (
        f"New boards, which a plan has not seen, get {time} time and {walking} walking than "
        f"{reference_of(scenario).in_a_sentence}."
    )
