"""Revisions and variants of a board that one table lists together."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from natsort import natsorted

from kitgui.files.boms import cells
from kitgui.files.boms.lines import Entry
from kitgui.files.boms.notes import Noter, column_name
from kitgui.files.boms.table import FoundTable, Role, TableKind, filled_down
from kitgui.model.demand import clean_text
from kitgui.model.words import some_of

REVISION_TITLE = re.compile(
    r"(?i)(\w+\W+)?(rev(ision)?|ver(sion)?|версия|版本号?)\W*(n[ou]\w*|code)?\W*"
)
VARIANT_TITLE = re.compile(r"(?i)(.*\W)?(variante?[sn]?|ausführung)(\W+name)?")
_ACTIVE_TITLE = re.compile(r"(?i)(is\W*|bom\W*)?(active|aktiv|current|status|state)\W*")
_OPTION_TITLE = re.compile(r"(?i)((build|assembly|bom) )?(options?|config(uration)?s?)")
_INACTIVE = re.compile(r"(?i)inactive|inaktiv|obsolete|superseded|closed|expired|old|draft")
_EVERY_VARIANT = re.compile(r"(?i)all( variants)?|alle|tou(te)?s|common|both|base|any|\W*")


def with_editions(table: FoundTable) -> FoundTable:
    """Gives their roles to the columns that tell the editions of a board apart."""
    if table.kind is not TableKind.BOM or table.has(Role.VARIANT, Role.PART_COUNT):
        return table
    titled = [(c, title) for c, title in enumerate(table.titles) if table.roles[c] is Role.IGNORED]
    for column, title in titled:
        marked = _ACTIVE_TITLE.fullmatch(title) and any(map(_is_inactive, table.glimpse(column)))
        if marked and _repeats_boards(table, column):
            return table.with_role(column, Role.REVISION)
    for column, title in titled:
        if REVISION_TITLE.fullmatch(title) and _repeats_boards(table, column):
            return table.with_role(column, Role.REVISION)
        if VARIANT_TITLE.fullmatch(title) and any(map(variants_in, table.glimpse(column))):
            return _with_variants(table, column).as_rival()
    for column, title in enumerate(table.titles):
        texts = table.glimpse(column) if _OPTION_TITLE.fullmatch(title) else []
        if sum(bool(variants_in(text)) and len(text) < 20 for text in texts) > 1:
            return _with_variants(table, column)
    return table


def _with_variants(table: FoundTable, column: int) -> FoundTable:
    cause = f"The column {column_name(table, column)} may give each variant its own lines."
    return table.or_else(table.with_role(column, Role.OPTION), cause)


def variants_in(cell: str) -> list[str]:
    """None for a line that every variant has."""
    names = (clean_text(name) for name in re.split("[,;|\n]", cell))
    return [
        name for name in names if not (_EVERY_VARIANT.fullmatch(name) or cells.is_word_mark(name))
    ]


def each_listed_board(entries: Sequence[Entry]) -> list[Entry]:
    """A where-used list may name several boards in one cell."""
    names = {entry.board for entry in entries}
    lists = {name: re.split(r"\s*[,;]\s*", name) for name in names if "," in name or ";" in name}
    lists = {
        name: boards
        for name, boards in lists.items()
        if all(board in names or cells.looks_like_code(board) for board in boards)
    }
    if not lists:
        return list(entries)
    return [replace(e, board=board) for e in entries for board in lists.get(e.board, [e.board])]


def current_revision(table: FoundTable, entries: Sequence[Entry], noter: Noter) -> list[Entry]:
    """Of each board the active revision, else the latest."""
    column = table.column(Role.REVISION)
    labels = _labels(table, column)
    first_rows: dict[str, dict[str, int]] = defaultdict(dict)
    for entry in entries:
        first_rows[entry.board].setdefault(labels[entry.row], entry.row)
    taken = {}
    for board, rows in first_rows.items():
        revisions = natsorted(rows)
        *others, taken[board] = sorted(revisions, key=lambda label: not _is_inactive(label))
        if others:
            noter.doubt(
                f"{board} is listed in the revisions {some_of(revisions[:-1])} and {revisions[-1]} "
                f"of the column {column_name(table, column)}. Only {taken[board]} is taken.",
                rows[others[0]],
                column,
                board,
            )
    return [entry for entry in entries if labels[entry.row] == taken[entry.board]]


def each_variant(table: FoundTable, entries: Sequence[Entry]) -> list[Entry]:
    """A board for each variant, with the common lines and its own."""
    own = {index: variants_in(row[table.column(Role.OPTION)]) for index, row in table.rows()}
    variants: dict[str, dict[str, None]] = defaultdict(dict)
    for entry in entries:
        variants[entry.board].update(dict.fromkeys(own[entry.row]))
    return [
        replace(entry, board=f"{entry.board} {name}".strip())
        for entry in entries
        # A single variant is an addition to the plain board.
        for name in own[entry.row]
        or [*variants[entry.board], *[""] * (len(variants[entry.board]) < 2)]
    ]


def _is_inactive(label: str) -> bool:
    return cells.is_no(label) or bool(_INACTIVE.fullmatch(label))


def _labels(table: FoundTable, column: int) -> dict[int, str]:
    """By row. A label may stand only on the row that names the board."""
    labels, label = {}, ""
    for index, row in table.rows():
        if row[column].strip() or row[table.at.board].strip():
            label = clean_text(row[column])
        labels[index] = label
    return labels


def _repeats_boards(table: FoundTable, column: int) -> bool:
    """Whether half of a board's parts come again under another label, unlike a part's revision."""
    part = table.column(Role.PART if table.has(Role.PART) else Role.VALUE)
    rows, labels = dict(table.rows()), _labels(table, column)
    boards = filled_down(row[table.at.board] for row in rows.values())
    parts: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for board, (index, row) in zip(boards, rows.items(), strict=True):
        parts[board][labels[index]].add(row[part])
    alike = [
        2 * len(first & second) >= len(first)
        for listings in parts.values()
        if len(listings) > 1
        for first, second in [sorted(listings.values(), key=len, reverse=True)[:2]]
    ]
    return 2 * sum(alike) > len(alike)
