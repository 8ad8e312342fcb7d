"""Compiling the kernels of a search before its clock starts."""

from functools import cache

from kitgui.model.demand import Board, Demand, Line
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.planning.baselines import popularity_assignment
from kitgui.planning.paper import search as paper
from kitgui.planning.problem import Problem
from kitgui.planning.refine.warm_up import warm_up_route_search
from kitgui.routing.travel import measure_travel


@cache
def warm_up() -> None:
    """Takes a minute or so the first time on a PC; later it only loads the cache."""
    floor = floor_from_grid(["@ooooooo", *["oooooooo"] * 7])
    boards = tuple(Board(name, tuple(map(Line, name))) for name in ("ABCD", "CDEF", "AEFG"))
    problem = Problem(Scenario("", floor, Demand(boards)))
    start = popularity_assignment(problem)
    travel = measure_travel(floor, problem.scenario.demand, problem.layout(start))
    problem.map.walk(travel.routes[0].stops)
    paper.warm_up()
    warm_up_route_search()
