"""The one entry point that plans, for the window and the command line alike."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from kitgui.model.errors import InputError
from kitgui.model.plan import Layout, PaperPlan, Plan
from kitgui.model.project import Scenario
from kitgui.model.settings import Method
from kitgui.planning.baselines import completed, popularity_assignment, random_assignment
from kitgui.planning.budget import Budget
from kitgui.planning.move_budget import FromToday, home_slots
from kitgui.planning.paper.choices import check_settings
from kitgui.planning.paper.progress import ClusteringProgress
from kitgui.planning.paper.search import plan_by_paper
from kitgui.planning.problem import Problem
from kitgui.planning.refine.idle_moves import without_idle_moves
from kitgui.planning.refine.record import Watcher
from kitgui.planning.refine.search import refine
from kitgui.planning.shelving import shelved
from kitgui.planning.warm_up import warm_up
from kitgui.routing.compiled import Ints
from kitgui.routing.travel import measure_travel

_PAPER_SHARE, _PAPER_SECONDS = 0.15, 1.5
_REPORT_SECONDS = 0.25
_QUIET_SECONDS, _SEARCHING_WIDELY = 2.0, "Trying other layouts: gains come late"
_CLEAR_GAIN = 0.97  # beyond any doubt about quickly found tours


@dataclass(frozen=True)
class LayoutInHand:
    """The layout that the route search is working on, which is often worse than its best."""

    layout: Layout
    metres_per_kit: float
    seconds_per_kit: float


@dataclass(frozen=True)
class Progress:
    """What a search has to show. Figures come from quickly found tours."""

    stage: str  # in words for the user
    seconds: float = 0.0
    done: float = 0.0  # from 0 to 1
    plan: Plan | None = None  # a plan to draw; None when there is nothing new
    metres_per_kit: float | None = None  # of that plan
    seconds_per_kit: float | None = None  # of that plan, handling included
    in_hand: LayoutInHand | None = None
    clustering: ClusteringProgress | None = None


def solve(
    scenario: Scenario,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[Progress], None] = lambda progress: None,
    *,
    resume: bool = False,
) -> Plan:
    """Plan as `scenario.settings` say. Once `stopped`, the best plan so far comes back.

    With `resume` the search goes on from `scenario.plan`. `report` is called on this thread,
    a few times a second. Raises InputError for a scenario that cannot be planned.
    """
    settings = scenario.settings
    if settings.max_moves is not None:
        if settings.method is not Method.BEST:
            raise InputError(
                f"A number of moves works with the method best, not {settings.method}."
            )
        today = FromToday(scenario)
        return _Search(today.problem, stopped, report).within_moves(today, resume)
    problem = Problem(scenario)
    if settings.method in (Method.RANDOM, Method.POPULARITY):
        by_chance = settings.method is Method.RANDOM
        found = (
            random_assignment(problem, settings.seed)
            if by_chance
            else popularity_assignment(problem)
        )
        return Plan(problem.layout(found), settings.method, None, scenario.fingerprint)
    check_settings(settings.paper, scenario.floor)
    search = _Search(problem, stopped, report)
    return search.by_paper() if settings.method is Method.PAPER else search.best(resume)


class _Search:
    def __init__(
        self, problem: Problem, stopped: Callable[[], bool], report: Callable[[Progress], None]
    ) -> None:
        report(Progress("Preparing"))
        warm_up()
        self._problem, self._scenario, self._report = problem, problem.scenario, report
        self._settings = settings = problem.scenario.settings
        self._budget = Budget(settings.seconds, settings.iterations, stopped)
        self._paper: PaperPlan | None = None
        self._first_metres = self._last_metres = 0.0

    def by_paper(self, budget: Budget | None = None) -> Plan:
        def show(paper: PaperPlan, metres: float) -> None:
            self._paper = paper
            self._say("Clustering boards and parts", paper.layout, metres)

        def show_clustering(progress: ClusteringProgress) -> None:
            clock = self._budget
            stage = "Clustering boards and parts"
            self._report(Progress(stage, clock.elapsed, clock.used, clustering=progress))

        settings = self._settings
        self._paper = plan_by_paper(
            self._problem,
            settings.paper,
            budget or self._budget,
            settings.seed,
            show,
            show_clustering,
        )
        return self._plan(self._paper.layout)

    def best(self, resume: bool) -> Plan:
        problem, older = self._problem, self._scenario.plan
        if resume and older:
            self._paper = older.paper
            start = completed(problem, older.layout)
        else:
            resume = False
            paper = self.by_paper(self._budget.take(_PAPER_SHARE, _PAPER_SECONDS))
            start = problem.assignment(paper.layout)
        watch = self._watcher("Shortening the walking routes")
        found = refine(
            problem, start, self._budget.take(1.0), self._settings.seed, watch, resume=resume
        )
        found = shelved(problem, self._no_worse(found, start))
        if self._scenario.today:
            home = home_slots(problem, self._scenario.today)
            found = without_idle_moves(problem, home, found, self._budget.stopped)
        return self._plan(problem.layout(found))

    def within_moves(self, today: FromToday, resume: bool) -> Plan:
        most_moves, older, start = self._settings.max_moves or 0, self._scenario.plan, today.start
        if resume and older:
            resumed = completed(today.problem, older.layout)
            start = resumed if today.moves(resumed) <= most_moves else start
        watch = self._watcher("Choosing the moves")
        found = today.best_within(most_moves, start, self._budget, watch)
        return self._plan(today.problem.layout(self._no_worse(found, start)))

    def _no_worse(self, found: Ints, start: Ints) -> Ints:
        """A narrow gain may be only a better tour through the same slots, so route both fully."""
        if found is start or self._last_metres < _CLEAR_GAIN * self._first_metres:
            return found
        return min(start, found, key=self._routed_cost)

    def _routed_cost(self, assignment: Ints) -> float:
        problem, floor = self._problem, self._scenario.floor
        travel = measure_travel(floor, self._scenario.demand, problem.layout(assignment))
        stops = travel.per_kit(lambda route: route.stop_count)
        return travel.metres_per_kit + problem.stop_cost * floor.cell_m * stops

    def _watcher(self, stage: str) -> Watcher:
        shown: Ints | None = None
        due = gained_at = 0.0

        def watch(assignment: Ints, metres: float) -> None:
            nonlocal shown, due, gained_at
            self._first_metres, self._last_metres = self._first_metres or metres, metres
            if time.monotonic() >= due:
                if assignment is shown:
                    quiet = time.monotonic() - gained_at > _QUIET_SECONDS
                    self._say(_SEARCHING_WIDELY if quiet else stage, None, None)
                else:
                    gained_at = time.monotonic()
                    self._say(stage, self._problem.layout(assignment), metres)
                shown, due = assignment, time.monotonic() + _REPORT_SECONDS

        return watch

    def _say(self, stage: str, layout: Layout | None, metres: float | None) -> None:
        plan = None if layout is None else self._plan(layout)
        self._report(Progress(stage, self._budget.elapsed, self._budget.used, plan, metres))

    def _plan(self, layout: Layout) -> Plan:
        return Plan(layout, self._settings.method, self._paper, self._scenario.fingerprint)
