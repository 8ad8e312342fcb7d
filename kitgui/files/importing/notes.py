"""What an import tells the user about its input."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial
from itertools import groupby

from kitgui.files.importing.table import FoundTable
from kitgui.model.codes import letters
from kitgui.model.demand import clean_text
from kitgui.model.words import some_of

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


_ROUTINE = (Verdict.LEFT_OUT, Verdict.REMARK)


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
        sheet, row = self.sheet and f"sheet {self.sheet}", f"row {self.row + 1}" * (self.row >= 0)
        cell = f"cell {letters(self.column + 1)}{self.row + 1}" if row and self.column >= 0 else ""
        return ", ".join(piece for piece in (self.file, sheet, row, cell) if piece)

    def text(self, most_named: int | None = None) -> str:
        """The reason, and every other place for which it holds."""
        if not self.alike:
            return self.reason
        own = [note for note in self.alike if note.table is self.table and note.row >= 0]
        named = own[:most_named] if self.about else []
        pieces = [f"{' '.join(note.about)} (row {note.row + 1})" for note in named]
        if rest := [note.row + 1 for note in own[len(named) :]]:
            pieces.append(f"{'and ' * bool(named)}row{'s' * (len(rest) > 1)} {_ranges(rest)}")
        others = [note.place for note in self.alike if note.table is not self.table or note.row < 0]
        pieces += [some_of(others, most_named or len(others))] * bool(others)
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
        if note.verdict is Verdict.LEFT_OUT:  # why it is not fitted, say, is in the sheet
            cause = re.sub(r"“.*”|^ some of |\b(is|are)\b", "", cause).strip()
        where = note.verdict in _ROUTINE or note.row < 0 or (id(note.table), note.column)
        groups.setdefault((note.verdict, cause, where), []).append(note)
    lines: list[Note] = []
    for first, *others in groups.values():
        few = len(others) < (1 if first.verdict in _ROUTINE else _FEWEST_FOLDED - 1)
        lines += [first, *others] if few else [replace(first, alike=tuple(others))]
    order = list(Verdict)
    return sorted(lines, key=lambda note: order.index(note.verdict))


def _ranges(numbers: Iterable[int]) -> str:
    runs = groupby(enumerate(sorted({*numbers})), lambda pair: pair[1] - pair[0])
    spans = ([number for _, number in run] for _, run in runs)
    return ", ".join(f"{span[0]}-{span[-1]}" if span[1:] else str(span[0]) for span in spans)


class Noter:
    """Adds notes on one table to a list."""

    def __init__(self, table: FoundTable, notes: list[Note]) -> None:
        self._table, self._notes = table, notes
        self.error = partial(self._add, Verdict.ERROR)  # left out against the user's likely wish
        self.doubt = partial(self._add, Verdict.DOUBT)
        self.left_out = partial(self._add, Verdict.LEFT_OUT)
        self.remark = partial(self._add, Verdict.REMARK)

    def _add(self, kind: Verdict, text: str, row: int = -1, column: int = -1, *about: str) -> None:
        self._notes.append(Note(kind, text, self._table, row, column, about))


def quoted(text: str) -> str:
    text = clean_text(text)
    return f"“{text}”" if len(text) <= 60 else f"“{text[:57]}…”"


def column_name(table: FoundTable, column: int) -> str:
    title = table.titles[column]
    return quoted(title) if title else letters(column + 1)


def doubt_dates(table: FoundTable, noter: Noter) -> None:
    """Where the table has another question."""
    if table.dates.is_unsure:
        first, second = ("month", "day") if table.dates.month_first else ("day", "month")
        noter.doubt(f"The dates can be read two ways; the {first} is put before the {second}.")
