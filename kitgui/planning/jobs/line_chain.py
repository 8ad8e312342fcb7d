"""One core's search for the lines and the order of all jobs: annealing, started again and again."""

import math
from dataclasses import dataclass

import numpy as np

from kitgui.kernels.randomness import new_random_state
from kitgui.planning.jobs.chain import spread
from kitgui.planning.jobs.line_annealing import COST, LineHeat, LinePlans, anneal_lines
from kitgui.planning.jobs.line_arrays import LineKits, LineRules, Orders
from kitgui.planning.jobs.line_counting import new_tally


@dataclass(frozen=True, kw_only=True)
class LineParams:
    """Temperatures are in picks, for each part that a kit shares with any other."""

    first_heat: float = 0.04
    clash_heat: float = 2.0  # times as much where lines share reels, whose plans are more rugged
    last_heat: float = 0.008
    least_first: float = 0.5  # a move gains or loses whole picks
    least_last: float = 0.17
    tolerance: float = 1.0  # for the spread of the parts that two jobs share
    leeway: float = 3.0  # more tolerance, for the temperature
    slices: float = 0.12  # of one cooling, for the square of the jobs
    least_slices: int = 2
    patience: int = 8  # coolings that find nothing better, after which the chain gives up
    overloaded: float = 0.4  # the share of the time that a chain may spend beyond the hours
    price_step: float = 1.15


_PARAMS = LineParams()


class LinesChain:
    """It belongs to one thread at a time."""

    def __init__(self, kits: LineKits, rules: LineRules, orders: Orders, seed: int) -> None:
        self._kits, self._rules = kits, rules
        self._random = new_random_state(seed)
        self._tally = new_tally(kits)
        present, trial, best = (Orders(orders.jobs.copy(), orders.counts.copy()) for _ in range(3))
        score = np.full(3, math.inf)
        day_starts = np.zeros((len(orders.counts), int(kits.days.max()) + 2), np.int32)
        picks = np.zeros_like(orders.counts)
        self._plans = LinePlans(present, trial, best, score, picks, day_starts)
        size = float(np.bitwise_count(kits.needs).sum()) / len(kits.needs)
        self._first = max(_PARAMS.least_first, _PARAMS.first_heat * size)
        self._first *= _PARAMS.clash_heat if len(kits.more_reels) > 1 else 1
        self._last = max(_PARAMS.least_last, _PARAMS.last_heat * size)
        self._length = max(_PARAMS.least_slices, _PARAMS.slices * len(kits.needs) ** 2)
        self._usual_price = max(1.0, size) / (float(rules.hours.mean()) or 1.0)
        self._hour_price = self._usual_price
        # Neighbours say little of clashes, and nothing of a job that is sorted into its place.
        is_local = len(kits.more_reels) == 1 and not rules.keeps_order
        self._tolerance = (
            _PARAMS.tolerance * spread(kits.shared[:-1, :-1]) * (1 if is_local else 10)
        )
        self._coolings = self._last_gain = self._slices = 0
        self._began = 0.0  # the share of the budget that was used before this cooling

    @property
    def best_orders(self) -> list[list[int]]:
        best = self._plans.best
        return [jobs[:count].tolist() for jobs, count in zip(best.jobs, best.counts, strict=True)]

    @property
    def best_score(self) -> tuple[float, ...]:
        return tuple(self._plans.best_score.round(6).tolist())

    @property
    def best_cost(self) -> float:
        return float(self._plans.best_score[COST])

    @property
    def finished(self) -> bool:
        return self._coolings - self._last_gain > _PARAMS.patience

    def run_slice(self, used: float) -> None:
        """`used` is the share of the budget that is gone. A cooling ends with it at the latest."""
        if self._slices >= self._length:
            self._coolings += 1
            self._slices = 0
            self._began = used
        left = 1 - self._began
        cooled = max(self._slices / self._length, (used - self._began) / left if left > 0 else 1)
        temperature = self._first * (self._last / self._first) ** cooled
        before = self.best_score
        overloaded = anneal_lines(
            self._kits,
            self._rules,
            self._plans,
            self._tally,
            LineHeat(temperature, self._tolerance + _PARAMS.leeway * temperature, self._hour_price),
            self._random,
        )
        step = _PARAMS.price_step ** (1 if overloaded > _PARAMS.overloaded else -1)
        usual = self._usual_price
        self._hour_price = min(max(self._hour_price * step, usual / 1000), usual * 1000)
        if self.best_score < before:
            self._last_gain = self._coolings
        self._slices += 1
