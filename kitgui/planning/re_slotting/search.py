"""Which slot each reel goes back to, job by job.

The search first finds a target: the best layout that the reels which will be out can make among
the slots that are free or theirs. Each returning reel then takes the slot that is really free and
costs the target least. The target is corrected a few times on the way.
"""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from kitgui.kernels.decorators import Flags, Ints
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.forecast import CHANGE_SECONDS
from kitgui.model.re_slotting.job_moves import JobMoves
from kitgui.model.reels import ReelMove
from kitgui.planning.base.problem import Problem
from kitgui.planning.re_slotting.dead_stock import DeadStock
from kitgui.planning.re_slotting.job_reels import JobReels
from kitgui.planning.re_slotting.likely_jobs import likely_boards
from kitgui.planning.re_slotting.params import ReSlotParams
from kitgui.planning.re_slotting.store import Store
from kitgui.planning.re_slotting.target import Target
from kitgui.planning.re_slotting.turns import Turns
from kitgui.planning.refine.state import EMPTY

_ROUNDING = 1e-6


def re_slot(
    scenario: Scenario,
    jobs: Sequence[JobReels],
    extra_moves: int = 0,
    stopped: Callable[[], bool] = lambda: False,
    params: ReSlotParams | None = None,
) -> list[JobMoves]:
    """For jobs in the order in which they end. The same inputs give the same moves.

    Once `stopped`, the remaining jobs get none. Raises InputError for a floor with faults.
    """
    found: list[JobMoves] = []
    if jobs and any(map(scenario.demand.picks.get, scenario.held_today)):
        run = _ReSlotting(scenario, jobs, extra_moves, stopped, params or ReSlotParams())
        while len(found) < len(jobs) and not stopped():
            found.append(run.job(len(found)))
    return found + [job.fixed or JobMoves() for job in jobs[len(found) :]]


def _price_of_a_second(problem: Problem) -> float:
    """Spent on one build of the mean board. The search gives the mean list a weight of 1."""
    scenario = problem.scenario
    boards = sum(kit.builds > 0 for kit in scenario.demand.kits)
    cells = scenario.settings.labour.walking_speed / scenario.floor.cell_m
    return cells * int(np.count_nonzero(problem.uses.builds)) / boards


class _ReSlotting:
    """One pass over the jobs."""

    def __init__(
        self,
        scenario: Scenario,
        jobs: Sequence[JobReels],
        extra_moves: int,
        stopped: Callable[[], bool],
        params: ReSlotParams,
    ) -> None:
        self._jobs, self._extra_moves, self._stopped = jobs, extra_moves, stopped
        self._params, self._store = params, Store(scenario)
        store = self._store
        self._turns = Turns(store, jobs)
        self._horizon = max(len(jobs), params.least_horizon)
        self._last_turn = np.full(len(store.slot), -1)
        for index, reels in enumerate(self._turns.may_change):
            self._last_turn[reels] = index
        for board in likely_boards(scenario.picked, self._horizon - len(jobs)):
            known = filter(None, map(store.problem.reels_of_part.get, board.parts))
            self._last_turn[[reels[0] for reels in known]] = self._horizon
        self._last_turn[store.is_fixed] = -1
        second, labour = _price_of_a_second(store.problem), scenario.settings.labour
        self._change_price = CHANGE_SECONDS * second / params.payback_builds
        extra_price = labour.seconds_per_move * second / params.extra_payback_builds
        self._dead_stock = DeadStock(store, ~self._turns.is_used, extra_price, params)
        self._target: Target | None = None
        self._corrected_at = 0
        self._is_behind = False  # fixed moves were made that the target does not know of

    def job(self, index: int) -> JobMoves:
        store, turns = self._store, self._turns
        is_open = turns.open_slots(index)
        before, was_taken = store.slot.copy(), store.holder != EMPTY
        if (moves := self._jobs[index].fixed) is not None:
            store.put_all(turns.fixed[index])
            self._is_behind |= bool(moves.all)
        else:
            target = self._target_at(index)
            on_cart = sorted(turns.may_change[index], key=target.weight.item)
            while on_cart:
                reel = on_cart.pop()
                self._put_back(target, reel, before[reel], on_cart, is_open)
                # One that stays, and will be out again, may yet get the slot that it waits for.
                if store.slot[reel] != before[reel] or self._last_turn[reel] == index:
                    target.claim(reel, int(store.slot[reel]))
            walk = store.slot[turns.put_back[index]]
            extra = self._dead_stock.clear(target, walk, is_open, self._extra_moves)
            moves = JobMoves(
                self._moves(turns.may_change[index], before), self._moves(extra, before)
            )
        turns.note_left(index, was_taken & (store.holder == EMPTY))
        return moves

    def _target_at(self, index: int) -> Target:
        params = self._params
        iterations, corrections = params.first_iterations, params.later_iterations
        if self._target is None:
            target = self._new_target(index, self._store.slot)
            target.search(iterations // 4, corrections, self._stopped)  # too short to shift zones
            target.search(iterations, corrections, self._stopped)
            if self._extra_moves:  # which dead stock is in the way shows only in a good layout
                target = self._with_dead_stock_chosen(index, target)
                target.correct(corrections)
        elif self._is_behind or (index - self._corrected_at) * params.corrections >= self._horizon:
            target = self._with_dead_stock_chosen(index, self._target)
            target.correct(corrections)
        else:
            return self._target
        self._target, self._corrected_at, self._is_behind = target, index, False
        return target

    def _with_dead_stock_chosen(self, index: int, target: Target) -> Target:
        most = self._extra_moves * (self._horizon - index)
        self._dead_stock.choose(target, self._last_turn >= index, most)
        return self._new_target(index, target.slot)

    def _new_target(self, index: int, start: Ints) -> Target:
        may_move = self._last_turn >= index
        may_move[self._dead_stock.chosen] = True
        return Target(self._store, may_move, start, self._change_price)

    def _put_back(
        self, target: Target, reel: int, old: int, on_cart: list[int], is_open: Flags
    ) -> None:
        """It may also take the slot of a reel that is still on the cart, and is to leave it."""
        store = self._store
        if target.slot[reel] == store.slot[reel] == old:
            return
        is_free = store.holder == EMPTY
        is_free[store.span(reel)] = True
        starts = store.starts_for(reel, is_open & is_free)
        others = np.array(on_cart, np.intp)
        is_alike = store.problem.part_class[others] == store.problem.part_class[reel]
        is_alike &= store.width[others] == store.width[reel]
        starts[store.slot[others[is_alike & (target.slot[others] != store.slot[others])]]] = True
        starts[store.slot[reel]] = True
        slots = np.flatnonzero(starts).astype(np.int32)
        prices = target.prices(reel, slots) + self._change_price * (slots != old)
        prices += _ROUNDING * (slots != target.slot[reel])
        store.put(reel, int(slots[prices.argmin()]))

    def _moves(self, reels: Iterable[int], before: Ints) -> tuple[ReelMove, ...]:
        store = self._store
        return tuple(
            ReelMove(
                store.problem.parts[reel],
                store.slots_at(reel, before[reel]),
                store.slots_at(reel, store.slot[reel]),
            )
            for reel in reels
            if store.slot[reel] != before[reel]
        )
