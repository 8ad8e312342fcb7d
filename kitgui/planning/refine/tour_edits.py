# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Pricing and making changes to the boards' tours."""

import numpy as np

from kitgui.planning.refine.state import EMPTY, Needs, Room, State, Tours
from kitgui.routing.compiled import Ints, Steps, bare_kernel, inline_kernel, kernel
from kitgui.routing.randomness import below, chance
from kitgui.routing.tours import rework_tour

_ONE = np.uint64(1)
_FAR = 1 << 30


@inline_kernel
def detour(steps: Steps, tours: Tours, start: int, board: int, stop: int) -> int:
    """What the tour would save without this stop."""
    at = np.uint64(start) + tours.place[board, stop]
    direct = steps[tours.stops[at - _ONE], tours.stops[at + _ONE]]
    return np.int64(tours.legs[at - _ONE]) + np.int64(tours.legs[at]) - np.int64(direct)


@inline_kernel
def _least_detour(steps: Steps, tours: Tours, stop: int, first: int, end: int) -> int:
    least, before = _FAR, np.int64(steps[stop, tours.stops[first]])
    for at in range(first, end):
        after = np.int64(steps[stop, tours.stops[at + _ONE]])
        least = min(least, before + after - np.int64(tours.legs[at]))
        before = after
    return least


@inline_kernel
def insertion(steps: Steps, tours: Tours, start: int, board: int, stop: int, gone: int) -> int:
    """What the tour would grow by with this stop, once the stop `gone` (unless 0) has left."""
    first = np.uint64(start)
    end = first + tours.size[board]
    if gone == 0:
        return _least_detour(steps, tours, stop, first, end)
    at = first + tours.place[board, gone]
    before, after = tours.stops[at - _ONE], tours.stops[at + _ONE]
    in_gap = np.int64(steps[stop, before]) + np.int64(steps[stop, after])
    in_gap -= np.int64(steps[before, after])
    if in_gap == 0:
        return 0
    return min(
        in_gap,
        _least_detour(steps, tours, stop, first, at - _ONE),
        _least_detour(steps, tours, stop, at + _ONE, end),
    )


@inline_kernel
def take_picks(steps: Steps, tours: Tours, start: int, board: int, stop: int, count: int) -> None:
    tours.picks[stop, board] -= count
    if tours.picks[stop, board]:
        return
    first = np.uint64(start)
    gap = first + tours.place[board, stop]
    tours.legs[gap - _ONE] = steps[tours.stops[gap - _ONE], tours.stops[gap + _ONE]]
    for at in range(gap, first + tours.size[board]):
        tours.stops[at], tours.legs[at] = tours.stops[at + _ONE], tours.legs[at + _ONE]
        tours.place[board, tours.stops[at]] = at - first
    tours.size[board] -= 1


@inline_kernel
def add_picks(steps: Steps, tours: Tours, start: int, board: int, stop: int, count: int) -> None:
    tours.picks[stop, board] += count
    if tours.picks[stop, board] > count:
        return
    first = np.uint64(start)
    at = first + tours.size[board]
    least, leg, before = _FAR, first, np.int64(steps[stop, 0])
    for other in range(first, at):
        after = np.int64(steps[stop, tours.stops[other + _ONE]])
        added = before + after - np.int64(tours.legs[other])
        if added < least:
            least, leg = added, other
        before = after
    while at > leg:
        tours.stops[at + _ONE], tours.legs[at + _ONE] = tours.stops[at], tours.legs[at]
        tours.place[board, tours.stops[at]] = at + _ONE - first
        at -= _ONE
    at = leg + _ONE
    tours.stops[at], tours.place[board, stop] = stop, at - first
    tours.legs[leg] = steps[stop, tours.stops[leg]]
    tours.legs[at] = steps[stop, tours.stops[at + _ONE]]
    tours.size[board] += 1


@inline_kernel
def tour_length(needs: Needs, tours: Tours, board: int) -> int:
    length, first = 0, np.uint64(needs.tour_start[board])
    for at in range(first, first + tours.size[board]):
        length += np.int64(tours.legs[at])
    return length


@bare_kernel
def relocate(needs: Needs, room: Room, tours: Tours, part: int, old: int, new: int) -> None:
    """Make the tours follow a part from one slot (or from nowhere) to another."""
    if old >= 0 and room.slot_stop[old] == room.slot_stop[new]:
        return
    for line in range(needs.part_start[part], needs.part_start[part + 1]):
        board = needs.part_boards[line]
        if old >= 0:
            take_picks(room.steps, tours, needs.tour_start[board], board, room.slot_stop[old], 1)
        add_picks(room.steps, tours, needs.tour_start[board], board, room.slot_stop[new], 1)


@bare_kernel
def adopt(needs: Needs, room: Room, state: State, assignment: Ints) -> None:
    """Change the state to another assignment, keeping what can be kept of its tours."""
    for slot in range(len(state.slot_part)):
        state.slot_part[slot] = EMPTY
    state.moved[0] = 0
    for part in range(len(assignment)):
        old, new = np.int64(state.part_slot[part]), np.int64(assignment[part])
        if old != new:
            relocate(needs, room, state.tours, part, old, new)
            state.part_slot[part] = new
        for slot in range(new, new + needs.width[part]):
            state.slot_part[slot] = part
        state.moved[0] += new != needs.home[part]


@kernel
def polish(
    needs: Needs, room: Room, state: State, first: int, count: int, kicks: int, temperature: float
) -> None:
    """Rework `count` tours, going round from the board `first`.

    Above 0 degrees a tour may come out a little longer. A swap can pay only on another tour than
    today's shortest, and this is how the search comes to see it.
    """
    tours, order = state.tours, np.empty(len(room.steps), np.int32)
    for turn in range(min(count, len(needs.weights))):
        board = (first + turn) % len(needs.weights)
        start, size = np.int64(needs.tour_start[board]), np.int64(tours.size[board])
        for at in range(size):
            order[at] = tours.stops[start + at]
        slack = -temperature * np.log(chance(state.dice)) / needs.weights[board]
        seed = below(state.dice, _FAR)
        rework_tour(room.steps, order[:size], kicks, seed, int(slack) if temperature else -1)
        for at in range(size):
            tours.stops[start + at], tours.place[board, order[at]] = order[at], at
            tours.legs[start + at] = room.steps[order[at], order[(at + 1) % size]]


@bare_kernel
def total_cost(needs: Needs, tours: Tours, stop_cost: float) -> float:
    """The weighted sum of all tours, in cells."""
    total = 0.0
    for board in range(len(needs.weights)):
        stops = np.int64(tours.size[board]) - 1
        total += needs.weights[board] * (tour_length(needs, tours, board) + stop_cost * stops)
    return total
