"""Judging a reading of a BOM by its outcome, which needs no list of titles.

Where the proposed reading gives something that no plant has, whole readings with other columns are
made, and the one that looks most like a plant is taken.
"""

from collections.abc import Iterator

from kitgui.files.importing.columns.sample import Sample
from kitgui.files.importing.notes import column_name, quoted
from kitgui.files.importing.roles import NAMING, Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import is_count, is_measure
from kitgui.files.importing.text.titles import PART_TITLES, meaning

_CLOSE = 0.15  # in merit; then the user is asked
_TAPE_WIDTHS = {8, 12, 16, 24, 32, 44, 56, 72}


def judged(sample: Sample, table: FoundTable) -> FoundTable | None:
    """None if the proposed reading stands."""
    if table.is_settled or table.is_clean_form or not (fault := _fault(sample, table)):
        return None
    sound = [reading for reading in _readings(sample, table) if not _fault(sample, reading)]
    sound.sort(key=lambda reading: -_merit(sample, reading))
    if sound[1:] and _merit(sample, sound[0]) - _merit(sample, sound[1]) < _CLOSE:
        names = [column_name(table, reading.column(Role.PART)) for reading in sound[:2]]
        if names[0] != names[1]:
            return sound[0].or_else(sound[1], f"The parts may be under {' or under '.join(names)}.")
    if sound or not fault.startswith("its parts"):
        return sound[0] if sound else None
    return table.skipped(fault).or_else(table, f"I{fault[1:]}.")


def _fault(sample: Sample, table: FoundTable) -> str:
    """What is absurd about the outcome of a reading."""
    if table.naming < 0 or table.has(Role.PART_COUNT):
        return ""
    names, lines = sample.columns[table.naming], _lines(sample, table)
    placed = table.has(Role.DESIGNATORS, Role.FOOTPRINT)
    prices = names.share(lambda text: is_measure(text) and not text.isdecimal()) > 0.5
    slots = len(names.filled) > 3 and names.share(is_count) == 1 and names.counts_rows()
    if meaning(names.title) not in PART_TITLES and not placed and (prices or slots):
        return f"its parts would be numbers such as {quoted(names.filled[-1])}"
    if table.has(Role.VARIANT, Role.LEVEL):
        return ""
    for counts in (sample.columns[column] for column in table.columns(Role.QUANTITY)):
        if counts.meaning is None and len(counts.amounts) > 2 and {*counts.amounts} <= _TAPE_WIDTHS:
            return "the quantities are tape widths"

    distinct, grouped = len({*lines}), table.has(Role.QUANTITY) and not placed
    alone = len(lines) > 2 and all(board == part for board, part, *_ in lines)
    if alone or (len(lines) > 4 and distinct <= (len(lines) * 0.4 if grouped else 1)):
        return "a few parts come again and again"
    return ""


def _lines(sample: Sample, table: FoundTable) -> list[tuple[str, ...]]:
    """Of each sampled row, its board and what names its part."""
    named = table.columns(Role.PART) or table.columns(*NAMING)
    names = [sample.columns[column].texts for column in named]
    boards = sample.columns[table.at.board].texts if table.has(Role.BOARD) else [""] * len(names[0])
    return [line for line in zip(boards, *names, strict=True) if any(line[1:])]


def _readings(sample: Sample, table: FoundTable) -> Iterator[FoundTable]:
    """With no quantities, or with the parts in another column."""

    if table.has(Role.QUANTITY) and sample.columns[table.at.quantity].meaning is None:
        yield table.recast({Role.QUANTITY: Role.IGNORED})
    old = sample.first(*NAMING)
    for column in sample.having(Role.IGNORED, *NAMING):
        named = column.fill > 0.7 and column.share(is_measure) < 0.3 and column.variety > 0.4
        if old and column is not old and named and column.share(cells.looks_like_code) > 0.5:
            is_board = old.share(cells.looks_like_code) > 0.8 and not table.has(Role.BOARD)
            other = table.with_role(old.index, Role.BOARD if is_board else Role.IGNORED)
            yield other.with_role(column.index, Role.PART)


def _merit(sample: Sample, table: FoundTable) -> float:
    """Parts are nearly unique within a board, recur between boards, and are known elsewhere."""
    lines, parts = _lines(sample, table), sample.columns[table.column(Role.PART)]
    recurring = 1 - len({line[1:] for line in lines}) / max(1, len({*lines}))
    merit = len({*lines}) / max(1, len(lines)) + recurring + 2 * parts.share(sample.known.is_part)
    return merit + parts.share(cells.looks_like_code) + (meaning(parts.title) in PART_TITLES) / 2
