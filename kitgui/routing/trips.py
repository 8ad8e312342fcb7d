# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, operator"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Sharing the reels of a kit between trips that each fit on the cart.

A kit is `stops`, the stop of each reel; `order`, its reels trip after trip; and `sizes`, the
number of reels on each trip.
"""

import math

import numpy as np

from kitgui.kernels.decorators import Ints, Steps, bare_kernel, inline_kernel
from kitgui.kernels.randomness import RandomState, below, chance

# Trips are compared by their walk, and then by their halts.
_CELL = 256
_NEVER = 1 << 60


def most_trips(reels: int, cart: int) -> int:
    """With more, two trips in a row would fit on one cart, and joining them costs nothing."""
    return 2 * -(-reels // cart) if 0 < cart < reels else 1


@inline_kernel
def _leg(steps: Steps, a: int, b: int) -> int:
    return _CELL * np.int64(steps[a, b]) + (a != b)


@bare_kernel
def cut_into_trips(
    steps: Steps, stops: Ints, order: Ints, cart: int, sizes: Ints, work: np.ndarray
) -> None:
    """Keep the order, and go home where that adds least. `work` has 3 x (reels + 1) numbers."""
    count = len(order)
    cost, first_of = work[0], work[1]
    cost[0] = 0
    for last in range(count):
        cost[last + 1], along = _NEVER, _leg(steps, stops[order[last]], 0) + 1
        for first in range(last, max(-1, last - cart), -1):
            if first < last:
                along += _leg(steps, stops[order[first]], stops[order[first + 1]])
            total = cost[first] + _leg(steps, 0, stops[order[first]]) + along
            if total < cost[last + 1]:
                cost[last + 1], first_of[last + 1] = total, first
    trips, end = 0, count
    while end:
        trips, end = trips + 1, first_of[end]
    for trip in range(len(sizes)):
        sizes[trip] = 0
    end = count
    while end:
        trips -= 1
        sizes[trips], end = end - first_of[end], first_of[end]


@bare_kernel
def regroup_trips(
    steps: Steps,
    stops: Ints,
    order: Ints,
    cart: int,
    sizes: Ints,
    work: np.ndarray,
    rounds: int,
    temperature: float,
    random: RandomState,
) -> None:
    """Ruin and recreate: take neighbouring reels off their trips, and put each where it adds least.

    A round is kept if it is no longer, or by chance at a `temperature` in cells. `work` is as for
    `cut_into_trips`.
    """
    count, trips = len(order), len(sizes)
    kept_order, kept_sizes, loose = work[0], work[1], work[2]
    cost = _total(steps, stops, order, sizes)
    for round_ in range(rounds):
        for index in range(count):
            kept_order[index] = order[index]
        for trip in range(min(trips, count)):
            kept_sizes[trip] = sizes[trip]
        taken = _ruin(steps, stops, order, cart, sizes, loose, random)
        for placed in range(count - taken, count):
            _insert(steps, stops, order, cart, sizes, placed, loose[placed - count + taken])
        new_cost = _total(steps, stops, order, sizes)
        cooled = temperature * (1 - round_ / rounds)
        if new_cost <= cost - _CELL * cooled * math.log(chance(random)):
            cost = new_cost
            continue
        for index in range(count):
            order[index] = kept_order[index]
        for trip in range(trips):
            sizes[trip] = kept_sizes[trip] if trip < count else 0


@inline_kernel
def _total(steps: Steps, stops: Ints, order: Ints, sizes: Ints) -> int:
    total, index = 0, 0
    for trip in range(len(sizes)):
        here = 0
        for _ in range(sizes[trip]):
            stop = np.int64(stops[order[index]])
            total += _leg(steps, here, stop)
            here, index = stop, index + 1
        total += _leg(steps, here, 0) + (sizes[trip] > 0)
    return total


@inline_kernel
def _ruin(
    steps: Steps,
    stops: Ints,
    order: Ints,
    cart: int,
    sizes: Ints,
    loose: np.ndarray,
    random: RandomState,
) -> int:
    """Takes a stretch near a random reel out of most trips. Returns how many reels."""
    centre = stops[order[below(random, len(order))]]
    taken = left = start = 0
    for trip in range(len(sizes)):
        size, nearest = np.int64(sizes[trip]), start
        for index in range(start, start + size):
            if steps[centre, stops[order[index]]] < steps[centre, stops[order[nearest]]]:
                nearest = index
        length = 1 + below(random, min(size, cart)) if size and below(random, len(sizes)) < 5 else 0
        first = min(max(start, nearest - below(random, length)), start + size - length)
        for index in range(start, start + size):
            if first <= index < first + length:
                place = below(random, taken + 1)
                loose[taken] = loose[place]
                loose[place] = order[index]
                taken += 1
            else:
                order[left] = order[index]
                left += 1
        sizes[trip], start = size - length, start + size
    if below(random, 3):  # the farthest first, so that near reels fill the room that is left
        for index in range(1, taken):
            reel, place = loose[index], index
            while place and steps[0, stops[loose[place - 1]]] < steps[0, stops[reel]]:
                loose[place] = loose[place - 1]
                place -= 1
            loose[place] = reel
    return taken


@inline_kernel
def _insert(
    steps: Steps, stops: Ints, order: Ints, cart: int, sizes: Ints, placed: int, reel: int
) -> None:
    stop = np.int64(stops[reel])
    least, best_trip, best_index, start = _NEVER, 0, 0, 0
    for trip in range(len(sizes)):
        end, before = start + np.int64(sizes[trip]), 0
        for index in range(start, end + 1 if sizes[trip] < cart else start):
            after = np.int64(stops[order[index]]) if index < end else 0
            added = _leg(steps, before, stop) + _leg(steps, stop, after)
            added += (sizes[trip] == 0) - _leg(steps, before, after)
            if added < least:
                least, best_trip, best_index = added, trip, index
            before = after
        start = end
    for index in range(placed, best_index, -1):
        order[index] = order[index - 1]
    order[best_index] = reel
    sizes[best_trip] += 1
