"""The figures of a clustering and of the paper's plan, as plain values for the user."""

from dataclasses import dataclass

import numpy as np

from kitgui.model.faults import demand_faults, floor_faults
from kitgui.model.plan import COMMON_CLUSTER, PaperPlan
from kitgui.model.project import Scenario
from kitgui.planning.paper.clustering import coi
from kitgui.planning.paper.curves import Factors, curve_factors
from kitgui.planning.paper.matrix import Labels, Matrix
from kitgui.planning.paper.walk_estimate import estimated_metres


@dataclass(frozen=True)
class Cluster:
    """The size of one cluster, and how often it is visited."""

    number: int
    boards: int
    parts: int
    slots: int
    frequency: float
    coi: float | None  # None if it is never visited


@dataclass(frozen=True)
class ClusterFigures:
    """The scores of a clustering, and its clusters."""

    gamma: float
    beta: float
    efficacy: float
    extra_clusters: float  # that a kit visits, on average
    adjusted: bool  # whether frequencies count the visitors from other clusters
    clusters: tuple[Cluster, ...]

    @property
    def count(self) -> int:
        return sum(cluster.number != COMMON_CLUSTER for cluster in self.clusters)


@dataclass(frozen=True)
class PaperFigures:
    """The figures of the paper's plan. What no longer fits the scenario is None."""

    curve: str
    factors: Factors | None = None
    clustering: ClusterFigures | None = None
    estimate: float | None = None  # metres per kit


def cluster_figures(matrix: Matrix, labels: Labels, beta: float, adjusted: bool) -> ClusterFigures:
    slots = matrix.slots(labels)
    frequencies = matrix.frequencies(labels, adjusted)
    boards, parts = (np.bincount(side, minlength=labels.bound).tolist() for side in labels)
    indices = coi(slots, frequencies).tolist()
    return ClusterFigures(
        matrix.gamma(labels, beta),
        beta,
        matrix.efficacy(labels),
        matrix.per_kit(matrix.extra_clusters(labels)),
        adjusted,
        tuple(
            Cluster(
                n, boards[n], parts[n], int(slots[n]), frequency, indices[n] if frequency else None
            )
            for n, frequency in enumerate(frequencies.tolist())
            if boards[n] or parts[n]
        ),
    )


def paper_figures(scenario: Scenario, paper: PaperPlan) -> PaperFigures:
    floor, curve, factors = scenario.floor, paper.curve, None
    passed = {bay for strand in curve.strands for bay in strand}
    if passed == set(floor.bay_at) and not floor_faults(floor):
        factors = curve_factors(floor, curve).overall
    matrix = Matrix(scenario.demand)
    if demand_faults(scenario.demand) or not matrix.fits(paper.clustering):
        return PaperFigures(curve.name, factors)
    labels = matrix.labels(paper.clustering)
    return PaperFigures(
        curve.name,
        factors,
        cluster_figures(
            matrix, labels, paper.clustering.beta, scenario.settings.paper.adjusted_coi
        ),
        estimated_metres(scenario, paper.layout) if factors else None,
    )
