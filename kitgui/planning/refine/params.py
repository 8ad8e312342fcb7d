"""Every constant of the route search, with its reason."""

from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kitgui.routing.compiled import Floats

ANY_MOVES = 1 << 30


@dataclass(frozen=True, kw_only=True)
class SearchParams:
    idle_board_weight: float = 0.02
    draw_power: float = 0.25
    beside_itself_share: float = 0.2
    beside_tour_share: float = 0.3
    anywhere_share: float = 0.01
    same_kind_share: float = 0.3
    group_share: float = 0.5
    stop_share: float = 0.06
    round_proposals: int = 10_000
    proposals_per_reroute: float = 12
    reroute_kicks: int = 3
    first_price: float = 0.1
    first_drift: float = 0.5
    x2: float = 1
    steps_sampled: int = 1000
    threshold_ratio: float = 0.85
    thorough_kicks: int = 10
    tour_heat: float = 0.5
    regroup_rounds: int = 4
    heat: float = 0.21
    prices_sampled: int = 4000
    most_heated_slots: float = 1e9
    most_crowded_slots: float = 1e9
    proposals_per_pair: float = 600
    most_coolings: int = 16
    few_reels_heat: float = 5.0
    iteration_seconds: float = 0.01
    resumed_share: float = 0.3
    short_share: float = 0.08
    shortest_cooling: float = 0.06
    heat_power: float = 0.72
    merged_heat: float = 1.15
    cooling: float = 3.2
    coldest: float = 0.11
    freezing: float = 0.03
    crowding: float = 1.0
    crowding_power: float = 0.55
    concavity: float = 0.42
    fading: float = 0.9
    coarsest_slots: int = 32
    least_stops: int = 24
    level_time_ratio: float = 0.55
    least_time: float = 1e-4
    ample_time: float = 2e-3
    mending_heat: float = 0.25
    reheat: float = 0.45
    least_reels_in_share: int = 2_500
    slots_tried: int = 16
    optimism: float = 3.0
    rerouting_margin: float = 2.0
    budget_singles: int = 1500
    budget_reseats: int = 1500
    budget_returns: int = 60
    budget_clearings: int = 150
    budget_board_returns: int = 30
    budget_hot: float = 1.0
    budget_cold: float = 0.1
    budget_single_heat: float = 0.2
    budget_crowding: float = 0.0
    budget_excess: float = 0.3
    budget_heats: int = 8
    budget_cycles: int = 1
    price_drift: float = 0.03
    x: float = 0.0
    y: float = 0.0

    def __post_init__(self) -> None:
        for field in fields(self):
            if not getattr(self, field.name) >= 0:
                raise ValueError(f"{field.name} must be 0 or more")


class AnnealParams(NamedTuple):
    """What an operator minimises at the moment, and how. Costs are in cells of walking."""

    draw: NDArray[np.uint32]  # the reels to propose moves for, each as often as it should be tried
    temperature: float
    visit_cost: Floats  # by the number of a trip's reels at one stop
    stop_price: float  # what one more stop typically costs a trip
    slots_differ: bool  # in their shelf's time, or as today's slots
    move_price: float
    most_moves: int
    excess_price: float  # more for each move beyond the most
    beside_itself_share: float
    beside_tour_share: float
    anywhere_share: float
    same_kind_share: float
    slots_tried: int
    optimism: float
    rerouting_margin: float
    kicks: int
