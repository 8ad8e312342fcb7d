"""The time that move lists and paperwork take, at the paper's size and ten times it.

python -m tests.benchmarks.handover
"""

import tempfile
import time
from dataclasses import replace
from pathlib import Path

from kitgui.model.floor_templates import parallel_aisles
from kitgui.model.paperwork import Basis, Kind, Request
from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from kitgui.model.sample import generate_demand, in_number_order, sample_scenario
from kitgui.planning.base.baselines import popularity_assignment
from kitgui.planning.base.problem import Problem
from kitgui.planning.handover.contents import content_of
from kitgui.planning.moves.move_list import make_move_list
from kitgui.ui.printing.headless import write_pages
from tests.found_layouts import awkward_plant


def large_scenario():
    floor = parallel_aisles(aisles=24, length=36, shelves=4, positions=3)
    demand = generate_demand(900, 17_590, seed=1)
    return Scenario("Large", floor, demand, today=in_number_order(floor, demand.picks))


def times(scenario, folder):
    """With every reel moved, to most-picked-nearest: the longest list that there can be."""
    problem = Problem(scenario)
    layout = problem.layout(popularity_assignment(problem))
    start = time.process_time()
    scenario = replace(scenario, plan=Plan(layout), move_list=make_move_list(scenario, layout))
    yield "order and batch all moves", time.process_time() - start
    for title, request in (
        ("measure every batch, and write the move list", Request(Kind.MOVES)),
        ("pick lists of all boards", Request(Kind.PICK_LISTS)),
        ("labels of all slots", Request(Kind.LABELS, Basis.PLAN)),
    ):
        start = time.process_time()
        write_pages(folder / "out.pdf", content_of(scenario, request))
        yield title, time.process_time() - start


def main():
    with tempfile.TemporaryDirectory() as folder:
        list(times(awkward_plant(), Path(folder)))  # compiles
        for scenario in (sample_scenario(), large_scenario()):
            demand = scenario.demand
            print(f"{len(demand.boards)} boards, {len(demand.picks):,} parts (CPU time, PDF)")
            for title, seconds in times(scenario, Path(folder)):
                print(f"  {title:48}{seconds:6.1f} s", flush=True)


if __name__ == "__main__":
    main()
