"""The true cost of a layout: each board's tour, and the mean over all kits."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from natsort import natsort_keygen

from kitgui.model.demand import Board, Demand
from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import Layout
from kitgui.model.settings import RoutePolicy
from kitgui.routing.floor_map import map_of
from kitgui.routing.s_shape import s_shape_order
from kitgui.routing.tours import shorten_tour

_KICKS_PER_STOP = 8  # 3 miss one optimum in 2,000 on tours of 15 and 30 picks
_natural = natsort_keygen()


@dataclass(frozen=True)
class Route:
    """One board's kit."""

    board: str
    builds: float
    metres: float
    parts: tuple[str, ...]  # in picking order
    stops: tuple[Cell, ...]  # in walking order, from the I/O point and back to it
    unplaced: tuple[str, ...] = ()  # parts with no slot, which the walk leaves out

    @property
    def stop_count(self) -> int:
        return len(self.stops) - 2


@dataclass(frozen=True)
class Travel:
    routes: tuple[Route, ...]

    @cached_property
    def kits(self) -> float:
        return sum(route.builds for route in self.routes)

    @cached_property
    def metres_per_kit(self) -> float:
        return self.per_kit(lambda route: route.metres)

    def per_kit(self, figure: Callable[[Route], float]) -> float:
        """The mean of a figure, weighted by builds."""
        total = sum(route.builds * figure(route) for route in self.routes)
        return total / self.kits if self.kits else 0.0


def measure_travel(
    floor: Floor, demand: Demand, layout: Layout, policy: RoutePolicy = RoutePolicy.SHORTEST
) -> Travel:
    """Raises InputError for a floor that cannot be walked."""
    return Travel(tuple(route_boards(floor, demand.boards, layout, policy)))


def route_boards(
    floor: Floor,
    boards: Sequence[Board],
    layout: Layout,
    policy: RoutePolicy = RoutePolicy.SHORTEST,
) -> Iterable[Route]:
    """Yields board by board, so that a caller can give up half way."""
    router = _Router(floor, layout, {part for board in boards for part in board.parts})
    return (router.route(board, policy) for board in boards)


class _Router:
    def __init__(self, floor: Floor, layout: Layout, parts: set[str]) -> None:
        self.floor, self.map = floor, map_of(floor)
        self.slot = {
            part: slots[0]
            for part in parts
            if (slots := layout.get(part)) and floor.has_slot(slots[0])
        }
        cell_of = {part: floor.bay_of(slot).stop for part, slot in self.slot.items()}
        self.cells = list(dict.fromkeys([self.map.stops[0], *sorted(cell_of.values())]))
        index = {cell: number for number, cell in enumerate(self.cells)}
        self.stop = {part: index[cell] for part, cell in cell_of.items()}
        self.steps = self.map.steps_between(self.cells, self.cells)

    def route(self, board: Board, policy: RoutePolicy) -> Route:
        parts = [part for part in board.parts if part in self.slot]
        if policy is RoutePolicy.CODE_ORDER:
            parts.sort(key=lambda part: _natural(self.floor.code(self.slot[part])))
        else:
            rank = {stop: index for index, stop in enumerate(self._stop_order(parts, policy))}
            parts.sort(key=lambda part: (rank[self.stop[part]], self.slot[part]))
        visited = [self.stop[part] for part in parts]
        tour = [0, *(s for k, s in enumerate(visited) if k == 0 or s != visited[k - 1]), 0]
        return Route(
            board.name,
            board.builds,
            int(self.steps[tour[:-1], tour[1:]].sum()) * self.floor.cell_m,
            tuple(parts),
            tuple(self.cells[stop] for stop in tour),
            tuple(part for part in board.parts if part not in self.slot),
        )

    def _stop_order(self, parts: list[str], policy: RoutePolicy) -> list[int]:
        stops = sorted({0, *(self.stop[part] for part in parts)})
        if policy is RoutePolicy.S_SHAPE:
            order = s_shape_order(self.map, [self.cells[stop] for stop in stops[1:]])
            return [0, *(stops[index + 1] for index in order)]
        tour = np.array(stops, dtype=np.int32)
        shorten_tour(self.steps, tour, _KICKS_PER_STOP * len(tour), 1)
        return [int(stop) for stop in tour]
