"""Changes to the lines' orders. Each exchanges two blocks of jobs, and may reverse them."""

from kitgui.kernels.decorators import Ints, inline_kernel, inner_kernel
from kitgui.kernels.randomness import RandomState, below
from kitgui.planning.jobs.line_arrays import LineRules, Orders

# The two lines; the start and the end of the block in each; and a bit for each that is reversed.
# Within one line the second block follows the first. A block may be empty.
Move = tuple[int, int, int, int, int, int, int]

# Of 100 moves. The rest exchange blocks of one day between two lines.
_REVERSALS = 12
_ROTATIONS = 18
_TAILS = 12
_DAYS = 2
_LONGEST_BLOCK = 8


@inline_kernel
def note_days(days: Ints, orders: Orders, line: int, day_starts: Ints) -> None:
    place = 0
    for day in range(day_starts.shape[1]):
        while place < orders.counts[line] and days[orders.jobs[line, place]] < day:
            place += 1
        day_starts[line, day] = place


@inline_kernel
def random_move(
    days: Ints, rules: LineRules, now: Orders, day_starts: Ints, random: RandomState
) -> Move:
    """Its first line is -1 if there is nothing to try."""
    one, place = 0, below(random, len(days))
    while place >= now.counts[one]:
        place -= now.counts[one]
        one += 1
    day = days[now.jobs[one, place]]
    start, end = int(day_starts[one, day]), int(day_starts[one, day + 1])
    kind, lines = below(random, 100), len(now.counts)
    if kind < _REVERSALS + _ROTATIONS or lines == 1:
        to = start + below(random, end - start)
        first, last = min(place, to), max(place, to) + 1
        if to == place or rules.keeps_order:
            return -1, -1, 0, 0, 0, 0, 0
        if kind % (_REVERSALS + _ROTATIONS) < _REVERSALS:
            return one, one, first, last, last, last, 1
        middle = first + 1 + below(random, last - first - 1)
        return one, one, first, middle, middle, last, below(random, 3)
    other = one + 1 + below(random, lines - 1)
    other -= lines if other >= lines else 0
    its_start, its_end = int(day_starts[other, day]), int(day_starts[other, day + 1])
    kind -= _REVERSALS + _ROTATIONS
    if kind < _DAYS:
        return one, other, start, end, its_start, its_end, 0
    if kind < _DAYS + _TAILS:
        its_place = min(its_end, its_start + place - start)
        if rules.by_hours:
            its_place = min(its_end, max(its_start, its_place + below(random, 5) - 2))
        return one, other, place, int(now.counts[one]), its_place, int(now.counts[other]), 0
    stop = min(end, place + 1 + below(random, 1 if kind % 2 else _LONGEST_BLOCK))
    length = stop - place
    if below(random, 2 if rules.by_hours else 6) == 0:
        length = below(random, length + 2) if kind % 4 == 0 else length - 1
    length = min(length, its_end - its_start)
    its_place = its_start + below(random, its_end - its_start - length + 1)
    return one, other, place, stop, its_place, its_place + length, below(random, 4)


@inline_kernel
def _job_at(shared: Ints, now: Orders, line: int, place: int) -> int:
    return int(now.jobs[line, place]) if 0 <= place < now.counts[line] else len(shared) - 1


@inline_kernel
def _links(
    shared: Ints, before: int, after: int, now: Orders, line: int, start: int, end: int, flip: int
) -> int:
    """The parts that neighbours share, if this block stands between two jobs."""
    if start == end:
        return int(shared[before, after])
    head, tail = now.jobs[line, start], now.jobs[line, end - 1]
    if flip:
        head, tail = tail, head
    return int(shared[before, head] + shared[tail, after])


@inline_kernel
def move_loss(shared: Ints, now: Orders, move: Move) -> int:
    """A quick estimate: the shared parts that neighbours lose by it."""
    one, other, start, end, its_start, its_end, flips = move
    before, its_after = _job_at(shared, now, one, start - 1), _job_at(shared, now, other, its_end)
    after = _job_at(shared, now, one, end)
    old = _links(shared, before, after, now, one, start, end, 0)
    if one == other:
        head = now.jobs[one, end - 1 if flips & 1 else start]
        tail = now.jobs[one, start if flips & 1 else end - 1]
        old += shared[now.jobs[one, its_end - 1], its_after] if its_end > end else 0
        new = _links(shared, before, head, now, one, its_start, its_end, flips & 2)
        return int(old - new - shared[tail, its_after])
    its_before = _job_at(shared, now, other, its_start - 1)
    old += _links(shared, its_before, its_after, now, other, its_start, its_end, 0)
    old -= _links(shared, before, after, now, other, its_start, its_end, flips & 2)
    return old - _links(shared, its_before, its_after, now, one, start, end, flips & 1)


@inline_kernel
def _append(
    source: Orders, line: int, start: int, end: int, flip: int, to: Orders, at: int
) -> None:
    count = to.counts[at]
    for step in range(end - start):
        to.jobs[at, count + step] = source.jobs[line, end - 1 - step if flip else start + step]
    to.counts[at] = count + end - start


@inner_kernel
def _as_listed(days: Ints, orders: Orders, line: int) -> None:
    jobs = orders.jobs
    for place in range(1, orders.counts[line]):
        job, at = jobs[line, place], place
        while at and jobs[line, at - 1] > job and days[jobs[line, at - 1]] == days[job]:
            jobs[line, at] = jobs[line, at - 1]
            at -= 1
        jobs[line, at] = job


@inner_kernel
def make_move(days: Ints, keeps_order: bool, now: Orders, move: Move, trial: Orders) -> None:
    """`trial` is a copy of `now`."""
    one, other, start, end, its_start, its_end, flips = move
    trial.counts[one] = start
    _append(now, other, its_start, its_end, flips & 2, trial, one)
    if one != other:
        _append(now, one, end, now.counts[one], 0, trial, one)
        trial.counts[other] = its_start
    _append(now, one, start, end, flips & 1, trial, other)
    _append(now, other, its_end, now.counts[other], 0, trial, other)
    if keeps_order:
        _as_listed(days, trial, one)
        _as_listed(days, trial, other)
