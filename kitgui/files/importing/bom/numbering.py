"""Which part a row names."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from kitgui.files.importing.columns.part_numbers import rank_of
from kitgui.files.importing.notes import quoted
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.vocabulary import has, says, starts
from kitgui.model.demand import clean_text


class PartCell(NamedTuple):
    """What a cell of a part column holds."""

    number: str = ""
    ordinary: bool = False  # there is nothing more to say about it
    doubt: str = ""
    error: str = ""
    alternates: tuple[str, ...] = ()
    ditto: bool = False
    unfitted: bool = False
    bare_copper: bool = False


_EMPTY = PartCell()
_PLAINEST = re.compile(  # needs none of the checks
    r"([A-Z]{1,2}|CAP|RES|IND)?-?\d{3,}(-\d+)?|[A-Z]{1,4}\d\d[A-Z\d-]{2,30}"
)


class PartNamer:
    """In an `exact` table, whatever stands in the part column is the part's number."""

    def __init__(self, table: FoundTable, *, exact: bool) -> None:
        spares = sorted(table.columns(Role.SPARE_NUMBER), key=lambda c: rank_of(table.titles[c]))
        self.columns = table.columns(Role.PART) + spares
        self._at, self._exact = table.at, exact
        self._values = table.columns(Role.VALUE)
        self._known: dict[int, dict[str, PartCell]] = {column: {} for column in self.columns}
        self._above: dict[int, PartCell] = {}
        self._with_maker: set[int] = set()
        self._coded: set[int] = set()
        for column in () if exact else self.columns:
            self._study(table, column)

    def _study(self, table: FoundTable, column: int) -> None:
        texts = [found[0] for cell in table.cells(column)[:40] if (found := cells.alternates(cell))]
        if len(texts) > 2 and sum(cells.without_maker(t) != t for t in texts) > 0.7 * len(texts):
            self._with_maker.add(column)
        if sum(map(cells.looks_like_code, texts)) <= 0.4 * len(texts):
            return
        if self.columns[1:] or table.has(Role.VALUE, Role.DESCRIPTION):  # to name a line by
            self._coded.add(column)
        # A word such as "Custom" on unlike lines is no number.
        names: dict[str, set[str]] = defaultdict(set)
        if any(cell.replace(" ", "").isalpha() for cell in {*table.cells(column)}):
            for _, row in table.rows():
                if row[column].replace(" ", "").isalpha():
                    names[row[column]].add(self.name(row))
        words = [w for w in names if not (cells.says_unfitted(w) or cells.is_ditto(w))]
        self._known[column] = {word: _EMPTY for word in words if len(names[word]) > 1}

    def number(self, row: Sequence[str]) -> tuple[PartCell, int]:
        """The first number that the row has, and its column."""
        for column in self.columns:
            known, text = self._known[column], row[column]
            found = known.get(text)
            if found is None:
                style = self._exact, column in self._with_maker, column in self._coded
                found = known[text] = _read(text, *style)
            if found.ditto:
                found = self._above.get(column, _EMPTY)
            self._above[column] = found
            if found is not _EMPTY and (not found.error or column == self.columns[0]):
                return found, column
        return _EMPTY, -1

    def name(self, row: Sequence[str]) -> str:
        """For a line with no number: its value and footprint."""
        values = [_words(row[column]) for column in self._values] or [""]
        if cells.looks_like_makers_number(values[0]):
            return values[0]
        footprint, description = self._footprint(row), _words(row[self._at.description])
        vague = not footprint and (len(description) <= 40 or values[0].isalpha())
        name = ""
        for piece in (*values, description if vague or not values[0] else "", footprint):
            if piece and f" {piece.casefold()} " not in f" {name.casefold()} ":
                name = f"{name} {piece}"
        return name.strip()

    def description(self, row: Sequence[str]) -> str:
        return _words(row[self._at.description]) or (self.name(row) if self._values else "")

    def is_bare_copper(self, row: Sequence[str]) -> bool:
        texts = (self.name(row), self._footprint(row), _words(row[self._at.description]))
        drawn = starts("drawn designator", row[self._at.designators])
        return drawn or any(starts("bare copper start", text) for text in texts)

    def _footprint(self, row: Sequence[str]) -> str:
        return _words(row[self._at.footprint]).rpartition(":")[2]  # without KiCad's library


def is_ordinary(cell: str) -> bool:
    """A part number as it stands, with nothing to say about it."""
    return _read(cell, True, False, False)[:2] == (cell, True)


@lru_cache(maxsize=50_000)  # boards share most of their parts
def _read(cell: str, exact: bool, with_maker: bool, coded: bool) -> PartCell:
    if _PLAINEST.fullmatch(cell) and (exact or cell.strip("0")):
        return PartCell(cell, True)
    text = clean_text(cell)
    if not text:
        return _EMPTY
    if cells.is_error(text):
        return PartCell(error=cells.error_cause(text))
    if cells.is_ditto(text):
        return PartCell(ditto=True)
    if damage := cells.excel_damage(text):
        advice = "Export it again, or format the column as text and retype it."
        doubt = f"Excel has changed this number into {damage}, {text}. {advice}"
        return PartCell(text, doubt=doubt)
    if exact and "\n" not in cell.strip():
        unfitted = cells.is_unfitted_mark(text) or says("open circuit", text)
        if unfitted or cells.names_bare_copper(text):
            return PartCell(text, doubt=f"{quoted(text)} is taken as a part, but may be none.")
        return PartCell(text, True)
    numbers = [number for number in cells.alternates(cell) if not cells.is_placeholder(number)]
    if with_maker:
        numbers = [cells.without_maker(number) for number in numbers]
    if not numbers:
        return _EMPTY
    number, *others = numbers
    if (bare := cells.without_name(text)) != text:
        number, others = bare, []
    genuine = cells.looks_like_makers_number(number)
    marked = cells.says_unfitted(number) and (not genuine or "(" in number)
    if marked or says("open circuit", number):
        return PartCell(number, unfitted=True)
    if coded and number.count(" ") > 3:
        return _EMPTY  # a remark where the number should be
    if cells.names_bare_copper(number) or (not genuine and has("bare copper start", number)):
        return PartCell(number, bare_copper=True)
    return PartCell(number, not others and not cells.is_total(number), alternates=tuple(others))


@lru_cache(maxsize=50_000)
def _words(cell: str) -> str:
    text = clean_text(cell) if cell else ""
    if text in ("", "0"):
        return text
    return "" if cells.is_placeholder(text) or cells.is_error(text) else text
