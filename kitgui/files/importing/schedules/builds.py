"""The builds that all tables of an import give, matched to its boards."""

from collections.abc import Sequence
from dataclasses import dataclass

from kitgui.files.importing.columns.unused import Taken
from kitgui.files.importing.evidence import matched_boards
from kitgui.files.importing.notes import Note, Noter
from kitgui.files.importing.schedules.orders import (
    Counting,
    Order,
    count_orders,
    dated_jobs,
    read_builds,
    read_orders,
)
from kitgui.files.importing.table import PERIOD_COUNTS, FoundTable, Role
from kitgui.model.demand import name_key
from kitgui.model.schedule import Job


@dataclass(frozen=True)
class _Listed:
    """A board's builds, and where it is first named."""

    builds: float
    table: FoundTable
    row: int


class BuildsGatherer:
    """A number that is given for a board goes before a count of its work orders."""

    def __init__(self, notes: list[Note]) -> None:
        self.orders: list[Order] = []
        self._notes = notes
        self._listed: dict[str, _Listed] = {}
        self._order_numbers: set[tuple[str, str]] = set()

    def read(self, table: FoundTable, noter: Noter) -> Taken:
        if table.lists_runs:
            orders = read_orders(table, noter, self._order_numbers)
            self.orders += orders
            timed = table.has(Role.BOARD) and table.has(Role.DATE, *PERIOD_COUNTS)
            return {
                (o.row, str(o.day or ""), o.board): None for o in orders if timed and not o.number
            }
        found = read_builds(table, noter)
        for board, builds in found.builds.items():
            earlier = self._listed.get(board)
            if earlier and earlier.builds != builds:
                reason = f"The builds of {board} replace those in {earlier.table.source.path.name}."
                noter.doubt(reason, found.rows[board], -1, board)
            self._listed[board] = _Listed(builds, table, found.rows[board])
        return ()

    def finish(
        self, boards: Sequence[str], counting: Counting
    ) -> tuple[dict[str, float], tuple[Job, ...]]:
        """The builds of these boards, and the dated jobs."""
        listed = dict(self._listed)
        if self.orders:
            origins = {order.board: order for order in reversed(self.orders)}
            for board, amount in count_orders(self.orders, counting, self._notes).items():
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
