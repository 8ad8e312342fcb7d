"""The order of reels among slots that are equally good, which spares moves and eases picking."""

from collections import defaultdict
from itertools import groupby

import numpy as np

from kitgui.kernels.decorators import Flags, Ints
from kitgui.model.floor import Floor, Slot
from kitgui.planning.base.problem import NO_CLASS, NOWHERE, Problem
from kitgui.planning.refine.space import SearchSpace

_EASIEST_HEIGHT = 0.6  # of the rack: between waist and chest

_Place = tuple[int, int, float]  # the stop, class and shelf time that equally good slots share


def shelved(space: SearchSpace, assignment: Ints) -> Ints:
    """A reel keeps today's slot if it can. Of the others, a board's reels share a bay and stand
    together, and the most picked get the easiest shelves.

    Pinned reels, and those with several slots, stay as they are.
    """
    problem, floor = space.problem, space.floor
    columns = floor.slot_stop.tolist(), floor.slot_class.tolist(), floor.slot_cost.tolist()
    places: list[_Place] = list(zip(*columns, strict=True))
    loose = (floor.slot_class[assignment] != NO_CLASS) & (problem.uses.part_slots == 1)
    loose &= problem.moved(assignment) | (problem.home == NOWHERE)
    result = assignment.copy()
    held = problem.taken_slots(np.where(loose, NOWHERE, assignment)) | (
        floor.slot_class == NO_CLASS
    )
    reels_at: dict[_Place, list[int]] = defaultdict(list)
    for reel in np.flatnonzero(loose).tolist():
        home = problem.home[reel]
        if home != NOWHERE and places[home] == places[assignment[reel]] and not held[home]:
            result[reel], held[home] = home, True
        else:
            reels_at[places[assignment[reel]]].append(reel)
    _arrange(problem, places, reels_at, held, result)
    return result


def _arrange(
    problem: Problem,
    places: list[_Place],
    reels_at: dict[_Place, list[int]],
    held: Flags,
    result: Ints,
) -> None:
    slots, picks, main_board = problem.floor.slots, problem.picks.tolist(), _main_boards(problem)
    bays_at: dict[_Place, dict[tuple[int, int], list[int]]] = defaultdict(dict)
    for index in np.flatnonzero(~held).tolist():
        if places[index] in reels_at:
            bays_at[places[index]].setdefault(slots[index][:2], []).append(index)
    for place, reels in reels_at.items():
        reels.sort(key=lambda reel: (main_board[reel], -picks[reel]))
        room = sum(map(len, bays_at[place].values()))
        for bay in bays_at[place].values():
            count = -(-len(reels) * len(bay) // room)  # each bay keeps a share of the free slots
            own, reels, room = reels[:count], reels[count:], room - len(bay)
            own.sort(key=lambda reel: -picks[reel])
            bay.sort(key=lambda index: _effort(problem.floor, slots[index]))
            for _, shelf in groupby(bay, key=lambda index: slots[index].shelf):
                row = list(shelf)
                on_shelf, own = sorted(own[: len(row)], key=main_board.__getitem__), own[len(row) :]
                result[on_shelf] = row[: len(on_shelf)]


def _effort(floor: Floor, slot: Slot) -> tuple[float, int]:
    easiest = 1 + _EASIEST_HEIGHT * (floor.rack_by_id[slot.rack].shelves - 1)
    return abs(slot.shelf - easiest), slot.shelf


def _main_boards(problem: Problem) -> list[int]:
    """For each part, the most built of its boards."""
    uses, main = problem.uses, np.full(len(problem.parts), len(problem.uses.builds))
    for board in np.argsort(uses.builds, kind="stable"):
        main[uses.board_parts[uses.board_start[board] : uses.board_start[board + 1]]] = board
    return [int(board) for board in main]
