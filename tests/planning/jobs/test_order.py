import random
from dataclasses import replace
from itertools import groupby, permutations, product

import numpy as np
import pytest

from kitgui.model.jobs.keeping import KeepRules, count_picks
from kitgui.model.jobs.plan import JobsContext, plan_jobs
from kitgui.model.schedule import Job
from kitgui.planning.jobs.arrays import kit_arrays
from kitgui.planning.jobs.counting import adopt, counted_order, picks_saved, price
from kitgui.planning.jobs.search import order_jobs
from tests.schedules import random_scenario, replay, scenario_of


def allowed_orders(jobs):
    days = [list(day) for _, day in groupby(range(len(jobs)), lambda index: jobs[index].day)]
    for parts in product(*map(permutations, days)):
        order = [index for part in parts for index in part]
        if all(order[index] == index for index, job in enumerate(jobs) if job.fixed):
            yield order


@pytest.mark.parametrize("seed", range(25))
def test_small_cases_get_the_best_order_that_is_allowed(seed):
    scenario = random_scenario(seed)
    context, jobs = JobsContext(scenario), scenario.schedule.jobs
    rules = context.rules("")
    orders = list(allowed_orders(jobs))
    best = min(count_picks([context.kit(index) for index in order], rules) for order in orders)
    found = replace(scenario, schedule=order_jobs(scenario, iterations=4, seed=seed))
    assert [jobs.index(job) for job in found.schedule.jobs] in orders
    assert replay(found, plan_jobs(found)) == best


@pytest.mark.parametrize("seed", range(12))
def test_the_price_of_a_change_is_that_of_a_recount(seed):
    dice = random.Random(seed)
    parts = [f"P{n}" for n in range(dice.choice([20, 150]))]
    kits = [dice.sample(parts, dice.randint(1, len(parts) // 3)) for _ in range(24)]
    rules = KeepRules(
        capacity=len(parts) // dice.choice([2, 3, 4]),
        out=frozenset(dice.sample(parts, 6)),
        widths=dict.fromkeys(parts, 2) if seed % 4 == 0 else {},
        always_back=frozenset(parts[:2]),
    )
    arrays = kit_arrays(kits, rules)
    order = counted_order(arrays)
    for _ in range(60):
        trial = order.jobs[: len(kits) + 2].copy()
        first, split, end = sorted(dice.sample(range(1, len(kits) + 2), 3))
        blocks = (trial[split:end], trial[first:split])
        trial[first:end] = np.concatenate([block[:: dice.choice([1, -1])] for block in blocks])
        saved = sum(map(len, kits)) - count_picks([kits[job - 1] for job in trial[1:-1]], rules)
        assert price(arrays, order, trial, first, end - 1)[0] == saved
        if dice.random() < 0.5:
            adopt(arrays, order, trial, first, end - 1)
            assert picks_saved(order) == saved


def test_a_seed_repeats_and_wide_reels_never_make_it_worse():
    scenario = random_scenario(3, 25, "abcdefghijklmnop", wide=True)
    schedule = order_jobs(scenario, iterations=5, seed=7)
    assert schedule == order_jobs(scenario, iterations=5, seed=7)
    found = replace(scenario, schedule=schedule)
    assert replay(found, plan_jobs(found)) < plan_jobs(scenario).picks


def test_each_line_is_ordered_on_its_own():
    boards = ["ab", "wx", "cd", "yz", "ab", "wx"]
    scenario = scenario_of([Job(f"J{n}", b, line="12"[n % 2]) for n, b in enumerate(boards)], 2)
    schedule = order_jobs(scenario, iterations=4)
    assert [job.line for job in schedule.jobs] == list("121212")
    assert plan_jobs(replace(scenario, schedule=schedule)).picks == 8


def test_the_order_stays_when_nothing_is_gained_or_on_stop():
    for boards in (["ab", "ab", "cd"], ["a", "b", "c"]):
        scenario = scenario_of(boards, 2)
        assert order_jobs(scenario, iterations=2) == scenario.schedule
    scenario = scenario_of(["ab", "cd", "ab"], 2)
    assert order_jobs(scenario, 600, stopped=lambda: True) == scenario.schedule
