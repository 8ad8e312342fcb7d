"""What the search reads: the demand and the floor as arrays, with costs in cells of walking.

Indices are unsigned where they can be, which spares numba its test for negative ones.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kitgui.kernels.decorators import Floats, Ints, Steps
from kitgui.model.settings import RoutePolicy
from kitgui.planning.base.problem import NO_CLASS, Problem, starts_of
from kitgui.planning.refine.levels import Level
from kitgui.planning.refine.params import SearchParams
from kitgui.routing.trips import most_trips

Indices = NDArray[np.uint32]
Stops = NDArray[np.uint16]

SHORTEST, S_SHAPE, CODE_ORDER = range(3)
_RULES = {
    RoutePolicy.SHORTEST: SHORTEST,
    RoutePolicy.S_SHAPE: S_SHAPE,
    RoutePolicy.CODE_ORDER: CODE_ORDER,
}


class DemandArrays(NamedTuple):
    """Boards, reels and the lines that join them. Lines are numbered reel by reel.

    Boards with the same parts are one, and the most built come first. A board has one trip, or
    several if its reels do not fit on the cart.
    """

    reel_start: Indices  # a reel's lines
    line_board: Indices
    line_reel: Indices
    board_start: Indices  # a board's entries in `board_lines`
    board_lines: Indices
    board_bits: NDArray[np.uint64]  # for each reel, a bit for each board that uses it
    kind: Ints  # reels of one kind are on the same boards
    width: Ints
    part: Ints
    home: Ints  # today's slot
    twin: Ints  # the next reel that the part could be picked at, round in a ring
    reel_weight: Floats  # of all its boards
    first_trip: Indices  # a board's trips
    trip_weight: Floats  # builds, with a mean of 1 over the boards
    tour_start: Indices  # where a trip's tour is in `Tours`
    cart: int


class FloorArrays(NamedTuple):
    """One level of the floor."""

    distances: Steps
    near: Stops
    aisles: Ints
    # The open slots of class c at stop s start at `open_slots[open_start[c * stops + s]]`. Each
    # shelf time comes round in turn, so any stretch of them is a fair sample.
    open_start: Indices
    open_slots: Indices
    slot_stop: Stops
    slot_class: Ints  # NO_CLASS where nothing may come or go
    slot_room: Ints
    slot_cost: Floats  # for each pick
    home_part: Ints  # the part that does not count as moved in this slot
    halt_cost: float
    rule: int


def demand_arrays(problem: Problem, params: SearchParams) -> tuple[DemandArrays, Floats]:
    """Also the true builds of each trip."""
    uses, reel_count = problem.uses, len(problem.parts)
    builds_of: dict[bytes, float] = {}
    for board, count in enumerate(uses.builds.tolist()):
        reels = np.sort(uses.board_parts[uses.board_start[board] : uses.board_start[board + 1]])
        builds_of[reels.tobytes()] = builds_of.get(reels.tobytes(), 0.0) + count
    builds_of.pop(b"", None)
    keys = sorted(builds_of, key=lambda key: -builds_of[key])
    builds = np.array([builds_of[key] for key in keys])
    weights = np.where(builds > 0, builds / builds[builds > 0].mean(), params.idle_board_weight)
    sizes = [len(key) // 4 for key in keys]
    entry_reel = np.frombuffer(b"".join(keys), dtype=np.int32)
    entry_board = np.repeat(np.arange(len(keys), dtype=np.uint64), sizes)
    by_reel = np.argsort(entry_reel, kind="stable")
    bits = np.zeros((reel_count, (len(keys) + 63) // 64), np.uint64)
    np.bitwise_or.at(bits, (entry_reel, entry_board // 64), np.uint64(1) << entry_board % 64)
    reel_start = starts_of(np.bincount(entry_reel, minlength=reel_count).tolist())
    line_board = entry_board[by_reel].astype(np.uint32)
    cart = problem.scenario.settings.labour.cart_reels
    trips = [most_trips(size, cart) for size in sizes]
    loads = np.repeat(np.minimum(sizes, cart or max(sizes)), trips)
    demand = DemandArrays(
        reel_start=reel_start.astype(np.uint32),
        line_board=line_board,
        line_reel=entry_reel[by_reel].astype(np.uint32),
        board_start=starts_of(sizes).astype(np.uint32),
        board_lines=np.argsort(by_reel).astype(np.uint32),
        board_bits=bits,
        kind=_kinds(reel_start, line_board),
        width=uses.part_slots,
        part=problem.like_reel,
        home=problem.home,
        twin=_twins(problem),
        reel_weight=np.bincount(entry_reel, weights[entry_board], reel_count).astype(np.float64),
        first_trip=starts_of(trips).astype(np.uint32),
        trip_weight=np.repeat(weights, trips),
        tour_start=starts_of((loads + 2).tolist()).astype(np.uint32),
        cart=cart,
    )
    return demand, np.repeat(builds, trips)


def floor_arrays(problem: Problem, level: Level) -> FloorArrays:
    """Costs are in cells of walking. Handling is left out, since no layout changes it."""
    settings = problem.scenario.settings
    labour = settings.labour
    cells_a_second = settings.count_stop_time * labour.walking_speed / problem.floor.cell_m
    slot_class, slot_cost = problem.open_classes(), slot_seconds(problem) * cells_a_second
    stops = len(level.distances)
    classes = 1 + max(0, int(slot_class.max()))
    slots = np.flatnonzero(slot_class != NO_CLASS)
    place = slot_class[slots].astype(np.int64) * stops + level.slot_stop[slots]
    return FloorArrays(
        distances=level.distances,
        near=level.near,
        aisles=level.aisles,
        open_start=np.cumsum([0, *np.bincount(place, minlength=classes * stops)], dtype=np.uint32),
        open_slots=slots[_by_place_and_turn(place, slot_cost[slots])].astype(np.uint32),
        slot_stop=level.slot_stop.astype(np.uint16),
        slot_class=slot_class,
        slot_room=problem.map.slot_room,
        slot_cost=slot_cost,
        home_part=problem.home_part,
        halt_cost=labour.seconds_per_stop * cells_a_second,
        rule=_RULES[level.policy],
    )


def slot_seconds(problem: Problem) -> Floats:
    """What one pick at each slot takes more."""
    labour, slots = problem.scenario.settings.labour, problem.floor.slots
    if not labour.shelf_seconds:
        return np.zeros(len(slots))
    return np.array([labour.seconds_on_shelf(slot.shelf) for slot in slots], np.float64)


def _by_place_and_turn(place: NDArray[np.int64], cost: Floats) -> NDArray[np.intp]:
    order = np.lexsort((cost, place))
    is_new = (np.diff(place[order], prepend=-1) != 0) | (np.diff(cost[order], prepend=-1) != 0)
    group = np.cumsum(is_new) - 1
    turn = np.empty(len(order))
    rank = np.arange(len(order)) - np.flatnonzero(is_new)[group]
    turn[order] = (rank + 0.5) / np.bincount(group)[group]
    return np.lexsort((cost, turn, place))


def _kinds(reel_start: Ints, line_board: Indices) -> Ints:
    boards, offsets = line_board.tobytes(), (4 * reel_start).tolist()
    kinds: dict[bytes, int] = {}
    found = [kinds.setdefault(boards[a:b], len(kinds)) for a, b in pairwise(offsets)]
    return np.array(found, np.int32)


def _twins(problem: Problem) -> Ints:
    twin = np.arange(len(problem.parts), dtype=np.int32)
    for spare in range(problem.part_count, len(twin)):
        first = problem.twin_of[spare]
        if first != spare and not problem.keeps_pick[problem.picked_reel[spare]]:
            twin[spare], twin[first] = twin[first], spare
    return twin
