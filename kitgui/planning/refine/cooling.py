"""The course of one cooling: from a coarse, hot floor down to the real, cold one."""

from dataclasses import dataclass

import numpy as np

from kitgui.planning.refine.calibration import PriceScale
from kitgui.planning.refine.chain import Proposals
from kitgui.planning.refine.levels import Level, coarser
from kitgui.planning.refine.operators.group_swap import swap_groups
from kitgui.planning.refine.operators.other_reel import pick_other_reels
from kitgui.planning.refine.operators.pair_swap import swap_within_pairs
from kitgui.planning.refine.operators.single_swap import swap_singles
from kitgui.planning.refine.operators.stop_swap import swap_stops
from kitgui.planning.refine.operators.wide_swap import swap_wide
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.space import SearchSpace


@dataclass(frozen=True)
class CoolingPhase:
    """The part of a cooling that is spent on one level."""

    space: SearchSpace
    level: Level
    share: float  # of the time that is left
    heat: float  # 1 melts the layout; less keeps more of it
    scale: PriceScale
    coldest: float  # of the low prices, where the real floor ends
    mergings: int = 0

    @property
    def is_last(self) -> bool:
        return self.mergings == 0

    def anneal_params(self, used: float) -> AnnealParams:
        params = self.space.params
        hot = self.heat * params.heat * self.scale.middling * params.merged_heat**self.mergings
        hot *= min(self.level.slots_per_stop, params.most_slots) ** params.heat_power
        cold = hot / params.cooling
        if self.is_last:
            cold = min(cold, self.coldest * self.scale.low)
        temperature = hot * (cold / hot) ** used
        if self.is_last and used > 1 - params.freezing_share:
            temperature *= params.freezing
        crowding = self.space.crowding(self.level, self.heat, used if self.is_last else 0.0)
        return self.space.anneal_params(temperature, crowding)


def free_proposals(
    space: SearchSpace, level: Level, anneal: AnnealParams, number: float, grouping: float = 1.0
) -> list[Proposals]:
    """About so many, of the kinds that need no move budget."""
    params, slots = space.params, level.slots_per_stop
    draws = max(1, len(space.narrow_draw) + len(space.wide_draw))
    narrow = number * len(space.narrow_draw) / draws
    grouping *= slots > 1.5
    group_share = params.cart_group_share if space.demand.cart else params.group_share
    groups = narrow * grouping * group_share
    stops = narrow * grouping * params.stop_share
    crowd = max(1.0, slots / params.most_slots)  # a larger stop makes for a slower move
    singles = Proposals(swap_singles, anneal, int(narrow - groups - stops))
    if space.has_only_pairs:
        singles = Proposals(swap_within_pairs, anneal, params.pair_proposals * singles.number)
    return [
        singles,
        Proposals(swap_groups, anneal, int(groups / crowd)),
        Proposals(swap_stops, anneal, int(stops / crowd)),
        Proposals(swap_wide, anneal._replace(draw=space.wide_draw), int(np.ceil(number - narrow))),
        Proposals(
            pick_other_reels,
            anneal._replace(draw=space.twin_draw),
            int(np.ceil(number * len(space.twin_draw) / draws / 10)),
        ),
    ]


def levels_of(space: SearchSpace) -> list[Level]:
    """From the finest to the coarsest."""
    params, levels = space.params, [space.level]
    while (
        levels[-1].slots_per_stop < params.coarsest_slots
        and len(levels[-1].distances) > 2 * params.least_stops
    ):
        merged = coarser(levels[-1])
        if len(merged.distances) > 0.9 * len(levels[-1].distances):
            break
        levels.append(merged)
    return levels


def cooling(
    space: SearchSpace, levels: list[Level], heat: float, scale: PriceScale
) -> list[CoolingPhase]:
    weights = space.params.level_time_ratio ** np.arange(len(levels))
    shares = (weights / weights.cumsum()).tolist()
    phases = [
        CoolingPhase(space, level, shares[k], heat, scale, space.params.coldest, k)
        for k, level in enumerate(levels)
    ]
    return phases[::-1]
