"""Whether a line's parts go on the board."""

from collections.abc import Sequence
from typing import NamedTuple

from kitgui.files.boms import cells
from kitgui.files.boms.notes import quoted
from kitgui.files.boms.table import Role, Table
from kitgui.model.demand import clean_text

_TELLING = (
    *(Role.FITTED, Role.UNFITTED, Role.NOTE, Role.VALUE),
    *(Role.QUANTITY, Role.DESIGNATORS, Role.DESCRIPTION, Role.FOOTPRINT),
)


class Fitting(NamedTuple):
    share: float = 1.0  # of the line's designators
    why: str = ""  # with a share of 1, a doubt


_FITTED = Fitting()


class FittingJudge:
    def __init__(self, table: Table) -> None:
        self._titles = table.titles
        self._designators = table.column(Role.DESIGNATORS)
        self._columns = [(c, role) for role in _TELLING for c in table.columns(role)]
        self._harmless: dict[int, set[str]] = {column: {""} for column, _ in self._columns}
        self._ticked = -1
        marks = {clean_text(cell) for cell in table.cells(table.column(Role.FITTED))} - {""}
        if marks and all(map(cells.is_yes, marks)):
            self._ticked = table.column(Role.FITTED)

    def judge(self, row: Sequence[str]) -> Fitting:
        verdict = _FITTED
        for column, role in self._columns:
            if row[column] in self._harmless[column]:
                continue
            text = clean_text(row[column])
            if not _speaks_against(text, role):
                self._harmless[column].add(row[column])
                continue
            found = self._weigh(
                row, text, role, f"{self._titles[column] or role} says {quoted(text)}"
            )
            if verdict is _FITTED or found.share < verdict.share:
                verdict = found
        if verdict is _FITTED and self._ticked >= 0 and not row[self._ticked].strip():
            return Fitting(1.0, f"{self._titles[self._ticked]} is empty")
        return verdict

    def _weigh(self, row: Sequence[str], text: str, role: Role, why: str) -> Fitting:
        own = {*filter(cells.is_designator, cells.designators(row[self._designators]))}
        if role is Role.DESIGNATORS:
            marks = sum(map(cells.is_unfitted_mark, cells.designators(text)))
            return Fitting(
                1.0
                if marks < len(own) and cells.is_designator(cells.designators(text)[0])
                else 0.0,
                why,
            )
        if role in (Role.NOTE, Role.DESCRIPTION) and cells.is_conditional(text):
            return Fitting(1.0, why)
        named = own.intersection(cells.designators(text.replace(".", " ").replace(":", " ")))
        return Fitting(1 - len(named) / len(own) if named and role is not Role.VALUE else 0.0, why)


def _speaks_against(text: str, role: Role) -> bool:
    if role is Role.FITTED:
        return cells.is_no(text) or cells.says_unfitted(text)
    if role is Role.UNFITTED:
        fitted = cells.is_no(text) or (
            cells.is_yes(text) and text.lower().startswith(("fit", "pop", "pla", "mou", "ins"))
        )
        return not fitted and (cells.is_yes(text) or not cells.is_placeholder(text))
    return cells.says_unfitted(text)
