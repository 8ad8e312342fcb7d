"""Compiling the kernels of the route search."""

from kitgui.model.demand import Board, Demand, Line
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.planning.baselines import popularity_assignment
from kitgui.planning.budget import Budget
from kitgui.planning.problem import Problem
from kitgui.planning.refine.search import refine


def warm_up_route_search() -> None:
    floor = floor_from_grid(["@ooooooo", *["oooooooo"] * 7])
    boards = tuple(Board(name, tuple(map(Line, name))) for name in ("ABCD", "CDEF", "AEFG"))
    problem = Problem(Scenario("", floor, Demand(boards)))
    refine(problem, popularity_assignment(problem), Budget(0, 1), 1)
