# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, operator, index"
# (numba's integers are numpy's, which mypy will not take for int.)
"""The price of a move: the moved stops go where each trip passes nearest."""

import numpy as np

from kitgui.kernels.decorators import Ints, inline_kernel, inner_kernel
from kitgui.planning.arranging.arrays import FAR, START, Legs, Room, State, Trips, Walks

_PLAINLY_WORSE = 4.0  # as if so many trips had grown alike, and none had shrunk


@inner_kernel
def fill_legs(room: Room, walks: Walks, stop_cells: Ints, stop: int) -> None:
    """Exact where the distances were measured for this arrangement, and else an estimate."""
    here, width = stop_cells[stop], room.aisles.width
    for other in range(len(stop_cells)):
        there, steps = stop_cells[other], FAR
        if walks.column_at[there] >= 0:
            steps = walks.distances[here, walks.column_at[there]]
        if steps == FAR:
            steps = abs(here // width - there // width) + abs(here % width - there % width)
        halts = steps > 0 or min(stop, other) == START
        walks.legs[stop, other] = walks.legs[other, stop] = steps + room.halt * halts


@inner_kernel
def reroute(
    trips: Trips, state: State, legs: Legs, moved: int, allowed: float, all_trips: bool
) -> tuple[float, int]:
    """Fill `new_tours` and `new_costs`. Returns the added cost, and how many stops were priced.

    Most moves make nearly every trip longer. Once that is plain, the rest is not priced.
    """
    added = squares = 0.0
    priced = 0
    for trip in range(len(trips.lengths)):
        is_changed = all_trips
        for index in range(moved):
            is_changed |= trips.visits[state.moved_stops[index], trip]
        state.new_costs[trip] = -1.0
        if not is_changed:
            continue
        old, new = state.tours[trip], state.new_tours[trip]
        count = 0
        for place in range(trips.lengths[trip]):
            new[count] = old[place]
            count += trips.in_fixed_order or not state.is_moved[np.uint32(old[place])]
        cost = ring_cost(legs, new, count)
        for index in range(0 if trips.in_fixed_order else moved):
            if trips.visits[state.moved_stops[index], trip]:
                cost += _insert(legs, new, count, state.moved_stops[index])
                count += 1
        state.new_costs[trip] = cost
        more = trips.weights[trip] * (cost - state.costs[trip])
        added, squares, priced = added + more, squares + more * more, priced + count
        if added > max(allowed, 0.0) and added * added > _PLAINLY_WORSE * squares:
            break
    return added, priced


@inline_kernel
def ring_cost(legs: Legs, tour: Ints, count: int) -> float:
    cost, before = np.float32(0), np.uint32(tour[max(count - 1, 0)])
    for place in range(count):
        cost += legs[before, np.uint32(tour[place])]
        before = np.uint32(tour[place])
    return cost


@inline_kernel
def _insert(legs: Legs, tour: Ints, count: int, stop: int) -> float:
    least: float = legs[stop, stop]
    best_place = 0
    own, before = legs[stop], np.uint32(tour[max(count - 1, 0)])
    for place in range(count):
        after = np.uint32(tour[place])
        detour = own[before] + own[after] - legs[before, after]
        if detour < least or place == 0:
            least, best_place = detour, place
        before = after
    for place in range(count, best_place, -1):
        tour[place] = tour[place - 1]
    tour[best_place] = stop
    return least


@inner_kernel
def untangle(trips: Trips, state: State, legs: Legs) -> float:
    """Shorten each tour by 2-opt, and count it afresh. Returns the cost of all."""
    total = 0.0
    for trip in range(len(trips.lengths)):
        tour, count = state.tours[trip], trips.lengths[trip]
        for first in range(0 if trips.in_fixed_order else count - 1):
            for last in range(first + 1, count - (first == 0)):
                before, after = tour[first - 1 if first else count - 1], tour[(last + 1) % count]
                kept = legs[before, tour[first]] + legs[tour[last], after]
                if legs[before, tour[last]] + legs[tour[first], after] < kept - 1e-3:
                    for step in range((last - first + 1) // 2):
                        low, high = first + step, last - step
                        tour[low], tour[high] = tour[high], tour[low]
        state.costs[trip] = ring_cost(legs, tour, count)
        total += trips.weights[trip] * state.costs[trip]
    return total
