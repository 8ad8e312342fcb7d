"""A scenario made ready for trying the paper's method in many ways, with true routed figures."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.model.demand import Demand
from kitgui.model.faults import demand_faults, refuse
from kitgui.model.plan import COMMON_CLUSTER, Clustering
from kitgui.model.project import Scenario
from kitgui.model.settings import PaperSettings
from kitgui.planning.base.baselines import random_assignment
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import Problem
from kitgui.planning.paper.choices import DEFAULT_CURVE, check_settings, curve_named
from kitgui.planning.paper.clustering import find_clusters
from kitgui.planning.paper.estimates import estimator_of
from kitgui.planning.paper.matrix import Labels, Matrix
from kitgui.planning.paper.placement import Placer
from kitgui.routing.travel import Travel, route_boards

RANDOM_PLANS = 3  # whose mean stands for random storage
_LINES_PER_SLICE, _MOST_SLICES, _PLAIN_FACTOR = 150, 80, 10

Stopped = Callable[[], bool]


def quick_clusters(
    demand: Demand, settings: PaperSettings, seed: int, stopped: Stopped
) -> Clustering:
    """The same on every run, and within a second or so."""
    lines = sum(len(board.lines) for board in demand.kits)
    slices = min(_MOST_SLICES, 2 + lines // _LINES_PER_SLICE)
    slices *= _PLAIN_FACTOR if settings.plain_ga else 1
    return find_clusters(demand, settings, Budget(0, slices, stopped), seed)


def clusters_of(scenario: Scenario, matrix: Matrix, stopped: Stopped) -> Clustering:
    """Those of the scenario's plan; or new ones, if those do not suit the BOMs and the settings."""
    refuse(demand_faults(scenario.demand))
    paper, settings = scenario.plan.paper if scenario.plan else None, scenario.settings
    if paper and matrix.fits(paper.clustering) and _suits(matrix, paper.clustering, settings.paper):
        return paper.clustering
    return quick_clusters(scenario.demand, settings.paper, settings.seed, stopped)


def _suits(matrix: Matrix, clustering: Clustering, settings: PaperSettings) -> bool:
    labels = matrix.labels(clustering)
    common = matrix.slots(labels)[COMMON_CLUSTER]
    return bool(
        clustering.objective is settings.objective
        and settings.beta in (None, clustering.beta)
        and labels.bound - 1 <= (settings.clusters or labels.bound)
        and settings.common_slots / 2 <= common <= settings.common_slots
    )


class StudyContext:
    """What the studies of one scenario share.

    Raises InputError for a scenario that cannot be planned. Once stopped, figures are void.
    """

    def __init__(self, scenario: Scenario, stopped: Stopped, known: Clustering | None = None):
        check_settings(scenario.settings.paper, scenario.floor)
        self.scenario = scenario
        self.settings = scenario.settings.paper
        self.stopped = stopped
        self.problem = Problem(scenario.with_full_kits())  # as the paper has them
        self.matrix = Matrix(scenario.demand)
        self.placer = Placer(self.problem, self.matrix, self.settings)
        self.estimator = estimator_of(self.matrix, scenario.floor)
        self._known = known
        self._routed: dict[bytes, float] = {}

    @cached_property
    def labels(self) -> Labels:
        clustering = self._known or clusters_of(self.scenario, self.matrix, self.stopped)
        return self.matrix.labels(clustering)

    @cached_property
    def curve(self) -> str:
        """The one that the user chose, or else that of the plan."""
        paper = self.scenario.plan.paper if self.scenario.plan else None
        return curve_named(self.settings.curve or (paper.curve.name if paper else DEFAULT_CURVE))

    @cached_property
    def random_metres(self) -> float:
        seeds = range(self.scenario.settings.seed, self.scenario.settings.seed + RANDOM_PLANS)
        return float(np.mean([self.routed(random_assignment(self.problem, s)) for s in seeds]))

    def clustered(self, settings: PaperSettings) -> Labels:
        seed = self.scenario.settings.seed
        return self.matrix.labels(
            quick_clusters(self.scenario.demand, settings, seed, self.stopped)
        )

    def routed(self, assignment: Ints) -> float:
        """Metres per kit on the shortest routes."""
        key = assignment.tobytes()
        if key not in self._routed:
            routes = []
            layout = self.problem.layout(assignment)
            for route in route_boards(self.scenario.floor, self.scenario.demand.kits, layout):
                routes.append(route)
                if self.stopped():
                    break
            self._routed[key] = Travel(tuple(routes)).metres_per_kit
        return self._routed[key]

    def routed_on_curve(self, labels: Labels) -> float:
        return self.routed(self.placer.place(labels, self.curve))

    @cached_property
    def labels_without_common_area(self) -> Labels:
        if self.labels.parts.all():
            return self.labels
        return self.clustered(replace(self.settings, common_slots=0))
