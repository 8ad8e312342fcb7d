"""The one entry point that plans, for the window and the command line alike."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults, refuse, scenario_faults
from kitgui.model.plan import Layout, PaperPlan, Plan
from kitgui.model.plan_edits import new_plan, searched_layout
from kitgui.model.project import Scenario
from kitgui.model.settings import Method
from kitgui.planning.base.baselines import completed, popularity_assignment, random_assignment
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.known_layouts import best_of, earlier_plan, todays_layout
from kitgui.planning.base.problem import Problem
from kitgui.planning.moves.from_today import FromToday
from kitgui.planning.moves.ordering import with_early_slots
from kitgui.planning.paper.choices import check_settings
from kitgui.planning.paper.search import plan_by_paper
from kitgui.planning.progress import LayoutInHand, Progress, Reporter
from kitgui.planning.refine.chain import Chain, first_chain
from kitgui.planning.refine.idle_moves import drop_idle_moves
from kitgui.planning.refine.search import refine
from kitgui.planning.refine.shelving import shelved
from kitgui.planning.refine.space import SearchSpace
from kitgui.planning.warm_up import warm_up, warm_up_moves, warm_up_paper

__all__ = ["LayoutInHand", "Progress", "solve"]

# The paper's plan is only a start, but whoever watches should have time to see it made.
_PAPER_SHARE, _PAPER_SECONDS, _WATCHED_PAPER_SECONDS = 0.15, 0.5, 3.0
_PAPER_SECONDS_PER_LINE = 1e-4
# What is kept back from the search, in seconds for each BOM line: for the caller to route the plan,
# and to take back idle moves.
_ROUTING_TIME, _TIDYING_TIME, _MOST_KEPT_SHARE = 8e-6, 2e-5, 0.2
_EARLY_SLOTS_SHARE, _EARLY_SLOTS_SECONDS = 0.08, 1.0  # and to choose the slots of the first moves
_GRACE_SECONDS = 0.1
_CLEAR_GAIN = 0.85  # of a known layout's cost: beyond any doubt about quickly found tours


def _unreported(progress: Progress) -> None:
    pass


def solve(
    scenario: Scenario,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[Progress], None] = _unreported,
    *,
    resume: bool = False,
    kept_out: bool = False,
) -> Plan:
    """Plan as `scenario.settings` say. Once `stopped`, the best plan so far comes back.

    The method `best` never gives a worse plan than today's layout or `scenario.plan`, as far as
    those keep the rules. With `resume` the search goes on from `scenario.plan`. `report` is called
    on this thread, a few times a second. Raises InputError for a scenario that cannot be planned.

    It plans for full kits, or with `kept_out` for the lists that are left when reels stay out
    between the scenario's jobs.
    """
    scenario = scenario if kept_out else scenario.with_full_kits()
    settings = scenario.settings
    if settings.max_moves is not None and settings.method is not Method.BEST:
        raise InputError(f"A number of moves works with the method best, not {settings.method}.")
    if settings.method in (Method.RANDOM, Method.POPULARITY):
        problem = _whole_problem(scenario)
        if settings.method is Method.RANDOM:
            found = random_assignment(problem, settings.seed)
        else:
            found = popularity_assignment(problem)
        return new_plan(scenario, problem.layout(found))
    search = _PlanningRun(scenario, stopped, None if report is _unreported else report)
    if settings.max_moves is not None:
        return search.within_moves(settings.max_moves)
    return search.by_paper() if settings.method is Method.PAPER else search.best(resume)


def _whole_problem(scenario: Scenario) -> Problem:
    """Reels that are cramped or share a slot get slots of their own, unless there is no room."""
    problem = Problem(scenario)
    try:
        popularity_assignment(problem)
    except InputError:
        if not scenario.today:
            raise
        problem = Problem(scenario, as_found=True)
    return problem


class _PlanningRun:
    """One run of a method that takes time."""

    def __init__(
        self,
        scenario: Scenario,
        stopped: Callable[[], bool],
        report: Callable[[Progress], None] | None,
    ) -> None:
        self._scenario, self._settings = scenario, scenario.settings
        refuse(scenario_faults(scenario))  # before the wait for the compiler
        if self._settings.max_moves is None:
            check_settings(self._settings.paper, scenario.floor)
        if report:
            report(Progress("Preparing"))
        if self._settings.method is Method.PAPER:
            warm_up_paper()
        elif scenario.today is None:
            warm_up()
        else:
            warm_up_moves()
        seconds = self._settings.seconds - self._kept_back(_ROUTING_TIME)
        self._budget = Budget(seconds, self._settings.iterations, stopped)
        self._reporter = Reporter(report, self._budget)
        self._grace: Budget | None = None
        self._tidying_seconds = self._early_seconds = 0.0
        if scenario.today:
            self._tidying_seconds = self._kept_back(_TIDYING_TIME)
            self._early_seconds = min(_EARLY_SLOTS_SECONDS, _EARLY_SLOTS_SHARE * seconds)
        self._paper_seconds = _WATCHED_PAPER_SECONDS
        if report is None:
            lines = scenario.demand.line_count
            self._paper_seconds = min(_PAPER_SECONDS, _PAPER_SECONDS_PER_LINE * lines)

    def by_paper(self) -> Plan:
        paper = self._paper_plan(_whole_problem(self._scenario), self._budget)
        return new_plan(self._scenario, paper.layout, paper)

    def best(self, resume: bool) -> Plan:
        scenario, problem = self._scenario, _whole_problem(self._scenario)
        known = [*todays_layout(problem), *earlier_plan(problem)]
        if resume and scenario.plan:
            paper, start = scenario.plan.paper, searched_layout(scenario.plan)
            if paper and layout_faults(scenario, paper.layout):
                paper = replace(paper, layout=problem.layout(completed(problem, paper.layout)))
        else:
            paper = self._paper_plan(problem, self._budget.take(_PAPER_SHARE, self._paper_seconds))
            resume, start = False, paper.layout
        space = SearchSpace(problem)
        chains = [first_chain(space, completed(problem, layout)) for layout in (*known, start)]
        costs = [chain.cost() for chain in chains]
        first = chains[costs.index(min(costs))]
        budget = self._until(self._early_seconds + self._tidying_seconds)
        watch = self._reporter.watcher("Shortening the picking routes", paper)
        best = refine(first, budget, self._settings.seed, watch, resume=resume)
        first.adopt(best.assignment)
        layout = self._finished(first)
        close = [
            other
            for other, cost in zip(known, costs, strict=False)
            if best.cost >= _CLEAR_GAIN * cost
        ]
        return new_plan(scenario, best_of(scenario, [*close, layout]), paper)

    def within_moves(self, most_moves: int) -> Plan:
        search = FromToday.of(self._scenario)
        watch = self._reporter.watcher("Choosing the moves", None)
        layout = search.best_within(most_moves, self._until(self._tidying_seconds), watch)
        return new_plan(self._scenario, layout)

    def _paper_plan(self, problem: Problem, budget: Budget) -> PaperPlan:
        return plan_by_paper(
            problem,
            self._settings.paper,
            budget,
            self._settings.seed,
            lambda paper, metres: self._reporter.paper_plan(problem, paper),
            self._reporter.clustering,
        )

    def _kept_back(self, seconds_per_line: float) -> float:
        seconds = seconds_per_line * self._scenario.picked.line_count
        return min(seconds, _MOST_KEPT_SHARE * self._settings.seconds)

    def _until(self, seconds_left: float) -> Budget:
        budget = self._budget
        return budget.take(1.0, max(0.0, budget.seconds - budget.elapsed - seconds_left))

    def _finished(self, chain: Chain) -> Layout:
        """With no move that gains nothing, and the reels of each stop in a handy order."""
        scenario, space = self._scenario, chain.space
        if not scenario.today:
            return space.problem.layout(shelved(space, chain.assignment))
        if not self._is_late():
            chain.reroute_all()
        drop_idle_moves(chain, partial(self._is_late, self._early_seconds / 2))
        layout = space.problem.layout(shelved(space, chain.assignment))
        return layout if self._is_late() else with_early_slots(scenario, layout, self._is_late)

    def _is_late(self, seconds_needed: float = 0.0) -> bool:
        """After Stop or the last second, a small plant's plan still has time to be finished."""
        budget = self._budget
        if budget.iterations is not None:
            return budget.stopped()
        if budget.over:
            self._grace = self._grace or Budget(_GRACE_SECONDS)
            return self._grace.over
        return budget.seconds - budget.elapsed + _GRACE_SECONDS < seconds_needed
