"""Runs the search in the background, and lands its plan in the scenario that it was made for."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from kitgui.model.aspects import SEARCH, Aspect, changed
from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from kitgui.ui.document import Document
from kitgui.ui.tasks import Task, TaskRunner

if TYPE_CHECKING:
    from kitgui.planning.solve import Progress

_KEY = "optimise"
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
        self._tasks = tasks
        self.scenario: Scenario | None = None  # the one being searched, as it is now
        self.resumed = False
        self._names: list[str] = []  # of the project's scenarios, to tell a renaming
        self._waiting: list[str] = []
        self._refusals: list[str] = []
        self._several = False
        self._best: Plan | None = None  # a search reports only plans that beat the one before
        self._patience = QTimer(self, singleShot=True)
        self._patience.timeout.connect(self._leave_behind)
        document.replaced.connect(self._follow_replacement)
        document.changed.connect(self._follow_document)
        tasks.busy_changed.connect(self._notice_failure)

    @property
    def running(self) -> bool:
        return self.scenario is not None

    @property
    def stopping(self) -> bool:
        return self._patience.isActive()

    def start(self, resume: bool = False) -> None:
        """Plan the current scenario; with `resume`, go on from its plan."""
        if not self.running:
            self._several = False
            self._search(self._document.scenario, resume)

    def start_all(self) -> None:
        """Plan each scenario in turn. Those that cannot be planned are named at the end."""
        if not self.running:
            self._waiting = [scenario.name for scenario in self._document.project.scenarios]
            self._several = len(self._waiting) > 1
            self._go_on()

    def stop(self) -> None:
        """Keep the best plan so far."""
        if self.running and not self.stopping:
            self._waiting = []
            self._tasks.stop(_KEY)
            self._patience.start(STOP_PATIENCE_MS)
            self.running_changed.emit()

    def _search(self, scenario: Scenario, resume: bool) -> None:
        resume = resume and scenario.plan is not None

        def work(task: Task) -> Plan:
            from kitgui.planning.solve import solve

            return solve(scenario, task.stopped, task.report, resume=resume)

        self._tasks.start(_KEY, work, self._land, progress=self._note, failed=self._refuse)
        self.scenario = scenario
        self.resumed = resume
        self._best = None
        self._names = [other.name for other in self._document.project.scenarios]
        self.running_changed.emit()

    def _note(self, progress: "Progress") -> None:
        self._best = progress.plan or self._best
        self.progressed.emit(progress)

    def _land(self, plan: Plan) -> None:
        scenario = self.scenario
        self.scenario = None
        assert scenario is not None
        project = self._document.project.with_scenario(
            self._names.index(scenario.name), replace(scenario, plan=plan)
        )
        step = f"Optimise {scenario.name}" if self._several else "Optimise"
        self._document.edit_project(step, project)
        self._go_on()

    def _refuse(self, message: str) -> None:
        assert self.scenario is not None
        self._refusals.append(f"{self.scenario.name}: {message}" if self._several else message)
        self._go_on()

    def _leave_behind(self) -> None:
        if plan := self._best:
            self._land(plan)
            self._tasks.cancel(_KEY)
        else:
            self._abandon("The search was stopped before it had a first plan.")

    def _abandon(self, reason: str) -> None:
        self.scenario = None
        self._tasks.cancel(_KEY)
        self._go_on()
        self.abandoned.emit(reason)

    def _go_on(self) -> None:
        """To the next scenario that is waiting, or to rest."""
        self.scenario = None
        self._patience.stop()
        by_name = {scenario.name: scenario for scenario in self._document.project.scenarios}
        self._waiting = [name for name in self._waiting if name in by_name]
        if self._waiting:
            self._search(by_name[self._waiting.pop(0)], resume=False)
            return
        refusals = self._refusals
        self._refusals = []
        self.running_changed.emit()
        if refusals:
            self.refused.emit("\n\n".join(refusals))

    def _notice_failure(self) -> None:
        """After an unexpected error the task is gone, and none of the callbacks has come."""
        if self.running and not self._tasks.is_running(_KEY):
            self._waiting = []
            self._go_on()

    def _follow_replacement(self) -> None:
        if self.running:
            self._waiting = []
            self._refusals = []
            self._abandon("The search was stopped, because another project was opened.")

    def _follow_document(self) -> None:
        if self.scenario is None:
            return
        scenarios = self._document.project.scenarios
        names = [scenario.name for scenario in scenarios]
        gone, new = set(self._names) - set(names), set(names) - set(self._names)
        renamed = {gone.pop(): new.pop()} if len(gone) == len(new) == 1 else {}
        self._names = names
        self._waiting = [renamed.get(name, name) for name in self._waiting]
        name = renamed.get(self.scenario.name, self.scenario.name)
        if name not in names:
            self._abandon(f"The search was stopped, because “{name}” was removed.")
        elif _outdates(self.scenario, now := scenarios[names.index(name)]):
            self._abandon(
                f"The search was stopped, because “{name}” was changed meanwhile. "
                "Press Optimise to start again."
            )
        else:
            self.scenario = now


def _outdates(searched: Scenario, now: Scenario) -> bool:
    """Whether anything has changed that the search's plan depends on or would overwrite."""
    inputs = SEARCH | Aspect.PLAN | Aspect.METHOD | Aspect.PAPER
    timed = searched.settings.count_stop_time or now.settings.count_stop_time
    return changed(searched, now, inputs if timed else inputs & ~Aspect.GOAL)
