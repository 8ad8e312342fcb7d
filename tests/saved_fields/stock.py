"""Values for the record of reels, and for what imports leave alone."""

from dataclasses import replace
from datetime import date

from kitgui.model.floor import Slot
from kitgui.model.schedule import OrderStatus
from kitgui.model.stock import Stock, StockReel


def with_stock_fields(scenario):
    lost = StockReel("Old stock", (Slot(8, 1, 1, 1),), elsewhere="F-1", lost_class="dry")
    held = StockReel("IC-3", (), "R7", 250.0, date(2026, 3, 2), "MRB", elsewhere="Receiving")
    moved = held._replace(
        id="R8",
        wants_slot=True,
        trail=("Dock", Slot(2, 1, 1, 1)),
        posted_to="Dock",
        listed_line="1",
    )
    reels = dict(scenario.stock.reels)
    for reel in (lost, held, moved):
        reels[reel.part] = (*reels.get(reel.part, ()), reel)
    stock = Stock(reels, located=True, oldest_first=False)
    first, *others = scenario.demand.boards
    part = replace(scenario.demand.part("007210"), typed=frozenset({"plain_rack"}), needs_dry=True)
    demand = replace(
        scenario.demand,
        boards=(replace(first, imported_as="G-1"), *others),
        part_list={**scenario.demand.part_list, part.number: part},
    )
    jobs = tuple(
        replace(job, quantity=500.0, hours=2.5, start="06:30", status=OrderStatus.HELD)
        for job in scenario.schedule.jobs
    )
    schedule = replace(scenario.schedule, jobs=jobs)
    return replace(scenario, demand=demand, stock=stock, today=stock.layout, schedule=schedule)
