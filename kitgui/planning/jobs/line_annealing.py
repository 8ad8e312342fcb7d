"""Simulated annealing of the lines and the order of jobs."""

import math
from typing import NamedTuple

from kitgui.kernels.decorators import Floats, Ints, bare_kernel, inline_kernel, inner_kernel
from kitgui.kernels.randomness import RandomState, below, chance
from kitgui.planning.jobs.line_arrays import LineKits, LineRules, Orders
from kitgui.planning.jobs.line_counting import Tally, can_clash, count_clashes, count_line

CLASH = 1.001  # in picks: of equal plans, the one with fewer clashes wins
UNEVEN, EXCESS, COST = range(3)  # of a score, whose earlier figures outrank the later ones

# Of 100 moves. The rest exchange short blocks of one day between two lines.
_REVERSALS = 12
_ROTATIONS = 18
_TAILS = 8
_DAYS = 3
_LONGEST_BLOCK = 6

_WORK_OF_SLICE = 3_000_000  # some milliseconds
_WORK_OF_MOVE = 60
_NOTHING = 1e-7  # hours


class LinePlans(NamedTuple):
    """One chain's present plan, the copy that it tries moves on, and its best."""

    present: Orders
    trial: Orders
    best: Orders
    best_score: Floats
    picks: Ints  # for each line of the present plan


@inline_kernel
def _copy_line(source: Orders, target: Orders, line: int) -> None:
    target.counts[line] = source.counts[line]
    for place in range(source.counts[line]):
        target.jobs[line, place] = source.jobs[line, place]


@inner_kernel
def _day_range(days: Ints, orders: Orders, line: int, day: int) -> tuple[int, int]:
    start = 0
    while start < orders.counts[line] and days[orders.jobs[line, start]] < day:
        start += 1
    end = start
    while end < orders.counts[line] and days[orders.jobs[line, end]] == day:
        end += 1
    return start, end


@inner_kernel
def _append(
    source: Orders, line: int, start: int, end: int, flip: int, to: Orders, at: int
) -> None:
    for place in range(start, end):
        to.jobs[at, to.counts[at]] = source.jobs[line, start + end - 1 - place if flip else place]
        to.counts[at] += 1


@inner_kernel
def _load(days: Ints, rules: LineRules, orders: Orders, line: int) -> tuple[int, float]:
    """The sum of the squares of its days' counts of jobs, or -1 if a rule is broken; the excess."""
    squares = count = 0
    excess = hours = 0.0
    last = orders.counts[line] - 1
    for place in range(last + 1):
        job = orders.jobs[line, place]
        if not rules.allowed[job, line] or 0 <= rules.fixed_at[job] != count:
            return -1, 0.0
        count += 1
        hours += rules.hours[job]
        if place == last or days[orders.jobs[line, place + 1]] != days[job]:
            squares += 0 if rules.by_hours else count * count
            excess += max(0.0, hours - rules.most_hours[line])
            count = 0
            hours = 0.0
    return squares, excess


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
def _try_move(
    days: Ints, rules: LineRules, plans: LinePlans, random: RandomState
) -> tuple[int, int]:
    """Changes the trial. Returns the two lines, which may be one, or -1 if it changed none."""
    now, trial = plans.present, plans.trial
    one, place = 0, below(random, len(days))
    while place >= now.counts[one]:
        place -= now.counts[one]
        one += 1
    day = days[now.jobs[one, place]]
    start, end = _day_range(days, now, one, day)
    kind, lines, straight = below(random, 100), len(now.counts), below(random, 1)
    if kind < _REVERSALS + _ROTATIONS or lines == 1:
        to = start + below(random, end - start)
        first, last = min(place, to), max(place, to) + 1
        if to == place or rules.keeps_order:
            return -1, -1
        middle = first if kind % 5 < 2 else first + 1 + below(random, last - first - 1)
        trial.counts[one] = first
        _append(now, one, middle, last, 1 if middle == first else below(random, 2), trial, one)
        _append(now, one, first, middle, below(random, 2), trial, one)
        trial.counts[one] = now.counts[one]
        return one, one
    other = (one + 1 + below(random, lines - 1)) % lines
    its_start, its_end = _day_range(days, now, other, day)
    kind -= _REVERSALS + _ROTATIONS
    flips = 0
    if kind < _TAILS + _DAYS:
        is_whole_day = kind >= _TAILS or kind % 2 == 0
        its_place = its_start + below(random, its_end - its_start + 1)
        if is_whole_day:
            place, its_place = start, its_start
        elif not rules.by_hours:
            its_place = min(its_end, its_start + place - start)
        stop, its_stop = (end, its_end) if kind >= _TAILS else (now.counts[one], now.counts[other])
    else:
        longest = 1 if kind % 2 else _LONGEST_BLOCK
        stop = min(end, place + 1 + below(random, longest))
        length = stop - place
        if below(random, 3 if rules.by_hours else 6) == 0:
            length = below(random, length + 2) if kind % 4 == 0 else length - 1
        length = min(length, its_end - its_start)
        its_place = its_start + below(random, its_end - its_start - length + 1)
        its_stop = its_place + length
        flips = below(random, 4)
    trial.counts[one], trial.counts[other] = place, its_place
    _append(now, other, its_place, its_stop, flips & 1, trial, one)
    _append(now, one, stop, now.counts[one], straight, trial, one)
    _append(now, one, place, stop, flips & 2, trial, other)
    _append(now, other, its_stop, now.counts[other], straight, trial, other)
    if rules.keeps_order:
        _as_listed(days, trial, one)
        _as_listed(days, trial, other)
    return one, other


@bare_kernel
def anneal_lines(
    kits: LineKits,
    rules: LineRules,
    plans: LinePlans,
    tally: Tally,
    temperature: float,
    hour_price: float,
    random: RandomState,
) -> float:
    """An hour too many costs `hour_price` picks. Returns the share of the time with any."""
    now, trial, days, score = plans.present, plans.trial, kits.days, plans.best_score
    lines, shares = len(now.counts), can_clash(kits)
    cost = CLASH * count_clashes(kits, now, tally) if shares else 0.0
    uneven, excess = 0, 0.0
    for line in range(lines):
        plans.picks[line] = count_line(kits, now, line, tally)
        cost += plans.picks[line]
        squares, hours = _load(days, rules, now, line)
        uneven += squares
        excess += hours
    tally.work[0] = moves = overloaded = 0
    while tally.work[0] < _WORK_OF_SLICE:
        is_level = uneven == score[UNEVEN] and excess < score[EXCESS] + _NOTHING
        if uneven < score[UNEVEN] or (
            is_level and (excess < score[EXCESS] - _NOTHING or cost < score[COST] - _NOTHING)
        ):
            score[UNEVEN], score[EXCESS], score[COST] = uneven, excess, cost
            for line in range(lines):
                _copy_line(now, plans.best, line)
        moves += 1
        overloaded += excess > score[EXCESS] + _NOTHING or score[EXCESS] > _NOTHING
        one, other = _try_move(days, rules, plans, random)
        tally.work[0] += _WORK_OF_MOVE
        if one < 0:
            continue
        tally.work[0] += 4 * (now.counts[one] + now.counts[other])
        more_uneven, more_hours, is_valid = 0, 0.0, True
        for side in range(1 + (one != other)):
            line = other if side else one
            squares, hours = _load(days, rules, trial, line)
            old_squares, old_hours = _load(days, rules, now, line)
            is_valid = is_valid and squares >= 0
            more_uneven += squares - old_squares
            more_hours += hours - old_hours
        most = cost - temperature * math.log(chance(random)) - hour_price * more_hours
        most = math.inf if more_uneven < 0 else most
        is_taken = is_valid and more_uneven <= 0
        new_cost = 0.0
        picks = its_picks = 0
        if is_taken:
            new_cost = CLASH * count_clashes(kits, trial, tally) if shares else 0.0
            for line in range(lines):
                own = plans.picks[line]
                if shares or line in (one, other):
                    own = count_line(kits, trial, line, tally)
                picks = own if line == one else picks
                its_picks = own if line == other else its_picks
                new_cost += own
            is_taken = new_cost <= most
        if is_taken:
            cost = new_cost
            uneven += more_uneven
            excess += more_hours
            plans.picks[one], plans.picks[other] = picks, its_picks
        source, target = (trial, now) if is_taken else (now, trial)
        _copy_line(source, target, one)
        _copy_line(source, target, other)
    return overloaded / moves
