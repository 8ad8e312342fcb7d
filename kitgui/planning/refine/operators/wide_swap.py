# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""A reel of several slots changes places with as long a stretch of another shelf."""

import numpy as np

from kitgui.kernels.decorators import bare_kernel
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.operators.offers import (
    NONE,
    any_line,
    drawn_reel,
    offered_slot,
)
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import ChainState, Trial
from kitgui.planning.refine.swaps import highest_price
from kitgui.planning.refine.trials import (
    exchange,
    may_exchange,
    settle,
)


@bare_kernel
def swap_wide(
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
        if target != NONE and state.slot_reel[target] >= 0 and state.slot_reel[target] != reel:
            target = np.int64(state.reel_slot[state.slot_reel[target]])
        if may_exchange(demand, floor, state, reel, target):
            moved, limit = np.int64(state.moved[0]), highest_price(state, params.temperature)
            exchange(demand, floor, state, trial, params.visit_cost, reel, target)
            total += settle(demand, floor, state, trial, params, moved, limit)
    return total
