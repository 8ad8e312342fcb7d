"""Columns that are not used, though they seem to matter. Each is named once, with one cause."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice, repeat

from kitgui.files.importing.columns.sample import Column, Known, Sample, usual_amount
from kitgui.files.importing.evidence import part_key
from kitgui.files.importing.notes import Noter, column_name, quoted
from kitgui.files.importing.roles import CODE_PIECES, NAMING, OF_LINES, PERIOD_COUNTS, Role
from kitgui.files.importing.table import SCHEDULES, FoundTable, TableKind, cell_of
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of, is_count, is_measure
from kitgui.files.importing.text.periods import is_period
from kitgui.files.importing.text.titles import COUNT_TITLES, Hint
from kitgui.files.importing.text.vocabulary import has, says
from kitgui.model.codes import letters
from kitgui.model.words import some_of

Taken = Iterable[tuple[int, str, str]]  # each row that was read, with what it is on and of

_MOST_ROWS = 500
_MOST_LABELS = 9  # of a status or a warehouse
_LEAST_LOT = 10  # boards
_OF_A_LINE = (Role.DESCRIPTION, Role.NOTE, Role.VALUE, Hint.COMMENT, Hint.PLACEMENT)
_OF_A_PURCHASE = (Hint.MAKER, Hint.SUPPLIER, Hint.MAKER_NUMBER, Hint.SUPPLIER_NUMBER)


class UnusedColumns:
    """What speaks for the unused columns of a table. Each cause is the end of a sentence."""

    def __init__(self, table: FoundTable, known: Known, taken: Taken) -> None:
        self._sample, self._table = Sample(table, known, Role), table
        self._name = partial(column_name, table)
        self._rows: dict[tuple[str, str], list[int]] = defaultdict(list)
        for index, board, part in taken if self._sample.unused() or table.at.board < 0 else ():
            self._rows[board, part].append(index)
        self._repeated = {key: own for key, own in self._rows.items() if len(own) > 1}

    def name(self, noter: Noter) -> None:
        table, second = self._table, self._table.as_alternative()
        explained = bool(table.alternative)
        for column in self._sample.having(Role.IGNORED, Role.SPARE_NUMBER, Role.VALUE, Role.NOTE):
            if {*column.labels} <= {"0"} or second.roles[column.index] != column.role:
                continue  # the question names it
            causes = [self._twin(column)]
            if column.role is Role.IGNORED or table.kind is TableKind.PARTS:
                causes.append(self._known_things(column))
            if column.role is Role.IGNORED:
                causes += self._counts(column), self._sorts(column)
            placed = chain(self._separates(column), zip(chain(*causes), repeat(-1)))
            for cause, row in islice(placed, 1):
                reason, explained = f"The column {self._name(column.index)} is not used", True
                noter.doubt(f"{reason}, {cause}.", row, column.index if row >= 0 else -1)
        plain = table.has(Role.QUANTITY) and not table.has(Role.BOARD, *OF_LINES)
        if plain and not explained and 8 * len(self._repeated) > len(self._rows) > 5:
            parts = some_of(part for _, part in self._repeated)
            reason = f"Many parts come on several rows, which are added up: {parts}."
            noter.doubt(f"{reason} If these are several boards, name them in a Board column.")

    def _twin(self, column: Column) -> Iterator[str]:
        """Part 2 beside Part 1, Overflow Rack beside Rack, or the parts of a second variant."""
        sample, title = self._sample, column.title.rstrip("0123456789 ").casefold()
        for used in sample.having(Role.PART, Role.QUANTITY, Role.BUILDS, *CODE_PIECES):
            own, name = used.title.rstrip("0123456789 ").casefold(), self._name(used.index)
            if used.role in CODE_PIECES:
                alike = f" {title}".endswith(f" {own}")
            else:  # with quantities, a second number is that of another maker
                counted = sample.having(Role.QUANTITY, Role.DESIGNATORS)
                proven = used.role is Role.QUANTITY and sample.agreement(used) > 0.6
                alike = title == own and not (proven or (used.role is Role.PART and counted))
            if own and alike and column.title == used.title:
                again = f"where it comes again in column {letters(column.index + 1)}"
                yield f"{again}. If that is a second table, put it below the first"
            elif own and alike:
                yield f"though it is titled like {name}"
            untitled = used.role is Role.PART and column.meaning is used.meaning is None
            if untitled and set() < {*column.filled} & {*used.filled} < {*column.filled}:
                yield f"though it has some of the parts under {name}"

    def _known_things(self, column: Column) -> Iterator[str]:
        """That the columns in use do not give."""
        if all(map(is_measure, column.labels[:5])):
            return
        sample, table, known = self._sample, self._table, self._sample.known
        coded = known.codes and not table.has(*OF_LINES, Role.RACK, Role.ROW)
        if coded and re.search(r"\d", "".join(column.labels)):
            used = sample.having(Role.LOCATION)
            rows = (row for _, row in table.rows() if any(map(str.isdecimal, row[column.index])))
            for row in islice(rows, _MOST_ROWS):
                text = row[column.index]
                slots = {p for p in known.codes.read(text).places if len(p) == 1}
                said = (known.codes.read(row[other.index]).places for other in used)
                if slots and not is_measure(text) and slots.difference(*said):
                    yield self._holds("location codes", text, used)
        named = ("boards", known.is_board, [Role.BOARD]), ("parts", known.is_part, NAMING)
        for what, test, roles in named:
            if column.mostly(test):
                used = [c for role in roles for c in sample.having(role) if c is not column]
                lines = zip(column.texts, *(other.texts for other in used), strict=True)
                news = [part_key(t) not in map(part_key, (table.board, *r)) for t, *r in lines if t]
                if 2 * sum(news) > len(news):
                    yield self._holds(what, next(filter(test, column.filled)), used)

    def _holds(self, what: str, example: str, used: Sequence[Column]) -> str:
        instead = f". They are taken from {self._name(used[0].index)}" if used else ""
        return f"though it holds known {what}, such as {quoted(example)}{instead}"

    def _counts(self, column: Column) -> Iterator[str]:
        """Where no title says which numbers count, others may."""
        sample, table = self._sample, self._table
        if table.kind is TableKind.PARTS or table.has(*OF_LINES, Role.PART_COUNT):
            return
        if not column.amounts or not all(map(is_measure, column.labels)) or column.numbers_lines():
            return
        untitled = column.meaning is None and not cells.is_total(column.title)
        if table.kind in SCHEDULES:
            counts = sample.having(*PERIOD_COUNTS, Role.BUILDS)
            if untitled and any(other.meaning is not Role.BUILDS for other in counts):
                yield "though its numbers may be builds too"
            return
        counts = sample.having(Role.QUANTITY)
        if untitled and column.share(is_count) == 1 and not any(c.meaning for c in counts):
            yield "though its numbers may be the quantities"
        lot = column.meaning in COUNT_TITLES and table.determines(table.at.board, column.index)
        if lot and usual_amount(*counts) >= usual_amount(column) >= _LEAST_LOT:
            yield "though the quantities may be for so many boards"

    def _separates(self, column: Column) -> Iterator[tuple[str, int]]:
        """It tells apart the rows of one part, or of one board. With the second of them."""
        table = self._table
        for (board, part), rows in self._repeated.items() if self._may_separate(column) else ():
            texts = (cell_of(table.source.sheet.rows[index], column.index) for index in rows)
            labels = [*filter(None, dict.fromkeys(texts))]
            if len(labels) > 1 and self._matter(column, labels):
                outcome = "all taken" if table.kind is TableKind.PARTS else "added up"
                about = f"{part}{board and f' on {board}'}: {_listed(labels)}"
                yield f"but it tells apart the rows of {about}. Such rows are {outcome}", rows[1]

    def _may_separate(self, column: Column) -> bool:
        table, title = self._table, column.title
        if len(column.labels) < 2 or column.role is not Role.IGNORED:
            return False
        if says("revision title", title) or says("variant title", title):
            return True
        if table.has(Role.DESIGNATORS):  # which tell the rows apart by themselves
            return column.meaning is Role.STATUS
        if column.meaning in (*_OF_A_LINE, *_OF_A_PURCHASE, Hint.DATABASE_ID):
            return False
        return table.kind is not TableKind.PARTS or not has("lot title", title)

    def _matter(self, column: Column, labels: Sequence[str]) -> bool:
        """Most numbers are those of lots, prices and lines, but a 0 may be stock that is gone."""
        title, is_bom = column.title, self._table.kind is TableKind.BOM
        if not all(map(is_measure, labels)) or says("revision title", title):
            return is_bom or not any(map(cells.says_blocked, (title, *labels)))
        if not is_bom:
            return 0 in map(amount_of, labels)
        few = len(column.labels) < _MOST_LABELS and all(map(str.isdecimal, labels))
        unknown = column.meaning in (None, Hint.PRODUCT, Role.STATUS)
        return few and unknown and not has("lot title", title)

    def _sorts(self, column: Column) -> Iterator[str]:
        """A few labels, in any language, may mark other stores or spent reels."""
        table, labels = self._table, [*dict.fromkeys(column.texts)]
        if not (table.has_places and table.kind is TableKind.PARTS):
            return
        if column.meaning not in (None, Role.LOCATION) or column.numbers_lines():
            return
        if not 1 < len(labels) <= _MOST_LABELS or any(map(is_period, labels)):
            return
        codes, worded = self._sample.known.codes, not re.search(r"\d", "".join(labels))
        if any(cells.says_blocked(t) or codes.read(t).places for t in (column.title, *labels)):
            return
        if len(column.texts) >= (1 if worded and len(labels) < 4 else 3) * len(labels):
            yield f"so rows are taken alike whatever it says: {_listed(labels)}"


def _listed(labels: Iterable[str]) -> str:
    return some_of((quoted(label) if label else "nothing" for label in labels), _MOST_LABELS)
