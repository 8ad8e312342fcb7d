"""The builds that all tables of an import give, matched to its boards."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from kitgui.files.importing.evidence import matched_boards
from kitgui.files.importing.notes import Note, Noter, Verdict
from kitgui.files.importing.roles import Role
from kitgui.files.importing.schedules.orders import BuildsReader, Counting, Order, date_span
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text.periods import days_covered, period_in
from kitgui.model.dates import PERIOD_DAYS, period_of
from kitgui.model.demand import name_key
from kitgui.model.schedule import Job
from kitgui.model.words import counted, some_of


class _Listed(NamedTuple):
    """A board's builds, and where it is first named."""

    builds: float
    table: FoundTable
    row: int


class BuildsGatherer:
    """A number that is given for a board goes before a count of its work orders."""

    def __init__(self, counting: Counting, notes: list[Note]) -> None:
        self.counting, self._notes = counting, notes
        self.orders: list[Order] = []
        self.order_numbers: set[tuple[str, str]] = set()
        self.own: dict[str, float] = {}  # as the BOMs give them, by key
        self.days = 0.0  # of the period that the files count in; 0 if they do not say
        self._listed: dict[str, _Listed] = {}

    def add_own(self, builds: dict[str, float], title: str, noter: Noter) -> None:
        scaled = self._converted(builds, title, noter)
        self.own |= {name_key(board): scaled[board] for board in reversed(scaled)}

    def add_listed(self, table: FoundTable, found: BuildsReader, noter: Noter) -> None:
        for board, builds in self._converted(found.builds, found.title, noter).items():
            if (earlier := self._listed.get(board)) and earlier.builds != builds:
                reason = f"The builds of {board} replace those in {earlier.table.source.path.name}."
                noter.doubt(reason, found.rows[board], -1, board)
            self._listed[board] = _Listed(builds, table, found.rows[board])

    def _converted(self, builds: dict[str, float], title: str, noter: Noter) -> dict[str, float]:
        """The one that is asked for, or else the first that a title names."""
        days = PERIOD_DAYS.get(period_in(title), 0.0) if builds else 0.0
        self.days = self.days or days
        wanted = self.counting.period_days or self.days
        if days in (0, wanted):
            return builds
        other = period_of(wanted) or f"period of {wanted:g} days"
        noter.remark(f"Its builds are for a {period_in(title)}, and are converted to a {other}.")
        return {board: float(f"{count * wanted / days:.4g}") for board, count in builds.items()}

    def finish(self, boards: Sequence[str]) -> tuple[dict[str, float], tuple[Job, ...]]:
        """The builds of these boards, and the dated jobs."""
        listed, counting = dict(self._listed), self.counting
        if self.orders:
            origins = {order.board: order for order in reversed(self.orders)}
            counts, days = _count_orders(self.orders, counting, self.days, self._notes)
            self.days = self.days or days
            for board, amount in counts.items():
                listed.setdefault(board, _Listed(amount, origins[board].table, origins[board].row))
        written = [*listed, *(order.board for order in self.orders)]
        names = matched_boards(written, boards) if written else {}
        builds: dict[str, float] = {}
        for board, found in sorted(listed.items(), key=lambda item: item[1].row):
            name = names.get(board)
            if name is None:
                if found.builds or not found.table.lists_runs:
                    reason = f"there is no BOM for the board {board}."
                    Noter(found.table, self._notes).error(reason, found.row, -1, board)
            elif found.table.lists_runs:  # one board may be spelled in two ways
                builds[name] = builds.get(name, 0.0) + found.builds
            elif name_key(board) == name_key(name) or name not in builds:
                builds[name] = found.builds
        return builds, tuple(_dated_jobs(self.orders, names, counting))


def _dated_jobs(orders: list[Order], boards: Mapping[str, str], counting: Counting) -> list[Job]:
    """`boards` gives the known ones their spelling. The same orders get the same names again."""
    jobs: list[Job] = []
    names: Counter[str] = Counter()
    for order in sorted(orders, key=lambda order: order.day or date.min):
        if order.day and order.kits and order.board in boards and counting.takes(order.day):
            board = boards[order.board]
            name = order.number or f"{board} {order.day}"
            names[name] += 1
            name += f" ({names[name]})" * (names[name] > 1)
            jobs.append(order.job(name, board))
    return jobs


def _count_orders(
    orders: Sequence[Order], counting: Counting, usual_days: float, notes: list[Note]
) -> tuple[dict[str, float], float]:
    """The builds, and the days that they span. A board with no order in the dates has 0."""
    spellings = {name_key(order.board): order.board for order in reversed(orders)}
    builds = dict.fromkeys(spellings.values(), 0.0)
    within = [order for order in orders if order.day is None or counting.takes(order.day)]
    for order in within:
        builds[spellings[name_key(order.board)]] += order.kits
    kitted = sum(order.kits > 0 for order in within)
    reason = f"Builds are counted from {counted(kitted, 'work order')}"
    if span := date_span(orders):
        first, last = counting.first or span[0], counting.last or span[1]
        days: float = (last - first).days + 1
        reason += f" between {first} and {last}"
        if len(within) < len(orders):
            reason += f" ({len(orders) - len(within):,} more lie outside these dates)"
    else:
        table = next((order for order in orders if order.period), orders[0]).table
        title = table.titles[table.column(Role.PERIOD)] if table.has(Role.PERIOD) else ""
        days = days_covered([order.period for order in orders], title)
        if named := dict.fromkeys(order.period for order in orders if order.period):
            reason = f"Builds are added up over {counted(len(named), 'period')}: {some_of(named)}"
    if (wanted := counting.period_days or usual_days) and days > 0:
        periods = days / wanted
        builds = {board: float(f"{count / periods:.4g}") for board, count in builds.items()}
        reason += f", and divided by {periods:.3g} periods"
    notes.append(Note(Verdict.REMARK, reason + ".", orders[0].table))
    return builds, days
