# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""All of a board's reels leave a stretch of the floor, each for the best of several slots.

A tour gets shorter only when the last of them has gone, so no single swap sees the gain.
"""

import numpy as np

from kitgui.kernels.decorators import bare_kernel, inline_kernel
from kitgui.kernels.randomness import chance
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.operators.best_slot import best_slot
from kitgui.planning.refine.operators.offers import NONE, is_home
from kitgui.planning.refine.operators.stretches import (
    drawn_board,
    mark_stretch,
    saving_without_stretch,
)
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import MOST_IN_TRIAL, ChainState, Trial
from kitgui.planning.refine.swaps import move_fee
from kitgui.planning.refine.trials import (
    REELS,
    exchange,
    settle_rerouted,
)


@bare_kernel
def clear_stretches(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    proposals: int,
) -> float:
    total = 0.0
    for _ in range(proposals):
        board = drawn_board(demand, state)
        count = mark_stretch(demand, floor, state, trial, board)
        if count == 0 or not _may_pay(demand, floor, state, trial, params, board, count):
            continue
        moved, favourite = np.int64(state.moved[0]), np.int64(0)
        for index in range(count):
            line = np.int64(trial.chosen[index])
            reel = np.int64(demand.line_reel[line])
            if trial.counts[REELS] + demand.width[reel] >= MOST_IN_TRIAL:
                break
            target, _ = best_slot(
                demand, floor, state, trial, params, reel, line, favourite, params.slots_tried
            )
            if target != NONE:
                exchange(demand, floor, state, trial, params.visit_cost, reel, target)
                favourite = np.int64(floor.slot_stop[target])
        total += settle_rerouted(demand, floor, state, trial, params, moved, board)
    for stop in range(len(trial.marked)):
        trial.marked[stop] = False
    return total


@inline_kernel
def _may_pay(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    board: int,
    count: int,
) -> bool:
    needed = 0
    for index in range(count):
        reel = np.int64(demand.line_reel[trial.chosen[index]])
        twin_stop = floor.slot_stop[state.reel_slot[demand.twin[reel]]]
        needed += is_home(demand, floor, state, reel) and trial.marked[twin_stop]
    saving = saving_without_stretch(demand, floor, state, trial, board)
    hope = params.optimism * chance(state.random) * (saving + params.temperature) + saving
    return (
        needed <= params.most_moves
        and move_fee(params, state.moved[0], state.moved[0] + needed) <= hope
    )
