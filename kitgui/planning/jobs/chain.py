"""One core's search for the order of one line: annealing, started again and again."""

from dataclasses import dataclass

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.kernels.randomness import new_random_state
from kitgui.planning.jobs.annealing import OrderHeat, anneal_order
from kitgui.planning.jobs.arrays import FreePlaces, KitArrays
from kitgui.planning.jobs.counting import counted_order


@dataclass(frozen=True, kw_only=True)
class CoolingParams:
    """Heat and tolerance are multiples of the spread of the parts that two jobs share."""

    first_heat: float = 0.3
    last_temperature: float = 0.22  # in picks, of which a move gains or loses whole ones
    tolerance: float = 2.0
    filtered_choices: int = 40  # with fewer jobs in a day, more moves are counted in full
    slices: float = 1 / 750  # of one cooling, for each job and the square of its day's jobs
    least_slices: int = 4
    boldness: tuple[float, ...] = (1.0, 1.0, 2.0, 1.0, 4.0)  # of one cooling after the other
    patience: int = 60  # coolings that find nothing better, after which the chain gives up


_PARAMS = CoolingParams()


class OrderChain:
    """It belongs to one thread at a time."""

    def __init__(self, kits: KitArrays, free: FreePlaces, seed: int) -> None:
        self._kits = kits
        self._free = free
        self._random = new_random_state(seed)
        self._order = counted_order(kits)
        self._trial = self._order.place_of.copy()
        self._best = self._trial.copy()
        self.best_saved = int(self._order.saved[len(self._best) - 2])
        self._most_saved = _most_saved(kits)
        day_sizes = (free.day_ends - free.day_starts).astype(float)
        self._length = max(_PARAMS.least_slices, _PARAMS.slices * float((day_sizes**2).sum()))
        self._spread = spread(kits.shared[1:-1, 1:-1])
        few_choices = max(1.0, _PARAMS.filtered_choices / float(day_sizes.mean()))
        self._tolerance = _PARAMS.tolerance * self._spread * few_choices
        self._coolings = 0
        self._last_gain = 0  # the cooling that brought it
        self._slices = 0  # of this cooling
        self._began = 0.0  # the share of the budget that was used before this cooling

    @property
    def best_order(self) -> list[int]:
        """Jobs count from 0 here."""
        return [job - 1 for job in self._best[1:-1].tolist()]

    @property
    def finished(self) -> bool:
        is_stuck = self._coolings - self._last_gain > _PARAMS.patience
        return is_stuck or self.best_saved == self._most_saved

    def run_slice(self, used: float) -> None:
        """`used` is the share of the budget that is gone. A cooling ends with it at the latest."""
        left = 1 - self._began
        cooled = max(self._slices / self._length, (used - self._began) / left if left > 0 else 1)
        if self._slices >= self._length:
            self._coolings += 1
            self._slices = 0
            self._began = used
            cooled = 0.0
        boldness = _PARAMS.boldness[self._coolings % len(_PARAMS.boldness)]
        last = _PARAMS.last_temperature
        first = boldness * max(2 * last, _PARAMS.first_heat * self._spread)
        heat = OrderHeat(first * (last / first) ** cooled, boldness * self._tolerance)
        saved = anneal_order(
            self._kits,
            self._free,
            self._order,
            self._trial,
            self._best,
            self.best_saved,
            heat,
            self._random,
        )
        if saved > self.best_saved:
            self.best_saved = saved
            self._last_gain = self._coolings
        self._slices += 1


def _most_saved(kits: KitArrays) -> int:
    """If each part were picked once."""
    any_job = np.bitwise_or.reduce(kits.needs)
    return int(np.bitwise_count(kits.needs).sum()) - int(np.bitwise_count(any_job).sum())


def spread(shared_parts: Ints) -> float:
    """The standard deviation of the parts that two jobs share, less what their sizes explain."""
    shared = shared_parts.astype(np.float32)
    np.fill_diagonal(shared, np.nan)
    means = np.nanmean(shared, axis=0)
    return max(1.0, float(np.nanstd(shared - means - means[:, None])))
