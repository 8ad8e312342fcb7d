"""A table within a sheet, and how it is to be read."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from kitgui.files.importing.roles import NAMING, OF_LINES, PERIOD_COUNTS, Role
from kitgui.files.tables import Sheet
from kitgui.model.dates import DateColumn, is_date
from kitgui.model.demand import clean_text

_SPANNING = (  # a merged cell holds for each of its rows
    *(*NAMING, Role.FOOTPRINT, Role.FITTED, Role.UNFITTED, Role.NOTE),
    *(Role.DATE, Role.PERIOD, Role.LINE, Role.ORDER, Role.STATUS),
)
_REPEATABLE = (
    *(Role.IGNORED, Role.SPARE_NUMBER, Role.VALUE, Role.VARIANT, Role.UNFITTED, Role.NOTE),
    *(Role.LOCATION, Role.STATUS, Role.STOCK, Role.OCCUPANT),
    *(Role.BOARD_RUN, Role.PART_COUNT, *PERIOD_COUNTS),
)
Cells = Sequence[str]  # of a row
CLEAN_TITLES = ("board", "builds", "part", "qty")
PLAN_TITLES = ("part", "location", "row", "column", "shelf", "position")


class TableKind(StrEnum):
    """What a table is read as. The values are shown to users."""

    BOM = "BOM"
    BUILDS = "Builds of each board"
    HISTORY = "Work orders"
    PICKS = "Pick history"
    PARTS = "Stock list or part list"
    SKIPPED = "Not imported"


SCHEDULES = (TableKind.BUILDS, TableKind.HISTORY)


class At(NamedTuple):
    """The columns of the roles that are looked up in every row."""

    board: int
    builds: int
    quantity: int
    designators: int
    level: int
    alternate: int
    value: int
    footprint: int
    description: int


@dataclass(frozen=True, eq=False)
class Source:
    """A sheet and the file that it is in."""

    path: Path  # for pasted text, only a name
    sheet: Sheet
    samples: dict[tuple[int, int], list[list[str]]] = field(default_factory=dict)  # by rows


class Alternative(NamedTuple):
    """A second reading of a table, which the evidence does not rule out."""

    kind: TableKind
    roles: tuple[Role, ...]
    month_first: bool | None
    cause: str  # a sentence


@dataclass(frozen=True)
class FoundTable:
    """The rows below one header, with a role for each column."""

    source: Source
    header: int  # an index into the sheet's rows; -1 if the table has no header
    end: int
    roles: tuple[Role, ...]  # one for each column
    kind: TableKind = TableKind.BOM
    board: str = ""  # for lines that name none
    reason: str = ""  # why it is not imported
    chosen: bool = False  # by the user, rather than guessed
    alternative: Alternative | None = None
    month_first: bool | None = None  # in its dates; None leaves it to them

    @cached_property
    def titles(self) -> tuple[str, ...]:
        row = self.source.sheet.rows[self.header] if self.header >= 0 else []
        return tuple(map(clean_text, [*row, *[""] * len(self.roles)][: len(self.roles)]))

    @cached_property
    def at(self) -> At:
        return At(*(self.column(Role[name.upper()]) for name in At._fields))

    @property
    def naming(self) -> int:
        """The first column that names parts."""
        return [*self.columns(*NAMING), -1][0]

    @cached_property
    def count_columns(self) -> list[int]:
        return self.columns(Role.QUANTITY, Role.VARIANT)

    @property
    def is_clean_form(self) -> bool:
        """Board, Builds, Part, Qty was made for this program, so it is taken at its word."""
        return {Role.BOARD, Role.BUILDS} <= {*self.roles} and not self.has(*OF_LINES, Role.VALUE)

    @property
    def is_plan_file(self) -> bool:
        return self.titles[: len(PLAN_TITLES)] == PLAN_TITLES

    @property
    def is_settled(self) -> bool:
        """No evidence can change how it is read."""
        return self.chosen or self.is_plan_file or {*map(str.lower, self.titles)} == {*CLEAN_TITLES}

    @property
    def has_places(self) -> bool:
        return self.has(Role.LOCATION, Role.ROW, Role.RACK)

    @property
    def why_skipped(self) -> str:
        return self.reason or "it is set to Not imported"

    @property
    def lists_runs(self) -> bool:
        """Its builds are added up over rows or periods."""
        return self.kind is TableKind.HISTORY or self.has(*PERIOD_COUNTS)

    @property
    def usual_decimal_mark(self) -> str:
        return "," if self.source.sheet.separator == ";" else "."

    def is_header(self, row: Sequence[str]) -> bool:
        return self.header >= 0 and same_words(row, self.source.sheet.rows[self.header])

    def is_title_row(self, row: Sequence[str]) -> bool:
        """The header again, or a labelled row that describes the columns: "Mandatory:, Yes, No"."""
        header = self.source.sheet.rows[self.header] if self.header >= 0 else []
        if not (header and row) or (row[0] != header[0] and header[0][-1:] != ":"):
            return False
        labelled = row[0] and header[0].endswith(":") and not any(map(str.isdecimal, row))
        return bool(labelled) or row[: len(header)] == header

    def of_kind(self, kind: TableKind) -> "FoundTable":
        return replace(self, kind=kind, reason="")

    def asked_about_dates(self) -> "FoundTable":
        """Where nothing shows the order of day and month."""
        if self.alternative or not (self.has(Role.DATE, Role.DATE_CODE) and self.dates.is_unsure):
            return self
        taken, other = (replace(self, month_first=self.dates.month_first == s) for s in (1, 0))
        return taken.or_else(other, "Its dates can be read two ways: day first or month first.")

    def skipped(self, reason: str) -> "FoundTable":
        return replace(self, kind=TableKind.SKIPPED, reason=reason, alternative=None)

    def or_else(self, other: "FoundTable", cause: str) -> "FoundTable":
        second = Alternative(other.kind, other.roles, other.month_first, cause)
        return replace(self, alternative=second)

    def as_alternative(self) -> "FoundTable":
        """The second reading, whose alternative is this one."""
        if not self.alternative:
            return self
        kind, roles, month_first, cause = self.alternative
        other = replace(self, kind=kind, roles=roles, month_first=month_first, reason="")
        return other.or_else(self, cause)

    def recast(self, changes: Mapping[Role, Role]) -> "FoundTable":
        return replace(self, roles=tuple(changes.get(role, role) for role in self.roles))

    def with_role(self, column: int, role: Role) -> "FoundTable":
        """The column that had this role loses it, unless several may share it."""
        table = self if role in _REPEATABLE else self.recast({role: Role.IGNORED})
        return table.with_roles([column], role)

    def with_roles(self, columns: Sequence[int], role: Role) -> "FoundTable":
        roles = tuple(role if c in columns else own for c, own in enumerate(self.roles))
        return replace(self, roles=roles)

    def has(self, *roles: Role) -> bool:
        """Any of them."""
        return any(role in self.roles for role in roles)

    def columns(self, *roles: Role) -> list[int]:
        return [c for role in roles for c, found in enumerate(self.roles) if found is role]

    def column(self, role: Role) -> int:
        """-1 if there is none, and that cell of `rows` is always empty."""
        return self.roles.index(role) if role in self.roles else -1

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """The index and cells of each row below the header that is not blank."""
        rows, width, spanned = self.source.sheet.rows, len(self.roles), self._spanned
        for index in range(self.header + 1, self.end):
            row = rows[index]
            if "".join(row).strip():
                row = row + [""] * max(1, width + 1 - len(row))
                # With no cell of its own, a row only continues a line.
                if index in spanned and any(row[column].strip() for column in self._own_columns):
                    for column, text in spanned[index].items():
                        row[column] = text
                yield index, row

    @cached_property
    def _own_columns(self) -> list[int]:
        named = self.at.board if self.kind is TableKind.HISTORY else self.at.designators
        return [named, *self.count_columns, *self.columns(Role.LOCATION, Role.BOARD_RUN)]

    @cached_property
    def _spanned(self) -> dict[int, dict[int, str]]:
        """By row and column, the text of cells that are merged with one above."""
        sheet = self.source.sheet
        spanned: dict[int, dict[int, str]] = {}
        for (top, column), last in sheet.merged:
            inside = self.header < top < self.end and column < len(sheet.rows[top])
            if inside and column < len(self.roles) and self.roles[column] in _SPANNING:
                for index in range(top + 1, min(last + 1, self.end)):
                    spanned.setdefault(index, {})[column] = sheet.rows[top][column]
        return spanned

    def cells(self, column: int) -> list[str]:
        if column < 0:
            return []
        rows = self.source.sheet.rows[self.header + 1 : self.end]
        try:
            return [*map(itemgetter(column), rows)]
        except IndexError:  # some rows end early
            return [row[column] for row in rows if column < len(row)]

    @cached_property
    def dates(self) -> DateColumn:
        """The reader of its dates, which its first rows may tell more of."""
        own = self.cells(max(self.column(Role.DATE), self.column(Role.DATE_CODE))) or self.titles
        first = self.source.sheet.rows[: self.header + 50]
        return DateColumn(own, (c for row in first for c in row if is_date(c)), self.month_first)

    def is_unique(self, column: int) -> bool:
        texts = [*filter(str.strip, self.cells(column))]
        return len({*texts}) == len(texts)

    def determines(self, column: int, other: int) -> bool:
        """Whether each text of a column always stands beside the same text of the other."""
        pairs = {(row[column], row[other]) for _, row in self.rows()}
        return len(pairs) == len(dict(pairs))

    def name_the_same(self, column: int, other: int) -> bool:
        return self.determines(column, other) and self.determines(other, column)

    def board_names(self) -> list[str]:
        """Of a BOM, with repeats."""
        titles = [self.titles[column] for column in self.columns(Role.VARIANT)]
        return titles or [*filter(str.strip, self.cells(self.at.board))] or [self.board]


def cell_of(row: Sequence[str], column: int) -> str:
    """Stripped, from a row of a sheet, which may end early."""
    return row[column].strip() if column < len(row) else ""


def filled_down(texts: Iterable[str]) -> Iterator[str]:
    last = ""
    for text in texts:
        last = text.strip() or last
        yield last


def same_words(row: Sequence[str], other: Sequence[str]) -> bool:
    return " ".join(row).casefold().split() == " ".join(other).casefold().split()


def word_for(choice: TableKind | Role) -> str:
    """As it is typed on the command line."""
    return choice.name.lower().replace("_", "-")
