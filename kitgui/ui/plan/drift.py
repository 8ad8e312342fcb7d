"""How much of the saving is left for new boards, and when the builds of known ones change."""

from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from kitgui.model.aspects import SEARCH, TIMES, Aspect
from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import Assessment, Storage, reference_of
from kitgui.ui.background import Derived
from kitgui.ui.boxes import vertical
from kitgui.ui.plan.figures import FigureTable
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import plain_label, tooltip
from kitgui.ui.wording import less_or_more

_HELD_OUT_INPUTS = SEARCH | Aspect.HANDLING | Aspect.METHOD
_HOW = (
    "A trial plan is made without some of your boards. Their new parts are then put away in free "
    "slots, and only those boards are measured."
)


class DriftFigures(QWidget):
    """The held-out saving above a table of drifts. Both are worked out only while on view."""

    def __init__(self, tasks: TaskRunner) -> None:
        super().__init__()
        self._found: Assessment | None = None
        self.held_out = plain_label(wrap=True)
        self.held_out.setContentsMargins(6, 0, 0, 0)
        self.held_out.setToolTip(tooltip(_HOW))
        self.table = FigureTable(rows=10, columns=3, headers=(0, 5))
        self._drifts = Derived(tasks, TIMES, self._show_drifts)
        self._trial = Derived(tasks, _HELD_OUT_INPUTS, self.held_out.setText, failed=self._say)
        vertical(self.held_out, self.table, on=self, margins=0)

    def show_assessment(self, found: Assessment | None) -> None:
        """None while a search runs, which must have the processor to itself."""
        self._found = found
        before, after = (found.before, found.after) if found else (None, None)
        scenario = found.scenario if found else None
        if not self._trial.is_for(scenario):
            self._trial.forget()
        self.held_out.setVisible(bool(before and after))
        if not (found and before and after and self.isVisible()):
            self._drifts.forget()
            self.table.fill([], "This appears when there is a plan.")
            return

        def work(task: Task) -> tuple[list[list[str]], Storage]:
            from kitgui.routing.drift import saving_under_drift

            rows = []
            for measure, labour in (("Time", found.scenario.settings.labour), ("Walking", None)):
                rows.append([f"{measure}, known boards", "Typical", "At worst"])
                for drift in saving_under_drift(before, after, labour):
                    savings = drift.typical_saving, drift.low_saving
                    rows.append([drift.change, *map(less_or_more, savings)])
            return rows, found.reference

        self._drifts.follow(found.scenario, work, before, after)

    def try_new_boards(self) -> None:
        """Once the other figures are there, since it takes some seconds."""
        found = self._found
        if not (found and found.after and self.isVisible()):
            return
        if self._trial.follow(found.scenario, partial(_held_out_sentence, found.scenario)):
            self._say("trying a plan without some of yours…")

    def _say(self, text: str) -> None:
        self.held_out.setText(f"New boards: {text}")

    def _show_drifts(self, found: tuple[list[list[str]], Storage]) -> None:
        self.table.fill(
            found[0],
            f"Against {found[1].in_a_sentence}. These are the boards that the plan was made for, "
            "so do not expect as much for new ones. “At worst” holds in 19 cases of 20.",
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
    before, after = trial.before.kitting(labour), trial.after.kitting(labour)
    time, walking = (
        less_or_more(1 - new / old if old else 0)
        for old, new in (
            (before.seconds_per_kit, after.seconds_per_kit),
            (before.metres_per_kit, after.metres_per_kit),
        )
    )
    return (
        f"New boards, which a plan has not seen, get {time} time and {walking} walking than "
        f"{reference_of(scenario).in_a_sentence}."
    )
