"""The scenario's move list: making it, measuring it, and ticking it off."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from kitgui.model.move_lines import MoveReport
from kitgui.model.moves import Batch, count_moves, standing_of, tick
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import EFFORT_SECONDS
from kitgui.model.words import counted
from kitgui.ui import dialogs
from kitgui.ui.jobs import Job
from kitgui.ui.page import Page

_MAKE, _REPORT, _TICK = "handover-make", "handover-report", "handover-tick"
_Batches = tuple[Batch, ...]


class Listing(QObject):
    changed = Signal()
    made = Signal()

    def __init__(self, page: Page) -> None:
        super().__init__(page)
        self._page, self._jobs, self._document = page, page.jobs, page.document
        self._scenario: Scenario | None = None
        self._ticks: list[tuple[int, bool]] = []  # that are not in today's layout yet
        self.report: MoveReport | None = None
        self.misfit = ""  # why the list cannot be used any more

    @property
    def making(self) -> bool:
        return self._jobs.is_running(_MAKE)

    @property
    def under_way(self) -> bool:
        return self.report is not None and any(self.report.standing.done)

    def follow(self, scenario: Scenario) -> None:
        earlier, self._scenario = self._scenario, scenario
        same = earlier is not None and _inputs(earlier) == _inputs(scenario)
        if same and earlier and earlier.today == scenario.today:
            return
        self._jobs.cancel(_REPORT)
        if not (earlier and earlier.move_list == scenario.move_list):
            self.report, self.misfit = None, ""
        if scenario.move_list:
            self._measure(scenario, self.report if same else None)
        self.changed.emit()

    def list_within(self, moves: int, known: Sequence[Layout], hours: float = math.inf) -> None:
        def make(scenario: Scenario, job: Job) -> _Batches:
            from kitgui.planning.handover.choosing import list_within

            seconds = min(scenario.settings.seconds, EFFORT_SECONDS["quick"])
            quick = replace(scenario, settings=replace(scenario.settings, seconds=seconds))
            return list_within(quick, moves, hours=hours, known=known, stopped=job.stopped)

        self._make(make, "No saving was found within so few moves. Allow more.")

    def list_to(self, layout: Layout | None) -> None:
        """None is the whole plan."""

        def make(scenario: Scenario, job: Job) -> _Batches:
            from kitgui.planning.handover.choosing import gainful_list
            from kitgui.planning.handover.contents import planned_layout
            from kitgui.planning.handover.move_list import make_move_list

            if layout is None:
                return gainful_list(scenario, planned_layout(scenario), job.stopped)
            return make_move_list(scenario, layout, job.stopped)

        self._make(make, "No move of the plan saves any walking.")

    def list_new_parts(self) -> None:
        def make(scenario: Scenario, job: Job) -> _Batches:
            from kitgui.planning.handover.choosing import with_new_parts

            return with_new_parts(replace(scenario, move_list=()) if misfit else scenario)

        misfit = self.misfit
        self._make(make, "Every part has a location.")

    def cancel(self) -> None:
        self._jobs.cancel(_MAKE)

    def put_away(self) -> None:
        self._document.edit("Close the move list", replace(self._document.scenario, move_list=()))

    def tick(self, index: int, done: bool) -> None:
        scenario = self._document.scenario
        self._ticks = ticks = [
            *(self._ticks if self._jobs.is_running(_TICK) else ()),
            (index, done),
        ]

        def work(job: Job) -> Layout:
            today = scenario.today or {}
            for index, done in ticks:
                today = tick(scenario.floor, today, scenario.move_list, index, done)
            return today

        def land(today: Layout) -> None:
            if self._document.scenario is scenario:
                step = f"{'Tick off' if done else 'Take back'} batch {index + 1}"
                self._document.edit(step, replace(scenario, today=today))
                self._page.said.emit("Today's layout is updated.")
            else:
                self.changed.emit()

        self._jobs.start(_TICK, work, land, failed=self._refuse)

    def _make(self, make: Callable[[Scenario, Job], _Batches], if_empty: str) -> None:
        scenario = self._document.scenario

        def land(batches: _Batches) -> None:
            now = self._document.scenario
            if (now.name, now.floor, now.demand, now.today, now.move_list) != (
                scenario.name, scenario.floor, scenario.demand, scenario.today, scenario.move_list
            ):  # fmt: skip
                self._page.said.emit("No moves were listed: the scenario was changed meanwhile.")
            elif batches:
                step = f"List {counted(count_moves(batches), 'move')}"
                self._document.edit(step, replace(now, move_list=batches))
                self.made.emit()
            else:
                self._refuse(if_empty)

        self._jobs.start(_MAKE, lambda job: make(scenario, job), land, failed=self._refuse)

    def _measure(self, scenario: Scenario, known: MoveReport | None) -> None:
        def work(job: Job) -> MoveReport:
            from kitgui.planning.handover.payback import report_moves

            standing = standing_of(scenario.floor, scenario.today or {}, scenario.move_list)
            complete = known and len(known.outcomes) == len(known.batches)
            if known and complete and known.standing.start == standing.start:  # only a tick
                return replace(known, standing=standing)
            return report_moves(scenario, scenario.move_list, job.stopped, job.report)

        self._jobs.start(_REPORT, work, self._show, progress=self._show, failed=self._explain)

    def _show(self, report: MoveReport) -> None:
        self.report, self.misfit = report, ""
        self.changed.emit()

    def _explain(self, misfit: str) -> None:
        self.report, self.misfit = None, misfit
        self.changed.emit()

    def _refuse(self, message: str) -> None:
        self.changed.emit()
        dialogs.show_problem(self._page, message)


def _inputs(scenario: Scenario) -> object:
    settings = scenario.settings
    return (
        scenario.floor,
        scenario.demand,
        scenario.move_list,
        settings.labour,
        settings.route_policy,
    )
