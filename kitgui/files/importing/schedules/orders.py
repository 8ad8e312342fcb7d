"""The builds and the work orders that one table gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, lru_cache
from itertools import pairwise
from operator import itemgetter

from kitgui.files.importing.columns.sample import Sample
from kitgui.files.importing.notes import Noter, column_name, doubt_dates, quoted
from kitgui.files.importing.roles import PERIOD_COUNTS, Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import Amounts, amount_of
from kitgui.files.importing.text.periods import is_period
from kitgui.files.importing.text.vocabulary import has, is_one_of, says
from kitgui.model.dates import is_date, read_clock, read_day
from kitgui.model.demand import clean_text, name_key
from kitgui.model.demand_edits import LARGEST
from kitgui.model.schedule import Job, OrderStatus
from kitgui.model.words import some_of

_TEXTS = (Role.BOARD, Role.ORDER, Role.DATE, Role.PERIOD, Role.LINE)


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


@dataclass(slots=True)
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
        facts = {field: getattr(self, field) for field in ("quantity", "hours", "start", "status")}
        return Job(name, board, str(self.day or self.period), self.line, **facts)


def read_orders(table: FoundTable, noter: Noter, seen: set[tuple[str, str]] | None) -> list[Order]:
    """An order is kitted once, however many boards it is for.

    `seen` spans the import. With None, repeated orders and those with no date are kept.
    """
    texts = itemgetter(*map(table.column, _TEXTS))
    cleaned, day_of, is_total = cache(clean_text), cache(table.dates.read), cache(cells.is_total)
    at_builds, at_date, at_start = map(table.column, (Role.BUILDS, Role.DATE, Role.START))
    in_cells, by_period = table.has(Role.BOARD_RUN), table.has(*PERIOD_COUNTS)
    doubt_dates(table, noter)
    for column in Sample(table, kept=Role).unused():
        timed = has("kit date title" if table.has(Role.DATE) else "date title", column.title)
        if timed and column.labels and not column.filled:
            name, text = column_name(table, column.index), quoted(column.labels[0])
            noter.doubt(f"The column {name} is not used: it holds no dates, only such as {text}.")
    reader = BuildsReader(table, noter, at_builds)
    counts = Amounts(table.cells(table.at.quantity), whole=True)
    statuses, orders, labels = table.columns(Role.STATUS), list[Order](), set[str]()
    for index, row, heading in _rows_with_days(table, noter):
        board, number, written, period, line = map(cleaned, texts(row))
        written = written or heading
        day, key = day_of(written), (name_key(number), name_key(board))
        period = "" if day else written or period
        line = "" if line and says("no line", line) else line
        order = Order(board, day, 1.0, table, index, number, period, line)
        said = [_said(table.titles[c], row[c], row[table.at.quantity]) for c in statuses]
        labels.update(said if board else ())
        if in_cells:
            orders += _in_cells(order, row)
        elif table.at.board < 0 and not cells.is_total(period):  # a column for each board
            orders += _in_periods(order, row, reader)
        elif not board or is_total(board) or is_total(number) or table.is_title_row(row):
            noter.left_out("the row names no board.", index)
        elif any(map(cells.says_cancelled, said)) and (seen is not None or not number):
            noter.left_out(f"the order for {board} was cancelled.", index, -1, board)
        elif by_period:
            orders += _in_periods(order, row, reader)
        elif seen is not None and day is None and not cells.is_placeholder(written):
            noter.error(f"{quoted(written)} is not a date.", index, at_date, written)
        elif seen is not None and number and key in seen:
            noter.left_out(f"the order {number} is already counted.", index, -1, number)
        else:
            if seen is not None:
                seen.add(key)
            if not (day or cells.is_placeholder(written) or is_period(written)):
                reason = f"{quoted(written)} is not a date, so it is kept as the name of a day."
                noter.doubt(reason, index, at_date, written)
            _add_amounts(order, row, counts, noter)
            if at_builds >= 0:
                order.kits = reader.amount(board, row[at_builds], index, at_builds) or 0.0
            order.status = min(filter(None, map(cells.order_status, said)), default=order.status)
            order.start = read_clock(row[at_start]) or read_clock(written).replace("00:00", "")
            orders.append(order)
    known = (cells.order_status, cells.is_no, cells.is_placeholder, is_one_of("open order"))
    if odd := sorted(label for label in labels if not any(test(label) for test in known)):
        noter.doubt(f"Orders are taken as open whatever their status: {some_of(map(quoted, odd))}.")
    return orders


def _rows_with_days(table: FoundTable, noter: Noter) -> Iterator[tuple[int, list[str], str]]:
    """Each with the day that heads it. A day or line may stand on the first of its rows alone."""
    rows, heading, above = [*table.rows()], "", dict[int, str]()
    for column in table.columns(Role.DATE, Role.PERIOD, Role.LINE):
        texts = [row[column].strip() for _, row in rows]
        once = all(a != b for a, b in pairwise(filter(None, texts)))  # as merged cells are copied
        if column < table.at.board and texts[:1] != [""] and texts.count("") > 1 and once:
            noter.doubt(f"An empty cell under {column_name(table, column)} is read as above.")
            above[column] = ""
    for index, row in rows:
        for column in above:
            row[column] = above[column] = row[column].strip() or above[column]
        if row.count("") == len(row) - 1 and is_period(max(row).strip()) and table.at.board >= 0:
            heading = "" if table.has(Role.DATE, Role.PERIOD) else clean_text(max(row))
        else:
            yield index, row, heading


@lru_cache(maxsize=4096)
def _said(title: str, cell: str, quantity: str) -> str:
    """A tick or a past date under Completed says Completed, and so does a count that is full."""
    if says("progress", cell := clean_text(cell)) and has("progress title", title):
        done, whole = amount_of(cell.rstrip("%")) or 0, amount_of(quantity) or LARGEST
        whole = 100 if "%" in cell or ("%" in title and done > 1) else 1 if "%" in title else whole
        return "finished" * (not done if has("remaining title", title) else done >= whole)
    if is_date(cell):
        title = "finished" if has("actual end title", title) else title
        return title if (read_day(cell) or date.max) <= date.today() else ""
    return title if cells.is_yes(cell) else cell


def _add_amounts(order: Order, row: Sequence[str], counts: Amounts, noter: Noter) -> None:
    """Its quantity and hours."""
    table, amounts = order.table, []
    for role, read in ((Role.QUANTITY, counts.read), (Role.HOURS, cells.hours_of)):
        text = row[column := table.column(role)]
        amount = read(text) if text else None
        is_sound = amount is not None and 0 <= amount < LARGEST
        amounts.append(amount if is_sound else None)
        if text and not (is_sound or says("blank", text.strip())):
            where = f"{quoted(text)} under {column_name(table, column)}"
            noter.doubt(f"{where} is not used: it is no number of 0 or more.", order.row, column)
    order.quantity, order.hours = amounts
    order.kits = float(order.quantity != 0)
    if order.hours and has("minutes title", table.titles[column]):
        order.hours /= 60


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
