"""What moving some parts would save, on tours that are kept up to date as moves are made."""

from collections.abc import Sequence

import numpy as np

from kitgui.model.moves import Step, on_floor
from kitgui.model.project import Scenario
from kitgui.planning.problem import Incidence, incidence_of
from kitgui.routing.compiled import Ints, Steps, kernel
from kitgui.routing.floor_map import map_of
from kitgui.routing.tours import shorten_tour
from kitgui.routing.travel import Route, Travel

_ROUGH, _TIDY, _CAREFUL = -1, 0, 30  # kicks for each tour; below 0 it is not even tidied


class Gains:
    """In cells a period. A part with no location today counts only `with_unplaced`, once moved."""

    def __init__(self, scenario: Scenario, *, with_unplaced: bool = False) -> None:
        self._boards = scenario.demand.boards
        self._floor, self._map = scenario.floor, map_of(scenario.floor)
        parts = tuple(scenario.demand.picks)
        today = on_floor(scenario.floor, scenario.today or {})
        self._uses = incidence_of(scenario.demand, parts)
        self._index = {
            part: number for number, part in enumerate(parts) if with_unplaced or part in today
        }
        self._part_stop = np.zeros(len(parts), np.int32)
        sizes = [len(board.parts) for board in scenario.demand.boards]
        # A board's row: the length of its tour, the number of stops, then the stops.
        self._tours = np.zeros((len(sizes), max(sizes, default=0) + 3), np.int32)
        self._shift([Step(part, (), slots) for part, slots in today.items()], _CAREFUL, keep=True)

    def price(self, moves: Sequence[Step], *, closely: bool = False) -> float:
        return self._shift(moves, _TIDY if closely else _ROUGH, keep=False)

    def make(self, moves: Sequence[Step], *, carefully: bool = False) -> None:
        self._shift(moves, _CAREFUL if carefully else _TIDY, keep=True)

    def travel(self) -> Travel:
        """Along the tours as they stand. The parts of a route are not in picking order."""
        routes = []
        for board, (cells, count, *tour) in zip(self._boards, self._tours.tolist(), strict=True):
            stops = tuple(self._map.stops[stop] for stop in (*tour[: max(1, count)], 0))
            metres = cells * self._floor.cell_m
            routes.append(Route(board.name, board.builds, metres, board.parts, stops))
        return Travel(tuple(routes))

    def _shift(self, moves: Sequence[Step], kicks: int, *, keep: bool) -> float:
        stop_of, bay_of = self._map.stop_index, self._floor.bay_of
        wanted = {
            self._index[move.part]: stop_of[bay_of(move.target[0]).stop]
            for move in moves
            if move.part in self._index
        }
        parts, stops = (np.fromiter(side, np.int32) for side in (wanted, wanted.values()))
        return _shift(
            self._uses, self._map.steps, self._part_stop, self._tours, parts, stops, kicks, keep
        )


@kernel
def _shift(
    uses: Incidence,
    steps: Steps,
    part_stop: Ints,
    tours: Ints,
    parts: Ints,
    stops: Ints,
    kicks: int,
    keep: bool,
) -> float:
    """Idle stops leave each touched tour, and new ones enter it where they add least."""
    touched = np.zeros(len(tours), np.int32)
    for index, part in enumerate(parts):
        if part_stop[part] != stops[index]:
            for line in range(uses.part_start[part], uses.part_start[part + 1]):
                touched[uses.part_boards[line]] = 1
        part_stop[part], stops[index] = stops[index], part_stop[part]
    wanted = np.zeros(len(steps), np.int32)
    tour = np.zeros(tours.shape[1], np.int32)
    gain = 0.0
    for board in range(len(tours)):
        if not touched[board]:
            continue
        lines = uses.board_parts[uses.board_start[board] : uses.board_start[board + 1]]
        for part in lines:
            wanted[part_stop[part]] = 1
        wanted[0], count = 0, 1
        for stop in tours[board, 2 : 2 + tours[board, 1]]:
            if wanted[stop]:
                wanted[stop], tour[count] = 0, stop
                count += 1
        for part in lines:
            stop = part_stop[part]
            if wanted[stop]:
                best, least = 0, np.inf
                for index in range(count):
                    a, b = tour[index], tour[(index + 1) % count]
                    added = float(steps[a, stop]) + steps[stop, b] - steps[a, b]
                    if added < least:
                        best, least = index, added
                for index in range(count, best + 1, -1):
                    tour[index] = tour[index - 1]
                wanted[stop], tour[best + 1] = 0, stop
                count += 1
        if kicks >= 0:
            shorten_tour(steps, tour[:count], kicks, kicks + 1)
        length = 0.0
        for index in range(count):
            length += steps[tour[index], tour[(index + 1) % count]]
        gain += uses.builds[board] * (tours[board, 0] - length)
        if keep:
            tours[board, 0], tours[board, 1] = length, count
            for index in range(count):
                tours[board, 2 + index] = tour[index]
    if not keep:
        for index, part in enumerate(parts):
            part_stop[part] = stops[index]
    return gain
