"""A module for each kind of table. A new one also needs a `TableKind` and a turn in `guess`."""

from typing import Protocol

from kitgui.files.importing.columns.guessing import guess_roles
from kitgui.files.importing.columns.sample import UNKNOWN, Known, Sample, give
from kitgui.files.importing.gathered import Gathered, Result
from kitgui.files.importing.kinds import bom, builds, orders, parts, picks
from kitgui.files.importing.notes import Noter
from kitgui.files.importing.outlines import level_columns
from kitgui.files.importing.roles import NAMING, TIMING, Role
from kitgui.files.importing.table import PLAN_TITLES, FoundTable, TableKind
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.titles import PART_TITLES, Hint, meaning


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


def guess(table: FoundTable, known: Known = UNKNOWN) -> FoundTable:
    """Where a second reading stays close, the table keeps it as its alternative."""
    sample = Sample(table, known)
    guess_roles(sample)
    if not any(column.texts for column in sample.columns):
        return sample.read_as(TableKind.BOM).skipped("there are no lines below the header")
    if table.is_plan_file:
        for column, title in zip(sample.columns, PLAN_TITLES, strict=False):
            column.role = Role[title.upper()]
        give(Role.REEL, sample.free(Role.REEL)[:1])
        return sample.read_as(TableKind.PARTS)
    if fault := _fault_of_export(sample):
        return sample.read_as(TableKind.BOM).skipped(fault)
    if record := orders.propose(sample):
        return record.asked_about_dates()
    give(Role.IGNORED, sample.having(*TIMING, Role.STATUS))
    return parts.propose(sample) or bom.propose(sample)


def _fault_of_export(sample: Sample) -> str:
    titled = {*map(meaning, sample.table.titles)}
    levels = level_columns(sample.table.titles) if Role.QUANTITY in titled else []
    numbered = levels and any(map(cells.looks_like_code, sample.columns[levels[-1]].labels))
    named = titled & {*PART_TITLES, Role.BOARD, Hint.PRODUCT}
    if numbered and not (named or sample.is_dated()):
        advice = "Export it with one Level column, or as parents and children"
        return f"its part numbers stand in a column for each BOM level. {advice}"
    unnamed = Hint.DATABASE_ID in titled and not sample.having(*NAMING, Role.BOARD)
    if unnamed and sample.having(Role.QUANTITY, Role.LOCATION):
        return "it holds only database ids, not part numbers. Export it again with part numbers"
    return ""
