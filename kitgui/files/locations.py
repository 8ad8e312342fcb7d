"""Where each part is: today's layout, or a plan file."""

from dataclasses import dataclass
from pathlib import Path

from kitgui.files.tables import read_sheets
from kitgui.model.demand import Demand, name_key
from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout


@dataclass(frozen=True)
class FoundLayout:
    layout: Layout
    warnings: list[str]


def read_locations(path: Path, floor: Floor, demand: Demand) -> FoundLayout:
    header, *rows = read_sheets(path)[0].rows
    codes = {name_key(floor.code(slot)): slot for slot in floor.slots}
    spelling = {name_key(part): part for part in demand.picks}
    layout: dict[str, tuple[Slot, ...]] = {}
    for row in filter(any, rows):
        cells = dict(zip(map(name_key, header), row, strict=False))
        if cells.get("row"):
            rack, bay = floor.bay_at[int(cells["row"]), int(cells["column"])]
            slot = Slot(rack.id, bay.number, int(cells["shelf"]), int(cells["position"]))
        else:
            slot = codes[name_key(cells["location"])]
        part = spelling.get(name_key(cells["part"]), cells["part"])
        layout[part] = (*layout.get(part, ()), slot)
    return FoundLayout(layout, [])
