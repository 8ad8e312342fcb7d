"""The builds that all tables of an import give, matched to its boards."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from kitgui.files.importing.evidence import matched_boards
from kitgui.files.importing.notes import Note, Noter
from kitgui.files.importing.schedules.orders import (
    BuildsReader,
    Counting,
    Order,
    count_orders,
    dated_jobs,
)
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text.periods import period_in
from kitgui.model.dates import PERIOD_DAYS, period_of
from kitgui.model.demand import name_key
from kitgui.model.schedule import Job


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

    def add_own(self, builds: Mapping[str, float], title: str, noter: Noter) -> None:
        scaled = self._in_one_period(builds, title, noter)
        self.own |= {name_key(board): scaled[board] for board in reversed(scaled)}

    def add_listed(self, table: FoundTable, found: BuildsReader, noter: Noter) -> None:
        for board, builds in self._in_one_period(found.builds, found.title, noter).items():
            if (earlier := self._listed.get(board)) and earlier.builds != builds:
                reason = f"The builds of {board} replace those in {earlier.table.source.path.name}."
                noter.doubt(reason, found.rows[board], -1, board)
            self._listed[board] = _Listed(builds, table, found.rows[board])

    def _in_one_period(
        self, builds: Mapping[str, float], title: str, noter: Noter
    ) -> dict[str, float]:
        """The one that is asked for, or else the first that a title names."""
        days = PERIOD_DAYS.get(period_in(title), 0.0) if builds else 0.0
        self.days = self.days or days
        wanted = self.counting.period_days or self.days
        if days in (0, wanted):
            return dict(builds)
        other = period_of(wanted) or f"period of {wanted:g} days"
        noter.remark(f"Its builds are for a {period_in(title)}, and are converted to a {other}.")
        return {board: float(f"{count * wanted / days:.4g}") for board, count in builds.items()}

    def finish(self, boards: Sequence[str]) -> tuple[dict[str, float], tuple[Job, ...]]:
        """The builds of these boards, and the dated jobs."""
        listed, counting = dict(self._listed), self.counting
        if self.orders:
            origins = {order.board: order for order in reversed(self.orders)}
            counts, days = count_orders(self.orders, counting, self.days, self._notes)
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
        return builds, tuple(dated_jobs(self.orders, names, counting))
