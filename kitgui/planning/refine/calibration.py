# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Temperatures from the problem: what its moves typically cost."""

import numpy as np

from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.chain import Chain
from kitgui.planning.refine.operators.best_slot import swap_price
from kitgui.planning.refine.operators.offers import NONE, any_line, drawn_reel, offered_slot
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import ChainState
from kitgui.planning.refine.swaps import NO_BOARD
from kitgui.routing.compiled import Floats, bare_kernel


def sampled_prices(chain: Chain) -> Floats:
    params = chain.space.anneal_params(0.0)
    params = params._replace(draw=np.concatenate([params.draw, chain.space.wide_draw]))
    prices = np.zeros(4000 if len(params.draw) else 0)
    _sample(chain.demand, chain.floor, chain.state, params, prices)
    return prices


@bare_kernel
def _sample(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    params: AnnealParams,
    prices: Floats,
) -> None:
    for index in range(len(prices)):
        reel = drawn_reel(state, params)
        line = any_line(demand, state.random, reel)
        target = offered_slot(demand, floor, state, params, np.int64(state.reel_slot[reel]), line)
        if target != NONE:
            prices[index] = swap_price(demand, floor, state, params, reel, target, NO_BOARD, np.inf)
