# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""The hot loop: propose a swap, price it, and take it or leave it."""

import math

import numpy as np

from kitgui.planning.refine.state import MOST_IN_GROUP, Needs, Room, State
from kitgui.planning.refine.swaps import Terms, added_moves, apply_swap, find_shifts, price_swap
from kitgui.planning.refine.wide_swaps import try_wide_swap
from kitgui.routing.compiled import bare_kernel, inline_kernel
from kitgui.routing.randomness import RandomState, below, chance

# Where a part is offered a slot: beside its own, beside a tour of one of its boards, anywhere,
# and for the rest on such a tour.
_BESIDE_ITSELF, _BESIDE_TOUR, _ANYWHERE = 0.2, 0.3, 0.01
_SAME_KIND_SHARE = 0.3  # of the groups; the others are all of one board's parts at a stop
_UNFIT = 1e9


@bare_kernel
def anneal(needs: Needs, room: Room, state: State, terms: Terms, proposals: int) -> float:
    """Returns the sum of the prices of the swaps that were made."""
    dice, scratch, total = state.dice, state.scratch, 0.0
    for _ in range(proposals if len(needs.draw) else 0):
        part = np.int64(needs.draw[below(dice, len(needs.draw))])
        slot = np.int64(state.part_slot[part])
        if not state.is_open[room.slot_stop[slot]]:
            continue
        board, luck = _any_board(needs, dice, part), chance(dice)
        homeward = luck > 1 - terms.home_share
        target = needs.home[part] if homeward else _offer(needs, room, state, slot, board)
        if target < 0 or target == slot or not state.is_open[room.slot_stop[target]]:
            continue
        if needs.width[part] > 1:
            limit = -terms.temperature * math.log(chance(dice))
            total += try_wide_swap(needs, room, state, terms, slot, target, limit)
            continue
        if not _is_plain(needs, room, state, target, room.slot_class[slot]):
            continue
        scratch.here[0], scratch.there[0], count = slot, target, 1
        one_stop = room.slot_stop[slot] == room.slot_stop[target]
        if not homeward:
            if one_stop:
                continue
            if luck < terms.whole_share:
                count = _whole_stops(needs, room, state, slot, target)
            elif luck < terms.whole_share + terms.group_share:
                count = _groups(needs, room, state, slot, target, board)
            elif not _is_partner(needs, part, state.slot_part[target]):
                continue
        added = added_moves(needs, state, count) if terms.home_share else 0
        if count == 0 or (added > 0 and state.moved[0] + added > terms.most_moves):
            continue
        fee = terms.move_price * added
        limit = -terms.temperature * math.log(chance(dice)) - fee
        touched = 0 if one_stop else find_shifts(needs, state, count)
        price = price_swap(needs, room, state, terms.visit_cost, touched, limit)
        if price <= limit:
            apply_swap(needs, room, state, count, touched)
            state.moved[0] += added
            total += price + fee
    return total


@inline_kernel
def _board_count(needs: Needs, part: int) -> int:
    return np.int64(needs.part_start[part + 1]) - np.int64(needs.part_start[part])


@inline_kernel
def _any_board(needs: Needs, dice: RandomState, part: int) -> int:
    count = _board_count(needs, part) if part >= 0 else 0
    if count == 0:
        return -1
    return np.int64(needs.part_boards[needs.part_start[part] + below(dice, count)])


@inline_kernel
def _uses(needs: Needs, board: int, part: int) -> bool:
    return (needs.board_bits[part, board >> 6] >> np.uint64(board & 63)) & np.uint64(1) != 0


@inline_kernel
def _is_plain(needs: Needs, room: Room, state: State, slot: int, storage_class: int) -> bool:
    part = state.slot_part[slot]
    return room.slot_class[slot] == storage_class and (part < 0 or needs.width[part] == 1)


@inline_kernel
def _is_partner(needs: Needs, part: int, other: int) -> bool:
    """Swapping like parts changes nothing, and a much-used part gets its own proposals."""
    if other < 0:
        return True
    alike = needs.kind[part] == needs.kind[other]
    return not alike and _board_count(needs, other) <= 3 * _board_count(needs, part) + 3


@inline_kernel
def _offer(needs: Needs, room: Room, state: State, slot: int, board: int) -> int:
    dice, luck = state.dice, chance(state.dice)
    if board < 0:  # stock on no BOM moves only to make room
        return -1
    if luck > 1 - _ANYWHERE:
        return below(dice, len(room.slot_stop))
    stop = room.slot_stop[slot]
    if luck > _BESIDE_ITSELF:
        at = below(dice, np.int64(state.tours.size[board]))
        stop = state.tours.stops[needs.tour_start[board] + at]
    if luck < _BESIDE_ITSELF + _BESIDE_TOUR:
        stop = room.near[stop, below(dice, room.near.shape[1])]
    first, end = np.int64(room.stop_start[stop]), np.int64(room.stop_start[stop + 1])
    return np.int64(room.stop_slots[first + below(dice, end - first)]) if end > first else -1


@inline_kernel
def _slots_around(room: Room, dice: RandomState, slot: int) -> tuple[int, int]:
    """The range in `stop_slots` of this slot's stop, or of a piece of a very large one."""
    stop = room.slot_stop[slot]
    first, end = np.int64(room.stop_start[stop]), np.int64(room.stop_start[stop + 1])
    if end - first > MOST_IN_GROUP:
        first += below(dice, end - first - MOST_IN_GROUP + 1)
    return first, min(end, first + MOST_IN_GROUP)


@inline_kernel
def _whole_stops(needs: Needs, room: Room, state: State, slot: int, target: int) -> int:
    count = MOST_IN_GROUP
    for side, slots in ((slot, state.scratch.here), (target, state.scratch.there)):
        found = 0
        first, end = _slots_around(room, state.dice, side)
        for index in range(first, end):
            if _is_plain(needs, room, state, room.stop_slots[index], room.slot_class[slot]):
                slots[found] = room.stop_slots[index]
                found += 1
        count = min(count, found)
    return count


@inline_kernel
def _groups(needs: Needs, room: Room, state: State, slot: int, target: int, board: int) -> int:
    """Related parts here, for as many parts there that would be little out of place here."""
    scratch, dice, storage_class = state.scratch, state.dice, room.slot_class[slot]
    part, stop = state.slot_part[slot], room.slot_stop[slot]
    same_kind, count = chance(dice) < _SAME_KIND_SHARE, 0
    first, end = _slots_around(room, dice, slot)
    for index in range(first, end):
        place = room.stop_slots[index]
        other = state.slot_part[place]
        if other >= 0 and _is_plain(needs, room, state, place, storage_class):
            alike = needs.kind[other] == needs.kind[part]
            scratch.here[count] = place
            count += alike if same_kind else _uses(needs, board, other)
    guest = _any_board(needs, dice, state.slot_part[target])  # whose parts would come along
    first, end = _slots_around(room, dice, target)
    for index in range(first, end):
        place = room.stop_slots[index]
        other, score = state.slot_part[place], 0.01 * chance(dice)
        if not _is_plain(needs, room, state, place, storage_class):
            score = _UNFIT
        elif other >= 0 and (_uses(needs, board, other) or not _is_partner(needs, part, other)):
            score += 1000
        elif other >= 0:
            for line in range(needs.part_start[other], needs.part_start[other + 1]):
                user = needs.part_boards[line]
                if user != guest and state.tours.picks[stop, user] == 0:
                    score += needs.weights[user]
            if guest >= 0 and not _uses(needs, guest, other):
                score += 0.3
        scratch.scores[index - first] = score
    for pair in range(count):
        best = 0
        for index in range(end - first):
            if scratch.scores[index] < scratch.scores[best]:
                best = index
        if scratch.scores[best] >= _UNFIT:
            return pair
        scratch.scores[best], scratch.there[pair] = _UNFIT, room.stop_slots[first + best]
    return count
