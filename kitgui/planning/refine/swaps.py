# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Pricing a `Swap` of reels that are one slot wide without making it, and making it."""

import math

import numpy as np

from kitgui.kernels.decorators import Floats, inline_kernel
from kitgui.kernels.randomness import chance
from kitgui.planning.refine.arrays import S_SHAPE, DemandArrays, FloorArrays
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import ChainState
from kitgui.planning.refine.tour_edits import insertion, removal, s_shape_walk, shift_picks

# Typed, or numba would compile each callee once more for the bare number.
NO_BOARD, ONE_PAIR = np.int64(-1), np.int64(1)


@inline_kernel
def move_fee(params: AnnealParams, before: int, after: int) -> float:
    """What the search is charged as the number of moved reels changes."""
    excess = max(0, after - params.most_moves) - max(0, before - params.most_moves)
    return params.move_price * (after - before) + params.excess_price * excess


@inline_kernel
def highest_price(state: ChainState, temperature: float) -> float:
    """Metropolis's rule, drawn before the pricing so that this can stop early."""
    return -temperature * math.log(chance(state.random))


@inline_kernel
def slot_changes(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, count: int
) -> tuple[float, int]:
    """The part of a swap's price that comes from the shelves, and the moves that it adds."""
    price, added = 0.0, 0
    for pair in range(count):
        here, there = state.swap.here[pair], state.swap.there[pair]
        for old, new in ((here, there), (there, here)):
            reel = state.slot_reel[old]
            if reel >= 0:
                price += demand.reel_weight[reel] * (floor.slot_cost[new] - floor.slot_cost[old])
                part = demand.part[reel]
                added += (floor.home_part[old] == part) - (floor.home_part[new] == part)
    return price, added


@inline_kernel
def find_shifts(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, count: int, ignored: int
) -> int:
    """List the trips that the swap changes, but for those of one board. Returns their number."""
    swap, seen = state.swap, 0
    if floor.slot_stop[swap.here[0]] == floor.slot_stop[swap.there[0]]:
        return 0
    for pair in range(2 * count):
        # The displaced reels first: nobody chose their stop, so they most often end the pricing.
        going = pair >= count
        reel = state.slot_reel[swap.here[pair - count] if going else swap.there[pair]]
        if reel >= 0:
            for line in range(demand.reel_start[reel], demand.reel_start[reel + 1]):
                if ignored == NO_BOARD or demand.line_board[line] != ignored:
                    trip = state.tours.line_trip[line]
                    swap.trips[seen] = trip
                    seen += swap.net[trip] == 0
                    swap.net[trip] += 1 if going else -1
    touched = 0
    for index in range(seen):
        trip = swap.trips[index]
        if swap.net[trip]:
            swap.trips[touched] = trip
            swap.shifts[touched] = swap.net[trip]
            swap.net[trip] = 0
            touched += 1
    return touched


@inline_kernel
def price_shifts(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    visit_cost: Floats,
    touched: int,
    limit: float,
) -> float:
    """The change in the cost of the trips; once that passes `limit`, any figure above it."""
    tours, swap = state.tours, state.swap
    here, there = floor.slot_stop[swap.here[0]], floor.slot_stop[swap.there[0]]
    price = 0.0
    # Savings first: they are quick to find, and a new stop next to never saves.
    for index in range(touched):
        trip, shift = swap.trips[index], abs(swap.shifts[index])
        old, new = (here, there) if swap.shifts[index] > 0 else (there, here)
        at_old, at_new = tours.picks[old, trip], tours.picks[new, trip]
        change = visit_cost[at_old - shift] - visit_cost[at_old]
        change += visit_cost[at_new + shift] - visit_cost[at_new]
        if at_old == shift:
            start = demand.tour_start[trip]
            if floor.rule == S_SHAPE:
                change += _s_shape_change(floor, state, start, trip, old, new * (at_new == 0))
            else:
                change -= removal(floor, tours, start, trip, old)
        price += demand.trip_weight[trip] * change
    for index in range(touched):
        if price > limit:
            break
        trip, shift = swap.trips[index], abs(swap.shifts[index])
        old, new = (here, there) if swap.shifts[index] > 0 else (there, here)
        if tours.picks[new, trip] == 0:
            gone = old if tours.picks[old, trip] == shift else np.uint16(0)
            start, weight = demand.tour_start[trip], demand.trip_weight[trip]
            if floor.rule != S_SHAPE:
                price += weight * insertion(floor, tours, start, trip, new, gone)
            elif gone == 0:
                price += weight * _s_shape_change(floor, state, start, trip, gone, new * 1)
    return price


@inline_kernel
def _s_shape_change(
    floor: FloorArrays, state: ChainState, start: int, trip: int, gone: int, added: int
) -> int:
    distances, aisles, none = floor.distances, floor.aisles, np.int64(0)
    after = s_shape_walk(
        distances, aisles, state.tours, start, trip, np.int64(gone), np.int64(added)
    )
    return after - s_shape_walk(distances, aisles, state.tours, start, trip, none, none)


@inline_kernel
def try_swap(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, params: AnnealParams, count: int
) -> float:
    """Make the swap if the temperature allows its price. Returns that price, or 0."""
    price, added = 0.0, 0
    if params.slots_differ:
        price, added = slot_changes(demand, floor, state, count)
        price += move_fee(params, state.moved[0], state.moved[0] + added)
    limit = highest_price(state, params.temperature) - price
    touched = find_shifts(demand, floor, state, count, NO_BOARD)
    trips_price = price_shifts(demand, floor, state, params.visit_cost, touched, limit)
    if trips_price > limit:
        return 0.0
    swap = state.swap
    here, there = floor.slot_stop[swap.here[0]], floor.slot_stop[swap.there[0]]
    for index in range(touched):
        trip, shift = swap.trips[index], abs(swap.shifts[index])
        old, new = (here, there) if swap.shifts[index] > 0 else (there, here)
        shift_picks(floor, state.tours, demand.tour_start[trip], trip, old, new, shift)
    for pair in range(count):
        a, b = swap.here[pair], swap.there[pair]
        state.slot_reel[a], state.slot_reel[b] = state.slot_reel[b], state.slot_reel[a]
        for slot in (a, b):
            if state.slot_reel[slot] >= 0:
                state.reel_slot[state.slot_reel[slot]] = slot
    state.moved[0] += added
    return price + trips_price
