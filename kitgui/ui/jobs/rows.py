"""The rows and columns of the table of jobs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QDate, QLocale

from kitgui.model.demand import clean_text, name_key
from kitgui.model.jobs.edits import change_jobs, new_job_name
from kitgui.model.jobs.faults import JobFault, clash_messages, job_faults, reel_clashes
from kitgui.model.jobs.plan import JobsContext, JobsPlan
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, Schedule
from kitgui.ui.document import Document
from kitgui.ui.table import Cells, Column

NAME, BOARD, DAY, LINE, PICKS, FIXED, DONE = range(7)

_RECENTLY_DONE = 3  # of each line, stay in view


@dataclass(frozen=True)
class JobRow:
    """A row of the table. The last has no job: one can be typed there."""

    index: int  # in `Schedule.jobs`
    job: Job | None = None
    picks: int | None = None
    fault: str = ""

    @property
    def waits(self) -> bool:
        return self.job is not None and not self.job.done


@dataclass(frozen=True)
class JobsOutlook:
    """All that the tab shows of a scenario, but the hours."""

    plan: JobsPlan
    faults: Sequence[JobFault] = ()
    clashes: Sequence[str] = ()


def listed_jobs(schedule: Schedule, all_done: bool) -> list[int]:
    """Line after line: what is done, and then what waits."""
    listed = []
    for line in schedule.lines:
        done = [index for index, job in enumerate(schedule.jobs) if job.done and job.line == line]
        listed += done if all_done else done[-_RECENTLY_DONE:]
        listed += schedule.waiting(line)
    return listed


def outlook_of(scenario: Scenario, listed: Sequence[int]) -> JobsOutlook:
    context = JobsContext(scenario)
    plan = context.plan()
    row_of = {index: row for row, index in enumerate(listed, 1)}
    faults = job_faults(context, lambda index: f"row {row_of[index]:,}")
    faults.sort(key=lambda fault: (not fault.left_out, row_of[fault.index]))
    return JobsOutlook(plan, faults, clash_messages(reel_clashes(context, plan)))


def rows_of(schedule: Schedule, listed: Sequence[int], outlook: JobsOutlook) -> list[JobRow]:
    picks = {planned.index: len(planned.reels.pick) for planned in outlook.plan.jobs}
    causes = {fault.index: fault.cause for fault in outlook.faults}
    rows = [JobRow(i, schedule.jobs[i], picks.get(i), causes.get(i, "")) for i in listed]
    return [*rows, JobRow(len(schedule.jobs))]


def job_columns(document: Document) -> list[Column]:
    def text(title: str, field: str, hint: str, known: Callable[[], list[str]] = list) -> Column:
        return Column(
            title,
            lambda row: getattr(row.job, field, ""),
            hint=hint,
            put=lambda scenario, cells: _typed(scenario, cells, field),
            suggestions=known,
        )

    def tick(title: str, field: str, hint: str) -> Column:
        return Column(title, lambda row: "yes" if getattr(row.job, field, False) else "", hint=hint)

    return [
        text("Job", "name", "Drag a row, or press Alt+Up or Alt+Down, to run it earlier or later"),
        text("Board", "board", "As on the BOMs tab", lambda: _boards(document.scenario)),
        text("Day", "day", "A date or a word. A search keeps each job in its day"),
        text("Line", "line", "Each placement line is planned on its own"),
        Column("Picks", lambda row: row.picks, ",", "The reels to fetch for this job"),
        tick("Fixed", "fixed", "A search leaves this job where it is"),
        tick("Done", "done", "Tick it once the job has run and its reels are put back"),
    ]


def _boards(scenario: Scenario) -> list[str]:
    return list(scenario.demand.board_by_name)


def _typed(scenario: Scenario, cells: Cells, field: str) -> Scenario:
    """What is wrong is taken all the same, and marked, so that nothing typed is lost."""
    schedule = scenario.schedule
    changed = {}
    for row, typed in cells:
        text = clean_text(typed)
        if field == "board":
            text = next((n for n in _boards(scenario) if name_key(n) == name_key(text)), text)
        elif field == "day":
            text = _day(text)
        job = schedule.jobs[row.index] if row.index < len(schedule.jobs) else new_job(schedule)
        changed[row.index] = replace(job, **{field: text})
    return replace(scenario, schedule=change_jobs(schedule, changed))


def new_job(schedule: Schedule) -> Job:
    """On the day and the line of the last job that waits."""
    line = schedule.lines[-1] if schedule.lines else ""
    waiting = schedule.waiting(line)
    return Job(new_job_name(schedule), "", schedule.jobs[waiting[-1]].day if waiting else "", line)


def _day(text: str) -> str:
    """A date in this PC's short form or as year-month-day; anything else stays as typed."""
    short = QLocale().dateFormat(QLocale.FormatType.ShortFormat)
    short = short.replace("yyyy", "yy").replace("dd", "d").replace("MM", "M")
    for form in ("yyyy-M-d", short.replace("yy", "yyyy"), short):
        if (day := QDate.fromString(text, form, 2000)).isValid():
            return day.toString("yyyy-MM-dd")
    return text
