# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Reels go to the slots of a given layout, and take along those that are in their way."""

from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Ints, bare_kernel, inline_kernel
from kitgui.kernels.randomness import below
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.operators.offers import board_count, open_range
from kitgui.planning.refine.operators.stretches import mark_stretch
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import EMPTY, MOST_IN_TRIAL, ChainState, Trial
from kitgui.planning.refine.swaps import NO_BOARD
from kitgui.planning.refine.trials import (
    REELS,
    end_trial,
    follow_with_tours,
    put_in_slot,
    reroute_changed,
    take_back_slots,
    trial_price,
)

RESERVED = -2  # in `Target.slot_reel`: a slot that no other reel may be given instead of its own
_IN_A_LONG_CYCLE = -2  # in `Target.arrival`: not worth trying again
_LEAST_SIZE = 0.01  # of a step that only picks at another reel


class Target(NamedTuple):
    """A layout to reach, and the steps that have been taken towards it."""

    reel_slot: Ints
    slot_reel: Ints
    arrival: Ints  # for each reel, the moves that were made once it had arrived; below 0 before
    waiting: Ints  # room for the reels that a step has yet to move


@bare_kernel
def step_towards(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    target: Target,
    leaders: Ints,
    least_gain: float,
    largest_step: int,
) -> float:
    """Take each step that gains so much for each move, within `params.most_moves`.

    A leader is a reel, or -1 - b for the reels that board b has in some stretch of the floor.
    Returns the highest gain for a move among the steps that were refused.
    """
    best_refused = -np.inf
    for leader in leaders:
        board, count = NO_BOARD, np.int64(1)
        target.waiting[0] = leader
        if leader >= 0 and target.arrival[leader] == _IN_A_LONG_CYCLE:
            continue
        if leader < 0:
            board = np.int64(-1 - leader)
            count = _leaving_stretch(demand, floor, state, trial, target, board)
        moved = np.int64(state.moved[0])
        keep, count = _make_step(demand, floor, state, trial, params, target, count, largest_step)
        if not keep:  # as most are in a full store, so the tours wait until here
            if trial.counts[REELS] == MOST_IN_TRIAL:
                for reel in trial.reels:
                    target.arrival[reel] = _IN_A_LONG_CYCLE
            take_back_slots(demand, floor, state, trial)
        for index in range(trial.counts[REELS]):
            follow_with_tours(demand, floor, state, trial, params.visit_cost, index)
        if trial.counts[REELS] and least_gain > -np.inf:
            size = max(_LEAST_SIZE, abs(state.moved[0] - moved))
            reroute_changed(demand, floor, state, trial, params, board, np.bool_(True))
            gain = -trial_price(demand, floor, state, trial, params.visit_cost)
            if gain < least_gain * size < gain + params.rerouting_margin:
                reroute_changed(demand, floor, state, trial, params, board, np.bool_(False))
                gain = -trial_price(demand, floor, state, trial, params.visit_cost)
            keep = gain >= least_gain * size
            if not keep:
                best_refused = max(best_refused, gain / size)
        for index in range(trial.counts[REELS] if keep else 0):
            target.arrival[trial.reels[index]] = state.moved[0]
        end_trial(demand, floor, state, trial, keep)
        for index in range(0 if keep else count):  # some lost their slot, and never moved
            reel = target.waiting[index]
            for offset in range(demand.width[reel]):
                state.slot_reel[state.reel_slot[reel] + offset] = reel
    return best_refused


@inline_kernel
def _leaving_stretch(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    target: Target,
    board: int,
) -> int:
    count, only_leaving = 0, below(state.random, 4)
    for index in range(mark_stretch(demand, floor, state, trial, board)):
        reel = demand.line_reel[trial.chosen[index]]
        target.waiting[count] = reel
        count += not (only_leaving and trial.marked[floor.slot_stop[target.reel_slot[reel]]])
    return count


@inline_kernel
def _make_step(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    target: Target,
    count: int,
    largest_step: int,
) -> tuple[bool, int]:
    """False if a reel that stays is in the way, or the step is too large. Also the reels met."""
    done = 0
    while done < count:
        reel = np.int64(target.waiting[done])
        done += 1
        if state.reel_slot[reel] == target.reel_slot[reel]:
            continue
        width = np.int64(demand.width[reel])
        too_large = state.moved[0] > params.most_moves + 1 or trial.counts[REELS] == largest_step
        if too_large or count + width >= len(target.waiting):
            return False, count
        _choose_equal_slot(demand, floor, state, target, reel)
        slot = np.int64(target.reel_slot[reel])
        for offset in range(width):
            other = state.slot_reel[slot + offset]
            if other >= 0 and other != reel:
                if state.reel_slot[other] == target.reel_slot[other]:
                    return False, count
                target.waiting[count] = other
                count += 1
        put_in_slot(demand, floor, state, trial, reel, slot)
        # A part's reels move in one step, so that a list pairs them as the plan does.
        twin = demand.twin[reel]
        while twin != reel and state.reel_slot[twin] == target.reel_slot[twin]:
            twin = demand.twin[twin]
        target.waiting[count] = twin
        count += twin != reel
    return state.moved[0] <= params.most_moves, count


@inline_kernel
def _choose_equal_slot(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, target: Target, reel: int
) -> None:
    """Trade its slot in the target for one that is as good and free now, or holds idle stock."""
    slot = np.int64(target.reel_slot[reel])
    if target.slot_reel[slot] != reel or state.slot_reel[slot] == EMPTY:
        return
    first, end = open_range(
        floor, np.int64(floor.slot_class[slot]), np.int64(floor.slot_stop[slot])
    )
    best = slot
    for index in range(first, end):
        other_slot = np.int64(floor.open_slots[index])
        rival, holder = target.slot_reel[other_slot], state.slot_reel[other_slot]
        if rival == RESERVED or floor.slot_cost[other_slot] != floor.slot_cost[slot]:
            continue
        if holder == EMPTY:
            best = other_slot
            break
        is_idle = board_count(demand, holder) == 0 and demand.twin[holder] == holder
        if is_idle and state.reel_slot[holder] != target.reel_slot[holder]:
            best = other_slot
    rival = target.slot_reel[best]
    if rival >= 0:
        target.reel_slot[rival] = slot
    target.slot_reel[slot] = rival
    target.reel_slot[reel] = best
    target.slot_reel[best] = reel
