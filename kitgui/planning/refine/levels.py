"""The stops that a search routes between, on the real floor and with neighbours merged."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from kitgui.kernels.decorators import Ints, Steps, kernel
from kitgui.model.settings import RoutePolicy
from kitgui.routing.floor_map import UNREACHED, FloorMap
from kitgui.routing.s_shape import AISLE, DIRECTION, aisle_table, by_aisle
from kitgui.routing.travel import code_rank

NEAR_STOPS = 8
_MOST_STOPS_IN_CODE_ORDER = 8_000  # their distances take 128 MB


@dataclass(frozen=True)
class Level:
    """Stop 0 is the I/O point and has no slots. A fixed rule numbers the stops in its order.

    Slots keep their numbers on every level, so an assignment holds on all of them.
    """

    floor_map: FloorMap
    policy: RoutePolicy
    slot_stop: Ints
    # Two opposite corners of each stop, as stops of the floor; the first is the one nearer the I/O
    # point. Measuring from both keeps merged stops square.
    near_corner: Ints
    far_corner: Ints

    @cached_property
    def distances(self) -> Steps:
        steps, stops = self.floor_map.steps, self.near_corner
        if np.array_equal(stops, np.arange(len(steps))):
            return steps
        return np.ascontiguousarray(steps[np.ix_(stops, stops)])

    @cached_property
    def aisles(self) -> Ints:
        stops = self.near_corner.tolist() if self.policy is RoutePolicy.S_SHAPE else []
        return aisle_table(self.floor_map.floor, [self.floor_map.stops[stop] for stop in stops])

    @cached_property
    def slots_per_stop(self) -> float:
        return float(np.bincount(self.slot_stop)[self.slot_stop].mean())

    @cached_property
    def near(self) -> Steps:
        return _nearest_stops(self.distances, min(NEAR_STOPS, len(self.distances) - 1))


def finest_level(floor_map: FloorMap, policy: RoutePolicy) -> Level:
    if policy is RoutePolicy.CODE_ORDER:
        slot_stop, stops = _stops_in_code_order(floor_map)
    else:
        stops = np.unique(floor_map.slot_stop)
        if policy is RoutePolicy.S_SHAPE:
            cells = [floor_map.stops[stop] for stop in stops.tolist()]
            stops = stops[by_aisle(aisle_table(floor_map.floor, cells))]
        numbers = np.zeros(len(floor_map.stops), np.int32)
        numbers[stops] = np.arange(1, len(stops) + 1)
        slot_stop = numbers[floor_map.slot_stop]
    corners = np.concatenate([[0], stops]).astype(np.int32)
    return Level(floor_map, policy, slot_stop, corners, corners)


def _stops_in_code_order(floor_map: FloorMap) -> tuple[Ints, Ints]:
    """A cell that the codes come back to, as with racks on both sides, is a stop each time."""
    floor = floor_map.floor
    ranks = [code_rank(floor, slot) for slot in floor.slots]
    order = np.array(sorted(range(len(ranks)), key=ranks.__getitem__))
    cells = floor_map.slot_stop[order]
    if np.count_nonzero(np.diff(cells)) > _MOST_STOPS_IN_CODE_ORDER:
        # Too many to plan for exactly: each cell is taken to come once, at its first code.
        _, first, cell_of = np.unique(cells, return_index=True, return_inverse=True)
        order = order[np.argsort(first[cell_of], kind="stable")]
        cells = floor_map.slot_stop[order]
    is_new = np.diff(cells, prepend=-1) != 0
    slot_stop = np.empty(len(order), np.int32)
    slot_stop[order] = np.cumsum(is_new)
    return slot_stop, cells[is_new]


def coarser(level: Level) -> Level:
    """Pairs of stops merged. A merged stop lies at its corner nearest the I/O point."""
    steps = level.floor_map.steps
    if level.policy is RoutePolicy.SHORTEST:
        merged = _pair_up(steps, level.near_corner, level.far_corner)
    else:
        merged = _pair_in_order(level)
    count = int(merged.max()) + 1
    near, far = np.empty(count, np.int32), np.empty(count, np.int32)
    falling = np.argsort(steps[0, level.near_corner], kind="stable")[::-1]
    near[merged[falling]] = level.near_corner[falling]
    rising = np.argsort(steps[0, level.far_corner], kind="stable")
    far[merged[rising]] = level.far_corner[rising]
    return replace(level, slot_stop=merged[level.slot_stop], near_corner=near, far_corner=far)


def _pair_in_order(level: Level) -> Ints:
    """Each stop joins the next in the rule's order, unless the picker jumps to another aisle."""
    gaps = np.diagonal(level.distances, 1)
    may_join = gaps <= 1.5 * np.median(gaps)
    if level.policy is RoutePolicy.S_SHAPE:
        may_join &= ~np.diff(level.aisles[:, [DIRECTION, AISLE]], axis=0).any(axis=1)
    merged, is_single = [0], False
    for joins in may_join.tolist():
        is_single = not (is_single and joins)
        merged.append(merged[-1] + is_single)
    return np.array(merged, np.int32)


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
