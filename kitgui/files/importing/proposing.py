"""A first reading of a table: the roles of its columns, and then its kind."""

from kitgui.files.importing.columns.roles import guess_roles
from kitgui.files.importing.columns.sample import NOTHING_KNOWN, Known, Sample, give
from kitgui.files.importing.kinds import bom, orders, parts
from kitgui.files.importing.outlines import level_columns
from kitgui.files.importing.table import NAMING, PLAN_TITLES, TIMING, FoundTable, Role, TableKind
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.titles import PART_TITLES, Hint, meaning


def guess(table: FoundTable, known: Known = NOTHING_KNOWN) -> FoundTable:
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
