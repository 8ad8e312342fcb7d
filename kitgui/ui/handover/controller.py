"""The scenario's move list: making it, measuring it, and ticking it off."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from kitgui.model.aspects import SEARCH, TRAVEL, Aspect, changed
from kitgui.model.move_lines import MoveReport, size_text
from kitgui.model.moves import Batch, batch_names, standing_of, tick
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import EFFORT_SECONDS
from kitgui.ui import dialogs
from kitgui.ui.handover import shortfall
from kitgui.ui.page import Page
from kitgui.ui.tasks import Task

_MAKE, _REPORT, _TICK = "handover-make", "handover-report", "handover-tick"
_Batches = tuple[Batch, ...]
_Made = tuple[_Batches, str]  # with why they are fewer than were asked for

_MEASURED = TRAVEL | Aspect.GOAL | Aspect.HANDLING | Aspect.MOVE_LIST


class MoveListController(QObject):
    """Runs the tasks that make, measure and tick off the list, and holds what they found."""

    changed = Signal()
    made = Signal()

    def __init__(self, page: Page) -> None:
        super().__init__(page)
        self._page = page
        self._tasks = page.tasks
        self._document = page.document
        self._remark: tuple[Scenario | None, str] = None, ""
        self._scenario: Scenario | None = None
        self._ticks: list[tuple[int, bool]] = []  # that are not in today's layout yet
        self.report: MoveReport | None = None
        self.misfit = ""  # why the list cannot be used any more

    @property
    def making(self) -> bool:
        return self._tasks.is_running(_MAKE)

    @property
    def under_way(self) -> bool:
        return self.report is not None and any(self.report.standing.done)

    @property
    def remark(self) -> str:
        """Why the last request gave fewer moves than it asked for, or none."""
        made_for, text = self._remark
        return "" if changed(made_for, self._scenario, SEARCH | Aspect.MOVE_LIST) else text

    def follow(self, scenario: Scenario) -> None:
        earlier, self._scenario = self._scenario, scenario
        same = not changed(earlier, scenario, _MEASURED)
        if same and not changed(earlier, scenario, Aspect.TODAY):
            return
        self._tasks.cancel(_REPORT)
        if changed(earlier, scenario, Aspect.MOVE_LIST):
            self.report, self.misfit = None, ""
        if scenario.move_list:
            self._measure(scenario, self.report if same else None)
        self.changed.emit()

    def list_within(self, moves: int, known: Sequence[Layout], hours: float = math.inf) -> None:
        def make(scenario: Scenario, task: Task) -> _Made:
            from kitgui.planning.moves.choosing import list_within

            seconds = min(scenario.settings.seconds, EFFORT_SECONDS["quick"])
            quick = replace(scenario, settings=replace(scenario.settings, seconds=seconds))
            batches = list_within(quick, moves, hours=hours, known=known, stopped=task.stopped)
            return batches, shortfall.of_budget(scenario, batches, moves, hours)

        self._make(make)

    def list_to(self, layout: Layout | None) -> None:
        """None is the whole plan."""

        def make(scenario: Scenario, task: Task) -> _Made:
            from kitgui.planning.handover.contents import planned_layout
            from kitgui.planning.moves.choosing import gainful_list
            from kitgui.planning.moves.groups import moves_to

            target = planned_layout(scenario) if layout is None else layout
            planned = sum(move.is_move for move in moves_to(scenario, target))
            batches = gainful_list(scenario, target, task.stopped, is_whole=layout is None)
            return batches, shortfall.of_plan(batches, planned)

        self._make(make)

    def list_new_parts(self) -> None:
        def make(scenario: Scenario, task: Task) -> _Made:
            from kitgui.planning.moves.put_away import with_new_parts

            batches = with_new_parts(scenario)
            return batches, "" if batches else "Every part has a location."

        self._make(make, into_plan=True)

    def cancel(self) -> None:
        self._tasks.cancel(_MAKE)

    def put_away(self) -> None:
        self._document.edit("Close the move list", replace(self._document.scenario, move_list=()))

    def tick(self, index: int, done: bool) -> None:
        scenario = self._document.scenario
        name = batch_names(scenario.move_list)[index].lower()
        self._ticks = ticks = [
            *(self._ticks if self._tasks.is_running(_TICK) else ()),
            (index, done),
        ]

        def work(task: Task) -> Layout:
            today = scenario.today or {}
            for index, done in ticks:
                today = tick(scenario.floor, today, scenario.move_list, index, done)
            return today

        def land(today: Layout) -> None:
            if self._document.scenario is scenario:
                step = f"{'Tick off' if done else 'Take back'} {name}"
                self._document.edit(step, replace(scenario, today=today))
                self._page.said.emit("Today's layout is updated.")
            else:
                self.changed.emit()

        self._tasks.start(_TICK, work, land, failed=self._refuse)

    def _make(self, make: Callable[[Scenario, Task], _Made], *, into_plan: bool = False) -> None:
        """With `into_plan`, a plan that lacks the list's new parts gets them in the same slots."""
        scenario = self._document.scenario
        inputs = SEARCH | Aspect.NAME | Aspect.MOVE_LIST

        def work(task: Task) -> tuple[Scenario, _Made]:
            from kitgui.planning.moves.put_away import with_promised_slots

            made = make(scenario, task)
            listed = replace(scenario, move_list=made[0])
            return with_promised_slots(listed) if into_plan and listed.plan else listed, made

        def land(result: tuple[Scenario, _Made]) -> None:
            listed, (batches, remark) = result
            now = self._document.scenario
            if changed(scenario, now, inputs):
                self._page.said.emit("No moves were listed: the scenario was changed meanwhile.")
                return
            if batches:
                plan = now.plan if changed(scenario, now, Aspect.PLAN) else listed.plan
                now = replace(now, move_list=batches, plan=plan)
            self._remark = now, remark
            if batches:
                self._document.edit(f"List {size_text(batches)}", now)
                self.made.emit()
            else:
                self._page.said.emit(remark)
            self.changed.emit()

        self._tasks.start(_MAKE, work, land, failed=self._refuse)

    def _measure(self, scenario: Scenario, known: MoveReport | None) -> None:
        def work(task: Task) -> MoveReport:
            from kitgui.planning.moves.payback import report_moves

            standing = standing_of(scenario.floor, scenario.today or {}, scenario.move_list)
            complete = known and len(known.outcomes) == len(known.batches)
            if known and complete and known.standing.start == standing.start:  # only a tick
                return replace(known, standing=standing)
            return report_moves(scenario, scenario.move_list, task.stopped, task.report)

        self._tasks.start(_REPORT, work, self._show, progress=self._show, failed=self._explain)

    def _show(self, report: MoveReport) -> None:
        self.report, self.misfit = report, ""
        self.changed.emit()

    def _explain(self, misfit: str) -> None:
        self.report, self.misfit = None, misfit
        self.changed.emit()

    def _refuse(self, message: str) -> None:
        self.changed.emit()
        dialogs.show_problem(self._page, message)
