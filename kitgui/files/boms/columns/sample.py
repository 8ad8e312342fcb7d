"""A table's columns while their roles are being guessed."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, pairwise

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.table import FoundTable, Role
from kitgui.files.boms.titles import Meaning, meaning
from kitgui.model.demand import clean_text

RUN_ROWS = 60  # a sample starts with so many rows in a row
_WORK_ORDER = re.compile(r"(?i)(\w+[/-])?(MO|WO|BO|JOB)[/ -]?\d[\d/-]*")
_ORDER_TITLE = re.compile(r"(?i)(order|kit|pick ?list)\W*(no|nr|number|id)?\W*")


@dataclass(eq=False)
class SampledColumn:
    """Some cells of a column, with what its title means and the role that it has so far."""

    index: int
    title: str
    meaning: Meaning
    texts: list[str]
    role: Role = Role.IGNORED

    def __post_init__(self) -> None:
        empty = {text for text in {*self.texts} if cells.is_placeholder(text)}
        self.filled = [text for text in self.texts if text not in empty]
        self.fill = len(self.filled) / max(1, len(self.texts))
        self.variety = len({*self.filled}) / max(1, len(self.filled))

    def share(self, test: Callable[[str], object]) -> float:
        passing = {text for text in {*self.filled} if test(text)}
        return sum(text in passing for text in self.filled) / max(1, len(self.filled))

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
    """The columns of one table."""

    def __init__(self, titles: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        self.rows = rows
        width = max([len(titles), *map(len, rows)])
        if (
            len(rows) > 2 * RUN_ROWS
        ):  # the start shows runs; the rest shows columns that fill up later
            rows = [*rows[:RUN_ROWS], *rows[RUN_ROWS :: len(rows) // RUN_ROWS]]
            for index in range(width):  # a small board's column of a matrix is nearly empty
                if not any(row[index] for row in rows if index < len(row)):
                    rows += islice((row for row in self.rows if index < len(row) and row[index]), 1)
        self.columns = [
            SampledColumn(
                index,
                title,
                meaning(title),
                [_first_line(row[index]) if index < len(row) else "" for row in rows],
            )
            for index, title in enumerate([*titles, *[""] * (width - len(titles))])
        ]

    def free(self, *meanings: Meaning) -> list[SampledColumn]:
        """Columns with no role yet, in the order of these meanings."""
        free = [column for column in self.columns if column.role is Role.IGNORED]
        return [column for wanted in meanings for column in free if column.meaning is wanted]

    def unused(self) -> list[SampledColumn]:
        return self.having(Role.IGNORED)

    def having(self, *roles: Role) -> list[SampledColumn]:
        return [column for column in self.columns if column.role in roles]


def sample_of(table: FoundTable) -> Sample:
    """With no roles given yet."""
    rows = table.source.sheet.rows[table.header + 1 : table.end]
    rows = rows[:RUN_ROWS] + rows[RUN_ROWS :: max(1, len(rows) // (2 * RUN_ROWS))]
    body = [row for row in rows if "".join(row).strip() and not table.is_title_row(row)]
    return Sample(table.titles, [row[: len(table.roles)] for row in body])


def holds_work_orders(column: SampledColumn) -> bool:
    return bool(_ORDER_TITLE.fullmatch(column.title)) or column.share(_WORK_ORDER.fullmatch) > 0.9


def is_measure(text: str) -> bool:
    """A count, a price or a length: no name, as a longer whole number may be."""
    return amount_of(text) is not None and not (text.isdecimal() and len(text) > 4)


def give(role: Role, columns: Sequence[SampledColumn]) -> None:
    for column in columns:
        column.role = role


def is_count(text: str) -> bool:
    amount = amount_of(text)
    return amount is not None and 0 <= amount < 10_000 and amount.is_integer()


@lru_cache(maxsize=4096)
def _first_line(cell: str) -> str:
    return clean_text(cell.strip().partition("\n")[0][:200])
