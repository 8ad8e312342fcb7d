# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Moved reels go back to today's slots, and so free moves for better use."""

import numpy as np

from kitgui.kernels.decorators import bare_kernel, inline_kernel, inner_kernel
from kitgui.kernels.randomness import below, chance
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.operators.best_slot import best_slot, swap_price
from kitgui.planning.refine.operators.offers import (
    NONE,
    any_line,
    drawn_reel,
    is_home,
)
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import MOST_IN_TRIAL, ChainState, Trial
from kitgui.planning.refine.swaps import NO_BOARD
from kitgui.planning.refine.trials import (
    REELS,
    exchange,
    may_exchange,
    settle_rerouted,
)


@bare_kernel
def send_home(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    proposals: int,
) -> float:
    """One reel. The reel that has its slot takes the best of several others."""
    total = 0.0
    for _ in range(proposals):
        reel = drawn_reel(state, params)
        home = _free_home(demand, floor, state, reel)
        if home != NONE:
            moved = np.int64(state.moved[0])
            _go_home(demand, floor, state, trial, params, reel, home)
            total += settle_rerouted(demand, floor, state, trial, params, moved, NO_BOARD)
    return total


@bare_kernel
def send_boards_home(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    proposals: int,
) -> float:
    """A board's reels that were near each other, but for those that other boards need moved.

    This takes back what `clear_stretches` has done, where reel by reel each return would cost.
    """
    total, random = 0.0, state.random
    for _ in range(proposals):
        leader = drawn_reel(state, params)
        line = any_line(demand, random, leader)
        if line == NONE or demand.home[leader] < 0:
            continue
        board, moved = np.int64(demand.line_board[line]), np.int64(state.moved[0])
        centre = floor.slot_stop[demand.home[leader]]
        radius = (
            floor.distances[centre, below(random, len(floor.distances))] * 3 * chance(random) ** 2
        )
        for entry in range(demand.board_start[board], demand.board_start[board + 1]):
            reel = np.int64(demand.line_reel[demand.board_lines[entry]])
            home = _free_home(demand, floor, state, reel)
            if home == NONE or floor.distances[centre, floor.slot_stop[home]] > radius:
                continue
            if trial.counts[REELS] + 3 * demand.width[reel] + MOST_IN_TRIAL // 2 >= MOST_IN_TRIAL:
                break
            if (
                reel == leader
                or swap_price(demand, floor, state, params, reel, home, board, 0.0) <= 0
            ):
                _go_home(demand, floor, state, trial, params, reel, home)
        total += settle_rerouted(demand, floor, state, trial, params, moved, board)
    return total


@inline_kernel
def _free_home(demand: DemandArrays, floor: FloorArrays, state: ChainState, reel: int) -> int:
    """A slot that the part has today and has left, if this reel is away and can go there."""
    if is_home(demand, floor, state, reel):
        return NONE
    twin = np.int64(reel)
    while True:
        home = np.int64(demand.home[twin])
        if may_exchange(demand, floor, state, reel, home):
            other = state.slot_reel[home]
            if other < 0 or other == reel or demand.part[other] != demand.part[reel]:
                return home
        twin = np.int64(demand.twin[twin])
        if twin == reel:
            return NONE


@inner_kernel
def _go_home(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    reel: int,
    home: int,
) -> None:
    other = np.int64(state.slot_reel[home])
    exchange(demand, floor, state, trial, params.visit_cost, reel, home)
    if other >= 0 and other != reel and not is_home(demand, floor, state, other):
        line, stop = any_line(demand, state.random, other), np.int64(floor.slot_stop[home])
        target, price = best_slot(
            demand, floor, state, trial, params, other, line, stop, params.slots_tried
        )
        if price < params.move_price * below(state.random, 2) and state.slot_reel[target] != reel:
            exchange(demand, floor, state, trial, params.visit_cost, other, target)
