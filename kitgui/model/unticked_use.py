"""Which jobs a stock list shows to have run, though they are not ticked as done."""

from collections.abc import Mapping

from kitgui.model.job_sheet import Handling, SheetRow
from kitgui.model.schedule import Job, OrderStatus, Schedule


def unticked_use(schedule: Schedule, fallen: Mapping[str, float]) -> list[SheetRow]:
    """The rows of their sheets, each with the pieces that the list has taken off already.

    `fallen` is, by part, how many pieces fewer the list has than the record. A job is taken to
    have run if most of its parts have fallen by at least half of what it needs.
    """

    def turn(job: Job) -> tuple[bool, bool, int, float]:
        begins = job.sheet.begins if job.sheet else 0.0
        return job.status is OrderStatus.OPEN, not job.is_picked, ranks[job.day], begins

    ranks, left, found = schedule.day_ranks, dict(fallen), []
    for job in sorted(filter(_awaits_tick, schedule.jobs), key=turn):
        kit = job.sheet.kit if job.sheet else ()
        rows = [row for row in kit if row.pieces and row.handling is not Handling.MISSING]
        if 2 * sum(2 * left.get(row.part, 0) >= (row.pieces or 0) for row in rows) > len(rows):
            for row in rows:
                if (pieces := min(row.pieces or 0, left.get(row.part, 0))) > 0:
                    left[row.part] -= pieces
                    found.append(row._replace(pieces=pieces))
    return found


def _awaits_tick(job: Job) -> bool:
    """Its sheet is out, and its pieces are still on the record's reels."""
    is_off = job.status is OrderStatus.HELD or "status" in job.edited
    is_over = job.done or len(job.bookings) > 1
    return job.sheet is not None and not (job.sheet.put_back_only or is_off or is_over)
