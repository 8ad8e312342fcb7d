"""The S-shape rule: take the aisles one after another, up one and down the next."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from kitgui.model.floor import Cell, Facing
from kitgui.routing.floor_map import FloorMap

_Aisle = tuple[bool, int]  # whether it runs up and down, and its column or row


def s_shape_order(floor_map: FloorMap, stops: Sequence[Cell]) -> list[int]:
    """Indices into `stops`. Between two stops the picker still takes the shortest way."""
    aisle_of, door = _aisles(floor_map), floor_map.stops[0]
    by_aisle = sorted(range(len(stops)), key=lambda k: (aisle_of[stops[k]], stops[k]))
    order: list[int] = []
    for upright, members in groupby(by_aisle, key=lambda k: aisle_of[stops[k]][0]):
        along, across = (0, 1) if upright else (1, 0)
        aisles = [list(group) for _, group in groupby(members, key=lambda k: stops[k][across])]
        first, last = stops[aisles[0][0]][across], stops[aisles[-1][0]][across]
        if abs(last - door[across]) < abs(first - door[across]):
            aisles.reverse()
        length = floor_map.floor.rows if upright else floor_map.floor.columns
        backwards = 2 * door[along] > length
        for aisle in aisles:
            order += aisle[::-1] if backwards else aisle
            backwards = not backwards
    return order


@lru_cache(maxsize=1)
def _aisles(floor_map: FloorMap) -> dict[Cell, _Aisle]:
    aisles = {}
    for _, bay in floor_map.floor.bay_at.values():
        upright = bay.facing in (Facing.LEFT, Facing.RIGHT)
        aisles[bay.stop] = upright, bay.stop[1] if upright else bay.stop[0]
    return aisles
