"""Counting the picks that an order saves, by the rule of `model.jobs.keeping`, on bit sets.

After each job the state is a short list: how much room there is for a reel that waits through
the last job, the last two, and so on. It ends at the last job that filled the line. So a change of
order soon stops mattering, and from there on a count is read from that of the present order.
"""

from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Ints, bare_kernel, inline_kernel
from kitgui.planning.jobs.arrays import Bits, KitArrays, count_bits

_LONGEST_WAIT = 64  # in jobs; a longer one is not counted while searching


class CountedOrder(NamedTuple):
    """An order, with the state after each job.

    `jobs` holds the order and then its mirror image, which prices stretches that are reversed.
    The arrays of states have a row for each of those places, and two more to work in.
    """

    jobs: Ints
    place_of: Ints  # for each job, in the first half of `jobs`
    rooms: Ints
    depths: Ints  # how much of a row of `rooms` is in use
    saved: Ints  # the picks that are saved up to a place
    wanted: Bits  # to work in


def counted_order(kits: KitArrays) -> CountedOrder:
    """With the jobs as they are listed."""
    size = len(kits.rooms)
    listed = np.arange(size, dtype=np.int32)
    order = CountedOrder(
        jobs=np.concatenate([listed, listed[::-1]]),
        place_of=listed.copy(),
        rooms=np.zeros((2 * size + 2, min(size, _LONGEST_WAIT) + 1), np.int32),
        depths=np.zeros(2 * size + 2, np.int32),
        saved=np.zeros(2 * size, np.int32),
        wanted=np.zeros(len(kits.word_widths), np.uint64),
    )
    adopt(kits, order, listed, 1, size - 2)
    return order


@inline_kernel
def picks_saved(order: CountedOrder) -> int:
    return int(order.saved[len(order.place_of) - 2])


@inline_kernel
def _run_job(
    kits: KitArrays, order: CountedOrder, jobs: Ints, place: int, before: int, after: int
) -> int:
    """Turn the state in row `before` into row `after`. Returns the reels that were out already."""
    needs, rooms, wanted = kits.needs, order.rooms, order.wanted
    job = jobs[place]
    previous = jobs[place - 1]
    for word in range(len(wanted)):
        wanted[word] = needs[job, word] & ~needs[previous, word]
    found = int(kits.shared[job, previous])
    taken = 0
    limit = 1 << 30  # on `taken`, from the jobs that were waited through so far
    reach = 0
    while reach < order.depths[before]:
        limit = min(limit, rooms[before, reach] + taken)
        if limit <= taken:
            break
        source = jobs[place - 2 - reach]
        for word in range(len(wanted)):
            reels = count_bits(wanted[word] & needs[source, word])
            wanted[word] &= ~needs[source, word]
            width = kits.word_widths[word]
            reels = min(reels, limit - taken if width == 1 else (limit - taken) // width)
            found += reels
            taken += reels * width
        reach += 1
        rooms[after, reach] = limit
    own = kits.rooms[job]
    rooms[after, 0] = own
    depth = 1 if own else 0
    while own and depth <= min(reach, _LONGEST_WAIT - 1) and rooms[after, depth] > taken:
        rooms[after, depth] = min(own, rooms[after, depth] - taken)
        depth += 1
    order.depths[after] = depth
    return found


@inline_kernel
def _same_state(order: CountedOrder, one: int, other: int) -> bool:
    if order.depths[one] != order.depths[other]:
        return False
    for depth in range(order.depths[one]):
        if order.rooms[one, depth] != order.rooms[other, depth]:
            return False
    return True


@inline_kernel
def price(
    kits: KitArrays, order: CountedOrder, trial: Ints, first: int, last: int
) -> tuple[int, int]:
    """The picks that `trial` saves, if it differs from `first` to `last`, and the work of that."""
    size = len(order.place_of)
    spare = 2 * size
    row = first - 1
    saved = int(order.saved[row])
    work = 0
    direction = 0
    run = 0  # the jobs just before this one that are its neighbours in the present order too
    place = first
    while place < size - 1:
        after = spare + (row == spare)
        work += 1 + order.depths[row]
        saved += _run_job(kits, order, trial, place, row, after)
        row = after
        known = int(order.place_of[trial[place]])
        stride = known - order.place_of[trial[place - 1]]
        run = run + 1 if stride == direction else 1
        direction = stride
        if abs(direction) == 1 and run >= order.depths[row]:
            if direction < 0:
                known = spare - 1 - known
            if _same_state(order, row, known):
                if place > last:
                    return saved + picks_saved(order) - order.saved[known], work
                row = known
                while place < last and trial[place + 1] == order.jobs[row + 1]:
                    place += 1
                    row += 1
                run += row - known
                saved += order.saved[row] - order.saved[known]
        place += 1
    return saved, work


@bare_kernel
def adopt(kits: KitArrays, order: CountedOrder, trial: Ints, first: int, last: int) -> int:
    """Make `trial` the present order. Returns the work of that."""
    size = len(order.place_of)
    for place in range(first, last + 1):
        order.jobs[place] = trial[place]
        order.jobs[2 * size - 1 - place] = trial[place]
        order.place_of[trial[place]] = place
    work = 0
    spare = 2 * size
    for mirrored in range(2):
        start = spare - 1 - last if mirrored else first
        end = (1 + mirrored) * size - 1
        settled = start + last - first  # no job after this place has changed
        for place in range(start, end):
            work += 1 + order.depths[place - 1]
            saved = order.saved[place - 1] + _run_job(
                kits, order, order.jobs, place, place - 1, spare
            )
            if place - order.depths[spare] > settled and _same_state(order, spare, place):
                gain = saved - order.saved[place]
                for later in range(place, end):
                    order.saved[later] += gain
                break
            order.saved[place] = saved
            order.depths[place] = order.depths[spare]
            for depth in range(order.depths[spare]):
                order.rooms[place, depth] = order.rooms[spare, depth]
    return work
