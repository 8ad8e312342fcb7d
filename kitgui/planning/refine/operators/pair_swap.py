# mypy: disable-error-code="assignment, arg-type, return-value"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Single swaps where no trip fetches more than two reels, as in a history of top-ups.

Such a trip has only one tour, so its cost follows from its two stops. That prices a swap several
times as fast, and the tours catch up once, at the end.
"""

from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Floats, Ints, bare_kernel, inline_kernel, kernel
from kitgui.planning.refine.arrays import CODE_ORDER, DemandArrays, FloorArrays, Indices, Stops
from kitgui.planning.refine.operators.offers import (
    NONE,
    any_line,
    drawn_reel,
    is_narrow,
    offered_slot,
)
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.rerouting import adopt
from kitgui.planning.refine.state import ChainState, Trial
from kitgui.planning.refine.swaps import ONE_PAIR, highest_price, move_fee, slot_changes


class _Pairs(NamedTuple):
    """Each line's trip, and where the reels are while the tours lag behind."""

    mate: Indices  # the trip's other reel, or else one more than the last, which is at stop 0
    weight: Floats
    reel_slot: Ints
    reel_stop: Stops


@kernel
def swap_within_pairs(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    proposals: int,
) -> float:
    line_trip, reels = state.tours.line_trip, len(state.reel_slot)
    pairs = _Pairs(
        np.full(len(line_trip), reels, np.uint32),
        np.empty(len(line_trip)),
        state.reel_slot.copy(),
        np.zeros(reels + 1, np.uint16),
    )
    for reel in range(reels):
        pairs.reel_stop[reel] = floor.slot_stop[state.reel_slot[reel]]
    trip_line = np.full(len(demand.trip_weight), NONE, np.int32)
    for line, trip in enumerate(line_trip):
        if trip_line[trip] != NONE:
            pairs.mate[line] = demand.line_reel[trip_line[trip]]
            pairs.mate[trip_line[trip]] = demand.line_reel[line]
        trip_line[trip] = line
        pairs.weight[line] = demand.trip_weight[trip]
    total = _swap(demand, floor, state, params, pairs, proposals)
    adopt(demand, floor, state, pairs.reel_slot)
    return total


@bare_kernel
def _swap(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    params: AnnealParams,
    pairs: _Pairs,
    proposals: int,
) -> float:
    total = 0.0
    one_stop = 2 * params.visit_cost[1] - params.visit_cost[2]
    for _ in range(proposals):
        reel = drawn_reel(state, params)
        slot = np.int64(pairs.reel_slot[reel])
        line = any_line(demand, state.random, reel)
        target = offered_slot(demand, floor, state, params, slot, line)
        if target in (NONE, slot) or not is_narrow(demand, state.slot_reel[target]):
            continue
        other = np.int64(state.slot_reel[target])
        state.swap.here[0] = slot
        state.swap.there[0] = target
        price, added = 0.0, 0
        if params.slots_differ:
            price, added = slot_changes(demand, floor, state, ONE_PAIR)
            price += move_fee(params, state.moved[0], state.moved[0] + added)
        price += _price(demand, floor, pairs, one_stop, reel, other, target)
        if other >= 0:
            price += _price(demand, floor, pairs, one_stop, other, reel, slot)
        if price <= highest_price(state, params.temperature):
            for moving, new in ((reel, target), (other, slot)):
                state.slot_reel[new] = moving
                if moving >= 0:
                    pairs.reel_slot[moving] = new
                    pairs.reel_stop[moving] = floor.slot_stop[new]
            state.moved[0] += added
            total += price
    return total


@inline_kernel
def _price(
    demand: DemandArrays,
    floor: FloorArrays,
    pairs: _Pairs,
    one_stop: float,
    reel: int,
    partner: int,
    target: int,
) -> float:
    """For the trips of one reel. `one_stop` is what two reels save by sharing their stop."""
    old, new = pairs.reel_stop[reel], floor.slot_stop[target]
    from_old, from_new = floor.distances[old], floor.distances[new]
    further = np.int64(from_new[0]) - np.int64(from_old[0])
    one_cell = floor.halt_cost * (floor.rule == CODE_ORDER)  # two stops there share a halt
    price = 0.0
    for line in range(demand.reel_start[reel], demand.reel_start[reel + 1]):
        stop = pairs.reel_stop[pairs.mate[line]]
        before, after = np.int64(from_old[stop]), np.int64(from_new[stop])
        change = np.float64(further + after - before)
        if before * after == 0:
            if np.int64(pairs.mate[line]) == partner:
                continue  # the two only change places
            if stop != 0:
                change += (before == 0) * (one_stop if stop == old else one_cell)
                change -= (after == 0) * (one_stop if stop == new else one_cell)
        price += pairs.weight[line] * change
    return price
