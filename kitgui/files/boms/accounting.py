"""Columns that are not used, though they seem to matter."""

import re
from collections import defaultdict
from collections.abc import Sequence

from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.columns.sample import is_measure
from kitgui.files.boms.editions import REVISION_TITLE, VARIANT_TITLE
from kitgui.files.boms.evidence import Evidence, Test, part_key, share
from kitgui.files.boms.notes import Noter, column_name, quoted
from kitgui.files.boms.table import CODE_PIECES, NAMING, Kind, Role, Table
from kitgui.files.boms.titles import Hint, meaning
from kitgui.model.words import some_of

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


def account_for_columns(table: Table, evidence: Evidence, noter: Noter) -> None:
    """Names each unused column that holds known boards, parts or codes."""
    if table.is_settled:
        return
    placing = (Role.LOCATION, Role.ROW, *CODE_PIECES)
    kinds: list[tuple[str, Test, Sequence[Role]]] = [
        ("boards", evidence.is_board(table), (Role.BOARD,)),
        ("parts", evidence.is_part(table), NAMING),
        ("location codes", evidence.codes.place, placing),
    ]
    for column in table.columns(Role.IGNORED):
        texts = table.glimpse(column)
        if all(map(is_measure, texts[:5])) or (
            table.rival and table.rival.roles[column] != Role.IGNORED
        ):
            continue
        for what, test, roles in kinds:
            used = [c for role in roles for c in table.columns(role)]
            if share(table, column, test) >= 0.5 and not _repeats(table, column, used):
                instead = f" They are taken from {column_name(table, used[0])}." if used else ""
                noter.doubt(
                    f"The column {column_name(table, column)} is not used, though it holds known "
                    f"{what}, such as {next(filter(test, texts))}.{instead}"
                )
                break
        else:
            areas = table.kind is Kind.PARTS and _AREA_TITLE.search(table.titles[column])
            if areas and table.has_places and 1 < len(texts) < 10:
                noter.doubt(
                    f"The column {column_name(table, column)} is not used, so "
                    f"{some_of(map(quoted, texts), 6)} are all taken as this floor."
                )


def _repeats(table: Table, column: int, used: Sequence[int]) -> bool:
    """Whether it mostly says what the columns in use say."""
    said = {part_key(text) for other in used for text in table.glimpse(other)}
    said.add(part_key(table.board))
    return share(table, column, lambda text: part_key(text) in said) >= 0.5


def doubt_repeats(table: Table, lines: Sequence[tuple[int, str, str]], noter: Noter) -> None:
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
            texts = ("".join(sheet[index][column : column + 1]).strip() for index in own)
            labels = list(dict.fromkeys(filter(None, texts)))
            # Other numbers are those of lots, prices and lines; a 0 may be a stock that is gone.
            counts = all(map(is_measure, labels)) and not REVISION_TITLE.fullmatch(
                table.titles[column]
            )
            if len(labels) > 1 and (not counts or 0 in map(amount_of, labels)):
                outcome = "added up" if table.kind is Kind.BOM else "all taken"
                noter.doubt(
                    f"The column {column_name(table, column)} is not used, but it tells apart the "
                    f"rows of {part}{board and f' on {board}'}: {some_of(map(quoted, labels))}. "
                    f"Such rows are {outcome}.",
                    own[1],
                    column,
                )
                break


def _may_separate(table: Table, column: int) -> bool:
    title = table.titles[column]
    if REVISION_TITLE.fullmatch(title) or VARIANT_TITLE.fullmatch(title):
        return True
    if table.rival and table.rival.roles[column] is not Role.IGNORED:
        return False  # the question is about it
    if table.has(Role.DESIGNATORS):  # which tell the rows apart by themselves
        return meaning(title) is Role.STATUS
    if meaning(title) in (*_OF_A_LINE, *_OF_A_PURCHASE):
        return False
    return table.kind is Kind.BOM or not (_OF_A_REEL.search(title) or _AREA_TITLE.search(title))
