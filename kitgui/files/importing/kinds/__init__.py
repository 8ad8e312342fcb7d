"""A module for each kind of table. A new one also needs a `TableKind` and a turn in `proposing`."""

from typing import Protocol

from kitgui.files.importing.gathered import Gathered, Result
from kitgui.files.importing.kinds import bom, builds, orders, parts, picks
from kitgui.files.importing.notes import Noter
from kitgui.files.importing.table import FoundTable, Role, TableKind


class Kind(Protocol):
    """What each module has."""

    NAME: str  # for the middle of a sentence
    ROLES: tuple[Role, ...]  # that users can give its columns
    NEEDS: dict[str, tuple[Role, ...]]  # what it cannot do without, and the roles that give it

    def adopt(self, table: FoundTable) -> FoundTable:
        """With the columns that suit this kind, when a user says that a table is of it."""

    def read(self, table: FoundTable, noter: Noter, gathered: Gathered) -> Result: ...


KINDS: dict[TableKind, Kind] = {
    TableKind.BOM: bom,
    TableKind.BUILDS: builds,
    TableKind.HISTORY: orders,
    TableKind.PICKS: picks,
    TableKind.PARTS: parts,
}


def read_as(table: FoundTable, kind: TableKind) -> FoundTable:
    if table.alternative and table.alternative.kind is kind is not table.kind:
        table = table.as_alternative()
    elif kind in KINDS and kind is not table.kind:
        table = KINDS[kind].adopt(table)
    return table.of_kind(kind)


def lack_of(table: FoundTable) -> str:
    """Why a table cannot be read as its kind, if it cannot."""
    needs = KINDS[table.kind].NEEDS if table.kind in KINDS else {}
    lacking = [what for what, roles in needs.items() if not table.has(*roles)]
    lacking += ["boards"] * (table.has(Role.PART_COUNT) and not table.has(Role.BOARD))
    return f"no column with {lacking[0]} was found" if lacking else ""
