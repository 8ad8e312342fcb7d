"""The order of reels at each stop, which changes no route but makes picking easier."""

from collections import defaultdict
from itertools import groupby

import numpy as np

from kitgui.model.floor import Floor, Slot
from kitgui.planning.problem import NOWHERE, Problem
from kitgui.routing.compiled import Ints

_EASIEST_HEIGHT = 0.6  # of the rack: between waist and chest


def shelved(problem: Problem, assignment: Ints) -> Ints:
    """A board's reels share a bay and stand together; the most picked get the easiest shelves.

    Pinned parts, and those with several slots, stay as they are.
    """
    loose = (problem.pinned == NOWHERE) & (problem.uses.part_slots == 1)
    held = problem.taken_slots(np.where(loose, NOWHERE, assignment))
    places = list(zip(problem.map.slot_stop.tolist(), problem.slot_class.tolist(), strict=True))
    slots, picks, main_board = problem.floor.slots, problem.picks.tolist(), _main_boards(problem)
    bays_at: dict[tuple[int, int], dict[tuple[int, int], list[int]]] = defaultdict(dict)
    for index in np.flatnonzero(~held).tolist():
        bays_at[places[index]].setdefault(slots[index][:2], []).append(index)
    parts_at = defaultdict(list)
    for part in np.flatnonzero(loose).tolist():
        parts_at[places[assignment[part]]].append(part)
    result = assignment.copy()
    for place, parts in parts_at.items():
        parts.sort(key=lambda part: (main_board[part], -picks[part]))
        room = sum(map(len, bays_at[place].values()))
        for bay in bays_at[place].values():
            count = -(-len(parts) * len(bay) // room)  # each bay keeps a share of the free slots
            own, parts, room = parts[:count], parts[count:], room - len(bay)
            own.sort(key=lambda part: -picks[part])
            bay.sort(key=lambda index: _effort(problem.floor, slots[index]))
            for _, shelf in groupby(bay, key=lambda index: slots[index].shelf):
                row = list(shelf)
                on_shelf, own = sorted(own[: len(row)], key=main_board.__getitem__), own[len(row) :]
                result[on_shelf] = row[: len(on_shelf)]
    return result


def _effort(floor: Floor, slot: Slot) -> tuple[float, int]:
    easiest = 1 + _EASIEST_HEIGHT * (floor.rack_by_id[slot.rack].shelves - 1)
    return abs(slot.shelf - easiest), slot.shelf


def _main_boards(problem: Problem) -> list[int]:
    """For each part, the most built of its boards."""
    uses, main = problem.uses, np.full(len(problem.parts), len(problem.uses.builds))
    for board in np.argsort(uses.builds, kind="stable"):
        main[uses.board_parts[uses.board_start[board] : uses.board_start[board + 1]]] = board
    return [int(board) for board in main]
