"""Changes to a schedule. Jobs are named by their index in `Schedule.jobs`."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import count

from kitgui.model.demand import name_key
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, OrderStatus, Schedule, date_of

SEARCHED_LINE = "searched line"  # in `Job.edited`: unlike a typed one, a search may change it again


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
    return with_jobs(schedule, (*schedule.jobs, *added))


def with_jobs(schedule: Schedule, jobs: Iterable[Job]) -> Schedule:
    """The days that it has keep their order."""
    return replace(schedule, jobs=tuple(jobs), days=settled_days(schedule))


def settled_days(schedule: Schedule) -> tuple[str, ...]:
    return tuple(day for day in schedule.day_ranks if day and not date_of(day))


def start_order(jobs: Sequence[Job]) -> list[int]:
    """The indexes of the jobs, where those with a start time have traded places within days."""
    order = list(range(len(jobs)))
    timed: dict[str, list[int]] = {}
    for index, job in enumerate(jobs):
        if job.start:
            timed.setdefault(name_key(job.day), []).append(index)
    for places in timed.values():
        for place, index in zip(places, sorted(places, key=lambda i: jobs[i].start), strict=True):
            order[place] = index
    return order


def add_next(schedule: Schedule, job: Job) -> Schedule:
    """As the first of its day that is not picked, and fixed there: a rush job."""
    *others, added = add_jobs(schedule, [replace(job, fixed=True)]).jobs
    waiting = [index for index, other in enumerate(others) if not other.done]
    same_day = [index for index in waiting if others[index].day == added.day]
    running = [i + 1 for i in same_day if others[i].line == added.line and others[i].bookings]
    others.insert(max(running, default=min(same_day or waiting, default=len(others))), added)
    return with_jobs(schedule, others)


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
    return with_jobs(schedule, jobs.values())


def replace_waiting(schedule: Schedule, jobs: Iterable[Job]) -> Schedule:
    """A newer list of the same work. What is done stays done, and is not added again."""
    done = tuple(job for job in schedule.jobs if job.done)
    runs = {(name_key(job.name), job.board) for job in done}
    fresh = [job for job in jobs if (name_key(job.name), job.board) not in runs]
    return replace(schedule, jobs=(*done, *add_jobs(schedule, fresh).jobs[len(schedule.jobs) :]))


def remove_jobs(schedule: Schedule, indexes: Collection[int]) -> Schedule:
    """The reels that are out stay out."""
    gone = set(indexes)
    return with_jobs(schedule, (j for i, j in enumerate(schedule.jobs) if i not in gone))


def cancel_jobs(schedule: Schedule, indexes: Collection[int]) -> Schedule:
    """One that is printed or picked stays listed, until its sheet is withdrawn or its kit back."""
    jobs = schedule.jobs
    kept = {
        index: replace(job, status=OrderStatus.FINISHED, edited=job.edited | {"status"})
        for index in indexes
        if (job := jobs[index]).sheet and not job.done
    }
    return remove_jobs(change_jobs(schedule, kept), set(indexes) - kept.keys())


def in_order(schedule: Schedule, order: Sequence[int]) -> Schedule:
    """These jobs trade places, so that they run in this order within each day of each line."""
    groups: dict[tuple[str, str], list[int]] = {}
    for index in order:
        groups.setdefault((schedule.jobs[index].line, schedule.jobs[index].day), []).append(index)
    jobs = list(schedule.jobs)
    for group in groups.values():
        for place, index in zip(sorted(group), group, strict=True):
            jobs[place] = schedule.jobs[index]
    return with_jobs(schedule, jobs)


def with_lines(schedule: Schedule, orders: Mapping[str, Sequence[int]]) -> Schedule:
    """These jobs run on these lines, in this order. No export takes them back to their old ones."""
    jobs = list(schedule.jobs)
    for line, order in orders.items():
        for index in order:
            if (job := jobs[index]).line != line:
                jobs[index] = replace(job, line=line, edited=job.edited | {SEARCHED_LINE})
    named = tuple(line for line in schedule.lines if line)  # also one that is left with no job
    moved = replace(with_jobs(schedule, jobs), named_lines=named)
    return in_order(moved, [index for order in orders.values() for index in order])


def move_job(schedule: Schedule, index: int, target: int) -> Schedule:
    """To the place of another job of its line, whose day it takes."""
    if index == target:
        return schedule
    job = schedule.jobs[index]
    if (day := schedule.jobs[target].day) != job.day:
        job = replace(job, day=day, edited=job.edited | {"day"})
    order = schedule.waiting(job.line)
    is_later = order.index(target) > order.index(index)
    jobs = [*schedule.jobs[:index], *schedule.jobs[index + 1 :]]
    jobs.insert(target - (index < target) + is_later, job)
    return with_jobs(schedule, jobs)


def mark_done(scenario: Scenario, index: int) -> Schedule:
    """The job has run, and its reels were picked and put back.

    A schedule knows only which parts are out. `booking.with_done` books the reels themselves.
    """
    from kitgui.model.jobs.booking import with_done  # which rests on this module

    schedule = with_done(scenario, index).schedule
    job = schedule.jobs[index]
    before, after = (own.out.get(job.line, frozenset()) for own in (scenario.schedule, schedule))
    done = replace(
        job, picked=tuple(sorted(after - before)), put_back=tuple(sorted(before - after))
    )
    jobs = [*schedule.jobs[:index], *schedule.jobs[index + 1 :]]
    earlier = [
        place for place, other in enumerate(jobs, 1) if other.done and other.line == job.line
    ]
    jobs.insert(max([min([index, *schedule.waiting(job.line)]), *earlier]), done)
    return with_jobs(schedule, jobs)


def mark_waiting(schedule: Schedule, index: int) -> Schedule:
    """If it was the last to run on its line, the reels are again as they were before it."""
    job = schedule.jobs[index]
    out = dict(schedule.out)
    if not any(other.done and other.line == job.line for other in schedule.jobs[index + 1 :]):
        elsewhere = (parts for line, parts in out.items() if line != job.line)
        returned = frozenset(job.put_back).difference(*elsewhere)
        out[job.line] = out.get(job.line, frozenset()).difference(job.picked) | returned
    waiting = replace(job, done=False, picked=(), put_back=(), kit_picked=False, bookings=())
    waiting = waiting if job.is_printed else replace(waiting, sheet=None)
    return replace(change_jobs(schedule, {index: waiting}), out=_without_empty(out))


def overdue(schedule: Schedule, today: date) -> list[int]:
    """The jobs that wait, though their day has passed."""
    past = {day for day in schedule.day_ranks if (date_of(day) or today) < today}
    return [index for index, job in enumerate(schedule.jobs) if job.has_work and job.day in past]


def mark_as_history(schedule: Schedule, indexes: Collection[int]) -> Schedule:
    """Done long ago, so the reels that are out do not change."""
    past = set(indexes)
    history = (replace(schedule.jobs[index], done=True) for index in sorted(past))
    return replace(schedule, jobs=(*history, *remove_jobs(schedule, past).jobs))


def all_put_back(schedule: Schedule, line: str) -> Schedule:
    return replace(schedule, out=_without_empty({**schedule.out, line: frozenset()}))


def with_lines_named(schedule: Schedule, names: Iterable[str]) -> Schedule:
    lines = {name_key(line): line for line in schedule.lines}
    added = [lines.setdefault(name_key(name), name) for name in names]
    return replace(schedule, named_lines=tuple(dict.fromkeys([*schedule.named_lines, *added])))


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
