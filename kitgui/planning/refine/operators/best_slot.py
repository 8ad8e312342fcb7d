# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""The best of several slots for one reel of a larger move."""

import numpy as np

from kitgui.kernels.decorators import inline_kernel, inner_kernel
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.operators.offers import (
    NONE,
    any_slot,
    board_count,
    is_home,
    is_partner,
    offered_range,
    open_range,
    uses,
)
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import ChainState, Trial
from kitgui.planning.refine.swaps import (
    NO_BOARD,
    ONE_PAIR,
    find_shifts,
    price_shifts,
    slot_changes,
)
from kitgui.planning.refine.trials import may_exchange

_PROBES = 3  # at a stop, for a slot that can be had without a further move
_NEARER_DOOR = 1e-7  # for each cell: a tie goes to the slot that more boards may come to pass


@inline_kernel
def swap_price(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    params: AnnealParams,
    reel: int,
    target: int,
    ignored: int,
    limit: float,
) -> float:
    """Close for a wide reel, exact for others. It may leave out the trips of one board."""
    state.swap.here[0] = state.reel_slot[reel]
    state.swap.there[0] = target
    price, added = slot_changes(demand, floor, state, ONE_PAIR)
    price += params.move_price * added
    touched = find_shifts(demand, floor, state, ONE_PAIR, ignored)
    return price + price_shifts(demand, floor, state, params.visit_cost, touched, limit - price)


@inner_kernel
def best_slot(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    reel: int,
    line: int,
    favourite: int,
    tries: int,
) -> tuple[int, float]:
    """A slot outside the marked stops, or NONE, and its price. A `favourite` stop is tried most."""
    slot, best, least = np.int64(state.reel_slot[reel]), NONE, np.inf
    board = np.int64(demand.line_board[line]) if line != NONE else NO_BOARD
    twin = np.int64(demand.twin[reel])
    for turn in range(tries):
        if twin != reel:
            target = np.int64(state.reel_slot[twin])
            twin = np.int64(demand.twin[twin])
        else:
            if favourite and floor.slot_class[slot] >= 0 and turn % 3 == 0:
                first, end = open_range(floor, np.int64(floor.slot_class[slot]), favourite)
            else:
                first, end = offered_range(demand, floor, state, params, slot, line)
            target = _cheap_slot(demand, floor, state, first, end)
            if not may_exchange(demand, floor, state, reel, target):
                continue
            other = state.slot_reel[target]
            if not is_partner(demand, reel, other) and line != NONE:
                continue
            if (
                other >= 0
                and line != NONE
                and trial.marked[floor.slot_stop[slot]]
                and uses(demand, board, other)
            ):
                continue
        if trial.marked[floor.slot_stop[target]]:
            continue
        price = swap_price(demand, floor, state, params, reel, target, NO_BOARD, least)
        price += _NEARER_DOOR * floor.distances[0, floor.slot_stop[target]]
        if price < least:
            best, least = target, price
    return best, least


@inline_kernel
def _cheap_slot(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, first: int, end: int
) -> int:
    target = NONE
    for _ in range(_PROBES if end > first else 0):
        target = any_slot(floor, state.random, first, end)
        other = state.slot_reel[target]
        if other < 0 or (
            board_count(demand, other) == 0 and not is_home(demand, floor, state, other)
        ):
            break
    return target
