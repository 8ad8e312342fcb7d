"""A history of the parts that were picked for each order."""

from kitgui.files.importing.bom.lines import LineReader
from kitgui.files.importing.columns.boards import is_titled_board
from kitgui.files.importing.columns.sample import Sample, give, holds_orders
from kitgui.files.importing.gathered import Gathered, Result
from kitgui.files.importing.kinds import bom
from kitgui.files.importing.notes import Noter, column_name
from kitgui.files.importing.roles import NAMING, Role
from kitgui.files.importing.schedules.columns import find_time
from kitgui.files.importing.schedules.orders import Order
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.files.importing.text.titles import COUNT_TITLES, meaning
from kitgui.model.words import counted

NAME = "a pick history"
ROLES: tuple[Role, ...] = (Role.ORDER, Role.DATE, Role.PART, Role.QUANTITY, Role.DESCRIPTION)
NEEDS: dict[str, tuple[Role, ...]] = {"part numbers": NAMING, "work orders": (Role.ORDER,)}


def propose(sample: Sample, table: FoundTable, has_bom: bool) -> FoundTable | None:
    board, part, is_part = sample.first(Role.BOARD), sample.first(Role.PART), sample.known.is_part
    if part is None:  # what the orders name was taken for the boards that they make
        sure = board and meaning(board.title) is Role.BOARD and not board.share(is_part)
        return _as_picks(table, board.index) if board and not sure else None
    picks = _as_picks(table, part.index)
    if picks or has_bom or not board or is_titled_board(board) or not sample.is_dated():
        return picks
    picks = _as_picks(table, part.index, board.index)
    cause = f"The column {column_name(table, board.index)} may name orders, or boards."
    return picks and picks.or_else(table.recast({Role.DATE: Role.IGNORED}), cause)


def _as_picks(table: FoundTable, part: int, orders: int = -1) -> FoundTable | None:
    """As a history of what was picked for each order, if its orders have several parts."""
    sample = Sample(table)
    sample.columns[part].role = Role.PART
    for order in sample.unused():
        titled = holds_orders(order)
        rows = [row for _, row in table.rows()] if titled or order.index == orders else []
        lines = {(row[order.index], row[part]) for row in rows}
        if lines and len(lines) >= 1.2 * len(dict(lines)):
            order.role = Role.ORDER
            find_time(sample)
            dates = sample.having(Role.DATE)
            days = {(row[order.index], row[c.index][:10]) for c in dates for row in rows}
            if not (titled or (len({day for _, day in days}) > 1 and len(days) == len(dict(days)))):
                return None  # unlike the lines of a board, those of an order share their day
            counted = [column for column in sample.unused() if column.index == table.at.quantity]
            give(Role.QUANTITY, sample.free(*COUNT_TITLES)[:1] or counted)
            give(Role.DESCRIPTION, sample.free(Role.DESCRIPTION)[:1])
            return sample.read_as(TableKind.PICKS).recast({Role.PERIOD: Role.IGNORED})
    return None


def adopt(table: FoundTable) -> FoundTable:
    return _as_picks(table, [*table.columns(Role.PART, Role.BOARD), 0][0]) or table


def read(table: FoundTable, noter: Noter, gathered: Gathered) -> Result:
    reader = LineReader(table.recast({Role.BOARD: Role.IGNORED, Role.ORDER: Role.BOARD}), noter)
    gathered.add_lines(table, reader.read(), noter)
    gathered.describe(reader.descriptions)
    rows, firsts = dict(table.rows()), {e.board: e.row for e in reversed(reader.entries)}
    for name, row in reversed(firsts.items()):
        day = table.dates.read(rows[row][table.column(Role.DATE)])
        gathered.builds.orders.append(Order(name, day, 1.0, table, row, name))
    noter.remark("Each order of this pick history is taken as a board that was built once.")
    return Result(f"the kits of {counted(len(firsts), 'order')}", bom.shown(reader.entries))
