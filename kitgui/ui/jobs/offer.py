"""The search for a better order, whose result is offered and not imposed."""

from collections import Counter
from dataclasses import replace

from PySide6.QtCore import Signal

from kitgui.model.aspects import Aspect
from kitgui.model.job_sheet import Handling
from kitgui.model.jobs.plan import JobsPlan, plan_jobs
from kitgui.model.project import Scenario
from kitgui.model.schedule import Schedule
from kitgui.model.words import counted
from kitgui.ui.background import Derived
from kitgui.ui.document import Document
from kitgui.ui.notice import Notice
from kitgui.ui.tasks import Task, TaskRunner

# The floor and today's layout give a reel its class.
PICKS_REST_ON = Aspect.SCHEDULE | Aspect.DEMAND | Aspect.FLOOR | Aspect.TODAY
PICKS_REST_ON |= Aspect.PINS | Aspect.MOVE_LIST  # which bar new slots


class OrderOffer(Notice):
    """Shows how the search goes, and then what it found. An edit of the jobs withdraws both."""

    running_changed = Signal()
    said = Signal(str)

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__()
        self._document = document
        self._search = Derived(
            tasks,
            PICKS_REST_ON | Aspect.NAME,
            self._offer,
            progress=self._show_progress,
            doing="searching",
        )
        document.changed.connect(self._follow_document)
        tasks.busy_changed.connect(self.running_changed)

    @property
    def running(self) -> bool:
        return self._search.running

    def start_or_stop(self) -> None:
        if self.running:
            self._search.stop()
            return
        scenario = self._document.scenario
        self._show_progress(0)
        self._search.forget()
        self._search.follow(scenario, lambda task: _search(scenario, task))

    def _show_progress(self, saved: int) -> None:
        so_far = f" {saved:,} picks and clashes fewer so far." if saved else ""
        self.tell(f"Looking for a better order…{so_far}", {})

    def _offer(self, found: tuple[Schedule, JobsPlan, JobsPlan, int]) -> None:
        schedule, before, after, moved = found
        if before.jobs != after.jobs:
            old, new = before.count(Handling.PICK), after.count(Handling.PICK)  # as in the headline
            text = f"Another order needs {counted(new, 'pick')} in place of {old:,}"
            if before.clashes or after.clashes:
                clashes = counted(after.clashes, "clash", "clashes")
                text += f", and has {clashes} in place of {before.clashes:,}"
            if moved:
                text += f". {counted(moved, 'job changes', 'jobs change')} line"
            self.tell(
                f"{text}.",
                {"Use it": lambda: self._accept(schedule), "Keep mine": self.hide},
            )
        else:
            self.tell("No order with fewer picks was found.", {"Close": self.hide})

    def _accept(self, schedule: Schedule) -> None:
        self._document.edit("Reorder jobs", replace(self._document.scenario, schedule=schedule))
        self.said.emit("The jobs are reordered. Ctrl+Z brings your order back.")

    def _follow_document(self) -> None:
        if self._search.scenario and not self._search.is_for(self._document.scenario):
            if self.running:
                self.said.emit("The search for an order was stopped, since its jobs have changed.")
            self._search.forget()
            self.hide()


def _search(scenario: Scenario, task: Task) -> tuple[Schedule, JobsPlan, JobsPlan, int]:
    from kitgui.planning.jobs.search import order_jobs

    settings = scenario.settings
    schedule = order_jobs(
        scenario,
        settings.seconds,
        iterations=settings.iterations,
        seed=settings.seed,
        stopped=task.stopped,
        report=task.report,
    )
    before, after = plan_jobs(scenario), plan_jobs(replace(scenario, schedule=schedule))
    runs = [
        Counter((p.job.name, p.job.board, p.job.line) for p in own.jobs) for own in (before, after)
    ]
    return schedule, before, after, (runs[1] - runs[0]).total()
