"""A chain on each core. They race each other, or split a large floor between them."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Self

import numpy as np
from numpy.typing import NDArray

from kitgui.kernels.cores import usable_cores
from kitgui.kernels.decorators import Ints
from kitgui.planning.base.budget import Budget
from kitgui.planning.refine.arrays import FloorArrays
from kitgui.planning.refine.chain import Chain
from kitgui.planning.refine.space import SearchSpace
from kitgui.planning.refine.state import copy_state

_Numbers = NDArray[np.intp]
Round = Callable[[Chain], object]  # some milliseconds of work

_REPEATABLE_CHAINS = 2  # with an iteration budget, whatever the PC
_SLICE_SECONDS = 0.02  # between two looks at Stop and at the temperature
_LEAST_SLICES = 40  # so that a short cooling is still smooth


class ChainPool:
    """The chains of one search, and their threads."""

    def __init__(self, space: SearchSpace, budget: Budget, seed: int) -> None:
        self._space = space
        self._size = usable_cores() if budget.iterations is None else _REPEATABLE_CHAINS
        self._slice = 0.0
        self._random = np.random.default_rng(seed % 2**64)
        self._threads = ThreadPoolExecutor(self._size, "refine")
        self.chains: list[Chain] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown()

    def start(self, floor: FloorArrays, assignment: Ints, budget: Budget) -> None:
        if budget.iterations is None:
            self._slice = min(_SLICE_SECONDS, budget.seconds / _LEAST_SLICES)
        seeds = self._random.integers(2**62, size=self._size).tolist()
        self.chains = list(
            self._threads.map(lambda seed: Chain(self._space, floor, assignment, seed), seeds)
        )

    def follow(self, leader: Chain) -> None:
        for chain in self.chains:
            copy_state(leader.state, chain.state)

    def each(self, work: Round) -> None:
        list(self._threads.map(work, self.chains))

    def race(self, round_: Round) -> None:
        """One slice in which each chain goes its own way."""
        self._run(self.chains, round_)

    def advance(self, round_: Round) -> list[Chain]:
        """One slice, in the way that suits the plant. Returns the chains with a whole result."""
        picked = int(np.count_nonzero(self._space.demand.reel_weight))
        pieces = min(self._size, picked // self._space.params.least_reels_in_share)
        if pieces < 2:
            self.race(round_)
            return self.chains
        self._share(self.chains[:pieces], round_)
        return self.chains[:1]

    def _share(self, chains: list[Chain], round_: Round) -> None:
        floor, assignment = chains[0].floor, chains[0].assignment.copy()
        reel_stop = floor.slot_stop[assignment]
        is_picked = self._space.demand.reel_weight > 0
        load = np.bincount(reel_stop[is_picked], minlength=len(floor.distances))
        owner = np.zeros(len(load), np.int32)
        for index, stops in enumerate(self._split(floor, load, np.arange(len(load)), len(chains))):
            owner[stops] = index
        for index, chain in enumerate(chains):
            chain.state.is_open[:] = owner == index
        self._run(chains, round_, assignment)
        for index, chain in enumerate(chains):
            np.copyto(assignment, chain.assignment, where=owner[reel_stop] == index)
        chains[0].adopt(assignment)

    def _split(
        self, floor: FloorArrays, load: _Numbers, stops: _Numbers, pieces: int
    ) -> list[_Numbers]:
        """Compact pieces with like numbers of reels, cut in a new direction each time."""
        if pieces == 1 or len(stops) < 2:
            return [stops]
        a, b = self._random.choice(stops, 2, replace=False)
        side = self._random.random(len(stops)) + floor.distances[a, stops]
        stops = stops[np.argsort(side - floor.distances[b, stops])]
        filled, half = np.cumsum(load[stops]), pieces // 2
        cut = np.searchsorted(filled, filled[-1] * half / pieces)
        return [
            *self._split(floor, load, stops[:cut], half),
            *self._split(floor, load, stops[cut:], pieces - half),
        ]

    def _run(self, chains: list[Chain], round_: Round, common: Ints | None = None) -> None:
        def run(chain: Chain) -> None:
            if common is not None:
                chain.adopt(common)
            began = time.perf_counter()
            round_(chain)
            took = time.perf_counter() - began
            # Chains differ in speed, so they end together only if each watches the clock.
            while time.perf_counter() + took / 2 < deadline:
                round_(chain)

        deadline = time.perf_counter() + self._slice
        list(self._threads.map(run, chains))
