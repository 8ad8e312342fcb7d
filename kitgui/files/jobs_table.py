"""The coming jobs, from a table of work orders in any shape."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from kitgui.files.importing.choices import Choices, as_warnings
from kitgui.files.importing.notes import Note, Verdict
from kitgui.files.importing.schedules.jobs import as_jobs, read_job_orders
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
    return jobs_in(choices.applied(as_jobs(load(paths, choices.recipes), demand)), demand)


def read_pasted_jobs(text: str, demand: Demand) -> FoundJobs:
    """Raises InputError."""
    return jobs_in(as_jobs(load_text(text), demand), demand)


def jobs_in(loaded: Loaded, demand: Demand) -> FoundJobs:
    """Raises InputError."""
    if loaded.failures:
        raise InputError(next(iter(loaded.failures.values())))
    notes: list[Note] = []
    orders = read_job_orders(loaded.tables, demand, notes)
    if not orders:
        first = loaded.tables[0]
        cause = first.reason or "no row names a board"
        raise InputError(f"{first.source.path} holds no jobs: {cause}.")
    return FoundJobs(
        tuple(
            order.job(order.number or f"Job {n}", order.board) for n, order in enumerate(orders, 1)
        ),
        tuple(Note(Verdict.REMARK, "", order.table, order.row).place for order in orders),
        as_warnings(notes),
        [*map(TableRead, loaded.tables)],
    )
