"""What the editor says about the floor: the line in its corner, and the marks on its bays."""

from PySide6.QtGui import QColor

from kitgui.model.demand import name_key
from kitgui.model.floor import Cell, Floor
from kitgui.model.floor_edits.shapes import box_around
from kitgui.model.project import Scenario
from kitgui.model.words import cell_name, counted
from kitgui.ui.canvas import cluster_colour
from kitgui.ui.canvas.scale import length_text
from kitgui.ui.floor.tools import Gesture
from kitgui.ui.racks.picture import bay_name


def about_cell(floor: Floor, cell: Cell) -> str:
    place = cell_name(cell).capitalize()
    if cell not in floor.bay_over:
        return place
    rack, bay = floor.bay_over[cell]
    name = bay_name(Scenario("", floor), bay.cell)
    return f"{place}: {name}, {counted(len(rack.slots(bay)), 'slot')}"


def about_gesture(gesture: Gesture, floor: Floor, result: Floor) -> str:
    box = box_around([gesture.start, gesture.end])
    width, depth = (length_text(cells * floor.cell_m) for cells in (box.width, box.height))
    size = f"{box.width} × {box.height} cells, {width} × {depth}"
    added = len(result.racks) - len(floor.racks)
    return f"{counted(added, 'rack')}: {size}" if added > 1 else size


def class_colours(floor: Floor) -> tuple[dict[Cell, QColor], list[tuple[QColor, str]]]:
    """The colours of the bays that have a storage class, and their legend."""
    legend: dict[str, tuple[QColor, str]] = {}
    colours: dict[Cell, QColor] = {}
    for rack in floor.racks:
        if key := name_key(rack.storage_class):
            colour, _ = legend.setdefault(
                key, (cluster_colour(len(legend) + 2), rack.storage_class)
            )
            colours |= {bay.cell: colour for bay in rack.bays}
    return colours, list(legend.values())


def bays_with_blocked_slots(floor: Floor) -> list[Cell]:
    cells = []
    for rack in floor.racks:
        if numbers := {bay for bay, _, _ in rack.blocked}:
            cells += [bay.cell for bay in rack.bays if bay.number in numbers]
    return cells
