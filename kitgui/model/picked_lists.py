"""The pick and put-back lists that the builds lead to, where reels stay out between jobs.

They come from made-up weeks and not from the jobs at hand, so that a layout is not fitted to one
week, and the time of a kit does not change as jobs are ticked off.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle, pairwise
from typing import NamedTuple

from kitgui.model.demand import Board, Demand
from kitgui.model.floor import Floor
from kitgui.model.jobs.keeping import KeepRules, changeovers
from kitgui.model.last_result import keeps_last_result
from kitgui.model.plan import Layout
from kitgui.model.schedule import Schedule

JOBS_A_WEEK = 30  # of one line. A week starts and ends with no reel out
JOBS_DRAWN = 180  # enough to fit no one week; each slows the search

_Parts = tuple[str, ...]


class LineRoom(NamedTuple):
    """What one line can have out of the racks."""

    capacity: int
    ahead: bool = False  # its next kit is picked while a job runs


@dataclass(frozen=True)
class Keeping:
    """All that decides, beside the demand, which reels stay out."""

    lines: tuple[LineRoom, ...]
    always_back: frozenset[str] = frozenset()  # the parts that go back after every job


def keeping_of(floor: Floor, demand: Demand, today: Layout, schedule: Schedule) -> Keeping | None:
    """None for a plant that has no room on its lines, and so picks every kit in full."""
    lines = tuple(
        LineRoom(schedule.capacity(line), line in schedule.ahead) for line in schedule.lines
    )
    if all(line.capacity <= 1 for line in lines):
        return None
    return Keeping(lines, parts_that_return(floor, demand, today, schedule))


def parts_that_return(
    floor: Floor, demand: Demand, today: Layout, schedule: Schedule
) -> frozenset[str]:
    """By their own storage class, or else by that of the rack that they are picked at."""
    racks = {rack.id for rack in floor.racks if schedule.always_returns(rack.storage_class)}
    own = {part.number: part for part in demand.part_list.values() if part.has_own_class}
    classes = set(filter(schedule.always_returns, {part.storage_class for part in own.values()}))
    by_rack = {part for part, slots in today.items() if slots and slots[0].rack in racks}
    by_class = {number for number, part in own.items() if part.storage_class in classes}
    return frozenset(by_class | (by_rack - own.keys())).intersection(demand.picks)


def picked_demand(demand: Demand, keeping: Keeping | None) -> Demand:
    """Its boards are the lists that pickers walk, each under the name of its job's board.

    A pick list and a put-back list count as half a kit each, so a board's builds add up as before.
    """
    return demand if keeping is None else _last_picked_demand((demand, keeping))


@keeps_last_result
def _last_picked_demand(inputs: tuple[Demand, Keeping]) -> Demand:
    demand, keeping = inputs
    lists = lists_of_jobs(demand, keeping, _likely_jobs(demand))
    unbuilt = (kit for kit in demand.kits if kit.builds <= 0)
    return Demand((*lists, *unbuilt), demand.part_list)


def lists_of_jobs(demand: Demand, keeping: Keeping, jobs: Sequence[Board]) -> Iterator[Board]:
    """Two for each job, with half its builds. The lines take a week's jobs in turn."""
    feeders = sum(demand.part(part).slots for part in demand.on_feeders if part in demand.picks)
    widths = {number: part.slots for number, part in demand.wide_parts.items()}
    parts = frozenset(demand.picks)
    for first, line in zip(range(0, len(jobs), JOBS_A_WEEK), cycle(keeping.lines), strict=False):
        week = jobs[first : first + JOBS_A_WEEK]
        rules = KeepRules(
            max(0, line.capacity - feeders),
            widths=widths,
            always_back=keeping.always_back,
            wanted_elsewhere=parts,  # so that none stays beyond its last job
        )
        carry = _carried_ahead if line.ahead else _carried
        for job, both in zip(week, carry([job.parts for job in week], rules), strict=True):
            for carried in map(frozenset, both):
                lines = tuple(each for each in job.lines if each.part in carried)
                yield replace(job, lines=lines, builds=job.builds / 2)


def _carried(kits: Sequence[_Parts], rules: KeepRules) -> list[tuple[_Parts, _Parts]]:
    """What each job picks, and what it puts back."""
    return [(reels.pick, reels.put_back) for reels in changeovers(kits, rules)]


def _carried_ahead(kits: Sequence[_Parts], rules: KeepRules) -> list[tuple[_Parts, _Parts]]:
    """In step n the line holds kit n, which is being set up, and the kit before, which runs."""
    running = [(), *kits]
    steps = [tuple(dict.fromkeys(a + b)) for a, b in zip(running, [*kits, ()], strict=True)]

    def may_wait(part: str, used: int, needed: int) -> bool:
        return part not in rules.always_back or part in running[needed]

    found = changeovers(steps, replace(rules, may_wait=may_wait))
    return [(before.pick, after.put_back) for before, after in pairwise(found)]


def _likely_jobs(demand: Demand) -> list[Board]:
    """Each board that is built, about as often as its builds say, which its jobs share."""
    built = [kit for kit in demand.kits if kit.builds > 0]
    kits = sum(kit.builds for kit in built)
    jobs = []
    for kit in built:
        count = max(1, round(JOBS_DRAWN * kit.builds / kits))
        # Each board has dice of its own, so that an edit of one leaves the others in their order.
        dice = random.Random(kit.name)
        jobs += [(dice.random(), replace(kit, builds=kit.builds / count)) for _ in range(count)]
    return [job for _, job in sorted(jobs, key=lambda pair: pair[0])]
