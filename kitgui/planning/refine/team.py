"""Lanes on all cores. They race each other, or split a large floor between them."""

import os
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Self

import numpy as np
from numpy.typing import NDArray

from kitgui.planning.budget import Budget
from kitgui.planning.refine.lane import Lane
from kitgui.planning.refine.state import Needs, Room, copy_state
from kitgui.planning.refine.swaps import Terms
from kitgui.routing.compiled import Ints

_Numbers = NDArray[np.intp]

_MOST_LANES = 16
_REPEATABLE_LANES = 2  # with an iteration budget, whatever the PC
_PROPOSALS_IN_ITERATION = 10_000
_SLICE_SECONDS = 0.02
# With fewer, lanes that share a floor upset each other's tours more than they gain.
_LEAST_PARTS_IN_SHARE = 2_500


class Team:
    def __init__(self, needs: Needs, budget: Budget, seed: int) -> None:
        self._needs = needs
        self._timed = budget.iterations is None
        self._size = min(_MOST_LANES, _cores()) if self._timed else _REPEATABLE_LANES
        # Between two looks at the clock. A proposal takes longer where there are more boards.
        between_looks = max(1_000, 4_000 - 4 * len(needs.weights))
        self._proposals = between_looks if self._timed else _PROPOSALS_IN_ITERATION
        self._random = np.random.default_rng(seed % 2**64)
        self._pool = ThreadPoolExecutor(self._size, "refine")
        self.lanes: list[Lane] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.shutdown()

    def start(self, room: Room, assignment: Ints) -> None:
        seeds = self._random.integers(2**62, size=self._size).tolist()
        self.lanes = list(self._pool.map(lambda s: Lane(self._needs, room, assignment, s), seeds))

    def follow(self, leader: Lane) -> None:
        for lane in self.lanes:
            copy_state(leader.state, lane.state)

    def race(self, terms: list[Terms]) -> None:
        """One slice in which each lane goes its own way."""
        self._run(self.lanes, terms)

    def advance(self, terms: Terms) -> list[Lane]:
        """One slice, in the way that suits the plant. Returns the lanes with a whole result."""
        pieces = min(self._size, len(self._needs.kind) // _LEAST_PARTS_IN_SHARE)
        if pieces < 2:
            self.race([terms] * self._size)
            return self.lanes
        self._share(self.lanes[:pieces], terms)
        return self.lanes[:1]

    def _share(self, lanes: list[Lane], terms: Terms) -> None:
        room, assignment = lanes[0].room, lanes[0].assignment.copy()
        part_stop = room.slot_stop[assignment]
        load = np.bincount(part_stop, minlength=len(room.steps))
        owner = np.zeros(len(load), np.int32)
        for index, stops in enumerate(self._split(room, load, np.arange(len(load)), len(lanes))):
            owner[stops] = index
        for index, lane in enumerate(lanes):
            lane.state.is_open[:] = owner == index
        self._run(lanes, [terms] * len(lanes), assignment)
        for index, lane in enumerate(lanes):
            np.copyto(assignment, lane.assignment, where=owner[part_stop] == index)
        lanes[0].adopt(assignment)

    def _split(self, room: Room, load: _Numbers, stops: _Numbers, pieces: int) -> list[_Numbers]:
        """Compact pieces with like numbers of parts, cut in a new direction each time."""
        if pieces == 1 or len(stops) < 2:
            return [stops]
        a, b = self._random.choice(stops, 2, replace=False)
        side = self._random.random(len(stops)) + room.steps[a, stops] - room.steps[b, stops]
        stops = stops[np.argsort(side)]
        filled, half = np.cumsum(load[stops]), pieces // 2
        cut = np.searchsorted(filled, filled[-1] * half / pieces)
        return [
            *self._split(room, load, stops[:cut], half),
            *self._split(room, load, stops[cut:], pieces - half),
        ]

    def _run(self, lanes: list[Lane], terms: list[Terms], common: Ints | None = None) -> None:
        def run(lane: Lane, own_terms: Terms) -> None:
            if common is not None:
                lane.adopt(common)
            lane.run(own_terms, self._proposals)
            # Lanes differ in speed, so they end together only if each watches the clock.
            while self._timed and time.perf_counter() < deadline:
                lane.run(own_terms, self._proposals)

        deadline = time.perf_counter() + _SLICE_SECONDS
        list(self._pool.map(run, lanes, terms))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
