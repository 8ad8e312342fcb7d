"""The coming jobs, from a table of work orders in any shape."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from kitgui.files.boms.amounts import Dates
from kitgui.files.boms.builds import Order, read_orders
from kitgui.files.boms.choices import Choices, as_warnings
from kitgui.files.boms.doubts import doubt_encoding
from kitgui.files.boms.evidence import Evidence, matched_boards
from kitgui.files.boms.finding import is_no_source
from kitgui.files.boms.notes import Note, Noter, Verdict
from kitgui.files.boms.periods import is_date
from kitgui.files.boms.schedules import as_calendar, as_schedule, as_schedule_across
from kitgui.files.boms.sources import Loaded, load, load_text
from kitgui.files.boms.table import PERIOD_COUNTS, FoundTable, Role, TableKind
from kitgui.files.boms.titles import Hint, meaning
from kitgui.files.boms.weighing import best_column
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
    tables = [_as_job_list(table, evidence) for table in loaded.tables]
    timed = (Role.ORDER, Role.DATE, Role.PERIOD, Role.BOARD_RUN, *PERIOD_COUNTS)
    if any(table.has(*timed) for table in tables if not table.reason):
        reason = "it names no jobs or days"  # as a sheet of BOMs or builds beside the jobs
        tables = [t if t.has(*timed) or t.reason else t.skipped(reason) for t in tables]
    return replace(loaded, tables=tuple(tables))


def _as_job_list(table: FoundTable, evidence: Evidence) -> FoundTable:
    if is_no_source(table) or (table.chosen and table.lists_runs):
        return table
    is_board = evidence.is_board(table)
    if (
        table.header >= 0
        and not table.has(Role.DATE)
        and sum(bool(is_board(t)) and not meaning(t) for t in table.titles) == 1
    ):
        table = replace(table, header=table.header - 1)  # that is the first job
    if calendar := as_calendar(table, is_board):
        return calendar
    titled = [c for c, t in enumerate(table.titles) if meaning(t) in (Role.BOARD, Hint.PRODUCT)]
    board = best_column(table, is_board, 0.01)
    board = board if board >= 0 else next(iter(titled), table.at.board)
    across = [
        c for c, title in enumerate(table.titles) if is_board(title) and not title.isdecimal()
    ]
    if board < 0 and across and (by_board := as_schedule_across(table, across)):
        return by_board
    if board < 0:
        return table.skipped("no column with boards was found")
    part = table.column(Role.PART)
    if part not in (-1, board) and evidence.is_part(table)(next(iter(table.glimpse(part)), "")):
        return table.skipped("it is a BOM, not a list of jobs")
    return replace(as_schedule(table, board), kind=TableKind.HISTORY, reason="", rival=None)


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
