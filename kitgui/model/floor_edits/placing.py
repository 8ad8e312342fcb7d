"""Putting a whole rack at a place, with its bays in their order."""

from dataclasses import replace

from kitgui.model.floor import Bay, Box, Cell, Facing, Rack
from kitgui.model.floor_edits.facing import CLOCKWISE, turned
from kitgui.model.floor_edits.shapes import box_around


def rack_box(rack: Rack) -> Box:
    return box_around(rack.cells())


def front_cells(rack: Rack) -> list[Cell]:
    """Those along the front of its bays. Bays that are walked through have only their stops."""
    cells = []
    for bay in rack.bays:
        box = rack.box_of(bay)
        if bay.facing is Facing.THROUGH:
            cells.append(bay.stop)
        else:
            cells += sorted(box.shifted(*bay.facing.step).cells() - box.cells())
    return cells


def placed(rack: Rack, corner: Cell, facing: Facing) -> Rack:
    """With its top left corner there, and turned until its first bay has that facing."""
    first, home = rack.bays[0].facing, rack_box(rack)
    quarters = 0
    if first is not Facing.THROUGH:
        quarters = (CLOCKWISE.index(facing) - CLOCKWISE.index(first)) % 4

    def moved(row: int, column: int) -> Cell:
        row, column, height, width = row - home.top, column - home.left, home.height, home.width
        for _ in range(quarters):
            row, column, height, width = column, height - 1 - row, width, height
        return corner[0] + row, corner[1] + column

    bays = []
    for bay in rack.bays:
        box = rack.box_of(bay)
        corners = moved(box.top, box.left), moved(box.bottom, box.right)
        bays.append(Bay.covering(bay.number, box_around(corners), turned(bay.facing, quarters)))
    return replace(rack, bays=tuple(bays))
