"""The racks that a scenario moves, in an order in which they can be rolled."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from natsort import natsorted

from kitgui.model.arrangement import moved_racks
from kitgui.model.floor import Box, Facing, Floor, Rack
from kitgui.model.floor_edits.placing import rack_box
from kitgui.model.project import Scenario

ASIDE = "Out of the way"
START_POINT = "Start point"
FRONTS = {
    Facing.UP: "Top",
    Facing.DOWN: "Bottom",
    Facing.LEFT: "Left",
    Facing.RIGHT: "Right",
    Facing.THROUGH: "",
}


class RackMove(NamedTuple):
    """One line of the sheet. A place that is None is out of the way, for a while."""

    name: str
    source: Box | None
    target: Box | None
    front: str = ""  # the edge of the map that it faces at its target


def with_racks_moved(scenario: Scenario, floor: Floor) -> Scenario:
    """It remembers where they stood, until the user says that they have been moved."""
    return replace(scenario, floor=floor, floor_before=floor_before(scenario) or scenario.floor)


def floor_before(scenario: Scenario) -> Floor | None:
    """None if nothing is to move, or if the grid has changed, so that places do not compare."""
    old, new = scenario.floor_before, scenario.floor
    if old is None or (old.rows, old.columns, old.cell_m) != (new.rows, new.columns, new.cell_m):
        return None
    is_same_room = not old.rack_by_id.keys().isdisjoint(new.rack_by_id)
    return old if is_same_room and (moved_racks(old, new) or old.io != new.io) else None


def rack_moves(scenario: Scenario) -> list[RackMove]:
    """Each rack's new place is free when its turn comes. Of a ring of racks, one waits aside."""
    old, new = floor_before(scenario), scenario.floor
    if old is None:
        return []
    waiting = natsorted(moved_racks(old, new), key=lambda rack: rack.name)
    standing = {cell: rack.id for rack in waiting for cell in old.rack_by_id[rack.id].cells()}

    def in_its_way(rack: Rack) -> set[int]:
        return {standing[cell] for cell in rack.cells() if cell in standing} - {rack.id}

    def lifted(rack: Rack) -> Box | None:
        today = old.rack_by_id[rack.id]
        if today.bays[0].cell not in standing:
            return None
        for cell in today.cells():
            del standing[cell]
        return rack_box(today)

    moves = []
    while waiting:
        if rack := next((rack for rack in waiting if not in_its_way(rack)), None):
            waiting.remove(rack)
            front = FRONTS[rack.bays[0].facing]
            moves.append(RackMove(rack.name, lifted(rack), rack_box(rack), front))
        else:
            blocking = [other for rack in waiting for other in in_its_way(rack)]
            rack = new.rack_by_id[max(blocking, key=blocking.count)]
            moves.append(RackMove(rack.name, lifted(rack), None))
    if old.io and new.io and old.io != new.io:
        moves.append(RackMove(START_POINT, Box(*old.io, *old.io), Box(*new.io, *new.io)))
    return moves


def rack_place_text(floor: Floor, box: Box | None, length: Callable[[float], str]) -> str:
    """The gaps to the left and the top edge of the map."""
    if box is None:
        return ASIDE
    left, top = (length((cells - 1) * floor.cell_m) for cells in (box.left, box.top))
    return f"{left} from the left, {top} from the top"
