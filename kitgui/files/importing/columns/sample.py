"""The one view of a table's columns that every guess takes."""

import re
import statistics
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import islice, pairwise
from operator import eq
from typing import NamedTuple

from kitgui.files.importing.headers import full_titles
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of, is_count
from kitgui.files.importing.text.location_codes import CodeBook
from kitgui.files.importing.text.titles import Meaning, meaning
from kitgui.files.importing.text.vocabulary import has, is_one_of, says
from kitgui.model.dates import is_date
from kitgui.model.demand import clean_text
from kitgui.model.floor import Floor

Test = Callable[[str], object]

RUN_ROWS = 60  # a sample starts with so many rows in a row
_FEW = 15  # different texts in a column


def never(text: str) -> bool:
    return False


class Known(NamedTuple):
    """What the open project and the other tables know of a table's cells."""

    is_board: Test = never  # that has a BOM
    is_planned: Test = never  # a schedule names it
    is_part: Test = never
    codes: CodeBook = CodeBook(Floor(0, 0))


UNKNOWN = Known()


@dataclass(eq=False)
class Column:
    """Some cells of a column, with what its title means and the role that it has so far."""

    index: int
    title: str
    meaning: Meaning
    texts: list[str]
    role: Role = Role.IGNORED

    @cached_property
    def labels(self) -> list[str]:
        """Its different texts."""
        return [*filter(None, dict.fromkeys(self.texts))]

    @cached_property
    def filled(self) -> list[str]:
        empty = {"", *filter(cells.is_placeholder, self.labels)}
        return [text for text in self.texts if text not in empty]

    @property
    def fill(self) -> float:
        return len(self.filled) / max(1, len(self.texts))

    @property
    def variety(self) -> float:
        return len({*self.filled}) / max(1, len(self.filled))

    @cached_property
    def amounts(self) -> list[float]:
        """The numbers among its filled cells."""
        read = {text: amount_of(text) for text in self.labels}
        return [amount for text in self.filled if (amount := read[text]) is not None]

    @property
    def is_numeric(self) -> bool:
        """Or empty."""
        return 2 * len(self.amounts) >= len(self.filled)

    @property
    def is_series(self) -> bool:
        """Its texts differ, but only in their numbers."""
        return len({re.sub(r"\d+", "0", text) for text in self.labels}) == 1 < len(self.labels)

    def share(self, test: Test) -> float:
        passing = {*filter(test, {*self.filled})}
        return sum(map(passing.__contains__, self.filled)) / max(1, len(self.filled))

    def saying(self, words: str) -> float:
        return self.share(is_one_of(words))

    def mostly(self, test: Test) -> bool:
        """Where half of the cells pass, one of a few will, so most columns cost only those."""
        some = self.filled[:: len(self.filled) // 8 + 1]
        return any(map(test, some)) and self.share(test) >= 0.5

    def counts_rows(self) -> bool:
        """1, 2, 3 or 10, 20, 30."""
        padding = "" if re.match("(?i)item|pos|line", self.title) else "0"  # SAP counts 0010, 0020
        texts = [text for text in self.filled if text[0] != padding and is_count(text)]
        numbers = [amount_of(text) or 0 for text in texts]
        if not numbers or len(numbers) < 0.7 * len(self.filled):
            return False
        steps = sum(after - before in (0, 1, 10) for before, after in pairwise(numbers))
        in_steps = min(numbers) <= 10 and steps >= len(numbers) // 2
        return in_steps or max(numbers) <= 3 * len(self.texts)

    def numbers_lines(self) -> bool:
        """Counts rows, and is too varied to be a quantity."""
        rising = all((len(a), a) < (len(b), b) for a, b in pairwise(self.filled))
        return len(self.filled) > 3 and self.fill > 0.3 and rising and self.counts_rows()


class Sample:
    """The columns of one table. Of the roles that they have there, only the `kept` ones stay."""

    def __init__(
        self, table: FoundTable, known: Known = UNKNOWN, kept: Iterable[Role] = ()
    ) -> None:
        self.table, self.known = table, known
        titles = dict(enumerate(full_titles(table.source.sheet.rows, table.header)))
        self.columns = [
            Column(index, titles.get(index, ""), meaning(titles.get(index, "")), texts)
            for index, texts in enumerate(_texts(table))
        ]
        for role in kept:
            give(role, [self.columns[index] for index in table.columns(role)])

    def free(self, *meanings: Meaning) -> list[Column]:
        """Columns with no role yet, in the order of these meanings."""
        free = self.unused()
        return [column for wanted in meanings for column in free if column.meaning is wanted]

    def titled(self, words: str, but: str = "") -> list[Column]:
        """Filled columns with no role yet, whose titles have these words but not those."""
        found = [c for c in self.unused() if c.filled and has(words, c.title)]
        return [column for column in found if not (but and has(but, column.title))]

    def unused(self) -> list[Column]:
        return self.having(Role.IGNORED)

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def first(self, *roles: Role) -> Column | None:
        """The column with the first of these roles that any has."""
        return next((column for role in roles for column in self.having(role)), None)

    def agreement(self, column: Column, test: Callable[[float, int], bool] = eq) -> float:
        """The share of the rows whose number is their count of designators, or passes a test."""
        lists = [text for found in self.having(Role.DESIGNATORS) for text in found.texts]
        pairs = zip(map(amount_of, column.texts), map(cells.designators, lists), strict=False)
        passed = sum(count is not None and test(count, len(names)) for count, names in pairs)
        return passed / max(1, len(lists))

    def is_placed(self) -> bool:
        """By title too, as the numbers of orders may look like designators."""
        return any(meaning(column.title) is Role.DESIGNATORS for column in self.columns)

    def is_dated(self) -> bool:
        return any(is_date(text) for column in self.columns for text in column.labels[:1])

    def read_as(self, kind: TableKind) -> FoundTable:
        table, roles = self.table, tuple(column.role for column in self.columns)
        order = None if table.alternative else table.month_first  # an open question is asked anew
        return replace(table.of_kind(kind), roles=roles, alternative=None, month_first=order)


def _texts(table: FoundTable) -> list[list[str]]:
    """By column: the start, which shows runs; rows from all over; and those with rare texts."""
    samples, span, width = table.source.samples, (table.header, table.end), len(table.roles)
    if span not in samples:
        body = [*filter(any, table.source.sheet.rows[table.header + 1 : table.end])]
        rows = body[:RUN_ROWS] + body[RUN_ROWS :: max(1, len(body) // RUN_ROWS)]
        for index in range(width) if len(rows) < len(body) and not table.is_settled else ():
            if len(seen := {row[index] for row in rows if index < len(row)}) < _FEW:
                rare = {r[index]: r for r in body if index < len(r) and r[index] not in seen}
                rows += islice(rare.values(), _FEW)
        rows = [r for r in rows if re.search(r"\w", "".join(r)) and not table.is_title_row(r)]
        samples[span] = [
            [_first_line(row[index]) if index < len(row) else "" for row in rows]
            for index in range(width)
        ]
    return samples[span]


def holds_orders(column: Column) -> bool:
    titled = column.meaning is Role.ORDER or says("order title", column.title)
    return titled or column.saying("order number") > 0.9


def usual_amount(*columns: Column) -> float:
    """Tells the parts on a board from a reel, and kits from the boards of a run."""
    return statistics.median([amount for c in columns for amount in c.amounts if amount] or [0])


def give(role: Role, columns: Iterable[Column]) -> None:
    for column in columns:
        column.role = role


@lru_cache(maxsize=4096)
def _first_line(cell: str) -> str:
    return cells.without_name(clean_text(cell.strip().partition("\n")[0][:200]))
