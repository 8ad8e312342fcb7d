# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""A part is picked at another of its reels, which moves nothing."""

import numpy as np

from kitgui.kernels.decorators import bare_kernel
from kitgui.kernels.randomness import below
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.operators.offers import drawn_reel
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import ChainState, Trial
from kitgui.planning.refine.swaps import highest_price
from kitgui.planning.refine.trials import exchange, settle


@bare_kernel
def pick_other_reels(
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
        twin = demand.twin[reel]
        while demand.twin[twin] != reel and below(state.random, 2):
            twin = demand.twin[twin]
        slot, target = np.int64(state.reel_slot[reel]), np.int64(state.reel_slot[twin])
        if state.is_open[floor.slot_stop[slot]] and state.is_open[floor.slot_stop[target]]:
            moved, limit = np.int64(state.moved[0]), highest_price(state, params.temperature)
            exchange(demand, floor, state, trial, params.visit_cost, reel, target)
            total += settle(demand, floor, state, trial, params, moved, limit)
    return total
