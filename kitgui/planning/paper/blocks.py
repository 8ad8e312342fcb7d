"""The BOM/part matrix sorted so that its clusters lie on the diagonal."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.model.plan import Clustering
from kitgui.planning.paper.figures import ClusterFigures, cluster_figures
from kitgui.planning.paper.matrix import Matrix


class Correlation(NamedTuple):
    """The entries that the boards of one cluster have among the parts of another."""

    boards_of: int
    parts_of: int
    entries: int
    filled: float  # their share of that block


@dataclass(frozen=True, eq=False)
class Blocks:
    """The matrix sorted by cluster, so that each cluster is a block on the diagonal."""

    boards: tuple[str, ...]  # the rows
    parts: tuple[str, ...]  # the columns
    board_clusters: Ints  # rising, as are the parts'
    part_clusters: Ints
    entry_rows: Ints
    entry_columns: Ints
    correlations: tuple[Correlation, ...]  # the largest first
    figures: ClusterFigures


def blocks_of(matrix: Matrix, clustering: Clustering, adjusted_coi: bool) -> Blocks:
    labels = matrix.labels(clustering)
    rows = np.lexsort((-matrix.uses.builds, labels.boards))
    columns = np.lexsort((matrix.twins, -np.diff(matrix.uses.part_start), labels.parts))
    entries = matrix.correlations(labels)
    np.fill_diagonal(entries, 0)
    boards, parts = (np.bincount(side, minlength=labels.bound) for side in labels)
    correlations = (
        Correlation(m, n, int(entries[m, n]), float(entries[m, n] / (boards[m] * parts[n])))
        for m, n in np.argwhere(entries).tolist()
    )
    return Blocks(
        tuple(matrix.boards[row] for row in rows),
        tuple(matrix.parts[column] for column in columns),
        labels.boards[rows],
        labels.parts[columns],
        np.argsort(rows).astype(np.int32)[matrix.line_board],
        np.argsort(columns).astype(np.int32)[matrix.line_part],
        tuple(sorted(correlations, key=lambda found: -found.entries)),
        cluster_figures(matrix, labels, clustering.beta, adjusted_coi),
    )
