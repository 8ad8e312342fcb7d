"""Pick lists: the trips that every figure counts, with what the picker needs to know."""

from collections.abc import Mapping, Sequence

from kitgui.model.demand import Board, Line
from kitgui.model.move_lines import place_text
from kitgui.model.paperwork import Pick, PickList, Trip
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import held_layout, reels_of
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import RoutedTrip, route_boards


def make_pick_lists(
    scenario: Scenario, layout: Layout, kits: Sequence[Sequence[Board]]
) -> list[PickList]:
    """One list for each kit. The boards of a kit are picked together, and share their reels."""
    floor, settings, on_feeders = scenario.floor, scenario.settings, scenario.demand.on_feeders
    layout = held_layout(floor, scenario.demand, layout)
    picks = [_picks(scenario, layout, boards) for boards in kits]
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


def _picks(scenario: Scenario, layout: Layout, boards: Sequence[Board]) -> dict[str, Pick]:
    quantities: dict[str, dict[str, float]] = {}
    for board in boards:
        for line in board.lines:
            quantities.setdefault(line.part, {})[board.name] = line.quantity
    floor, picks = scenario.floor, {}
    for number, by_board in quantities.items():
        part, slots = scenario.demand.part(number), layout.get(number, ())
        others = reels_of(floor, part.slots, slots)[1:] if len(slots) > 1 else []
        picks[number] = Pick(
            number,
            part.description,
            sum(by_board.values()),
            tuple(by_board),
            place_text(floor, slots[:1]),
            place_text(floor, [reel[0] for reel in others]),
            floor.bay_of(slots[0]).cell if slots else None,
        )
    return picks


def _trip(scenario: Scenario, trip: RoutedTrip, picks: Mapping[str, Pick]) -> Trip:
    walk = tuple(map_of(scenario.floor).walk(trip.stops))
    return Trip(tuple(picks[part] for part in trip.parts), trip.metres, walk)
