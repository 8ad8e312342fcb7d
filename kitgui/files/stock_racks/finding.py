"""Putting the listed reels into racks that have just come onto the floor."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from kitgui.files.importing.text.location_codes import CodeBook, Place
from kitgui.model.floor import Floor, Slot
from kitgui.model.project import Scenario
from kitgui.model.stock import StockReel
from kitgui.model.stock_edits import with_floor, with_stock


def has_no_slot(floor: Floor, reel: StockReel) -> bool:
    """It never had one, or its rack has been erased."""
    return not any(map(floor.has_slot, reel.slots))


def with_listed_racks(scenario: Scenario, floor: Floor, cells: Collection[str]) -> Scenario:
    """`cells` are the locations that named the floor's new racks.

    They are read as an import reads them, so that the next stock list finds each reel where it is.
    """
    new = tuple(rack for rack in floor.racks if rack.id not in scenario.floor.rack_by_id)
    book, taken = CodeBook(replace(floor, racks=new)), set[Slot]()
    scenario = with_floor(scenario, floor)

    def is_listed(reel: StockReel) -> bool:
        return reel.elsewhere in cells and has_no_slot(floor, reel)

    def found(reel: StockReel) -> Iterator[StockReel]:
        read = book.read(reel.elsewhere) if is_listed(reel) else None
        if not (read and read.places):
            yield reel
            return
        places: list[Place | str] = [*read.places, *read.unknown]
        for nth, place in enumerate(places):
            # A row with several places gives the quantity of all its reels.
            own = reel._replace(id="", quantity=None) if nth else reel
            if isinstance(place, str):
                yield own._replace(elsewhere=place)
            else:  # of a whole shelf, the first free slot
                taken.add(slot := next((slot for slot in place if slot not in taken), place[-1]))
                yield own._replace(slots=(slot,), elsewhere="", wants_slot=False, lost_class="")

    changed = {
        part: [new for reel in reels for new in found(reel)]
        for part, reels in scenario.stock.reels.items()
        if any(map(is_listed, reels))
    }
    return with_stock(scenario, scenario.stock.with_parts(changed)) if changed else scenario
