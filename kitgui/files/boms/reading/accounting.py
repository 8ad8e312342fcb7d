"""Columns that are not used, though they seem to matter."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.guessing.editions import REVISION_TITLE, VARIANT_TITLE
from kitgui.files.boms.guessing.evidence import part_key
from kitgui.files.boms.guessing.sample import Known, Sample, SampledColumn, is_measure
from kitgui.files.boms.notes import Noter, column_name, quoted
from kitgui.files.boms.table import (
    NAMING,
    OF_LINES,
    PERIOD_COUNTS,
    SCHEDULES,
    FoundTable,
    Role,
    TableKind,
    cell_of,
)
from kitgui.files.boms.titles import Hint
from kitgui.model.words import some_of

_MOST_ROWS = 500
_AREA_TITLE = re.compile(r"(?i)warehouse|whse|site|plant|room|area|building|lager|werk|locat|仓库")
_OF_A_LINE = (Role.DESCRIPTION, Role.NOTE, Role.VALUE, Hint.COMMENT, Hint.PLACEMENT)
_OF_A_PURCHASE = (Hint.MAKER, Hint.SUPPLIER, Hint.MAKER_NUMBER, Hint.SUPPLIER_NUMBER)
_OF_A_REEL = re.compile(r"(?i)lot|batch|serial|reel|uid|charge|date|line|item|pos|seq|^no\b")


def account_for_columns(table: FoundTable, known: Known, noter: Noter) -> None:
    """Names each unused column that holds known boards, parts or codes."""
    if table.is_settled:
        return
    sample = Sample(table, known, Role)
    remarks = table.kind is TableKind.PARTS and table.has(Role.PART)
    spare = sample.having(Role.SPARE_NUMBER, Role.VALUE) if remarks else []
    for column in sample.unused() + spare:
        if _is_asked_about(table, column) or not column.labels:
            continue
        unused = f"The column {column_name(table, column.index)} is not used"
        if all(map(is_measure, column.labels[:5])):
            if _may_hold_builds(sample, column):
                noter.doubt(f"{unused}, though its numbers may be builds too.")
        elif found := next(_strays(sample, column), None):
            what, example, used = found
            instead = f" They are taken from {column_name(table, used[0].index)}." if used else ""
            noter.doubt(f"{unused}, though it holds known {what}, such as {example}.{instead}")
        elif table.has_places and _names_areas(column, known):
            areas = some_of(map(quoted, column.labels), 6)
            noter.doubt(f"{unused}, so {areas} are all taken as this floor.")


def _strays(
    sample: Sample, column: SampledColumn
) -> Iterator[tuple[str, str, list[SampledColumn]]]:
    """What is known in it that the columns in use do not say, an example, and those columns."""
    table, known = sample.table, sample.known
    used = sample.having(Role.LOCATION)
    coded = known.codes and not table.has(*OF_LINES, Role.RACK, Role.ROW)
    numbered = (row for _, row in table.rows() if any(map(str.isdecimal, row[column.index])))
    for row in (
        islice(numbered, _MOST_ROWS) if coded and re.search(r"\d", "".join(column.labels)) else ()
    ):
        text = row[column.index]
        slots = {p for p in known.codes.read(text).places if len(p) == 1 and not is_measure(text)}
        if slots and slots.difference(*(known.codes.read(row[c.index]).places for c in used)):
            yield "location codes", quoted(text), used
    for what, test, roles in (
        ("boards", known.is_board, [Role.BOARD]),
        ("parts", known.is_part, NAMING),
    ):
        if column.mostly(test):
            used = [other for role in roles for other in sample.having(role) if other is not column]
            rows = zip(column.texts, *(other.texts for other in used), strict=True)
            news = [
                part_key(text) not in map(part_key, (table.board, *said))
                for text, *said in rows
                if text
            ]
            if 2 * sum(news) > len(news):
                yield what, next(filter(test, column.filled)), used


def _may_hold_builds(sample: Sample, column: SampledColumn) -> bool:
    counts = sample.having(*PERIOD_COUNTS, Role.BUILDS) if sample.table.kind in SCHEDULES else []
    guessed = any(other.meaning is not Role.BUILDS for other in counts)
    return guessed and column.meaning is None and not column.numbers_lines()


def _names_areas(column: SampledColumn, known: Known) -> bool:
    titled = 1 < len(column.labels) < 10 and _AREA_TITLE.search(column.title)
    return bool(titled) and not any(known.codes.read(text).places for text in column.labels)


def _is_asked_about(table: FoundTable, column: SampledColumn) -> bool:
    return bool(table.rival and table.rival.roles[column.index] is not Role.IGNORED)


def doubt_repeats(table: FoundTable, lines: Iterable[tuple[int, str, str]], noter: Noter) -> None:
    """Names each unused column that tells the rows of one part apart.

    `lines` hold the row, the board and the part.
    """
    if table.is_settled:
        return
    columns = [c for c in Sample(table, kept=Role).unused() if _may_separate(table, c)]
    rows: dict[tuple[str, str], list[int]] = defaultdict(list)
    for index, board, part in lines if columns else ():
        rows[board, part].append(index)
    repeated = {key: own for key, own in rows.items() if len(own) > 1}
    for column in columns:
        for (board, part), own in repeated.items():
            texts = (cell_of(table.source.sheet.rows[index], column.index) for index in own)
            labels = list(dict.fromkeys(filter(None, texts)))
            if len(labels) > 1 and _matter(table, column, labels):
                outcome = "all taken" if table.kind is TableKind.PARTS else "added up"
                name, about = column_name(table, column.index), f"{part}{board and f' on {board}'}"
                reason = f"The column {name} is not used, but it tells apart the rows of {about}"
                reason += f": {some_of(map(quoted, labels))}. Such rows are {outcome}."
                noter.doubt(reason, own[1], column.index)
                break


def _matter(table: FoundTable, column: SampledColumn, labels: Sequence[str]) -> bool:
    """Most numbers are those of lots, prices and lines, but a 0 may be stock that is gone."""
    title = column.title
    if not all(map(is_measure, labels)) or REVISION_TITLE.fullmatch(title):
        return table.kind is TableKind.BOM or not any(map(cells.says_blocked, (title, *labels)))
    if table.kind is not TableKind.BOM:
        return 0 in map(amount_of, labels)
    few = len(column.labels) < 9 and all(map(str.isdecimal, labels))
    return (
        few and column.meaning in (None, Hint.PRODUCT, Role.STATUS) and not _OF_A_REEL.search(title)
    )


def _may_separate(table: FoundTable, column: SampledColumn) -> bool:
    title = column.title
    if len(column.labels) < 2 or _is_asked_about(table, column):
        return False
    if REVISION_TITLE.fullmatch(title) or VARIANT_TITLE.fullmatch(title):
        return True
    if table.has(Role.DESIGNATORS):  # which tell the rows apart by themselves
        return column.meaning is Role.STATUS
    if column.meaning in (*_OF_A_LINE, *_OF_A_PURCHASE, Hint.DATABASE_ID):
        return False
    return table.kind is not TableKind.PARTS or not (
        _OF_A_REEL.search(title) or _AREA_TITLE.search(title)
    )
