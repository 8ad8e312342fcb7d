"""New slots for the sheets of a scenario's jobs."""

from collections.abc import Callable

from kitgui.model.errors import InputError
from kitgui.model.job_sheet import Handling, rows_with
from kitgui.model.jobs.plan import JobsContext, plan_jobs
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.proposals import moves_on, with_proposals, without_proposals
from kitgui.planning.re_slotting.job_reels import JobReels
from kitgui.planning.re_slotting.params import ReSlotParams
from kitgui.planning.re_slotting.search import re_slot


def with_new_slots(
    scenario: Scenario,
    stopped: Callable[[], bool] = lambda: False,
    params: ReSlotParams | None = None,
) -> Scenario:
    """For the jobs whose sheets are not out yet. Re-slotting must be on. Raises InputError."""
    if not scenario.today:
        raise InputError("Re-slotting needs a floor and today's locations.")
    jobs, schedule = waiting_reels(scenario), scenario.schedule
    found = re_slot(scenario, list(jobs.values()), schedule.extra_moves, stopped, params)
    proposed = {i: own for i, own in zip(jobs, found, strict=True) if not schedule.jobs[i].sheet}
    # As the sheets take them, so that any later difference shows that a new search is due.
    plan = plan_jobs(with_proposals(scenario, proposed))
    taken = {p.index: moves_on(p.sheet) for p in plan.jobs if not p.job.sheet}
    return with_proposals(scenario, taken)


def waiting_reels(scenario: Scenario) -> dict[int, JobReels]:
    """By the index of each job, in the order in which they end."""
    context = JobsContext(without_proposals(scenario))
    plan = {planned.index: planned for planned in context.plan().jobs}
    rows = [row for planned in plan.values() for row in planned.sheet.kit]
    split = {row.part for row in rows_with(rows, Handling.SPLIT)}  # its halves share one slot
    jobs = {}
    for index in (event.index for event in context.timeline.events if event.is_end):
        job, sheet = plan[index].job, plan[index].sheet
        named = [*sheet.rows, *(job.sheet.rows if job.sheet else ())]
        if job.line in context.schedule.ahead:
            queue = context.runs_by_line[job.line]
            named += [r for i in queue[queue.index(index) + 1 :][:1] for r in plan[i].sheet.kit]
        back = rows_with(sheet.afterwards, Handling.PUT_BACK)
        jobs[index] = JobReels(
            used=[row.slots[0] for row in named if row.slots],
            put_back=[row.slots[0] for row in back if row.slots and row.part not in split],
            line=job.line,
            day=job.day,
            fixed=moves_on(sheet) if job.sheet else None,
        )
    return jobs
