"""Counting the picks and clashes of all lines, by the rule of `model.jobs.holding`, on bit sets."""

from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Ints, inline_kernel, inner_kernel
from kitgui.planning.jobs.arrays import Bits, count_bits
from kitgui.planning.jobs.line_arrays import LineKits, Orders

_LONGEST_WAIT = 64  # in jobs; a longer one is not counted while searching


class Tally(NamedTuple):
    """Arrays to count in."""

    spare: Bits  # for each day and r: the parts with more than r reels that no line holds
    during: Bits  # of one line: what is out now, and then what each job needs out
    rooms: Ints  # left during each of those
    taken: Ints  # by the reels that wait since each of those
    wanted: Bits
    seen: Bits
    work: Ints  # one number


def new_tally(kits: LineKits) -> Tally:
    jobs, words = kits.needs.shape
    return Tally(
        np.zeros((int(kits.days.max()) + 1, len(kits.more_reels), words), np.uint64),
        np.zeros((jobs + 1, words), np.uint64),
        np.zeros(jobs + 1, np.int32),
        np.zeros(jobs + 1, np.int32),
        np.zeros(words, np.uint64),
        np.zeros(words, np.uint64),
        np.zeros(1, np.int32),
    )


@inline_kernel
def can_clash(kits: LineKits) -> bool:
    return len(kits.more_reels) > 1


@inline_kernel
def _hold(spare: Bits, day: int, word: int, parts: np.uint64) -> int:
    """One more line holds these scarce parts. Returns how many have no reel for it."""
    clashes = count_bits(parts & ~spare[day, 0, word])
    for level in range(spare.shape[1] - 1):
        spare[day, level, word] &= ~parts | spare[day, level + 1, word]
    return int(clashes)


@inner_kernel
def count_clashes(kits: LineKits, orders: Orders, tally: Tally) -> int:
    """Those that no choice of reels to keep avoids. It leaves the spare reels in the tally."""
    spare, needs, held, words = tally.spare, kits.needs, tally.wanted, len(tally.wanted)
    for day in range(len(spare)):
        for level in range(spare.shape[1]):
            for word in range(words):
                spare[day, level, word] = kits.more_reels[level, word]
    clashes = 0
    for word in range(words):
        held[word] = 0
    for line in range(len(orders.counts)):
        count = orders.counts[line]
        for place in range(count):
            job = orders.jobs[line, place]
            day = kits.days[job]
            for word in range(words):
                held[word] |= needs[job, word]
            is_last = place + 1 == count
            following = job if is_last else orders.jobs[line, place + 1]
            if is_last or kits.days[following] != day:
                for word in range(words):
                    parts = held[word]
                    held[word] = 0
                    if kits.ahead[line]:
                        parts |= needs[following, word]
                        for idle in range(day + 1, kits.days[following]):
                            set_up = needs[following, word] & kits.scarce[word]
                            clashes += _hold(spare, idle, word, set_up)
                    clashes += _hold(spare, day, word, parts & kits.scarce[word])
        tally.work[0] += count * words
    return clashes


@inner_kernel
def count_line(kits: LineKits, orders: Orders, line: int, tally: Tally) -> int:
    """The picks of the parts in the bit sets. Where lines can clash, they are counted in turn."""
    needs, during, rooms, wanted = kits.needs, tally.during, tally.rooms, tally.wanted
    count, words, jobs = orders.counts[line], len(wanted), orders.jobs
    is_ahead, shares = kits.ahead[line], can_clash(kits)
    for word in range(words):
        during[0, word] = tally.seen[word] = kits.out[line, word]
    picks = work = 0
    for row in range(1, count + 1):
        job = jobs[line, row - 1]
        following = jobs[line, row] if is_ahead and row < count else job
        size = kits.other_sizes[job] + (kits.other_sizes[following] if following != job else 0)
        left = 0
        for word in range(words):
            parts = during[row, word] = needs[job, word] | needs[following, word]
            size += count_bits(parts) * kits.word_widths[word]
            if is_ahead and row > 1:
                parts &= ~needs[job, word]
            picks += count_bits(parts)
            wanted[word] = parts & tally.seen[word] & kits.keepable[word]
            left += count_bits(wanted[word])
            tally.seen[word] |= during[row, word]
        rooms[row] = max(0, kits.rooms[line] - size)
        today = kits.days[job]
        checked = today  # the days from this one on have a reel for each wanted part
        limit = 1 << 30
        source = row - 1
        while left and limit and source >= max(0, row - _LONGEST_WAIT):
            since = kits.days[jobs[line, source - 1]] if source else -1
            while shares and checked > since + 1:
                checked -= 1
                for word in range(words):
                    wanted[word] &= tally.spare[checked, 0, word] | ~kits.scarce[word]
            left = taken = 0
            for word in range(words):
                parts = wanted[word] & during[source, word]
                wanted[word] &= ~parts
                left += count_bits(wanted[word])
                width = kits.word_widths[word]
                reels = count_bits(parts)
                if reels * width > limit:
                    fitting = limit if width == 1 else limit // width
                    for _ in range(reels - fitting if shares else 0):
                        parts &= parts - np.uint64(1)
                    reels = fitting
                picks -= reels
                limit -= reels * width
                taken += reels * width
                for day in range(since + 1, today if shares else 0):
                    _hold(tally.spare, day, word, parts & kits.scarce[word])
            tally.taken[source] = taken
            limit = min(limit, rooms[source])
            source -= 1
        work += 2 + row - source
        waiting = 0
        for passed in range(source + 2, row):
            waiting += tally.taken[passed - 1]
            rooms[passed] -= waiting
    tally.work[0] += work * (words + 2)
    return picks
