"""The paper's plan: clusters by the GA, laid by COI along a curve.

The settings that the user left open are tried out, and the least routed travel wins.
"""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import count, islice

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.model.grid import floor_from_grid
from kitgui.model.plan import PaperPlan
from kitgui.model.project import Scenario
from kitgui.model.settings import Objective, PaperSettings
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import Problem
from kitgui.planning.paper.choices import (
    DEFAULT_BETA,
    DEFAULT_CURVE,
    check_settings,
    curve_named,
    curves_to_try,
)
from kitgui.planning.paper.clustering import TINY_DEMAND, finished
from kitgui.planning.paper.curves.cache import curve_cache
from kitgui.planning.paper.genetic import Evolution, Genome, default_clusters, genome_of
from kitgui.planning.paper.long_run import LongRun
from kitgui.planning.paper.matrix import Labels, Matrix
from kitgui.planning.paper.parallel import run_in_parallel
from kitgui.planning.paper.placement import Placer
from kitgui.planning.paper.progress import ClusteringProgress

_FAVOURITES = 3  # every clustering is laid on so many curves, and a promising one on all
_PROMISING = 1.02  # times the least travel so far
_FIRST_BETAS = ((0.99, DEFAULT_BETA), (0.997, 0.95))  # for each chain
_LINES_PER_SLICE = 8_000  # the shortest run of the GA has a slice for so many BOM lines
_PLAIN_SLICES = 20  # times that, between two looks at the plain GA
# Quick tours can be a tenth too long, so a plan that comes near the best is routed again, with
# as many kicks as a slice has time for.
_NEAR_THE_BEST = 1.06
_KICKED_LINES, _MOST_KICKS = 200_000, 100
_LONG_RUN_TRIED_AT = (0.6, 0.85)  # shares of the budget
_WATCH_SECONDS = 0.2


@dataclass(frozen=True)
class _Trial:
    """One clustering laid along one curve, and its travel."""

    quick_metres: float
    metres: float
    settings: PaperSettings
    labels: Labels
    curve: str
    assignment: Ints


def plan_by_paper(
    problem: Problem,
    settings: PaperSettings,
    budget: Budget,
    seed: int,
    report: Callable[[PaperPlan, float], None] = lambda plan, metres: None,
    watch: Callable[[ClusteringProgress], None] = lambda progress: None,
) -> PaperPlan:
    """`report` gets each better plan with its rough metres per kit.

    `watch` gets the long run's state a few times a second. Both are called on this thread.
    """
    check_settings(settings, problem.floor)
    making = curve_cache(problem.floor).making(curve_named(settings.curve or DEFAULT_CURVE))
    if any(budget.stopped() for _ in making):  # Stop does not wait for a searched curve
        settings = replace(settings, curve=None)
    matrix = Matrix(problem.scenario.demand)
    placer = Placer(problem, matrix, settings)
    genome = genome_of(matrix, settings)
    main = _TrialChain(placer, genome, 2 * seed)
    side = _TrialChain(placer, genome, 2 * seed + 1, main.best)
    shown: list[tuple[_Trial, PaperPlan]] = []
    due = 0.0

    def show_best() -> PaperPlan:
        best = min(main.best, side.best, key=lambda trial: trial.metres)
        if not shown or shown[0][0] is not best:
            beta = DEFAULT_BETA if best.settings.beta is None else best.settings.beta
            plan = PaperPlan(
                problem.layout(best.assignment),
                matrix.clustering(best.labels, settings.objective, beta),
                placer.curves.curve(best.curve),
            )
            if not shown or best.metres < shown[0][0].metres:
                report(plan, best.metres)
            shown[:] = [(best, plan)]
        return shown[0][1]

    def show_all() -> None:
        nonlocal due
        if time.monotonic() >= due:
            watch(main.progress())
            due = time.monotonic() + _WATCH_SECONDS
        show_best()

    slices = main.slices_with_long_run(budget)
    show_all()
    run_in_parallel(slices, side.slices(), budget, show_all)
    return show_best()


@cache
def warm_up() -> None:
    """Compile, or load from the cache, every kernel of the paper's method."""
    floor = floor_from_grid(["......", ">.<>.<", ">.<>.<", "@....."])
    problem = Problem(Scenario("", floor, TINY_DEMAND))
    plan_by_paper(problem, PaperSettings(curve="searched", common_slots=1), Budget(0, 2), 1)


class _TrialChain:
    """One thread's trials. It learns only from its own, so its course is always the same."""

    def __init__(
        self, placer: Placer, genome: Genome, seed: int, start: _Trial | None = None
    ) -> None:
        self._placer = placer
        self._genome = genome
        self._seed = seed
        self._matrix = placer.matrix
        self._given = placer.settings
        self._random = np.random.default_rng(seed % 2**64)
        self._curves = curves_to_try(self._given, placer.problem.scenario)
        if start is None:
            labels = self._labels(self._evolution(self._given))
            curve = self._curves[0]
            start = self._trial(self._given, labels, curve, placer.place(labels, curve), math.inf)
        self.best = start
        self._watched: Evolution | None = None

    def slices_with_long_run(self, budget: Budget) -> Iterator[None]:
        """The plain GA is one long run as it is."""
        if self._given.plain_ga:
            return self.slices()
        settings = self._settings(0)
        self._watched = run = LongRun(self._matrix, self._genome, settings, self._seed)
        return self._breeding(run, settings, budget)

    def progress(self) -> ClusteringProgress:
        run = self._watched
        if run is None:
            return ClusteringProgress(0, 0.0)
        labels = self._labels(run)
        curve = self.best.curve
        in_hand = PaperPlan(
            self._placer.problem.layout(self._placer.place(labels, curve)),
            self._matrix.clustering(labels, self._given.objective, run.beta),
            self._placer.curves.curve(curve),
        )
        return ClusteringProgress(run.generation, run.score, in_hand)

    def _breeding(self, run: LongRun, settings: PaperSettings, budget: Budget) -> Iterator[None]:
        tried_at = list(_LONG_RUN_TRIED_AT)
        for _ in self.slices():
            run.breed(budget.used)
            yield
            if tried_at and budget.used >= tried_at[0]:
                del tried_at[0]
                yield from self._try_curves(settings, self._labels(run), 0.0)

    def slices(self) -> Iterator[None]:
        least_slices = 1 + len(self._matrix.line_part) // _LINES_PER_SLICE
        settings = self._given
        guesses = len(_FIRST_BETAS[0])
        evolution = self._evolution(settings)
        generations = evolution.slices()
        self._watched = self._watched or evolution
        for round_ in count():
            if round_ == guesses:
                yield from self._try_curves(self.best.settings, self.best.labels, math.inf)
            # The plain GA gets nowhere in a short run, so it has one long one.
            effort = float(_PLAIN_SLICES)
            if not settings.plain_ga:
                settings = self._settings(round_)
                evolution = self._evolution(settings)
                generations = evolution.slices()
                # Γ only stands in for travel, so many short runs beat a few long ones.
                effort = (1 + round_) ** self._random.random()
            yield from islice(generations, round(least_slices * effort))
            promising = _PROMISING if round_ >= guesses else 0.0
            yield from self._try_curves(settings, self._labels(evolution), promising)

    def _settings(self, round_: int) -> PaperSettings:
        """A few far-apart guesses, and then others near the best so far."""
        given = self._given
        most = default_clusters(self._matrix)
        first_betas = _FIRST_BETAS[self._seed % 2]
        if round_ < len(first_betas):
            beta, clusters = first_betas[round_], most
        else:
            beta = min(0.999, max(0.001, self.best.settings.beta or DEFAULT_BETA))
            odds = beta / (1 - beta) * math.exp(self._random.normal(0, 0.8))
            beta = round(odds / (1 + odds), 3)
            near = self.best.labels.bound * math.exp(self._random.normal(0, 0.5))
            clusters = most if self._random.random() < 0.5 else min(most, math.ceil(near))
        if given.beta is not None or given.objective is Objective.EFFICACY:
            return replace(given, clusters=given.clusters or clusters)
        return replace(given, beta=beta, clusters=given.clusters or clusters)

    def _try_curves(
        self, settings: PaperSettings, labels: Labels, promising: float
    ) -> Iterator[None]:
        metres: dict[str, float] = {}
        seen = set()
        for rank, curve in enumerate(tuple(self._curves)):
            if rank == _FAVOURITES and min(metres.values()) > promising * self.best.metres:
                return
            yield from self._placer.curves.making(curve)
            assignment = self._placer.place(labels, curve)
            # Between racks a curve and its dual fill the same slots.
            if (key := assignment.tobytes()) not in seen:
                seen.add(key)
                trial = self._trial(settings, labels, curve, assignment, self.best.quick_metres)
                metres[curve] = trial.metres
                if trial.metres < self.best.metres:
                    self.best = trial
            yield
        self._curves.sort(key=lambda curve: metres.get(curve, math.inf))

    def _evolution(self, settings: PaperSettings) -> Evolution:
        return Evolution(self._matrix, self._genome, settings, int(self._random.integers(2**62)))

    def _labels(self, evolution: Evolution) -> Labels:
        return finished(self._matrix, evolution.best, self._given)

    def _trial(
        self, settings: PaperSettings, labels: Labels, curve: str, assignment: Ints, rival: float
    ) -> _Trial:
        problem = self._placer.problem
        metres = quick = problem.rough_metres(assignment)
        if quick < _NEAR_THE_BEST * rival:
            kicks = min(_MOST_KICKS, _KICKED_LINES // len(self._matrix.line_part))
            metres = problem.rough_metres(assignment, kicks)
        return _Trial(quick, metres, settings, labels, curve, assignment)
