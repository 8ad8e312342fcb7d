"""From today's layout to another, in self-contained batches, the best first."""

import math
from collections.abc import Callable, Iterator, Sequence

from kitgui.model.moves import Batch, Step
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.handover.gains import Gains
from kitgui.planning.handover.groups import Group, groups_of, moves_to
from kitgui.planning.handover.mover import Mover

BATCH_MOVES = 10
MOST_BATCHES = 24  # about; a longer list has larger batches

_LOOK_AHEAD = 8  # moves: one that gains little may clear the slot of one that gains much
_PRICINGS = 20_000  # about; a long list takes several runs of moves before it prices them again
_LEAST_HOURS = 1e-6

_Run = tuple[int, ...]  # groups, in an order that can be carried out


def make_move_list(
    scenario: Scenario, target: Layout, stopped: Callable[[], bool] = lambda: False
) -> tuple[Batch, ...]:
    """Empty once `stopped`. Raises InputError for a target that cannot be reached."""
    moves = moves_to(scenario, target)
    if not moves:
        return ()
    size = max(BATCH_MOVES, math.ceil(len(moves) / MOST_BATCHES))
    groups, mover = groups_of(scenario, moves, size), Mover(scenario)
    bundles: list[list[int]] = [[]]
    parts: set[str] = set()
    left = sum(len(group.moves) for group in groups)
    for run in _best_runs(groups, Gains(scenario), mover):
        if stopped():
            return ()
        count = len(_moves(groups, run))
        if parts and len(parts) + count / 2 > size and left > size / 3:
            bundles.append([])
            parts = set()
        left -= count
        for group in run:
            named = {move.part for move in groups[group].moves}
            if named & parts:  # the next stage of a long cycle
                bundles.append([])
                parts = set()
            bundles[-1].append(group)
            parts |= named
    return tuple(_best_batches(groups, bundles, Gains(scenario), mover))


def _best_runs(groups: Sequence[Group], gains: Gains, mover: Mover) -> Iterator[_Run]:
    """Again and again, the run that saves most for its labour as the racks then stand."""
    hours = [mover.rough_hours(group.moves) + _LEAST_HOURS for group in groups]
    waits_for = {index: set(group.after) for index, group in enumerate(groups)}
    followers: list[list[int]] = [[] for _ in groups]
    for group, after in waits_for.items():
        for earlier in after:
            followers[earlier].append(group)
    ready = {group: None for group, after in waits_for.items() if not after}

    def worth(run: _Run) -> float:
        return gains.price(_moves(groups, run)) / sum(hours[group] for group in run)

    while ready:
        runs = sorted(_runs(groups, [*ready], waits_for, followers), key=worth, reverse=True)
        at_once = max(1, min(len(groups) ** 2 // (2 * _PRICINGS), len(runs) // 8))
        for run in runs[:at_once]:
            if all(group in waits_for for group in run):
                gains.make(_moves(groups, run))
                for group in run:
                    del waits_for[group], ready[group]
                    for follower in followers[group]:
                        waits_for[follower].remove(group)
                        if not waits_for[follower]:
                            ready[follower] = None
                yield run


def _runs(
    groups: Sequence[Group],
    ready: list[int],
    waits_for: dict[int, set[int]],
    followers: Sequence[list[int]],
) -> list[_Run]:
    """Each group that can be reached soon, after the groups that it waits for."""
    run_to: dict[int, _Run] = {group: (group,) for group in ready}
    for group in ready:  # it grows
        for follower in followers[group]:
            earlier = sorted(waits_for[follower])
            if follower not in run_to and all(other in run_to for other in earlier):
                run = (*dict.fromkeys(g for other in earlier for g in run_to[other]), follower)
                if len(_moves(groups, run)) <= _LOOK_AHEAD:
                    run_to[follower] = run
                    ready.append(follower)
    return list(run_to.values())


def _best_batches(
    groups: Sequence[Group], bundles: Sequence[list[int]], gains: Gains, mover: Mover
) -> Iterator[Batch]:
    """Moves help each other, so a batch can be worth more than its runs promised."""
    batches = {n: mover.in_order(_moves(groups, bundle)) for n, bundle in enumerate(bundles)}
    hours = {number: mover.hours(batch) + _LEAST_HOURS for number, batch in batches.items()}
    bundle_of = {group: number for number, bundle in enumerate(bundles) for group in bundle}
    waits_for = [
        {bundle_of[earlier] for group in bundle for earlier in groups[group].after} - {number}
        for number, bundle in enumerate(bundles)
    ]
    while batches:
        ready = [number for number in batches if waits_for[number].isdisjoint(batches)]
        if len(ready) > 1:
            ready.sort(key=lambda n: -gains.price(batches[n], closely=True) / hours[n])
        gains.make(batches[ready[0]])
        yield batches.pop(ready[0])


def _moves(groups: Sequence[Group], run: Sequence[int]) -> list[Step]:
    return [move for group in run for move in groups[group].moves]
