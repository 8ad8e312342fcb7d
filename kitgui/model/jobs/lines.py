"""Giving jobs their lines, before any search."""

import math
from collections import Counter, defaultdict
from dataclasses import replace
from statistics import fmean

from kitgui.model.demand import Demand
from kitgui.model.jobs.edits import with_jobs
from kitgui.model.schedule import Job, OrderStatus, Schedule


def may_change_line(schedule: Schedule, job: Job) -> bool:
    """Paper that is out, and the user's own choice, hold a job on its line."""
    is_held = job.fixed or job.sheet is not None or "line" in job.edited
    return not is_held and (job.line_chosen or schedule.free_lines)


def job_hours(schedule: Schedule) -> list[float]:
    """For each job. One that gives none is taken to be as long as the others are on average."""
    known = [job.hours for job in schedule.jobs if job.hours is not None and not job.done]
    usual = fmean(known) if known else 0.0
    return [usual if job.hours is None else job.hours for job in schedule.jobs]


def shares_by_hours(schedule: Schedule) -> bool:
    """If not, each line gets the same number of a day's jobs."""
    return any(job_hours(schedule)) and {*schedule.lines_for("")} <= schedule.line_hours.keys()


def line_loads(schedule: Schedule) -> dict[tuple[str, str], float]:
    """By day and line, the hours of the open jobs that are not done."""
    loads: dict[tuple[str, str], float] = defaultdict(float)
    for job, hours in zip(schedule.jobs, job_hours(schedule), strict=True):
        if _is_to_run(job):
            loads[job.day, job.line] += hours
    return loads


def with_lines_given(schedule: Schedule, demand: Demand) -> Schedule:
    """A job with no line gets the least busy one, and of those the one with most of its parts."""
    jobs = list(schedule.jobs)
    lacking = [i for i, job in enumerate(jobs) if not (job.line or job.done or job.bookings)]
    if not lacking or not any(schedule.lines):
        return schedule
    hours, by_hours = job_hours(schedule), shares_by_hours(schedule)
    loads = line_loads(schedule)
    counts = Counter((job.day, job.line) for job in jobs if _is_to_run(job))
    held = defaultdict(set, {line: set(parts) for line, parts in schedule.out.items()})

    def parts(job: Job) -> tuple[str, ...]:
        board = demand.board_named(job.board)
        return board.parts if board else ()

    def burden(index: int, line: str) -> tuple[float, ...]:
        job, most = jobs[index], schedule.line_hours.get(line, math.inf)
        load = loads[job.day, line]
        excess = max(0.0, load + hours[index] - most) - max(0.0, load - most)
        share = load - most if by_hours else counts[job.day, line]
        return excess, share, -len(held[line].intersection(parts(job)))

    for job in filter(_is_to_run, jobs):
        held[job.line].update(parts(job))
    choices = {index: schedule.lines_for(jobs[index].board) for index in lacking}
    for index in sorted(lacking, key=lambda index: (len(choices[index]), -hours[index])):
        line = min(choices[index], key=lambda line: burden(index, line))
        job = jobs[index] = replace(jobs[index], line=line, line_chosen=True)
        if _is_to_run(job):
            loads[job.day, line] += hours[index]
            counts[job.day, line] += 1
            held[line].update(parts(job))
    return with_jobs(schedule, jobs)


def _is_to_run(job: Job) -> bool:
    return job.has_work and job.status is OrderStatus.OPEN
