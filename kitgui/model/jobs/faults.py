"""What is wrong with a list of jobs, and the reels that two lines want at once."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from kitgui.model.jobs.lines import line_loads
from kitgui.model.jobs.plan import JobsContext, JobsPlan
from kitgui.model.schedule import OrderStatus, line_name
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
        if not job.has_work or job.status is not OrderStatus.OPEN:
            continue
        left_out = True
        if not context.knows_board(job):
            cause = "Unknown board" if job.board else "No board"
            said = f"is for “{job.board}”, which has no BOM" if job.board else "names no board"
        elif job.line and job.line not in schedule.lines_for(job.board):
            left_out = False
            cause = "Wrong line"
            said = f"is on {line_name(job.line)}, which is not one of the lines for {job.board}"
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
    """In the order of their days."""
    ranks = context.schedule.day_ranks
    ordered = sorted(plan.holders, key=lambda key: (ranks[key[0]], key[1]))
    return [ReelClash(day, part, plan.holders[day, part]) for day, part in ordered]


def reels_to_buy(plan: JobsPlan) -> list[tuple[str, int]]:
    """Parts, with the clashes that one more reel would remove. The most come first."""
    days = Counter(part for _, part in plan.holders)
    return sorted(days.items(), key=lambda item: (-item[1], item[0]))


def hours_messages(context: JobsContext) -> list[str]:
    """One for each day on which a line has more hours than it may."""
    schedule = context.schedule
    messages = []
    for (day, line), hours in line_loads(schedule).items():
        if hours > (most := schedule.line_hours.get(line, math.inf)) + 1e-9:
            messages.append(
                f"{_on(day)}, {line_name(line)} has {hours:,.10g} hours of jobs, "
                f"and may have {most:,.10g}."
            )
    return messages


def _on(day: str) -> str:
    return f"On {day}" if day else "With no day given"


def clash_messages(clashes: list[ReelClash]) -> list[str]:
    """One for each day and set of lines."""
    groups: Mapping[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
    for clash in clashes:
        groups[clash.day, clash.lines].append(clash.part)
    return [
        f"{_on(day)}, {counted(len(parts), 'reel')} "
        f"{'is' if len(parts) == 1 else 'are'} wanted on "
        f"{' and on '.join(map(line_name, lines))}: {some_of(parts)}."
        for (day, lines), parts in groups.items()
    ]
