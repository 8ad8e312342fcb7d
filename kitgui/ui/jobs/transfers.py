"""Jobs from files and the clipboard, and their sheets to files and the printer."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication

from kitgui.model.aspects import Aspect
from kitgui.model.demand import Demand
from kitgui.model.jobs.edits import add_jobs, replace_waiting, with_free_names
from kitgui.model.jobs.faults import job_faults
from kitgui.model.jobs.plan import JobsContext
from kitgui.model.jobs.sheets import ENDINGS
from kitgui.model.label_sheets import PaperSize
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.ui import dialogs
from kitgui.ui.background import WRITING
from kitgui.ui.handover import exports
from kitgui.ui.handover.request_form import chosen_paper
from kitgui.ui.page import Page
from kitgui.ui.printing.pages import Pages

if TYPE_CHECKING:
    from kitgui.files.jobs_table import FoundJobs

_KINDS = "Workbooks and tables (*.xlsx *.xlsm *.xls *.xlsb *.ods *.csv *.tsv *.txt);;All files (*)"
_ADD, _REPLACE, _CANCEL = "Add to them", "Replace them", "Cancel"
_MOST_MESSAGES = 8


def listing(messages: Sequence[str], most: int = _MOST_MESSAGES) -> str:
    more = [f"And {len(messages) - most:,} more."] if len(messages) > most else []
    return "\n\n".join([*messages[:most], *more])


class JobsTransfers:
    """What the Jobs tab reads and writes, in the background."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._reading = page.background_edit("reading the jobs")

    def choose_files(self) -> None:
        if paths := dialogs.choose_files(self._page, "Import jobs", _KINDS, topic="jobs"):
            self.read(paths)

    def paste(self) -> None:
        copied = QGuiApplication.clipboard().mimeData()
        urls = copied.urls() if copied else []
        files = [Path(url.toLocalFile()) for url in urls if url.isLocalFile()]
        self.read(files or QGuiApplication.clipboard().text())

    def read(self, source: Sequence[Path] | str) -> None:
        self._page.said.emit("Reading the jobs…")
        self._reading.start(
            Aspect.DEMAND,
            lambda scenario, _: _read(source, scenario.demand),
            lambda _, found: self._take(found),
            failed=self._refuse,
        )

    def save(self, only: Collection[int] | None) -> None:
        page, paper = self._page, chosen_paper()
        scenario = page.document.scenario
        path = exports.choose_target(page, scenario, "Job sheets", ENDINGS)
        page.save_file(path, lambda path: _write(path, scenario, only, paper))

    def print(self, only: Collection[int] | None) -> None:
        page, paper = self._page, chosen_paper()
        scenario = page.document.scenario
        page.said.emit("Preparing the pages…")
        page.tasks.start(
            "job sheets",
            lambda task: _pages(scenario, only, paper),
            lambda pages: exports.print_pages(page, page.tasks, pages, 0, page.said.emit),
            failed=self._refuse,
            doing=WRITING,
        )

    def _take(self, found: "FoundJobs") -> None:
        page = self._page
        page.said.emit("")
        answer = _ADD
        if waiting := sum(not job.done for job in page.document.scenario.schedule.jobs):
            question = (
                f"The table has {counted(len(found.jobs), 'job')}, and the list has {waiting:,} "
                "not yet done. Jobs that are done stay done."
            )
            answer = dialogs.ask(page, question, (_ADD, _REPLACE, _CANCEL))
        if answer == _CANCEL:
            return
        scenario = page.document.scenario
        jobs = with_free_names(scenario.schedule, found.jobs)
        schedule = (add_jobs if answer == _ADD else replace_waiting)(scenario.schedule, jobs)
        page.document.edit("Import jobs", replace(scenario, schedule=schedule))
        added = sum(not job.done for job in schedule.jobs) - waiting * (answer == _ADD)
        done = f" Left out as done already: {len(jobs) - added:,}." if added < len(jobs) else ""
        page.said.emit(f"Imported {counted(added, 'job')}.{done}")
        # The table alone, so that its own rows can be named.
        alone = replace(scenario, schedule=add_jobs(replace(schedule, jobs=()), jobs))
        faults = job_faults(JobsContext(alone), found.places.__getitem__)
        wrong = [fault.message for fault in faults if fault.left_out]
        if messages := [*wrong, *found.warnings]:
            kept = "\n\nJobs that cannot be planned are in the list too, marked." if wrong else ""
            dialogs.show_problem(page, listing(messages) + kept)

    def _refuse(self, message: str) -> None:
        self._page.said.emit("")
        dialogs.show_problem(self._page, message)


def _read(source: Sequence[Path] | str, demand: Demand) -> "FoundJobs":
    from kitgui.files.jobs_table import read_jobs, read_pasted_jobs

    if isinstance(source, str):
        return read_pasted_jobs(source, demand)
    return read_jobs(source, demand)


def _write(
    path: Path, scenario: Scenario, only: Collection[int] | None, paper: PaperSize
) -> tuple[str, ...]:
    from kitgui.planning.jobs.sheets import jobs_paperwork
    from kitgui.ui.jobs.printed import write_job_sheets

    return write_job_sheets(path, jobs_paperwork(scenario, only), paper)


def _pages(scenario: Scenario, only: Collection[int] | None, paper: PaperSize) -> Pages:
    from kitgui.planning.jobs.sheets import jobs_paperwork
    from kitgui.ui.jobs.printed import job_pages

    return job_pages(jobs_paperwork(scenario, only), paper)
