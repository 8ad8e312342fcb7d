"""Runs the search in the background, and lands its plan in the scenario that it was made for."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QWidget

from kitgui.model.aspects import PLAN_SETTINGS, TRAVEL, Aspect, is_dated
from kitgui.model.faults import layout_faults
from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.ui import dialogs
from kitgui.ui.background import BackgroundEdit
from kitgui.ui.document import Document
from kitgui.ui.tasks import Task, TaskRunner

if TYPE_CHECKING:
    from kitgui.planning.solve import Progress

SKIP, REPEAT, CANCEL = "Skip them", "Optimise them again", "Cancel"
_INPUTS = TRAVEL | PLAN_SETTINGS | Aspect.TODAY | Aspect.PINS | Aspect.PLAN
# A search that is being compiled cannot hear Stop. After this wait it is left behind.
STOP_PATIENCE_MS = 2000


class Optimiser(QObject):
    """Runs one search at a time. A finished one is an undo step; an outdated one is given up."""

    running_changed = Signal()  # also when `start_all` goes on to the next scenario
    progressed = Signal(object)  # a planning.solve.Progress
    refused = Signal(str)  # why a scenario cannot be planned
    abandoned = Signal(str)  # why a search has ended without a plan

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document)
        self._document = document
        self._waiting: list[str] = []
        document.replaced.connect(lambda: self._waiting.clear())  # before the search is given up
        self._edit = BackgroundEdit(document, tasks, "", out_of_sight=True)  # closing asks apart
        self.running = False
        self.resumed = False
        self._refusals: list[str] = []
        self._several = False
        self._best: Plan | None = None  # a search reports only plans that beat the one before
        self._patience = QTimer(self, singleShot=True)
        self._patience.timeout.connect(self._leave_behind)
        self._edit.given_up.connect(self._follow_giving_up)
        document.changed.connect(self._follow_names)
        tasks.busy_changed.connect(self._notice_failure, Qt.ConnectionType.QueuedConnection)

    @property
    def scenario(self) -> Scenario | None:
        """The one being searched, as it is now."""
        return self._edit.scenario if self.running else None

    @property
    def stopping(self) -> bool:
        return self._patience.isActive()

    def start(self, resume: bool = False) -> None:
        """Plan the current scenario; with `resume`, go on from its plan."""
        if not self.running:
            self._several = False
            self._search(self._document.scenario, resume)

    def start_all(self, parent: QWidget | None = None) -> None:
        """Plan each scenario in turn. Those that cannot be planned are named at the end."""
        if self.running:
            return
        scenarios, answer = self._document.project.scenarios, REPEAT
        if current := [scenario.name for scenario in scenarios if _is_up_to_date(scenario)]:
            plans = counted(len(current), "plan is", "plans are")
            question = (
                f"{plans} up to date, and another search would gain little: {some_of(current)}."
            )
            answer = dialogs.ask(parent, question, (SKIP, REPEAT, CANCEL))
        if answer != CANCEL:
            self._waiting[:] = [
                s.name for s in scenarios if answer == REPEAT or s.name not in current
            ]
            self._several = len(scenarios) > 1
            self._go_on()

    def stop(self) -> None:
        """Keep the best plan so far."""
        if self.running and not self.stopping:
            self._waiting.clear()
            self._edit.stop()
            self._patience.start(STOP_PATIENCE_MS)
            self.running_changed.emit()

    def _search(self, scenario: Scenario, resume: bool) -> None:
        resume = resume and scenario.plan is not None

        def work(scenario: Scenario, task: Task) -> Plan:
            from kitgui.planning.solve import solve

            return solve(scenario, task.stopped, task.report, resume=resume, kept_out=True)

        self._edit.start(
            _INPUTS, work, self._land, scenario=scenario, progress=self._note, failed=self._refuse
        )
        self.running, self.resumed, self._best = True, resume, None
        self.running_changed.emit()

    def _note(self, progress: "Progress") -> None:
        self._best = progress.plan or self._best
        self.progressed.emit(progress)

    def _land(self, scenario: Scenario, plan: Plan) -> None:
        self.running = False
        step = f"Optimise {scenario.name}" if self._several else "Optimise"
        self._document.edit(step, replace(scenario, plan=plan), scenario)
        self._go_on()

    def _refuse(self, message: str) -> None:
        name = self._edit.scenario.name
        self._refusals.append(f"{name}: {message}" if self._several else message)
        self._go_on()

    def _leave_behind(self) -> None:
        self._edit.cancel()
        if self._best:
            self._land(self._edit.scenario, self._best)
        else:
            self._go_on()
            self.abandoned.emit("The search was stopped before it had a first plan.")

    def _follow_giving_up(self, cause: str) -> None:
        self._follow_names()
        self._go_on()
        self.abandoned.emit(f"The search was stopped, because {cause}. Optimise starts it again.")

    def _go_on(self) -> None:
        """To the next scenario that is waiting, or to rest."""
        self.running = False
        self._patience.stop()
        if self._waiting and (scenario := self._document.scenario_that_was(self._waiting.pop(0))):
            self._search(scenario, resume=False)
            return
        refusals, self._refusals = self._refusals, []
        self.running_changed.emit()
        if refusals:
            self.refused.emit("\n\n".join(refusals))

    def _notice_failure(self) -> None:
        """After an unexpected error the task is gone, and none of the callbacks has come."""
        if self.running and not self._edit.running:
            self._waiting.clear()
            self._go_on()

    def _follow_names(self) -> None:
        found = map(self._document.scenario_that_was, self._waiting)
        self._waiting[:] = [scenario.name for scenario in found if scenario]


def _is_up_to_date(scenario: Scenario) -> bool:
    plan = scenario.plan
    return plan is not None and not is_dated(scenario) and not layout_faults(scenario, plan.layout)
