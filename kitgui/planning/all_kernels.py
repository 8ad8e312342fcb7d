"""Compiling every kernel: those of the searches first, and then those of later steps."""

from dataclasses import replace

from kitgui.model.settings import RoutePolicy
from kitgui.planning.arranging import search as rack_search
from kitgui.planning.base.baselines import popularity_assignment, random_assignment
from kitgui.planning.jobs import search as job_search
from kitgui.planning.moves.choosing import list_to_plan
from kitgui.planning.re_slotting.warm_up import warm_up_re_slotting
from kitgui.planning.warm_up import tiny_problem, warm_up_moves
from kitgui.routing.io_places import travel_by_io_place
from kitgui.routing.travel import measure_travel


def warm_up_everything() -> None:
    """The window calls this at its start. The Windows and Linux packages bring what it compiles."""
    warm_up_moves()
    problem = tiny_problem()
    scenario = problem.scenario
    layout = problem.layout(popularity_assignment(problem))
    for policy in RoutePolicy:
        measure_travel(scenario.floor, scenario.demand, layout, policy, cart=2)
    travel_by_io_place(scenario.floor, scenario.demand, layout)
    scattered = problem.layout(random_assignment(problem, 1))
    list_to_plan(replace(scenario, today=scattered), layout)
    job_search.warm_up()
    rack_search.warm_up()
    warm_up_re_slotting()
