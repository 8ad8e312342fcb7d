"""Where each part is: today's layout, or a plan file."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from kitgui.files.boms import first_cause
from kitgui.files.importing.choices import Choices, as_warnings
from kitgui.files.importing.evidence import Evidence
from kitgui.files.importing.reading import read_tables
from kitgui.files.importing.roles import Role
from kitgui.files.importing.side_tables import set_aside
from kitgui.files.importing.sources import Loaded, load
from kitgui.files.importing.stock.columns import as_stock_list
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.files.importing.text.titles import meaning
from kitgui.model.demand import Demand
from kitgui.model.demand_edits import Update, updated
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.schedule import Schedule
from kitgui.model.stock import Stock


@dataclass(frozen=True)
class FoundLayout:
    """What a list of locations holds."""

    layout: Layout
    warnings: list[str]
    stock: Stock = field(default_factory=Stock)  # reel by reel
    update: Update = field(default_factory=Update)  # to bring it into a scenario


def read_locations(
    path: Path,
    floor: Floor,
    demand: Demand,
    choices: Choices | None = None,
    *,
    today: bool = False,
    schedule: Schedule | None = None,
) -> FoundLayout:
    """By location code, or by row, column, shelf and position. Raises InputError.

    For `today`, the warnings also say what is inferred from the layout. The `schedule` names the
    lines that reels may be on. On a floor with no racks, every reel is elsewhere.
    """
    scenario = Scenario("", floor, demand, schedule=replace(schedule or Schedule(), out={}))
    choices = choices or Choices()
    loaded = choices.applied(as_locations(load([path], choices.recipes), scenario))
    reading = read_tables(loaded, scenario, whole_layout=True, infer=today)
    if not (reading.scenario.today or (reading.update.reels and not floor.racks)):
        raise InputError(
            f"{path} puts no part in a slot of this floor.{first_cause(reading.notes)}"
        )
    used = [
        n
        for n in reading.notes
        if not n.table or n.table.kind is not TableKind.SKIPPED or n.table.has_places
    ]
    return FoundLayout(
        reading.scenario.today or {}, as_warnings(used), reading.scenario.stock, reading.update
    )


def as_locations(loaded: Loaded, scenario: Scenario) -> Loaded:
    """As lists of locations, in the columns that hold the plant's own parts and codes."""
    evidence = Evidence((), scenario)
    tables = [
        table
        if table.is_settled and table.kind is TableKind.PARTS
        else as_stock_list(table, evidence.about(table), surely=True)
        for table in loaded.tables
    ]
    tables = set_aside(tables)
    if any(map(_is_titled, tables)):  # then a list of moves, From and To, is not where parts are
        reason = "it has no column titled Location"
        tables = [t if _is_titled(t) or t.reason else t.skipped(reason) for t in tables]
    return replace(loaded, tables=tuple(tables))


def _is_titled(table: FoundTable) -> bool:
    titles = [table.titles[column] for column in table.columns(Role.LOCATION)]
    return table.has(Role.ROW, Role.RACK) or Role.LOCATION in map(meaning, titles)


def with_stock_list(scenario: Scenario, found: FoundLayout) -> Scenario:
    """As an import in the window: work in hand and the user's own choices survive."""
    update = found.update
    return updated(
        scenario,
        Update(details=update.details, today=update.today, whole_layout=True, reels=update.reels),
    )
