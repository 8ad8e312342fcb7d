"""Pick lists: the trips that every figure counts, with what the picker needs to know."""

from collections.abc import Mapping, Sequence

from kitgui.model.demand import Board, Line
from kitgui.model.move_lines import place_text
from kitgui.model.paperwork import Pick, PickList, Trip
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import held_layout, reels_of
from kitgui.model.stock import Stock
from kitgui.model.stock_edits import stock_in
from kitgui.model.whereabouts import reel_text, why_not_in_racks
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import RoutedTrip, route_boards


def make_pick_lists(
    scenario: Scenario, layout: Layout, kits: Sequence[Sequence[Board]], stock: Stock | None = None
) -> list[PickList]:
    """One list for each kit. The boards of a kit are picked together, and share their reels.

    `stock` is the record as it is in this layout.
    """
    floor, settings, on_feeders = scenario.floor, scenario.settings, scenario.demand.on_feeders
    stock = stock or stock_in(scenario, layout)
    layout = _usable(scenario, stock, held_layout(floor, scenario.demand, layout))
    picks = [_picks(scenario, stock, layout, boards) for boards in kits]
    merged = [Board("", tuple(Line(p) for p in kit if p not in on_feeders)) for kit in picks]
    routes = route_boards(floor, merged, layout, settings.route_policy, settings.labour.cart_reels)
    return [
        PickList(
            tuple(board.name for board in boards),
            tuple(_trip(scenario, trip, kit) for trip in route.trips),
            tuple(kit[part] for part in route.unplaced),
            tuple(pick for part, pick in kit.items() if part in on_feeders),
        )
        for boards, kit, route in zip(kits, picks, routes, strict=True)
    ]


def _usable(scenario: Scenario, stock: Stock, layout: Layout) -> Layout:
    """Without the slots of reels that are on hold or empty, or that are kept for no reel."""
    if not (stock.is_complete or any(reel.hold or reel.elsewhere for reel in stock)):
        return layout
    usable = {}
    for part, slots in layout.items():
        good = {slot for reel in stock.usable(part) for slot in reel.slots}
        places = reels_of(scenario.floor, scenario.demand.part(part).slots, slots)
        if own := tuple(slot for at in places if not good.isdisjoint(at) for slot in at):
            usable[part] = own
    return usable


def _picks(
    scenario: Scenario, stock: Stock, layout: Layout, boards: Sequence[Board]
) -> dict[str, Pick]:
    quantities: dict[str, dict[str, float]] = {}
    for board in boards:
        for line in board.lines:
            quantities.setdefault(line.part, {})[board.name] = line.quantity
    floor, picks = scenario.floor, {}
    for number, by_board in quantities.items():
        part, slots = scenario.demand.part(number), layout.get(number, ())
        others = reels_of(floor, part.slots, slots)[1:] if len(slots) > 1 else []
        reels = [reel for reel in stock.at(number, slots[: part.slots]) if reel.is_usable]
        out = [reel for reel in stock.usable(number) if reel.line is not None]
        note = "" if slots else why_not_in_racks(floor, stock, number)
        if slots and out and number not in scenario.demand.on_feeders:
            note = f"Use the open reel first: {reel_text(floor, out[0])}"
        picks[number] = Pick(
            number,
            part.description,
            sum(by_board.values()),
            tuple(by_board),
            place_text(floor, slots[:1]),
            place_text(floor, [reel[0] for reel in others]),
            floor.bay_of(slots[0]).cell if slots else None,
            reels[0].id if reels else "",
            note,
        )
    return picks


def _trip(scenario: Scenario, trip: RoutedTrip, picks: Mapping[str, Pick]) -> Trip:
    walk = tuple(map_of(scenario.floor).walk(trip.stops))
    return Trip(tuple(picks[part] for part in trip.parts), trip.metres, walk)
