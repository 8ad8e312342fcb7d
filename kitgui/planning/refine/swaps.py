# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Swapping the contents of slots at two stops: `here[k]` with `there[k]` for k below `count`."""

from typing import NamedTuple

import numpy as np

from kitgui.planning.refine.state import Needs, Room, State
from kitgui.planning.refine.tour_edits import add_picks, detour, insertion, take_picks
from kitgui.routing.compiled import Floats, inline_kernel


class Terms(NamedTuple):
    """What the search minimises at the moment, and how. Costs are in cells."""

    temperature: float
    visit_cost: Floats  # by the number of a board's parts at one stop
    move_price: float
    most_moves: int
    group_share: float  # of the proposals
    whole_share: float
    home_share: float


@inline_kernel
def find_shifts(needs: Needs, state: State, count: int) -> int:
    """List the boards that the swap changes in `scratch`, and return their number."""
    scratch, seen = state.scratch, 0
    for pair in range(2 * count):
        # The displaced parts first: nobody chose their stop, so they most often end the pricing.
        going = pair >= count
        part = state.slot_part[scratch.here[pair - count] if going else scratch.there[pair]]
        if part >= 0:
            for line in range(needs.part_start[part], needs.part_start[part + 1]):
                board = needs.part_boards[line]
                scratch.boards[seen] = board
                seen += scratch.net[board] == 0
                scratch.net[board] += 1 if going else -1
    touched = 0
    for index in range(seen):
        board = scratch.boards[index]
        if scratch.net[board]:
            scratch.boards[touched], scratch.shifts[touched] = board, scratch.net[board]
            scratch.net[board] = 0
            touched += 1
    return touched


@inline_kernel
def added_moves(needs: Needs, state: State, count: int) -> int:
    added = 0
    for pair in range(count):
        here, there = state.scratch.here[pair], state.scratch.there[pair]
        for old, new in ((here, there), (there, here)):
            part = state.slot_part[old]
            if part >= 0:
                added += (old == needs.home[part]) - (new == needs.home[part])
    return added


@inline_kernel
def price_swap(
    needs: Needs, room: Room, state: State, visit_cost: Floats, touched: int, limit: float
) -> float:
    """The change in cost; once that is sure to pass `limit`, any figure above it."""
    tours, scratch = state.tours, state.scratch
    here, there = room.slot_stop[scratch.here[0]], room.slot_stop[scratch.there[0]]
    price = 0.0
    # Savings first: they are quick to find, and what follows can only add.
    for index in range(touched):
        board, shift = scratch.boards[index], abs(scratch.shifts[index])
        old, new = (here, there) if scratch.shifts[index] > 0 else (there, here)
        at_old, at_new = tours.picks[old, board], tours.picks[new, board]
        change = visit_cost[at_old - shift] - visit_cost[at_old]
        change += visit_cost[at_new + shift] - visit_cost[at_new]
        if at_old == shift:
            change -= detour(room.steps, tours, needs.tour_start[board], board, old)
        price += needs.weights[board] * change
    for index in range(touched):
        if price > limit:
            break
        board, shift = scratch.boards[index], abs(scratch.shifts[index])
        old, new = (here, there) if scratch.shifts[index] > 0 else (there, here)
        if tours.picks[new, board] == 0:
            gone = old if tours.picks[old, board] == shift else np.uint16(0)
            start = needs.tour_start[board]
            price += needs.weights[board] * insertion(room.steps, tours, start, board, new, gone)
    return price


@inline_kernel
def apply_swap(needs: Needs, room: Room, state: State, count: int, touched: int) -> None:
    scratch = state.scratch
    here, there = room.slot_stop[scratch.here[0]], room.slot_stop[scratch.there[0]]
    for index in range(touched):
        board, shift = scratch.boards[index], abs(scratch.shifts[index])
        old, new = (here, there) if scratch.shifts[index] > 0 else (there, here)
        take_picks(room.steps, state.tours, needs.tour_start[board], board, old, shift)
        add_picks(room.steps, state.tours, needs.tour_start[board], board, new, shift)
    for pair in range(count):
        a, b = scratch.here[pair], scratch.there[pair]
        state.slot_part[a], state.slot_part[b] = state.slot_part[b], state.slot_part[a]
        for slot in (a, b):
            if state.slot_part[slot] >= 0:
                state.part_slot[state.slot_part[slot]] = slot
