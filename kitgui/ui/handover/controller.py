"""The scenario's move list: making it, measuring it, and ticking it off."""

import math
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from kitgui.model.aspects import SEARCH, TIMES, TRAVEL, Aspect, changed
from kitgui.model.errors import InputError
from kitgui.model.move_lines import MoveReport, lines_of, size_text
from kitgui.model.moves import Batch, batch_names, standing_of
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import EFFORT_SECONDS
from kitgui.model.stock import Stock, StockReel
from kitgui.model.stock_edits import (
    with_batch_ticked,
    with_listed_moves_made,
    with_put_away_asked,
    with_stock,
)
from kitgui.ui import dialogs
from kitgui.ui.background import Derived
from kitgui.ui.handover import shortfall
from kitgui.ui.page import Page
from kitgui.ui.tasks import Task

_Batches = tuple[Batch, ...]
_Made = tuple[_Batches, str]  # with why they are fewer than were asked for

_MEASURED = TRAVEL | TIMES | Aspect.MOVE_LIST
_LISTED = SEARCH | Aspect.MOVE_LIST


class MoveListController(QObject):
    """Runs the tasks that make, measure and tick off the list, and holds what they found."""

    changed = Signal()
    made = Signal()

    def __init__(self, page: Page) -> None:
        super().__init__(page)
        self._page = page
        self._making = page.background_edit("listing the moves")
        self._ticking = page.background_edit("booking a tick")
        self._ticking.given_up.connect(self.changed)
        self._measuring = Derived(
            page.tasks,
            _MEASURED | Aspect.TODAY,
            self._show,
            progress=self._show,
            failed=self._explain,
        )
        self._document = page.document
        self._remark: tuple[Scenario | None, str] = None, ""
        self._ticks: list[tuple[int, bool]] = []  # that are not in today's layout yet
        self.report: MoveReport | None = None
        self._reported: Scenario | None = None  # the one that the report is of
        self.misfit = ""  # why the list cannot be used any more

    @property
    def making(self) -> bool:
        return self._making.running

    @property
    def under_way(self) -> bool:
        return self.report is not None and any(self.report.standing.done)

    @property
    def remark(self) -> str:
        """Why the last request gave fewer moves than it asked for, or none."""
        made_for, text = self._remark
        return "" if changed(made_for, self._document.scenario, _LISTED) else text

    def follow(self, scenario: Scenario) -> None:
        earlier = self._measuring.scenario
        known = None if changed(self._reported, scenario, _MEASURED) else self.report

        def work(task: Task) -> MoveReport | None:
            from kitgui.planning.moves.payback import report_moves

            if not scenario.move_list:
                return None
            standing = standing_of(scenario.floor, scenario.today or {}, scenario.move_list)
            complete = known and len(known.outcomes) == len(known.batches)
            if known and complete and known.standing.start == standing.start:  # only a tick
                return replace(
                    known, standing=standing, lines=lines_of(scenario, known.batches, standing)
                )
            return report_moves(scenario, scenario.move_list, task.stopped, task.report)

        if self._measuring.follow(scenario, work):
            if changed(earlier, scenario, Aspect.MOVE_LIST):
                self.report, self.misfit = None, ""
            self.changed.emit()

    def list_within(self, moves: int, known: Sequence[Layout], hours: float = math.inf) -> None:
        def make(scenario: Scenario, task: Task) -> _Made:
            from kitgui.planning.moves.choosing import list_within

            seconds = EFFORT_SECONDS["quick"]
            batches = list_within(
                scenario, moves, hours=hours, seconds=seconds, known=known, stopped=task.stopped
            )
            return batches, shortfall.of_budget(scenario, batches, moves, hours)

        self._make(_LISTED | Aspect.HANDLING if math.isfinite(hours) else _LISTED, make)

    def list_whole_plan(self) -> None:
        def make(scenario: Scenario, task: Task) -> _Made:
            from kitgui.planning.handover.contents import planned_layout
            from kitgui.planning.moves.choosing import list_to_plan
            from kitgui.planning.moves.groups import moves_to

            target = planned_layout(scenario)
            planned = sum(at.is_move for at in moves_to(scenario, scenario.today or {}, target))
            batches = list_to_plan(scenario, target, task.stopped)
            return batches, shortfall.of_plan(batches, planned)

        self._make(_LISTED | Aspect.PLAN, make)

    def list_new_parts(self, reels: Collection[StockReel] = ()) -> None:
        """With these reels, which are elsewhere. A plan gets them in the same slots."""

        def make(scenario: Scenario, task: Task) -> Scenario:
            from kitgui.planning.moves.choosing import list_with_new_parts
            from kitgui.planning.moves.put_away import new_parts, with_new_parts_planned

            scenario = with_put_away_asked(scenario, reels)
            listed = replace(scenario, move_list=list_with_new_parts(scenario))
            with suppress(InputError):  # a plan that cannot take them says so on its own tab
                if listed.plan and new_parts(listed, listed.plan.layout):
                    return with_new_parts_planned(listed)
            return listed

        def land(now: Scenario, listed: Scenario) -> None:
            remark = "" if listed.move_list else "Every part has a location."
            now = with_stock(now, listed.stock) if listed.move_list else now
            self._land(replace(now, plan=listed.plan), (listed.move_list, remark))

        self._making.start(_LISTED | Aspect.PLAN, make, land, failed=self._refuse)

    def take(self, batches: _Batches) -> None:
        """A list that is ready."""
        self._making.cancel()
        self._land(self._document.scenario, (batches, ""))

    def cancel(self) -> None:
        self._making.cancel()

    def close_list(self) -> None:
        self._document.edit("Close the move list", replace(self._document.scenario, move_list=()))

    def tick(self, index: int, done: bool) -> None:
        name = batch_names(self._document.scenario.move_list)[index].lower()
        self._ticks = ticks = [*(self._ticks if self._ticking.running else ()), (index, done)]

        def work(scenario: Scenario, task: Task) -> Stock:
            for index, done in ticks:
                scenario = with_batch_ticked(scenario, index, done)
            return scenario.stock

        def land(now: Scenario, stock: Stock) -> None:
            step = f"{'Tick off' if done else 'Take back'} {name}"
            self._document.edit(step, with_listed_moves_made(now, stock))
            self._page.said.emit("Today's layout is updated.")

        inputs = Aspect.FLOOR | Aspect.TODAY | Aspect.MOVE_LIST
        self._ticking.start(inputs, work, land, failed=self._refuse)

    def _make(self, inputs: Aspect, make: Callable[[Scenario, Task], _Made]) -> None:
        self._making.start(inputs, make, self._land, failed=self._refuse)

    def _land(self, now: Scenario, made: _Made) -> None:
        batches, remark = made
        now = replace(now, move_list=batches or now.move_list)
        self._remark = now, remark
        if batches:
            self._document.edit(f"List {size_text(batches)}", now)
            self.made.emit()
        else:
            self._page.said.emit(remark)
        self.changed.emit()

    def _show(self, report: MoveReport | None) -> None:
        self.report, self.misfit, self._reported = report, "", self._measuring.scenario
        self.changed.emit()

    def _explain(self, misfit: str) -> None:
        self.report, self.misfit = None, misfit
        self.changed.emit()

    def _refuse(self, message: str) -> None:
        self.changed.emit()
        dialogs.show_problem(self._page, message)
