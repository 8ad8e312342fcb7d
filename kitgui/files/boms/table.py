"""A table within a sheet, and how it is to be read."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from kitgui.files.tables import Sheet
from kitgui.model.demand import clean_text


class Role(StrEnum):
    """What a column holds. The values are shown to users."""

    IGNORED = "Not used"
    PART = "Part number"
    SPARE_NUMBER = "Second-choice number"
    QUANTITY = "Quantity"
    DESIGNATORS = "Designators"
    VALUE = "Value"
    FOOTPRINT = "Footprint"
    DESCRIPTION = "Description"
    BOARD = "Board"
    BUILDS = "Builds"
    VARIANT = "Quantity on this board"
    FITTED = "Fitted"
    UNFITTED = "Not fitted"
    NOTE = "Fitting note"
    ALTERNATE = "Alternate"
    LEVEL = "Level"
    ORDER = "Work order"
    DATE = "Date"
    STATUS = "Order status"
    SLOTS = "Slots needed"
    STORAGE_CLASS = "Storage class"
    LOCATION = "Location"
    ROW = "Floor row"
    COLUMN = "Floor column"
    SHELF = "Shelf"
    POSITION = "Position"


SLOT_NUMBERS = (Role.ROW, Role.COLUMN, Role.SHELF, Role.POSITION)
OF_LINES = (Role.DESIGNATORS, Role.VARIANT, Role.FOOTPRINT, Role.LEVEL)  # only a BOM has these
NAMING = (Role.PART, Role.SPARE_NUMBER, Role.VALUE, Role.DESCRIPTION)
_SPANNING = (*NAMING, Role.FOOTPRINT, Role.FITTED, Role.UNFITTED, Role.NOTE)  # hold for each line
_REPEATABLE = frozenset(
    {Role.IGNORED, Role.SPARE_NUMBER, Role.VALUE, Role.VARIANT, Role.UNFITTED, Role.NOTE}
)


class Kind(StrEnum):
    BOM = "BOM"
    BUILDS = "Builds of each board"
    HISTORY = "Work-order history"
    PARTS = "Part list or locations"
    SKIPPED = "Passed over"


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
    path: Path  # for pasted text, only a name
    sheet: Sheet


@dataclass(frozen=True)
class Table:
    source: Source
    header: int  # an index into the sheet's rows; -1 if the table has no header
    end: int
    roles: tuple[Role, ...]  # one for each column
    kind: Kind = Kind.BOM
    board: str = ""  # for lines that name none
    reason: str = ""  # why it is passed over
    chosen: bool = False  # by the user, rather than guessed

    @cached_property
    def titles(self) -> tuple[str, ...]:
        row = self.source.sheet.rows[self.header] if self.header >= 0 else []
        return tuple(map(clean_text, [*row, *[""] * len(self.roles)][: len(self.roles)]))

    @cached_property
    def at(self) -> At:
        return At(*(self.column(Role[name.upper()]) for name in At._fields))

    @cached_property
    def count_columns(self) -> list[int]:
        return self.columns(Role.QUANTITY) + self.columns(Role.VARIANT)

    @property
    def is_clean_form(self) -> bool:
        """Board, Builds, Part, Qty was made for this program, so it is taken at its word."""
        return (
            self.has(Role.BOARD) and self.has(Role.BUILDS) and not self.has(*OF_LINES, Role.VALUE)
        )

    @property
    def usual_decimal_mark(self) -> str:
        return "," if self.source.sheet.separator == ";" else "."

    def is_header(self, row: Sequence[str]) -> bool:
        return self.header >= 0 and same_words(row, self.source.sheet.rows[self.header])

    def skipped(self, reason: str) -> "Table":
        return replace(self, kind=Kind.SKIPPED, reason=reason)

    def recast(self, changes: Mapping[Role, Role]) -> "Table":
        return replace(self, roles=tuple(changes.get(role, role) for role in self.roles))

    def with_role(self, column: int, role: Role) -> "Table":
        """The column that had this role loses it, unless several may share it."""
        roles = list((self if role in _REPEATABLE else self.recast({role: Role.IGNORED})).roles)
        roles[column] = role
        return replace(self, roles=tuple(roles))

    def has(self, *roles: Role) -> bool:
        """Any of them."""
        return any(role in self.roles for role in roles)

    def columns(self, role: Role) -> list[int]:
        return [column for column, found in enumerate(self.roles) if found is role]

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
                own = (*self.count_columns, self.at.designators) if index in spanned else ()
                if any(row[column].strip() for column in own):  # else it only continues a line
                    for column, text in spanned[index].items():
                        row[column] = text
                yield index, row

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
        rows = self.source.sheet.rows[self.header + 1 : self.end]
        return [row[column] for row in rows if 0 <= column < len(row)]


def same_words(row: Sequence[str], other: Sequence[str]) -> bool:
    return " ".join(row).casefold().split() == " ".join(other).casefold().split()
