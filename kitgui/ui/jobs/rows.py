"""The rows and columns of the table of jobs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QDate, QLocale

from kitgui.model.dates import read_day
from kitgui.model.demand import clean_text, name_key
from kitgui.model.errors import InputError
from kitgui.model.job_sheet import Handling
from kitgui.model.jobs.booking import void_sheets
from kitgui.model.jobs.bound import least_picks
from kitgui.model.jobs.edits import change_jobs, new_job_name
from kitgui.model.jobs.faults import (
    JobFault,
    clash_messages,
    hours_messages,
    job_faults,
    reel_clashes,
)
from kitgui.model.jobs.plan import JobsContext, JobsPlan
from kitgui.model.jobs.shortages import Shortage, knows_shortages, sheet_shortages
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, OrderStatus, Schedule
from kitgui.ui.document import Document
from kitgui.ui.table import Cells, Column

NAME, BOARD, DAY, LINE, QUANTITY, HOURS, PICKS, STOCK, SHEET, FIXED, PICKED, DONE = range(12)

_RECENTLY_DONE = 3  # of each line, stay in view


@dataclass(frozen=True)
class JobRow:
    """A row of the table. The last has no job: one can be typed there."""

    index: int  # in `Schedule.jobs`
    job: Job | None = None
    picks: int | None = None
    fault: str = ""
    stock: str = ""
    is_void: bool = False

    @property
    def waits(self) -> bool:
        return self.job is not None and self.job.has_work

    @property
    def can_move(self) -> bool:
        return self.job is not None and self.job.has_work and not self.job.bookings

    @property
    def sheet(self) -> str:
        job = self.job
        if job is None or job.done:
            return ""
        if job.bookings[1:]:
            return "Ran"
        if job.status is not OrderStatus.OPEN:
            return "Put back" if job.is_picked else "Void" if self.is_void else job.status.title()
        return "Void" if self.is_void else f"v{job.versions}" if job.is_printed else ""


@dataclass(frozen=True)
class JobsOutlook:
    """All that the tab shows of a scenario, but the hours."""

    plan: JobsPlan
    faults: Sequence[JobFault] = ()
    clashes: Sequence[str] = ()
    hours: Sequence[str] = ()  # the days that are too full
    shortages: Sequence[Shortage] | None = None  # None without quantities
    void: Sequence[int] = ()  # the indexes of the jobs whose printed sheet is
    least_picks: int = 0
    days: Sequence[str] = ()

    def due(self) -> set[int]:
        """What is to be printed next: what has changed, else the first day that lacks sheets."""
        if self.void:  # these are always replaced, and may rest on a job that has come since
            waiting = [one for one in self.plan.jobs if not one.job.is_picked]
            days = {one.picked_on for one in waiting if one.job.is_printed}
            days |= {one.picked_on for one in self.plan.jobs if one.is_void}
            return {one.index for one in waiting if one.picked_on in days and not one.sheet.version}
        day = self._due_day()
        own = [one for one in self.plan.jobs if day in (one.picked_on, one.job.day)]
        return {one.index for one in own if not one.sheet.version} or {one.index for one in own}

    def due_text(self) -> str:
        if self.void:
            return "what changed"
        return f"the sheets for {day}" if (day := self._due_day()) else "the sheets"

    def _due_day(self) -> str:
        jobs = [one for one in self.plan.jobs if not (one.sheet.version or one.job.is_picked)]
        days = {one.picked_on for one in jobs or self.plan.jobs}
        return next((day for day in self.days if day in days), "")


def listed_jobs(schedule: Schedule, all_done: bool) -> list[int]:
    """Line after line: what is over, and then what waits."""
    listed, jobs = [], schedule.jobs

    def is_over(job: Job) -> bool:
        is_out = job.is_picked or (job.is_printed and not job.bookings)
        return job.done or (job.status is OrderStatus.FINISHED and not is_out)

    for line in dict.fromkeys([*schedule.lines, *(job.line for job in jobs)]):
        over = [index for index, job in enumerate(jobs) if is_over(job) and job.line == line]
        done = sorted((index for index in over if jobs[index].done), key=lambda i: jobs[i].bookings)
        waiting = [index for index in schedule.waiting(line) if not is_over(jobs[index])]
        ran = [index for index in waiting if jobs[index].bookings[1:]]  # by a later job's tick
        recent = sorted([*done[-_RECENTLY_DONE:], *ran], key=lambda i: jobs[i].bookings)
        listed += [*over, *ran] if all_done else recent
        listed += [index for index in waiting if index not in ran]
    return listed


def outlook_of(scenario: Scenario, listed: Sequence[int]) -> JobsOutlook:
    context = JobsContext(scenario)
    plan = context.plan()
    row_of = {index: row for row, index in enumerate(listed, 1)}
    faults = job_faults(context, lambda index: f"row {row_of[index]:,}")
    faults.sort(key=lambda fault: (not fault.left_out, row_of[fault.index]))
    return JobsOutlook(
        plan,
        faults,
        clash_messages(reel_clashes(context, plan)),
        hours_messages(context),
        sheet_shortages(context, plan) if knows_shortages(context) else None,
        void_sheets(scenario, plan),
        least_picks(context),
        list(context.schedule.day_ranks),
    )


def rows_of(schedule: Schedule, listed: Sequence[int], outlook: JobsOutlook) -> list[JobRow]:
    picks = {planned.index: planned.count(Handling.PICK) for planned in outlook.plan.jobs}
    causes = {fault.index: fault.cause for fault in outlook.faults}
    short = {one.job for one in outlook.shortages or ()}

    def row(index: int) -> JobRow:
        job = schedule.jobs[index]
        is_counted = outlook.shortages is not None and job.quantity is not None and index in picks
        stock = (
            "SHORT" if index in short else "Clear" * (is_counted and job.status is OrderStatus.OPEN)
        )
        return JobRow(
            index, job, picks.get(index), causes.get(index, ""), stock, index in outlook.void
        )

    return [*map(row, listed), JobRow(len(schedule.jobs))]


def job_columns(document: Document) -> list[Column]:
    def typed(
        title: str, field: str, hint: str, known: Callable[[], list[str]] = list, form: str = ""
    ) -> Column:
        return Column(
            title,
            lambda row: getattr(row.job, field, None if form else ""),
            form,
            hint,
            put=lambda scenario, cells: _typed(scenario, cells, field),
            suggestions=known,
        )

    def tick(title: str, is_ticked: Callable[[Job], object], hint: str) -> Column:
        return Column(title, lambda row: "yes" if row.job and is_ticked(row.job) else "", hint=hint)

    return [
        typed("Job", "name", "Drag a row, or press Alt+Up or Alt+Down, to run it earlier or later"),
        typed("Board", "board", "As on the BOMs tab", lambda: _boards(document.scenario)),
        typed("Day", "day", "A date or a word. A search keeps each job in its day"),
        typed("Line", "line", "Leave it empty, and the job is given one"),
        typed("Qty", "quantity", "The boards to make", form=",.10g"),
        typed("Hours", "hours", "How long the job takes on its line", form=",.10g"),
        Column("Picks", lambda row: row.picks, ",", "The reels to pick from the racks"),
        Column("Stock", lambda row: row.stock, hint="Clear to build, or short of parts"),
        Column(
            "Sheet",
            lambda row: row.sheet,
            hint="The version that was printed. Ran: a later tick shows that the job has run",
        ),
        tick("Fixed", lambda job: job.fixed, "A search leaves this job where it is"),
        tick("Picked", lambda job: job.done or job.bookings, "Tick it once the kit is on the line"),
        tick(
            "Done", lambda job: job.done, "Tick it once the job has run and its reels are put back"
        ),
    ]


def _boards(scenario: Scenario) -> list[str]:
    return list(scenario.demand.board_by_name)


def _typed(scenario: Scenario, cells: Cells, field: str) -> Scenario:
    """A wrong board is taken all the same, and marked, so that nothing typed is lost."""
    schedule = scenario.schedule
    changed = {}
    for row, typed in cells:
        job = schedule.jobs[row.index] if row.index < len(schedule.jobs) else new_job(schedule)
        value = _value(scenario, field, clean_text(typed))
        if job.bookings and field in ("board", "line") and value != getattr(job, field):
            raise InputError(f"The kit of job {job.name} is picked. Take that tick away first.")
        # A line that is cleared is to be chosen; no export is to fill in any other cell again.
        edited = job.edited - {field} if field == "line" and not value else job.edited | {field}
        job = replace(job, edited=frozenset() if job.typed else edited, **{field: value})
        changed[row.index] = replace(job, line_chosen=False) if field == "line" else job
    return replace(scenario, schedule=change_jobs(schedule, changed))


def _value(scenario: Scenario, field: str, text: str) -> str | float | None:
    if field == "board":
        return next((name for name in _boards(scenario) if name_key(name) == name_key(text)), text)
    if field in ("quantity", "hours"):
        number, is_number = QLocale().toDouble(text)
        if text and not (is_number and 0 <= number < 1e12):
            raise InputError(f"“{text}” is not a number of 0 or more.")
        return number if text else None
    return _day(text) if field == "day" else text


def new_job(schedule: Schedule) -> Job:
    """On the day of the last job that waits. With several lines, it is given one."""
    days = [job.day for job in schedule.jobs if job.has_work]
    day = max(days, key=schedule.day_ranks.__getitem__, default="")
    line = schedule.lines[0] if len(schedule.lines) == 1 else ""
    return Job(new_job_name(schedule), "", day, line, typed=True)


def _day(text: str) -> str:
    """A date in this PC's short form, or as an import reads it. Anything else stays as typed."""
    short = QLocale().dateFormat(QLocale.FormatType.ShortFormat)
    short = short.replace("yyyy", "yy").replace("dd", "d").replace("MM", "M")
    for form in (short.replace("yy", "yyyy"), short):
        if (day := QDate.fromString(text, form, 2000)).isValid():
            return day.toString("yyyy-MM-dd")
    return read.isoformat() if (read := read_day(text)) else text
