"""Signs that a table means something other than what was read from it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from kitgui.files.boms.amounts import Dates
from kitgui.files.boms.lines import Entry
from kitgui.files.boms.notes import Note, Noter, Verdict, quoted
from kitgui.files.boms.table import NAMING, Role, Table
from kitgui.files.boms.titles import Hint, meaning
from kitgui.model.codes import letters
from kitgui.model.words import some_of

_REVISION = re.compile(r"(?i)((bom|parent|assembly)\W*)?(rev(ision)?|version)\W*(n[ou]\w*)?\W*")
_END_DATE = re.compile(
    r"(?i)(valid|eff\w*)\W*(to|until|thru|through|out|end)(\W*date)?|end(ing)?\W*date|gültig bis"
)
_WITHDRAWN = re.compile(r"(?i)deleted?|removed?|cancell?ed|gelöscht|entfällt|删除|削除")
_PADDING = re.compile(r"^0+(?=\d+$)|(?<=\d)\.0$| ")
_MILLI_OR_MEGA = re.compile(r"(?i)\d[\d.,]* ?(m)\d* ?(r|ω|ohms?)?( |$)")


def doubt_table(table: Table, entries: Sequence[Entry], noter: Noter) -> None:
    if table.header < 0:
        noter.doubt("No header was found, so the columns are guessed from their contents.")
    elif not table.chosen:
        _doubt_columns(table, noter)
    _doubt_encoding(table, entries, noter)
    _doubt_struck_lines(table, entries, noter)
    for column, title in enumerate(table.titles):
        if _END_DATE.fullmatch(title):
            _doubt_lapsed_lines(table, column, entries, noter)
        elif _REVISION.fullmatch(title):
            _doubt_revisions(table, column, entries, noter)
        elif meaning(title) is Role.STATUS:
            for entry, text in _cells(table, column, entries):
                if _WITHDRAWN.fullmatch(text):
                    noter.doubt(f"{entry.part} is taken, though it is {quoted(text)}.", entry.row)


def lookalikes(parts: Iterable[str], new: Iterable[str]) -> Iterator[Note]:
    """Excel drops leading zeros and scripts add .0, but 0734 and 734 may also be two parts."""
    alike: dict[str, list[str]] = defaultdict(list)
    for part in parts:
        alike[_PADDING.sub("", part).casefold()].append(part)
    if groups := [group for group in alike.values() if len(group) > 1]:
        fresh = {*new}
        for group in groups:
            if not fresh.isdisjoint(group):
                names = some_of(map(quoted, group))
                yield Note(Verdict.DOUBT, f"{names} are taken as different parts, but may be one.")


def milli_and_mega(spellings: Iterable[str]) -> Iterator[Note]:
    """Letter case makes no new part, but resistors of 1m and 1M are far from the same."""
    alike: dict[str, dict[str, str]] = defaultdict(dict)
    for part in dict.fromkeys(spellings):
        if found := _MILLI_OR_MEGA.match(part):
            alike[part.casefold()].setdefault(found[1], part)
    for group in alike.values():
        if len(group) > 1:
            yield Note(
                Verdict.DOUBT,
                f"{some_of(map(quoted, group.values()))} are taken as one part. "
                "If they are milliohms and megohms, give them part numbers.",
            )


def _doubt_columns(table: Table, noter: Noter) -> None:
    titles, board, part = table.titles, table.at.board, table.column(Role.PART)
    if board >= 0 and meaning(titles[board]) not in (Role.BOARD, Hint.PRODUCT):
        noter.remark(f"The column {quoted(titles[board])} is taken to name the boards.")
    if part < 0 or not titles[part]:
        return
    if meaning(titles[part]) is None and not table.count_columns and table.at.designators < 0:
        noter.doubt(f"No title is known, so the parts are taken from {quoted(titles[part])} only.")
    quantity = titles[table.at.quantity] if table.at.quantity >= 0 else None
    if titles.count(titles[part]) > 1 and titles.count(quantity) > 1:
        second = letters(titles.index(titles[part], titles.index(titles[part]) + 1) + 1)
        noter.doubt(
            f"A second table seems to stand beside the first (column {second}), and is not read. "
            "Put it below the first, or on a sheet of its own."
        )


def _doubt_encoding(table: Table, entries: Sequence[Entry], noter: Noter) -> None:
    encoding = table.source.sheet.guessed_encoding
    for entry in entries if encoding else ():
        board = "" if entry.board == table.board else entry.board
        if not (name := entry.part if board.isascii() else board).isascii():
            noter.doubt(
                f"The file does not name its encoding, and is read as {encoding}. "
                f"If {name} looks wrong, save the file as CSV UTF-8.",
                entry.row,
            )
            return


def _doubt_struck_lines(table: Table, entries: Sequence[Entry], noter: Noter) -> None:
    struck = table.source.sheet.struck
    roles = (*NAMING, Role.QUANTITY, Role.DESIGNATORS, Role.VARIANT)
    columns = [column for role in roles for column in table.columns(role)]
    for row, part in {entry.row: entry.part for entry in entries}.items() if struck else ():
        if found := [column for column in columns if (row, column) in struck]:
            noter.doubt(
                f"{part} is taken, though text of its line is struck through.", row, found[0]
            )


def _doubt_lapsed_lines(table: Table, column: int, entries: Sequence[Entry], noter: Noter) -> None:
    dates = Dates(table.cells(column))
    for entry, text in _cells(table, column, entries):
        # ERPs write a day long ago for "no end".
        if text and (end := dates.read(text)) and date(1990, 1, 1) < end < date.today():
            noter.doubt(
                f"{entry.part} is taken, though its line ended on {end}.", entry.row, column
            )


def _doubt_revisions(table: Table, column: int, entries: Sequence[Entry], noter: Noter) -> None:
    """A part that a board has under two revisions shows that they are the board's."""
    first: dict[tuple[str, str], str] = {}
    doubted = set()
    for entry, text in _cells(table, column, entries):
        other = first.setdefault((entry.board, entry.part), text)
        if text and other and other != text and entry.board not in doubted:
            doubted.add(entry.board)
            noter.doubt(
                f"{entry.board} seems to be listed in the revisions {other} and {text}, "
                "which are added up. Export only the one that is built.",
                entry.row,
                column,
            )


def _cells(table: Table, column: int, entries: Sequence[Entry]) -> Iterator[tuple[Entry, str]]:
    rows = table.source.sheet.rows
    return ((entry, "".join(rows[entry.row][column : column + 1]).strip()) for entry in entries)
