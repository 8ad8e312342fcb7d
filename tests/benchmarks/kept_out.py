"""A layout for the picks that happen, on weeks that its search did not see.

python -m tests.benchmarks.kept_out [SECONDS]
"""

import random
import sys
from dataclasses import replace

from kitgui.model.demand import Board, Demand, Line
from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.plan_edits import with_labour, with_settings
from kitgui.model.sample import sample_scenario
from kitgui.model.sample_store import sample_store
from kitgui.model.schedule import Job, Schedule
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.solve import solve
from kitgui.routing.travel import scenario_travel

WEEKS, JOBS, CAPACITY = 20, 30, 200


def with_week(scenario, seed):
    boards = scenario.demand.boards
    drawn = random.Random(seed).choices(boards, [board.builds for board in boards], k=JOBS)
    jobs = tuple(Job(f"WO-{number}", board.name, line="1") for number, board in enumerate(drawn))
    return replace(scenario, schedule=Schedule(jobs, {"1": CAPACITY}))


def on_job_sheets(scenario, seeds):
    """Its boards are the pick and put-back lists that the Jobs tab gives for those weeks."""
    lists = [
        Board("", tuple(map(Line, parts)), 0.5)
        for seed in seeds
        for planned in plan_jobs(with_week(scenario, seed)).jobs
        for parts in (planned.reels.pick, planned.reels.put_back)
    ]
    return replace(
        scenario.with_full_kits(), demand=Demand(tuple(lists), scenario.demand.part_list)
    )


def main(seconds=20):
    for plant in (sample_store(), sample_scenario()):
        plant = with_labour(with_settings(plant, seconds=seconds), seconds_per_reel=0)
        plant = with_week(plant, 0)
        unseen = on_job_sheets(plant, range(1, WEEKS + 1))
        layouts = {
            "today": plant.today,
            "for full kits": solve(plant).layout,
            "for the one week at hand": solve(on_job_sheets(plant, [0])).layout,
            "for likely weeks": solve(plant, kept_out=True).layout,
        }
        print(f"{plant.name}: metres, and seconds without handling, for a kit")
        for name, layout in layouts.items():
            real = scenario_travel(unseen, layout).kitting(plant.settings.labour)
            shown = kitting_with(plant, layout)
            figures = (
                f"{k.metres_per_kit:5.1f} m {k.seconds_per_kit:5.1f} s" for k in (real, shown)
            )
            print("  {:26} unseen weeks {}; as shown {}".format(name, *figures))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
