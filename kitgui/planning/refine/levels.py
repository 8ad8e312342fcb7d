"""A floor seen from further and further away, with neighbouring stops merged."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kitgui.routing.compiled import Ints, Steps, kernel
from kitgui.routing.floor_map import UNREACHED, FloorMap

NEAR_STOPS = 8


@dataclass(frozen=True)
class Level:
    """Slots keep their numbers on every level, so an assignment holds on all of them."""

    steps: Steps
    slot_stop: Ints
    # Two opposite corners of each merged stop; the first is the one nearer the I/O point.
    # Measuring from both keeps merged stops square.
    far_corner: Ints
    near_corner: Ints

    @cached_property
    def slots_per_stop(self) -> float:
        return float(np.bincount(self.slot_stop)[self.slot_stop].mean())

    @cached_property
    def near(self) -> Steps:
        return _nearest_stops(self.steps, min(NEAR_STOPS, len(self.steps) - 1))


def finest_level(floor_map: FloorMap) -> Level:
    stops = np.arange(len(floor_map.stops), dtype=np.int32)
    return Level(floor_map.steps, floor_map.slot_stop, stops, stops)


def coarser(level: Level, floor_steps: Steps) -> Level:
    """Pairs of stops merged. A merged stop lies at its corner nearest the I/O point."""
    merged = _pair_up(floor_steps, level.near_corner, level.far_corner)
    count = int(merged.max()) + 1
    near, far = np.empty(count, np.int32), np.empty(count, np.int32)
    falling = np.argsort(floor_steps[0, level.near_corner], kind="stable")[::-1]
    near[merged[falling]] = level.near_corner[falling]
    rising = np.argsort(floor_steps[0, level.far_corner], kind="stable")
    far[merged[rising]] = level.far_corner[rising]
    steps = np.ascontiguousarray(floor_steps[np.ix_(near, near)])
    return Level(steps, merged[level.slot_stop], far, near)


@kernel
def _pair_up(steps: Steps, near: Ints, far: Ints) -> Ints:
    merged = np.full(len(near), -1, np.int32)
    merged[0], count = 0, 1
    for stop in range(1, len(near)):
        if merged[stop] >= 0:
            continue
        mate, mate_gap, least_gap = stop, 4 * UNREACHED, 4 * UNREACHED
        for other in range(1, len(near)):
            gap = 0
            for a in (near[stop], far[stop]):
                gap += np.int64(steps[a, near[other]]) + np.int64(steps[a, far[other]])  # type: ignore[assignment]
            if other != stop:
                least_gap = min(least_gap, gap)
                if merged[other] < 0 and gap < mate_gap:
                    mate, mate_gap = other, gap
        merged[stop] = count
        if mate_gap <= 2 * least_gap:  # one whose neighbours are all taken stays single
            merged[mate] = count
        count += 1
    return merged


@kernel
def _nearest_stops(steps: Steps, count: int) -> Steps:
    near = np.zeros((len(steps), max(count, 1)), np.uint16)
    for stop in range(len(steps)):
        found = 0
        for other in range(len(steps)):
            gap = steps[stop, other]
            if other == stop or (found == count and gap >= steps[stop, near[stop, count - 1]]):
                continue
            found = min(found + 1, count)
            rank = found - 1
            while rank and steps[stop, near[stop, rank - 1]] > gap:
                near[stop, rank] = near[stop, rank - 1]
                rank -= 1
            near[stop, rank] = other
    return near
