"""The jobs of all lines as arrays for the kernels."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kitgui.kernels.decorators import Flags, Floats, Ints
from kitgui.model.jobs.context import JobFacts
from kitgui.model.jobs.lines import job_hours, may_change_line, shares_by_hours
from kitgui.planning.jobs.arrays import Bits, count_shared


class LineKits(NamedTuple):
    """Bit sets hold the parts that are needed or out more than once."""

    needs: Bits  # for each job
    out: Bits  # for each line, now
    keepable: Bits
    scarce: Bits  # the parts with fewer reels than there are lines
    more_reels: Bits  # row r: the parts with more than r reels
    shared: Ints  # for two jobs: the parts that both need. One past the last job stands for none.
    word_widths: Ints
    other_sizes: Ints  # for each job, the room that its other parts take
    days: Ints  # for each job
    rooms: Ints  # for each line
    ahead: Flags


class LineRules(NamedTuple):
    """Where jobs may go."""

    hours: Floats  # for each job
    most_hours: Floats  # for each line
    allowed: Flags  # for each job and line
    fixed_at: Ints  # for each job, its place among its line's jobs of the day, or -1
    by_hours: bool  # else the lines' shares of a day's jobs stay as even as they are
    keeps_order: bool


class Orders(NamedTuple):
    """A row of jobs for each line."""

    jobs: NDArray[np.int32]
    counts: Ints


def line_kits(facts: JobFacts, queues: Mapping[str, Sequence[int]]) -> LineKits:
    """Jobs are numbered in the order of the schedule."""
    indexes = sorted(index for queue in queues.values() for index in queue)
    kits = [facts.kit(index) for index in indexes]
    outs = [sorted(facts.out(line)) for line in queues]
    uses = Counter(part for row in (*kits, *outs) for part in row)
    reused = sorted((part for part, count in uses.items() if count > 1), key=facts.width)
    bit_of: dict[str, int] = {}
    word_widths: list[int] = []
    for width, group in groupby(reused, facts.width):
        parts = list(group)
        bit_of.update((part, bit) for bit, part in enumerate(parts, 64 * len(word_widths)))
        word_widths += [width] * -(-len(parts) // 64)

    def packed(rows: Sequence[Iterable[str]]) -> Bits:
        flags = np.zeros((len(rows), 64 * len(word_widths)), np.bool_)
        for at, row in enumerate(rows):
            flags[at, [bit_of[part] for part in row if part in bit_of]] = True
        return np.packbits(flags, axis=1).view(np.uint64).copy()

    reels = {part: facts.reels_in_stock(part) for part in reused}
    scarce = [part for part in reused if reels[part] < len(queues)]
    levels = range(1 + max((reels[part] for part in scarce), default=0))
    shared = np.zeros((len(kits) + 1,) * 2, np.int32)
    count_shared(packed([*kits, ()]), shared)
    return LineKits(
        shared=shared,
        needs=packed(kits),
        out=packed(outs),
        keepable=packed([[part for part in reused if not facts.always_returns(part)]])[0],
        scarce=packed([scarce])[0],
        more_reels=packed([[part for part in scarce if reels[part] > r] for r in levels]),
        word_widths=np.array(word_widths, np.int32),
        other_sizes=np.array(
            [sum(facts.width(p) for p in kit if p not in bit_of) for kit in kits], np.int32
        ),
        days=np.array([facts.rank(index) for index in indexes], np.int32),
        rooms=np.array([facts.room(line) for line in queues], np.int32),
        ahead=np.array([line in facts.schedule.ahead for line in queues], np.bool_),
    )


def line_rules(facts: JobFacts, queues: Mapping[str, Sequence[int]], keep_order: bool) -> LineRules:
    schedule, fixed_at = facts.schedule, {}
    for queue in queues.values():
        for _, own in groupby(queue, facts.rank):
            for place, index in enumerate(own):
                job = schedule.jobs[index]
                fixed_at[index] = place if job.fixed or job.sheet else -1
    indexes, hours = sorted(fixed_at), job_hours(schedule)
    choices = [
        {job.line, *(schedule.lines_for(job.board) if may_change_line(schedule, job) else ())}
        for job in map(schedule.jobs.__getitem__, indexes)
    ]
    return LineRules(
        hours=np.array([hours[index] for index in indexes], np.float64),
        most_hours=np.array([schedule.line_hours.get(line, math.inf) for line in queues], float),
        allowed=np.array([[line in own for line in queues] for own in choices], np.bool_),
        fixed_at=np.array([fixed_at[index] for index in indexes], np.int32),
        by_hours=shares_by_hours(schedule),
        keeps_order=keep_order,
    )


def orders_of(queues: Mapping[str, Sequence[int]]) -> Orders:
    indexes = sorted(index for queue in queues.values() for index in queue)
    number = {index: at for at, index in enumerate(indexes)}
    jobs = np.zeros((len(queues), len(indexes)), np.int32)
    for line, queue in enumerate(queues.values()):
        jobs[line, : len(queue)] = [number[index] for index in queue]
    return Orders(jobs, np.array([len(queue) for queue in queues.values()], np.int32))
