"""Improves a clustering: the best single moves, and kicks that are undone unless they pay."""

from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Ints, bare_kernel, inline_kernel
from kitgui.kernels.randomness import RandomState, below
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.planning.paper.cluster_counts import (
    COMMON_ROOM,
    LEAST_GAIN,
    ClusterCounts,
    best_for_board,
    best_for_part,
    relabel,
    score,
)

_HEAD, _WAITING, _LOGGED, _WORK = range(4)


class WorkQueue(NamedTuple):
    """The genes that are worth another look, and the moves since the last kick."""

    ring: Ints
    is_waiting: Ints
    log: Ints  # rows of gene and former cluster
    counters: Ints


def new_work_queue(genes: int) -> WorkQueue:
    def zeros(*shape: int) -> Ints:
        return np.zeros(shape, dtype=np.int32)

    return WorkQueue(zeros(genes), zeros(genes), zeros(4 * genes, 2), zeros(4))


def wake_all(queue: WorkQueue, order: Ints) -> None:
    queue.ring[:], queue.is_waiting[:] = order, 1
    queue.counters[_HEAD], queue.counters[_WAITING] = 0, len(order)


def is_settled(queue: WorkQueue) -> bool:
    return not queue.counters[_WAITING]


@bare_kernel
def improve(
    counts: ClusterCounts, queue: WorkQueue, random_state: RandomState, kicks: int, work: int
) -> tuple[int, int]:
    """Settle, then kick, for about so much work. Returns the kicks and the work that are left."""
    counters = queue.counters
    counters[_WORK] = 0
    while counters[_WAITING] and counters[_WORK] < work:
        counters[_LOGGED] = 0
        _look_at_next(counts, queue)
    while kicks and counters[_WORK] < work:
        kicks -= 1
        before, counters[_LOGGED] = score(counts), 0
        _kick(counts, queue, random_state)
        while counters[_WAITING]:
            _look_at_next(counts, queue)
        if score(counts) < before - LEAST_GAIN:
            for entry in range(counters[_LOGGED] - 1, -1, -1):
                relabel(counts, np.int64(queue.log[entry, 0]), np.int64(queue.log[entry, 1]))  # type: ignore[arg-type]
    return kicks, work - counters[_WORK]


@inline_kernel
def _wake(queue: WorkQueue, gene: int) -> None:
    if not queue.is_waiting[gene]:
        queue.is_waiting[gene] = 1
        place = queue.counters[_HEAD] + queue.counters[_WAITING]
        queue.ring[place if place < len(queue.ring) else place - len(queue.ring)] = gene
        queue.counters[_WAITING] += 1


@bare_kernel
def _look_at_next(counts: ClusterCounts, queue: WorkQueue) -> None:
    counters, boards = queue.counters, len(counts.held)
    gene = queue.ring[counters[_HEAD]] + 0
    counters[_HEAD] = counters[_HEAD] + 1 if counters[_HEAD] + 1 < len(queue.ring) else 0
    counters[_WAITING] -= 1
    counters[_WORK] += len(counts.size) + 20
    if gene < boards:
        best = best_for_board(counts, gene)
    else:
        best = best_for_part(counts, gene - boards)
        starts = counts.uses.part_start
        counters[_WORK] += 4 * (starts[gene - boards + 1] - starts[gene - boards])
    _move(counts, queue, gene, best)
    queue.is_waiting[gene] = 0


@bare_kernel
def _move(counts: ClusterCounts, queue: WorkQueue, gene: int, new: int) -> None:
    """Relabel a gene, and wake those that may now want to move."""
    uses, labels, counters, boards = counts.uses, counts.labels, queue.counters, len(counts.held)
    old = labels[gene]
    if new == old or counters[_LOGGED] == len(queue.log):
        return
    queue.log[counters[_LOGGED], 0], queue.log[counters[_LOGGED], 1] = gene, old
    counters[_LOGGED] += 1
    relabel(counts, gene, new)
    if gene < boards:
        for line in range(uses.board_start[gene], uses.board_start[gene + 1]):
            _wake(queue, boards + uses.board_parts[line])
        for other in range(boards, len(labels)):
            if labels[other] == new:
                _wake(queue, other)
        counters[_WORK] += len(labels) // 2
    else:
        for line in range(uses.part_start[gene - boards], uses.part_start[gene - boards + 1]):
            board = uses.part_boards[line] + 0
            own = labels[board]
            if own == old or 2 * counts.held[board, new] > counts.held[board, own]:
                _wake(queue, board)
            counters[_WORK] += 8


@inline_kernel
def _part_of(counts: ClusterCounts, board: int, random_state: RandomState) -> int:
    first, end = counts.uses.board_start[board], counts.uses.board_start[board + 1]
    part: int = counts.uses.board_parts[first + below(random_state, end - first)] + 0
    return part


@inline_kernel
def _board_of(counts: ClusterCounts, part: int, random_state: RandomState) -> int:
    first, end = counts.uses.part_start[part], counts.uses.part_start[part + 1]
    board: int = counts.uses.part_boards[first + below(random_state, end - first)] + 0
    return board


@inline_kernel
def _quiet_cluster(counts: ClusterCounts, random_state: RandomState) -> int:
    """The next cluster with no boards from a random one on; any, if all have boards."""
    clusters = len(counts.size) - 1
    cluster = 1 + below(random_state, clusters)
    for _ in range(clusters):
        if counts.weight[cluster] < LEAST_GAIN:
            break
        cluster = cluster + 1 if cluster < clusters else 1
    return cluster


@inline_kernel
def _make_common_room(
    counts: ClusterCounts, queue: WorkQueue, random_state: RandomState, slots: int
) -> None:
    parts, boards = len(counts.copies), len(counts.held)
    for _ in range(parts):
        if counts.sums[COMMON_ROOM] >= slots:
            break
        part = below(random_state, parts)
        if counts.labels[boards + part] == COMMON_CLUSTER:
            _move(
                counts,
                queue,
                boards + part,
                counts.labels[_board_of(counts, part, random_state)] + 0,
            )
            _wake(queue, boards + part)


@bare_kernel
def _kick(counts: ClusterCounts, queue: WorkQueue, random_state: RandomState) -> None:
    """Force a move that single moves would not find, between clusters that share parts."""
    uses, labels, boards = counts.uses, counts.labels, len(counts.held)
    board = _board_of(counts, below(random_state, len(counts.copies)), random_state)
    part = _part_of(counts, board, random_state)
    source, kind = labels[boards + part] + 0, below(random_state, 16)
    target = labels[_board_of(counts, _part_of(counts, board, random_state), random_state)] + 0
    if below(random_state, 4) == 0 or target == (labels[board] if kind < 9 else source):
        target = _quiet_cluster(counts, random_state)
    queue.counters[_WORK] += 100
    if kind < 8:
        _move(counts, queue, board, target)
        if kind < 3:
            _move(counts, queue, _board_of(counts, part, random_state), target)
    elif kind == 8:  # one cluster joins another
        own = labels[board]
        for gene in range(len(labels)):
            if labels[gene] == own:
                _move(counts, queue, gene, target)
    else:  # all that the board fetches from one cluster, so that it need not go there
        if kind < 12 and (counts.size[COMMON_CLUSTER] or counts.sums[COMMON_ROOM]):
            target = COMMON_CLUSTER
            _make_common_room(
                counts, queue, random_state, uses.part_slots[part] + below(random_state, 3)
            )
        for line in range(uses.board_start[board], uses.board_start[board + 1]):
            part = uses.board_parts[line]
            fits = target != COMMON_CLUSTER or uses.part_slots[part] <= counts.sums[COMMON_ROOM]
            if fits and labels[boards + part] == source:
                _move(counts, queue, boards + part, target)
        for gene in range(boards, len(labels)):
            if labels[gene] == source or labels[gene] == target:
                _wake(queue, gene)
        queue.counters[_WORK] += len(labels) // 2
