"""The paper's plan: clusters by the GA, laid by COI along a curve.

The settings that the user left open are tried out, and the least routed travel wins.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import count, islice

import numpy as np

from kitgui.model.demand import Board, Demand, Line
from kitgui.model.grid import floor_from_grid
from kitgui.model.plan import PaperPlan
from kitgui.model.project import Scenario
from kitgui.model.settings import Objective, PaperSettings
from kitgui.planning.budget import Budget
from kitgui.planning.paper.choices import CURVES, DEFAULT_BETA, check_settings, curve_named
from kitgui.planning.paper.clustering import finished
from kitgui.planning.paper.genetic import Evolution, Genome, default_clusters, genome_of
from kitgui.planning.paper.lanes import run_lanes
from kitgui.planning.paper.matrix import Labels, Matrix
from kitgui.planning.paper.placement import Placer
from kitgui.planning.problem import Problem
from kitgui.routing.compiled import Ints

# Those that mostly win come first, and those that are slow to make last.
_CURVE_ORDER = sorted(CURVES, key=lambda name: ("searched" in name, "dual" not in name))
_CURVE_ORDER.insert(0, _CURVE_ORDER.pop(_CURVE_ORDER.index("multiple dual")))
_FIRST_BETAS = ((DEFAULT_BETA, 0.97, 0.5), (0.9, 0.99, 0.2))  # for each lane
FAVOURITES = 3  # curves that every clustering is laid on
PROMISING = 1.02  # times the least travel, below which a clustering gets all the curves
LINES_PER_SLICE = 4_000  # the first clusterings get a slice of the GA for so many BOM lines


@dataclass(frozen=True)
class _Trial:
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
) -> PaperPlan:
    """`report` gets each better plan with its rough metres per kit, on this thread."""
    check_settings(settings, problem.floor)
    matrix = Matrix(problem.scenario.demand)
    placer, genome = Placer(problem, matrix, settings), genome_of(matrix, settings)
    main = _Lane(placer, genome, 2 * seed)
    side = _Lane(placer, genome, 2 * seed + 1, main.best)
    shown: list[tuple[_Trial, PaperPlan]] = []

    def show_best() -> PaperPlan:
        best = min(main.best, side.best, key=lambda trial: trial.metres)
        if not shown or shown[0][0] is not best:
            beta = DEFAULT_BETA if best.settings.beta is None else best.settings.beta
            plan = PaperPlan(
                problem.layout(best.assignment),
                matrix.clustering(best.labels, settings.objective, beta),
                placer.atlas.curve(best.curve),
            )
            if not shown or best.metres < shown[0][0].metres:
                report(plan, best.metres)
            shown[:] = [(best, plan)]
        return shown[0][1]

    show_best()
    run_lanes(main.slices(), side.slices(), budget, show_best)
    return show_best()


@cache
def warm_up() -> None:
    """Compile, or load from the cache, every kernel of the paper's method."""
    floor = floor_from_grid(["......", ">.<>.<", ">.<>.<", "@....."])
    boards = tuple(Board(name, tuple(map(Line, name))) for name in ("ABC", "CDE", "AEF"))
    problem = Problem(Scenario("", floor, Demand(boards)))
    plan_by_paper(problem, PaperSettings(curve="searched", common_slots=1), Budget(0, 2), 1)


class _Lane:
    """One stream of trials. It learns only from its own, so its course is always the same."""

    def __init__(
        self, placer: Placer, genome: Genome, seed: int, start: _Trial | None = None
    ) -> None:
        self._placer, self._genome, self._seed = placer, genome, seed
        self._matrix, self._given = placer.matrix, placer.settings
        self._random = np.random.default_rng(seed % 2**64)
        named = self._given.curve
        self._curves = [curve_named(named)] if named else list(_CURVE_ORDER)
        self.best = start or self._laid(
            self._given, self._labels(self._evolution(self._given)), self._curves[0]
        )

    def slices(self) -> Iterator[None]:
        least_slices = 1 + len(self._matrix.line_part) // LINES_PER_SLICE
        # The plain GA gets nowhere in a short run, so it has one long one.
        evolution = self._evolution(self._given)
        generations = evolution.slices()
        for round_ in count():
            settings = self._given
            if not settings.plain_ga:
                settings = self._settings(round_)
                evolution = self._evolution(settings)
                generations = evolution.slices()
            # Ever longer runs, among many short ones.
            effort = 20 if settings.plain_ga else 2 ** self._random.uniform(0, math.log1p(round_))
            yield from islice(generations, round(least_slices * effort))
            yield from self._try_curves(settings, self._labels(evolution), round_)

    def _settings(self, round_: int) -> PaperSettings:
        """A few far-apart guesses, and then others near the best so far."""
        given, most = self._given, default_clusters(self._matrix)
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

    def _try_curves(self, settings: PaperSettings, labels: Labels, round_: int) -> Iterator[None]:
        metres: dict[str, float] = {}
        for curve in self._curves:
            promising = min(metres.values(), default=0) < PROMISING * self.best.metres
            if len(metres) >= FAVOURITES and round_ and not promising:
                break
            if "searched" in curve and not self._given.curve:
                if round_ < len(_FIRST_BETAS[0]):
                    continue
                yield from self._placer.atlas.making(curve)
            trial = self._laid(settings, labels, curve)
            metres[curve] = trial.metres
            if trial.metres < self.best.metres:
                self.best = trial
            yield
        if len(metres) > FAVOURITES:
            self._curves.sort(key=lambda curve: metres.get(curve, math.inf))

    def _evolution(self, settings: PaperSettings) -> Evolution:
        return Evolution(self._matrix, self._genome, settings, int(self._random.integers(2**62)))

    def _labels(self, evolution: Evolution) -> Labels:
        return finished(self._matrix, evolution.best, self._given)

    def _laid(self, settings: PaperSettings, labels: Labels, curve: str) -> _Trial:
        assignment = self._placer.place(labels, curve)
        metres = self._placer.problem.rough_metres(assignment)
        return _Trial(metres, settings, labels, curve, assignment)
