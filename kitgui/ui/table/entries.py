"""What typing, pasting and filling put where, and the scenario that comes of it."""

from bisect import bisect_left
from collections.abc import Generator, Sequence
from typing import Any, NamedTuple

from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.ui.table.columns import Column
from kitgui.ui.table.slices import in_steps


class CellEntry(NamedTuple):
    """Text for one cell. Rows count as they are shown, from 0."""

    row: int
    column: int
    text: str


class BadEntryError(InputError):
    """An entry that its column refuses. The message names the cell."""

    def __init__(self, message: str, entry: CellEntry) -> None:
        super().__init__(message)
        self.entry = entry


class TableState(NamedTuple):
    """A table as the user sees it at one moment."""

    columns: Sequence[Column]
    rows: Sequence[Any]
    visible: Sequence[int]  # the columns that are not hidden
    selected: Sequence[int]  # rows, from the top down
    column: int  # of the cursor

    def filled(self, text: str) -> list[CellEntry]:
        return [CellEntry(row, self.column, text) for row in self.selected]

    def filled_down(self) -> list[CellEntry]:
        """From the top row of the selection or, if that is the only one, from the row above."""
        source = self.selected[0] - (len(self.selected) == 1)
        if source < 0:
            return []
        return self.filled(self.columns[self.column].typed_text(self.rows[source]))

    def takes(self, block: Sequence[Sequence[str]]) -> bool:
        """False for a table of another shape, which may be meant for an import."""
        if not block or len(block[0]) == 1 or self._whole_rows(block):
            return bool(block)
        columns = self._columns_from_cursor(len(block[0]))
        return len(columns) == len(block[0]) and all(c and self.columns[c].put for c in columns)

    def pasted(self, block: Sequence[Sequence[str]]) -> list[CellEntry]:
        """From the selection's top row on. A block of its height, or one row, fills just that."""
        if not self.takes(block):
            raise InputError(
                "What was copied does not fit the columns from here on. "
                "Copy one column, click the cell where it starts, and paste again."
            )
        if entries := self._whole_rows(block):
            return entries
        columns = self._columns_from_cursor(len(block[0]))
        block, rows = self._without_headings(block, columns), self.selected
        if len(block) == 1:
            block = [*block] * len(rows)
        elif len(block) != len(rows):
            rows = range(rows[0], rows[0] + len(block))
        if rows[-1] >= len(self.rows):
            raise InputError(
                f"{counted(len(block), 'row')} were copied, but from here on the table has only "
                f"{len(self.rows) - rows[0]:,}. Nothing was changed."
            )
        return [
            CellEntry(row, column, text)
            for row, texts in zip(rows, block, strict=True)
            for column, text in zip(columns, texts, strict=True)
        ]

    def entering(
        self, scenario: Scenario, entries: Sequence[CellEntry]
    ) -> Generator[None, None, Scenario]:
        """In steps. All of them, or BadEntryError for the first that is refused."""
        by_column: dict[int, list[CellEntry]] = {}
        for some in in_steps(entries):
            for entry in some:
                if entry.text != self.columns[entry.column].typed_text(self.rows[entry.row]):
                    by_column.setdefault(entry.column, []).append(entry)
            yield
        # The first column names the rows, so it changes last.
        for column in sorted(by_column, reverse=True):
            try:
                scenario = self._put(scenario, by_column[column])
            except InputError:
                raise self._first_refused(scenario, by_column[column], len(entries)) from None
            yield
        return scenario

    def _put(self, scenario: Scenario, entries: Sequence[CellEntry]) -> Scenario:
        put = self.columns[entries[0].column].put
        if put is None:
            raise InputError("This column cannot be changed.")
        return put(scenario, [(self.rows[entry.row], entry.text) for entry in entries])

    def _first_refused(
        self, scenario: Scenario, entries: Sequence[CellEntry], total: int
    ) -> BadEntryError:
        def reason(last: int) -> str:
            try:
                self._put(scenario, entries[: last + 1])
            except InputError as error:
                return str(error)
            return ""

        first = bisect_left(range(len(entries)), True, key=lambda last: bool(reason(last)))
        entry = entries[first]
        name = self.columns[0].text(self.rows[entry.row])
        place = f"Row {entry.row + 1:,} ({name}), column {self.columns[entry.column].name}"
        unchanged = " Nothing was changed." if total > 1 else ""
        return BadEntryError(f"{place}: {reason(first)}{unchanged}", entry)

    def _columns_from_cursor(self, width: int) -> list[int]:
        return [column for column in self.visible if column >= self.column][:width]

    def _without_headings(
        self, block: Sequence[Sequence[str]], columns: Sequence[int]
    ) -> Sequence[Sequence[str]]:
        titles = [name_key(self.columns[column].name) for column in columns]
        return block[1:] if len(block) > 1 and [*map(name_key, block[0])] == titles else block

    def _whole_rows(self, block: Sequence[Sequence[str]]) -> list[CellEntry]:
        """Rows that were copied from this table go back to their own rows, in any order."""
        if len(block[0]) != len(self.visible) or len(self.visible) == 1:
            return []
        block = self._without_headings(block, self.visible)
        row_of = {self.columns[0].text(row): index for index, row in enumerate(self.rows)}
        names = {texts[0] for texts in block}
        if len(row_of) < len(self.rows) or len(names) < len(block) or not names <= row_of.keys():
            return []
        return [
            CellEntry(row_of[texts[0]], column, text)
            for texts in block
            for column, text in zip(self.visible, texts, strict=True)
        ]
