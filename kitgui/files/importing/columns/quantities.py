"""Finding the quantity column, or the several of a matrix and which way round it stands."""

from dataclasses import replace

from kitgui.files.importing.columns.part_numbers import RANKS
from kitgui.files.importing.columns.sample import Column, Sample, give, usual_amount
from kitgui.files.importing.notes import column_name
from kitgui.files.importing.roles import Role
from kitgui.files.importing.stock.columns import names_racks
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of, is_count
from kitgui.files.importing.text.periods import is_period
from kitgui.files.importing.text.titles import Hint, meaning, variant_name
from kitgui.model.words import some_of

_MOST_ON_A_BOARD = 500


def find_quantities(sample: Sample) -> None:
    def numeric(columns: list[Column]) -> list[Column]:
        return [column for column in columns if column.filled and column.is_numeric]

    def merit(column: Column) -> tuple[float, bool, bool]:
        """Steps and positions count in tens, and a parent's quantity stays the same."""
        return sample.agreement(column), usual_amount(column) < 10, len(column.labels) > 1

    plain = numeric(sample.free(Role.QUANTITY))
    plain = plain or [column for column in sample.free(Role.QUANTITY) if column.labels]
    numbers = sample.free(Hint.THING, *RANKS)
    board = sample.first(Role.BOARD)
    if board and not plain and all(map(_holds_counts, numbers)):
        counts = [c for c in sample.free(None) if c.title and (_holds_counts(c) or not c.filled)]
        titles = [column.title for column in counts if not is_period(column.title, short=True)]
        coded = sum(map(cells.looks_like_code, titles))
        # Beside boards that have their BOMs, such titles as FY24 Q1 are no new parts.
        new = coded > max(1, len(counts) / 2) and not board.mostly(sample.known.is_board)
        if new or any(sample.known.is_part(column.title) for column in counts):
            give(Role.PART_COUNT, counts + numbers)
            return
    listed = board or sample.having(Role.ORDER) or names_racks(sample)
    variants = [] if listed else _variants(sample, plain)
    give(Role.VARIANT, variants)
    found = [column for column in plain if column not in variants]
    if not found and not variants:
        found = numeric(sample.free(Hint.NAMED_QUANTITY, Hint.BATCH_QUANTITY))
    if not found and not variants and not sample.having(Role.BUILDS, Role.LOCATION):
        counts = [c for c in sample.free(None) if c.fill > 0.7 and c.share(is_count) > 0.9]
        found = [column for column in counts if not column.numbers_lines()]
        if sample.having(Role.DESIGNATORS):
            found = [column for column in found if sample.agreement(column) > 0.6]
    if found:
        # One that is mostly empty is the parent's own, on the first row of each board.
        found = [column for column in found if column.fill > 0.6] or found
        give(Role.QUANTITY, [max(found, key=merit) if found[1:] else found[0]])


def oriented(sample: Sample, table: FoundTable) -> FoundTable:
    """A matrix whose titles were taken for boards, or the same turned round."""
    counts, names = sample.having(Role.VARIANT), sample.first(Role.PART, Role.VALUE)
    titles, known = Column(-1, "", None, [column.title for column in counts]), sample.known
    boards = max(titles.share(known.is_board), titles.share(known.is_planned))
    lines = table.has(Role.DESIGNATORS, Role.FOOTPRINT, Role.LEVEL)
    if not (counts and names) or lines or boards + names.share(known.is_part) >= 0.5:
        return _asked_about_odd_titles(table, counts)
    kept = {Role.VARIANT: Role.PART_COUNT, Role.BUILDS: Role.BUILDS}
    turned = replace(table, roles=tuple(kept.get(role, Role.IGNORED) for role in table.roles))
    turned = turned.with_role(names.index, Role.BOARD)
    if table.has(Role.BUILDS) or titles.share(known.is_part) + names.share(known.is_planned) >= 0.5:
        return turned
    rows = sum(1 for _ in table.rows())
    if titles.share(cells.looks_like_code) > 0.8 and rows < 3 * len(counts):
        taken, other = (turned, table) if len(counts) > rows else (table, turned)
        return taken.or_else(other, "The boards may be in the rows or in the columns.")
    if all(amount_of(text) for column in counts for text in column.texts) and rows > 2:
        cause = f"Every part has a number under {column_name(table, counts[0].index)} and so on"
        single = table.recast({Role.VARIANT: Role.IGNORED})
        return table.or_else(single, f"{cause}, so these columns may be no boards.")
    return _asked_about_odd_titles(table, counts)


def _asked_about_odd_titles(table: FoundTable, counts: list[Column]) -> FoundTable:
    """Beside the numbers of boards, a word may head a stock figure or a rating."""
    odd = [column.index for column in counts if not cells.looks_like_code(column.title)]
    if not 0 < 2 * len(odd) <= len(counts) > 2:
        return table
    cause = f"{some_of(column_name(table, column) for column in odd)} may be no board."
    return table.or_else(table.with_roles(odd, Role.IGNORED), cause)


def _variants(sample: Sample, plain: list[Column]) -> list[Column]:
    """Columns that each give the quantities on one board."""
    named = [column for column in sample.free(Hint.NAMED_QUANTITY) if _holds_counts(column)]
    if all(map(_names_a_board, plain)) and plain and len({c.title for c in plain + named}) > 1:
        return plain + named
    candidates = sample.free(None, Hint.NAMED_QUANTITY, Role.BOARD, Hint.PRODUCT)
    usable = [column for column in candidates if column.title and _holds_counts(column)]
    # A board cannot have more of a part than the line has designators.
    usable = [c for c in usable if sample.agreement(c, lambda n, d: n > d > 0) <= 1 / 3]
    if len(usable) < 2:
        return []
    if not plain:
        if named and sample.having(Role.DESIGNATORS):
            return named if len(named) > 1 else []
        # Among them, even "Uplink" or "Device" names a board.
        first, last = min(c.index for c in usable), max(c.index for c in usable)
        between = [column for column in sample.columns[first:last] if column.role is Role.IGNORED]
        return [*usable, *(c for c in between if c not in usable and c.title and _holds_counts(c))]
    marked = [column for column in usable if column.share(cells.is_mark) == 1]
    if len(marked) > 1 and any(column.share(cells.says_unfitted) for column in marked):
        return marked
    rows = zip(plain[0].texts, *(column.texts for column in usable), strict=True)
    totals = [amount_of(all_) == sum(amount_of(text) or 0 for text in each) for all_, *each in rows]
    return usable if sum(totals) >= 0.9 * len(totals) else []


def _names_a_board(column: Column) -> bool:
    name = variant_name(column.title)
    return "(" in column.title and name != column.title and meaning(name) is None


def _holds_counts(column: Column) -> bool:
    if not column.filled:
        return any(map(cells.is_yes, column.texts))
    counts = column.share(lambda text: is_count(text) or cells.is_mark(text))
    return counts >= 0.6 and not column.numbers_lines() and usual_amount(column) < _MOST_ON_A_BOARD
