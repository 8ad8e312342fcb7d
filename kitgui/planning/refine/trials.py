# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Moves of many reels, or of wide ones: each is made, priced, and then kept or taken back."""

import numpy as np

from kitgui.kernels.decorators import Floats, inline_kernel, inner_kernel
from kitgui.planning.refine.arrays import SHORTEST, DemandArrays, FloorArrays
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.rerouting import reroute_trip
from kitgui.planning.refine.state import EMPTY, ChainState, Trial
from kitgui.planning.refine.swaps import NO_BOARD, highest_price, move_fee
from kitgui.planning.refine.tour_edits import shift_picks, trip_cost
from kitgui.routing.tours import KEEP_SHORTEST

REELS, TRIPS = 0, 1  # in `Trial.counts`


@inline_kernel
def _set_slot(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, reel: int, slot: int
) -> None:
    old, part = np.int64(state.reel_slot[reel]), demand.part[reel]
    for offset in range(demand.width[reel]):
        if state.slot_reel[old + offset] == reel:
            state.slot_reel[old + offset] = EMPTY
    for offset in range(demand.width[reel]):
        state.slot_reel[slot + offset] = reel
    state.reel_slot[reel] = slot
    state.moved[0] += (floor.home_part[old] == part) - (floor.home_part[slot] == part)


@inline_kernel
def save_trip(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    visit_cost: Floats,
    trip: int,
) -> None:
    if trial.is_saved[trip]:
        return
    tours, start = state.tours, demand.tour_start[trip]
    trial.is_saved[trip] = True
    trial.trips[trial.counts[TRIPS]] = trip
    trial.counts[TRIPS] += 1
    trial.old_cost[trip] = trip_cost(floor, tours, start, trip, visit_cost)
    trial.old_size[trip] = tours.size[trip]
    for at in range(np.int64(start), np.int64(start) + np.int64(tours.size[trip]) + 1):
        trial.old_stops[at] = tours.stops[at]
        trial.old_legs[at] = tours.legs[at]


@inner_kernel
def put(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    visit_cost: Floats,
    reel: int,
    slot: int,
) -> None:
    """A reel that is in the way must be put elsewhere before the trial ends."""
    put_in_slot(demand, floor, state, trial, reel, slot)
    follow_with_tours(demand, floor, state, trial, visit_cost, trial.counts[REELS] - 1)


@inline_kernel
def put_in_slot(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, trial: Trial, reel: int, slot: int
) -> None:
    """The quick half of `put`. Then either the tours follow, or the slots are taken back."""
    trial.reels[trial.counts[REELS]] = reel
    trial.old_slots[trial.counts[REELS]] = state.reel_slot[reel]
    trial.counts[REELS] += 1
    _set_slot(demand, floor, state, reel, slot)


@inline_kernel
def follow_with_tours(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    visit_cost: Floats,
    index: int,
) -> None:
    """For one of the trial's reels, which has not been put anywhere else since."""
    reel = trial.reels[index]
    old_stop = floor.slot_stop[trial.old_slots[index]]
    new_stop = floor.slot_stop[state.reel_slot[reel]]
    if old_stop != new_stop:
        for line in range(demand.reel_start[reel], demand.reel_start[reel + 1]):
            trip = state.tours.line_trip[line]
            save_trip(demand, floor, state, trial, visit_cost, trip)
            shift_picks(floor, state.tours, demand.tour_start[trip], trip, old_stop, new_stop, 1)


@inline_kernel
def take_back_slots(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, trial: Trial
) -> None:
    """Ends a trial that the tours have not followed."""
    for index in range(trial.counts[REELS] - 1, -1, -1):
        reel, slot = np.int64(trial.reels[index]), np.int64(trial.old_slots[index])
        _set_slot(demand, floor, state, reel, slot)
    trial.counts[REELS] = 0


@inline_kernel
def exchange(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    visit_cost: Floats,
    reel: int,
    slot: int,
) -> None:
    """Put the reel in a slot, and those in its way where it was. Ask `may_exchange` first."""
    old, width = np.int64(state.reel_slot[reel]), np.int64(demand.width[reel])
    for offset in range(width):
        other = np.int64(state.slot_reel[slot + offset])
        if other >= 0 and other != reel:
            put(demand, floor, state, trial, visit_cost, other, old + offset)
    put(demand, floor, state, trial, visit_cost, np.int64(reel), np.int64(slot))


@inline_kernel
def may_exchange(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, reel: int, slot: int
) -> bool:
    old, width = np.int64(state.reel_slot[reel]), np.int64(demand.width[reel])
    if slot < 0 or slot == old or floor.slot_class[old] < 0 or floor.slot_room[slot] < width:
        return False
    for offset in range(width):
        here, there = old + offset, slot + offset
        is_open = state.is_open[floor.slot_stop[here]] and state.is_open[floor.slot_stop[there]]
        if not is_open or floor.slot_class[there] != floor.slot_class[old]:
            return False
        other = state.slot_reel[there]
        if other >= 0 and other != reel:
            first = state.reel_slot[other] - slot
            # It slides along its own shelf only into free slots, and it splits no other reel.
            if abs(old - slot) < width or first < 0 or first + demand.width[other] > width:
                return False
    return True


@inner_kernel
def trial_price(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, trial: Trial, visit_cost: Floats
) -> float:
    """The change in cost since the trial began."""
    price = 0.0
    for index in range(trial.counts[TRIPS]):
        trip = np.uint32(trial.trips[index])
        cost = trip_cost(floor, state.tours, demand.tour_start[trip], trip, visit_cost)
        price += demand.trip_weight[trip] * (cost - trial.old_cost[trip])
    for index in range(trial.counts[REELS]):
        reel, is_first = trial.reels[index], True
        for earlier in range(index):
            is_first &= trial.reels[earlier] != reel
        change = floor.slot_cost[state.reel_slot[reel]] - floor.slot_cost[trial.old_slots[index]]
        price += is_first * demand.reel_weight[reel] * change
    return price


@inner_kernel
def end_trial(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, trial: Trial, keep: bool
) -> None:
    tours = state.tours
    for index in range(-1 if keep else trial.counts[REELS] - 1, -1, -1):
        reel, slot = np.int64(trial.reels[index]), np.int64(trial.old_slots[index])
        now, then = floor.slot_stop[state.reel_slot[reel]], floor.slot_stop[slot]
        _set_slot(demand, floor, state, reel, slot)
        for line in range(demand.reel_start[reel], demand.reel_start[reel + 1]):
            tours.picks[now, tours.line_trip[line]] -= 1
            tours.picks[then, tours.line_trip[line]] += 1
    for index in range(trial.counts[TRIPS]):
        trip = trial.trips[index]
        trial.is_saved[trip] = False
        if not keep:
            start = np.int64(demand.tour_start[trip])
            tours.size[trip] = trial.old_size[trip]
            for at in range(start, start + np.int64(tours.size[trip]) + 1):
                tours.stops[at] = trial.old_stops[at]
                tours.legs[at] = trial.old_legs[at]
                tours.place[trip, tours.stops[at]] = at - start
    trial.counts[REELS] = 0
    trial.counts[TRIPS] = 0


@inline_kernel
def settle(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    moved_before: int,
    limit: float,
) -> float:
    """Keep the trial if its price, with the fee for its moves, is within the limit.

    Returns that price, or 0 if it is taken back.
    """
    price = trial_price(demand, floor, state, trial, params.visit_cost)
    price += move_fee(params, moved_before, state.moved[0])
    end_trial(demand, floor, state, trial, price <= limit)
    return price if price <= limit else 0.0


@inner_kernel
def reroute_changed(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    board: int,
    of_board: bool,
) -> None:
    """Seek new tours for the trips that the trial has changed: one board's, or all the others."""
    for index in range(trial.counts[TRIPS] if floor.rule == SHORTEST else 0):
        trip = np.int64(trial.trips[index])
        start = demand.tour_start[trip]
        is_own = (
            board != NO_BOARD and demand.first_trip[board] <= trip < demand.first_trip[board + 1]
        )
        if is_own == of_board and trial.old_cost[trip] != trip_cost(
            floor, state.tours, start, np.uint32(trip), params.visit_cost
        ):
            reroute_trip(
                floor.distances, state.tours, np.int64(start), trip, params.kicks,
                np.int64(KEEP_SHORTEST), state.random,
            )  # fmt: skip


@inner_kernel
def settle_rerouted(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    moved_before: int,
    board: int,
) -> float:
    """As `settle`, on new tours for one board and, if the move may then pass, for the others."""
    limit = highest_price(state, params.temperature)
    reroute_changed(demand, floor, state, trial, params, board, np.bool_(True))
    price = trial_price(demand, floor, state, trial, params.visit_cost)
    price += move_fee(params, moved_before, state.moved[0])
    if limit < price < limit + params.rerouting_margin:
        reroute_changed(demand, floor, state, trial, params, board, np.bool_(False))
    return settle(demand, floor, state, trial, params, moved_before, limit)
