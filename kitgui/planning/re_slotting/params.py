"""Every constant of re-slotting, with its reason."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class ReSlotParams:
    """The values were measured on dense stores, over 30 to 150 jobs."""

    payback_builds: float = 25  # of the mean board, within which a change must repay its labour
    extra_payback_builds: float = 75  # more, as the price of a slot misses the reels that move up
    least_horizon: int = 60  # jobs; with fewer, the first reels would take slots that others need
    first_iterations: int = 160  # of the search for the target: a few seconds
    corrections: int = 6  # of the target in that horizon, for the slots that reels really found
    later_iterations: int = 8  # of each correction
    near_metres: float = 3.0  # an extra move is no longer, and no further from the put-back
    places_cleared: int = 100  # groups of equal slots whose dead stock is priced


QUICK = ReSlotParams(first_iterations=24, corrections=3, later_iterations=3)  # for a forecast
