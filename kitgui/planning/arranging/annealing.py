# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, operator, index"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Simulated annealing of the racks' poses.

Measuring the distances anew is the costly step. So a move is first priced with the old ones, and
most are turned down on that estimate.
"""

import math

import numpy as np

from kitgui.kernels.decorators import Ints, bare_kernel, inline_kernel, inner_kernel
from kitgui.kernels.randomness import below, chance
from kitgui.planning.arranging.aisles import has_aisle, measure_distances, push_squares
from kitgui.planning.arranging.arrays import (
    BEST_COST,
    COST,
    LEFT,
    NEW_PLACES,
    START,
    TOP,
    TURN,
    Room,
    State,
    Trips,
    Walks,
)
from kitgui.planning.arranging.moves import is_away, is_like_exchange, more_moved, propose
from kitgui.planning.arranging.pricing import fill_legs, reroute, untangle

# The estimate cannot see that a rack which leaves opens a short cut, so one move in so many is
# measured whatever it says.
_MEASURED_ANYWAY = 30


@bare_kernel
def anneal(
    room: Room,
    trips: Trips,
    state: State,
    walks: Walks,
    spare: Walks,
    work: int,
    temperature: float,
    toll: float,
    exchanges_only: bool,
) -> None:
    """Try moves until about `work` steps are done. Each moved rack costs `toll` cells a trip."""
    figures = state.figures
    push_squares(room.aisles, state.is_open, state.work)
    _measure(room, state, walks)
    moved = 0
    for rack in range(1, len(state.poses)):
        moved += is_away(room, state.poses[rack], rack)
    figures[COST] = untangle(trips, state, walks.legs) + toll * moved
    while True:
        if figures[COST] < figures[BEST_COST] - 1e-6:
            figures[BEST_COST] = figures[COST]
            for rack in range(len(state.poses)):
                for axis in range(3):
                    state.best_poses[rack, axis] = state.poses[rack, axis]
        if work <= 0:
            return
        work -= 40
        count = propose(room, state, moved, exchanges_only)
        more, is_exact = more_moved(room, state, count), is_like_exchange(room, state, count)
        if not count or not _exchange_poses(room, state, count):
            continue
        if not (is_exact or _has_open_fronts(room, state)):
            _exchange_poses(room, state, count)
            continue
        stops = _move_stops(room, state, walks, count)
        allowed = -temperature * math.log(chance(state.random)) - toll * more
        added, priced = reroute(trips, state, walks.legs, stops, allowed, np.bool_(False))
        work -= 2 * priced + 4 * stops * len(state.stop_cells)
        if not is_exact and (added <= allowed or not below(state.random, _MEASURED_ANYWAY)):
            work -= 4 * len(state.is_open)
            added = math.inf
            if _has_its_aisles(room, state):
                figures[NEW_PLACES] += 1
                _measure(room, state, spare)
                added, priced = reroute(trips, state, spare.legs, stops, allowed, np.bool_(True))
                work -= walks.distances.size // 2 + walks.legs.size + 2 * priced
                if added <= allowed:
                    walks, spare = spare, walks
        if added <= allowed:
            _keep_tours(trips, state)
            figures[COST] += added + toll * more
            moved += more
        else:
            _exchange_poses(room, state, count)
            _move_stops(room, state, walks, count)
        for index in range(stops):
            state.is_moved[state.moved_stops[index]] = False


@inner_kernel
def _exchange_poses(room: Room, state: State, count: int) -> bool:
    """Make the move, or undo it. False, with nothing changed, if a rack has no room to stand."""
    for index in range(count):
        rack, pose = state.changed[index], state.other_poses[index]
        size = room.sizes[rack, pose[TURN]]
        bottom, right = pose[TOP] + size[TOP] - 1, pose[LEFT] + size[LEFT] - 1
        if min(pose[TOP], pose[LEFT]) < 1 or bottom > room.rows or right > room.columns:
            return False
    for index in range(count):
        _cover(room, state, state.changed[index], state.poses[state.changed[index]], 0)
    placed = 0
    while placed < count and _fits(room, state, state.changed[placed], state.other_poses[placed]):
        _cover(room, state, state.changed[placed], state.other_poses[placed], 1)
        placed += 1
    if placed < count:
        for index in range(placed):
            _cover(room, state, state.changed[index], state.other_poses[index], 0)
        for index in range(count):
            _cover(room, state, state.changed[index], state.poses[state.changed[index]], 1)
        return False
    for index in range(count):
        pose, other = state.poses[state.changed[index]], state.other_poses[index]
        for axis in range(3):
            pose[axis], other[axis] = other[axis], pose[axis]
    return True


@inline_kernel
def _corner(room: Room, pose: Ints) -> int:
    return np.int64(pose[TOP] * room.aisles.width + pose[LEFT])


@inline_kernel
def _cover(room: Room, state: State, rack: int, pose: Ints, covered: int) -> None:
    for index in range(room.bodies.first[rack], room.bodies.first[rack + 1]):
        state.is_open[_corner(room, pose) + room.bodies.offsets[pose[TURN], index]] = not covered


@inline_kernel
def _fits(room: Room, state: State, rack: int, pose: Ints) -> bool:
    for index in range(room.bodies.first[rack], room.bodies.first[rack + 1]):
        cell = _corner(room, pose) + room.bodies.offsets[pose[TURN], index]
        if not (state.is_open[cell] and room.may_stand[cell]):
            return False
    return rack != START or room.may_stand[_corner(room, pose)] or not is_away(room, pose, rack)


@inner_kernel
def _move_stops(room: Room, state: State, walks: Walks, count: int) -> int:
    """Bring the stops of the changed racks and their legs up to date. Returns how many."""
    stops = 0
    for index in range(count):
        rack = state.changed[index]
        pose = state.poses[rack]
        for stop in range(room.stops.first[rack], room.stops.first[rack + 1]):
            state.stop_cells[stop] = _corner(room, pose) + room.stops.offsets[pose[TURN], stop]
            state.moved_stops[stops], state.is_moved[stop] = stop, True
            stops += 1
    for index in range(stops):
        fill_legs(room, walks, state.stop_cells, state.moved_stops[index])
    return stops


@inner_kernel
def _has_open_fronts(room: Room, state: State) -> bool:
    """A quick test that most moves fail: each stop is open, and so is the aisle's width past it."""
    for rack in range(len(state.poses)):
        pose = state.poses[rack]
        for stop in range(room.stops.first[rack], room.stops.first[rack + 1]):
            cell = _corner(room, pose) + room.stops.offsets[pose[TURN], stop]
            outwards = room.outwards[pose[TURN], stop]
            for step in range(max(1, room.aisles.needed[cell])):
                if not state.is_open[cell + step * outwards]:
                    return False
    return True


@inner_kernel
def _has_its_aisles(room: Room, state: State) -> bool:
    aisles = room.aisles
    if not push_squares(aisles, state.is_open, state.work):
        return False
    for rack in range(len(state.poses)):
        pose = state.poses[rack]
        for index in range(room.fronts.first[rack], room.fronts.first[rack + 1]):
            cell = _corner(room, pose) + room.fronts.offsets[pose[TURN], index]
            if not has_aisle(state.work[0], aisles.width, cell, aisles.needed[cell]):
                return False
    return True


@inner_kernel
def _measure(room: Room, state: State, walks: Walks) -> None:
    """After `push_squares`."""
    aisles, reached = room.aisles, state.work[0]
    for cell in range(len(state.is_open)):
        state.is_passable[cell] = state.is_open[cell] and (
            not room.may_stand[cell] or has_aisle(reached, aisles.width, cell, aisles.narrowest)
        )
    measure_distances(walks, state.is_passable, aisles.width, state.stop_cells)
    for stop in range(len(state.stop_cells)):
        fill_legs(room, walks, state.stop_cells, stop)


@inline_kernel
def _keep_tours(trips: Trips, state: State) -> None:
    for trip in range(len(trips.lengths)):
        if state.new_costs[trip] >= 0:
            state.costs[trip] = state.new_costs[trip]
            for place in range(trips.lengths[trip]):
                state.tours[trip, place] = state.new_tours[trip, place]
