"""Compiling the kernels of a search before its clock starts."""

from functools import cache

from kitgui.model.demand import Board, Demand, Line
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import measure_travel


@cache
def warm_up() -> None:
    """Takes a minute or so the first time on a PC; later it only loads the cache."""
    from kitgui.planning.solve import solve

    floor = floor_from_grid(["....", ">..<", ">..<", "@..."], shelves=2)
    boards = tuple(Board(name, tuple(map(Line, name))) for name in ("ABC", "CDE", "AEF"))
    scenario = Scenario("", floor, Demand(boards))
    travel = measure_travel(floor, scenario.demand, solve(scenario).layout)
    map_of(floor).walk(travel.routes[0].stops)
