"""The coming jobs, from a table of work orders in any shape."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from kitgui.files.boms.amounts import Dates
from kitgui.files.boms.builds import Order, read_orders
from kitgui.files.boms.choices import Choices, as_warnings
from kitgui.files.boms.guessing.companions import set_aside
from kitgui.files.boms.guessing.evidence import Evidence, matched_boards
from kitgui.files.boms.guessing.kinds import guess
from kitgui.files.boms.guessing.sample import Known, Sample
from kitgui.files.boms.guessing.schedules import as_schedule
from kitgui.files.boms.notes import Note, Noter, Verdict
from kitgui.files.boms.periods import is_date
from kitgui.files.boms.reading.doubts import doubt_encoding
from kitgui.files.boms.sources import Loaded, load, load_text
from kitgui.files.boms.table import PERIOD_COUNTS, SCHEDULES, TIMING, FoundTable, Role, TableKind
from kitgui.files.boms.titles import meaning
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job


@dataclass(frozen=True)
class FoundJobs:
    """Every row's job in the table's order, with unknown boards and repeated jobs kept."""

    jobs: tuple[Job, ...]
    places: tuple[str, ...]  # one for each job, such as "week.xlsx, row 7"
    warnings: list[str]


def read_jobs(paths: Sequence[Path], demand: Demand, choices: Choices | None = None) -> FoundJobs:
    """Raises InputError."""
    choices = choices or Choices()
    return _jobs(choices.applied(_as_jobs(load(paths, choices.recipes), demand)), demand)


def read_pasted_jobs(text: str, demand: Demand) -> FoundJobs:
    """Raises InputError."""
    return _jobs(_as_jobs(load_text(text), demand), demand)


def _as_jobs(loaded: Loaded, demand: Demand) -> Loaded:
    evidence = Evidence((), Scenario("", Floor(0, 0), demand))
    tables = set_aside([_as_job_list(table, evidence.about(table)) for table in loaded.tables])
    if any(table.has(*TIMING) for table in tables if not table.reason):
        reason = "it names no jobs or days"  # as a sheet of BOMs or builds beside the jobs
        tables = [t if t.has(*TIMING) or t.reason else t.skipped(reason) for t in tables]
    return replace(loaded, tables=tuple(tables))


def _as_job_list(table: FoundTable, known: Known) -> FoundTable:
    if table.chosen and table.lists_runs:
        return table
    boards = [title for title in table.titles if known.is_board(title) and not meaning(title)]
    if len(boards) == 1 and not table.has(Role.DATE):
        table = replace(table, header=table.header - 1)  # that is the first job
    table = guess(replace(table, kind=TableKind.HISTORY), known)
    others = (column for column in Sample(table).columns if column.index != table.at.board)
    # Jobs may be numbered like parts.
    if any(c.mostly(known.is_part) and meaning(c.title) is not Role.ORDER for c in others):
        return table.skipped("it is a BOM, not a list of jobs")
    if not table.has(Role.BOARD):
        return (
            table if table.kind in SCHEDULES else table.skipped("no column with boards was found")
        )
    return replace(
        as_schedule(table, table.at.board), kind=TableKind.HISTORY, reason="", rival=None
    )


def _jobs(loaded: Loaded, demand: Demand) -> FoundJobs:
    if loaded.failures:
        raise InputError(next(iter(loaded.failures.values())))
    notes: list[Note] = []
    orders: list[Order] = []
    for table in loaded.tables:
        noter = Noter(table, notes)
        if table.kind is TableKind.SKIPPED:
            noter.left_out(f"the table, as {table.reason or 'it is set to Not imported'}.")
        else:
            doubt_encoding(table, noter)
            orders += _runs(table, noter)
    if not orders:
        first = loaded.tables[0]
        raise InputError(
            f"{first.source.path} holds no jobs: {first.reason or 'no row names a board'}."
        )
    boards = matched_boards((order.board for order in orders), demand.board_by_name)
    jobs = (
        Job(o.number or f"Job {n}", boards.get(o.board, o.board), str(o.day or o.period), o.line)
        for n, o in enumerate(orders, 1)
    )
    places = (Note(Verdict.REMARK, "", order.table, order.row).place for order in orders)
    return FoundJobs(tuple(jobs), tuple(places), as_warnings(notes))


def _runs(table: FoundTable, noter: Noter) -> list[Order]:
    """A table with a column for each day has a job for each filled cell, day by day."""
    orders = read_orders(table, noter, None)
    if not table.has(*PERIOD_COUNTS):
        return orders
    dates = Dates(table.titles)
    for order in orders:
        if order.kits > 1:
            reason = (
                f"The {order.kits:g} of {order.board} under {order.period} are taken as one job."
            )
            noter.doubt(reason, order.row)
    if not table.has(Role.BOARD):
        return [order for order in orders if order.kits]
    orders.sort(key=lambda order: table.titles.index(order.period))
    return [
        replace(o, day=dates.read(o.period) if is_date(o.period) else None)
        for o in orders
        if o.kits
    ]
