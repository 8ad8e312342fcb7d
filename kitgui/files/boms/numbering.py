"""Which part a row names."""

from collections.abc import Sequence
from typing import NamedTuple

from kitgui.files.boms import cells
from kitgui.files.boms.columns import number_rank
from kitgui.files.boms.notes import quoted
from kitgui.files.boms.table import Role, Table
from kitgui.model.demand import clean_text


class PartCell(NamedTuple):
    number: str = ""
    doubt: str = ""
    error: str = ""
    alternates: tuple[str, ...] = ()
    unfitted: bool = False
    bare_copper: bool = False


_EMPTY = PartCell()


class PartNamer:
    """In an `exact` table, whatever stands in the part column is the part's number."""

    def __init__(self, table: Table, *, exact: bool) -> None:
        spares = sorted(
            table.columns(Role.SPARE_NUMBER), key=lambda c: number_rank(table.titles[c])
        )
        self.columns = table.columns(Role.PART) + spares
        self._exact = exact
        self._values = table.columns(Role.VALUE)
        self._footprint = table.column(Role.FOOTPRINT)
        self._description = table.column(Role.DESCRIPTION)
        self._known: dict[int, dict[str, PartCell]] = {column: {} for column in self.columns}
        self._with_maker: set[int] = set()
        self._coded: set[int] = set()
        for column in () if exact else self.columns:
            texts = [
                found[0] for cell in table.cells(column)[:100] if (found := cells.alternates(cell))
            ]
            if len(texts) > 2 and sum(cells.without_maker(t) != t for t in texts) > 0.7 * len(
                texts
            ):
                self._with_maker.add(column)
            if sum(map(cells.looks_like_code, texts)) > 0.4 * len(texts):
                self._coded.add(column)

    def number(self, row: Sequence[str]) -> tuple[PartCell, int]:
        """The first number that the row has, and its column."""
        for column in self.columns:
            known, text = self._known[column], row[column]
            found = known.get(text)
            if found is None:
                found = known[text] = self._read(text, column)
            if found is not _EMPTY and (not found.error or column == self.columns[0]):
                return found, column
        return _EMPTY, -1

    def name(self, row: Sequence[str]) -> str:
        """For a line with no number: its value and footprint."""
        values = [text for column in self._values if (text := _words(row[column]))]
        footprint = _words(row[self._footprint]).rpartition(":")[2]  # without KiCad's library
        if values and cells.looks_like_makers_number(values[0]):
            return values[0]
        description = _words(row[self._description])
        if not (values and _words(row[self._values[0]])) or (
            not footprint and len(description) <= 40
        ):
            values.append(description)
        name = ""
        for piece in (*values, footprint):
            if f" {piece.casefold()} " not in f" {name.casefold()} ":
                name = f"{name} {piece}"
        return name.strip()

    def description(self, row: Sequence[str]) -> str:
        return _words(row[self._description]) or (self.name(row) if self._values else "")

    def _read(self, cell: str, column: int) -> PartCell:
        text = clean_text(cell)
        if not text:
            return _EMPTY
        if cells.is_error(text):
            return PartCell(error=cells.error_cause(text))
        if damage := cells.excel_damage(text):
            return PartCell(
                text,
                f"Excel has changed this part number into {damage}, {text}. Export it again, "
                "or format the column as text and retype it.",
            )
        if self._exact and "\n" not in cell.strip():
            if cells.is_unfitted_mark(text) or cells.names_bare_copper(text):
                return PartCell(text, f"{quoted(text)} is taken as a part, but may not be one.")
            return PartCell(text)
        numbers = [number for number in cells.alternates(cell) if not cells.is_placeholder(number)]
        if column in self._with_maker:
            numbers = [cells.without_maker(number) for number in numbers]
        if not numbers:
            return _EMPTY
        number = numbers[0]
        unfitted = cells.says_unfitted(number) and (
            " " in number or "(" in number or not cells.looks_like_code(number)
        )
        if not unfitted and column in self._coded and number.count(" ") > 3:
            return _EMPTY  # a remark where the number should be
        return PartCell(
            number, "", "", tuple(numbers[1:]), unfitted, cells.names_bare_copper(number)
        )


def _words(cell: str) -> str:
    text = clean_text(cell)
    return text if text == "0" or not (cells.is_placeholder(text) or cells.is_error(text)) else ""
