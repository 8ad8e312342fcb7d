"""Whether a line's parts go on the board."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from kitgui.files.importing.notes import quoted
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.vocabulary import has, says
from kitgui.model.demand import clean_text

_MARKING = (Role.FITTED, Role.UNFITTED)
_TELLING = (
    *(*_MARKING, Role.NOTE, Role.VALUE),
    *(Role.QUANTITY, Role.DESIGNATORS, Role.DESCRIPTION, Role.FOOTPRINT),
)
_CLAUSE_END = re.compile(r"[,;:.!*()\[\]]| - ")


class Fitting(NamedTuple):
    """How much of a line is fitted."""

    share: float = 1.0  # of the line's designators
    why: str = ""  # with a share of 1, a doubt


_FITTED = Fitting()


class FittingJudge:
    """Reads the marks and notes of one table's lines."""

    def __init__(self, table: FoundTable) -> None:
        self._titles = table.titles
        self._designators = table.at.designators
        self._columns = [(c, role, {""}) for role in _TELLING for c in table.columns(role)]
        marks = {*map(clean_text, table.cells(table.column(Role.FITTED)))} - {""}
        self._fitted = table.column(Role.FITTED)
        self._unclear: set[str] = set()  # beside Yes, such as a dash or "Option"
        if any(map(cells.is_yes, marks)):
            others = {mark for mark in marks if not cells.is_yes(mark)}
            self._unclear = others or {""}

    def judge(self, row: Sequence[str]) -> Fitting:
        verdict = _FITTED
        for column, role, harmless in self._columns:
            if row[column] in harmless:
                continue
            may = role in _MARKING or cells.may_say_unfitted(row[column])
            if not (may and _speaks_against(text := clean_text(row[column]), role)):
                harmless.add(row[column])
                continue
            share = self._share(row, text, role)
            if verdict is _FITTED or share < verdict.share:
                verdict = Fitting(share, f"{self._titles[column] or role} says {quoted(text)}")
        mark = clean_text(row[self._fitted])
        if verdict is _FITTED and mark in self._unclear:
            said = f"says {quoted(mark)}" if mark else "is empty"
            return Fitting(1.0, f"{self._titles[self._fitted]} {said}")
        return verdict

    def _share(self, row: Sequence[str], text: str, role: Role) -> float:
        own = {*filter(cells.is_designator, cells.designators(row[self._designators]))}
        words = cells.designators(text.replace(".", " ").replace(":", " "))
        if role is Role.DESIGNATORS:  # "R1, R2 (DNP)" may mean one or both
            marks = sum(map(cells.is_unfitted_mark, words))
            return 1.0 if marks < len(own) and len(own) > 1 and words[0] in own else 0.0
        limited = has("restriction", text) and not _has_marked_clause(text)
        if role is Role.NOTE and (limited or has("condition", text)):
            return 1.0
        named = own.intersection(words) if role is not Role.VALUE else set()
        return 1 - len(named) / len(own) if named else 0.0


def _speaks_against(text: str, role: Role) -> bool:
    if role is Role.VALUE and says("open circuit", text):
        return True
    if role is Role.FITTED:
        return cells.is_no(text) or cells.says_unfitted(text)
    if role is Role.UNFITTED:
        fitted = cells.is_no(text) or says("fitted", text)
        return not fitted and (cells.is_yes(text) or not cells.is_placeholder(text))
    if role is Role.DESCRIPTION and cells.says_unfitted(text):  # "no load" may describe a regulator
        return _has_marked_clause(text) or bool(re.search(r"\bDN[PIF]\b", text))
    return role is not Role.DESCRIPTION and cells.says_unfitted(text)


def _has_marked_clause(text: str) -> bool:
    return any(map(cells.is_unfitted_mark, _CLAUSE_END.split(text)))
