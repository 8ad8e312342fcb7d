"""Compiling kernels before a search's clock starts, in the order in which they are needed.

Each step compiles the first time on a PC, and later only loads the cache.
"""

from functools import cache

from kitgui.model.demand import Board, Demand, Line
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.planning.base.baselines import popularity_assignment
from kitgui.planning.base.problem import Problem
from kitgui.planning.moves.warm_up import warm_up_move_search
from kitgui.planning.paper import search as paper
from kitgui.planning.refine.warm_up import warm_up_route_search
from kitgui.routing.travel import measure_travel


@cache
def warm_up_paper() -> None:
    """What measuring a layout and the paper's method need."""
    problem = tiny_problem()
    scenario = problem.scenario
    layout = problem.layout(popularity_assignment(problem))
    travel = measure_travel(scenario.floor, scenario.demand, layout)
    problem.map.walk(travel.routes[0].stops)
    paper.warm_up()


@cache
def warm_up() -> None:
    """What any plan needs."""
    warm_up_paper()
    warm_up_route_search()


@cache
def warm_up_moves() -> None:
    """What a plan needs that starts from today's layout."""
    warm_up()
    warm_up_move_search()


def tiny_problem() -> Problem:
    """Just large enough to make each search run."""
    floor = floor_from_grid(["@ooooooo", *["oooooooo"] * 7])
    boards = tuple(Board(name, tuple(map(Line, name))) for name in ("ABCD", "CDEF", "AEFG"))
    return Problem(Scenario("", floor, Demand(boards)))
