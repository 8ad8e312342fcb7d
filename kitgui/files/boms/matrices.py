"""Which way round a matrix of boards and parts stands, and the lines of one with boards in rows."""

from dataclasses import replace

from kitgui.files.boms import cells
from kitgui.files.boms.amounts import amount_of
from kitgui.files.boms.builds import BuildsReader, board_rows
from kitgui.files.boms.evidence import Evidence, share
from kitgui.files.boms.lines import Entry
from kitgui.files.boms.notes import Noter, column_name, quoted
from kitgui.files.boms.table import OF_LINES, FoundTable, Role, TableKind
from kitgui.model.demand import clean_text


def oriented(table: FoundTable, evidence: Evidence) -> FoundTable:
    counts = table.columns(Role.VARIANT)
    names = next((table.column(r) for r in (Role.PART, Role.VALUE) if table.has(r)), -1)
    if table.kind is not TableKind.BOM or not counts or names < 0:
        return table
    titles = [table.titles[column] for column in counts]
    is_part, has_bom = evidence.is_part(table), evidence.is_board(table)
    is_planned, is_board = evidence.is_planned(table), evidence.is_any_board(table)
    upright = sum(bool(is_board(t)) for t in titles) / len(titles) + share(table, names, is_part)
    if upright >= 0.5 or table.has(*{*OF_LINES} - {Role.VARIANT}):
        return table
    roles = [Role.PART_COUNT if role is Role.VARIANT else Role.IGNORED for role in table.roles]
    turned = replace(table, roles=tuple(roles)).with_role(names, Role.BOARD)
    if table.has(Role.BUILDS):
        return turned.with_role(table.at.builds, Role.BUILDS)
    known_parts = sum(bool(is_part(title)) for title in titles) / len(titles)
    if share(table, names, has_bom) >= 0.5 and not known_parts:
        return table  # the columns may be periods
    if known_parts + share(table, names, is_planned) >= 0.5:
        return turned
    rows = sum(1 for _ in table.rows())
    if sum(map(cells.looks_like_code, titles)) > 0.8 * len(titles) and rows < 3 * len(titles):
        taken, other = (turned, table) if len(titles) > rows else (table, turned)
        return taken.or_else(other, "The boards may be in the rows or in the columns.")
    if all(amount_of(cell) for column in counts for cell in table.cells(column)) and rows > 2:
        cause = f"Every part has a number under {column_name(table, counts[0])} and so on"
        single = table.recast({Role.VARIANT: Role.IGNORED})
        return table.or_else(single, f"{cause}, so these columns may be no boards.")
    return table


def entries_by_row(table: FoundTable, noter: Noter, builds: BuildsReader) -> list[Entry]:
    entries = []
    parts = {column: table.titles[column] for column in table.columns(Role.PART_COUNT)}
    for index, board, row in board_rows(table, noter):
        builds.take(board, row[table.at.builds], index, table.at.builds)
        for column, part in parts.items():
            text = clean_text(row[column])
            if not (text and part):
                continue
            amount = 1.0 if cells.is_yes(text) else amount_of(row[column])
            absent = cells.is_no(text) or cells.is_placeholder(text) or cells.says_unfitted(text)
            if amount is None and not absent:
                noter.doubt(f"The quantity of {part} is {quoted(text)}; 1 is taken.", index, column)
                amount = 1.0
            if amount and amount > 0:
                entries.append(Entry(index, board, part, amount))
    return entries
