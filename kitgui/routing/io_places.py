"""The travel of a layout with the I/O point at each other place."""

from collections.abc import Callable

import numpy as np

from kitgui.kernels.decorators import Ints, Steps, kernel
from kitgui.model.demand import Demand
from kitgui.model.faults import reachable_cells
from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import Layout
from kitgui.model.settings import RoutePolicy
from kitgui.routing.floor_map import map_of
from kitgui.routing.tours import shorten_tour
from kitgui.routing.travel import route_boards

_TOURS_AT_MOST = 150_000  # that are searched anew; past that the I/O point is only fitted in


def travel_by_io_place(
    floor: Floor,
    demand: Demand,
    layout: Layout,
    stopped: Callable[[], bool] = lambda: False,
    *,
    policy: RoutePolicy = RoutePolicy.SHORTEST,
    cart: int = 0,
) -> dict[Cell, float]:
    """Metres per kit for every walkable cell, with all parts left where they are.

    Each trip keeps its reels, and under a fixed rule their order, so a figure may lie a little
    above the routed one. Once `stopped`, the answer is empty.
    """
    floor_map = map_of(floor)
    places = sorted(reachable_cells(floor, floor_map.stops[0]))
    total, kits = np.zeros(len(places)), 0.0
    search = len(places) * len(demand.boards) <= _TOURS_AT_MOST
    for route in route_boards(floor, demand.kits, layout, policy, cart):
        if stopped():
            return {}
        kits += route.builds
        for stops in (trip.stops[1:-1] for trip in route.trips):
            between = floor_map.steps_between(stops, stops)
            away = floor_map.steps_between(stops, places)
            if policy is RoutePolicy.SHORTEST:
                total += route.builds * _tours_from_each_place(between, away, search)
            else:
                total += route.builds * (float(np.trace(between, 1)) + away[0] + away[-1])
    return dict(zip(places, (total * floor.cell_m / (kits or 1.0)).tolist(), strict=True))


@kernel
def _tours_from_each_place(between: Steps, away: Steps, search: bool) -> Ints:
    count = len(between)
    steps = np.zeros((count + 1, count + 1), np.uint16)  # the last stop is the I/O point
    ring = np.empty(count, np.int32)
    for a in range(count):
        ring[a] = a
        for b in range(count):
            steps[a, b] = between[a, b]
    ring_length = shorten_tour(steps, ring, 2 * count, count)
    lengths, tour = np.empty(away.shape[1], np.int32), np.empty(count + 1, np.int32)
    for place in range(len(lengths)):
        least, entry = 1 << 30, 0
        for k in range(count):
            a, b = ring[k - 1], ring[k]
            detour = np.int64(away[a, place]) + np.int64(away[b, place]) - np.int64(between[a, b])
            if detour < least:
                least, entry = detour, k  # type: ignore[assignment]
        lengths[place] = ring_length + least
        if search and least > 0:
            tour[0] = count
            for k in range(count):
                tour[k + 1] = ring[(entry + k) % count]
                steps[k, count] = steps[count, k] = away[k, place]
            lengths[place] = shorten_tour(steps, tour, count // 16, count)
    return lengths
