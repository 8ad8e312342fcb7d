"""The jobs that will find too few pieces."""

from typing import NamedTuple

from kitgui.model.job_sheet import Handling
from kitgui.model.jobs.context import JobFacts
from kitgui.model.jobs.plan import JobsPlan, PlannedJob
from kitgui.model.jobs.reel_book import ReelBook


class Shortage(NamedTuple):
    """A part that one job lacks."""

    job: int  # its index in `Schedule.jobs`
    part: str
    needed: float
    left: float  # once earlier jobs have had theirs
    unusable: float = 0.0  # more pieces, which are on hold or not in the racks

    @property
    def short(self) -> float:
        return self.needed - self.left


def knows_shortages(facts: JobFacts) -> bool:
    """That takes quantities of both stock and jobs."""
    jobs = facts.schedule.jobs
    return facts.scenario.stock.has_quantities and any(job.quantity is not None for job in jobs)


def shortages(facts: JobFacts) -> list[Shortage]:
    """In the order in which jobs start. A part with a reel of no known quantity is never short."""
    if not knows_shortages(facts):
        return []
    book, jobs, spans = ReelBook(facts.scenario), facts.schedule.jobs, facts.timeline.spans
    left: dict[str, float] = {}
    found = []
    for index in sorted(
        spans, key=lambda i: (not jobs[i].is_picked, facts.rank(i), spans[i][0], i)
    ):
        for part, needed in facts.pieces(jobs[index]).items():
            if part not in left:
                counts = [reel.now.quantity for reel in book.usable(part)]
                left[part] = sum(float("inf") if count is None else count for count in counts)
            if needed > left[part]:
                found.append(Shortage(index, part, needed, left[part], _unusable(book, part)))
            left[part] = max(0.0, round(left[part] - needed, 6))
    return found


def sheet_shortages(facts: JobFacts, plan: JobsPlan) -> list[Shortage]:
    """As the sheets share the pieces out: a kit that is picked early has them first.

    A kit that is on its line, and a part that never goes back, are judged by the stock alone.
    """
    if not knows_shortages(facts):
        return []
    book, jobs, spans = ReelBook(facts.scenario), facts.schedule.jobs, facts.timeline.spans
    fixed = facts.scenario.demand.on_feeders
    found = [one for one in shortages(facts) if jobs[one.job].is_picked or one.part in fixed]
    for planned in plan.jobs:
        needed = {} if planned.job.is_picked else facts.pieces(planned.job)
        for part, got in pieces_given(planned).items():
            if round(needed.get(part, 0.0) - got, 6) > 0:
                found.append(
                    Shortage(planned.index, part, needed[part], got, _unusable(book, part))
                )
    return sorted(found, key=lambda one: (facts.rank(one.job), spans[one.job][0], one.job))


def pieces_given(planned: PlannedJob) -> dict[str, float]:
    """By part of the kit, what the reels on the sheet give."""
    given: dict[str, float] = {}
    for row in planned.sheet.kit:
        pieces = 0.0 if row.handling is Handling.MISSING else row.pieces or 0.0
        given[row.part] = given.get(row.part, 0.0) + pieces
    return given


def _unusable(book: ReelBook, part: str) -> float:
    return sum(reel.now.quantity or 0 for reel in book.of(part) if not book.can_use(reel.now))
