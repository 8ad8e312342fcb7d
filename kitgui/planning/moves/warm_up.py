"""Compiling the kernels that choose and order moves."""

from functools import cache

from kitgui.planning.base.baselines import popularity_assignment
from kitgui.planning.base.budget import Budget
from kitgui.planning.moves.transition import Transition
from kitgui.planning.refine.chain import first_chain
from kitgui.planning.refine.few_moves import refine_within
from kitgui.planning.refine.warm_up import untidy_space


@cache
def warm_up_move_search() -> None:
    space = untidy_space(cart=3)
    problem, scenario = space.problem, space.problem.scenario
    refine_within(first_chain(space, problem.home), 3, Budget(0, 1), 1)
    target = problem.layout(popularity_assignment(problem))
    Transition(scenario, scenario.held_today, target).take_other_steps(lambda: False)
