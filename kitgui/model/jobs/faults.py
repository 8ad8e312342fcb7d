"""What is wrong with a list of jobs, and the reels that two lines want at once."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from kitgui.model.jobs.plan import JobsContext, JobsPlan
from kitgui.model.schedule import line_name
from kitgui.model.words import counted, some_of


@dataclass(frozen=True)
class JobFault:
    """A job that cannot be planned, or not within its line's capacity."""

    index: int  # in `Schedule.jobs`
    cause: str  # in a few words
    message: str  # with the row
    left_out: bool


@dataclass(frozen=True)
class ReelClash:
    """A part that more lines need or hold on one day than it has reels."""

    day: str
    part: str
    lines: tuple[str, ...]


def job_faults(context: JobsContext, place: Callable[[int], str]) -> list[JobFault]:
    """`place` names the row of the job at an index."""
    schedule = context.schedule
    demand = context.scenario.demand
    faults = []
    for index, job in enumerate(schedule.jobs):
        if job.done:
            continue
        left_out = True
        if not context.knows_board(job):
            cause = "Unknown board" if job.board else "No board"
            said = f"is for “{job.board}”, which has no BOM" if job.board else "names no board"
        elif index in context.repeats:
            first = context.repeats[index]
            cause = "Listed twice"
            also = "it is done already" if schedule.jobs[first].done else f"see {place(first)}"
            said = f"is listed twice: {also}"
        else:
            kit = context.kit(index)
            size = context.feeder_room + sum(demand.part(part).slots for part in kit)
            if size <= schedule.capacity(job.line):
                continue
            left_out = False
            cause = "Too large"
            feeders = ", with those that never go back" if context.feeder_room else ""
            said = (
                f"needs room for {counted(size, 'reel')}{feeders}, and {line_name(job.line)} has "
                f"room for {schedule.capacity(job.line):,}. "
                "Only its own reels are out while it runs"
            )
        message = f"{place(index)}: job {job.name} {said}."
        faults.append(JobFault(index, cause, message, left_out))
    return faults


def reel_clashes(context: JobsContext, plan: JobsPlan) -> list[ReelClash]:
    """Lines are planned apart, so one may need a reel that another uses or keeps out."""
    if len(context.schedule.lines) < 2:
        return []
    days = sorted({p.job.day for p in plan.jobs}, key=context.schedule.day_ranks.__getitem__)
    by_day = defaultdict(list)
    for planned in plan.jobs:
        by_day[planned.job.day, planned.job.line].append(planned.reels)
    out = {line: set(context.schedule.out.get(line, ())) for line in context.schedule.lines}
    clashes = []
    for day in days:
        needed: set[str] = set()
        holders = defaultdict(list)
        for line, held in out.items():
            present = set() if by_day[day, line] else set(held)
            for reels in by_day[day, line]:
                needed.update(reels.pick, reels.already_out)
                held = {*reels.pick, *reels.already_out, *reels.idle}
                present |= held
                out[line] = held.difference(reels.put_back)
            for part in present:
                holders[part].append(line)
        clashes += [
            ReelClash(day, part, tuple(holders[part]))
            for part in sorted(needed)
            if len(holders[part]) > 1 and len(holders[part]) > context.reels_in_stock(part)
        ]
    return clashes


def clash_messages(clashes: list[ReelClash]) -> list[str]:
    """One for each day and set of lines."""
    groups: Mapping[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
    for clash in clashes:
        groups[clash.day, clash.lines].append(clash.part)
    return [
        f"{f'On {day}' if day else 'With no day given'}, {counted(len(parts), 'reel')} "
        f"{'is' if len(parts) == 1 else 'are'} wanted on "
        f"{' and on '.join(map(line_name, lines))}: {some_of(parts)}."
        for (day, lines), parts in groups.items()
    ]
