"""The morning's export of jobs as a change: what is new, changed, finished and gone."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from kitgui.model.demand import name_key
from kitgui.model.jobs.edits import (
    SEARCHED_LINE,
    add_jobs,
    change_jobs,
    new_job_name,
    remove_jobs,
    start_order,
    with_jobs,
)
from kitgui.model.schedule import Job, OrderStatus, Schedule, line_name

_LISTED = ("day", "line", "quantity", "hours", "start", "status")


class JobGroup(StrEnum):
    """How a job differs between the project and an export. The values are titles."""

    NEW = "New jobs"
    CHANGED = "Changed jobs"
    FINISHED = "Jobs that are finished or held"
    GONE = "Jobs that are gone"


class JobChange(NamedTuple):
    """A job as it is, and as it would be. A new one has no index."""

    group: JobGroup
    at: int | None  # in `Schedule.jobs`
    old: Job | None
    new: Job | None


class JobsChange:
    """Rows are matched with jobs by order number, board and occurrence."""

    def __init__(self, schedule: Schedule, listed: Sequence[Job]) -> None:
        spelt = add_jobs(schedule, listed).jobs[len(schedule.jobs) :]
        self._is_unnamed = all(job.name == f"Job {n}" for n, job in enumerate(listed, 1))
        rows = [spelt[at] for at in start_order(spelt)]
        matches = _matches(schedule.jobs, rows, self._is_unnamed)
        self._is_same_work = bool(matches)
        self.jobs: list[JobChange] = []
        for at, row in enumerate(rows):
            if at not in matches:
                if row.status is not OrderStatus.FINISHED:
                    self.jobs.append(JobChange(JobGroup.NEW, None, None, row))
            elif not (old := schedule.jobs[matches[at]]).done and (new := _merged(old, row)) != old:
                is_closed = new.status not in (old.status, OrderStatus.OPEN)
                group = JobGroup.FINISHED if is_closed else JobGroup.CHANGED
                self.jobs.append(JobChange(group, matches[at], old, new))
        matched = set(matches.values())
        for index, job in enumerate(schedule.jobs):
            is_over = job.done or job.status is OrderStatus.FINISHED
            if not (index in matched or is_over or job.typed):
                self.jobs.append(JobChange(JobGroup.GONE, index, job, None))

    @property
    def usual(self) -> frozenset[JobGroup]:
        """A table that shares no job with the list is more work, and not the same work again."""
        return frozenset(JobGroup) - (set() if self._is_same_work else {JobGroup.GONE})

    def applied(self, schedule: Schedule, taken: Collection[object] | None = None) -> Schedule:
        taken = self.usual if taken is None else taken
        changes = [change for change in self.jobs if change.group in taken]
        edited, gone = {}, set()
        for _, at, old, new in changes:
            if at is not None and old and not (new or old.sheet):
                gone.add(at)
            elif at is not None and old:  # paper or a kit is out for it, so it stays listed
                edited[at] = new or replace(old, status=OrderStatus.FINISHED)
        retimed = [edited[at] for at in edited if _time(edited[at]) != _time(schedule.jobs[at])]
        schedule = remove_jobs(change_jobs(schedule, edited), gone)
        added = [new for _, at, _, new in changes if at is None and new]
        if self._is_unnamed:
            for job in added:
                schedule = add_jobs(schedule, [replace(job, name=new_job_name(schedule))])
        else:
            schedule = add_jobs(schedule, added)
        count = len(schedule.jobs)
        placed = [i for i, j in enumerate(schedule.jobs) if i >= count - len(added) or j in retimed]
        return _by_start(schedule, placed)


def job_text(job: Job | None) -> str:
    """'WO-7: Mon, 06:30, line 1, 500 boards, 2.5 h, held'."""
    if job is None:
        return ""
    facts = [
        job.day,
        job.start,
        job.line and line_name(job.line),
        "" if job.quantity is None else f"{job.quantity:,.10g} boards",
        "" if job.hours is None else f"{job.hours:,.10g} h",
        "" if job.status is OrderStatus.OPEN else job.status.value,
        "its kit is picked" if job.is_picked else "",
    ]
    return ": ".join(filter(None, [job.name, ", ".join(filter(None, facts))]))


def _time(job: Job) -> tuple[str, str]:
    return job.day, job.start


def _by_start(schedule: Schedule, indexes: Collection[int]) -> Schedule:
    """Each of these goes before the first job of its day that starts later and is free to move."""
    moving = {i for i in indexes if (j := schedule.jobs[i]).start and not (j.fixed or j.sheet)}
    order = list(range(len(schedule.jobs)))
    jobs = schedule.jobs
    for index in sorted(moving):
        job = jobs[index]
        same = [i for i in order if i != index and jobs[i].day == job.day and jobs[i].start]
        same = [i for i in same if jobs[i].line in (job.line, "") or not job.line]
        held = [at for at, i in enumerate(same) if jobs[i].fixed or jobs[i].bookings]
        later = [i for i in same[max(held, default=-1) + 1 :] if jobs[i].start > job.start]
        if same:
            order.remove(index)
            order.insert(order.index(later[0]) if later else order.index(same[-1]) + 1, index)
    return with_jobs(schedule, (jobs[index] for index in order))


# Of an order's lots, those that are alike are matched first, and the rest in their turn.
_TESTS: tuple[Callable[[Job, Job], bool], ...] = (
    lambda job, row: (_time(job), job.quantity) == (_time(row), row.quantity) and _fits(job, row),
    lambda job, row: (job.day, job.quantity) == (row.day, row.quantity) and _fits(job, row),
    lambda job, row: _fits(job, row),
    lambda job, row: True,
)


def _is_over(job: Job) -> bool:
    return job.done or job.status is OrderStatus.FINISHED


def _fits(job: Job, row: Job) -> bool:
    return _is_over(job) == (row.status is OrderStatus.FINISHED)


def _matches(jobs: Sequence[Job], rows: Sequence[Job], is_unnamed: bool) -> dict[int, int]:
    """For each row that is known, the index of its job. Rows with no number go by board and day."""

    def key(job: Job) -> tuple[str, str]:
        return job.day if is_unnamed else name_key(job.name), name_key(job.board)

    known, listed = defaultdict(list), defaultdict(list)
    goes_on = any(job.has_work for job in jobs)
    for index, job in enumerate(jobs):
        if not is_unnamed or not (job.typed or (job.done and not (job.day and goes_on))):
            known[key(job)].append(index)
    for at, row in enumerate(rows):
        listed[key(row)].append(at)
    found: dict[int, int] = {}
    for own, ats in listed.items():
        left = known[own]
        for test in _TESTS:
            for at in ats:
                fitting = (i for i in left if at not in found and test(jobs[i], rows[at]))
                if (match := next(fitting, None)) is not None:
                    found[at] = match
                    left.remove(match)
    return found


def _merged(job: Job, row: Job) -> Job:
    """What the user set or the row leaves empty stays, as do a picked kit's line and day."""
    kept = {*job.edited, *(("line", "day") if job.bookings else ())}
    kept.update(name for name in _LISTED if getattr(row, name) in (None, ""))
    if SEARCHED_LINE in kept:
        kept.add("line")
    job = replace(job, **{name: getattr(row, name) for name in _LISTED if name not in kept})
    if "line" not in kept:
        job = replace(job, line_chosen=False)
    if job.status is OrderStatus.OPEN and job.sheet and job.sheet.put_back_only:
        job = replace(job, bookings=(), kit_picked=False)  # its reels are out, like any others
    return job
