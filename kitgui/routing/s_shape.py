# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, operator"
# (numba's integers are numpy's, which mypy will not take for int.)
"""The S-shape rule: take the aisles one after another, up one and down the next.

Between two stops the picker still takes the shortest way.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from kitgui.kernels.decorators import Ints, bare_kernel
from kitgui.model.floor import MAX_SIDE, Cell, Facing, Floor

# The columns of an aisle table, which has a row for each stop.
DIRECTION, AISLE, ALONG, FROM_DOOR, BACKWARDS = range(5)
_AT_DOOR, _ACROSS_ROOM, _UP_AND_DOWN = range(3)
_WIDEST_AISLE_M = 2.0


def aisle_table(floor: Floor, stops: Sequence[Cell]) -> Ints:
    assert floor.io is not None
    sideways = (Facing.LEFT, Facing.RIGHT)
    upright = {bay.stop: bay.facing in sideways for _, bay in floor.bay_at.values()}
    middle = _middles_of_aisles(floor)
    table = np.zeros((len(stops), 5), np.int32)
    for index, stop in enumerate(stops):
        if stop != floor.io:
            along, across = (0, 1) if upright[stop] else (1, 0)
            table[index] = (
                _UP_AND_DOWN if upright[stop] else _ACROSS_ROOM,
                line := middle[upright[stop], stop[across]],
                stop[along] * (MAX_SIDE + 1) + stop[across],
                abs(line - 2 * floor.io[across]),
                2 * floor.io[along] > (floor.rows, floor.columns)[along],
            )
    return table


def _middles_of_aisles(floor: Floor) -> dict[tuple[bool, int], int]:
    """For each line of stops, upright or not, twice the line that the picker follows.

    Two faces that look at each other across a narrow aisle are picked in one pass.
    """
    lines: dict[Facing, set[int]] = {facing: set() for facing in Facing}
    for _, bay in floor.bay_at.values():
        lines[bay.facing].add(bay.stop[bay.facing in (Facing.LEFT, Facing.RIGHT)])
    middles = {(False, line): 2 * line for line in lines[Facing.THROUGH]}
    for upright, ahead, back in (
        (True, Facing.RIGHT, Facing.LEFT),
        (False, Facing.DOWN, Facing.UP),
    ):
        in_order = sorted(lines[ahead] | lines[back])
        middles |= {(upright, line): 2 * line for line in in_order}
        for low, high in pairwise(in_order):
            facing = low in lines[ahead] - lines[back] and high in lines[back] - lines[ahead]
            if facing and (high - low + 1) * floor.cell_m <= _WIDEST_AISLE_M:
                middles[upright, low] = middles[upright, high] = low + high
    return middles


def by_aisle(table: Ints) -> Ints:
    """The rows of an aisle table in the order that `s_shape_order` expects."""
    return np.lexsort((table[:, ALONG], table[:, AISLE], table[:, DIRECTION])).astype(np.int32)


@bare_kernel
def s_shape_order(table: Ints, stops: Ints, count: int, walk: Ints) -> None:
    """Write the first `count` stops, which are sorted `by_aisle`, to `walk` in walking order."""
    first = 0
    while first < count:
        end = first + 1
        while end < count and table[stops[end], DIRECTION] == table[stops[first], DIRECTION]:
            end += 1
        last_is_nearer = table[stops[end - 1], FROM_DOOR] < table[stops[first], FROM_DOOR]
        backwards = table[stops[first], BACKWARDS] != 0
        done = first
        while done < end:
            way = -1 if last_is_nearer else 1
            start = end - 1 - (done - first) if last_is_nearer else done
            size = 1
            while done + size < end and (
                table[stops[start + way * size], AISLE] == table[stops[start], AISLE]
            ):
                size += 1
            low = min(start, start + way * (size - 1))
            for step in range(size):
                walk[done + step] = stops[low + size - 1 - step if backwards else low + step]
            done += size
            backwards = not backwards
        first = end
