"""The coming jobs, from a table of work orders in any shape."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from kitgui.files.importing.choices import Choices, as_warnings
from kitgui.files.importing.notes import Note, Verdict
from kitgui.files.importing.schedules.jobs import as_jobs, read_jobs_of
from kitgui.files.importing.sources import Loaded, load, load_text
from kitgui.files.importing.summary import TableRead
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.schedule import Job


@dataclass(frozen=True)
class FoundJobs:
    """Every row's job in the table's order, even if it is finished, repeated or has no BOM."""

    jobs: tuple[Job, ...]
    places: tuple[str, ...]  # one for each job, such as "week.xlsx, row 7"
    warnings: list[str]
    read: Sequence[TableRead] = ()


def read_jobs(paths: Sequence[Path], demand: Demand, choices: Choices | None = None) -> FoundJobs:
    """Raises InputError."""
    choices = choices or Choices()
    return _some_jobs(choices.applied(as_jobs(load(paths, choices.recipes), demand)), demand)


def read_pasted_jobs(text: str, demand: Demand) -> FoundJobs:
    """Raises InputError."""
    return _some_jobs(as_jobs(load_text(text), demand), demand)


def _some_jobs(loaded: Loaded, demand: Demand) -> FoundJobs:
    if loaded.failures:
        raise InputError(next(iter(loaded.failures.values())))
    found, first = jobs_in(loaded, demand, []), loaded.tables[0]
    if not found.jobs:
        cause = first.reason or "no row names a board"
        raise InputError(f"{first.source.path} holds no jobs: {cause}.")
    return found


def jobs_in(loaded: Loaded, demand: Demand, notes: list[Note]) -> FoundJobs:
    """Perhaps none. What there is to say is added to the `notes`."""
    orders, read = read_jobs_of(loaded.tables, demand, notes)
    jobs = (order.job(order.number or f"Job {n}", order.board) for n, order in enumerate(orders, 1))
    places = (Note(Verdict.REMARK, "", order.table, order.row).place for order in orders)
    return FoundJobs(tuple(jobs), tuple(places), as_warnings(notes), read)
