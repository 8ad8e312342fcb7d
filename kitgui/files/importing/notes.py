"""What an import tells the user about its input."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import groupby

from kitgui.files.importing.table import FoundTable
from kitgui.model.codes import letters
from kitgui.model.demand import clean_text

_FEWEST_FOLDED = 4
_MOST_NAMED = 8  # in a line of text; the rest are given by their rows


class Verdict(StrEnum):
    """What became of the input that a note is about, the gravest first."""

    ERROR = "Not read"
    QUESTION = "Question"
    DOUBT = "Check"
    LEFT_OUT = "Left out"
    REMARK = "Remark"

    @property
    def leaves_out(self) -> bool:
        return self in (Verdict.ERROR, Verdict.LEFT_OUT)


@dataclass(frozen=True)
class Note:
    """One thing to tell, with its place. `about` is what differs between like notes."""

    verdict: Verdict
    reason: str
    table: FoundTable | None = None
    row: int = -1  # these count from 0
    column: int = -1
    about: Sequence[str] = ()  # pieces of the reason, such as the part
    alike: tuple["Note", ...] = ()  # folded into this one

    @property
    def file(self) -> str:
        return self.table.source.path.name if self.table else ""

    @property
    def sheet(self) -> str:
        return self.table.source.sheet.name if self.table else ""

    @property
    def place(self) -> str:
        place = [self.file] if self.file else []
        if self.sheet:
            place.append(f"sheet {self.sheet}")
        if self.row >= 0:
            place.append(f"row {self.row + 1}")
        if self.row >= 0 and self.column >= 0:
            place.append(f"cell {letters(self.column + 1)}{self.row + 1}")
        return ", ".join(place)

    def text(self, most_named: int | None = None) -> str:
        """The reason, and every other place for which it holds."""
        if not self.alike:
            return self.reason
        if self.row < 0:
            return f"{self.reason} Likewise: {'; '.join(note.place for note in self.alike)}."
        named = self.alike[:most_named] if self.about else ()
        pieces = [f"{' '.join(note.about)} (row {note.row + 1})" for note in named]
        if rest := self.alike[len(named) :]:
            pieces.append(f"{'and ' * bool(named)}rows {_ranges(note.row + 1 for note in rest)}")
        return f"{self.reason} Likewise {len(self.alike):,} more: {', '.join(pieces)}."

    def __str__(self) -> str:
        text = f"{'Left out: ' * self.verdict.leaves_out}{self.text(_MOST_NAMED)}"
        return f"{self.place}: {text}" if self.place else text


def folded(notes: Iterable[Note]) -> list[Note]:
    """The gravest first, and those with one cause as one."""
    groups: dict[object, list[Note]] = {}
    for note in notes:
        cause = note.reason
        for piece in note.about:
            # A quotation mark or a space in front keeps a short name from matching within a word.
            cause = f" {cause}".replace(f"“{piece}”", "“”").replace(f" {piece}", " ", 1)
        where = id(note.table) if note.row >= 0 else None
        groups.setdefault((note.verdict, cause, where, note.column), []).append(note)
    lines = [
        line
        for group in groups.values()
        for line in (
            group if len(group) < _FEWEST_FOLDED else [replace(group[0], alike=tuple(group[1:]))]
        )
    ]
    order = list(Verdict)
    return sorted(lines, key=lambda note: order.index(note.verdict))


def _ranges(numbers: Iterable[int]) -> str:
    runs = groupby(enumerate(sorted({*numbers})), lambda pair: pair[1] - pair[0])
    spans = ([number for _, number in run] for _, run in runs)
    return ", ".join(f"{span[0]}-{span[-1]}" if span[1:] else str(span[0]) for span in spans)


class Noter:
    """Adds notes on one table to a list."""

    def __init__(self, table: FoundTable, notes: list[Note]) -> None:
        self._table = table
        self._notes = notes

    def error(self, reason: str, row: int = -1, column: int = -1, *about: str) -> None:
        """For what is left out against the user's likely wish."""
        self._notes.append(Note(Verdict.ERROR, reason, self._table, row, column, about))

    def doubt(self, reason: str, row: int = -1, column: int = -1, *about: str) -> None:
        self._notes.append(Note(Verdict.DOUBT, reason, self._table, row, column, about))

    def left_out(self, reason: str, row: int = -1, column: int = -1, *about: str) -> None:
        self._notes.append(Note(Verdict.LEFT_OUT, reason, self._table, row, column, about))

    def remark(self, reason: str, row: int = -1, column: int = -1, *about: str) -> None:
        self._notes.append(Note(Verdict.REMARK, reason, self._table, row, column, about))


def quoted(text: str) -> str:
    text = clean_text(text)
    return f"“{text}”" if len(text) <= 60 else f"“{text[:57]}…”"


def column_name(table: FoundTable, column: int) -> str:
    title = table.titles[column]
    return quoted(title) if title else letters(column + 1)


def doubt_dates(table: FoundTable, noter: Noter) -> None:
    """Unless that is the table's question."""
    asked = table.alternative and table.alternative.month_first != table.month_first
    if table.dates.is_unsure and not asked:
        first, second = ("month", "day") if table.dates.month_first else ("day", "month")
        noter.doubt(f"The dates can be read two ways; the {first} is put before the {second}.")
