"""The columns of a table that says when and how often boards are built."""

import re
import statistics
from collections.abc import Callable, Sequence
from dataclasses import replace

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import Dates, amount_of
from kitgui.files.boms.columns.sample import (
    Sample,
    SampledColumn,
    give,
    holds_work_orders,
    sample_of,
)
from kitgui.files.boms.notes import column_name
from kitgui.files.boms.periods import days_of_title, is_date, is_period
from kitgui.files.boms.table import FoundTable, Role, TableKind
from kitgui.files.boms.titles import Hint

_COUNTS = (Role.QUANTITY, Hint.NAMED_QUANTITY, Hint.BATCH_QUANTITY)
_LINE_TITLE = re.compile(
    r"(?i)((sm[td]|placement|production)\W*)?(line|linie|ligne|l[ií]nea)|[产線线]+"
)
_START = re.compile(r"(?i)start|kit|begin|d[ée]but|开工|开始")
_TIME = re.compile(r"(?i)start|due|finish|termin|day|when")  # over Excel's count of days
_NO_START = re.compile(r"(?i)creat|modif|chang|updat|enter|erstell|创建")
_LEAST_BATCH = 20  # more is boards in a run; fewer is kits


def as_schedule(table: FoundTable, board: int) -> FoundTable:
    """With the boards in this column. It is not imported if it tells nothing more of them."""
    sample = sample_of(table)
    boards = sample.columns[board]
    boards.role = Role.BOARD
    give(Role.BUILDS, [c for c in sample.free(Role.BUILDS) if not is_period(c.title)][:1])
    periods = [c for c in sample.unused() if is_period(c.title, short=True) and _holds_amounts(c)]
    if not sample.having(Role.BUILDS) and periods:
        return _with_periods(table, sample, periods)
    _find_time(sample)
    titled = [c for c in sample.unused() if c.meaning is Role.ORDER or holds_work_orders(c)]
    give(Role.ORDER, sorted(titled, key=lambda column: -column.variety)[:1])
    lines = [c for c in sample.unused() if _LINE_TITLE.fullmatch(c.title) and not c.numbers_lines()]
    give(Role.LINE, lines[:1])
    voiding = [c for c in sample.unused() if any(map(cells.says_cancelled, table.glimpse(c.index)))]
    voiding += [c for c in sample.unused() if cells.says_cancelled(c.title)]
    give(Role.STATUS, (voiding or sample.free(Role.STATUS))[:1])
    counts = [c for c in sample.free(*_COUNTS) if c.filled] or [
        c for c in sample.free(None) if c.filled and _holds_amounts(c) and not _holds_numbers(c)
    ]
    if not sample.having(Role.BUILDS):
        give(Role.QUANTITY, counts[:1])
    repeated = not _is_unique(table, boards) and not sample.having(Role.BUILDS)
    runs = repeated or sample.having(Role.DATE, Role.PERIOD, Role.ORDER)
    if runs and not sample.having(Role.ORDER):
        unused = [
            c
            for c in sample.unused()
            if c.fill == 1 and _is_unique(table, c) and not _is_unique(table, boards)
        ]
        give(Role.ORDER, [*filter(_holds_numbers, unused)][:1])
    table = _read_as(table, sample, TableKind.HISTORY if runs else TableKind.BUILDS)
    if not (runs or table.has(Role.BUILDS, Role.QUANTITY)):
        return table.skipped("it names boards, but no column with their parts or builds was found")
    return _asked_about_quantity(table, sample)


def as_schedule_across(table: FoundTable, boards: Sequence[int]) -> FoundTable | None:
    """With a column for each of these boards, if its rows are periods."""
    sample = sample_of(table)
    _find_time(sample)
    counts = [sample.columns[column] for column in boards]
    if sample.having(Role.DATE, Role.PERIOD) and all(map(_holds_amounts, counts)):
        return _with_periods(table, sample, counts)
    return None


def as_calendar(table: FoundTable, is_board: Callable[[str], object]) -> FoundTable | None:
    """If its cells are boards, under the titles of days or beside dates."""
    sample = sample_of(table)
    runs = [column for column in sample.columns if column.share(is_board) >= 0.5]
    differ = len({tuple(column.texts) for column in runs}) > 1
    if not differ or any(c.meaning not in (None, Hint.OTHER, Hint.NAMED_QUANTITY) for c in runs):
        return None
    give(Role.BOARD_RUN, runs)
    if all(is_period(column.title, short=True) for column in runs):
        give(Role.LINE, [c for c in sample.unused() if _LINE_TITLE.fullmatch(c.title)][:1])
        return _read_as(table, sample, TableKind.HISTORY)
    _find_time(sample)
    side_by_side = (
        sample.having(Role.DATE, Role.PERIOD)
        and len({c.title.rstrip("0123456789ABCD") for c in runs}) == 1
    )
    return _read_as(table, sample, TableKind.HISTORY) if side_by_side else None


def as_picks(table: FoundTable, part: int, orders: int = -1) -> FoundTable | None:
    """As a history of what was picked for each order, if its orders have several parts."""
    sample = sample_of(table)
    for order in sample.columns:
        titled = order.meaning is Role.ORDER or holds_work_orders(order)
        if order.index != part and (titled or order.index == orders):
            lines = {(row[order.index], row[part]) for _, row in table.rows()}
            if len(lines) >= 1.2 * len({number for number, _ in lines}):
                order.role, sample.columns[part].role = Role.ORDER, Role.PART
                _find_time(sample)
                days = {
                    (row[order.index], row[c.index][:10])
                    for c in sample.having(Role.DATE)
                    for _, row in table.rows()
                }
                if not (
                    titled or (len({day for _, day in days}) > 1 and len(days) == len(dict(days)))
                ):
                    return None  # unlike the lines of a board, those of an order share their day
                give(Role.QUANTITY, sample.free(*_COUNTS)[:1])
                give(Role.DESCRIPTION, sample.free(Role.DESCRIPTION)[:1])
                return _read_as(table, sample, TableKind.PICKS).recast({Role.PERIOD: Role.IGNORED})
    return None


def _read_as(table: FoundTable, sample: Sample, kind: TableKind) -> FoundTable:
    roles = tuple(column.role for column in sample.columns)
    return replace(table, kind=kind, roles=roles, reason="", rival=None)


def _with_periods(table: FoundTable, sample: Sample, periods: list[SampledColumn]) -> FoundTable:
    amounts = [amount for c in periods for amount in map(amount_of, c.filled) if amount]
    batches = statistics.median(amounts or [0]) >= _LEAST_BATCH
    roles = [Role.PERIOD_BUILDS, Role.PERIOD_BATCH]
    taken, other = reversed(roles) if batches else roles
    give(taken, periods)
    table = _read_as(table, sample, TableKind.BUILDS)
    if max(amounts, default=1) == 1:
        return table
    cause = f"The numbers under {column_name(table, periods[0].index)} and so on may count"
    return table.or_else(table.recast({taken: other}), f"{cause} kits, or the boards of one run.")


def _find_time(sample: Sample) -> None:
    def merit(column: SampledColumn) -> tuple[bool, bool, bool]:
        title = column.title
        return column.fill > 0.9, bool(_START.search(title)), not _NO_START.search(title)

    unused = [column for column in sample.unused() if column.filled]
    dated = [c for c in unused if c.share(is_date) > 0.5] or [
        c for c in sample.free(Role.DATE) if c.filled and c.share(_names_no_date) < 0.5
    ]
    dated = dated or [c for c in unused if _TIME.search(c.title) and c.share(Dates(()).read) > 0.9]
    give(Role.DATE, sorted(dated, key=merit, reverse=True)[:1])
    if not dated:
        named = [c for c in unused if c.meaning is Role.DATE or days_of_title(c.title) is not None]
        give(Role.PERIOD, (named or [c for c in unused if c.share(is_period) > 0.8])[:1])


def _is_unique(table: FoundTable, column: SampledColumn) -> bool:
    texts = [text for text in table.cells(column.index) if text.strip()]
    return len({*texts}) == len(texts)


def _names_no_date(text: str) -> bool:
    return len(text) < 5 or is_period(text)


def _holds_amounts(column: SampledColumn) -> bool:
    return not column.filled or column.share(lambda t: amount_of(t) is not None) > 0.6


def _holds_numbers(column: SampledColumn) -> bool:
    """Such as those of orders, and unlike quantities."""
    coded = column.share(lambda t: cells.looks_like_code(t) and (len(t) > 4 or not t.isdecimal()))
    return coded == 1 and not column.share(is_date)


def _asked_about_quantity(table: FoundTable, sample: Sample) -> FoundTable:
    """A quantity beside a board is mostly the size of a run, which is kitted once."""
    for column in sample.having(Role.QUANTITY):
        amounts = [amount for amount in map(amount_of, column.filled) if amount is not None]
        small = statistics.median(amounts or [1]) < _LEAST_BATCH
        if (
            {*amounts} <= {1}
            or table.has(Role.ORDER)
            or (table.kind is TableKind.HISTORY and not small)
        ):
            break
        kits = table.recast({Role.QUANTITY: Role.BUILDS})
        runs = replace(table, kind=TableKind.HISTORY)
        taken, other = (runs, kits) if table.kind is TableKind.HISTORY else (kits, runs)
        cause = f"The column {column_name(table, column.index)} may count"
        return taken.or_else(other, f"{cause} kits, or the boards of one run.")
    return table
