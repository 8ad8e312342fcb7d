"""Guessing again at each table, with what the others and the open project know."""

from dataclasses import replace

from kitgui.files.importing.columns.boards import known_boards
from kitgui.files.importing.columns.sample import Known, Sample, never
from kitgui.files.importing.evidence import Evidence
from kitgui.files.importing.kinds import guess
from kitgui.files.importing.notes import column_name
from kitgui.files.importing.roles import TIMING, Role
from kitgui.files.importing.side_tables import set_aside, with_part_lists
from kitgui.files.importing.sources import Loaded, named
from kitgui.files.importing.stock.columns import code_columns
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.model.project import Scenario

_MOST_ROUNDS = 3  # a schedule may show a BOM's boards, which then show another schedule


def cross_checked(loaded: Loaded, scenario: Scenario) -> Loaded:
    # A matrix that stands the other way round would have its parts pass for known boards.
    evidence = Evidence(loaded.tables, scenario)
    turned = [_checked(t, evidence.about(t)) if t.has(Role.VARIANT) else t for t in loaded.tables]
    tables = named(set_aside(turned))
    for _ in range(_MOST_ROUNDS):
        evidence, before = Evidence(tables, scenario), tables
        tables = named(set_aside([_checked(t, evidence.about(t)) for t in loaded.tables]))
        if tables == before:
            break
    return replace(loaded, tables=named(with_part_lists(tables, scenario)))


def _checked(alone: FoundTable, known: Known) -> FoundTable:
    if alone.is_settled or not _may_learn(alone, known):
        return alone
    table = guess(alone, known)
    only_boards = table.has(Role.BOARD) and not table.has(Role.BUILDS, Role.ORDER)
    if table.kind is TableKind.BOM or not only_boards:
        return table
    if alone.kind is TableKind.PARTS:  # finished boards are stocked too
        return guess(alone, known._replace(is_board=never, is_planned=never))
    if alone.kind is not TableKind.BOM or table.alternative or table.has(*TIMING):
        return table
    name = column_name(table, table.at.board)
    return table.or_else(alone, f"The column {name} holds known boards.")


def _may_learn(alone: FoundTable, known: Known) -> bool:
    """Most files are one board's lines, and a second guess would only cost time."""
    if alone.kind is not TableKind.BOM or not alone.has(Role.DESIGNATORS):
        return known.is_board is not never or bool(known.codes) or known.is_part is not never
    sample = Sample(alone, known, Role)
    return bool(known_boards(sample) or code_columns(sample))
