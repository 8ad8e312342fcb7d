# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Two reels change places, or one goes to a free slot."""

import numpy as np

from kitgui.kernels.decorators import bare_kernel
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.operators.offers import (
    NONE,
    any_line,
    drawn_reel,
    is_narrow,
    is_partner,
    offered_slot,
)
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import ChainState, Trial
from kitgui.planning.refine.swaps import ONE_PAIR, try_swap


@bare_kernel
def swap_singles(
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
        if target == NONE:
            continue
        other = state.slot_reel[target]
        if not (is_narrow(demand, other) and is_partner(demand, reel, other)):
            continue
        one_stop = floor.slot_stop[slot] == floor.slot_stop[target]
        if one_stop and floor.slot_cost[slot] == floor.slot_cost[target]:
            continue
        state.swap.here[0] = slot
        state.swap.there[0] = target
        total += try_swap(demand, floor, state, params, ONE_PAIR)
    return total
