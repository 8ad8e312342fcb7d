"""Tables of work orders as the coming jobs."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

from kitgui.files.importing.bom.doubts import doubt_encoding
from kitgui.files.importing.columns.sample import Known, Sample, is_count
from kitgui.files.importing.evidence import Evidence, matched_boards
from kitgui.files.importing.notes import Note, Noter, quoted
from kitgui.files.importing.proposing import guess
from kitgui.files.importing.schedules.columns import as_schedule
from kitgui.files.importing.schedules.orders import Order, read_orders
from kitgui.files.importing.side_tables import set_aside
from kitgui.files.importing.sources import Loaded
from kitgui.files.importing.table import (
    PERIOD_COUNTS,
    SCHEDULES,
    TIMING,
    FoundTable,
    Role,
    TableKind,
)
from kitgui.files.importing.text.cells import order_status
from kitgui.files.importing.text.periods import days_covered, days_of_title
from kitgui.files.importing.text.titles import PART_TITLES, meaning
from kitgui.files.importing.text.vocabulary import says
from kitgui.model.demand import Demand
from kitgui.model.floor import Floor
from kitgui.model.project import Scenario
from kitgui.model.words import some_of

_HALF_A_YEAR = 26  # weeks


def as_jobs(loaded: Loaded, demand: Demand) -> Loaded:
    """Of a file's tables, only those that say most about jobs are taken."""
    evidence = Evidence((), Scenario("", Floor(0, 0), demand))
    tables = set_aside([_as_job_list(table, evidence.about(table)) for table in loaded.tables])
    for roles, reason in (
        (TIMING, "it names no jobs or days"),
        ((Role.DATE, Role.PERIOD, Role.BOARD_RUN, *PERIOD_COUNTS), "it names no days"),
    ):
        timed = {table.source.path for table in tables if table.has(*roles) and not table.reason}
        tables = [
            t
            if t.has(*roles) or t.reason or t.chosen or t.source.path not in timed
            else t.skipped(reason)
            for t in tables
        ]
    return replace(loaded, tables=tuple(tables))


def _as_job_list(table: FoundTable, known: Known) -> FoundTable:
    if table.chosen and table.lists_runs:
        return table
    boards = [title for title in table.titles if known.is_board(title) and not meaning(title)]
    if len(boards) == 1 and not table.has(Role.DATE):
        table = replace(table, header=table.header - 1)  # that is the first job
    table = guess(replace(table, kind=TableKind.HISTORY), known)
    for column in Sample(table).columns:
        # Jobs may be numbered like parts, and parts like quantities.
        titled = column.meaning in PART_TITLES or (
            column.meaning is None and not column.mostly(is_count)
        )
        if titled and column.index != table.at.board and column.mostly(known.is_part):
            return table.skipped("it is a BOM, not a list of jobs")
    if not table.has(Role.BOARD):
        return (
            table if table.kind in SCHEDULES else table.skipped("no column with boards was found")
        )
    table = as_schedule(table, table.at.board)
    return replace(table, kind=TableKind.HISTORY, reason="", alternative=None)


def read_job_orders(tables: Sequence[FoundTable], demand: Demand, notes: list[Note]) -> list[Order]:
    """With the boards spelled as the BOMs have them."""
    orders: list[Order] = []
    for table in tables:
        noter = Noter(table, notes)
        if table.kind is TableKind.SKIPPED:
            noter.left_out(f"the table, as {table.reason or 'it is set to Not imported'}.")
            continue
        doubt_encoding(table, noter)
        found = _by_day(table, read_orders(table, noter, None), noter)
        boards = matched_boards((order.board for order in found), demand.board_by_name)
        found = _without_legend(found, boards, noter)
        found = [replace(order, board=boards.get(order.board, order.board)) for order in found]
        earlier = {(o.number, o.board) for o in orders if o.table.source.path == table.source.path}
        if found and all(o.number and (o.number, o.board) in earlier for o in found):
            noter.left_out("the table, as it repeats orders that the file has already given.")
            continue
        orders += found
        labels = {text for c in table.columns(Role.STATUS) for o in found if (text := _cell(o, c))}
        if odd := sorted(t for t in labels if not (order_status(t) or says("open order", t))):
            noter.doubt(f"Orders with the status {some_of(map(quoted, odd))} are taken as open.")
    return _across_new_year(orders)


def _cell(order: Order, column: int) -> str:
    row = order.table.source.sheet.rows[order.row]
    text = row[column].strip() if column < len(row) else ""
    return "" if order_status(order.table.titles[column]) else text


def _by_day(table: FoundTable, orders: list[Order], noter: Noter) -> list[Order]:
    """A table with a column for each day has a job for each filled cell, day by day."""
    if not table.has(*PERIOD_COUNTS):
        return orders
    for order in orders:
        if order.kits > 1:
            about = f"The {order.kits:g} of {order.board} under {order.period}"
            noter.doubt(f"{about} are taken as one job.", order.row)
    if table.has(Role.BOARD):
        orders.sort(key=lambda order: table.titles.index(order.period))
    return [replace(o, day=o.day or table.dates.read(o.period)) for o in orders if o.kits]


def _without_legend(orders: list[Order], boards: dict[str, str], noter: Noter) -> list[Order]:
    """Rows below the last known board that have neither a date nor a quantity."""
    last = max((o.row for o in orders if o.board in boards or o.day or o.quantity), default=-1)
    rows = orders[0].table.source.sheet.rows if orders else []
    gap = next((n for n in range(last + 1, len(rows)) if not "".join(rows[n]).strip()), len(rows))
    if last < 0 or orders[-1].row < gap:
        return orders
    noter.left_out("the rows from here on, which stand apart and name no known board.", gap + 1)
    return [order for order in orders if order.row < gap]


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
