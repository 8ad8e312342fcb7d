"""Compiling the kernels of the route search."""

from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour, Settings
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import Problem
from kitgui.planning.refine.chain import first_chain
from kitgui.planning.refine.levels import coarser
from kitgui.planning.refine.search import refine
from kitgui.planning.refine.space import SearchSpace


def warm_up_route_search() -> None:
    for cart in (3, 2):  # trips of two reels have an operator of their own
        space = untidy_space(cart)
        refine(first_chain(space, space.problem.home), Budget(0, 1), 1)
    coarser(space.level)


def untidy_space(cart: int) -> SearchSpace:
    """A plant just large and untidy enough to call on every operator."""
    floor = floor_from_grid(["@ooooooo", *["oooooooo"] * 7], positions=2)
    boards = tuple(Board(name, tuple(map(Line, name))) for name in ("ABCD", "CDEF", "AEFG"))
    demand = Demand(boards, {"A": Part("A", slots=2)})
    slots = floor.slots[::-1]
    today = {part: slots[4 * index + 1 :][:1] for index, part in enumerate(demand.picks)}
    today["B"] += (slots[40],)
    settings = Settings(labour=Labour(cart_reels=cart))
    return SearchSpace(Problem(Scenario("", floor, demand, settings, today=today)))
