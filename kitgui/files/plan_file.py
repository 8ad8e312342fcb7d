"""The plan file: one row for each occupied slot, for people and for the ERP."""

from pathlib import Path

from natsort import natsorted

from kitgui.files.spreadsheet import Table, Value, write_tables
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import reels_of
from kitgui.model.stock_edits import stock_in

_HEADER = ("part", "location", "row", "column", "shelf", "position", "description")


def write_plan(path: Path, scenario: Scenario, layout: Layout) -> None:
    """A workbook if the name ends in .xlsx, else CSV. Raises InputError."""
    write_tables(path, [plan_table(scenario, layout)])


def plan_table(scenario: Scenario, layout: Layout) -> Table:
    """By location code. A part's rows stay together, the slot that it is picked at first."""
    floor = scenario.floor
    places = {part: [*filter(floor.has_slot, slots)] for part, slots in layout.items()}
    placed = [part for part, slots in places.items() if slots]
    stock = stock_in(scenario, layout) if scenario.stock.has_ids else None
    rows: list[list[Value]] = []
    for part in natsorted(placed, key=lambda part: floor.code(places[part][0])):
        description = scenario.demand.part(part).description
        for reel in (
            reels_of(floor, scenario.demand.part(part).slots, places[part])
            if stock
            else [places[part]]
        ):
            ids = [[own.id] for own in stock.at(part, reel)] or [[""]] if stock else [[]]
            rows += [
                [part, floor.code(slot), *floor.bay_of(slot).cell, *slot[2:], description, *name]
                for name in ids
                for slot in reel
            ]
    return Table("Plan", (*_HEADER, "reel") if stock else _HEADER, rows)
