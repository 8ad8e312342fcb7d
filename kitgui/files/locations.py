"""Where each part is: today's layout, or a plan file."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from kitgui.files.boms import first_cause
from kitgui.files.boms.places import CodeBook
from kitgui.files.boms.reading import read_tables
from kitgui.files.boms.sources import Loaded, load
from kitgui.files.boms.table import Kind, Role, Table
from kitgui.files.boms.titles import Hint, meaning
from kitgui.model.demand import Demand, name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario

_SAMPLE_ROWS = 2000
_KEPT = (
    Role.PART,
    Role.SPARE_NUMBER,
    Role.VALUE,
    Role.LOCATION,
    Role.ROW,
    Role.COLUMN,
    Role.SHELF,
    Role.POSITION,
)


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
    titled = [t.kind is Kind.PARTS and _has_location_title(t) for t in tables]
    if any(titled):  # then a list of moves, with its From and To, is not where parts are
        tables = [
            table
            if keep or table.kind is Kind.SKIPPED
            else replace(table, kind=Kind.SKIPPED, reason="it has no column titled Location")
            for table, keep in zip(tables, titled, strict=True)
        ]
    return replace(loaded, tables=tuple(tables))


def _has_location_title(table: Table) -> bool:
    return (
        table.has(Role.ROW) or meaning(table.titles[table.column(Role.LOCATION)]) is Role.LOCATION
    )


def _located(table: Table, parts: set[str], codes: CodeBook) -> Table:
    roles = [role if role in _KEPT else Role.IGNORED for role in table.roles]
    tests: dict[Role, Callable[[str], object]] = {Role.PART: lambda cell: name_key(cell) in parts}
    if not table.has(Role.ROW):
        tests[Role.LOCATION] = codes.slot
    for role, test in tests.items():
        guessed = table.column(role)
        rivals = [
            c
            for c, title in enumerate(table.titles)
            if meaning(title) not in (Role.QUANTITY, Hint.STOCK)
            and (roles[c] is not Role.PART or role is Role.PART)
        ]
        hits = {
            c: sum(bool(test(cell)) for cell in {*table.cells(c)[:_SAMPLE_ROWS]}) for c in rivals
        }
        best = max(hits, key=lambda column: (hits[column], column == guessed), default=guessed)
        if hits.get(best):
            roles = [Role.IGNORED if found is role else found for found in roles]
            roles[best] = role
    if Role.PART in roles and Role.ROW in roles:
        roles = [
            Role.IGNORED if role in (Role.VALUE, Role.SPARE_NUMBER) else role for role in roles
        ]
    table = replace(table, roles=tuple(roles), kind=Kind.PARTS)
    if table.has(Role.LOCATION, Role.ROW):
        return table
    reason = "it has neither a location column nor row, column, shelf and position"
    return replace(table, kind=Kind.SKIPPED, reason=reason)
