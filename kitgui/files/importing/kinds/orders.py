"""Work orders, or a plan by periods: its builds are counted, and its dated orders are jobs."""

from collections.abc import Sequence

from kitgui.files.importing.columns.sample import Sample
from kitgui.files.importing.gathered import SHOWN_ROWS, Gathered, Result
from kitgui.files.importing.kinds import picks
from kitgui.files.importing.notes import Noter, column_name
from kitgui.files.importing.roles import NAMING, OF_LINES, PERIOD_COUNTS, Role
from kitgui.files.importing.schedules.columns import as_grid_of_runs, as_schedule
from kitgui.files.importing.schedules.orders import Order, date_span, read_orders
from kitgui.files.importing.table import SCHEDULES, FoundTable, TableKind
from kitgui.files.importing.text.titles import PART_TITLES, meaning
from kitgui.model.words import counted

NAME = "a schedule of work orders"
ROLES: tuple[Role, ...] = (
    *(Role.BOARD, Role.ORDER, Role.DATE, Role.PERIOD, Role.LINE, Role.QUANTITY, Role.HOURS),
    *(Role.START, Role.STATUS, Role.BUILDS, Role.BOARD_RUN, *PERIOD_COUNTS),
)
NEEDS: dict[str, tuple[Role, ...]] = {"boards": (Role.BOARD, Role.BOARD_RUN, *PERIOD_COUNTS)}


def propose(sample: Sample) -> FoundTable | None:
    """Any record of builds: these, a table of builds, or a pick history."""
    table, known = sample.read_as(TableKind.BOM), sample.known
    if table.has(Role.LEVEL, Role.PART_COUNT) or (sample.is_placed() and table.has(*OF_LINES)):
        return None
    if grid := as_grid_of_runs(Sample(table, known)):
        return grid
    board = sample.first(Role.BOARD)
    has_bom = bool(board and board.share(known.is_board))
    if table.has(*OF_LINES) and not has_bom:
        return None
    picked = None if table.is_clean_form else picks.propose(sample, table, has_bom)
    if picked and not has_bom:
        return picked
    if not board or (not picked and _lists_parts(sample, table, has_bom)):
        return None
    if not has_bom and board.share(known.is_part) > 0.5:
        name = column_name(table, board.index)
        return table.skipped(f"the column {name} holds parts, not boards")
    return as_schedule(table, board.index)


def _lists_parts(sample: Sample, table: FoundTable, has_bom: bool) -> bool:
    """Beside a board there may also stand its name, its own number, or that of an order."""
    board, part = table.at.board, sample.first(*NAMING)
    if part is None:
        return False
    if part.role is not Role.PART:
        timed = table.has(Role.DATE, Role.ORDER) or (has_bom and sample.is_dated())
        lines = table.has(Role.QUANTITY, Role.VALUE) and not timed
        return lines and not table.determines(board, part.index)
    if not has_bom or part.share(sample.known.is_part) >= 0.2:
        return True
    follows = table.name_the_same(board, part.index)
    once = follows or table.is_unique(part.index)
    counted = table.has(Role.BUILDS) and not table.count_columns and follows
    return meaning(part.title) in PART_TITLES and not (counted or (once and sample.is_dated()))


def adopt(table: FoundTable) -> FoundTable:
    named = [*table.columns(Role.BOARD), *table.columns(Role.PART), 0][0]
    return table if table.kind in SCHEDULES else as_schedule(table, named)


def read(table: FoundTable, noter: Noter, gathered: Gathered) -> Result:
    orders = read_orders(table, noter, gathered.builds.order_numbers)
    gathered.builds.orders += orders
    timed = table.has(Role.BOARD) and table.has(Role.DATE, *PERIOD_COUNTS)
    taken = {(o.row, str(o.day or ""), o.board): None for o in orders if timed and not o.number}
    builds = counted(round(sum(order.kits for order in orders)), "build")
    return described(builds, orders)._replace(taken=taken)


def described(count: str, orders: Sequence[Order]) -> Result:
    counts = f"{count} of {counted(len({order.board for order in orders}), 'board')}"
    if (span := date_span(orders)) and orders[0].table.month_first is not None:
        counts += f" from {span[0]} to {span[1]}"
    rows = [
        {"order": o.number, "board": o.board, "day": str(o.day or o.period), "start": o.start}
        | {"line": o.line, "quantity": o.quantity, "hours": o.hours, "status": o.status}
        for o in [order for order in orders if order.kits][:SHOWN_ROWS]
    ]
    return Result(counts, rows)
