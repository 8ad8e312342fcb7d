"""The builds and the work orders that one table gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from kitgui.files.importing.notes import Noter, column_name, doubt_dates, quoted
from kitgui.files.importing.roles import PERIOD_COUNTS, Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import Amounts
from kitgui.files.importing.text.vocabulary import has, is_one_of, says
from kitgui.model.dates import is_date, read_clock, read_day
from kitgui.model.demand import clean_text, name_key
from kitgui.model.demand_edits import LARGEST
from kitgui.model.schedule import Job, OrderStatus
from kitgui.model.words import some_of


@dataclass(frozen=True)
class Counting:
    """Which work orders count."""

    first: date | None = None
    last: date | None = None
    period_days: float | None = None  # give the average over such a period, not the count

    def takes(self, day: date) -> bool:
        return (self.first or day) <= day <= (self.last or day)


class BuildsReader:
    """Gathers the builds that one table gives."""

    def __init__(self, table: FoundTable, noter: Noter, column: int) -> None:
        self.builds: dict[str, float] = {}
        self.rows: dict[str, int] = {}
        self.title = table.titles[column] if column >= 0 else ""  # which may name their period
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
                both = f"{amount:g} builds here but {first:g} above"
                self._noter.doubt(f"{board} has {both}; {first:g} is taken.", row, column)

    def amount(self, board: str, cell: str, row: int, column: int) -> float | None:
        text, amount = clean_text(cell), self._amounts.read(cell)
        if amount is not None and 0 <= amount < LARGEST:
            if self._amounts.is_unsure(cell):
                reason = f"The builds of {board}, {text}, can be read two ways"
                self._noter.doubt(f"{reason}; {amount:g} is taken.", row, column)
            return abs(amount)
        if cells.is_error(text):
            reason = f"The cell for the builds of {board} {cells.error_cause(text)}."
            self._noter.doubt(reason, row, column)
        elif text:
            reason = f"The builds of {board} must be a number of 0 or more, not {quoted(text)}."
            self._noter.doubt(reason, row, column)
        return None


def board_rows(table: FoundTable, noter: Noter) -> Iterator[tuple[int, str, list[str]]]:
    for index, row in table.rows():
        board = clean_text(row[table.at.board])
        if board and not cells.is_total(board):
            yield index, board, row
        else:
            noter.left_out("the row names no board.", index)


@dataclass(frozen=True)
class Order:
    """The kits of one board that a row asks for on one day, or in one period."""

    board: str
    day: date | None
    kits: float
    table: FoundTable
    row: int
    number: str = ""
    period: str = ""  # as written, where there is no date
    line: str = ""
    quantity: float | None = None  # boards to make
    hours: float | None = None
    start: str = ""
    status: OrderStatus = OrderStatus.OPEN

    def job(self, name: str, board: str) -> Job:
        job = Job(name, board, str(self.day or self.period), self.line, status=self.status)
        return replace(job, quantity=self.quantity, hours=self.hours, start=self.start)


def read_orders(table: FoundTable, noter: Noter, seen: set[tuple[str, str]] | None) -> list[Order]:
    """An order is kitted once, however many boards it is for.

    `seen` spans the import. With None, repeated orders and those with no date are kept.
    """
    at = {role: table.column(role) for role in Role}
    doubt_dates(table, noter)
    reader = BuildsReader(table, noter, at[Role.BUILDS])
    counts = Amounts(table.cells(at[Role.QUANTITY]), whole=True)
    statuses, orders, labels = table.columns(Role.STATUS), list[Order](), set[str]()
    for index, row in table.rows():
        board, number, written, line = (
            clean_text(row[at[role]]) for role in (Role.BOARD, Role.ORDER, Role.DATE, Role.LINE)
        )
        day, key = table.dates.read(written), (name_key(number), name_key(board))
        period = "" if day else written or clean_text(row[at[Role.PERIOD]])
        line = "" if cells.is_placeholder(line) or says("no line", line) else line
        order = Order(board, day, 1.0, table, index, number, period, line)
        said = [_said(table.titles[column], clean_text(row[column])) for column in statuses]
        labels.update(said if board else ())
        if table.has(Role.BOARD_RUN):
            orders += _in_cells(order, row)
        elif not table.has(Role.BOARD) and not cells.is_total(period):  # a column for each board
            orders += _in_periods(order, row, reader)
        elif not board or cells.is_total(board) or table.is_header(row) or table.is_title_row(row):
            noter.left_out("the row names no board.", index)
        elif any(map(cells.says_cancelled, said)) and (seen is not None or not number):
            noter.left_out(f"the order for {board} was cancelled.", index, -1, board)
        elif table.has(*PERIOD_COUNTS):
            orders += _in_periods(order, row, reader)
        elif seen is not None and day is None and not cells.is_placeholder(written):
            noter.error(f"{quoted(written)} is not a date.", index, at[Role.DATE], written)
        elif seen is not None and number and key in seen:
            noter.left_out(f"the order {number} is already counted.", index, -1, number)
        else:
            if seen is not None:
                seen.add(key)
            status = min(filter(None, map(cells.order_status, said)), default=OrderStatus.OPEN)
            order = replace(_with_amounts(order, row, counts, noter), status=status)
            if table.has(Role.BUILDS):
                kits = reader.amount(board, row[at[Role.BUILDS]], index, at[Role.BUILDS])
                order = replace(order, kits=kits or 0.0)
            start = read_clock(row[at[Role.START]]) or read_clock(written).replace("00:00", "")
            orders.append(replace(order, start=start))
    known = (cells.order_status, cells.is_no, cells.is_placeholder, is_one_of("open order"))
    if odd := sorted(label for label in labels if not any(test(label) for test in known)):
        noter.doubt(f"Orders are taken as open whatever their status: {some_of(map(quoted, odd))}.")
    return orders


def _said(title: str, cell: str) -> str:
    """A tick or a past date under Completed says Completed."""
    if is_date(cell):
        return title if (read_day(cell) or date.max) <= date.today() else ""
    return title if cells.is_yes(cell) else cell


def _with_amounts(order: Order, row: Sequence[str], counts: Amounts, noter: Noter) -> Order:
    """With its quantity and hours."""
    table, amounts = order.table, []
    for role, read in ((Role.QUANTITY, counts.read), (Role.HOURS, cells.hours_of)):
        amount, text = read(row[column := table.column(role)]), clean_text(row[column])
        is_sound = amount is not None and 0 <= amount < LARGEST
        amounts.append(amount if is_sound else None)
        if not (is_sound or cells.is_placeholder(text)):
            where = f"{quoted(text)} under {column_name(table, column)}"
            noter.doubt(f"{where} is not used: it is no number of 0 or more.", order.row, column)
    quantity, hours = amounts
    if hours and has("minutes title", table.titles[column]):
        hours /= 60
    return replace(order, kits=float(quantity != 0), quantity=quantity, hours=hours)


def _in_cells(order: Order, row: Sequence[str]) -> Iterator[Order]:
    """A calendar has boards in its cells, under the titles of days or of lines."""
    table = order.table
    for column in table.columns(Role.BOARD_RUN):
        title = table.titles[column]
        placed = replace(order, line=title)
        if not table.has(Role.DATE, Role.PERIOD):
            day = table.dates.read(title)
            placed = replace(order, day=day, period="" if day else title)
        for board in map(clean_text, row[column].splitlines()):
            if not cells.is_placeholder(board):
                yield replace(placed, board=board)


def _in_periods(order: Order, row: Sequence[str], reader: BuildsReader) -> Iterator[Order]:
    for column, role in enumerate(order.table.roles):
        if role in PERIOD_COUNTS:
            title, amount = order.table.titles[column], 0.0
            cell = "1" if cells.is_yes(row[column].strip()) else row[column]
            if any(map(str.isalnum, cell)):
                amount = reader.amount(order.board or title, cell, order.row, column) or 0.0
            run = replace(order, kits=amount)
            if role is Role.PERIOD_BATCH:
                run = replace(order, kits=float(amount > 0), quantity=amount)
            yield replace(run, period=title) if order.board else replace(run, board=title)


def date_span(orders: Sequence[Order]) -> tuple[date, date] | None:
    days = [order.day for order in orders if order.day]
    return (min(days), max(days)) if days else None
