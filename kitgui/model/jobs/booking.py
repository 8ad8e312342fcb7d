"""Printing sheets, and ticking jobs. The record of reels follows the sheet that was printed."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from kitgui.model.errors import InputError
from kitgui.model.job_sheet import Handling, Sheet, SheetRow, rows_with
from kitgui.model.jobs.edits import cancel_jobs, change_jobs, move_job
from kitgui.model.jobs.plan import JobsContext, JobsPlan
from kitgui.model.jobs.reel_book import ReelBook
from kitgui.model.jobs.replay import replayed
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.proposals import relied_on
from kitgui.model.schedule import Job, OrderStatus, Schedule
from kitgui.model.stock_edits import with_stock

_PICKED, _DONE = 1, 2  # halves of a sheet


def void_sheets(scenario: Scenario, plan: JobsPlan) -> list[int]:
    """The indexes of the jobs whose printed sheet must no longer be followed."""
    return [*(planned.index for planned in plan.jobs if planned.is_void), *_withdrawn(scenario)]


def _withdrawn(scenario: Scenario) -> list[int]:
    """The jobs whose printed sheet is void and gets no other, since they are not to run."""
    context = JobsContext(scenario)
    return [
        index
        for index, job in enumerate(context.schedule.jobs)
        if job.is_printed and not (job.done or job.bookings or context.runs(job))
    ]


def finished_unticked(schedule: Schedule) -> list[int]:
    """The jobs with a printed sheet that an export has finished. They may well have run by it."""
    return [
        index
        for index, job in enumerate(schedule.jobs)
        if job.status is OrderStatus.FINISHED and "status" not in job.edited
        if job.sheet and job.is_printed and not (job.done or job.sheet.put_back_only)
    ]


def with_not_run(scenario: Scenario) -> Scenario:
    """The finished jobs that are not ticked did not run by their sheets, and count as cancelled."""
    schedule = scenario.schedule
    return replace(scenario, schedule=cancel_jobs(schedule, finished_unticked(schedule)))


def with_printed(
    scenario: Scenario, indexes: Collection[int] | None = None, plan: JobsPlan | None = None
) -> Scenario:
    """These jobs' sheets go out, or all. One that is new or changed gets the next version."""
    context = JobsContext(scenario)
    jobs = context.schedule.jobs
    changed = {index: replace(jobs[index], sheet=None) for index in _withdrawn(scenario)}
    plan = plan or context.plan()
    changed |= relied_on(context, plan, indexes or ())
    for planned in plan.jobs:
        job = planned.job
        if (indexes is None or planned.index in indexes) and not planned.sheet.version:
            sheet = replace(planned.sheet, version=job.versions + 1)
            changed[planned.index] = replace(job, sheet=sheet, versions=sheet.version)
    return replace(scenario, schedule=change_jobs(context.schedule, changed))


def with_new_sheet(scenario: Scenario, index: int) -> Scenario:
    """The job's sheet is the one on the screen, though it was never printed."""
    plan = JobsContext(scenario).plan()
    return _changed(scenario, index, sheet=next(p.sheet for p in plan.jobs if p.index == index))


def with_picked(scenario: Scenario, index: int) -> Scenario:
    """The job's kit is on its line, and its sheet is fixed. Raises InputError."""
    return _changed(_booked(scenario, index, _PICKED), index, kit_picked=True)


def with_done(scenario: Scenario, index: int) -> Scenario:
    """The job has run, and its reels are put back. Raises InputError."""
    scenario = _booked(scenario, index, _DONE)
    job = scenario.schedule.jobs[index]
    if job.status is OrderStatus.HELD and job.sheet and job.sheet.put_back_only:
        return _changed(
            scenario, index, sheet=None, bookings=(), kit_picked=False
        )  # it may yet run
    return _changed(scenario, index, done=True)


def with_all_done(scenario: Scenario, indexes: Collection[int]) -> Scenario:
    """By the sheets that they have, in the order in which those were to be followed."""
    ledger = _Ledger(scenario)
    for event in _as_printed(scenario, indexes).timeline.events if indexes else ():
        if event.index in indexes:
            ledger.book(event.index, _DONE if event.is_end else _PICKED)
    for index in indexes:
        ledger.book(index, _DONE)
        ledger.jobs[index] = replace(ledger.jobs[index], done=True)
    return ledger.scenario()


def without_tick(scenario: Scenario, index: int, *, picked_too: bool = False) -> Scenario:
    """Takes back Done, or both ticks. The reels go back too, unless a later tick rests on them."""
    job = scenario.schedule.jobs[index]
    kit_picked = job.kit_picked and not picked_too
    ledger = _Ledger(_changed(scenario, index, done=False, kit_picked=kit_picked))
    halves = [
        (n, i, half) for i, j in enumerate(ledger.jobs) for half, n in enumerate(j.bookings, 1)
    ]
    unticked = [number for number, i, half in halves if half > _ticks(ledger.jobs[i])]
    standing: set[object] = set()
    for number, at, half in sorted(halves, reverse=True):
        if not unticked or number < min(unticked):
            break
        touched = _touched(ledger.jobs[at], half)
        if number in unticked and standing.isdisjoint(touched):
            ledger.take_back(at)
        else:
            standing |= touched
    return ledger.scenario()


def _as_printed(scenario: Scenario, indexes: Collection[int]) -> JobsContext:
    """With these jobs open, as they were when their sheets went out."""
    jobs = scenario.schedule.jobs
    reopened = {
        index: replace(job, status=OrderStatus.OPEN)
        for index in indexes
        if (job := jobs[index]).sheet and not job.sheet.put_back_only
    }
    return JobsContext(replace(scenario, schedule=change_jobs(scenario.schedule, reopened)))


def _ticks(job: Job) -> int:
    return _DONE if job.done else int(job.kit_picked)


def _changed(scenario: Scenario, index: int, **fields: object) -> Scenario:
    job = replace(scenario.schedule.jobs[index], **fields)  # type: ignore[arg-type]
    return replace(scenario, schedule=change_jobs(scenario.schedule, {index: job}))


def _booked(scenario: Scenario, index: int, half: int) -> Scenario:
    context = JobsContext(scenario)
    scenario = replace(scenario, schedule=context.schedule)
    job = context.schedule.jobs[index]
    if len(job.bookings) >= half:
        return scenario
    if not (job.sheet or index in context.queues.get(job.line, ())):
        why = "its row is put right" if job.status is OrderStatus.OPEN else "its order is open"
        raise InputError(f"Job {job.name} cannot be ticked off until {why}.")
    if not job.is_printed and index in context.queues.get(job.line, ()):
        scenario = _changed(scenario, index, sheet=_sheet_for_now(context, index, half))
    ledger = _Ledger(scenario)
    if index in (unticked := finished_unticked(scenario.schedule)):
        context = _as_printed(scenario, unticked)
    for earlier, its_half in _leading_up_to(context, index, half) if job.is_printed else ():
        ledger.book(earlier, its_half)
    ledger.book(index, half)
    return ledger.scenario()


def _sheet_for_now(context: JobsContext, index: int, half: int) -> Sheet:
    """With no paper out for it, the job is taken to come before all that wait."""
    jobs = context.schedule.jobs
    job, at = jobs[index], index
    if not job.is_picked:
        first = next(i for i in context.queues[job.line] if not jobs[i].is_picked)
        marked = replace(job, versions=-1)
        schedule = move_job(change_jobs(context.schedule, {index: marked}), index, first)
        at = next(i for i, other in enumerate(schedule.jobs) if other.versions < 0)
        context = JobsContext(replace(context.scenario, schedule=schedule))
    events = sorted(
        context.timeline.events, key=lambda e: e.index != at or (e.is_end and half == _PICKED)
    )
    return replace(replayed(context, events, until=at).sheets[at], day=job.day)


def _leading_up_to(context: JobsContext, index: int, half: int) -> list[tuple[int, int]]:
    """The halves of printed sheets that must have been followed, if this one was."""
    jobs = context.schedule.jobs
    halves = [
        (i, _DONE) for own in context.queues.values() for i in own if not context.runs(jobs[i])
    ]
    halves = [(i, own) for i, own in halves if (s := jobs[i].sheet) and s.put_back_only]
    halves += [(e.index, _DONE if e.is_end else _PICKED) for e in context.timeline.events]
    if (index, half) not in halves:
        return []
    touched = _touched(jobs[index], half)
    found = []
    for at, own in reversed(halves[: halves.index((index, half))]):
        if jobs[at].sheet and not touched.isdisjoint(its := _touched(jobs[at], own)):
            touched |= its
            found.append((at, own))
    return found[::-1]


def _touched(job: Job, half: int) -> set[object]:
    """The line, the reels and the slots that half of a job's sheet concerns."""
    sheet = job.sheet or Sheet("", "", job.line)
    rows = (*sheet.first, *sheet.kit) if half == _PICKED else (*sheet.kit, *sheet.afterwards)
    rows = tuple(row for row in rows if row.handling is not Handling.MISSING)
    reels = {(row.part, row.id or row.slots[:1]) for row in rows}
    reels |= {(row.part, row.new_id or row.target[:1]) for row in rows if row.new_id or row.target}
    moved = (row for row in rows if row.target and row.target != row.slots)
    return {sheet.line, *reels, *(slot for row in moved for slot in (*row.slots, *row.target))}


class _Ledger:
    """The jobs and the record, while halves of sheets are booked or taken back."""

    def __init__(self, scenario: Scenario) -> None:
        self.jobs = list(scenario.schedule.jobs)
        self._scenario = scenario
        self._book = ReelBook(scenario)
        self._number = max((job.bookings[-1] for job in self.jobs if job.bookings), default=0)

    def book(self, index: int, half: int) -> None:
        book, sheet = self._book, self._timed_sheet(index)
        while sheet and len((job := self.jobs[index]).bookings) < half:
            if job.bookings:
                book.use_up(book.matched(sheet.kit, sheet.line, picked=True))
                self._put_back(index, sheet, sheet.afterwards)
            else:
                self._put_back(index, sheet, sheet.first)
                book.take_kit(book.matched(sheet.kit, sheet.line), sheet.line)
            self._number += 1
            bookings = *job.bookings, self._number
            self.jobs[index] = replace(job, line=sheet.line, sheet=sheet, bookings=bookings)

    def take_back(self, index: int) -> None:
        """The last half that was booked."""
        book, job = self._book, self.jobs[index]
        if sheet := job.sheet:
            if job.bookings[1:]:
                book.fetch_again(self._not_kept(index, sheet, sheet.afterwards), sheet.line)
                book.refill(book.matched(sheet.kit, sheet.line, picked=True), sheet.line)
            else:
                book.return_kit(book.matched(sheet.kit, sheet.line, picked=True), sheet.line)
                book.fetch_again(sheet.first, sheet.line)
        kept = sheet if job.bookings[1:] or job.is_printed else None
        self.jobs[index] = replace(job, sheet=kept, bookings=job.bookings[:-1])

    def scenario(self) -> Scenario:
        schedule = change_jobs(self._scenario.schedule, dict(enumerate(self.jobs)))
        return with_stock(replace(self._scenario, schedule=schedule), self._book.stock())

    def _timed_sheet(self, index: int) -> Sheet | None:
        """A rush job may have delayed it since it was printed. The jobs after it must stay late."""
        job = self.jobs[index]
        if not (job.sheet and job.is_printed and index in self._spans):
            return job.sheet
        begins, ends = self._spans[index]
        return replace(job.sheet, begins=begins, ends=ends)

    @cached_property
    def _spans(self) -> Mapping[int, tuple[float, float]]:
        return JobsContext(self._scenario).timeline.spans

    def _put_back(self, index: int, sheet: Sheet, rows: Iterable[SheetRow]) -> None:
        matched = self._book.matched(self._not_kept(index, sheet, rows), sheet.line)
        self._book.put_back(
            [(r, x) for r, x in matched if r.handling is Handling.MOVE or x.now.line == sheet.line]
        )

    def _not_kept(self, index: int, sheet: Sheet, rows: Iterable[SheetRow]) -> list[SheetRow]:
        """The sheet of the line's next kit can overrule a put-back."""
        kept = {
            (row.part, row.id or row.slots)
            for at, job in enumerate(self.jobs)
            if at != index and job.is_picked and job.sheet and job.line == sheet.line
            for row in rows_with(job.sheet.kit, Handling.ALREADY_OUT)
            if row.job
        }
        left = (
            row.if_kept_out() if (row.part, row.id or row.slots) in kept else [row] for row in rows
        )
        return [row for own in left for row in own]
