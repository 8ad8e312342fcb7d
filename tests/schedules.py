"""Small schedules, and judges of their plans that share no code with the product."""

import random
from itertools import combinations

from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.floor_templates import empty_floor
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, Schedule


def scenario_of(jobs, capacity, parts=(), **schedule):
    """A job is a `Job` or the name of its board, whose letters are its parts."""
    jobs = [job if isinstance(job, Job) else Job(f"J{n}", job) for n, job in enumerate(jobs, 1)]
    names = dict.fromkeys(job.board for job in jobs)
    boards = tuple(Board(name, tuple(map(Line, name))) for name in names)
    capacities = {job.line: capacity for job in jobs}
    return Scenario(
        "Week",
        empty_floor(),
        Demand(boards, {part.number: part for part in parts}),
        schedule=Schedule(tuple(jobs), capacities, **schedule),
    )


def random_scenario(seed, count=6, letters="abcdefgh", wide=False):
    """With days, fixed jobs, dry parts, reels that are out, and jobs that are too large."""
    dice = random.Random(seed)
    days = sorted(dice.choices(["1", "2"][: dice.randint(1, 2)], k=count))
    boards = ["".join(sorted(dice.sample(letters, dice.randint(1, 5)))) for _ in days]
    jobs = [
        Job(f"J{n}", board, day, fixed=dice.random() < 0.15)
        for n, (board, day) in enumerate(zip(boards, days, strict=True))
    ]
    parts = [
        Part(letter, "", dice.choice([1, 1, 2, 3]) if wide else 1, dice.choice([""] * 7 + ["Dry"]))
        for letter in letters
    ]
    out = {"": frozenset(dice.sample(letters, dice.randint(0, 4)))}
    return scenario_of(jobs, dice.randint(3, 6) + 3 * wide, parts, out=out)


def replay(scenario, plan, line=""):
    """The picks, after checking that each list can be carried out."""
    demand, schedule = scenario.demand, scenario.schedule
    out = set(schedule.out.get(line, ()))

    def room(parts):
        return sum(demand.part(part).slots for part in parts)

    for planned in plan.of_line(line).jobs:
        reels, needed = planned.reels, set(demand.board_by_name[planned.job.board].parts)
        assert out >= set(reels.put_back_first)
        out -= set(reels.put_back_first)
        assert not any(demand.part(part).storage_class == "Dry" for part in out)
        assert set(reels.already_out) == out & needed
        assert sorted(reels.pick) == sorted(needed - out)
        out |= needed
        assert set(reels.idle) == out - needed
        assert room(out) <= max(schedule.capacity(line), room(needed))
        assert out >= set(reels.put_back)
        out -= set(reels.put_back)
    return plan.of_line(line).picks


def fewest_picks(scenario):
    """Over every choice of reels to keep, for the jobs as they are listed."""
    demand, schedule = scenario.demand, scenario.schedule
    costs = {schedule.out.get("", frozenset()): 0}
    for job in schedule.jobs:
        needed, following = frozenset(job.board), {}
        for out, cost in costs.items():
            usable = {part for part in out if not demand.part(part).storage_class}
            for size in range(len(usable - needed) + 1):
                for idle in combinations(usable - needed, size):
                    held = needed.union(idle)
                    if not idle or sum(demand.part(p).slots for p in held) <= schedule.capacity(""):
                        picks = cost + len(needed - usable)
                        following[held] = min(picks, following.get(held, picks))
        costs = following
    return min(costs.values())
