"""How often pickers pass each aisle cell."""

from kitgui.model.floor import Cell, Floor
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import Travel


def traffic(floor: Floor, travel: Travel) -> dict[Cell, float]:
    """Passes in a period, for each cell that is walked on."""
    floor_map = map_of(floor)
    passes: dict[Cell, float] = {}
    for route in travel.routes:
        for cell in floor_map.walk(route.stops)[1:]:
            passes[cell] = passes.get(cell, 0.0) + route.builds
    return passes
