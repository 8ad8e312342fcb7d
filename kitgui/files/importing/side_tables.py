"""Tables that only come along with the wanted ones: revision histories, placement lists."""

import re
from collections.abc import Sequence
from itertools import groupby

from kitgui.files.importing.evidence import Evidence
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import SCHEDULES, FoundTable, TableKind
from kitgui.files.importing.text import cells
from kitgui.files.importing.text.amounts import amount_of
from kitgui.files.importing.text.titles import Hint, meaning
from kitgui.files.importing.text.vocabulary import says
from kitgui.model.demand import name_key
from kitgui.model.project import Scenario

_SAME_PLACEMENTS = 0.8  # of the designators of a placement list and a BOM together


def set_aside(tables: Sequence[FoundTable]) -> list[FoundTable]:
    """A file's only table is wanted, whatever its sheet is called."""
    sorted_out: list[FoundTable] = []
    for _, of_file in groupby(tables, lambda table: table.source.path):
        own = list(of_file)
        faults = [_fault(table, above) for table, above in zip(own, [None, *own], strict=False)]
        if not all(fault or table.reason for table, fault in zip(own, faults, strict=True)):
            own = [t.skipped(fault) if fault else t for t, fault in zip(own, faults, strict=True)]
        own = _without_sums(own)
        boms = [table for table in own if table.kind is TableKind.BOM]
        sorted_out += [_placed_once(_beside_boms(table, boms), tables) for table in own]
    return sorted_out


def with_part_lists(tables: Sequence[FoundTable], scenario: Scenario) -> Sequence[FoundTable]:
    """Beside BOMs, a list of numbers and descriptions is no new board."""
    boms = [table for table in tables if table.kind is TableKind.BOM]
    if not scenario.demand.boards and all(map(_is_plain_list, boms)):
        return tables
    evidence = Evidence(tables, scenario)

    def as_part_list(table: FoundTable) -> FoundTable:
        listed = table.of_kind(TableKind.PARTS)
        if any(map(evidence.about(table).is_part, table.cells(table.column(Role.PART)))):
            return listed
        return listed.or_else(table, "It has no quantities, and none of its parts is on a BOM.")

    return [as_part_list(table) if _is_plain_list(table) else table for table in tables]


def is_substantial(table: FoundTable) -> bool:
    """Not likely to be a piece of a title block."""
    long = table.end - table.header > 4
    if table.kind is TableKind.BOM:
        listed = table.has(Role.BOARD) and table.has(Role.PART) and (long or table.is_clean_form)
        return listed or table.has(Role.QUANTITY, Role.DESIGNATORS, Role.VARIANT, Role.PART_COUNT)
    return table.kind is not TableKind.SKIPPED and (long or table.kind is not TableKind.HISTORY)


def _without_sums(tables: list[FoundTable]) -> list[FoundTable]:
    """One sheet may hold all that the others do. They are then its sections, or it is their sum."""
    boms = [t for t in tables if t.kind is TableKind.BOM and not t.has(Role.BOARD, Role.VARIANT)]
    if len(boms) < 3 or any(table.chosen for table in boms):
        return tables
    whole, *others = sorted(boms, key=lambda table: -len(_names(table)))
    pieces = [*map(_names, others)]
    if _names(whole) != set().union(*pieces) or _names(whole) in pieces:
        return tables
    placed = _placements(whole)
    is_split = placed and all(_placements(table) <= placed for table in others)
    if is_split and not set.intersection(*map(_placements, others)):
        reason = f"its lines are already listed in {whole.source.sheet.name or 'the first table'}"
        return [t.skipped(reason) if t in others else t for t in tables]
    totals = [sum(amount_of(c) or 0 for c in t.cells(t.at.quantity)) for t in (whole, *others)]
    is_sum = not is_split and sum(totals[1:]) == totals[0]
    if is_sum or all(says("section sheet", table.source.sheet.name) for table in others):
        return [t.skipped("it only adds up the other sheets") if t is whole else t for t in tables]
    return tables


def _names(table: FoundTable) -> set[str]:
    return {*map(name_key, table.cells(table.naming))} - {""}


def _placements(table: FoundTable) -> set[tuple[str, str]]:
    lines = ((row[table.naming].strip(), row[table.at.designators]) for _, row in table.rows())
    return {(part, name) for part, names in lines for name in cells.designators(names)}


def _fault(table: FoundTable, above: FoundTable | None) -> str:
    """What its sheet, or its caption below another table, says against it."""
    sheet = table.source.sheet
    if sheet.hidden:
        return "it is hidden"
    names = [sheet.name]
    if above and above.source is table.source:
        rows = sheet.rows[max(0, table.header - 3) : table.header]
        texts = ([*filter(None, map(str.strip, row))] for row in rows)
        names += [found[0] for found in texts if len(found) == 1][-1:]
    timed = table.kind in (*SCHEDULES, TableKind.PICKS)
    for name in names:
        if says("revision sheet", name) or (says("history sheet", name) and not timed):
            return "it is a revision history"
        if says("purchasing sheet", name) and not timed:
            return "its name says that it is not a board's BOM"
        whole_bom = re.search(r"(?i)(with(out)?|(ex|in)cl\w*|no)[\W_]+dn", name)
        if cells.says_unfitted(name) and not (whole_bom or timed):
            return "it lists unfitted parts"
    return ""


def _beside_boms(table: FoundTable, of_file: Sequence[FoundTable]) -> FoundTable:
    """Beside a proper BOM, a list with no quantities is not another board."""
    if table.kind is not TableKind.BOM or table.chosen or table.has(Role.QUANTITY):
        return table
    settings = Hint.PLACEMENT in map(meaning, table.titles) and not table.has(Role.DESIGNATORS)
    if settings and any(bom.has(Role.DESIGNATORS) for bom in of_file):
        return table.skipped("it holds the settings of a machine")
    if table.count_columns:
        return table
    if _is_placement_list(table) and any(bom.has(Role.QUANTITY) for bom in of_file):
        return table.skipped("it is a placement list, and the file has a BOM too")
    if not (is_substantial(table) or _is_plain_list(table)) and any(map(is_substantial, of_file)):
        return table.skipped("unlike the BOM in this file, it has no quantities")
    return table


def _placed_once(table: FoundTable, tables: Sequence[FoundTable]) -> FoundTable:
    """A placement list, or a sheet with no part numbers, may only repeat the BOM beside it."""
    is_list, path = _is_placement_list(table), table.source.path
    is_open = table.kind is TableKind.BOM and not table.chosen
    placed = _designators(table) if is_open and (is_list or not table.has(Role.PART)) else set()
    for other in tables if placed else ():
        fuller = other.source.path == path and other.has(Role.PART)
        nearby = fuller or (is_list and {*path.parents[:2]} & {*other.source.path.parents[:2]})
        if nearby and other.kind is TableKind.BOM and not _is_placement_list(other):
            theirs, name = _designators(other), other.source.sheet.name or other.source.path.name
            if len(placed & theirs) >= _SAME_PLACEMENTS * len(placed | theirs):
                reason = f"a {'placement ' * is_list}list with the same designators as {name}"
                return table.skipped(f"it is {reason}").or_else(table, f"It is {reason}.")
    return table


def _is_plain_list(table: FoundTable) -> bool:
    """Numbers with descriptions and no more: a BOM only if there is no other."""
    open_bom = table.kind is TableKind.BOM and not (table.chosen or is_substantial(table))
    described = table.has(Role.PART) and table.has(Role.DESCRIPTION) and not table.has(Role.BOARD)
    return open_bom and described and not _is_placement_list(table)


def _is_placement_list(table: FoundTable) -> bool:
    return not table.count_columns and Hint.PLACEMENT in map(meaning, table.titles)


def _designators(table: FoundTable) -> set[str]:
    return {*cells.designators(" ".join(table.cells(table.at.designators)))}
