"""What the Jobs tab does to the schedule. Each command is one undo step."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from kitgui.model.errors import InputError
from kitgui.model.jobs import edits
from kitgui.model.schedule import Job, Schedule, line_name
from kitgui.model.words import counted
from kitgui.ui import dialogs
from kitgui.ui.jobs.rows import DONE, JobRow
from kitgui.ui.page import Page


class JobsCommands:
    """Edits of the current scenario's schedule, with a line for the status bar."""

    def __init__(self, page: Page) -> None:
        self._page = page

    @property
    def _schedule(self) -> Schedule:
        return self._page.document.scenario.schedule

    def change(self, name: str, schedule: Schedule) -> None:
        document = self._page.document
        document.edit(name, replace(document.scenario, schedule=schedule))

    def tick(self, row: JobRow, column: int) -> None:
        if row.job is None:
            return
        if column != DONE:
            job = replace(row.job, fixed=not row.job.fixed)
            name = "Fix a job" if job.fixed else "Free a job"
            self.change(name, edits.change_jobs(self._schedule, {row.index: job}))
            return
        try:
            if row.job.done:
                self.change("Untick a job", edits.mark_waiting(self._schedule, row.index))
            else:
                self.change(
                    "Tick off a job", edits.mark_done(self._page.document.scenario, row.index)
                )
        except InputError as error:
            dialogs.show_problem(self._page, str(error))
            return
        out = len(self._schedule.out.get(row.job.line, ()))
        self._page.said.emit(f"Out now on {line_name(row.job.line)}: {counted(out, 'reel')}.")

    def add_rush_job(self, line: str) -> int:
        """Returns its index. Its board is still to be typed."""
        schedule = self._schedule
        waiting = schedule.waiting(line)
        day = schedule.jobs[waiting[0]].day if waiting else ""
        name = edits.new_job_name(schedule, "Rush")
        self.change("Add a rush job", edits.add_next(schedule, Job(name, "", day, line)))
        return [job.name for job in self._schedule.jobs].index(name)

    def remove(self, rows: Sequence[JobRow]) -> None:
        if indexes := [row.index for row in rows if row.job]:
            self.change("Cancel jobs", edits.remove_jobs(self._schedule, indexes))
            self._page.said.emit(f"Took {counted(len(indexes), 'job')} off the list.")

    def mark_overdue_as_done(self) -> None:
        past = edits.overdue(self._schedule, date.today())
        self.change("Mark past jobs as done", edits.mark_as_history(self._schedule, past))

    def set_capacity(self, line: str, reels: int) -> None:
        self.change("Change the room for reels", edits.with_capacity(self._schedule, line, reels))

    def set_returning(self, storage_class: str, returns: bool) -> None:
        schedule = edits.with_class_returning(self._schedule, storage_class, returns)
        self.change("Change what goes back", schedule)

    def put_all_back(self, line: str) -> None:
        self.change("Put all reels back", edits.all_put_back(self._schedule, line))
