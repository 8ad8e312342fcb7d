"""Improves a clustering: the best single moves, and kicks that are undone unless they pay."""

from typing import NamedTuple

import numpy as np

from kitgui.model.plan import COMMON_CLUSTER
from kitgui.planning.paper.tally import (
    COMMON_ROOM,
    LEAST_GAIN,
    Tally,
    best_for_board,
    best_for_part,
    relabel,
    score,
)
from kitgui.routing.compiled import Ints, bare_kernel, inline_kernel
from kitgui.routing.randomness import RandomState, below

_HEAD, _WAITING, _LOGGED, _WORK = range(4)


class Agenda(NamedTuple):
    """The genes that are worth another look, and the moves since the last kick."""

    queue: Ints  # a ring
    is_waiting: Ints
    log: Ints  # rows of gene and former cluster
    counts: Ints


def new_agenda(genes: int) -> Agenda:
    def zeros(*shape: int) -> Ints:
        return np.zeros(shape, dtype=np.int32)

    return Agenda(zeros(genes), zeros(genes), zeros(4 * genes, 2), zeros(4))


def wake_all(agenda: Agenda, order: Ints) -> None:
    agenda.queue[:], agenda.is_waiting[:] = order, 1
    agenda.counts[_HEAD], agenda.counts[_WAITING] = 0, len(order)


def is_settled(agenda: Agenda) -> bool:
    return not agenda.counts[_WAITING]


@bare_kernel
def improve(
    tally: Tally, agenda: Agenda, dice: RandomState, kicks: int, work: int
) -> tuple[int, int]:
    """Settle, then kick, for about so much work. Returns the kicks and the work that are left."""
    counts = agenda.counts
    counts[_WORK] = 0
    while counts[_WAITING] and counts[_WORK] < work:
        counts[_LOGGED] = 0
        _look_at_next(tally, agenda)
    while kicks and counts[_WORK] < work:
        kicks -= 1
        before, counts[_LOGGED] = score(tally), 0
        _kick(tally, agenda, dice)
        while counts[_WAITING]:
            _look_at_next(tally, agenda)
        if score(tally) < before - LEAST_GAIN:
            for entry in range(counts[_LOGGED] - 1, -1, -1):
                relabel(tally, np.int64(agenda.log[entry, 0]), np.int64(agenda.log[entry, 1]))  # type: ignore[arg-type]
    return kicks, work - counts[_WORK]


@inline_kernel
def _wake(agenda: Agenda, gene: int) -> None:
    if not agenda.is_waiting[gene]:
        agenda.is_waiting[gene] = 1
        place = agenda.counts[_HEAD] + agenda.counts[_WAITING]
        agenda.queue[place if place < len(agenda.queue) else place - len(agenda.queue)] = gene
        agenda.counts[_WAITING] += 1


@bare_kernel
def _look_at_next(tally: Tally, agenda: Agenda) -> None:
    counts, boards = agenda.counts, len(tally.held)
    gene = agenda.queue[counts[_HEAD]] + 0
    counts[_HEAD] = counts[_HEAD] + 1 if counts[_HEAD] + 1 < len(agenda.queue) else 0
    counts[_WAITING] -= 1
    counts[_WORK] += len(tally.size) + 20
    if gene < boards:
        best = best_for_board(tally, gene)
    else:
        best = best_for_part(tally, gene - boards)
        starts = tally.uses.part_start
        counts[_WORK] += 4 * (starts[gene - boards + 1] - starts[gene - boards])
    _move(tally, agenda, gene, best)
    agenda.is_waiting[gene] = 0


@bare_kernel
def _move(tally: Tally, agenda: Agenda, gene: int, new: int) -> None:
    """Relabel a gene, and wake those that may now want to move."""
    uses, labels, counts, boards = tally.uses, tally.labels, agenda.counts, len(tally.held)
    old = labels[gene]
    if new == old or counts[_LOGGED] == len(agenda.log):
        return
    agenda.log[counts[_LOGGED], 0], agenda.log[counts[_LOGGED], 1] = gene, old
    counts[_LOGGED] += 1
    relabel(tally, gene, new)
    if gene < boards:
        for line in range(uses.board_start[gene], uses.board_start[gene + 1]):
            _wake(agenda, boards + uses.board_parts[line])
        for other in range(boards, len(labels)):
            if labels[other] == new:
                _wake(agenda, other)
        counts[_WORK] += len(labels) // 2
    else:
        for line in range(uses.part_start[gene - boards], uses.part_start[gene - boards + 1]):
            board = uses.part_boards[line] + 0
            own = labels[board]
            if own == old or 2 * tally.held[board, new] > tally.held[board, own]:
                _wake(agenda, board)
            counts[_WORK] += 8


@inline_kernel
def _part_of(tally: Tally, board: int, dice: RandomState) -> int:
    first, end = tally.uses.board_start[board], tally.uses.board_start[board + 1]
    part: int = tally.uses.board_parts[first + below(dice, end - first)] + 0
    return part


@inline_kernel
def _board_of(tally: Tally, part: int, dice: RandomState) -> int:
    first, end = tally.uses.part_start[part], tally.uses.part_start[part + 1]
    board: int = tally.uses.part_boards[first + below(dice, end - first)] + 0
    return board


@inline_kernel
def _quiet_cluster(tally: Tally, dice: RandomState) -> int:
    """The next cluster with no boards from a random one on; any, if all have boards."""
    clusters = len(tally.size) - 1
    cluster = 1 + below(dice, clusters)
    for _ in range(clusters):
        if tally.weight[cluster] < LEAST_GAIN:
            break
        cluster = cluster + 1 if cluster < clusters else 1
    return cluster


@inline_kernel
def _make_common_room(tally: Tally, agenda: Agenda, dice: RandomState, slots: int) -> None:
    parts, boards = len(tally.copies), len(tally.held)
    for _ in range(parts):
        if tally.sums[COMMON_ROOM] >= slots:
            break
        part = below(dice, parts)
        if tally.labels[boards + part] == COMMON_CLUSTER:
            _move(tally, agenda, boards + part, tally.labels[_board_of(tally, part, dice)] + 0)
            _wake(agenda, boards + part)


@bare_kernel
def _kick(tally: Tally, agenda: Agenda, dice: RandomState) -> None:
    """Force a move that single moves would not find, between clusters that share parts."""
    uses, labels, boards = tally.uses, tally.labels, len(tally.held)
    board = _board_of(tally, below(dice, len(tally.copies)), dice)
    part = _part_of(tally, board, dice)
    source, kind = labels[boards + part] + 0, below(dice, 16)
    target = labels[_board_of(tally, _part_of(tally, board, dice), dice)] + 0
    if below(dice, 4) == 0 or target == (labels[board] if kind < 9 else source):
        target = _quiet_cluster(tally, dice)
    agenda.counts[_WORK] += 100
    if kind < 8:
        _move(tally, agenda, board, target)
        if kind < 3:
            _move(tally, agenda, _board_of(tally, part, dice), target)
    elif kind == 8:  # one cluster joins another
        own = labels[board]
        for gene in range(len(labels)):
            if labels[gene] == own:
                _move(tally, agenda, gene, target)
    else:  # all that the board fetches from one cluster, so that it need not go there
        if kind < 12 and (tally.size[COMMON_CLUSTER] or tally.sums[COMMON_ROOM]):
            target = COMMON_CLUSTER
            _make_common_room(tally, agenda, dice, uses.part_slots[part] + below(dice, 3))
        for line in range(uses.board_start[board], uses.board_start[board + 1]):
            part = uses.board_parts[line]
            fits = target != COMMON_CLUSTER or uses.part_slots[part] <= tally.sums[COMMON_ROOM]
            if fits and labels[boards + part] == source:
                _move(tally, agenda, boards + part, target)
        for gene in range(boards, len(labels)):
            if labels[gene] == source or labels[gene] == target:
                _wake(agenda, gene)
        agenda.counts[_WORK] += len(labels) // 2
