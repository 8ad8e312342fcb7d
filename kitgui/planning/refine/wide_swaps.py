# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Swapping two stretches of shelf, which is how a part with several slots moves.

A stretch can span stops, so the swap is priced by making it, and is unmade if it costs too much.
"""

import numpy as np

from kitgui.planning.refine.state import Needs, Room, State
from kitgui.planning.refine.swaps import Terms
from kitgui.planning.refine.tour_edits import relocate, tour_length
from kitgui.routing.compiled import Floats, bare_kernel


@bare_kernel
def try_wide_swap(
    needs: Needs, room: Room, state: State, terms: Terms, here: int, there: int, limit: float
) -> float:
    """Swap the part that starts in slot `here`. Returns the price, or 0 if nothing was done."""
    mover = state.slot_part[here]
    width, home = needs.width[mover], needs.home[mover]
    if room.slot_room[there] < width:
        return 0.0
    added = (here == home) - (there == home)
    for offset in range(width):
        old, new = there + offset, here + offset
        is_open = state.is_open[room.slot_stop[old]] and state.is_open[room.slot_stop[new]]
        if not is_open or room.slot_class[old] != room.slot_class[here]:
            return 0.0
        part = state.slot_part[old]
        if part < 0 or part == mover:
            continue
        first = state.part_slot[part] - there
        # It slides along its own shelf only into free slots, and it splits no other part.
        if abs(here - there) < width or first < 0 or first + needs.width[part] > width:
            return 0.0
        if first == offset:
            added += (old == needs.home[part]) - (new == needs.home[part])
    if added > 0 and state.moved[0] + added > terms.most_moves:
        return 0.0
    price = terms.move_price * added
    price += _exchange(needs, room, state, terms.visit_cost, here, there, width)
    if price > limit:
        # The tours come back a little longer or shorter at times; polishing sees to that.
        _exchange(needs, room, state, terms.visit_cost, there, here, width)
        return 0.0
    state.moved[0] += added
    return price


@bare_kernel
def _exchange(
    needs: Needs, room: Room, state: State, visit_cost: Floats, here: int, there: int, width: int
) -> float:
    change = 0.0
    for step in range(width):
        offset = step if there < here else width - 1 - step  # the leading end first
        a, b = here + offset, there + offset
        for old, new in ((a, b), (b, a)):
            part = state.slot_part[old]
            if part >= 0 and state.part_slot[part] == old:
                change -= _cost_around(needs, room, state, visit_cost, part, a, b)
                relocate(needs, room, state.tours, np.int64(part), old, new)
                change += _cost_around(needs, room, state, visit_cost, part, a, b)
                state.part_slot[part] = new
        state.slot_part[a], state.slot_part[b] = state.slot_part[b], state.slot_part[a]
    return change


@bare_kernel
def _cost_around(
    needs: Needs, room: Room, state: State, visit_cost: Floats, part: int, a: int, b: int
) -> float:
    """As much of the cost as changes when the part goes between two slots."""
    cost, picks = 0.0, state.tours.picks
    for line in range(needs.part_start[part], needs.part_start[part + 1]):
        board = needs.part_boards[line]
        visits = visit_cost[picks[room.slot_stop[a], board]]
        visits += visit_cost[picks[room.slot_stop[b], board]]
        cost += needs.weights[board] * (tour_length(needs, state.tours, board) + visits)
    return cost
