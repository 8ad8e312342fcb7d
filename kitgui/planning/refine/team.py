"""Lanes on all cores. They race each other, or split the floor between them."""

import os
import time
from concurrent.futures import ThreadPoolExecutor
from types import TracebackType

import numpy as np

from kitgui.planning.budget import Budget
from kitgui.planning.refine.lane import Lane
from kitgui.planning.refine.state import Needs, Room
from kitgui.planning.refine.swaps import Terms
from kitgui.routing.compiled import Ints

_MOST_LANES = 8
_REPEATABLE_LANES = 2  # with an iteration budget, whatever the PC
_PROPOSALS_IN_ITERATION = 10_000
_SLICE_SECONDS = 0.015
_LEAST_STOPS_IN_SHARE = 16


class Team:
    def __init__(self, needs: Needs, budget: Budget, seed: int) -> None:
        self._needs = needs
        self._timed = budget.iterations is None
        self._size = min(_MOST_LANES, _cores()) if self._timed else _REPEATABLE_LANES
        self._random = np.random.default_rng(seed % 2**64)
        self._pool = ThreadPoolExecutor(self._size, "refine")
        self._proposals = _PROPOSALS_IN_ITERATION
        self.lanes: list[Lane] = []

    def __enter__(self) -> "Team":
        return self

    def __exit__(self, *_: type | BaseException | TracebackType | None) -> None:
        self._pool.shutdown()

    def start(self, room: Room, assignment: Ints, kicks: int = 0) -> None:
        seeds = self._random.integers(2**62, size=self._size).tolist()

        def make(seed: int) -> Lane:
            lane = Lane(self._needs, room, assignment, seed)
            lane.polish_all(kicks)
            return lane

        self.lanes = list(self._pool.map(make, seeds))
        self._proposals = _PROPOSALS_IN_ITERATION // (4 if self._timed else 1)

    def race(self, terms: list[Terms]) -> None:
        """One slice in which each lane goes its own way."""
        self._run(self.lanes, terms)

    def share(self, terms: Terms) -> None:
        """One slice in which each lane works on a piece of the floor, of one common assignment."""
        room, assignment = self.lanes[0].room, self.lanes[0].assignment.copy()
        lanes = self.lanes[: max(1, len(room.steps) // _LEAST_STOPS_IN_SHARE)]
        part_stop = room.slot_stop[assignment]
        load = np.bincount(part_stop, minlength=len(room.steps))
        owner = np.zeros(len(room.steps), np.int32)
        for index, stops in enumerate(self._split(room, load, np.arange(len(load)), len(lanes))):
            owner[stops] = index
        for index, lane in enumerate(lanes):
            lane.state.is_open[:] = owner == index
        self._run(lanes, [terms] * len(lanes), assignment)
        for index, lane in enumerate(lanes):
            np.copyto(assignment, lane.assignment, where=owner[part_stop] == index)
        self.lanes[0].adopt(assignment)

    def _split(
        self, room: Room, load: np.ndarray, stops: np.ndarray, pieces: int
    ) -> list[np.ndarray]:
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
            if not self._timed:
                lane.run(own_terms, self._proposals)
                return
            # Lanes differ in speed, so they end together only if each watches the clock.
            while time.perf_counter() < deadline:
                lane.run(own_terms, self._proposals)

        deadline = time.perf_counter() + _SLICE_SECONDS
        list(self._pool.map(run, lanes, terms))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
