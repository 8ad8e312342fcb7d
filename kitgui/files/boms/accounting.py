"""Columns that are not used, though they seem to matter."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import islice

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.columns.sample import is_measure
from kitgui.files.boms.editions import REVISION_TITLE, VARIANT_TITLE
from kitgui.files.boms.evidence import Evidence, part_key, share
from kitgui.files.boms.notes import Noter, column_name, quoted
from kitgui.files.boms.table import NAMING, OF_LINES, FoundTable, Role, TableKind, cell_of
from kitgui.files.boms.titles import Hint, meaning
from kitgui.model.words import some_of

_MOST_ROWS = 500
_AREA_TITLE = re.compile(r"(?i)warehouse|whse|site|plant|room|area|building|lager|werk|locat|仓库")
_OF_A_LINE = (
    Role.DESCRIPTION,
    Role.NOTE,
    Role.VALUE,
    Hint.COMMENT,
    Hint.PLACEMENT,
    Hint.DATABASE_ID,
)
_OF_A_PURCHASE = (Hint.MAKER, Hint.SUPPLIER, Hint.MAKER_NUMBER, Hint.SUPPLIER_NUMBER)
_OF_A_REEL = re.compile(r"(?i)lot|batch|serial|reel|uid|charge|date|line|item|pos|seq|^no\b")


def account_for_columns(table: FoundTable, evidence: Evidence, noter: Noter) -> None:
    """Names each unused column that holds known boards, parts or codes."""
    if table.is_settled:
        return
    tests = {"boards": evidence.is_board(table), "parts": evidence.is_part(table)}
    spare = table.columns(Role.SPARE_NUMBER) if table.kind is TableKind.PARTS else []
    for column in table.columns(Role.IGNORED) + spare:
        texts, name = table.glimpse(column), column_name(table, column)
        if all(map(is_measure, texts[:5])) or _is_asked_about(table, column):
            continue
        found = _stray_code(table, column, evidence)
        for what, test in tests.items():
            used = (
                table.columns(Role.BOARD)
                if what == "boards"
                else [c for r in NAMING for c in table.columns(r) if c != column]
            )
            if (
                not found
                and share(table, column, test) >= 0.5
                and not _repeats(table, column, used)
            ):
                found = what, next(filter(test, texts)), used
        if found:
            what, example, used = found
            instead = f" They are taken from {column_name(table, used[0])}." if used else ""
            reason = f"The column {name} is not used, though it holds known {what}"
            noter.doubt(f"{reason}, such as {example}.{instead}")
        elif table.has_places and _names_areas(table, column, evidence):
            areas = some_of(map(quoted, texts), 6)
            noter.doubt(f"The column {name} is not used, so {areas} are all taken as this floor.")


def _names_areas(table: FoundTable, column: int, evidence: Evidence) -> bool:
    texts = table.glimpse(column)
    titled = 1 < len(texts) < 10 and _AREA_TITLE.search(table.titles[column])
    return bool(titled) and not any(evidence.codes.read(text).places for text in texts)


def _is_asked_about(table: FoundTable, column: int) -> bool:
    return bool(table.rival and table.rival.roles[column] is not Role.IGNORED)


def _stray_code(
    table: FoundTable, column: int, evidence: Evidence
) -> tuple[str, str, list[int]] | None:
    """A code of the floor that no column in use gives for its row."""
    codes, used = evidence.codes, table.columns(Role.LOCATION)
    if not codes or table.has(*OF_LINES) or table.has(Role.RACK, Role.ROW):
        return None
    if not any(map(str.isdecimal, "".join(table.glimpse(column)))):
        return None
    numbered = (row for _, row in table.rows() if any(map(str.isdecimal, row[column])))
    for row in islice(numbered, _MOST_ROWS):
        if not is_measure(row[column]):
            places = {place for place in codes.read(row[column]).places if len(place) == 1}
            if places.difference(*(codes.read(row[other]).places for other in used if places)):
                return "location codes", quoted(row[column]), used
    return None


def _repeats(table: FoundTable, column: int, used: Sequence[int]) -> bool:
    """Whether it mostly says what the columns in use say on the same row."""
    rows = list(islice((row for _, row in table.rows() if row[column].strip()), 50))
    said = ({part_key(table.board), *(part_key(row[other]) for other in used)} for row in rows)
    return 2 * sum(
        part_key(row[column]) in own for row, own in zip(rows, said, strict=True)
    ) >= len(rows)


def doubt_repeats(table: FoundTable, lines: Sequence[tuple[int, str, str]], noter: Noter) -> None:
    """Names each unused column that tells the rows of one part apart.

    `lines` hold the row, the board and the part.
    """
    if table.chosen or table.is_plan_file or len({line[1:] for line in lines}) == len(lines):
        return
    rows: dict[tuple[str, str], list[int]] = defaultdict(list)
    for index, board, part in lines:
        rows[board, part].append(index)
    repeated = {key: own for key, own in rows.items() if len({*own}) > 1}
    sheet = table.source.sheet.rows
    for column in filter(lambda c: _may_separate(table, c), table.columns(Role.IGNORED)):
        for (board, part), own in repeated.items():
            texts = (cell_of(sheet[index], column) for index in own)
            labels = list(dict.fromkeys(filter(None, texts)))
            if len(labels) > 1 and _matter(table, column, labels):
                outcome = "added up" if table.kind is TableKind.BOM else "all taken"
                noter.doubt(
                    f"The column {column_name(table, column)} is not used, but it tells apart the "
                    f"rows of {part}{board and f' on {board}'}: {some_of(map(quoted, labels))}. "
                    f"Such rows are {outcome}.",
                    own[1],
                    column,
                )
                break


def _matter(table: FoundTable, column: int, labels: Sequence[str]) -> bool:
    """Most numbers are those of lots, prices and lines, but a 0 may be stock that is gone."""
    title = table.titles[column]
    if not all(map(is_measure, labels)) or REVISION_TITLE.fullmatch(title):
        return table.kind is TableKind.BOM or not any(map(cells.says_blocked, (title, *labels)))
    if table.kind is not TableKind.BOM:
        return 0 in map(amount_of, labels)
    few = len(table.glimpse(column)) < 9 and all(map(str.isdecimal, labels))
    return (
        few and meaning(title) in (None, Hint.PRODUCT, Role.STATUS) and not _OF_A_REEL.search(title)
    )


def _may_separate(table: FoundTable, column: int) -> bool:
    title = table.titles[column]
    if REVISION_TITLE.fullmatch(title) or VARIANT_TITLE.fullmatch(title):
        return True
    if _is_asked_about(table, column):
        return False
    if table.has(Role.DESIGNATORS):  # which tell the rows apart by themselves
        return meaning(title) is Role.STATUS
    if meaning(title) in (*_OF_A_LINE, *_OF_A_PURCHASE):
        return False
    return table.kind is TableKind.BOM or not (
        _OF_A_REEL.search(title) or _AREA_TITLE.search(title)
    )
