"""A sheet of text, and the limits that every reader keeps to."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field

from kitgui.model.errors import InputError

MOST_BYTES = 100 * 2**20
MOST_UNPACKED_BYTES = 500 * 2**20
MOST_ROWS = 1_000_000  # in one file
MOST_COLUMNS = 16_384
MOST_CELLS = 20_000_000  # in one file

NO_RESULT = "#NO RESULT"  # stands for a formula that was saved without being calculated

INDENT_SPACES = 2  # for each step of an indent in a cell's format

Place = tuple[int, int]  # row and column, from 0


class NumberText(str):
    """The text of a cell that holds a true number, so that 1.125 is never taken for 1125."""

    value: float

    def __new__(cls, text: str, value: float = 0.0) -> "NumberText":
        number = super().__new__(cls, text)
        number.value = value
        return number


@dataclass(frozen=True, eq=False)
class Sheet:
    """The cells of one sheet or text file."""

    name: str  # "" in a text file
    rows: list[list[str]]  # rows[0][0] is A1; a row may end early
    hidden: bool = False
    separator: str = ""  # of delimited text
    guessed_encoding: str = ""  # of text that does not say what its encoding is
    struck: Set[Place] = frozenset()  # the cells with text that is struck through
    merged: Sequence[tuple[Place, int]] = ()  # the first cell and the last row of each merged area
    indents: Mapping[Place, int] = field(default_factory=dict)  # in spaces that `rows` lack


class SizeGuard:
    """Puts rows in their place, and refuses a file as soon as it passes a limit."""

    def __init__(self) -> None:
        self._rows = self._cells = 0

    def count(self, rows: int, cells: int) -> None:
        self._rows += rows
        self._cells += cells
        if self._rows > MOST_ROWS:
            raise InputError(f"has more rows than the limit of {MOST_ROWS:,}.")
        if self._cells > MOST_CELLS:
            raise InputError(f"has more cells than the limit of {MOST_CELLS:,}.")

    def put(self, rows: list[list[str]], index: int, cells: Mapping[int, str]) -> None:
        """`cells` are the filled ones, by column."""
        if not cells:
            return
        width = max(cells) + 1
        if index < 0 or min(cells) < 0 or width > MOST_COLUMNS:
            raise ValueError("a cell lies outside the sheet")
        missing = max(0, index + 1 - len(rows))
        self.count(1, width + 8 * missing)  # a blank row takes the memory of eight cells
        rows.extend([] for _ in range(missing))
        row = rows[index]
        row.extend([""] * (width - len(row)))
        for column, text in cells.items():
            row[column] = text
