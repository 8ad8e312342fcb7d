"""The arrays that the annealing kernels work on.

Indices are unsigned where they can be, which spares numba its test for negative ones.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kitgui.planning.problem import NO_CLASS, NOWHERE, Problem, starts_of
from kitgui.planning.refine.levels import Level
from kitgui.routing.compiled import Flags, Floats, Ints, Steps
from kitgui.routing.randomness import RandomState, new_random_state

Indices = NDArray[np.uint32]
Stops = NDArray[np.uint16]

EMPTY = -1
MOST_IN_GROUP = 256  # slots of one stop that a swap looks at
_IDLE_WEIGHT = 0.02  # a board with no builds still gets a short tour if that costs nothing
_DRAW_POWER = 0.25


class Needs(NamedTuple):
    """Boards and parts. Boards with the same parts are one; the most built come first."""

    weights: Floats  # builds, with a mean of 1
    part_start: Indices
    part_boards: Indices
    board_bits: NDArray[np.uint64]  # for each part, a bit for each board that uses it
    kind: Ints  # parts of one kind are on the same boards
    width: Ints
    home: Ints  # the slot that a part may be in without counting as moved
    draw: Indices  # the parts that may move, each as often as it should be tried
    tour_start: Indices


class Room(NamedTuple):
    """One level of the floor."""

    steps: Steps
    near: Stops
    stop_start: Indices
    stop_slots: Indices
    slot_stop: Stops
    slot_class: Ints  # NO_CLASS under pinned parts
    slot_room: Ints


class Tours(NamedTuple):
    """Each board's tour, from the I/O point to the I/O point, starting at `Needs.tour_start`."""

    stops: Stops
    legs: Stops  # the distance to the next stop
    size: Indices  # the number of legs
    place: Stops  # [board, stop]: where in its tour
    picks: NDArray[np.int16]  # [stop, board]: how many parts


class Scratch(NamedTuple):
    here: Ints  # the slots of a proposed swap
    there: Ints
    scores: Floats
    net: Ints  # for each board; all 0 between swaps
    boards: Indices  # that a swap touches
    shifts: Ints  # how many parts of each of them go from here to there, less those that come


class State(NamedTuple):
    slot_part: Ints
    part_slot: Ints
    moved: Ints  # one number: the parts that are not at home
    is_open: Flags  # the stops that this lane may change
    dice: RandomState
    tours: Tours
    scratch: Scratch


def needs_of(problem: Problem, home: Ints | None = None) -> Needs:
    uses, part_count = problem.uses, len(problem.parts)
    builds: dict[bytes, float] = {}
    for board, count in enumerate(uses.builds.tolist()):
        parts = np.sort(uses.board_parts[uses.board_start[board] : uses.board_start[board + 1]])
        builds[parts.tobytes()] = builds.get(parts.tobytes(), 0.0) + count
    builds.pop(b"", None)
    keys = sorted(builds, key=lambda key: -builds[key])
    weights = np.array([builds[key] for key in keys])
    weights = np.where(weights > 0, weights / weights[weights > 0].mean(), _IDLE_WEIGHT)
    sizes = [len(key) // 4 for key in keys]
    line_part = np.frombuffer(b"".join(keys), dtype=np.int32)
    line_board = np.repeat(np.arange(len(keys), dtype=np.uint64), sizes)
    bits = np.zeros((part_count, (len(keys) + 63) // 64), np.uint64)
    np.bitwise_or.at(bits, (line_part, line_board // 64), np.uint64(1) << line_board % 64)
    kinds: dict[bytes, int] = {}
    kind = np.array([kinds.setdefault(row.tobytes(), len(kinds)) for row in bits], np.int32)
    board_counts = np.bincount(line_part, minlength=part_count)
    # A part on many boards is slow to price, and seldom moves.
    tries = np.ceil(5 * np.maximum(board_counts, 1) ** -_DRAW_POWER).astype(np.int64)
    return Needs(
        weights,
        starts_of(board_counts).astype(np.uint32),
        line_board[np.argsort(line_part, kind="stable")].astype(np.uint32),
        bits,
        kind,
        uses.part_slots,
        np.full(part_count, NOWHERE, np.int32) if home is None else home,
        np.repeat(np.arange(part_count, dtype=np.uint32), tries * (problem.pinned == NOWHERE)),
        starts_of(size + 2 for size in sizes).astype(np.uint32),
    )


def room_of(problem: Problem, level: Level) -> Room:
    return Room(
        level.steps,
        level.near,
        starts_of(np.bincount(level.slot_stop, minlength=len(level.steps))).astype(np.uint32),
        np.argsort(level.slot_stop, kind="stable").astype(np.uint32),
        level.slot_stop.astype(np.uint16),
        np.where(problem.taken_slots(problem.pinned), NO_CLASS, problem.slot_class),
        problem.map.slot_room,
    )


def blank_state(needs: Needs, room: Room, seed: int) -> State:
    """With no part placed, and tours that never leave the I/O point."""
    boards, stops, lines = len(needs.weights), len(room.steps), int(needs.tour_start[-1])
    picks = np.zeros((stops, boards), np.int16)
    picks[0] = 1  # so that the I/O point never leaves a tour
    tours = Tours(
        np.zeros(lines, np.uint16),
        np.zeros(lines, np.uint16),
        np.ones(boards, np.uint32),
        np.zeros((boards, stops), np.uint16),
        picks,
    )
    scratch = Scratch(
        np.zeros(MOST_IN_GROUP, np.int32),
        np.zeros(MOST_IN_GROUP, np.int32),
        np.zeros(MOST_IN_GROUP),
        np.zeros(boards, np.int32),
        np.zeros(lines, np.uint32),
        np.zeros(boards, np.int32),
    )
    return State(
        np.full(len(room.slot_stop), EMPTY, np.int32),
        np.full(len(needs.kind), NOWHERE, np.int32),
        np.zeros(1, np.int32),
        np.ones(stops, np.bool_),
        new_random_state(seed),
        tours,
        scratch,
    )


def copy_state(source: State, target: State) -> None:
    """All but the dice, so that the two go different ways from here."""
    for name in ("slot_part", "part_slot", "moved"):
        np.copyto(getattr(target, name), getattr(source, name))
    for name in Tours._fields:
        np.copyto(getattr(target.tours, name), getattr(source.tours, name))
