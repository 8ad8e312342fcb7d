"""Simulated annealing of the lines and the order of jobs."""

import math
from typing import NamedTuple

from kitgui.kernels.decorators import Floats, Ints, bare_kernel, inline_kernel
from kitgui.kernels.randomness import RandomState, chance
from kitgui.planning.jobs.line_arrays import LineKits, LineRules, Orders
from kitgui.planning.jobs.line_counting import Tally, can_clash, count_clashes, count_line
from kitgui.planning.jobs.line_moves import make_move, move_loss, note_days, random_move

CLASH = 1.001  # in picks: of equal plans, the one with fewer clashes wins
UNEVEN, EXCESS, COST = range(3)  # of a score, whose earlier figures outrank the later ones

_WORK_OF_SLICE = 3_000_000  # some milliseconds
_WORK_OF_ESTIMATE = 25
_NOTHING = 1e-7  # hours


class LinePlans(NamedTuple):
    """One chain's present plan, the copy that it tries moves on, and its best."""

    present: Orders
    trial: Orders
    best: Orders
    best_score: Floats
    picks: Ints  # for each line of the present plan
    day_starts: Ints  # for each line and day, and one more: the place of its first job


class LineHeat(NamedTuple):
    """How bold a slice of annealing is. All are in picks."""

    temperature: float
    tolerance: float  # a move whose estimate loses much more than this is not counted in full
    hour_price: float  # of an hour too many


@inline_kernel
def _copy_line(source: Orders, target: Orders, line: int) -> None:
    target.counts[line] = source.counts[line]
    for place in range(source.counts[line]):
        target.jobs[line, place] = source.jobs[line, place]


@inline_kernel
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


@bare_kernel
def anneal_lines(
    kits: LineKits,
    rules: LineRules,
    plans: LinePlans,
    tally: Tally,
    heat: LineHeat,
    random: RandomState,
) -> float:
    """Returns the share of the time that was spent with too many hours."""
    now, trial, days, score = plans.present, plans.trial, kits.days, plans.best_score
    lines, shares = len(now.counts), can_clash(kits)
    cost = CLASH * count_clashes(kits, now, tally) if shares else 0.0
    uneven, excess = 0, 0.0
    for line in range(lines):
        plans.picks[line] = count_line(kits, now, line, tally)
        cost += plans.picks[line]
        note_days(days, now, line, plans.day_starts)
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
        move = random_move(days, rules, now, plans.day_starts, random)
        one, other = move[0], move[1]
        tally.work[0] += _WORK_OF_ESTIMATE
        if one < 0 or move_loss(kits.shared, now, move) > heat.tolerance * (0.5 + chance(random)):
            continue
        make_move(days, rules.keeps_order, now, move, trial)
        tally.work[0] += 4 * (now.counts[one] + now.counts[other])
        more_uneven, more_hours, is_valid = 0, 0.0, True
        for side in range(1 + (one != other)):
            line = other if side else one
            squares, hours = _load(days, rules, trial, line)
            old_squares, old_hours = _load(days, rules, now, line)
            is_valid = is_valid and squares >= 0
            more_uneven += squares - old_squares
            more_hours += hours - old_hours
        most = cost - heat.temperature * math.log(chance(random)) - heat.hour_price * more_hours
        most = math.inf if more_uneven < 0 else most
        is_hopeless = most < cost - heat.tolerance
        is_taken = is_valid and more_uneven <= 0 and not is_hopeless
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
        if is_taken:
            note_days(days, now, one, plans.day_starts)
            note_days(days, now, other, plans.day_starts)
    return overloaded / moves
