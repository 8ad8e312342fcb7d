"""When kits are picked and jobs end, on all lines: the order in which reels change hands."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from kitgui.model.schedule import Job, Schedule

_USUAL_HOURS = 1.0  # with no times, the lines' first jobs run together, then their second ones


class Event(NamedTuple):
    """A job's kit is picked, or the job ends."""

    day: int  # its rank
    hour: float
    is_end: bool
    index: int  # type: ignore[assignment]  # of the job


class Timeline:
    """Times are estimates. They decide between carrying a reel across and splitting it."""

    def __init__(self, schedule: Schedule, queues: Mapping[str, Sequence[int]]) -> None:
        self._schedule = schedule
        self.spans: dict[int, tuple[float, float]] = {}
        booked = sorted((job for job in schedule.jobs if job.bookings), key=lambda j: j.bookings)
        booked = [job for job in booked if job.sheet and not job.sheet.put_back_only]
        self._latest = {job.line: job.sheet for job in booked if job.sheet}
        booked.sort(key=lambda job: job.bookings[-1])  # a rush job ends before a kit picked earlier
        self._ended = {j.line: j.sheet for j in booked if j.sheet and not j.is_picked}
        self._opening: dict[str, float] = {}
        for job in schedule.jobs:
            if job.start and not job.done:
                self._opening[job.day] = min(_hour(job), self._opening.get(job.day, 24.0))
        events = []
        for line, queue in queues.items():
            for _, own in groupby(queue, lambda index: schedule.jobs[index].day):
                self._time_day(line, list(own))
            for place, index in enumerate(queue):
                during = queue[place - 1] if place and line in schedule.ahead else index
                if not schedule.jobs[index].is_picked:
                    pick = Event(self._rank(during), self.spans[during][0], False, index)
                    events.append((during != index, pick))
                events.append((False, Event(self._rank(index), self.spans[index][1], True, index)))
        # At one moment: jobs end, then those that start get their reels, then the next ones.
        events.sort(key=lambda pair: (pair[1].day, pair[1].hour, not pair[1].is_end, pair[0]))
        self.events = [event for _, event in events]

    def _rank(self, index: int) -> int:
        return self._schedule.day_ranks[self._schedule.jobs[index].day]

    def _time_day(self, line: str, indexes: Sequence[int]) -> None:
        """A sheet that is out keeps its time if it can, so that no tick reorders the others."""
        jobs = [self._schedule.jobs[index] for index in indexes]
        day, ended = jobs[0].day, self._ended.get(line)
        clock = ended.ends if ended and ended.day == day else 0.0
        begun = [sheet.begins for sheet in self._latest.values() if sheet.day == day]
        now = max(begun, default=self._opening.get(day, 0.0))
        starts = iter(sorted(_hour(job) for job in jobs if job.start))  # they stay with the places
        for index, job in zip(indexes, jobs, strict=True):
            wanted = max(now, next(starts)) if job.start else now
            begins = max(clock, job.sheet.begins if job.sheet and job.sheet.day == day else wanted)
            clock = begins + max(0.01, job.hours or _USUAL_HOURS)
            self.spans[index] = begins, clock


def _hour(job: Job) -> float:
    hours, _, minutes = job.start.partition(":")
    return int(hours) + int(minutes) / 60 if hours.isdecimal() and minutes.isdecimal() else 0.0
