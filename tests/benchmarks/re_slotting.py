"""Re-slotting the sample store week by week: python -m tests.benchmarks.re_slotting [WEEKS]

Each week's jobs are drawn by their builds, and planned without sight of the next week's.
"""

import sys
import time
from dataclasses import replace

from kitgui.model.jobs.booking import with_all_done, with_printed
from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.jobs.sample import sample_week
from kitgui.model.re_slotting.proposals import moves_on, with_re_slotting
from kitgui.model.sample_store import sample_store
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.re_slotting.sheets import with_new_slots
from kitgui.planning.solve import solve


def seconds(scenario, layout):
    """Without the handling that no layout changes."""
    labour = replace(scenario.settings.labour, seconds_per_reel=0)
    scenario = replace(scenario, settings=replace(scenario.settings, labour=labour))
    return kitting_with(scenario, layout).seconds_per_kit


def main(weeks):
    for room in (1, 140):  # with room for one reel, every kit is picked in full
        store = sample_store()
        store = replace(store, schedule=replace(store.schedule, capacities={"1": room}))
        plan = solve(replace(store, settings=replace(store.settings, iterations=1000)))
        before, best = seconds(store, store.today), seconds(store, plan.layout)
        print(f"room for {room}: today {before:.0f} s a kit; the whole plan {best:.0f} s")
        for extra_moves in (0, 2):
            run(with_re_slotting(store, True, extra_moves), weeks, before, best)


def run(scenario, weeks, before, best):
    changes = carried = 0
    for week in range(1, weeks + 1):
        jobs = sample_week(scenario.demand, seed=week).jobs
        scenario = replace(scenario, schedule=replace(scenario.schedule, jobs=jobs))
        began = time.perf_counter()
        scenario = with_new_slots(scenario)
        took = time.perf_counter() - began
        for planned in plan_jobs(scenario).jobs:
            changes += len(moves_on(planned.sheet).returned)
            carried += len(moves_on(planned.sheet).extra)
        scenario = with_all_done(with_printed(scenario), range(len(jobs)))
        now = seconds(scenario, scenario.today)
        print(
            f"  {scenario.schedule.extra_moves} extra, {week * len(jobs)} jobs: {now:.0f} s a kit, "
            f"{(before - now) / (before - best):.0%} of the plan's saving; "
            f"{changes:,} new slots, {carried} moves; searched in {took:.1f} s",
            flush=True,
        )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 4)
