"""The plan file: one row for each occupied slot, for people and for the ERP."""

from pathlib import Path

from natsort import natsorted

from kitgui.files.spreadsheet import Table, Value, write_tables
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario

_HEADER = ("part", "location", "row", "column", "shelf", "position", "description")


def write_plan(path: Path, scenario: Scenario, layout: Layout) -> None:
    """A workbook if the name ends in .xlsx, else CSV. Raises InputError."""
    write_tables(path, [plan_table(scenario, layout)])


def plan_table(scenario: Scenario, layout: Layout) -> Table:
    """By location code. A part's rows stay together, the slot that it is picked at first."""
    floor = scenario.floor
    places = {part: [*filter(floor.has_slot, slots)] for part, slots in layout.items()}
    placed = [part for part, slots in places.items() if slots]
    rows: list[list[Value]] = [
        [
            part,
            floor.code(slot),
            *floor.bay_of(slot).cell,
            slot.shelf,
            slot.position,
            scenario.demand.part(part).description,
        ]
        for part in natsorted(placed, key=lambda part: floor.code(places[part][0]))
        for slot in places[part]
    ]
    return Table("Plan", _HEADER, rows)
