"""How much of a saving is left when build frequencies change."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from kitgui.model.settings import Labour
from kitgui.routing.travel import Route, Travel

_DRAWS = 400


@dataclass(frozen=True)
class Drift:
    """The saving under one kind of change, as a share of what was before: 0.4 is 40% less."""

    change: str  # in words for the user
    typical_saving: float  # the median of the draws
    low_saving: float  # 19 draws in 20 save more


def saving_under_drift(before: Travel, after: Travel, labour: Labour | None = None) -> list[Drift]:
    """From no change to the greatest. Tours do not depend on builds, so nothing is routed again.

    The savings are in time, or without `labour` in walking.
    """
    kits: dict[str, float] = defaultdict(float)
    for route in after.routes:
        kits[route.board] += route.builds
    builds = np.array([*kits.values()])

    def cost(route: Route) -> float:
        return route.kitting(labour).seconds_per_kit if labour else route.metres

    old, new = (np.array([*travel.by_board(cost).values()]) for travel in (before, after))
    random = np.random.default_rng(1)
    exponents = random.uniform(-1, 1, (_DRAWS, len(builds)))
    mixes = {
        "Builds as entered": builds[np.newaxis],
        "Each board halves to doubles": builds * 2.0**exponents,
        "Each board changes up to fivefold": builds * 5.0**exponents,
        "Builds shuffled among boards": random.permuted(np.tile(builds, (_DRAWS, 1)), axis=1),
    }
    found = []
    for change, mix in mixes.items():
        spent = mix @ old
        savings = np.divide(spent - mix @ new, spent, out=np.zeros(len(mix)), where=spent > 0)
        found.append(Drift(change, float(np.median(savings)), float(np.quantile(savings, 0.05))))
    return found
