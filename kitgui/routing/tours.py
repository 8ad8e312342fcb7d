"""The shortest closed tour through some stops: 2-opt and Or-opt, kicked out of local optima."""

from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Ints, Steps, bare_kernel, inline_kernel, kernel
from kitgui.kernels.randomness import RandomState, below

KEEP_SHORTEST = -1  # as a slack: keep the shortest tour that is met
LONGEST_SHIFT = 3  # stops that Or-opt moves at once


class _TourSearch(NamedTuple):
    """One tour while it is being improved."""

    steps: Ints  # between the tour's own stops
    nearest: Ints  # for each stop, all stops from near to far
    order: Ints
    place: Ints  # the inverse of order
    waiting: Ints  # a stack of stops whose edges have changed; the last entry is its height
    is_waiting: Ints


@kernel
def shorten_tour(all_steps: Steps, stops: Ints, kicks: int, seed: int) -> int:
    """Reorder the stops in place, never for the worse, and return the tour's length.

    The stops must differ from each other. The first stays first.
    """
    return rework_tour(all_steps, stops, kicks, seed, np.int64(KEEP_SHORTEST))  # type: ignore[arg-type]


@kernel
def rework_tour(all_steps: Steps, stops: Ints, kicks: int, seed: int, slack: int) -> int:
    """As `shorten_tour`, but each kick may leave the tour up to `slack` cells longer."""
    count = len(stops)
    steps = np.empty((count, count), np.int32)
    for a in range(count):
        for b in range(count):
            steps[a, b] = all_steps[stops[a], stops[b]]
    length = 0
    for a in range(count):
        length += steps[a - 1, a]
    if count < 4:
        return length
    search = _TourSearch(
        steps,
        _by_distance(steps),
        np.empty(count, np.int32),
        np.empty(count, np.int32),
        np.zeros(count + 1, np.int32),
        np.zeros(count, np.int32),
    )
    best, kept = np.empty(count, np.int32), np.empty(count, np.int32)
    length = _iterate(search, best, kept, length, kicks, slack, np.full(1, seed, np.uint64))
    first = 0
    for index in range(count):
        kept[index] = stops[best[index]]
        if best[index] == 0:
            first = index
    for index in range(count):
        stops[index] = kept[(first + index) % count]
    return length


@kernel
def _by_distance(steps: Ints) -> Ints:
    count = len(steps)
    nearest = np.empty((count, count), np.int32)
    starts = np.empty(steps.max() + 2, np.int32)
    for a in range(count):  # a counting sort
        starts[:] = 0
        nearest[a, 0] = a  # also where another stop is at the same cell
        starts[0] = 1
        for b in range(count):
            starts[steps[a, b] + 1] += b != a
        for distance in range(1, len(starts)):
            starts[distance] += starts[distance - 1]
        for b in range(count):
            if b != a:
                nearest[a, starts[steps[a, b]]] = b
                starts[steps[a, b]] += 1
    return nearest


@bare_kernel
def _iterate(
    search: _TourSearch,
    best: Ints,
    kept: Ints,
    length: int,
    kicks: int,
    slack: int,
    random: RandomState,
) -> int:
    count = len(best)
    for stop in range(count):
        search.order[stop] = search.place[stop] = stop
        _wake(search, stop)
    best_length = kept_length = 2 * length + 1
    stalled = 0
    for kick in range(kicks + 1):
        if kick:
            length = kept_length + _kick(search, random)
        length -= _descend(search)
        stalled = 0 if length < kept_length else stalled + 1
        # After a long stall take a worse tour: in aisles the better one can be far away.
        if length <= kept_length + max(slack, 0) or stalled > count:
            kept_length, stalled = length, stalled if stalled <= count else 0
            for index in range(count):
                kept[index] = search.order[index]
            if length < best_length or slack >= 0:
                best_length = length
                for index in range(count):
                    best[index] = kept[index]
        else:
            for index in range(count):
                search.order[index] = kept[index]
                search.place[kept[index]] = index
    return best_length


@inline_kernel
def _wake(search: _TourSearch, stop: int) -> None:
    if not search.is_waiting[stop]:
        search.is_waiting[stop] = 1
        search.waiting[search.waiting[-1]] = stop
        search.waiting[-1] += 1


@inline_kernel
def _beside(search: _TourSearch, stop: int, way: int) -> int:
    index = search.place[stop] + way
    found: int = search.order[0 if index == len(search.order) else index]
    return found


@bare_kernel
def _exchange(search: _TourSearch, a: int, b: int, c: int, d: int) -> None:
    """Replace the edges a-b and c-d, which point the same way, by a-c and b-d."""
    order, place, count = search.order, search.place, len(search.order)
    low, high = (place[b], place[c]) if _beside(search, a, 1) == b else (place[c], place[b])
    size = high - low + 1 if high >= low else high - low + 1 + count
    left, right = low + 0, high + 0
    if 2 * size > count:
        left, right, size = high + 1, low - 1, count - size
    for _ in range(size // 2):
        left = 0 if left == count else left
        right = count - 1 if right < 0 else right
        order[left], order[right] = order[right], order[left]
        place[order[left]], place[order[right]] = left, right
        left, right = left + 1, right - 1
    _wake(search, a)
    _wake(search, b)
    _wake(search, c)
    _wake(search, d)


@bare_kernel
def _kick(search: _TourSearch, random: RandomState) -> int:
    """Swap two neighbouring stretches, and return the added length."""
    order, steps, count = search.order, search.steps, len(search.order)
    reach = min((count - 2) // 2, 50)
    start = below(random, count)
    middle = start + 1 + below(random, reach)
    end = middle + 1 + below(random, reach)
    a, b = order[start], order[(start + 1) % count]
    c, d = order[middle % count], order[(middle + 1) % count]
    e, f = order[end % count], order[(end + 1) % count]
    _exchange(search, a, b, e, f)
    _exchange(search, a, e, d, c)
    _exchange(search, e, c, b, f)
    added: int = steps[a, d] + steps[e, b] + steps[c, f] - steps[a, b] - steps[c, d] - steps[e, f]
    return added


@bare_kernel
def _descend(search: _TourSearch) -> int:
    gained = 0
    while search.waiting[-1]:
        search.waiting[-1] -= 1
        stop = search.waiting[search.waiting[-1]]
        search.is_waiting[stop] = 0
        for way in (1, -1):
            gain = _two_opt(search, stop, way)
            gained += gain if gain else _or_opt(search, stop, way)
    return gained


@inline_kernel
def _two_opt(search: _TourSearch, a: int, way: int) -> int:
    steps = search.steps
    b = _beside(search, a, way)
    for rank in range(1, len(steps)):
        c = search.nearest[a, rank]
        if steps[a, c] >= steps[a, b]:
            break
        d = _beside(search, c, way)
        gain: int = steps[a, b] + steps[c, d] - steps[a, c] - steps[b, d]
        if gain > 0 and d != a:
            _exchange(search, a, b, c, d)
            return gain
    return 0


@inline_kernel
def _or_opt(search: _TourSearch, first: int, way: int) -> int:
    """Move a short stretch that starts at `first` so that `first` meets a nearer stop."""
    steps, place, count = search.steps, search.place, len(search.order)
    before, last = _beside(search, first, -way), first + 0
    for size in range(1, min(LONGEST_SHIFT, count - 3) + 1):
        after = _beside(search, last, way)
        freed = steps[before, first] + steps[last, after] - steps[before, after]
        for rank in range(1, count):
            c = search.nearest[first, rank]
            if steps[first, c] >= freed:
                break
            if (place[c] - place[first]) * way % count < size:
                continue
            for side in (way, -way):
                d = _beside(search, c, side)
                gain: int = freed + steps[c, d] - steps[c, first] - steps[last, d]
                if gain <= 0 or (place[d] - place[first]) * way % count < size:
                    continue
                near, far = (c, d) if side == way else (d, c)
                _exchange(search, before, first, near, far)
                _exchange(search, before, near, after, last)
                if side == way:
                    _exchange(search, near, last, first, far)
                return gain
        last = after
    return 0
