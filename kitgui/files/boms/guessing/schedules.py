"""The columns of a table that says when and how often boards are built."""

import re
from dataclasses import replace

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import Dates, amount_of
from kitgui.files.boms.guessing.sample import (
    Known,
    Sample,
    SampledColumn,
    give,
    holds_work_orders,
    is_count,
    usual_amount,
)
from kitgui.files.boms.notes import column_name
from kitgui.files.boms.periods import days_covered, days_of_title, is_date, is_period
from kitgui.files.boms.table import FoundTable, Role, TableKind
from kitgui.files.boms.titles import COUNT_TITLES, Hint

_LINE_TITLE = re.compile(
    r"(?i)((sm[td]|placement|production)\W*)?(line|linie|ligne|l[ií]nea)|[产線线]+"
)
_START = re.compile(r"(?i)start|kit|begin|d[ée]but|开工|开始")
_TIME = re.compile(r"(?i)start|due|finish|termin|day|when")  # over Excel's count of days
_NO_START = re.compile(r"(?i)creat|modif|chang|updat|enter|erstell|创建")
_SERIAL = re.compile(r"(?i)seri|s/?n\b")  # of one board, not of an order
_LEAST_BATCH = 20  # more is boards in a run; fewer is kits


def as_schedule(table: FoundTable, board: int) -> FoundTable:
    """With the boards in this column. It is not imported if it tells nothing more of them."""
    sample = Sample(table)
    boards = sample.columns[board]
    boards.role = Role.BOARD
    builds = [column for column in sample.free(Role.BUILDS) if not is_period(column.title)]
    if builds[1:] and len({column.title for column in builds}) == 1:  # under a row of periods
        give(Role.PERIOD_BUILDS, builds)
        return sample.read_as(TableKind.BUILDS)
    give(Role.BUILDS, builds[:1])
    periods = [c for c in sample.unused() if is_period(c.title, short=True) and c.is_numeric]
    if not sample.having(Role.BUILDS) and periods:
        return _with_periods(sample, _without_sums(periods))
    _find_time(sample)
    titled = filter(holds_work_orders, sample.unused())
    give(Role.ORDER, sorted(titled, key=lambda column: -column.variety)[:1])
    lines = [c for c in sample.unused() if _LINE_TITLE.fullmatch(c.title) and not c.numbers_lines()]
    give(Role.LINE, lines[:1])
    voiding = [c for c in sample.unused() if any(map(cells.says_cancelled, (c.title, *c.labels)))]
    give(Role.STATUS, (voiding or sample.free(Role.STATUS))[:1])
    counts = [c for c in sample.free(*COUNT_TITLES) if c.filled] or [
        c for c in sample.free(None) if c.filled and c.is_numeric and not _holds_numbers(c)
    ]
    if not sample.having(Role.BUILDS):
        give(Role.QUANTITY, counts[:1])
    repeated = not table.is_unique(board)
    runs = sample.having(Role.DATE, Role.PERIOD, Role.ORDER) or (
        repeated and not sample.having(Role.BUILDS)
    )
    if runs and repeated and not sample.having(Role.ORDER):
        numbers = [c for c in sample.unused() if c.fill == 1 and _holds_numbers(c)]
        numbers = [column for column in numbers if not _SERIAL.match(column.title)]
        give(Role.ORDER, [column for column in numbers if table.is_unique(column.index)][:1])
    table = sample.read_as(TableKind.HISTORY if runs else TableKind.BUILDS)
    if not (runs or table.has(Role.BUILDS, Role.QUANTITY)):
        return table.skipped("it names boards, but no column with their parts or builds was found")
    if repeated and not runs:
        added = replace(table, kind=TableKind.HISTORY)
        apart = any(column.labels[1:] for column in sample.having(Role.IGNORED, Role.LINE))
        taken, other = (added, table) if apart else (table, added)
        return taken.or_else(other, "Boards come on several rows, whose builds may add up.")
    counts, kits = sample.having(Role.QUANTITY), table.recast({Role.QUANTITY: Role.BUILDS})
    if not counts or table.has(Role.ORDER) or (runs and _are_runs(counts)):
        return table
    if runs:
        return _asked(table, kits, counts)
    return _asked(kits, replace(table, kind=TableKind.HISTORY), counts)


def as_grid_of_runs(table: FoundTable, known: Known) -> FoundTable | None:
    """A schedule with a column for each board, or a calendar with boards in its cells."""
    sample = Sample(table)
    counts = [c for c in sample.columns if known.is_board(c.title) and not is_count(c.title)]
    runs = [column for column in sample.columns if column.mostly(known.is_board)]
    if len({tuple(column.texts) for column in runs}) < 2 or any(
        column.meaning not in (None, Hint.OTHER, Hint.NAMED_QUANTITY) for column in runs
    ):
        runs = []
    give(Role.BOARD_RUN, runs)
    if runs and all(is_period(column.title, short=True) for column in runs):
        give(Role.LINE, [c for c in sample.unused() if _LINE_TITLE.fullmatch(c.title)][:1])
        return sample.read_as(TableKind.HISTORY)
    if not ((counts or runs) and _find_time(sample)):
        return None
    if len({column.title.rstrip("0123456789ABCD") for column in runs}) == 1:  # Line 1, Line 2
        return sample.read_as(TableKind.HISTORY)
    return _with_periods(sample, counts) if counts and all(c.is_numeric for c in counts) else None


def as_picks(table: FoundTable, part: int, orders: int = -1) -> FoundTable | None:
    """As a history of what was picked for each order, if its orders have several parts."""
    sample = Sample(table)
    sample.columns[part].role = Role.PART
    for order in sample.unused():
        titled = holds_work_orders(order)
        rows = [row for _, row in table.rows()] if titled or order.index == orders else []
        lines = {(row[order.index], row[part]) for row in rows}
        if lines and len(lines) >= 1.2 * len(dict(lines)):
            order.role = Role.ORDER
            _find_time(sample)
            dates = sample.having(Role.DATE)
            days = {(row[order.index], row[c.index][:10]) for c in dates for row in rows}
            if not (titled or (len({day for _, day in days}) > 1 and len(days) == len(dict(days)))):
                return None  # unlike the lines of a board, those of an order share their day
            counted = [column for column in sample.unused() if column.index == table.at.quantity]
            give(Role.QUANTITY, sample.free(*COUNT_TITLES)[:1] or counted)
            give(Role.DESCRIPTION, sample.free(Role.DESCRIPTION)[:1])
            return sample.read_as(TableKind.PICKS).recast({Role.PERIOD: Role.IGNORED})
    return None


def _without_sums(periods: list[SampledColumn]) -> list[SampledColumn]:
    """A quarter beside its months counts them again."""
    days = {column: days_covered([column.title]) for column in periods}
    shortest = [column for column in periods if days[column] == min(days.values())]
    longer = [column for column in periods if column not in shortest]
    rows = [[amount_of(text) or 0 for text in column.texts] for column in shortest]
    sums = [
        [*map(sum, zip(*rows[start : start + count], strict=True))]
        for count in {round(days[c] / days[shortest[0]]) for c in longer if days[shortest[0]]}
        for start in range(len(rows) - 1)
    ]
    again = [c for c in longer if [amount_of(text) or 0 for text in c.texts] in sums]
    return [column for column in periods if column not in again]


def _with_periods(sample: Sample, periods: list[SampledColumn]) -> FoundTable:
    give(Role.PERIOD_BUILDS, periods)
    kits = sample.read_as(TableKind.BUILDS)
    runs = kits.recast({Role.PERIOD_BUILDS: Role.PERIOD_BATCH})
    return _asked(runs, kits, periods) if _are_runs(periods) else _asked(kits, runs, periods)


def _are_runs(counts: list[SampledColumn]) -> bool:
    return usual_amount(*counts) >= _LEAST_BATCH


def _asked(taken: FoundTable, other: FoundTable, counts: list[SampledColumn]) -> FoundTable:
    """A quantity beside a board may be the size of a run, which is kitted once."""
    if all(amount == 1 for column in counts for amount in column.amounts):
        return taken
    name = column_name(taken, counts[0].index)
    where = f"The numbers under {name} and so on" if counts[1:] else f"The column {name}"
    return taken.or_else(other, f"{where} may count kits, or the boards of one run.")


def _find_time(sample: Sample) -> bool:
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
    return bool(sample.having(Role.DATE, Role.PERIOD))


def _names_no_date(text: str) -> bool:
    return len(text) < 5 or is_period(text)


def _holds_numbers(column: SampledColumn) -> bool:
    """Such as those of orders, and unlike quantities."""
    coded = column.share(lambda t: cells.looks_like_code(t) and (len(t) > 4 or not t.isdecimal()))
    return coded == 1 and not column.share(is_date)
