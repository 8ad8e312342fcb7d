"""Where each part is: today's layout, or a plan file."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from kitgui.files.boms import first_cause
from kitgui.files.boms.cells import without_name
from kitgui.files.boms.places import CodeBook
from kitgui.files.boms.reading import read_tables
from kitgui.files.boms.sources import Loaded, load
from kitgui.files.boms.table import SLOT_NUMBERS, Kind, Role, Table
from kitgui.files.boms.titles import Hint, meaning
from kitgui.model.demand import Demand, name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario

_SAMPLE_ROWS = 2000
_KEPT = (Role.PART, Role.SPARE_NUMBER, Role.VALUE, Role.LOCATION, *SLOT_NUMBERS)


@dataclass(frozen=True)
class FoundLayout:
    layout: Layout
    warnings: list[str]


def read_locations(path: Path, floor: Floor, demand: Demand) -> FoundLayout:
    """By location code, or by row, column, shelf and position. Raises InputError."""
    scenario = Scenario("", floor, demand)
    loaded = as_locations(load([path]), scenario)
    reading = read_tables(loaded, scenario, whole_layout=True)
    if not reading.scenario.today:
        raise InputError(
            f"{path} puts no part in a slot of this floor.{first_cause(reading.notes)}"
        )
    used = (n for n in reading.notes if not n.table or n.table.kind is not Kind.SKIPPED)
    return FoundLayout(reading.scenario.today, [str(note) for note in used])


def as_locations(loaded: Loaded, scenario: Scenario) -> Loaded:
    """As lists of locations, in the columns that hold the plant's own parts and codes."""
    parts, codes = {*map(name_key, scenario.demand.picks)}, CodeBook(scenario.floor)
    tables = [_located(table, parts, codes) for table in loaded.tables]
    if any(map(_is_titled, tables)):  # then a list of moves, From and To, is not where parts are
        reason = "it has no column titled Location"
        tables = [t if _is_titled(t) or t.reason else t.skipped(reason) for t in tables]
    return replace(loaded, tables=tuple(tables))


def _is_titled(table: Table) -> bool:
    titles = [table.titles[column] for column in table.columns(Role.LOCATION)]
    return table.has(Role.ROW) or Role.LOCATION in map(meaning, titles)


def _located(table: Table, parts: set[str], codes: CodeBook) -> Table:
    if table.chosen and table.kind is Kind.PARTS:
        return table
    table = table.recast({role: Role.IGNORED for role in Role if role not in _KEPT})
    table = _with_best_column(
        table,
        Role.PART,
        lambda cell: not parts.isdisjoint(map(name_key, (cell, without_name(cell)))),
    )
    if not table.has(Role.ROW):
        table = _with_best_column(table, Role.LOCATION, codes.slot)
    if table.has(Role.LOCATION, Role.ROW):
        return replace(table, kind=Kind.PARTS, reason="")
    return table.skipped("it has neither a location column nor row, column, shelf and position")


def _with_best_column(table: Table, role: Role, known: Callable[[str], object]) -> Table:
    """The role goes to the column with the most known cells, if any has one."""
    hits = {
        column: sum(bool(known(cell)) for cell in {*table.cells(column)[:_SAMPLE_ROWS]})
        for column, title in enumerate(table.titles)
        if table.roles[column] in (role, Role.IGNORED, Role.SPARE_NUMBER, Role.VALUE)
        and meaning(title) not in (Role.QUANTITY, Hint.STOCK)
    }
    best = max(hits, key=lambda c: (hits[c], table.roles[c] is role), default=-1)
    if hits.get(best):
        return table.with_role(best, role)
    return table
