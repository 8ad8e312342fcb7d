"""What an import tells the user about its input."""

from dataclasses import dataclass
from enum import StrEnum

from kitgui.files.boms.table import Table
from kitgui.model.codes import letters
from kitgui.model.demand import clean_text


class Verdict(StrEnum):
    DOUBT = "Check"
    LEFT_OUT = "Left out"
    REMARK = "Remark"


@dataclass(frozen=True)
class Note:
    verdict: Verdict
    reason: str
    table: Table | None = None
    row: int = -1  # these count from 0
    column: int = -1

    @property
    def file(self) -> str:
        return self.table.source.path.name if self.table else ""

    @property
    def sheet(self) -> str:
        return self.table.source.sheet.name if self.table else ""

    def __str__(self) -> str:
        place = [self.file] if self.file else []
        if self.sheet:
            place.append(f"sheet {self.sheet}")
        if self.row >= 0:
            place.append(f"row {self.row + 1}")
        if self.column >= 0:
            place.append(f"cell {letters(self.column + 1)}{self.row + 1}")
        reason = f"Left out: {self.reason}" if self.verdict is Verdict.LEFT_OUT else self.reason
        return f"{', '.join(place)}: {reason}" if place else reason


class Noter:
    """Adds notes on one table to a list."""

    def __init__(self, table: Table, notes: list[Note]) -> None:
        self._table = table
        self._notes = notes

    def doubt(self, reason: str, row: int = -1, column: int = -1) -> None:
        self._notes.append(Note(Verdict.DOUBT, reason, self._table, row, column))

    def left_out(self, reason: str, row: int = -1, column: int = -1) -> None:
        self._notes.append(Note(Verdict.LEFT_OUT, reason, self._table, row, column))

    def remark(self, reason: str, row: int = -1) -> None:
        self._notes.append(Note(Verdict.REMARK, reason, self._table, row))


def quoted(text: str) -> str:
    text = clean_text(text)
    return f"“{text}”" if len(text) <= 60 else f"“{text[:57]}…”"
