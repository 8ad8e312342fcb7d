"""Clusters of boards and parts, with no floor in view."""

from collections.abc import Callable

import numpy as np

from kitgui.kernels.decorators import Floats, Ints
from kitgui.model.demand import Board, Demand, Line
from kitgui.model.faults import demand_faults, refuse
from kitgui.model.plan import COMMON_CLUSTER, Clustering
from kitgui.model.settings import CommonArea, PaperSettings
from kitgui.planning.base.budget import Budget
from kitgui.planning.paper.choices import check_settings
from kitgui.planning.paper.common_area import with_common_area
from kitgui.planning.paper.genetic import Evolution, genome_of
from kitgui.planning.paper.matrix import Labels, Matrix
from kitgui.planning.paper.parallel import run_in_parallel

TINY_DEMAND = Demand(tuple(Board(name, tuple(map(Line, name))) for name in ("ABC", "CDE", "AEF")))


def find_clusters(
    demand: Demand,
    settings: PaperSettings,
    budget: Budget,
    seed: int,
    report: Callable[[float], object] = lambda score: None,
) -> Clustering:
    """The best clustering that the budget finds. `report` gets the best score after each slice."""
    refuse(demand_faults(demand))
    check_settings(settings)
    matrix = Matrix(demand)
    genome = genome_of(matrix, settings)
    main, side = (Evolution(matrix, genome, settings, 2 * seed + chain) for chain in (0, 1))
    run_in_parallel(
        main.slices(), side.slices(), budget, lambda: report(max(main.score, side.score))
    )
    labels = finished(matrix, (side if side.score > main.score else main).best, settings)
    return matrix.clustering(labels, settings.objective, main.beta)


def warm_up() -> None:
    """Compile, or load from the cache, the kernels of the genetic algorithm."""
    find_clusters(TINY_DEMAND, PaperSettings(), Budget(0, 1), 1)


def finished(matrix: Matrix, labels: Labels, settings: PaperSettings) -> Labels:
    """With the common area filled, and the clusters numbered from 1 in rising COI."""
    if settings.common_area is CommonArea.AFTER_CLUSTERING:
        labels = with_common_area(matrix, labels, settings.common_slots)
    slots = matrix.slots(labels)
    order = coi_order(slots, matrix.frequencies(labels, settings.adjusted_coi))
    order = order[order != COMMON_CLUSTER]
    unused = np.bincount(np.concatenate(labels), minlength=labels.bound) == 0
    order = order[np.lexsort((slots[order] == 0, unused[order]))]
    numbers = np.zeros(labels.bound, dtype=np.int32)
    numbers[order] = np.arange(1, len(order) + 1)
    return Labels(numbers[labels.boards], numbers[labels.parts])


def coi(slots: Floats, frequencies: Floats) -> Floats:
    """The cube-per-order index; infinite for a cluster that is never visited."""
    indices = np.full(len(slots), np.inf)
    np.divide(slots, frequencies, out=indices, where=frequencies > 0)
    return indices


def coi_order(slots: Floats, frequencies: Floats) -> Ints:
    return np.argsort(coi(slots, frequencies), kind="stable").astype(np.int32)
