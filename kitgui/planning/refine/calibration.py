# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Temperatures from the problem: what its moves typically cost."""

from dataclasses import dataclass

import numpy as np

from kitgui.kernels.decorators import Floats, bare_kernel
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.chain import Chain
from kitgui.planning.refine.operators.best_slot import swap_price
from kitgui.planning.refine.operators.offers import NONE, any_line, drawn_reel, offered_slot
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import ChainState
from kitgui.planning.refine.swaps import NO_BOARD


@dataclass(frozen=True)
class PriceScale:
    """What the cheaper swaps of a problem cost. Temperatures are multiples of these."""

    low: float  # the layout freezes where even these are refused
    middling: float  # and is melted where these pass


def price_scale(chain: Chain) -> PriceScale:
    """From swaps that are priced but not made. A good layout's prices are up to twice as high."""
    space = chain.space
    anneal = space.anneal_params(0.0)
    anneal = anneal._replace(draw=np.concatenate([anneal.draw, space.wide_draw]))
    nearby = anneal._replace(beside_itself_share=1.0, anywhere_share=0.0)

    def cheapest(floor: FloorArrays, share: float, offers: AnnealParams) -> float:
        prices = np.zeros(space.params.prices_sampled if len(anneal.draw) else 0)
        _sample(chain.demand, floor, chain.state, offers, prices)
        # Many swaps change no tour, and so say nothing of the scale.
        prices = np.sort(np.abs(prices[np.abs(prices) > 1e-9]))
        return _geometric_mean(prices, share) if len(prices) else space.stop_price

    # Shelves settle last, whatever the heat, so they have no say in it.
    level_shelves = chain.floor._replace(slot_cost=np.zeros_like(chain.floor.slot_cost))
    low, middling = cheapest(chain.floor, 0.2, anneal), cheapest(level_shelves, 0.5, anneal)
    ceiling = space.params.most_price_ratio * cheapest(level_shelves, 0.5, nearby)
    return PriceScale(low, min(middling, ceiling))


def _geometric_mean(rising: Floats, share: float) -> float:
    """Of the lowest share. Unlike a quantile, it does not jump where prices are whole numbers."""
    return float(np.exp(np.log(rising[: 1 + int(share * len(rising))]).mean()))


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
