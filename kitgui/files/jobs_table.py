"""The coming jobs, from a table of work orders in any shape."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import count, pairwise
from pathlib import Path

from kitgui.files.importing.bom.doubts import doubt_encoding
from kitgui.files.importing.choices import Choices, as_warnings
from kitgui.files.importing.columns.sample import Known, Sample
from kitgui.files.importing.evidence import Evidence, matched_boards
from kitgui.files.importing.gathered import Result
from kitgui.files.importing.kinds import guess, lack_of
from kitgui.files.importing.kinds.orders import described
from kitgui.files.importing.notes import Note, Noter, Verdict, quoted
from kitgui.files.importing.roles import PERIOD_COUNTS, TIMING, Role
from kitgui.files.importing.schedules.columns import as_schedule
from kitgui.files.importing.schedules.orders import Order, read_orders
from kitgui.files.importing.side_tables import set_aside
from kitgui.files.importing.sources import Loaded, load, load_text
from kitgui.files.importing.summary import Question, TableRead
from kitgui.files.importing.table import SCHEDULES, FoundTable, TableKind
from kitgui.files.importing.text.amounts import is_count
from kitgui.files.importing.text.cells import order_status
from kitgui.files.importing.text.periods import days_covered, days_of_title
from kitgui.files.importing.text.titles import PART_TITLES, Hint, meaning
from kitgui.model.dates import is_date
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job, OrderStatus
from kitgui.model.words import counted

_HALF_A_YEAR = 26  # weeks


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
    orders, read = _read_tables(loaded.tables, demand, notes)
    jobs = (order.job(order.number or f"Job {n}", order.board) for n, order in enumerate(orders, 1))
    places = (Note(Verdict.REMARK, "", order.table, order.row).place for order in orders)
    return FoundJobs(tuple(jobs), tuple(places), as_warnings(notes), read)


def as_jobs(loaded: Loaded, demand: Demand) -> Loaded:
    """Of a file's tables, only those that say most about jobs are taken."""
    evidence = Evidence((), Scenario("", Floor(0, 0), demand))
    found = (_as_job_list(table, evidence.about(table)) for table in loaded.tables)
    tables = set_aside([piece for own in found for piece in own])
    best = {table.source.path: _detail(table) for table in sorted(tables, key=_detail)}
    reason = "it says less about jobs than another table of the file"
    for at, table in enumerate(tables):
        if not (table.reason or table.chosen) and _detail(table) < best[table.source.path]:
            tables[at] = table.skipped(reason)
    return replace(loaded, tables=tuple(tables))


def _detail(table: FoundTable) -> int:
    """How much it says: days count most. A dated list with no orders or amounts may be any."""
    timed = table.has(*(role for role in TIMING if role is not Role.ORDER))
    sized = table.has(Role.ORDER, Role.BOARD_RUN, *PERIOD_COUNTS)
    sized |= any(meaning(table.titles[column]) for column in table.columns(Role.QUANTITY))
    return -1 if table.reason else 3 * timed + (not timed and table.has(Role.ORDER)) + sized


def _as_job_list(table: FoundTable, known: Known) -> list[FoundTable]:
    """With the legend below it, if there is one."""
    if table.chosen and table.lists_runs:
        return [table]
    boards = [title for title in table.titles if known.is_board(title) and not meaning(title)]
    if len(boards) == 1 and not table.has(Role.DATE):
        table = replace(table, header=table.header - 1)  # that is the first job
    table = guess(replace(table, kind=TableKind.HISTORY), known)
    for column in Sample(table).columns:
        # Jobs may be numbered like parts, and parts like quantities.
        unknown = column.meaning is None and not column.mostly(is_count)
        titled = unknown or column.meaning in PART_TITLES
        if titled and column.index != table.at.board and column.mostly(known.is_part):
            return [table.skipped("it is a BOM, not a list of jobs")]
    if not table.has(Role.BOARD, Role.BOARD_RUN, *PERIOD_COUNTS):
        table = _with_numbered_boards(table, known)
    if not table.has(Role.BOARD):
        if table.kind in SCHEDULES:
            return [replace(table, alternative=None).asked_about_dates()]
        return [table.skipped("no column with boards was found")]
    rows = dict(table.rows())
    board = table.at.board
    jobs = [n for n, row in rows.items() if known.is_board(row[board]) or any(map(is_date, row))]
    named = {n for n, row in rows.items() if row[board].strip()} | {max(rows, default=0)}
    gap = next(n for n in count(max(jobs, default=table.end) + 1) if n not in named)
    legend = replace(table, header=gap).skipped("it stands below the jobs, and names no board")
    table = as_schedule(replace(table, end=min(gap, table.end)), table.at.board, as_jobs=True)
    table = table.of_kind(TableKind.HISTORY).asked_about_dates()
    return [table, legend] if max(rows, default=0) > gap else [table]


def _with_numbered_boards(table: FoundTable, known: Known) -> FoundTable:
    """Where boards are numbered 1, 2, 3, theirs is the column in which they come again."""
    sample = Sample(table)
    found = [c for c in sample.columns if c.share(known.is_board) == 1 and c.variety < 1]
    found = [column for column in found if column.meaning in (Hint.DATABASE_ID, *PART_TITLES)]
    return table.with_role(found[0].index, Role.BOARD) if found and sample.is_dated() else table


def _read_tables(
    tables: Sequence[FoundTable], demand: Demand, notes: list[Note]
) -> tuple[list[Order], list[TableRead]]:
    """With the boards spelled as the BOMs have them."""
    orders, read = list[Order](), []
    for table in tables:
        noter, question = Noter(table, notes), None
        found = _jobs(table, demand, noter)
        earlier = {(o.number, o.board) for o in orders if o.table.source.path == table.source.path}
        if found and all(o.number and (o.number, o.board) in earlier for o in found):
            noter.left_out("the table, as it repeats orders that the file has already given.")
            found = []
        if table.alternative:
            other = _jobs(table.as_alternative(), demand, Noter(table, []))
            question = Question.between(table.alternative.cause, _result(found), _result(other))
            notes += [question.note(table)] * (not table.chosen)
        orders += found
        read.append(TableRead(table, _result(found), question))
    return _across_new_year(orders), read


def _result(orders: Sequence[Order]) -> Result:
    closed = Counter(order.status for order in orders if order.status is not OrderStatus.OPEN)
    but = "".join(f", {number:,} {status}" for status, number in closed.items())
    result = described(counted(len(orders), "job"), orders) if orders else Result()
    return result._replace(counts=result.counts + but)


def _jobs(table: FoundTable, demand: Demand, noter: Noter) -> list[Order]:
    lack = table.why_skipped if table.kind is TableKind.SKIPPED else ""
    if lack := lack or lack_of(table.of_kind(TableKind.HISTORY)):
        noter.left_out(f"the table, as {lack}.")
        return []
    doubt_encoding(table, noter)
    found = _by_day(table, read_orders(table, noter, None), noter)
    rows, titled = dict(table.rows()), enumerate(map(meaning, table.titles))
    for column in (c for c, title in titled if title in (Role.NOTE, Hint.COMMENT)):
        for order in (o for o in found if o.status is OrderStatus.OPEN):
            if order_status(note := rows[order.row][column]) is OrderStatus.HELD:
                noter.doubt(f"The order is taken as open, despite {quoted(note)}.", order.row)
    boards = matched_boards((order.board for order in found), demand.board_by_name)
    return [replace(order, board=boards.get(order.board, order.board)) for order in found]


def _by_day(table: FoundTable, orders: list[Order], noter: Noter) -> list[Order]:
    """A table with a column for each day has a job for each filled cell, day by day."""
    if not table.has(*PERIOD_COUNTS):
        return orders
    if several := next((order for order in orders if order.kits > 1), None):
        about = f"The {several.kits:g} of {several.board} under {several.day or several.period}"
        noter.doubt(f"{about} are taken as one job, and so is every such number.", several.row)
        orders = [replace(order, quantity=order.kits) for order in orders]
    if table.has(Role.BOARD):
        orders.sort(key=lambda order: table.titles.index(order.period))
    return [replace(o, day=o.day or table.dates.read(o.period)) for o in orders if o.kits]


def _across_new_year(orders: list[Order]) -> list[Order]:
    """Week 1 follows week 52. Such weeks are given their years, and put in order."""
    weeks = {}
    for order in orders:
        title = order.table.titles[order.table.column(Role.PERIOD)]
        found = re.fullmatch(r"\D*(\d\d?)", order.period)
        if not found or 7 not in (days_of_title(title), days_covered([order.period])):
            return orders
        weeks[order.period] = int(found[1])
    numbers = sorted(weeks.values())
    gap, first = max(((b - a, b) for a, b in pairwise(numbers)), default=(0, 0))
    if gap <= _HALF_A_YEAR:
        return orders
    year = (date.today() - timedelta(weeks=_HALF_A_YEAR)).year
    dated = {name: f"{year + (week < first)}-W{week:02}" for name, week in weeks.items()}
    return sorted((replace(o, period=dated[o.period]) for o in orders), key=lambda o: o.period)
