import random
from collections import Counter
from dataclasses import replace
from itertools import permutations, product

import pytest

from kitgui.model.jobs.plan import JobsContext, plan_jobs
from kitgui.model.schedule import Job
from kitgui.planning.jobs.line_arrays import line_kits, orders_of
from kitgui.planning.jobs.line_counting import count_clashes, count_line, new_tally
from kitgui.planning.jobs.search import order_jobs
from tests.schedules import scenario_of

LINES = ("1", "2")


def week(seed, count, days, **schedule):
    dice = random.Random(seed)
    boards = ["".join(sorted(dice.sample("abcdefghi", dice.randint(2, 4)))) for _ in range(count)]
    jobs = [Job(f"J{n}", board, str(n * days // count)) for n, board in enumerate(boards)]
    return scenario_of(jobs, dice.randint(4, 7), **{"named_lines": LINES} | schedule)


def searched(scenario, **options):
    return replace(scenario, schedule=order_jobs(scenario, iterations=3, **options))


def cost(scenario):
    plan = plan_jobs(scenario)
    return plan.picks + plan.clashes


@pytest.mark.parametrize("seed", [0, 2])
def test_small_weeks_get_the_best_even_shares_and_order(seed):
    scenario = week(seed, 8, 2, ahead=frozenset(LINES[: seed % 3]))
    jobs = scenario.schedule.jobs
    best = min(
        cost(replace(scenario, schedule=replace(scenario.schedule, jobs=on_lines)))
        for one, other in product(permutations(jobs[:4]), permutations(jobs[4:]))
        if one.index(jobs[0]) % 2 == 0  # the lines are alike
        for on_lines in [tuple(replace(j, line=LINES[n % 2]) for n, j in enumerate(one + other))]
    )
    found = searched(scenario)
    assert cost(found) == best
    assert set(Counter((job.day, job.line) for job in found.schedule.jobs).values()) == {2}


@pytest.mark.parametrize("seed", range(12))
def test_the_kernels_count_as_the_sheets_do(seed):
    """With room for all, no tie is left for them to break in another way."""
    lines = ("1", "2", "3")
    scenario = week(seed, 14, 6, named_lines=lines, ahead=frozenset(lines[: seed % 4]))
    room = {"": 9} if seed % 3 < 2 else scenario.schedule.capacities
    schedule = replace(scenario.schedule, capacities=room, reels=1 + seed % 3)
    context = JobsContext(replace(scenario, schedule=schedule))
    kits, orders = line_kits(context, context.queues), orders_of(context.queues)
    tally, plan = new_tally(kits), context.plan()
    assert count_clashes(kits, orders, tally) == plan.clashes
    picks = sum(count_line(kits, orders, line, tally) for line in range(3))
    assert picks + kits.other_sizes.sum() == plan.picks


def test_hours_boards_fixes_and_given_lines_hold():
    scenario = week(1, 12, 1, line_hours=dict.fromkeys(LINES, 39.0))
    jobs = [replace(job, hours=n + 1.0) for n, job in enumerate(scenario.schedule.jobs)]
    jobs[0], jobs[1] = replace(jobs[0], line="1", fixed=True), replace(jobs[1], line="2")
    limit = {jobs[2].board: frozenset("2")}
    schedule = replace(scenario.schedule, jobs=tuple(jobs), board_lines=limit)
    found = searched(replace(scenario, schedule=schedule)).schedule
    by_line = {line: [found.jobs[index] for index in found.waiting(line)] for line in LINES}
    assert [sum(job.hours for job in own) for own in by_line.values()] == [39, 39]
    assert by_line["1"][0].name == "J0" and {"J1", "J2"} <= {job.name for job in by_line["2"]}


def test_given_lines_change_only_on_request_and_an_order_can_be_kept():
    jobs = [Job(f"J{n}", b, line="1122"[n]) for n, b in enumerate(["ab", "cd", "ab", "cd"])]
    scenario = scenario_of(jobs, 2)
    assert cost(searched(scenario)) == 12
    free = replace(scenario, schedule=replace(scenario.schedule, free_lines=True))
    found = searched(free, keep_order=True)
    assert cost(found) == 4 and [job.name for job in found.schedule.jobs] == [
        "J0",
        "J1",
        "J2",
        "J3",
    ]
