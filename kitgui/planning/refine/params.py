"""Every constant of the route search, with its reason."""

from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kitgui.kernels.decorators import Floats

ANY_MOVES = 1 << 30


@dataclass(frozen=True, kw_only=True)
class SearchParams:
    """No value has a unit of the floor or the builds: those come from the problem.

    The values were measured on floors with 1 to 600 slots at a stop.
    """

    # What is proposed.
    idle_board_weight: float = 0.02  # one with no builds still gets a short tour if that is free
    draw_power: float = 0.25  # a reel on many boards is slow to price, and seldom moves
    beside_itself_share: float = 0.2  # of the offers; these let a zone drift
    beside_tour_share: float = 0.3  # and these let a tour drift; the rest are on a tour, and cheap
    anywhere_share: float = 0.01  # next to always refused, but no slot may be out of reach
    group_share: float = 0.6  # a stop leaves a tour only with all of that board's reels
    cart_group_share: float = 0.45  # a cart's short trips make small groups, which gain less
    same_kind_share: float = 0.3  # of the groups; such reels can leave with no board split
    stop_share: float = 0.06  # whole stops, which is how zones change places
    zones_exchanged: int = 3  # a dense store's busiest stops, tried at each meeting; 0 for none
    zone_partners: int = 6  # stops of another size for each, from the I/O point outwards
    zone_time_share: float = 0.1  # at most, since one core does it while the others wait
    pair_proposals: int = 2  # in place of one, where trips of two reels make them quick to price
    round_proposals: int = 10_000  # some milliseconds, so that Python's share is small

    # Tours.
    proposals_per_reroute: float = 12  # for each BOM line; this leaves most time for the reels
    reroute_kicks: int = 3  # a tour has changed little since its last turn
    thorough_kicks: int = 10  # where a move is judged by the best tour alone
    tour_heat: float = 0.5  # of the temperature: a swap often pays only on another tour
    regroup_rounds: int = 4  # of sharing a kit between trips, at each turn

    # The reward for crowding: where a stop has many slots, one swap seldom frees a stop, so the
    # walk gives no hint. A concave cost for each stop's picks draws a trip's reels together.
    crowding: float = 0.5  # of the price of a stop; 0 switches it off
    crowding_power: float = 0.55  # it grows with the slots at a stop
    shelf_damping: float = 14  # and shrinks where shelves differ: a crowd takes the bad ones too
    concavity: float = 0.42
    fading: float = 0.9  # the last part of the real floor's time, in which it fades out
    most_slots: float = 48  # few boards have more reels at a stop, so more slots change nothing

    # Coarse floors, on which one move shifts a whole zone.
    coarsest_slots: int = 32  # stops are merged in pairs until one has so many; 0 switches it off
    least_stops: int = 24  # with fewer, the floor has lost its shape
    level_time_ratio: float = 0.55  # of a level to the next finer, which has twice the stops

    # Temperatures, in the prices of `calibration`.
    prices_sampled: int = 4_000
    most_price_ratio: float = 5  # to swaps with the next stop; the rest is the floor's size
    heat: float = 0.24  # of the middling prices, at one slot a stop
    heat_power: float = 0.72  # more reels to a stop hold together more firmly
    merged_heat: float = 1.15  # more for each merging, which also spreads the stops out
    cooling: float = 3.2  # a coarse level ends so many times colder; the next takes over there
    coldest: float = 0.11  # of the low prices
    freezing: float = 0.1  # a last drop, to the nearest local optimum
    freezing_share: float = 0.03

    # Coolings. Times are in seconds for each BOM line, unless they are a try's.
    iteration_seconds: float = 0.01  # what an iteration of a budget is taken to be worth
    least_time: float = 1e-4  # with less, a melted layout does not set again
    ample_time: float = 2e-3  # with less, a cooler start does better
    dense_try_time: float = 1e-3  # a dense store gains little from a longer cooling
    most_dense_tries: int = 6
    mending_heat: float = 0.25  # improves a start and keeps its zones
    short_share: float = 0.06  # of the time, for a first cooling that gives Stop a good plan
    reheat: float = 0.45  # loosens a finished plan that is to be built on
    resumed_share: float = 0.3
    meetings: int = 10  # on each level, at which all chains go on from the best
    least_reels_in_share: int = 2_500  # with fewer, chains that share a floor upset each other

    # A few reels settle long before the time is up, so they get several tries.
    few_reels: int = 200
    few_reels_heats: tuple[float, ...] = (6.0, 2.5, 3.5, 2.0, 4.5, 3.0)  # in turn; 6 melts all
    few_reels_coldest: float = 0.3  # below this they no longer change
    pair_speed: float = 10  # trips of two reels settle so many times sooner
    try_seconds_per_work: float = 1.5e-5  # for each reel times each BOM line
    shortest_try: float = 0.025  # seconds; in less, a cooling has too few steps
    few_reels_anywhere_share: float = 0.3  # any slot of a small floor is worth a try

    # Under a move budget. Temperatures are in prices of a move, and numbers are for each round.
    first_price: float = 0.1  # of the cost, shared out over the moves
    first_drift: float = 0.5  # of the price in a round; it halves whenever the price turns
    price_drift: float = 0.03  # and ends here
    excess_share: float = 0.3  # more for a move too many: a little, so one group can oust another
    excess_growth: float = 1.3  # in each round until the budget holds again
    budget_hot: float = 1.0
    budget_cold: float = 0.1
    single_heat: float = 0.2  # of that; any hotter, and useless single moves eat the budget
    freedom_power: float = 3.0  # crowding helps only once most reels may move
    clearings: int = 150  # 0 leaves only single moves, which see no gain in a dense store
    board_returns: int = 30
    returns: int = 60
    reseats: int = 1_500  # a moved reel moves again for nothing
    free_swaps: int = 1_500
    slots_tried: int = 16  # for each reel that leaves a stretch
    optimism: float = 3.0  # other boards gain too, so a stretch is tried at up to 4 times its worth
    rerouting_margin: float = 2.0  # a move that misses by less gets new tours, and a second look
    least_pick_gain: float = 0.1  # of the mean move's, or another reel is not worth an ERP entry

    # The order of a plan's moves.
    steps_sampled: int = 1_000  # at each threshold
    threshold_ratio: float = 0.85  # so a step gains at least this share of the best on offer
    largest_step: int = 100  # reels; more are no early gain, and slow to price

    def __post_init__(self) -> None:
        for field in fields(self):
            if not np.min(getattr(self, field.name)) >= 0:
                raise ValueError(f"{field.name} must be 0 or more")
        if self.beside_itself_share + self.beside_tour_share + self.anywhere_share > 1:
            raise ValueError("the shares of the offers add up to more than 1")
        if max(self.group_share, self.cart_group_share) + self.stop_share > 1:
            raise ValueError("the shares of the moves add up to more than 1")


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
