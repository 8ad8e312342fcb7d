"""The jobs that will find too few pieces."""

from typing import NamedTuple

from kitgui.model.jobs.context import JobFacts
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
                barred = (reel.now for reel in book.of(part) if not book.can_use(reel.now))
                unusable = sum(reel.quantity or 0 for reel in barred)
                found.append(Shortage(index, part, needed, left[part], unusable))
            left[part] = max(0.0, round(left[part] - needed, 6))
    return found
