"""What may change when racks are rearranged, and what came of it."""

import math
from dataclasses import dataclass

from kitgui.model.floor import Facing, Floor, Rack
from kitgui.model.outcome import Kitting
from kitgui.model.words import counted

NARROWEST_AISLE_M = 0.8  # that a cart passes


@dataclass(frozen=True)
class RackLimits:
    """The user's limits on a new arrangement."""

    most_racks: int | None = None  # that change their place or facing
    fixed: frozenset[int] = frozenset()  # rack ids
    aisle_m: float = NARROWEST_AISLE_M  # an aisle that is narrower today gets no narrower
    move_start: bool = False

    def aisle_cells(self, cell_m: float) -> int:
        return max(1, math.ceil(self.aisle_m / cell_m - 0.01))

    def may_move(self, rack: Rack) -> bool:
        return rack.id not in self.fixed and self.most_racks != 0 and not is_walked_through(rack)


def is_walked_through(rack: Rack) -> bool:
    """Such a rack is a place on the floor, and has no wheels."""
    return any(bay.facing is Facing.THROUGH for bay in rack.bays)


def usually_fixed(floor: Floor) -> frozenset[int]:
    """Dry cabinets, which need power, and the racks that are to be left as they are."""
    return frozenset(
        rack.id
        for rack in floor.racks
        if rack.leave_as_is or "dry" in rack.class_key or rack.name.casefold().startswith("dry")
    )


def moved_racks(before: Floor, after: Floor) -> list[Rack]:
    """Those of `after` that stood or faced otherwise `before`."""
    old = before.rack_by_id
    return [rack for rack in after.racks if rack.id in old and old[rack.id].bays != rack.bays]


def what_moves(before: Floor, after: Floor) -> str:
    """'3 racks and the start point'."""
    count = len(moved_racks(before, after))
    racks = [counted(count, "rack")] if count else []
    return " and ".join(racks + ["the start point"] * (before.io != after.io))


@dataclass(frozen=True)
class Arrangement:
    """Where the racks should stand. Each has kept its id, its codes and so its reels."""

    floor_today: Floor
    floor: Floor
    before: Kitting
    after: Kitting
    no_room_to_spare: bool = False  # racks could at most change places with their like

    @property
    def moved(self) -> list[Rack]:
        return moved_racks(self.floor_today, self.floor)

    @property
    def start_moves(self) -> bool:
        return self.floor.io != self.floor_today.io

    @property
    def changes_nothing(self) -> bool:
        return self.floor == self.floor_today

    @property
    def verdict(self) -> str:
        """The result in a sentence or two."""
        before, after = self.before.metres_per_kit, self.after.metres_per_kit
        if self.changes_nothing:
            text = f"No better arrangement was found: the walk stays at {before:,.1f} m a kit."
        else:
            text = (
                f"Moving {what_moves(self.floor_today, self.floor)} takes the walk "
                f"from {before:,.1f} m to {after:,.1f} m a kit"
            )
            text += f", which is {1 - after / before:.0%} less." if after < before else "."
        if self.no_room_to_spare:
            text += (
                " The floor has no room to spare with aisles of this width, "
                "so racks can only change places with others of their size."
            )
        return text
