"""The course of one cooling: from a coarse, hot floor down to the real, cold one.

Temperatures are in cells of walking for a board of mean builds. They, and the reward for
crowding, follow from a level's slots per stop, by laws measured at 1 to 64 slots.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from kitgui.planning.refine.levels import Level, coarser, finest_level
from kitgui.planning.refine.swaps import Terms
from kitgui.routing.floor_map import FloorMap

ANY_MOVES = 1 << 30
_COARSEST_SLOTS = 32  # at a stop; merging goes on while there are fewer
_LEAST_STOPS = 24
_HEAT, _HEAT_POWER = 1.0, 0.72
_MERGED_HEAT = 1.15  # more for each merging, which also spreads the stops out
_COOLING = 3.2  # a level ends so many times colder than it starts,
_COLDEST = 0.19  # save the finest, which ends here
_FREEZING = 0.03  # and spends this last part of its time far colder still
_CROWDING_POWER, _CONCAVITY = 0.55, 0.42
_FADING = 0.9  # the last part of the finest level, in which the reward for crowding fades out
_GROUP_SHARE, _WHOLE_SHARE = 0.5, 0.06
_TIME_RATIO = 0.55  # of a level to the next finer


@dataclass(frozen=True)
class Stage:
    level: Level
    share: float  # of the time that is left
    heat: float  # 1 melts the layout; less keeps more of it
    mergings: int = 0

    @property
    def is_last(self) -> bool:
        return self.mergings == 0

    def terms(self, used: float, picks: NDArray[np.int64], stop_cost: float) -> Terms:
        slots = self.level.slots_per_stop
        hot = self.heat * _HEAT * slots**_HEAT_POWER * _MERGED_HEAT**self.mergings
        cold = min(hot / _COOLING, _COLDEST) if self.is_last else hot / _COOLING
        temperature = hot * (cold / hot) ** used
        # With many slots at a stop one swap seldom frees a stop, so the walk gives the search
        # no hint. A concave cost for each stop's picks does: it draws a board's parts together.
        crowding = self.heat * slots**_CROWDING_POWER
        if self.is_last:
            crowding *= min(1.0, (1 - used) / _FADING)
            temperature *= 0.1 if used > 1 - _FREEZING else 1.0
        visit_cost = crowding * picks**_CONCAVITY + stop_cost * (picks > 0)
        shares = (_GROUP_SHARE, _WHOLE_SHARE) if slots > 1.5 else (0.0, 0.0)
        return Terms(temperature, visit_cost, 0.0, ANY_MOVES, *shares, 0.0)


def levels_of(floor_map: FloorMap) -> list[Level]:
    """From the finest to the coarsest."""
    levels = [finest_level(floor_map)]
    while levels[-1].slots_per_stop < _COARSEST_SLOTS and len(levels[-1].steps) > 2 * _LEAST_STOPS:
        merged = coarser(levels[-1], floor_map.steps)
        if len(merged.steps) > 0.9 * len(levels[-1].steps):
            break
        levels.append(merged)
    return levels


def cooling(levels: list[Level], heat: float) -> list[Stage]:
    weights = _TIME_RATIO ** np.arange(len(levels))
    shares = (weights / weights.cumsum()).tolist()
    return [Stage(level, shares[k], heat, k) for k, level in enumerate(levels)][::-1]
