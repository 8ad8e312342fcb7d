"""A clustering with running counts, so that a move is priced without a recount.

Genes are the boards and then the parts. Both objectives have the form
`inside / (FIXED + PER_INSIDE * inside + PER_AREA * area + PER_VISIT * visits)`, where `area` is
that of the diagonal blocks and `visits` those to other clusters, all weighted by builds.
"""

from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Floats, Ints, bare_kernel, inline_kernel
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.planning.base.problem import Incidence

FIXED, PER_INSIDE, PER_AREA, PER_VISIT = range(4)
INSIDE, AREA, VISITS, COMMON_ROOM = range(4)
LEAST_GAIN = 1e-9  # above the rounding in the running sums


class ClusterCounts(NamedTuple):
    """The labels of all genes, and the sums that their score is made of."""

    uses: Incidence
    copies: Ints  # how many like parts a part stands for
    terms: Floats  # of the objective
    labels: Ints
    held: Ints  # [board, cluster]: the board's parts in the cluster
    size: Ints  # the parts of each cluster
    weight: Floats  # the builds of each cluster's boards
    sums: Floats
    pull: Floats  # scratch, all 0 between calls


def new_counts(uses: Incidence, copies: Ints, terms: Floats, clusters: int) -> ClusterCounts:
    boards, bound = len(uses.builds), clusters + 1
    return ClusterCounts(
        uses,
        copies,
        terms,
        np.ones(boards + len(copies), dtype=np.int32),
        np.zeros((boards, bound), dtype=np.int32),
        np.zeros(bound, dtype=np.int32),
        np.zeros(bound),
        np.zeros(4),
        np.zeros(bound),
    )


@bare_kernel
def recount(counts: ClusterCounts, common_slots: int) -> None:
    """Start from `labels`. Parts that the common area has no room for go to cluster 1."""
    uses, labels, sums, boards = counts.uses, counts.labels, counts.sums, len(counts.held)
    sums[INSIDE] = sums[AREA] = sums[VISITS] = 0.0
    sums[COMMON_ROOM] = common_slots
    for cluster in range(len(counts.size)):
        counts.size[cluster], counts.weight[cluster] = 0, 0.0
    for part in range(len(counts.copies)):
        if labels[boards + part] == COMMON_CLUSTER:
            if uses.part_slots[part] > sums[COMMON_ROOM]:
                labels[boards + part] = 1
            else:
                sums[COMMON_ROOM] -= uses.part_slots[part]
        counts.size[labels[boards + part]] += counts.copies[part]
    for board in range(boards):
        own, builds = labels[board], uses.builds[board]
        for cluster in range(len(counts.size)):
            counts.held[board, cluster] = 0
        for line in range(uses.board_start[board], uses.board_start[board + 1]):
            part = uses.board_parts[line]
            cluster = labels[boards + part]
            if counts.held[board, cluster] == 0 and _is_extra(cluster, own):
                sums[VISITS] += builds
            counts.held[board, cluster] += counts.copies[part]
        counts.weight[own] += builds
        sums[INSIDE] += builds * counts.held[board, own]
        sums[AREA] += builds * counts.size[own]


@inline_kernel
def _is_extra(cluster: int, own: int) -> bool:
    return cluster != own and cluster != COMMON_CLUSTER


@inline_kernel
def score(counts: ClusterCounts) -> float:
    terms, sums = counts.terms, counts.sums
    if sums[INSIDE] < LEAST_GAIN:
        return 0.0
    whole = terms[FIXED] + terms[PER_INSIDE] * sums[INSIDE] + terms[PER_AREA] * sums[AREA]
    found: float = sums[INSIDE] / (whole + terms[PER_VISIT] * sums[VISITS])
    return found


@bare_kernel
def relabel(counts: ClusterCounts, gene: int, new: int) -> None:
    uses, held, sums, boards = counts.uses, counts.held, counts.sums, len(counts.held)
    old = counts.labels[gene]
    counts.labels[gene] = new
    if gene < boards:
        builds = uses.builds[gene]
        sums[INSIDE] += builds * (held[gene, new] - held[gene, old])
        sums[AREA] += builds * (counts.size[new] - counts.size[old])
        sums[VISITS] += builds * (min(held[gene, old], 1) - min(held[gene, new], 1))
        counts.weight[old] -= builds
        counts.weight[new] += builds
        return
    part = gene - boards
    copies = counts.copies[part]
    for line in range(uses.part_start[part], uses.part_start[part + 1]):
        board = uses.part_boards[line]
        own, builds = counts.labels[board], uses.builds[board]
        held[board, old] -= copies
        if own == old:
            sums[INSIDE] -= builds * copies
        elif held[board, old] == 0 and old != COMMON_CLUSTER:
            sums[VISITS] -= builds
        if own == new:
            sums[INSIDE] += builds * copies
        elif held[board, new] == 0 and new != COMMON_CLUSTER:
            sums[VISITS] += builds
        held[board, new] += copies
    sums[AREA] += copies * (counts.weight[new] - counts.weight[old])
    counts.size[old] -= copies
    counts.size[new] += copies
    if old == COMMON_CLUSTER:
        sums[COMMON_ROOM] += uses.part_slots[part]
    if new == COMMON_CLUSTER:
        sums[COMMON_ROOM] -= uses.part_slots[part]


@inline_kernel
def _prices(counts: ClusterCounts) -> tuple[float, float, float]:
    """The score rises just when `inside`, `area` and `visits` gain at these prices."""
    now, terms = score(counts), counts.terms
    return 1 - now * terms[PER_INSIDE], now * terms[PER_AREA], now * terms[PER_VISIT]


@inline_kernel
def best_for_board(counts: ClusterCounts, board: int) -> int:
    """The cluster that raises the score most; the board's own if none does."""
    per_inside, per_area, per_visit = _prices(counts)
    best, most = 0, -np.inf
    for cluster in range(1, len(counts.size)):
        held = counts.held[board, cluster]
        worth = per_inside * held - per_area * counts.size[cluster] + per_visit * min(held, 1)
        if cluster == counts.labels[board]:
            worth += LEAST_GAIN
        if worth > most:
            best, most = cluster, worth
    return best


@inline_kernel
def best_for_part(counts: ClusterCounts, part: int) -> int:
    """The cluster that raises the score most; the part's own if none does."""
    uses, labels, held, pull = counts.uses, counts.labels, counts.held, counts.pull
    per_inside, per_area, per_visit = _prices(counts)
    old, copies = labels[len(held) + part], counts.copies[part]
    first, end = uses.part_start[part], uses.part_start[part + 1]
    most = LEAST_GAIN
    for line in range(first, end):
        board = uses.part_boards[line]
        pull[labels[board]] += uses.builds[board]
        if held[board, old] == copies and _is_extra(old, labels[board]):
            most -= per_visit * uses.builds[board]
    most += copies * (per_inside * pull[old] - per_area * counts.weight[old])
    best, tried_empty = old + 0, False
    if most < 0 and uses.part_slots[part] <= counts.sums[COMMON_ROOM]:
        best, most = COMMON_CLUSTER, 0.0
    for cluster in range(1, len(pull)):
        worth = copies * (per_inside * pull[cluster] - per_area * counts.weight[cluster])
        pull[cluster] = 0.0
        if worth <= most or cluster == old:
            continue
        if counts.size[cluster] == 0 and counts.weight[cluster] < LEAST_GAIN:
            if tried_empty:
                continue
            tried_empty = True
        line = first + 0
        while per_visit > 0 and line < end and worth > most:
            board = uses.part_boards[line]
            if held[board, cluster] == 0 and labels[board] != cluster:
                worth -= per_visit * uses.builds[board]
            line += 1
        if worth > most:
            best, most = cluster, worth
    found: int = best
    return found
