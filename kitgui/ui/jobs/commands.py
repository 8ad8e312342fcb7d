"""What the Jobs tab does to the schedule and the reels. Each command is one undo step."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from kitgui.model.errors import InputError
from kitgui.model.jobs import booking, edits
from kitgui.model.jobs.lines import with_lines_given
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, Schedule, line_name
from kitgui.model.words import counted, some_of
from kitgui.ui import dialogs
from kitgui.ui.jobs.rows import DONE, FIXED, JobRow
from kitgui.ui.page import Page

_PRINTED, _NEW, _CANCEL = "The printed one", "The new one", "Cancel"


class JobsCommands:
    """Edits of the current scenario's schedule, with a line for the status bar."""

    def __init__(self, page: Page) -> None:
        self._page = page

    @property
    def scenario(self) -> Scenario:
        return self._page.document.scenario

    @property
    def schedule(self) -> Schedule:
        """With the lines that the tab shows."""
        return with_lines_given(self.scenario.schedule, self.scenario.demand)

    def edit(self, name: str, scenario: Scenario) -> None:
        self._page.document.edit(name, scenario)

    def change(self, name: str, schedule: Schedule) -> None:
        self.edit(name, replace(self.scenario, schedule=schedule))

    def tick(self, row: JobRow, column: int) -> None:
        if row.job is None:
            return
        if column == FIXED:
            job = replace(row.job, fixed=not row.job.fixed)
            name = "Fix a job" if job.fixed else "Free a job"
            self.change(name, edits.change_jobs(self.schedule, {row.index: job}))
        elif row.job.done or (column != DONE and row.job.bookings):
            self._untick(row.index, picked_too=column != DONE)
        else:
            try:
                self._book(row, row.job, is_done=column == DONE)
            except InputError as error:
                dialogs.show_problem(self._page, str(error))

    def add_rush_job(self, line: str) -> int:
        """Returns its index. Its board is still to be typed."""
        schedule = self.schedule
        waiting = [job for job in schedule.jobs if job.has_work]
        day = min((job.day for job in waiting), key=schedule.day_ranks.__getitem__, default="")
        name = edits.new_job_name(schedule, "Rush")
        self.change(
            "Add a rush job", edits.add_next(schedule, Job(name, "", day, line, typed=True))
        )
        return [job.name for job in self.schedule.jobs].index(name)

    def remove(self, rows: Sequence[JobRow]) -> None:
        if indexes := [row.index for row in rows if row.job]:
            self.change("Cancel jobs", edits.cancel_jobs(self.schedule, indexes))
            self._page.said.emit(f"Cancelled {counted(len(indexes), 'job')}.")

    def mark_overdue_as_done(self) -> None:
        """A job whose sheet went out is booked by it. Of the others nothing is known."""
        jobs = self.scenario.schedule.jobs
        past = edits.overdue(self.scenario.schedule, date.today())
        scenario = booking.with_all_done(self.scenario, [i for i in past if jobs[i].sheet])
        history = edits.mark_as_history(scenario.schedule, [i for i in past if not jobs[i].sheet])
        self.edit("Mark past jobs as done", replace(scenario, schedule=history))

    def book_finished(self) -> None:
        ran = booking.finished_unticked(self.scenario.schedule)
        self.edit("Tick off finished jobs", booking.with_all_done(self.scenario, ran))

    def cancel_finished(self) -> None:
        self.edit("Cancel finished jobs", booking.with_not_run(self.scenario))
        if self.scenario.stock.has_quantities:
            self._page.said.emit("If they used any parts, read the stock list again.")

    def set_capacity(self, line: str, reels: int) -> None:
        self.change("Change the room for reels", edits.with_capacity(self.schedule, line, reels))

    def set_returning(self, storage_class: str, returns: bool) -> None:
        schedule = edits.with_class_returning(self.schedule, storage_class, returns)
        self.change("Change what goes back", schedule)

    def _book(self, row: JobRow, job: Job, *, is_done: bool) -> None:
        before = self.scenario
        if row.is_void and row.picks is not None:
            question = f"The printed sheet of job {job.name} is void. Which sheet was followed?"
            answer = dialogs.ask(self._page, question, (_PRINTED, _NEW, _CANCEL))
            if answer == _CANCEL:
                return
            before = booking.with_new_sheet(before, row.index) if answer == _NEW else before
        after = (booking.with_done if is_done else booking.with_picked)(before, row.index)
        self.edit("Tick off a job" if is_done else "Tick a kit as picked", after)
        pairs = enumerate(zip(before.schedule.jobs, after.schedule.jobs, strict=True))
        also = [
            new.name for i, (old, new) in pairs if i != row.index and old.bookings != new.bookings
        ]
        out = sum(reel.line == job.line for reel in after.stock)
        self._page.said.emit(
            f"Out now on {line_name(job.line)}: {counted(out, 'reel')}."
            + (f" Its sheet rests on {some_of(also)}, whose reels are booked too." if also else "")
        )

    def _untick(self, index: int, *, picked_too: bool) -> None:
        after = booking.without_tick(self.scenario, index, picked_too=picked_too)
        self.edit("Untick a job", after)
        job = after.schedule.jobs[index]
        if len(job.bookings) > job.kit_picked:
            self._page.said.emit("Its reels stay as booked, since a later tick follows on from it.")
