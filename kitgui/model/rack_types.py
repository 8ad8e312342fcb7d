"""Ready kinds of rack, in sizes that are commonly sold."""

from dataclasses import dataclass, replace

from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.floor import Rack
from kitgui.model.lengths import cells_in

# R07-C-41: each unit is a rack with a name of its own, so a code needs no bay.
UNIT_CODES = CodePattern(
    bay=Numbering(padding=2, shown=False),
    shelf=Numbering(in_letters=True),
    position=Numbering(padding=2),
)


@dataclass(frozen=True)
class RackType:
    """One free-standing unit of storage, in real lengths."""

    title: str
    first_name: str
    width_m: float
    depth_m: float
    shelves: int
    positions: int
    storage_class: str = ""

    def applied_to(self, rack: Rack) -> Rack:
        """With this type's shelves and class. Its size, name and codes stay."""
        return replace(
            rack, shelves=self.shelves, positions=self.positions, storage_class=self.storage_class
        )

    def describes(self, rack: Rack, sides_m: tuple[float, float]) -> bool:
        width, depth = sides_m
        near = abs(width - self.width_m) + abs(depth - self.depth_m) < 0.1
        return near and self.applied_to(rack) == rack

    def pattern(self, cell_m: float) -> Rack:
        """A rack with no bays, for new ones to be like."""
        width, depth = cells_in(self.width_m, cell_m), cells_in(self.depth_m, cell_m)
        return self.applied_to(Rack(0, "", (), codes=UNIT_CODES, bay_width=width, bay_depth=depth))


REEL_RACK = RackType("Reel rack", "R01", 1.2, 0.4, 6, 60)
BIN_SHELVING = RackType("Bin shelving", "B01", 1.2, 0.4, 6, 10, "Bins")
DRY_CABINET = RackType("Dry cabinet", "D01", 1.2, 0.8, 5, 40, "Dry cabinet")
RACK_TYPES = (REEL_RACK, BIN_SHELVING, DRY_CABINET)
