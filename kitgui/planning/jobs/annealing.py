"""Simulated annealing of the order of one line's jobs."""

import math
from typing import NamedTuple

from kitgui.kernels.decorators import Ints, bare_kernel
from kitgui.kernels.randomness import RandomState, below, chance
from kitgui.planning.jobs.arrays import FreePlaces, KitArrays
from kitgui.planning.jobs.counting import CountedOrder, adopt, picks_saved, price
from kitgui.planning.jobs.moves import (
    copy_block,
    exchange,
    exchange_loss,
    reversal_loss,
    swap_loss,
)

# Of 100 moves. The rest exchange two blocks, mostly of any length.
_REVERSALS = 20
_SWAPS = 3
_SHORT_EXCHANGES = 10
_SHORT_BLOCK = 3

_WORK_OF_SLICE = 2_500_000  # some milliseconds
_WORK_OF_ESTIMATE = 12


class OrderHeat(NamedTuple):
    """How bold a slice of annealing is. Both are in picks."""

    temperature: float
    tolerance: float  # a move whose estimate loses much more than this is not counted in full


@bare_kernel
def anneal_order(
    kits: KitArrays,
    free: FreePlaces,
    order: CountedOrder,
    trial: Ints,
    best: Ints,
    best_saved: int,
    heat: OrderHeat,
    random: RandomState,
) -> int:
    """`trial` is a copy of the order. `best` takes each order that saves more than `best_saved`.

    Returns what `best` saves.
    """
    places, jobs, shared = free.places, order.jobs, kits.shared
    weight = 2 + len(order.wanted)
    work = 0
    while work < _WORK_OF_SLICE:
        work += _WORK_OF_ESTIMATE
        one = below(random, len(places))
        day_start = free.day_starts[one]
        other = day_start + below(random, free.day_ends[one] - day_start - 1)
        start = min(one, other)
        end = max(one, other + (other >= one)) + 1
        first, last = places[start], places[end - 1]
        kind = below(random, 100)
        middle = flip = 0
        if kind < _REVERSALS:
            loss = reversal_loss(shared, jobs, first, last)
        elif kind < _REVERSALS + _SWAPS:
            loss = swap_loss(shared, jobs, first, last)
        else:
            longest = end - start - 1
            if kind >= 100 - _SHORT_EXCHANGES:
                longest = min(longest, _SHORT_BLOCK)
            length = 1 + below(random, longest)
            middle = start + length if one == start else end - length
            flip = kind % 3
            loss = exchange_loss(shared, jobs, first, places[middle], last, flip)
        if free.unbroken[one] and loss > heat.tolerance * (0.5 + chance(random)):
            continue
        if kind < _REVERSALS:
            copy_block(places, jobs, trial, start, end, start, True)
        elif kind < _REVERSALS + _SWAPS:
            trial[first] = jobs[last]
            trial[last] = jobs[first]
        else:
            exchange(places, jobs, trial, start, middle, end, flip)
        saved, effort = price(kits, order, trial, first, last)
        work += weight * effort + last - first
        worse = picks_saved(order) - saved
        if worse <= 0 or worse < -heat.temperature * math.log(chance(random)):
            work += weight * adopt(kits, order, trial, first, last)
            if saved > best_saved:
                best_saved = saved
                for place in range(len(best)):
                    best[place] = trial[place]
        else:
            for place in range(first, last + 1):
                trial[place] = jobs[place]
    return best_saved
