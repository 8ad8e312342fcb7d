"""How many of a part a line asks for: on its board, or on each board of a matrix."""

import re
from collections.abc import Sequence

from kitgui.files.importing.notes import Noter, quoted
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import Cells, FoundTable, TableKind
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import Amounts
from kitgui.files.importing.text.titles import variant_name
from kitgui.model.demand import clean_text
from kitgui.model.demand_edits import LARGEST


class CountReader:
    """Reads the quantity columns of one table."""

    def __init__(self, table: FoundTable, noter: Noter) -> None:
        self._at, self._noter = table.at, noter
        names = {column: table.titles[column] for column in table.columns(Role.VARIANT)}
        self.variants = {c: variant_name(title) or table.board for c, title in names.items()}
        columns = table.count_columns + table.columns(Role.PART_COUNT)
        counts = {cell for column in columns for cell in table.cells(column)}
        # ERPs write a quantity of one as 1.000 or 1,000, and no board has a thousand of a part.
        padded = min((cell[1] for cell in counts if re.fullmatch(r"\d[.,]000", cell)), default="")
        self._amounts = Amounts(counts, padded or table.usual_decimal_mark)
        # A stock ledger books what is picked as negative.
        booked = [*map(self._amounts.read, counts)] if table.kind is TableKind.PICKS else []
        self._sign = -1 if 2 * sum((amount or 0) < 0 for amount in booked) > len(booked) else 1
        marks = {column: filter(str.strip, table.cells(column)) for column in self.variants}
        self._exceptions_only = {c for c in marks if all(map(cells.says_unfitted, marks[c]))}

    def quantity(self, index: int, row: Sequence[str], name: str) -> float:
        """Where none is given, the number of designators."""
        column = self._at.quantity
        cell = row[column]
        if type(cell) is str and len(cell) < 4 and cell.isdecimal() and self._sign > 0:
            return float(cell)
        amount = self._amounts.read(cell)
        if amount is not None and amount < LARGEST:
            if self._amounts.is_unsure(cell) and not cell.endswith("000"):
                self._noter.doubt(f"The quantity {cell} is read as {amount:g}.", index, column)
            return max(self._sign * amount, 0.0)
        count = len(cells.designators(row[self._at.designators])) or 1
        if column >= 0 and not self.variants and row[self._at.level].strip() != "0":
            self._doubt(index, column, clean_text(cell), name, count)
        return float(count)

    def on_variants(self, index: int, row: Cells, name: str, usual: float) -> dict[str, float]:
        """The quantity on each board."""
        found = {
            board: amount
            for column, board in self.variants.items()
            if (amount := self.in_matrix(index, column, row[column], name, board, usual))
        }
        if not found:
            self._noter.left_out(f"{name} is on none of the boards.", index, -1, name)
        return found

    def in_matrix(
        self, index: int, column: int, cell: str, part: str, board: str, usual: float
    ) -> float:
        """What a cell of a matrix asks for, either way round. A tick is the `usual` quantity."""
        if not (text := clean_text(cell)):
            return usual * (column in self._exceptions_only)
        amount = self._amounts.read(cell)
        if amount is not None and amount < LARGEST:
            return max(amount, 0.0)
        if cells.says_unfitted(text):
            self._noter.left_out(f"{part} is not fitted on {board}.", index, column, part)
        elif cells.is_yes(text):
            return usual
        elif not (cells.is_no(text) or cells.is_placeholder(text)):
            self._doubt(index, column, text, part, usual)
            return usual
        return 0.0

    def _doubt(self, index: int, column: int, text: str, name: str, taken: float) -> None:
        fault = f"is {quoted(text)}" if text else "is missing"
        fault = cells.error_cause(text) if cells.is_error(text) else fault
        reason = f"The quantity of {name} {fault}; {taken:g} is taken."
        self._noter.doubt(reason, index, column, name)
