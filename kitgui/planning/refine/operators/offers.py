# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, no-any-return"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Where a reel is offered a slot: the choices that all operators share."""

import numpy as np

from kitgui.kernels.decorators import inline_kernel
from kitgui.kernels.randomness import RandomState, below, chance
from kitgui.planning.refine.arrays import DemandArrays, FloorArrays
from kitgui.planning.refine.params import AnnealParams
from kitgui.planning.refine.state import ChainState

NONE = -1


@inline_kernel
def drawn_reel(state: ChainState, params: AnnealParams) -> int:
    return np.int64(params.draw[below(state.random, len(params.draw))])


@inline_kernel
def board_count(demand: DemandArrays, reel: int) -> int:
    return np.int64(demand.reel_start[reel + 1]) - np.int64(demand.reel_start[reel])


@inline_kernel
def any_line(demand: DemandArrays, random: RandomState, reel: int) -> int:
    count = board_count(demand, reel) if reel >= 0 else 0
    return np.int64(demand.reel_start[reel]) + below(random, count) if count else NONE


@inline_kernel
def uses(demand: DemandArrays, board: int, reel: int) -> bool:
    return (demand.board_bits[reel, board >> 6] >> np.uint64(board & 63)) & np.uint64(1) != 0


@inline_kernel
def is_home(demand: DemandArrays, floor: FloorArrays, state: ChainState, reel: int) -> bool:
    return floor.home_part[state.reel_slot[reel]] == demand.part[reel]


@inline_kernel
def is_narrow(demand: DemandArrays, reel: int) -> bool:
    """Also true of an empty slot's reel."""
    return reel < 0 or demand.width[reel] == 1


@inline_kernel
def is_partner(demand: DemandArrays, reel: int, other: int) -> bool:
    """Swapping like reels changes nothing, and a much-used reel gets its own proposals."""
    if other < 0:
        return True
    alike = demand.kind[reel] == demand.kind[other]
    return not alike and board_count(demand, other) <= 3 * board_count(demand, reel) + 3


@inline_kernel
def open_range(floor: FloorArrays, storage_class: int, stop: int) -> tuple[int, int]:
    """In `open_slots`."""
    index = storage_class * len(floor.distances) + stop
    return np.int64(floor.open_start[index]), np.int64(floor.open_start[index + 1])


@inline_kernel
def any_slot(floor: FloorArrays, random: RandomState, first: int, end: int) -> int:
    return np.int64(floor.open_slots[first + below(random, end - first)]) if end > first else NONE


@inline_kernel
def offered_range(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    params: AnnealParams,
    slot: int,
    line: int,
) -> tuple[int, int]:
    """The slots of a stop beside the reel's own, beside the tour of one line, or on that tour."""
    random, storage_class = state.random, np.int64(floor.slot_class[slot])
    luck = chance(random)
    if storage_class < 0:
        return 0, 0
    if luck > 1 - params.anywhere_share or line == NONE:
        first, _ = open_range(floor, storage_class, 0)
        return first, open_range(floor, storage_class, len(floor.distances) - 1)[1]
    stop = floor.slot_stop[slot]
    if luck > params.beside_itself_share:
        trip = state.tours.line_trip[line]
        at = below(random, np.int64(state.tours.size[trip]))
        stop = state.tours.stops[demand.tour_start[trip] + at]
    if luck < params.beside_itself_share + params.beside_tour_share or stop == 0:
        stop = floor.near[stop, below(random, floor.near.shape[1])]
    return open_range(floor, storage_class, np.int64(stop))


@inline_kernel
def offered_slot(
    demand: DemandArrays,
    floor: FloorArrays,
    state: ChainState,
    params: AnnealParams,
    slot: int,
    line: int,
) -> int:
    """NONE unless both slots are in this chain's share of the floor."""
    if not state.is_open[floor.slot_stop[slot]]:
        return NONE
    first, end = offered_range(demand, floor, state, params, slot, line)
    target = any_slot(floor, state.random, first, end)
    return target if target != NONE and state.is_open[floor.slot_stop[target]] else NONE
