# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Making a chain's tours follow an assignment, improving them, and adding them up."""

import numpy as np

from kitgui.kernels.decorators import Floats, Ints, Steps, bare_kernel, kernel
from kitgui.kernels.randomness import RandomState, below, chance
from kitgui.planning.refine.arrays import S_SHAPE, SHORTEST, DemandArrays, FloorArrays
from kitgui.planning.refine.state import EMPTY, ChainState, Tours
from kitgui.planning.refine.tour_edits import shared_halts, shift_picks, walk_of
from kitgui.routing.s_shape import s_shape_order
from kitgui.routing.tours import KEEP_SHORTEST, rework_tour
from kitgui.routing.trips import cut_into_trips, regroup_trips


@bare_kernel
def adopt(demand: DemandArrays, floor: FloorArrays, state: ChainState, assignment: Ints) -> None:
    """Change the state to another assignment, keeping what can be kept of its tours."""
    for slot in range(len(state.slot_reel)):
        state.slot_reel[slot] = EMPTY
    for reel in range(len(assignment)):
        old, new = np.int64(state.reel_slot[reel]), np.int64(assignment[reel])
        old_stop = floor.slot_stop[old] if old >= 0 else np.uint16(0)
        if old_stop != floor.slot_stop[new]:
            for line in range(demand.reel_start[reel], demand.reel_start[reel + 1]):
                trip = state.tours.line_trip[line]
                start = demand.tour_start[trip]
                shift_picks(floor, state.tours, start, trip, old_stop, floor.slot_stop[new], 1)
        state.reel_slot[reel] = new
        for slot in range(new, new + demand.width[reel]):
            state.slot_reel[slot] = reel


@kernel
def reroute_trip(
    distances: Steps,
    tours: Tours,
    start: int,
    trip: int,
    kicks: int,
    slack: int,
    random: RandomState,
) -> None:
    """Seek a shorter tour through the same stops. It may come out up to `slack` cells longer."""
    size = np.int64(tours.size[trip])
    if size < 4:
        return
    order = np.empty(size, np.int32)
    for at in range(size):
        order[at] = tours.stops[start + at]
    rework_tour(distances, order, kicks, below(random, 1 << 30), slack)
    for at in range(size):
        tours.stops[start + at] = order[at]
        tours.place[trip, order[at]] = at
        tours.legs[start + at] = distances[order[at], order[(at + 1) % size]]


@bare_kernel
def reroute(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    boards: Ints,
    kicks: int,
    temperature: float,
) -> None:
    """Rework the tours of some boards.

    Above 0 degrees a tour may come out a little longer. A swap can pay only on another tour than
    today's shortest, and this is how the search comes to see it.
    """
    for board in boards:
        for trip in range(np.int64(demand.first_trip[board]), demand.first_trip[board + 1]):
            slack = int(-temperature * np.log(chance(state.random)) / demand.trip_weight[trip])
            reroute_trip(
                floor.distances, state.tours, np.int64(demand.tour_start[trip]), trip, kicks,
                slack if temperature else np.int64(KEEP_SHORTEST), state.random,
            )  # fmt: skip


@kernel
def regroup(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    boards: Ints,
    rounds: int,
    temperature: float,
    afresh: bool,
) -> None:
    """Share the reels of some boards anew between their trips, as `routing.travel` does."""
    tours = state.tours
    for board in boards:
        first_trip = np.int64(demand.first_trip[board])
        sizes = np.zeros(np.int64(demand.first_trip[board + 1]) - first_trip, np.int32)
        if len(sizes) == 1:
            continue
        lines = demand.board_lines[demand.board_start[board] : demand.board_start[board + 1]]
        stops, rank = np.empty(len(lines), np.int32), np.empty(len(lines), np.int64)
        for index, line in enumerate(lines):
            trip = tours.line_trip[line]
            stops[index] = floor.slot_stop[state.reel_slot[demand.line_reel[line]]]
            rank[index] = (np.int64(trip) << 16) + tours.place[trip, stops[index]]
            sizes[trip - first_trip] += 1
            tours.picks[stops[index], trip] = 0
        work = np.empty((3, len(lines) + 1), np.int64)
        is_cut = afresh or floor.rule != SHORTEST
        if is_cut:
            _rank_on_one_tour(floor.distances, floor.aisles, floor.rule, stops, rank)
        order = _in_rising_order(rank)
        if is_cut:
            cut_into_trips(floor.distances, stops, order, demand.cart, sizes, work)
        if floor.rule == SHORTEST:
            heat = temperature / demand.trip_weight[first_trip]
            regroup_trips(
                floor.distances, stops, order, demand.cart, sizes, work, rounds, heat, state.random
            )
        done = 0
        for trip in range(first_trip, first_trip + len(sizes)):
            start, size = np.int64(demand.tour_start[trip]), 1
            tours.stops[start + 1] = 0
            tours.size[trip] = 1
            tours.legs[start] = 0
            for index in order[done : done + sizes[trip - first_trip]]:
                tours.line_trip[lines[index]] = trip
                stop = np.uint16(stops[index])
                if floor.rule != SHORTEST:
                    own = np.uint32(trip)
                    shift_picks(floor, tours, np.uint32(start), own, np.uint16(0), stop, 1)
                    continue
                tours.picks[stop, trip] += 1
                if tours.picks[stop, trip] == 1:
                    tours.legs[start + size - 1] = floor.distances[
                        tours.stops[start + size - 1], stop
                    ]
                    tours.stops[start + size] = stop
                    tours.place[trip, stop] = size
                    tours.legs[start + size] = floor.distances[stop, 0]
                    size += 1
                    tours.stops[start + size] = 0
                    tours.size[trip] = size
            done += sizes[trip - first_trip]


@kernel
def _in_rising_order(keys: np.ndarray) -> Ints:
    """An insertion sort, since numba's own takes seconds to compile."""
    order = np.empty(len(keys), np.int32)
    for index in range(len(keys)):
        place = index
        while place and keys[order[place - 1]] > keys[index]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = index
    return order


@kernel
def _rank_on_one_tour(
    distances: Steps, aisles: Ints, rule: int, stops: Ints, rank: np.ndarray
) -> None:
    """Where each stop comes on a tour that takes the whole kit."""
    for index in range(len(stops)):
        rank[index] = stops[index]
    tour, count = np.zeros(len(stops) + 1, np.int32), 1
    for index in _in_rising_order(rank):
        tour[count] = stops[index]
        count += stops[index] != tour[count - 1]
    if rule == SHORTEST:
        rework_tour(distances, tour[:count], count, count, np.int64(KEEP_SHORTEST))
    elif rule == S_SHAPE:
        s_shape_order(aisles, tour[1:].copy(), count - 1, tour[1:])
    place = np.empty(len(distances), np.int32)
    for index in range(count):
        place[tour[index]] = index
    for index in range(len(stops)):
        rank[index] = place[stops[index]]


@bare_kernel
def walk_and_halts(
    demand: DemandArrays, floor: FloorArrays, tours: Tours, weights: Floats
) -> tuple[float, float]:
    """The sums over all trips, by the given weights."""
    walk = halts = 0.0
    for index in range(len(weights)):
        trip = np.uint32(index)
        start = demand.tour_start[trip]
        walk += weights[trip] * walk_of(floor, tours, start, trip)
        stops = np.int64(tours.size[trip]) - 1
        halts += weights[trip] * (stops - shared_halts(floor, tours, start, trip))
    return walk, halts
