"""The BOM/part matrix, and what a clustering of it is worth. Everything here is a full recount."""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Floats, Ints
from kitgui.model.demand import Demand
from kitgui.model.plan import COMMON_CLUSTER, Clustering
from kitgui.model.settings import Objective
from kitgui.planning.base.problem import incidence_of


class Labels(NamedTuple):
    """The cluster of each board and of each part."""

    boards: Ints
    parts: Ints

    @property
    def bound(self) -> int:
        """The length of an array with an entry for each cluster, the common area included."""
        return int(max(self.boards.max(), self.parts.max())) + 1


class Matrix:
    """The parts that each board's kit needs. Parts that stay on feeders are left out."""

    def __init__(self, demand: Demand) -> None:
        self.boards = tuple(board.name for board in demand.kits)
        self.parts = tuple(part for part in demand.picks if part not in demand.on_feeders)
        # The number of each in `Problem`, which has the parts on feeders too.
        self.items: Ints = np.flatnonzero(
            [part not in demand.on_feeders for part in demand.picks]
        ).astype(np.int32)
        self.uses = uses = incidence_of(demand, self.parts)
        # A line is one entry of the matrix.
        self.line_part = uses.board_parts
        self.line_board = np.repeat(np.arange(len(self.boards)), np.diff(uses.board_start))
        self.line_builds: Floats = uses.builds[self.line_board]

    @cached_property
    def twins(self) -> Ints:
        """Parts that just the same boards use share a number, counted in order of appearance."""
        boards = self.uses.part_boards.tolist()
        numbers = dict[tuple[int, ...], int]()
        users = (tuple(boards[a:b]) for a, b in pairwise(self.uses.part_start.tolist()))
        return np.array([numbers.setdefault(key, len(numbers)) for key in users], dtype=np.int32)

    def fits(self, clustering: Clustering) -> bool:
        """False if it was made for other boards or parts."""
        return set(clustering.boards) == set(self.boards) and set(clustering.parts) == set(
            self.parts
        )

    def labels(self, clustering: Clustering) -> Labels:
        return Labels(
            np.array([clustering.boards[board] for board in self.boards], dtype=np.int32),
            np.array([clustering.parts[part] for part in self.parts], dtype=np.int32),
        )

    def clustering(self, labels: Labels, objective: Objective, beta: float) -> Clustering:
        return Clustering(
            dict(zip(self.boards, labels.boards.tolist(), strict=True)),
            dict(zip(self.parts, labels.parts.tolist(), strict=True)),
            self.efficacy(labels) if objective is Objective.EFFICACY else self.gamma(labels, beta),
            objective,
            beta,
        )

    def gamma(self, labels: Labels, beta: float) -> float:
        """The weighted grouping efficiency."""
        builds = self.uses.builds
        inside, gaps = self._inside_and_gaps(labels)
        e, e_v, e_0 = builds @ inside, builds @ gaps, builds @ self.extra_clusters(labels)
        return float(e / (e + (1 - beta) * e_v + beta * e_0)) if e else 0.0

    def efficacy(self, labels: Labels) -> float:
        inside, gaps = self._inside_and_gaps(labels)
        return float(inside.sum() / (len(self.line_part) + gaps.sum()))

    def extra_clusters(self, labels: Labels) -> Floats:
        """For each board, the clusters it visits besides its own and the common area."""
        boards, clusters = self._visits(labels)
        extra = (clusters != labels.boards[boards]) & (clusters != COMMON_CLUSTER)
        return totals(boards, extra, len(self.boards))

    def common_parts(self, labels: Labels) -> Floats:
        """For each board, how many of its parts are in the common area."""
        common = labels.parts[self.line_part] == COMMON_CLUSTER
        return totals(self.line_board, common, len(self.boards))

    def per_kit(self, figures: Floats) -> float:
        """The mean of a figure for each board, weighted by builds."""
        return float(np.average(figures, weights=self.uses.builds))

    def slots(self, labels: Labels) -> Floats:
        """For each cluster, the slots that it needs."""
        return totals(labels.parts, self.uses.part_slots, labels.bound)

    def frequencies(self, labels: Labels, adjusted: bool) -> Floats:
        """For each cluster, the builds of its boards; if adjusted, of all boards that visit it."""
        if not adjusted:
            return totals(labels.boards, self.uses.builds, labels.bound)
        boards, clusters = self._visits(labels)
        return totals(clusters, self.uses.builds[boards], labels.bound)

    def correlations(self, labels: Labels) -> Floats:
        """At [m, n], the entries with a board of cluster m and a part of cluster n."""
        table = np.zeros((labels.bound, labels.bound))
        np.add.at(table, (labels.boards[self.line_board], labels.parts[self.line_part]), 1)
        return table

    def _inside_and_gaps(self, labels: Labels) -> tuple[Floats, Floats]:
        is_inside = labels.boards[self.line_board] == labels.parts[self.line_part]
        inside = totals(self.line_board, is_inside, len(self.boards))
        return inside, np.bincount(labels.parts, minlength=labels.bound)[labels.boards] - inside

    def _visits(self, labels: Labels) -> tuple[Ints, Ints]:
        visited = np.zeros((len(self.boards), labels.bound), dtype=np.bool_)
        visited[self.line_board, labels.parts[self.line_part]] = True
        boards, clusters = np.divmod(np.flatnonzero(visited), labels.bound)
        return boards.astype(np.int32), clusters.astype(np.int32)


def totals(index: np.ndarray, values: np.ndarray, length: int) -> Floats:
    """The sum of the values at each index."""
    return np.bincount(index, values, length).astype(np.float64)
