"""A made-up week of jobs."""

import random

from kitgui.model.demand import Demand
from kitgui.model.schedule import DEFAULT_CAPACITY, Job, Schedule

_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri")  # not dates, which would soon lie in the past


def sample_week(demand: Demand, seed: int = 1, jobs_a_day: int = 6, line: str = "1") -> Schedule:
    """Boards are drawn by their builds, at most once a day. The line has room for each."""
    dice = random.Random(seed)
    size = {
        board.name: sum(demand.part(part).slots for part in board.parts) for board in demand.boards
    }
    built = [board for board in demand.boards if board.builds > 0]
    boards = [board for board in built if size[board.name] <= DEFAULT_CAPACITY] or built
    jobs: list[Job] = []
    for day in _DAYS:
        drawn = sorted(boards, key=lambda board: dice.expovariate(board.builds))[:jobs_a_day]
        for board in dice.sample(drawn, len(drawn)):
            jobs.append(Job(f"WO-{4101 + len(jobs)}", board.name, day, line))
    capacity = max([DEFAULT_CAPACITY, *(size[job.board] for job in jobs)])
    return Schedule(tuple(jobs), {line: capacity})
