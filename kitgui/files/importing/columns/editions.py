"""Revisions and variants of a board that one table lists together."""

import re
from collections import defaultdict

from kitgui.files.importing.columns.sample import Column, Sample
from kitgui.files.importing.notes import column_name
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable, filled_down
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.vocabulary import says
from kitgui.model.demand import clean_text


def with_editions(sample: Sample, table: FoundTable) -> FoundTable:
    """Gives their roles to the columns that tell the editions of a board apart."""
    for column in sample.unused():
        marked = says("active title", column.title) and any(map(is_inactive, column.labels))
        if marked and _repeats_boards(table, column.index):
            return table.with_role(column.index, Role.REVISION)
    for column in sample.unused():
        if says("revision title", column.title) and _repeats_boards(table, column.index):
            return table.with_role(column.index, Role.REVISION)
        if says("variant title", column.title) and any(map(variants_in, column.labels)):
            return _with_variants(table, column.index).as_alternative()
    for column in filter(_names_options, sample.columns):
        return _with_variants(table, column.index)
    ticked = [column.index for column in sample.free(None) if column.title and _holds_ticks(column)]
    if len(ticked) > 1 and not table.has(Role.BOARD):
        cause = f"The marks under {column_name(table, ticked[0])} and so on may stand for variants."
        return table.or_else(table.with_roles(ticked, Role.VARIANT), cause)
    return table


def _names_options(column: Column) -> bool:
    """By its title, or by cells that list what other cells name alone."""
    titled = says("option title", column.title)
    if not (titled or (column.meaning is None and column.role is Role.IGNORED)):
        return False
    names = [own for text in column.labels if len(text) < 20 and (own := variants_in(text))]
    listed = any(own[1:] and all([name] in names for name in own) for own in names)
    return len(names) > 1 if titled else listed


def _holds_ticks(column: Column) -> bool:
    """On most lines, as variants share most of theirs."""
    ticks = sum(map(cells.is_yes, column.texts))
    return 2 * ticks >= len(column.texts) and all(map(cells.is_mark, column.filled))


def _with_variants(table: FoundTable, column: int) -> FoundTable:
    cause = f"The column {column_name(table, column)} may give each variant its own lines."
    return table.or_else(table.with_role(column, Role.OPTION), cause)


def variants_in(cell: str) -> list[str]:
    """None for a line that every variant has."""
    names = (clean_text(name) for name in re.split("[,;|\n]", cell))
    return [name for name in names if not (says("every variant", name) or cells.is_word_mark(name))]


def is_inactive(label: str) -> bool:
    return cells.is_no(label) or says("inactive", label)


def revision_labels(table: FoundTable, column: int) -> dict[int, str]:
    """By row. A label may stand only on the row that names the board."""
    labels, label = {}, ""
    for index, row in table.rows():
        if row[column].strip() or row[table.at.board].strip():
            label = clean_text(row[column])
        labels[index] = label
    return labels


def _repeats_boards(table: FoundTable, column: int) -> bool:
    """Whether half of a board's parts come again under another label, unlike a part's revision."""
    rows, labels = dict(table.rows()), revision_labels(table, column)
    boards = filled_down(row[table.at.board] for row in rows.values())
    parts: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for board, (index, row) in zip(boards, rows.items(), strict=True):
        parts[board][labels[index]].add(row[table.naming])
    ranked = [sorted(own.values(), key=len) for own in parts.values() if len(own) > 1]
    return 2 * sum(2 * len(s[-1] & s[-2]) >= len(s[-1]) for s in ranked) > len(ranked)
