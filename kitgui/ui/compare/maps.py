"""What is painted on the floors that are compared. Making it is work for a task."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from kitgui.model.floor import Cell
from kitgui.ui import wording
from kitgui.ui.racks.picture import Colouring, LayoutPicture, Subject, picture_of


class MapKind(StrEnum):
    """What the floors are coloured by."""

    PICKS = "Picks per bay"
    TRAFFIC = "Aisle traffic"
    IO_PLACES = "Best place for the start point"


@dataclass(frozen=True)
class HeatMap:
    """A figure for each cell of one floor."""

    kind: MapKind
    picture: LayoutPicture
    io_metres: Mapping[Cell, float] = field(default_factory=dict)

    @property
    def values(self) -> Mapping[Cell, float]:
        if self.kind is MapKind.IO_PLACES:
            # Over the best place, or the gap between two layouts would drown that between places.
            least = min(self.io_metres.values(), default=0.0)
            return {cell: metres - least for cell, metres in self.io_metres.items()}
        return self.picture.picks if self.kind is MapKind.PICKS else self.picture.passes

    def can_take_io(self, cell: Cell) -> bool:
        """A bay that is walked through has its figure, but parts would lose their slots."""
        return cell in self.io_metres and cell not in self.picture.subject.scenario.floor.bay_over

    def best_place(self) -> Cell | None:
        """The present one, unless another is better."""
        present = self.picture.subject.scenario.floor.io
        places = filter(self.can_take_io, self.io_metres)
        return min(places, key=lambda c: (round(self.io_metres[c], 1), c != present), default=None)

    def against_present(self, cell: Cell) -> str:
        """The figure of a place for the start point, in words."""
        present, metres = self.picture.subject.scenario.floor.io, self.io_metres[cell]
        before = self.io_metres.get(present or cell, metres)
        text = f"about {wording.metres(metres)} a kit"
        if cell == present or not before:
            return text
        return f"{text}, {wording.less_or_more(1 - metres / before)} than now"

    def describe(self, cell: Cell) -> str:
        if cell in self.io_metres:
            return f"With the start point here: {self.against_present(cell)}"
        return self.picture.describe(cell)


def heat_map(subject: Subject, kind: MapKind, stopped: Callable[[], bool]) -> HeatMap:
    colouring = Colouring.TRAFFIC if kind is MapKind.TRAFFIC else Colouring.PICKS
    picture = picture_of(subject, colouring, stopped)
    if kind is not MapKind.IO_PLACES:
        return HeatMap(kind, picture)
    from kitgui.routing.io_places import travel_by_io_place

    scenario = subject.scenario
    policy, cart = scenario.settings.route_policy, scenario.settings.labour.cart_reels
    metres = travel_by_io_place(
        scenario.floor, scenario.picked, subject.layout, stopped, policy=policy, cart=cart
    )
    return HeatMap(kind, picture, metres)
