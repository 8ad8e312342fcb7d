# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Related reels of one stop change places with as many at another that would suit the first."""

import numpy as np

from kitgui.kernels.decorators import bare_kernel, inline_kernel
from kitgui.kernels.randomness import below, chance
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.operators.offers import (
    NONE,
    any_line,
    drawn_reel,
    is_narrow,
    is_partner,
    offered_slot,
    open_range,
    uses,
)
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import MOST_IN_SWAP, ChainState, Trial
from kitgui.planning.refine.swaps import try_swap

_UNFIT = 1e9
_UNWANTED = 1e3  # a partner that would undo the move
_STRANGER = 0.3  # one that is not on the board that the other partners are on
_LEAST_PARTNERS_SEEN, _PARTNERS_SEEN_FOR_EACH = 64, 4


@bare_kernel
def swap_groups(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    trial: Trial,
    params: AnnealParams,
    proposals: int,
) -> float:
    total = 0.0
    for _ in range(proposals):
        reel = drawn_reel(state, params)
        slot = np.int64(state.reel_slot[reel])
        line = any_line(demand, state.random, reel)
        target = offered_slot(demand, floor, state, params, slot, line)
        if target == NONE or floor.slot_stop[target] == floor.slot_stop[slot]:
            continue
        board = np.int64(demand.line_board[line])
        count = _gather_group(demand, floor, state, params, reel, board)
        count = _choose_partners(demand, floor, state, params, reel, board, target, count)
        if count:
            total += try_swap(demand, floor, state, params, count)
    return total


@inline_kernel
def _gather_group(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    params: AnnealParams,
    reel: int,
    board: int,
) -> int:
    """All of the board's reels at this reel's stop, or only those of its kind."""
    slot = state.reel_slot[reel]
    stop, storage_class = floor.slot_stop[slot], floor.slot_class[slot]
    same_kind = chance(state.random) < params.same_kind_share
    first, end = open_range(floor, np.int64(storage_class), np.int64(stop))
    lines = np.int64(demand.board_start[board + 1]) - np.int64(demand.board_start[board])
    by_board = lines < end - first  # whichever list is the shorter
    count = 0
    for index in range(lines if by_board else end - first):
        if by_board:
            other = np.int64(
                demand.line_reel[demand.board_lines[demand.board_start[board] + index]]
            )
            place = np.int64(state.reel_slot[other])
            belongs = floor.slot_stop[place] == stop and floor.slot_class[place] == storage_class
        else:
            place = np.int64(floor.open_slots[first + index])
            other = np.int64(state.slot_reel[place])
            belongs = other >= 0 and uses(demand, board, other)
        if belongs and demand.width[other] == 1 and count < MOST_IN_SWAP:
            state.swap.here[count] = place
            count += not same_kind or demand.kind[other] == demand.kind[reel]
    return count


@inline_kernel
def _choose_partners(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    params: AnnealParams,
    reel: int,
    board: int,
    target: int,
    count: int,
) -> int:
    """Those whose boards come to the group's stop anyway. Returns how many were found."""
    swap, random = state.swap, state.random
    stop = floor.slot_stop[state.reel_slot[reel]]
    guest_line = any_line(demand, random, state.slot_reel[target])  # whose reels would come along
    guest = np.int64(demand.line_board[guest_line]) if guest_line != NONE else NONE
    storage_class, other_stop = floor.slot_class[target], floor.slot_stop[target]
    first, end = open_range(floor, np.int64(storage_class), np.int64(other_stop))
    wanted = max(_LEAST_PARTNERS_SEEN, _PARTNERS_SEEN_FOR_EACH * count)
    seen = min(end - first, wanted, MOST_IN_SWAP)
    first += below(random, end - first - seen + 1)
    for index in range(seen):
        other = state.slot_reel[floor.open_slots[first + index]]
        score = 0.01 * chance(random)
        if not is_narrow(demand, other):
            score = _UNFIT
        elif other >= 0 and (uses(demand, board, other) or not is_partner(demand, reel, other)):
            score += _UNWANTED
        elif other >= 0:
            for line in range(demand.reel_start[other], demand.reel_start[other + 1]):
                trip = state.tours.line_trip[line]
                if demand.line_board[line] != guest and state.tours.picks[stop, trip] == 0:
                    score += demand.trip_weight[trip]
            if guest != NONE and not uses(demand, guest, other):
                score += _STRANGER
        swap.scores[index] = score
    for pair in range(count):
        best, least = 0, _UNFIT
        for index in range(seen):
            score = swap.scores[index]
            if params.slots_differ and score < _UNFIT:
                score += _shelf_score(
                    demand, floor, state, params, swap.here[pair], floor.open_slots[first + index]
                )
            if score < least:
                best, least = index, score
        if least >= _UNFIT:
            return pair
        swap.scores[best] = _UNFIT
        swap.there[pair] = floor.open_slots[first + best]
    return count


@inline_kernel
def _shelf_score(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    params: AnnealParams,
    here: int,
    there: int,
) -> float:
    """In stops, as the rest of a partner's score is."""
    other, weight = state.slot_reel[there], demand.reel_weight[state.slot_reel[here]]
    price = 0.0
    if other >= 0:
        weight -= demand.reel_weight[other]
        price = params.move_price * (floor.home_part[there] == demand.part[other])
    price += weight * (floor.slot_cost[there] - floor.slot_cost[here])
    return price / params.stop_price
