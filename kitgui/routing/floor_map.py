"""A floor as arrays: its stops, its slots and the walks between them."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from kitgui.kernels.decorators import Flags, Ints, Steps, kernel
from kitgui.model.faults import floor_faults, refuse
from kitgui.model.floor import Cell, Floor, Slot

UNREACHED = 65_535


class FloorMap:
    """Read-only, so any thread may use it. Stop 0 is the I/O point."""

    def __init__(self, floor: Floor) -> None:
        refuse(floor_faults(floor))
        assert floor.io is not None
        self.floor = floor
        self.stops: tuple[Cell, ...] = tuple(
            dict.fromkeys([floor.io, *sorted(bay.stop for _, bay in floor.bay_at.values())])
        )
        self.stop_index = {cell: index for index, cell in enumerate(self.stops)}
        # A border of wall spares the search its bounds checks.
        self._width = floor.columns + 2
        self._open: Flags = np.array(
            [
                floor.is_walkable((row, column))
                for row in range(floor.rows + 2)
                for column in range(self._width)
            ]
        )

    @cached_property
    def steps(self) -> Steps:
        """Walking distances between all stops, in cells."""
        return self.steps_between(self.stops, self.stops)

    @cached_property
    def slot_index(self) -> dict[Slot, int]:
        """Slots are numbered as in `Floor.slots`."""
        return {slot: index for index, slot in enumerate(self.floor.slots)}

    @cached_property
    def slot_stop(self) -> Ints:
        stops = [self.stop_index[self.floor.bay_of(slot).stop] for slot in self.floor.slots]
        return np.array(stops, dtype=np.int32)

    @cached_property
    def slot_room(self) -> Ints:
        """How many slots stand side by side from this one on: itself, the next index, and so on."""
        runs = (run for rack in self.floor.racks for run in rack.runs())
        return np.array([left for run in runs for left in range(len(run), 0, -1)], dtype=np.int32)

    def steps_between(self, origins: Sequence[Cell], targets: Sequence[Cell]) -> Steps:
        """Walking distances between any walkable cells; UNREACHED where there is no way."""
        return _distance_table(self._open, self._width, self._nodes(origins), self._nodes(targets))

    def walk(self, stops: Sequence[Cell]) -> list[Cell]:
        """Every cell of a shortest walk that passes the stops in order."""
        nodes = self._nodes(stops)
        walked = [int(node) for node in nodes[:1]]
        for start, end in pairwise(nodes):
            walked += _leg(self._open, self._width, start, end).tolist()
        return [divmod(node, self._width) for node in walked]

    def _nodes(self, cells: Sequence[Cell]) -> Ints:
        return np.array([row * self._width + column for row, column in cells], dtype=np.int32)


@lru_cache(maxsize=3)
def map_of(floor: Floor) -> FloorMap:
    """Raises InputError for a floor that cannot be walked."""
    return FloorMap(floor)


@kernel
def _spread(is_open: Flags, width: int, start: int, goal: int, steps: Steps, queue: Ints) -> None:
    steps[:] = UNREACHED
    steps[start] = 0
    queue[0] = start
    head, tail = 0, 1
    while head < tail and queue[head] != goal:
        node = queue[head]
        head += 1
        for beside in (node - width, node + 1, node + width, node - 1):
            if is_open[beside] and steps[beside] == UNREACHED:
                steps[beside] = min(steps[node] + 1, UNREACHED - 1)
                queue[tail] = beside
                tail += 1


@kernel
def _distance_table(is_open: Flags, width: int, origins: Ints, targets: Ints) -> Steps:
    table = np.empty((len(origins), len(targets)), np.uint16)
    steps, queue = np.empty(len(is_open), np.uint16), np.empty(len(is_open), np.int32)
    for row in range(len(origins)):
        _spread(is_open, width, origins[row], -1, steps, queue)
        for column in range(len(targets)):
            table[row, column] = steps[targets[column]]
    return table


@kernel
def _leg(is_open: Flags, width: int, start: int, end: int) -> Ints:
    """The cells after `start`, going straight on wherever that is no longer."""
    steps, queue = np.empty(len(is_open), np.uint16), np.empty(len(is_open), np.int32)
    _spread(is_open, width, end, np.int64(start), steps, queue)  # type: ignore[arg-type]
    leg = np.empty(steps[start], np.int32)
    node, heading = start + 0, 1
    for index in range(len(leg)):
        for turn in (heading, -width, 1, width, -1):
            if steps[node + turn] + 1 == steps[node]:
                heading = turn
                break
        node += heading
        leg[index] = node
    return leg
