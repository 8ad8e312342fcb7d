# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""The cost of a trip under each route rule, and changes to its tour."""

import numpy as np

from kitgui.kernels.decorators import Floats, Ints, Steps, inline_kernel, inner_kernel
from kitgui.planning.refine.arrays import CODE_ORDER, S_SHAPE, SHORTEST, FloorArrays
from kitgui.planning.refine.state import Tours
from kitgui.routing.s_shape import s_shape_order

_ONE = np.uint64(1)
_FAR = 1 << 30
_NONE = np.int64(0)


@inline_kernel
def walk_of(floor: FloorArrays, tours: Tours, start: int, trip: int) -> int:
    if floor.rule == S_SHAPE:
        return s_shape_walk(floor.distances, floor.aisles, tours, start, trip, _NONE, _NONE)
    length, first = 0, np.uint64(start)
    for at in range(first, first + tours.size[trip]):
        length += np.int64(tours.legs[at])
    return length


@inline_kernel
def shared_halts(floor: FloorArrays, tours: Tours, start: int, trip: int) -> int:
    """In code order two stops in a row can be one cell."""
    shared, first = 0, np.uint64(start)
    if floor.rule == CODE_ORDER:
        for at in range(first + _ONE, first + tours.size[trip] - _ONE):
            shared += tours.legs[at] == 0
    return shared


@inline_kernel
def trip_cost(floor: FloorArrays, tours: Tours, start: int, trip: int, visit_cost: Floats) -> float:
    first = np.uint64(start)
    cost = walk_of(floor, tours, start, trip)
    cost -= floor.halt_cost * shared_halts(floor, tours, start, trip)
    for at in range(first + _ONE, first + tours.size[trip]):
        cost += visit_cost[tours.picks[tours.stops[at], trip]]
    return cost


@inner_kernel
def s_shape_walk(
    distances: Steps, aisles: Ints, tours: Tours, start: int, trip: int, gone: int, added: int
) -> int:
    """Without the stop `gone` and with the stop `added`; 0 is neither."""
    stops, walk, count = tours.walk[0], tours.walk[1], 0
    for at in range(np.int64(start) + 1, np.int64(start) + np.int64(tours.size[trip])):
        stop = np.int64(tours.stops[at])
        if 0 < added < stop:
            stops[count] = added
            count += 1
            added = 0
        stops[count] = stop
        count += stop != gone
    stops[count] = added
    count += added > 0
    s_shape_order(aisles, stops, count, walk)
    length = here = 0
    for index in range(count):
        length += np.int64(distances[here, walk[index]])
        here = np.int64(walk[index])
    return length + np.int64(distances[here, 0])


@inline_kernel
def _leg_in_code_order(floor: FloorArrays, a: int, b: int) -> float:
    length = floor.distances[a, b]
    return -floor.halt_cost if length == 0 and a != 0 and b != 0 else np.float64(length)


@inline_kernel
def _detour_in_code_order(floor: FloorArrays, before: int, stop: int, after: int) -> float:
    detour = _leg_in_code_order(floor, before, stop) + _leg_in_code_order(floor, stop, after)
    return detour - _leg_in_code_order(floor, before, after)


@inline_kernel
def _leg_by_rank(tours: Tours, first: int, trip: int, stop: int) -> int:
    """Where the stop belongs in a tour that is kept in the order of the stops' numbers."""
    leg = first
    for at in range(first + _ONE, first + tours.size[trip]):
        leg += np.uint64(tours.stops[at] < stop)
    return leg


@inline_kernel
def removal(floor: FloorArrays, tours: Tours, start: int, trip: int, stop: int) -> float:
    """What the tour would save without this stop. Not for the S-shape."""
    at = np.uint64(start) + tours.place[trip, stop]
    before, after = tours.stops[at - _ONE], tours.stops[at + _ONE]
    if floor.rule == CODE_ORDER:
        return _detour_in_code_order(floor, before, stop, after)
    legs = np.int64(tours.legs[at - _ONE]) + np.int64(tours.legs[at])
    return np.float64(legs - np.int64(floor.distances[before, after]))


@inline_kernel
def _least_detour(distances: Steps, tours: Tours, stop: int, first: int, end: int) -> int:
    least, before = _FAR, np.int64(distances[stop, tours.stops[first]])
    for at in range(first, end):
        after = np.int64(distances[stop, tours.stops[at + _ONE]])
        least = min(least, before + after - np.int64(tours.legs[at]))
        before = after
    return least


@inline_kernel
def insertion(
    floor: FloorArrays, tours: Tours, start: int, trip: int, stop: int, gone: int
) -> float:
    """What the tour would grow by with this stop, once the stop `gone` (unless 0) has left.

    Not for the S-shape.
    """
    first, distances = np.uint64(start), floor.distances
    if floor.rule == CODE_ORDER:
        leg = _leg_by_rank(tours, first, trip, stop)
        before, after = tours.stops[leg], tours.stops[leg + _ONE]
        if gone != 0 and before == gone:
            before = tours.stops[leg - _ONE]
        elif gone != 0 and after == gone:
            after = tours.stops[leg + _ONE + _ONE]
        return _detour_in_code_order(floor, before, stop, after)
    end = first + tours.size[trip]
    if gone == 0:
        return np.float64(_least_detour(distances, tours, stop, first, end))
    at = first + tours.place[trip, gone]
    before, after = tours.stops[at - _ONE], tours.stops[at + _ONE]
    least = np.int64(distances[stop, before]) + np.int64(distances[stop, after])
    least -= np.int64(distances[before, after])
    if least:
        least = min(least, _least_detour(distances, tours, stop, first, at - _ONE))
        least = min(least, _least_detour(distances, tours, stop, at + _ONE, end))
    return np.float64(least)


@inner_kernel
def drop_stop(distances: Steps, tours: Tours, start: int, trip: int, stop: int) -> None:
    first = np.uint64(start)
    gap = first + tours.place[trip, stop]
    tours.legs[gap - _ONE] = distances[tours.stops[gap - _ONE], tours.stops[gap + _ONE]]
    for at in range(gap, first + tours.size[trip]):
        tours.stops[at] = tours.stops[at + _ONE]
        tours.legs[at] = tours.legs[at + _ONE]
        tours.place[trip, tours.stops[at]] = at - first
    tours.size[trip] -= 1


@inner_kernel
def add_stop(distances: Steps, rule: int, tours: Tours, start: int, trip: int, stop: int) -> None:
    first = np.uint64(start)
    at = first + tours.size[trip]
    if rule == SHORTEST:
        least, leg, before = _FAR, first, np.int64(distances[stop, 0])
        for other in range(first, at):
            after = np.int64(distances[stop, tours.stops[other + _ONE]])
            added = before + after - np.int64(tours.legs[other])
            if added < least:
                least, leg = added, other
            before = after
    else:
        leg = _leg_by_rank(tours, first, trip, stop)
    while at > leg:
        tours.stops[at + _ONE] = tours.stops[at]
        tours.legs[at + _ONE] = tours.legs[at]
        tours.place[trip, tours.stops[at]] = at + _ONE - first
        at -= _ONE
    at = leg + _ONE
    tours.stops[at] = stop
    tours.place[trip, stop] = at - first
    tours.legs[leg] = distances[stop, tours.stops[leg]]
    tours.legs[at] = distances[stop, tours.stops[at + _ONE]]
    tours.size[trip] += 1


@inline_kernel
def shift_picks(
    floor: FloorArrays, tours: Tours, start: int, trip: int, old: int, new: int, count: int
) -> None:
    """So many of a trip's reels go from the stop `old` (or from nowhere, if 0) to `new`."""
    if old != 0:
        tours.picks[old, trip] -= count
        if tours.picks[old, trip] == 0:
            drop_stop(floor.distances, tours, start, trip, old)
    tours.picks[new, trip] += count
    if tours.picks[new, trip] == count:
        add_stop(floor.distances, floor.rule, tours, start, trip, new)
