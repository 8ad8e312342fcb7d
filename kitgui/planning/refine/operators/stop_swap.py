# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""All the reels of two stops change places, shelf for shelf."""

import numpy as np

from kitgui.kernels.decorators import bare_kernel
from kitgui.kernels.randomness import below
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.operators.offers import (
    NONE,
    any_line,
    drawn_reel,
    is_narrow,
    offered_slot,
    open_range,
)
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import MOST_IN_SWAP, ChainState, Trial
from kitgui.planning.refine.swaps import try_swap


@bare_kernel
def swap_stops(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    proposals: int,
) -> float:
    total = 0.0
    for _ in range(proposals):
        reel = drawn_reel(state, params)
        slot = np.int64(state.reel_slot[reel])
        line = any_line(demand, state.random, reel)
        target = offered_slot(demand, floor, state, params, slot, line)
        if target == NONE or floor.slot_stop[target] == floor.slot_stop[slot]:
            continue
        storage_class = np.int64(floor.slot_class[slot])
        first, end = open_range(floor, storage_class, np.int64(floor.slot_stop[slot]))
        other_first, other_end = open_range(floor, storage_class, np.int64(floor.slot_stop[target]))
        size = min(end - first, other_end - other_first, MOST_IN_SWAP)
        first += size * below(state.random, (end - first) // size)
        other_first += size * below(state.random, (other_end - other_first) // size)
        count = 0
        for index in range(size):
            here, there = floor.open_slots[first + index], floor.open_slots[other_first + index]
            state.swap.here[count] = here
            state.swap.there[count] = there
            a, b = state.slot_reel[here], state.slot_reel[there]
            count += is_narrow(demand, a) and is_narrow(demand, b)
        if count:
            total += try_swap(demand, floor, state, params, count)
    return total
