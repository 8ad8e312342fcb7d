"""The moves that the ERP has yet to book."""

from dataclasses import dataclass

from kitgui.model.floor import Slot
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.stock import Stock, StockReel, location_text
from kitgui.model.stock_edits import with_stock


@dataclass(frozen=True)
class Transfer:
    """One row for the ERP. A reel that it does not know yet has no source."""

    reel: StockReel
    source: str
    target: str


def transfers_of(scenario: Scenario, stock: Stock) -> list[Transfer]:
    """From where the ERP has each reel to its slot in this record, today's or a later one."""
    floor = scenario.floor
    found = []
    for reel in stock:
        if reel.slots and reel.booked_at != reel.location and floor.has_slot(reel.slots[0]):
            source = location_text(floor, reel.booked_at)
            found.append(Transfer(reel, source, floor.code(reel.slots[0])))
    return found


def unposted(scenario: Scenario) -> list[StockReel]:
    """The reels that were moved here, and that no export has shown in their new slots yet."""
    return [reel for reel in scenario.stock if reel.trail and reel.trail[0] != reel.location]


def layout_before_moves(scenario: Scenario) -> Layout:
    """With each reel in the slots that it has left, if no export has shown its move yet."""
    layout: dict[str, tuple[Slot, ...]] = {}
    for reel in scenario.stock:
        slots = [at for at in reel.trail or reel.slots if isinstance(at, Slot)]
        layout[reel.part] = (*layout.get(reel.part, ()), *slots)
    return layout


def with_transfers_sent(scenario: Scenario, sent: Stock) -> Scenario:
    """The transfers to that record are given out, so the next ones start from it."""
    places = {(r.part, r.id, r.location) for r in sent if r.booked_at != r.location}
    changed = {
        part: [
            r._replace(posted_to=r.location) if (part, r.id, r.location) in places else r
            for r in scenario.stock.reels.get(part, ())
        ]
        for part in {part for part, _, _ in places}
    }
    return with_stock(scenario, scenario.stock.with_parts(changed)) if changed else scenario
