"""The columns of a table that says when and how often boards are built."""

from dataclasses import replace
from datetime import date

from kitgui.files.importing.columns.sample import Column, Sample, give, holds_orders, usual_amount
from kitgui.files.importing.judging import LIKELY, Merits, judged
from kitgui.files.importing.notes import column_name
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of, is_count, is_measure
from kitgui.files.importing.text.periods import days_covered, days_of_title, is_period
from kitgui.files.importing.text.titles import COUNT_TITLES, Hint
from kitgui.files.importing.text.vocabulary import has, says
from kitgui.model.dates import is_date, read_clock, read_day

_DATES = {"kit": 2, "start": 1, "late": -4, "ship": -8, "actual": -16, "entry": -32}  # merits
_LEAST_BATCH = 20  # more is boards in a run; fewer is kits


def as_schedule(table: FoundTable, board: int, *, as_jobs: bool = False) -> FoundTable:
    """With the boards in this column. It is not imported if it tells nothing more of them."""
    sample = Sample(table)
    sample.columns[board].role = Role.BOARD
    builds = [column for column in sample.free(Role.BUILDS) if not is_period(column.title)]
    if builds[1:] and len({column.title for column in builds}) == 1:  # under a row of periods
        give(Role.PERIOD_BUILDS, builds)
        return sample.read_as(TableKind.BUILDS)
    give(Role.BUILDS, builds[:1])
    periods = [c for c in sample.unused() if is_period(c.title, short=True) and c.is_numeric]
    if periods and not builds:
        table = _with_periods(sample, _without_sums(periods))
        return replace(table, alternative=None) if as_jobs else table
    merits = _find_order_columns(sample) | {Role.BUILDS: {c.index: 1.0 for c in builds}}
    repeated = not table.is_unique(board)
    runs = sample.having(Role.DATE, Role.PERIOD, Role.ORDER) or (repeated and not builds)
    counts = sample.having(Role.QUANTITY)
    if as_jobs and counts and counts[0].meaning is None and not _are_runs(counts):
        give(Role.IGNORED, counts)  # a priority or a panel's size is no quantity
    if (as_jobs or (runs and repeated)) and not sample.having(Role.ORDER):
        numbers = [c for c in sample.unused() if min(c.fill, c.variety) > 0.9 and _holds_numbers(c)]
        numbers = [column for column in numbers if not has("serial title", column.title)]
        give(Role.ORDER, [c for c in numbers if as_jobs or table.is_unique(c.index)][:1])
    table = sample.read_as(TableKind.HISTORY if runs else TableKind.BUILDS)
    table = judged(table, merits if runs or as_jobs else {Role.BUILDS: merits[Role.BUILDS]})
    if as_jobs or table.alternative:
        return table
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


def _find_order_columns(sample: Sample) -> dict[Role, Merits]:
    """Returns the merits of the readings that are still to be judged."""
    dates = find_time(sample)
    orders = filter(holds_orders, sample.unused())
    give(Role.ORDER, sorted(orders, key=lambda c: (c.meaning is not Role.ORDER, -c.variety))[:1])
    _find_line(sample)
    for column in sample.unused():
        # Where every order has a Complete date, that is the plan and not the fact.
        marks = column.share(cells.is_mark) + column.share(is_date) * (column.fill < 1)
        flag = cells.order_status(column.title) and marks == 1
        worded = any(map(cells.says_cancelled, column.labels)) or has("status title", column.title)
        of_a_step = has("step title", column.title)  # a complete kit is no finished order
        closed, opened = column.share(cells.order_status), column.saying("open order")
        worded = worded or closed >= 0.5 or (closed > 0 and closed + opened > 0.8)
        ended = has("actual end title", column.title) and column.share(is_date) == 1
        if not of_a_step and (flag or worded or ended):
            column.role = Role.STATUS
    hours = [c for c in sample.titled("hours title", but="rate title") if c.mostly(cells.hours_of)]
    give(Role.HOURS, sorted(hours, key=lambda c: has("set-up title", c.title))[:1])
    clocks = [c for c in sample.unused() if c.mostly(read_clock) and not c.mostly(is_date)]
    give(Role.START, [c for c in clocks if not has("late date title", c.title)][:1])
    others = [c for c in sample.free(None) if c.filled and c.is_numeric and not _holds_numbers(c)]
    others.sort(key=lambda column: (column.share(is_count) < 1, not _are_runs([column])))
    counts = [column for column in sample.free(*COUNT_TITLES) if column.filled] or others
    if not sample.having(Role.BUILDS):
        give(Role.QUANTITY, sorted(counts, key=lambda c: has("made count title", c.title))[:1])
    give(Role.STATUS, [c for c in sample.titled("progress title") if c.saying("progress") == 1])
    # Up to a dozen short names that differ only in their numbers, such as M1, may be lines.
    named = [c for c in sample.free(None) if c.fill > 0.8 > c.variety and len(c.labels) < 13]
    named = [c for c in named if not (c.share(is_measure) or has("no line title", c.title))]
    lines = {c.index: LIKELY for c in named if c.is_series and len(c.labels[0]) < 10}
    return {Role.DATE: dates, Role.LINE: {} if sample.having(Role.LINE) else {-1: 0, **lines}}


def _find_line(sample: Sample) -> None:
    order = sample.first(Role.ORDER)
    lines = [c for c in sample.unused() if says("line title", c.title) or c.saying("line") > 0.8]
    lines = [column for column in lines if not _counts_items(column, order)]
    lines.sort(key=lambda c: (not c.filled, not has("line word", c.title), c.share(is_count)))
    give(Role.LINE, lines[:1])


def _counts_items(column: Column, order: Column | None) -> bool:
    """It numbers the rows, or the lines of each sales order: 1, 2, 3 or 10, 20, 30."""
    if column.share(is_count) < 1:
        return False
    many = column.variety == 1 and len(column.filled) > 3 and max(column.amounts) > 9
    if many or (column.numbers_lines() and (column.index == 0 or len(column.filled) > 6)):
        return True
    if order is None or (order.meaning is Role.ORDER and order.variety == 1):
        return False
    pairs = [*zip(order.texts, column.texts, strict=True)]
    from_one = len({*pairs}) == len(pairs) and len({*dict(reversed(pairs)).values()}) == 1
    in_tens = all(amount % 10 == 0 for amount in column.amounts)
    return (from_one and order.variety < 1) or in_tens or has("numbered title", column.title)


def as_grid_of_runs(sample: Sample) -> FoundTable | None:
    """A schedule with a column for each board, or a calendar with boards in its cells."""
    known = sample.known
    counts = [c for c in sample.columns if known.is_board(c.title) and not is_count(c.title)]
    runs = [column for column in sample.columns if column.mostly(known.is_board)]
    titled = {column.meaning for column in runs} - {None, Hint.OTHER, Hint.NAMED_QUANTITY}
    if titled or len({tuple(column.texts) for column in runs}) < 2:
        runs = []
    give(Role.BOARD_RUN, runs)
    if runs and all(is_period(column.title, short=True) for column in runs):
        _find_line(sample)
        return sample.read_as(TableKind.HISTORY)
    if not ((counts or runs) and (find_time(sample) or sample.having(Role.PERIOD))):
        return None
    if len({column.title.rstrip("0123456789ABCD") for column in runs}) == 1:  # Line 1, Line 2
        return sample.read_as(TableKind.HISTORY)
    return _with_periods(sample, counts) if counts and all(c.is_numeric for c in counts) else None


def _without_sums(periods: list[Column]) -> list[Column]:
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


def _with_periods(sample: Sample, periods: list[Column]) -> FoundTable:
    give(Role.PERIOD_BUILDS, periods)
    kits = sample.read_as(TableKind.BUILDS)
    runs = kits.recast({Role.PERIOD_BUILDS: Role.PERIOD_BATCH})
    return _asked(runs, kits, periods) if _are_runs(periods) else _asked(kits, runs, periods)


def _are_runs(counts: list[Column]) -> bool:
    return usual_amount(*counts) >= _LEAST_BATCH


def _asked(taken: FoundTable, other: FoundTable, counts: list[Column]) -> FoundTable:
    """A quantity beside a board may be the size of a run, which is kitted once."""
    if all(amount == 1 for column in counts for amount in column.amounts):
        return taken
    name = column_name(taken, counts[0].index)
    where = f"The numbers under {name} and so on" if counts[1:] else f"The column {name}"
    return taken.or_else(other, f"{where} may count kits, or the boards of one run.")


def find_time(sample: Sample) -> Merits:
    """The day of the kit, else of the start. Where titles do not tell, the first that is ahead."""
    merits, unused = {}, [column for column in sample.unused() if column.filled]
    for column in unused:
        title = column.title
        test = read_day if column.meaning is Role.DATE or has("date title", title) else is_date
        if column.mostly(test) and column.share(test) > 0.5:
            merit = sum(worth for what, worth in _DATES.items() if has(f"{what} date title", title))
            merit -= 64 * (column.fill < 0.3 and not has("kit date title", title))
            last = max(filter(None, map(read_day, column.labels[:20])), default=date.min)
            merits[column.index] = merit - LIKELY * (last < date.today())
    dated = [sample.columns[index] for index in sorted(merits, key=lambda c: -merits[c])]
    named = [c for c in unused if c.meaning is Role.DATE or days_of_title(c.title) is not None]
    named = [c for c in named if c not in dated] or [c for c in unused if c.share(is_period) > 0.8]
    if dated and not (named and named[0] not in dated and has("entry date title", dated[0].title)):
        give(Role.DATE, dated[:1])
        return merits
    give(Role.PERIOD, named[:1])
    return {}


def _holds_numbers(column: Column) -> bool:
    """Such as those of orders, and unlike quantities."""
    coded = column.share(lambda t: cells.looks_like_code(t) and (len(t) > 4 or not t.isdecimal()))
    numbered = coded > 0.9 or (column.is_series and not column.amounts)
    return numbered and not column.share(is_period)
