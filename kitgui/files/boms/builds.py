"""Build frequencies: from a column, from a table, or counted in a work-order history."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import Amounts, Dates
from kitgui.files.boms.notes import Note, Noter, Verdict, quoted
from kitgui.files.boms.table import Role, Table
from kitgui.model.demand import clean_text, name_key
from kitgui.model.demand_edits import LARGEST
from kitgui.model.words import counted

_CANCELLED = re.compile(r"(?i)cancel|void|deleted|storn|annul|anulad|отмен|取消")


@dataclass(frozen=True)
class Counting:
    """Which work orders count."""

    first: date | None = None
    last: date | None = None
    period_days: float | None = None  # give the average over such a period, not the count


class BuildsReader:
    """Gathers the builds that one table gives."""

    def __init__(self, table: Table, noter: Noter, column: int) -> None:
        self.builds: dict[str, float] = {}
        self.rows: dict[str, int] = {}
        self._noter = noter
        self._amounts = Amounts(table.cells(column), table.usual_decimal_mark)
        self._seen: set[tuple[str, str]] = set()

    def take(self, board: str, cell: str, row: int, column: int) -> None:
        if (board, cell) in self._seen:
            return
        self._seen.add((board, cell))
        amount = self.amount(board, cell, row, column)
        if amount is not None:
            self.rows.setdefault(board, row)
            first = self.builds.setdefault(board, amount)
            if first != amount:
                reason = (
                    f"{board} has {amount:g} builds here but {first:g} above; {first:g} is taken."
                )
                self._noter.doubt(reason, row, column)

    def amount(self, board: str, cell: str, row: int, column: int) -> float | None:
        text, amount = clean_text(cell), self._amounts.read(cell)
        if amount is not None and 0 <= amount < LARGEST:
            if self._amounts.is_unsure(cell):
                reason = (
                    f"The builds of {board}, {text}, can be read two ways; {amount:g} is taken."
                )
                self._noter.doubt(reason, row, column)
            return abs(amount)
        if cells.is_error(text):
            self._noter.doubt(
                f"The cell for the builds of {board} {cells.error_cause(text)}.", row, column
            )
        elif text:
            reason = f"The builds of {board} must be a number of 0 or more, not {quoted(text)}."
            self._noter.doubt(reason, row, column)
        return None


def read_builds(table: Table, noter: Noter) -> BuildsReader:
    column = table.column(Role.BUILDS if table.has(Role.BUILDS) else Role.QUANTITY)
    reader = BuildsReader(table, noter, column)
    for index, row in table.rows():
        board = clean_text(row[table.column(Role.BOARD)])
        if not board or cells.is_total(board):
            noter.left_out("the row names no board.", index)
        else:
            reader.take(board, row[column], index, column)
    return reader


@dataclass(frozen=True)
class Order:
    board: str
    day: date | None
    kits: float
    table: Table
    row: int


def read_orders(table: Table, noter: Noter, seen: set[tuple[str, str]]) -> list[Order]:
    """An order is kitted once, however many boards it is for. `seen` spans the import."""
    at = {role: table.column(role) for role in Role}
    dates = Dates(table.cells(at[Role.DATE]))
    if dates.unsure:
        noter.doubt("The dates can be read two ways; the day is taken to come before the month.")
    reader, orders = BuildsReader(table, noter, at[Role.BUILDS]), []
    for index, row in table.rows():
        board, number = clean_text(row[at[Role.BOARD]]), name_key(row[at[Role.ORDER]])
        day = dates.read(row[at[Role.DATE]])
        if not board or cells.is_total(board):
            noter.left_out("the row names no board.", index)
        elif _CANCELLED.search(row[at[Role.STATUS]]):
            noter.left_out(f"the order for {board} was cancelled.", index)
        elif day is None and table.has(Role.DATE):
            noter.left_out(f"{quoted(row[at[Role.DATE]])} is not a date.", index, at[Role.DATE])
        elif number and (number, name_key(board)) in seen:
            noter.left_out(
                f"the order {clean_text(row[at[Role.ORDER]])} is already counted.", index
            )
        else:
            seen.add((number, name_key(board)))
            kits = (
                reader.amount(board, row[at[Role.BUILDS]], index, at[Role.BUILDS])
                if table.has(Role.BUILDS)
                else 1.0
            )
            orders.append(Order(board, day, kits or 0.0, table, index))
    return orders


def date_span(orders: Sequence[Order]) -> tuple[date, date] | None:
    days = [order.day for order in orders if order.day]
    return (min(days), max(days)) if days else None


def count_orders(
    orders: Sequence[Order], counting: Counting, notes: list[Note]
) -> dict[str, float]:
    """A board whose orders all lie outside the dates has 0 builds."""
    span = date_span(orders)
    first, last = (
        (counting.first or span[0], counting.last or span[1]) if span else (date.min, date.max)
    )
    spellings = {name_key(order.board): order.board for order in reversed(orders)}
    builds = dict.fromkeys(spellings.values(), 0.0)
    within = [order for order in orders if order.day is None or first <= order.day <= last]
    for order in within:
        builds[spellings[name_key(order.board)]] += order.kits
    reason = f"Builds are counted from {counted(len(within), 'work order')}"
    if span:
        reason += f" between {first} and {last}"
        if len(within) < len(orders):
            reason += f" ({len(orders) - len(within):,} more lie outside these dates)"
        if counting.period_days and first <= last:
            periods = ((last - first).days + 1) / counting.period_days
            builds = {board: float(f"{count / periods:.4g}") for board, count in builds.items()}
            reason += f", and divided by {periods:.3g} periods"
    notes.append(Note(Verdict.REMARK, reason + ".", orders[0].table))
    return builds
