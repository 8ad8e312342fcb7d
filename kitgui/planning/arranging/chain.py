"""One run of the annealing, which one thread advances slice by slice."""

import math

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.kernels.randomness import new_random_state
from kitgui.planning.arranging.annealing import anneal
from kitgui.planning.arranging.arrays import (
    BEST_COST,
    MOST_CHANGED,
    NEW_PLACES,
    State,
    Trips,
    Walks,
)
from kitgui.planning.arranging.room import RoomArrays

_SLICE_WORK = 3_000_000  # some milliseconds
_COLUMNS_AT_ONCE = 16  # rows of distances that are a multiple of this are swept fastest
_TOLL = 0.004  # bay widths a trip for each moved rack, so that none moves for nothing


class Chain:
    """It starts from `poses`, and remembers the best arrangement that it meets."""

    def __init__(self, arrays: RoomArrays, trips: Trips, poses: Ints, seed: int) -> None:
        self._room, self._trips = arrays.room, trips
        is_open, stop_cells = arrays.open_cells(poses), arrays.cells(arrays.room.stops, poses)
        cells, stops = len(is_open), len(stop_cells)
        self.state = State(
            poses.copy(),
            is_open,
            is_open.copy(),
            stop_cells,
            trips.stops.copy(),
            np.zeros(len(trips.lengths)),
            np.zeros(MOST_CHANGED, np.int32),
            np.zeros((MOST_CHANGED, 3), np.int32),
            np.zeros(stops, np.int32),
            np.zeros(stops, np.bool_),
            trips.stops.copy(),
            np.zeros(len(trips.lengths)),
            np.zeros((3, cells), np.int32),
            poses.copy(),
            np.array([0.0, math.inf, 0.0]),
            new_random_state(seed),
        )
        columns = -(-stops // _COLUMNS_AT_ONCE) * _COLUMNS_AT_ONCE
        self._walks = [
            Walks(
                np.zeros(cells, np.int32),
                np.zeros((cells, columns), np.int16),
                np.zeros((stops, stops), np.float32),
            )
            for _ in range(2)
        ]
        self.slices = 0
        self.poses = poses  # after the last slice, for other threads to read

    @property
    def best_cost(self) -> float:
        """In cells for the mean trip."""
        return float(self.state.figures[BEST_COST])

    @property
    def found_new_places(self) -> bool:
        return bool(self.state.figures[NEW_PLACES])

    def run_slice(self, temperature: float, exchanges_only: bool = False) -> None:
        """The temperature is in bay widths for the mean trip."""
        room, (walks, spare) = self._room, self._walks
        work = max(_SLICE_WORK, 4 * walks.distances.size)
        heat, toll = temperature * room.reach, _TOLL * room.reach
        anneal(room, self._trips, self.state, walks, spare, work, heat, toll, exchanges_only)
        self.poses, self.slices = self.state.poses.copy(), self.slices + 1
