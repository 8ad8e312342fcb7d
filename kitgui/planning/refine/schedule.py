"""The course of one cooling: from a coarse, hot floor down to the real, cold one.

Temperatures are in cells of walking for a board of mean builds. The laws below were measured on
floors with 1 to 32 slots at a stop.
"""

from dataclasses import dataclass

import numpy as np

from kitgui.planning.refine.levels import Level, coarser, finest_level
from kitgui.planning.refine.swaps import Terms
from kitgui.routing.floor_map import FloorMap

ANY_MOVES = 1 << 30
_COARSEST_SLOTS = 48  # at a stop; merging ends about here
_LEAST_STOPS = 24
_HEAT_POWER = 0.75  # a level starts at its slots per stop to this power
_COOLING = 4.0  # and ends so many times colder,
_COLDEST = 0.15  # save the finest, which ends here
_CROWDING_POWER = 0.55
_FADING = 0.4  # the last part of the finest level, in which the reward for crowding fades out
_FREEZING = 0.03
_TIME_RATIO = 0.8  # of a level to the next finer


@dataclass(frozen=True)
class Stage:
    level: Level
    share: float  # of the time that is left
    hot: float
    cold: float
    is_last: bool

    def terms(self, used: float, most_picks: int, stop_cost: float) -> Terms:
        """With many slots at a stop, one swap seldom frees a stop, so the walk gives the search
        no hint. A concave cost for each stop's picks does: it draws a board's parts together.
        """
        slots = self.level.slots_per_stop
        temperature = self.hot * (self.cold / self.hot) ** used
        crowding = slots**_CROWDING_POWER
        picks = np.arange(most_picks + 2)
        if self.is_last:
            crowding *= min(1.0, (1 - used) / _FADING)
            temperature *= 0.1 if used > 1 - _FREEZING else 1.0
        visit_cost = crowding * np.sqrt(picks) + stop_cost * (picks > 0)
        groups = float(slots > 1.5)
        return Terms(temperature, visit_cost, 0.0, ANY_MOVES, 0.3 * groups, 0.06 * groups, 0.0)


def levels_of(floor_map: FloorMap) -> list[Level]:
    """From the finest to the coarsest."""
    levels = [finest_level(floor_map)]
    while (
        levels[-1].slots_per_stop * 1.5 < _COARSEST_SLOTS
        and len(levels[-1].steps) > 2 * _LEAST_STOPS
    ):
        levels.append(coarser(levels[-1], floor_map.steps))
    return levels


def cooling(levels: list[Level], heat: float = 1.0) -> list[Stage]:
    weights = _TIME_RATIO ** np.arange(len(levels))
    stages = []
    for index, level in enumerate(levels):
        hot = heat * level.slots_per_stop**_HEAT_POWER
        share = float(weights[index] / weights[: index + 1].sum())
        cold = hot / _COOLING if index else min(_COLDEST, hot / _COOLING)
        stages.append(Stage(level, share, hot, cold, index == 0))
    return stages[::-1]
