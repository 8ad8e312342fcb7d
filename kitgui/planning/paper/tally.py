"""A clustering with running counts, so that a move is priced without a recount.

Genes are the boards and then the parts. Both objectives have the form
`inside / (FIXED + PER_INSIDE * inside + PER_AREA * area + PER_VISIT * visits)`, where `area` is
that of the diagonal blocks and `visits` those to other clusters, all weighted by builds.
"""

from typing import NamedTuple

import numpy as np

from kitgui.model.plan import COMMON_CLUSTER
from kitgui.planning.problem import Incidence
from kitgui.routing.compiled import Floats, Ints, bare_kernel, inline_kernel

FIXED, PER_INSIDE, PER_AREA, PER_VISIT = range(4)
INSIDE, AREA, VISITS, COMMON_ROOM = range(4)
LEAST_GAIN = 1e-9  # above the rounding in the running sums


class Tally(NamedTuple):
    uses: Incidence
    copies: Ints  # how many like parts a part stands for
    terms: Floats  # of the objective
    labels: Ints
    held: Ints  # [board, cluster]: the board's parts in the cluster
    size: Ints  # the parts of each cluster
    weight: Floats  # the builds of each cluster's boards
    sums: Floats
    pull: Floats  # scratch, all 0 between calls


def new_tally(uses: Incidence, copies: Ints, terms: Floats, clusters: int) -> Tally:
    boards, bound = len(uses.builds), clusters + 1
    return Tally(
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
def recount(tally: Tally, common_slots: int) -> None:
    """Start from `labels`. Parts that the common area has no room for go to cluster 1."""
    uses, labels, sums, boards = tally.uses, tally.labels, tally.sums, len(tally.held)
    sums[INSIDE] = sums[AREA] = sums[VISITS] = 0.0
    sums[COMMON_ROOM] = common_slots
    for cluster in range(len(tally.size)):
        tally.size[cluster], tally.weight[cluster] = 0, 0.0
    for part in range(len(tally.copies)):
        if labels[boards + part] == COMMON_CLUSTER:
            if uses.part_slots[part] > sums[COMMON_ROOM]:
                labels[boards + part] = 1
            else:
                sums[COMMON_ROOM] -= uses.part_slots[part]
        tally.size[labels[boards + part]] += tally.copies[part]
    for board in range(boards):
        own, builds = labels[board], uses.builds[board]
        for cluster in range(len(tally.size)):
            tally.held[board, cluster] = 0
        for line in range(uses.board_start[board], uses.board_start[board + 1]):
            part = uses.board_parts[line]
            cluster = labels[boards + part]
            if tally.held[board, cluster] == 0 and _is_extra(cluster, own):
                sums[VISITS] += builds
            tally.held[board, cluster] += tally.copies[part]
        tally.weight[own] += builds
        sums[INSIDE] += builds * tally.held[board, own]
        sums[AREA] += builds * tally.size[own]


@inline_kernel
def _is_extra(cluster: int, own: int) -> bool:
    return cluster != own and cluster != COMMON_CLUSTER


@inline_kernel
def score(tally: Tally) -> float:
    terms, sums = tally.terms, tally.sums
    if sums[INSIDE] < LEAST_GAIN:
        return 0.0
    whole = terms[FIXED] + terms[PER_INSIDE] * sums[INSIDE] + terms[PER_AREA] * sums[AREA]
    found: float = sums[INSIDE] / (whole + terms[PER_VISIT] * sums[VISITS])
    return found


@bare_kernel
def relabel(tally: Tally, gene: int, new: int) -> None:
    uses, held, sums, boards = tally.uses, tally.held, tally.sums, len(tally.held)
    old = tally.labels[gene]
    tally.labels[gene] = new
    if gene < boards:
        builds = uses.builds[gene]
        sums[INSIDE] += builds * (held[gene, new] - held[gene, old])
        sums[AREA] += builds * (tally.size[new] - tally.size[old])
        sums[VISITS] += builds * (min(held[gene, old], 1) - min(held[gene, new], 1))
        tally.weight[old] -= builds
        tally.weight[new] += builds
        return
    part = gene - boards
    copies = tally.copies[part]
    for line in range(uses.part_start[part], uses.part_start[part + 1]):
        board = uses.part_boards[line]
        own, builds = tally.labels[board], uses.builds[board]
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
    sums[AREA] += copies * (tally.weight[new] - tally.weight[old])
    tally.size[old] -= copies
    tally.size[new] += copies
    if old == COMMON_CLUSTER:
        sums[COMMON_ROOM] += uses.part_slots[part]
    if new == COMMON_CLUSTER:
        sums[COMMON_ROOM] -= uses.part_slots[part]


@inline_kernel
def _prices(tally: Tally) -> tuple[float, float, float]:
    """The score rises just when `inside`, `area` and `visits` gain at these prices."""
    now, terms = score(tally), tally.terms
    return 1 - now * terms[PER_INSIDE], now * terms[PER_AREA], now * terms[PER_VISIT]


@inline_kernel
def best_for_board(tally: Tally, board: int) -> int:
    """The cluster that raises the score most; the board's own if none does."""
    per_inside, per_area, per_visit = _prices(tally)
    best, most = 0, -np.inf
    for cluster in range(1, len(tally.size)):
        held = tally.held[board, cluster]
        worth = per_inside * held - per_area * tally.size[cluster] + per_visit * min(held, 1)
        if cluster == tally.labels[board]:
            worth += LEAST_GAIN
        if worth > most:
            best, most = cluster, worth
    return best


@inline_kernel
def best_for_part(tally: Tally, part: int) -> int:
    """The cluster that raises the score most; the part's own if none does."""
    uses, labels, held, pull = tally.uses, tally.labels, tally.held, tally.pull
    per_inside, per_area, per_visit = _prices(tally)
    old, copies = labels[len(held) + part], tally.copies[part]
    first, end = uses.part_start[part], uses.part_start[part + 1]
    most = LEAST_GAIN
    for line in range(first, end):
        board = uses.part_boards[line]
        pull[labels[board]] += uses.builds[board]
        if held[board, old] == copies and _is_extra(old, labels[board]):
            most -= per_visit * uses.builds[board]
    most += copies * (per_inside * pull[old] - per_area * tally.weight[old])
    best, tried_empty = old + 0, False
    if most < 0 and uses.part_slots[part] <= tally.sums[COMMON_ROOM]:
        best, most = COMMON_CLUSTER, 0.0
    for cluster in range(1, len(pull)):
        worth = copies * (per_inside * pull[cluster] - per_area * tally.weight[cluster])
        pull[cluster] = 0.0
        if worth <= most or cluster == old:
            continue
        if tally.size[cluster] == 0 and tally.weight[cluster] < LEAST_GAIN:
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
