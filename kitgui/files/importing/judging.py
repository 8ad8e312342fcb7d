"""Choosing between the readings of a table, of any kind, by the merit of their outcomes."""

from collections.abc import Mapping

from kitgui.files.importing.notes import column_name
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable

Merits = Mapping[int, float]  # of the reading that has a role in each column; -1 is none
CLOSE = 0.15  # in merit; then the user is asked
LIKELY = 0.1  # the cells speak for a column, though not enough to take it without asking


def judged(table: FoundTable, merits: Mapping[Role, Merits]) -> FoundTable:
    """Each role in its best column. Of the close calls, the first is asked and the rest named."""
    close = []
    for role, own in merits.items():
        free = [c for c in own if c < 0 or table.roles[c] in (Role.IGNORED, role)]
        best, *others = sorted(free, key=lambda column: -own[column]) or [table.column(role)]
        table = _moved(table, role, best) if free else table
        for other in others[:1]:
            if own[best] - own[other] < CLOSE and table.cells(best) != table.cells(other):
                at = [f"under {column_name(table, c)}" if c >= 0 else "none" for c in (best, other)]
                close.append((role, other, f"{role}: it may be {' or '.join(at)}."))
    if not close:
        return table
    causes = " ".join(cause for *_, cause in reversed(close))
    return table.or_else(_moved(table, *close[0][:2]), causes)


def _moved(table: FoundTable, role: Role, column: int) -> FoundTable:
    return table.recast({role: Role.IGNORED}).with_roles([column], role)
