"""Changes to a schedule. Jobs are named by their index in `Schedule.jobs`."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import count

from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.jobs.plan import JobsContext
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, Schedule, date_of


def add_jobs(schedule: Schedule, jobs: Iterable[Job]) -> Schedule:
    """At the end. A line or a day that differs only in case is the one that is known."""
    lines = {name_key(line): line for line in schedule.lines}
    days = {name_key(job.day): job.day for job in schedule.jobs}
    added = (
        replace(
            job,
            line=lines.setdefault(name_key(job.line), job.line),
            day=days.setdefault(name_key(job.day), job.day),
        )
        for job in jobs
    )
    return replace(schedule, jobs=(*schedule.jobs, *added))


def add_next(schedule: Schedule, job: Job) -> Schedule:
    """As the first of its day, and fixed there: a rush job."""
    *others, added = add_jobs(schedule, [replace(job, fixed=True)]).jobs
    waiting = [index for index, other in enumerate(others) if not other.done]
    same_day = [index for index in waiting if others[index].day == added.day]
    others.insert(min(same_day or waiting, default=len(others)), added)
    return replace(schedule, jobs=tuple(others))


def new_job_name(schedule: Schedule, stem: str = "Job") -> str:
    return next(_free_names(schedule, stem))


def with_free_names(schedule: Schedule, jobs: Sequence[Job]) -> Sequence[Job]:
    """A table without job names has them counted from 1. They must not pass for earlier jobs."""
    if any(job.name != f"Job {number}" for number, job in enumerate(jobs, 1)):
        return jobs
    names = _free_names(schedule, "Job")
    return [replace(job, name=next(names)) for job in jobs]


def change_jobs(schedule: Schedule, changed: Mapping[int, Job]) -> Schedule:
    """Every job keeps its index. One that is past the last is added."""
    others = remove_jobs(schedule, changed)
    spelt = add_jobs(others, changed.values()).jobs[len(others.jobs) :]
    jobs = dict(enumerate(schedule.jobs)) | dict(zip(changed, spelt, strict=True))
    return replace(schedule, jobs=tuple(jobs.values()))


def replace_waiting(schedule: Schedule, jobs: Iterable[Job]) -> Schedule:
    """A newer list of the same work. What is done stays done, and is not added again."""
    done = tuple(job for job in schedule.jobs if job.done)
    runs = {(name_key(job.name), job.board) for job in done}
    fresh = [job for job in jobs if (name_key(job.name), job.board) not in runs]
    return replace(schedule, jobs=(*done, *add_jobs(schedule, fresh).jobs[len(schedule.jobs) :]))


def remove_jobs(schedule: Schedule, indexes: Collection[int]) -> Schedule:
    """The reels that are out stay out."""
    gone = set(indexes)
    return replace(schedule, jobs=tuple(j for i, j in enumerate(schedule.jobs) if i not in gone))


def in_order(schedule: Schedule, order: Sequence[int]) -> Schedule:
    """These jobs trade places, so that they run in this order within each day of each line."""
    groups: dict[tuple[str, str], list[int]] = {}
    for index in order:
        groups.setdefault((schedule.jobs[index].line, schedule.jobs[index].day), []).append(index)
    jobs = list(schedule.jobs)
    for group in groups.values():
        for place, index in zip(sorted(group), group, strict=True):
            jobs[place] = schedule.jobs[index]
    return replace(schedule, jobs=tuple(jobs))


def move_job(schedule: Schedule, index: int, target: int) -> Schedule:
    """To the place of another job of its line, whose day it takes."""
    if index == target:
        return schedule
    job = replace(schedule.jobs[index], day=schedule.jobs[target].day)
    order = schedule.waiting(job.line)
    is_later = order.index(target) > order.index(index)
    jobs = [*schedule.jobs[:index], *schedule.jobs[index + 1 :]]
    jobs.insert(target - (index < target) + is_later, job)
    return replace(schedule, jobs=tuple(jobs))


def mark_done(scenario: Scenario, index: int) -> Schedule:
    """The job has run, ahead of all that wait, and its reels were picked and put back."""
    context = JobsContext(scenario)
    schedule = scenario.schedule
    job = schedule.jobs[index]
    queue = context.queues[job.line]
    if index not in queue:
        raise InputError(f"Job {job.name} cannot be ticked off until its row is put right.")
    order = [index, *(other for other in queue if other != index)]
    reels = context.plan_line(job.line, order)[0].reels
    before = schedule.out.get(job.line, frozenset())
    after = frozenset((*reels.pick, *reels.already_out, *reels.idle)).difference(reels.put_back)
    out = dict(schedule.out)
    for part in reels.pick:  # a part's last reel can only have come from another line
        holders = [line for line in out if line != job.line and part in out[line]]
        if holders and len(holders) >= context.reels_in_stock(part):
            out[holders[0]] -= {part}
    done = replace(
        job, done=True, picked=tuple(sorted(after - before)), put_back=tuple(sorted(before - after))
    )
    jobs = [*schedule.jobs[:index], *schedule.jobs[index + 1 :]]
    earlier = [
        place for place, other in enumerate(jobs, 1) if other.done and other.line == job.line
    ]
    jobs.insert(max([min(queue), *earlier]), done)
    return replace(schedule, jobs=tuple(jobs), out=_without_empty(out | {job.line: after}))


def mark_waiting(schedule: Schedule, index: int) -> Schedule:
    """If it was the last to run on its line, the reels are again as they were before it."""
    job = schedule.jobs[index]
    out = dict(schedule.out)
    if not any(other.done and other.line == job.line for other in schedule.jobs[index + 1 :]):
        elsewhere = (parts for line, parts in out.items() if line != job.line)
        returned = frozenset(job.put_back).difference(*elsewhere)
        out[job.line] = out.get(job.line, frozenset()).difference(job.picked) | returned
    waiting = replace(job, done=False, picked=(), put_back=())
    return replace(change_jobs(schedule, {index: waiting}), out=_without_empty(out))


def overdue(schedule: Schedule, today: date) -> list[int]:
    """The jobs that wait, though their day has passed."""
    past = {day for day in schedule.day_ranks if (date_of(day) or today) < today}
    return [index for index, job in enumerate(schedule.jobs) if not job.done and job.day in past]


def mark_as_history(schedule: Schedule, indexes: Collection[int]) -> Schedule:
    """Done long ago, so the reels that are out do not change."""
    past = set(indexes)
    history = (replace(schedule.jobs[index], done=True) for index in sorted(past))
    return replace(schedule, jobs=(*history, *remove_jobs(schedule, past).jobs))


def all_put_back(schedule: Schedule, line: str) -> Schedule:
    return replace(schedule, out=_without_empty({**schedule.out, line: frozenset()}))


def with_capacity(schedule: Schedule, line: str, capacity: int) -> Schedule:
    return replace(schedule, capacities={**schedule.capacities, line: capacity})


def with_class_returning(schedule: Schedule, storage_class: str, returns: bool) -> Schedule:
    chosen = {**schedule.class_returns, name_key(storage_class): returns}
    return replace(schedule, class_returns=chosen)


def _free_names(schedule: Schedule, stem: str) -> Iterator[str]:
    taken = {name_key(job.name) for job in schedule.jobs}
    return (name for n in count(1) if name_key(name := f"{stem} {n}") not in taken)


def _without_empty(out: Mapping[str, frozenset[str]]) -> dict[str, frozenset[str]]:
    return {line: parts for line, parts in out.items() if parts}
