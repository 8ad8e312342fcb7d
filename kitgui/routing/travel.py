"""The walking that a layout needs: each board's trips, and the mean over all kits."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import groupby
from typing import Any

import numpy as np
from natsort import natsort_keygen

from kitgui.kernels.decorators import Ints
from kitgui.kernels.randomness import new_random_state
from kitgui.model.demand import Board, Demand
from kitgui.model.floor import Cell, Floor, Slot
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour, RoutePolicy
from kitgui.routing.floor_map import map_of
from kitgui.routing.s_shape import aisle_table, by_aisle, s_shape_order
from kitgui.routing.tours import shorten_tour
from kitgui.routing.trips import cut_into_trips, most_trips, regroup_trips

ROUGH_EFFORT = 0.05  # tours come out about 0.3% longer
_LINES_AT_FULL_EFFORT = 30_000  # of all BOMs
_KICKS_PER_STOP = 8  # 3 miss one optimum in 2,000 on tours of 15 and 30 picks
_REGROUPINGS_PER_REEL = 12
_REGROUPING_HEAT = 0.5  # in cells
_natural = natsort_keygen()


@dataclass(frozen=True)
class RoutedTrip:
    """One cartload."""

    parts: tuple[str, ...]  # in picking order
    stops: tuple[Cell, ...]  # the I/O point, each halt, and the I/O point again
    metres: float


@dataclass(frozen=True)
class Route:
    """One board's kit."""

    board: str
    builds: float
    metres: float
    parts: tuple[str, ...]  # in picking order
    stops: tuple[Cell, ...]  # in walking order, from the I/O point and back to it on each trip
    unplaced: tuple[str, ...] = ()  # parts with no slot, which the walk leaves out
    trips: tuple[RoutedTrip, ...] = ()
    shelves: tuple[int, ...] = ()  # of the parts, in picking order

    @property
    def stop_count(self) -> int:
        return len(self.stops) - 1 - max(1, len(self.trips))

    @property
    def reel_count(self) -> int:
        return len(self.parts) + len(self.unplaced)

    def kitting(self, labour: Labour) -> Kitting:
        """Its hours are those of one kit."""
        reaching = sum(map(labour.seconds_on_shelf, self.shelves))
        return Kitting.of(labour, 1, self.metres, self.stop_count, self.reel_count, reaching)


@dataclass(frozen=True)
class Travel:
    """The kits of all boards."""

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

    def by_board(self, figure: Callable[[Route], float]) -> dict[str, float]:
        """A board has several routes where reels stay out. They count alike."""
        found: dict[str, list[float]] = {}
        for route in self.routes:
            found.setdefault(route.board, []).append(figure(route))
        return {board: sum(own) / len(own) for board, own in found.items()}

    def kitting(self, labour: Labour) -> Kitting:
        """Only the first call takes time, so a task makes that one."""
        halts, reels, by_shelf = self._counts_per_kit
        reaching = sum(labour.seconds_on_shelf(shelf) * n for shelf, n in enumerate(by_shelf, 1))
        return Kitting.of(labour, self.kits, self.metres_per_kit, halts, reels, reaching)

    def seconds_per_reel_for(self, kit_seconds: float, labour: Labour) -> float | None:
        """With which the mean kit takes so long. None if the rest of it takes longer."""
        left = kit_seconds - self.kitting(replace(labour, seconds_per_reel=0)).seconds_per_kit
        reels = self._counts_per_kit[1]
        return left / reels if left >= 0 and reels else None

    @cached_property
    def _counts_per_kit(self) -> tuple[float, float, list[float]]:
        shelves = np.array([shelf for route in self.routes for shelf in route.shelves], np.int64)
        builds = [route.builds / (self.kits or 1.0) for route in self.routes]
        weights = np.repeat(builds, np.array([len(r.shelves) for r in self.routes], np.int64))
        return (
            self.per_kit(lambda route: route.stop_count),
            self.per_kit(lambda route: route.reel_count),
            np.bincount(shelves, weights).tolist()[1:],
        )


def measure_travel(
    floor: Floor,
    demand: Demand,
    layout: Layout,
    policy: RoutePolicy = RoutePolicy.SHORTEST,
    cart: int = 0,
) -> Travel:
    """`cart` is the reels that a trip can carry, or 0 for all.

    Raises InputError for a floor that cannot be walked.
    """
    return Travel(tuple(route_boards(floor, demand.kits, layout, policy, cart, effort_for(demand))))


def effort_for(demand: Demand) -> float:
    """A very large plant is routed with less care, so that its figure still comes in seconds."""
    return max(ROUGH_EFFORT, min(1.0, _LINES_AT_FULL_EFFORT / max(1, demand.line_count)) ** 2)


def scenario_travel(scenario: Scenario, layout: Layout) -> Travel:
    """As the scenario's pickers walk."""
    settings = scenario.settings
    return measure_travel(
        scenario.floor, scenario.demand, layout, settings.route_policy, settings.labour.cart_reels
    )


def route_boards(
    floor: Floor,
    boards: Sequence[Board],
    layout: Layout,
    policy: RoutePolicy = RoutePolicy.SHORTEST,
    cart: int = 0,
    effort: float = 1.0,
) -> Iterable[Route]:
    """Yields board by board, so that a caller can give up half way."""
    parts = {part for board in boards for part in board.parts}
    router = _Router(floor, layout, parts, policy, effort)
    return (router.route(board, cart) for board in boards)


def code_rank(floor: Floor, slot: Slot) -> Any:
    """Sorts as people sort location codes: A-2 before A-10."""
    return _natural(floor.code(slot))


class _Router:
    """Routes kits through one layout by one rule."""

    def __init__(
        self, floor: Floor, layout: Layout, parts: set[str], policy: RoutePolicy, effort: float
    ) -> None:
        self.floor, self.map, self.policy = floor, map_of(floor), policy
        self._effort = effort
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
        self._code_rank = cache(lambda part: code_rank(floor, self.slot[part]))

    @cached_property
    def _aisles(self) -> Ints:
        return aisle_table(self.floor, self.cells)

    def route(self, board: Board, cart: int) -> Route:
        parts = self._in_order([part for part in board.parts if part in self.slot])
        loads = [parts] if parts else []
        if 0 < cart < len(parts):
            loads = [self._in_order(load) for load in self._loads(parts, cart)]
        trips = tuple(map(self._trip, loads))
        parts, door = [part for load in loads for part in load], self.cells[0]
        return Route(
            board.name,
            board.builds,
            sum((trip.metres for trip in trips), 0.0),
            tuple(parts),
            (door, *(stop for trip in trips for stop in trip.stops[1:])) if trips else (door, door),
            tuple(part for part in board.parts if part not in self.slot),
            trips,
            tuple(self.slot[part].shelf for part in parts),
        )

    def _trip(self, parts: list[str]) -> RoutedTrip:
        tour = [0, *(stop for stop, _ in groupby(self.stop[part] for part in parts)), 0]
        metres = int(self.steps[tour[:-1], tour[1:]].sum()) * self.floor.cell_m
        return RoutedTrip(tuple(parts), tuple(self.cells[stop] for stop in tour), metres)

    def _in_order(self, parts: list[str]) -> list[str]:
        if self.policy is RoutePolicy.CODE_ORDER:
            return sorted(parts, key=self._code_rank)
        stops = sorted({self.stop[part] for part in parts} - {0})
        if self.policy is RoutePolicy.S_SHAPE:
            listed = np.array(stops, np.int32)[by_aisle(self._aisles[stops])]
            walk = np.empty_like(listed)
            s_shape_order(self._aisles, listed, len(listed), walk)
            stops = [0, *walk.tolist()]
        else:
            tour = np.array([0, *stops], dtype=np.int32)
            shorten_tour(self.steps, tour, round(self._effort * _KICKS_PER_STOP * len(tour)), 1)
            stops = tour.tolist()
        rank = {stop: index for index, stop in enumerate(stops)}
        return sorted(parts, key=lambda part: (rank[self.stop[part]], self.slot[part]))

    def _loads(self, parts: list[str], cart: int) -> list[list[str]]:
        """Pickers who keep to a rule keep to their list too: only the cuts are chosen."""
        stops = np.array([self.stop[part] for part in parts], np.int32)
        order = np.arange(len(parts), dtype=np.int32)
        sizes = np.zeros(most_trips(len(parts), cart), np.int32)
        work = np.empty((3, len(parts) + 1), np.int64)
        cut_into_trips(self.steps, stops, order, cart, sizes, work)
        if self.policy is RoutePolicy.SHORTEST:
            rounds = round(self._effort * _REGROUPINGS_PER_REEL * len(parts))
            regroup_trips(
                self.steps,
                stops,
                order,
                cart,
                sizes,
                work,
                rounds,
                _REGROUPING_HEAT,
                new_random_state(1),
            )
        loads = np.split(order, np.cumsum(sizes))
        return [[parts[reel] for reel in load.tolist()] for load in loads if len(load)]
