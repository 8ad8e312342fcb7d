"""The search for an order of jobs: python -m tests.benchmarks.job_order [SECONDS]"""

import random
import sys
import time
from dataclasses import replace

from kitgui.model.demand import Board, Demand, Line
from kitgui.model.floor_templates import empty_floor
from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.project import Scenario
from kitgui.model.sample_store import sample_store
from kitgui.model.schedule import Job, Schedule
from kitgui.planning.jobs.search import order_jobs, warm_up
from kitgui.planning.jobs.sheets import jobs_time


def long_list(jobs=200, lines=150, capacity=250):
    """No days. A third of a board's parts are common ones, and the rest are its family's."""
    dice = random.Random(1)
    boards = []
    for number in range(jobs):
        family = dice.randrange(20)
        parts = [f"C{n}" for n in dice.sample(range(200), lines // 3)]
        parts += [f"F{family}-{n}" for n in dice.sample(range(200), lines - len(parts))]
        boards.append(Board(f"B{number}", tuple(map(Line, parts))))
    schedule = Schedule(tuple(Job(board.name, board.name) for board in boards), {"": capacity})
    return Scenario(
        "200 jobs of 150 parts", empty_floor(), Demand(tuple(boards)), schedule=schedule
    )


def six_lines():
    """A week of 300 jobs that come with no line."""
    scenario, lines = long_list(300, 80), tuple("123456")
    jobs = tuple(replace(job, day=str(n // 60)) for n, job in enumerate(scenario.schedule.jobs))
    schedule = Schedule(jobs, dict.fromkeys(lines, 160), named_lines=lines)
    return replace(scenario, name="300 jobs on 6 lines", schedule=schedule)


def main(seconds):
    warm_up()
    for scenario in (sample_store(), long_list(), six_lines()):
        start = time.perf_counter()
        given = plan_jobs(scenario)
        counted = time.perf_counter()
        ordered = replace(scenario, schedule=order_jobs(scenario, seconds))
        searched = time.perf_counter()
        better = plan_jobs(ordered)
        print(
            f"{scenario.name}: {given.picks_kit_by_kit:,} picks kit by kit; "
            f"{given.picks:,} as given, counted in {1000 * (counted - start):.0f} ms; "
            f"{better.picks:,} after a search of {searched - counted:.1f} s; "
            f"{given.clashes:,} clashes before and {better.clashes:,} after; "
            f"{jobs_time(ordered, better).saved:.1f} hours saved"
        )


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 5.0)
