"""What is absurd in the outcome of a BOM's reading, and which other readings do better."""

import re
from collections.abc import Iterator

from kitgui.files.importing.columns.part_numbers import RANKS
from kitgui.files.importing.columns.sample import Column, Sample
from kitgui.files.importing.judging import LIKELY, judged
from kitgui.files.importing.notes import quoted
from kitgui.files.importing.roles import NAMING, Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import is_count, is_measure
from kitgui.files.importing.text.titles import PART_TITLES, meaning

_SLOTS = "the parts count the rows, as feeder slots do"
_TAPE_WIDTHS = {8, 12, 16, 24, 32, 44, 56, 72}


def best_reading(sample: Sample, table: FoundTable) -> FoundTable:
    if table.is_settled or table.is_clean_form or table.has(Role.PART_COUNT):
        return table
    counts, part = sample.first(Role.QUANTITY), sample.first(*NAMING)
    if counts and table.has(Role.DESIGNATORS) and sample.agreement(counts) < 0.3:
        equal = {c.index: LIKELY for c in sample.free(None) if sample.agreement(c) > 0.9}
        table = judged(table, {Role.QUANTITY: {counts.index: 0, **equal}})
    elif counts and counts.meaning is None and len(counts.amounts) > 2:
        is_tape = {*counts.amounts} <= _TAPE_WIDTHS
        table = table.recast({Role.QUANTITY: Role.IGNORED}) if is_tape else table
    if not part or not (fault := _fault(sample, table)):
        return table
    merits = {r: _merit(sample, r) for r in _readings(sample, table, part) if not _fault(sample, r)}
    if merits:
        best = max(merits, key=merits.__getitem__)
        parts = {reading.column(Role.PART): merit for reading, merit in merits.items()}
        parts |= {part.index: merits[best]} if fault == _SLOTS else {}  # parts may be numbered so
        return judged(best, {Role.PART: parts})
    is_absurd = fault.startswith("its parts")
    return table.skipped(fault).or_else(table, f"I{fault[1:]}.") if is_absurd else table


def _fault(sample: Sample, table: FoundTable) -> str:
    """What is absurd about the outcome of a reading."""
    names, lines = sample.columns[table.naming], _lines(sample, table)
    placed = table.has(Role.DESIGNATORS, Role.FOOTPRINT)
    prices = names.share(lambda text: is_measure(text) and not text.isdecimal()) > 0.5
    slots = len(names.filled) > 3 and names.share(is_count) == 1 and names.counts_rows()
    if meaning(names.title) not in PART_TITLES and not placed and (prices or slots):
        return f"its parts would be numbers such as {quoted(names.filled[-1])}"
    if table.has(Role.VARIANT, Role.LEVEL):
        return ""
    steps = [re.sub(r"^[^\W\d]{1,6}[ .-]?0?", "", text) for text in names.filled]
    if not placed and steps[4:] and steps == [str(n + 1) for n in range(len(steps))]:
        return _SLOTS * (meaning(names.title) not in RANKS)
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


def _readings(sample: Sample, table: FoundTable, old: Column) -> Iterator[FoundTable]:
    """With the parts in another column. Numbers that come again and again may be boards."""
    grouping = old.variety < 1 and old.share(cells.looks_like_code) > 0.8
    role = Role.BOARD if grouping and not table.has(Role.BOARD) else Role.IGNORED
    for column in sample.having(Role.IGNORED, *NAMING):
        named = column.share(cells.looks_like_code) > 0.5 or meaning(column.title) in PART_TITLES
        if column is not old and named and column.fill > 0.7 and column.share(is_measure) < 0.3:
            yield table.with_role(old.index, role).with_role(column.index, Role.PART)


def _merit(sample: Sample, table: FoundTable) -> float:
    """Parts are nearly unique within a board, recur between boards, and are known elsewhere."""
    lines, parts = _lines(sample, table), sample.columns[table.column(Role.PART)]
    recurring = 1 - len({line[1:] for line in lines}) / max(1, len({*lines}))
    merit = len({*lines}) / max(1, len(lines)) + recurring + 2 * parts.share(sample.known.is_part)
    return merit + parts.share(cells.looks_like_code) + (meaning(parts.title) in PART_TITLES) / 2
