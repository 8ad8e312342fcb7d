# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, operator"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Choosing a piece of the floor that a board might do without."""

import numpy as np

from kitgui.kernels.decorators import inline_kernel, inner_kernel
from kitgui.kernels.randomness import below, chance
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.state import ChainState, Trial

_NEAR, _BEYOND, _OFF_THE_WAY, _ON_TOUR = range(4)


@inline_kernel
def drawn_board(demand: DemandArrays, state: ChainState) -> int:
    """The most built more often."""
    return int((len(demand.board_start) - 1) * chance(state.random) ** 2)


@inline_kernel
def _any_line_of(demand: DemandArrays, state: ChainState, board: int) -> int:
    first, end = np.int64(demand.board_start[board]), np.int64(demand.board_start[board + 1])
    return np.int64(demand.board_lines[first + below(state.random, end - first)])


@inner_kernel
def mark_stretch(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, trial: Trial, board: int
) -> int:
    """Mark its stops, and list the board's lines there in random order. Returns their number."""
    tours, random, distances, marked = state.tours, state.random, floor.distances, trial.marked
    trip = tours.line_trip[_any_line_of(demand, state, board)]
    start, size = np.int64(demand.tour_start[trip]), np.int64(tours.size[trip])
    at, other_at = 1 + below(random, size - 1), below(random, size)
    a, b = tours.stops[start + at], tours.stops[start + other_at]
    shape = below(random, 4)
    radius = distances[a, b] * max(0.0, 1.3 * chance(random) - 0.3)
    if shape == _OFF_THE_WAY and below(random, 2):
        b = a
    way = np.int64(distances[0, a]) + distances[a, b] + distances[b, 0]
    for stop in range(len(marked)):
        if shape == _NEAR:
            marked[stop] = distances[a, stop] <= radius
        elif shape == _BEYOND:
            marked[stop] = distances[0, stop] >= distances[0, a]
        elif shape == _OFF_THE_WAY:
            to_a, to_b, home = (
                np.int64(distances[a, stop]),
                np.int64(distances[b, stop]),
                np.int64(distances[0, stop]),
            )
            by_stop = min(
                home + to_a - distances[0, a],
                to_a + to_b - distances[a, b],
                to_b + home - distances[0, b],
            )
            marked[stop] = by_stop > 0 and way > 0
        else:
            marked[stop] = False
    if shape == _ON_TOUR:
        last = min(size - 1, at + int((size - 1) * chance(random) ** 2))
        for place in range(at, last + 1):
            for beside in floor.near[tours.stops[start + place]]:
                marked[beside] = True
        for place in range(size):
            marked[tours.stops[start + place]] = at <= place <= last
    marked[0] = False
    count = 0
    for entry in range(demand.board_start[board], demand.board_start[board + 1]):
        line = demand.board_lines[entry]
        stop = floor.slot_stop[state.reel_slot[demand.line_reel[line]]]
        if marked[stop] and count < len(trial.chosen):
            place = below(random, count + 1)
            trial.chosen[count] = trial.chosen[place]
            trial.chosen[place] = line
            count += 1
    return count


@inline_kernel
def saving_without_stretch(
    demand: DemandArrays, floor: FloorArrays, state: ChainState, trial: Trial, board: int
) -> float:
    """Roughly what the board would save if it skipped the marked stops."""
    tours, saving = state.tours, 0.0
    for trip in range(demand.first_trip[board], demand.first_trip[board + 1]):
        start, here = np.int64(demand.tour_start[trip]), 0
        for at in range(start + 1, start + np.int64(tours.size[trip]) + 1):
            stop = np.int64(tours.stops[at])
            saving += tours.legs[at - 1]
            if trial.marked[stop]:
                saving += floor.halt_cost
            else:
                saving -= floor.distances[here, stop]
                here = stop
    weight: float = demand.trip_weight[demand.first_trip[board]]
    return saving * weight
