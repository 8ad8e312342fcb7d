"""Deciding what each table is from the evidence, after `finding` has guessed from it alone.

Where a second reading stays close, the table keeps it as its rival, and the user is asked.
"""

from dataclasses import replace

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.columns.parents import CHILD_TITLE, may_name_boards
from kitgui.files.boms.columns.sample import is_count, sample_of
from kitgui.files.boms.editions import with_editions
from kitgui.files.boms.evidence import Evidence, Test, is_dated, share
from kitgui.files.boms.finding import is_no_source, is_plain_list, is_stock
from kitgui.files.boms.matrices import oriented
from kitgui.files.boms.notes import column_name
from kitgui.files.boms.schedules import as_calendar, as_picks, as_schedule, as_schedule_across
from kitgui.files.boms.sources import Loaded, named
from kitgui.files.boms.stock_columns import as_stock_list, code_columns
from kitgui.files.boms.table import OF_LINES, PERIOD_COUNTS, FoundTable, Role, TableKind
from kitgui.files.boms.titles import PART_TITLES, Hint, meaning
from kitgui.model.project import Scenario

_NO_NAMES = (Role.QUANTITY, Role.BUILDS, Role.DATE, Role.ORDER, Role.DESIGNATORS, Role.FOOTPRINT)
_SCHEDULES = (TableKind.BUILDS, TableKind.HISTORY)
_REEL = 200  # parts; a board seldom has so many of one
_SAME_PLACEMENTS = 0.8  # of the designators of a placement list and a BOM together


def weighed(loaded: Loaded, scenario: Scenario) -> Loaded:
    evidence = Evidence(loaded.tables, scenario)
    tables = [t if t.is_settled else oriented(t, evidence) for t in loaded.tables]
    for step in (_with_board_column, _judged):  # each adds to the evidence for the next
        evidence = Evidence(tables, scenario)
        tables = [t if t.is_settled or is_no_source(t) else step(t, evidence) for t in tables]
    if scenario.demand.boards or any(
        t.kind is TableKind.BOM and not is_plain_list(t) for t in tables
    ):
        evidence = Evidence(tables, scenario)
        tables = [_as_part_list(t, evidence) if is_plain_list(t) else t for t in tables]
    tables = [t if t.is_settled else with_editions(_beside_its_bom(t, tables)) for t in tables]
    return replace(loaded, tables=named(tables))


def best_column(table: FoundTable, test: Test, least: float = 0.5) -> int:
    """The column whose cells pass most often; -1 if none does often enough."""
    shares = {
        column: share(table, column, test)
        if least < 0.5 or _may_pass(table.glimpse(column), test)
        else 0.0
        for column, title in enumerate(table.titles)
        if meaning(title) in (Role.BOARD, Hint.PRODUCT)
        or not (meaning(title) in _NO_NAMES or all(map(_is_small, table.glimpse(column))))
    }
    best = max(shares, key=lambda c: (shares[c], table.roles[c] is Role.BOARD), default=-1)
    return best if shares.get(best, 0) >= least else -1


def _may_pass(texts: list[str], test: Test) -> bool:
    """Where half of them pass, one of a few will."""
    return any(map(test, texts[:: len(texts) // 8 + 1]))


def _is_small(text: str) -> bool:
    return len(text) < 4 and is_count(text)


def _with_board_column(table: FoundTable, evidence: Evidence) -> FoundTable:
    if table.kind is not TableKind.BOM or table.has(Role.VARIANT, Role.PART_COUNT, Role.LEVEL):
        return table
    board, part = table.at.board, table.column(Role.PART)
    known = best_column(table, evidence.is_any_board(table))
    if known >= 0 and known != part and (part >= 0 or table.has(*OF_LINES)):
        return table.with_role(known, Role.BOARD)
    if board >= 0 and meaning(table.titles[board]) not in (Role.BOARD, Hint.PRODUCT):
        if known == part >= 0 and not table.has(*OF_LINES) and not is_dated(table):
            turned = table.with_role(part, Role.BOARD).with_role(board, Role.PART)
            if share(table, board, evidence.is_part(table)):
                return turned
        if is_dated(table) and not table.has(*OF_LINES) and (picks := as_picks(table, part, board)):
            return picks.or_else(
                table, f"The column {column_name(table, board)} may name orders, or boards."
            )
        if table.has(Role.DESIGNATORS) or (part >= 0 and CHILD_TITLE.search(table.titles[part])):
            return table
        return _asked_about_boards(table, table.recast({Role.BOARD: Role.IGNORED}), board)
    if board < 0 and not table.has(Role.DESIGNATORS):
        for column in sample_of(table).free(None, Hint.PRODUCT, *PART_TITLES):
            coded = column.share(cells.looks_like_code) > 0.8 or column.meaning is Hint.PRODUCT
            grouping = may_name_boards(column) and len({*column.filled}) > 1
            unused = table.roles[column.index] in (Role.IGNORED, Role.SPARE_NUMBER)
            if coded and grouping and unused and not _follows(table, column.index, part):
                rival = table.with_role(column.index, Role.BOARD)
                return _asked_about_boards(table, rival, column.index)
    return table


def _asked_about_boards(taken: FoundTable, other: FoundTable, column: int) -> FoundTable:
    return taken.or_else(other, f"The column {column_name(taken, column)} may name boards.")


def _follows(table: FoundTable, column: int, other: int) -> bool:
    """Whether the two columns name the same things."""
    return table.determines(column, other) and table.determines(other, column)


def _judged(table: FoundTable, evidence: Evidence) -> FoundTable:
    titled_lines = any(
        meaning(title) in (Role.DESIGNATORS, Role.FOOTPRINT) for title in table.titles
    )
    if titled_lines or table.has(Role.LEVEL, Role.PART_COUNT):
        return _with_locations(table, evidence)
    is_part, is_board = evidence.is_part(table), evidence.is_board(table)
    titled = [c for c, title in enumerate(table.titles) if not is_count(title) and is_board(title)]
    if titled and (across := as_schedule_across(table, titled)):
        return across
    # A dated list may well name more products than there are BOMs.
    timed = table.kind in _SCHEDULES or (
        is_dated(table) and not share(table, table.column(Role.PART), is_part)
    )
    board = best_column(table, is_board, 0.01 if timed else 0.5)
    if board >= 0 and (calendar := as_calendar(table, is_board)):
        return calendar
    if board >= 0 and (table.kind is not TableKind.SKIPPED or table.end - table.header > 2):
        if table.kind is TableKind.PICKS or not _lists_parts(table, board, is_part):
            return _as_schedule(table, board)
    elif table.kind in _SCHEDULES and share(table, table.at.board, is_part) > 0.5:
        reason = f"the column {column_name(table, table.at.board)} holds parts, not boards"
        return as_picks(table, table.at.board) or table.skipped(reason)
    return _with_locations(table, evidence)


def _lists_parts(table: FoundTable, board: int, is_part: Test) -> bool:
    """Beside a column of known boards, as a BOM does."""
    part = table.column(Role.PART)
    if table.kind is not TableKind.BOM or part == board:
        return False
    if part < 0:
        return table.has(Role.VALUE) and not is_dated(table) and not table.has(Role.VARIANT)
    if share(table, part, is_part) >= 0.2:
        return True
    numbers = table.cells(part)
    follows = _follows(table, part, board)
    once = follows or len({*numbers}) == len(numbers)
    titled = meaning(table.titles[part]) in PART_TITLES
    counted = table.has(Role.BUILDS) and not table.count_columns and follows
    return titled and not (counted or (once and is_dated(table)))


def _as_schedule(table: FoundTable, board: int) -> FoundTable:
    schedule = as_schedule(table, board)
    if table.kind is TableKind.PARTS and not schedule.has(Role.BUILDS, Role.ORDER):
        return table  # finished boards are stocked too
    timed = schedule.has(Role.BUILDS, Role.ORDER, Role.DATE, Role.PERIOD, *PERIOD_COUNTS)
    if table.kind is not TableKind.BOM or timed or schedule.rival:
        return schedule
    return schedule.or_else(table, f"The column {column_name(table, board)} holds known boards.")


def _with_locations(table: FoundTable, evidence: Evidence) -> FoundTable:
    if table.kind in (*_SCHEDULES, TableKind.PICKS):
        return table
    coded = code_columns(table, evidence.codes)
    if table.kind is TableKind.BOM and table.has(Role.BOARD, *OF_LINES):
        unused = [column for column in coded if table.roles[column] is Role.IGNORED]
        return table.with_role(unused[0], Role.LOCATION) if unused else table
    stock = as_stock_list(table, evidence)
    if stock.kind is not TableKind.PARTS or not (evidence.codes or table.kind is TableKind.PARTS):
        return _as_stock_on_hand(table, evidence)
    if table.kind is not TableKind.BOM or not table.count_columns or is_stock(table):
        return stock
    if not (coded or stock.has(Role.RACK)):
        return table
    return table.or_else(stock, "It has both small quantities and locations.")


def _as_stock_on_hand(table: FoundTable, evidence: Evidence) -> FoundTable:
    """A list of parts by the reel, with no locations, is hardly a board."""
    if table.kind is not TableKind.BOM or table.rival:
        return table
    counts = table.columns(Role.QUANTITY) or [
        column for column, title in enumerate(table.titles) if meaning(title) is Hint.STOCK
    ]
    if not counts or share(table, counts[0], lambda text: (amount_of(text) or 0) >= _REEL) < 0.7:
        return table
    stock = replace(table, kind=TableKind.PARTS)
    known = share(table, table.column(Role.PART), evidence.is_part(table)) >= 0.5
    taken, other = (stock, table) if known else (table, stock)
    return taken.or_else(
        other, f"The numbers under {column_name(table, counts[0])} look like stock."
    )


def _as_part_list(table: FoundTable, evidence: Evidence) -> FoundTable:
    """Beside BOMs, a list of numbers and descriptions is no new board."""
    listed = replace(table, kind=TableKind.PARTS)
    if share(table, table.column(Role.PART), evidence.is_part(table)):
        return listed
    return listed.or_else(table, "It has no quantities, and none of its parts is on a BOM.")


def _beside_its_bom(table: FoundTable, tables: list[FoundTable]) -> FoundTable:
    """A placement list is no second board."""
    if not (_is_placed(table) and _is_placement_list(table)):
        return table
    own, folders = _designators(table), {*table.source.path.parents[:2]}
    for other in tables:
        nearby = not folders.isdisjoint(other.source.path.parents[:2])
        if nearby and _is_placed(other) and not _is_placement_list(other):
            theirs = _designators(other)
            if len(own & theirs) >= _SAME_PLACEMENTS * len(own | theirs) > 0:
                reason = f"a placement list with the same designators as {other.source.path.name}"
                return table.skipped(f"it is {reason}").or_else(table, f"It is {reason}.")
    return table


def _is_placed(table: FoundTable) -> bool:
    return table.kind is TableKind.BOM and table.has(Role.DESIGNATORS)


def _is_placement_list(table: FoundTable) -> bool:
    return not table.count_columns and Hint.PLACEMENT in map(meaning, table.titles)


def _designators(table: FoundTable) -> set[str]:
    return {*cells.designators(" ".join(table.cells(table.at.designators)))}
