"""Pick lists in walking order, split into trips that fit on the cart."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from kitgui.model.demand import Board, Line
from kitgui.model.move_lines import place_text
from kitgui.model.moves import on_floor
from kitgui.model.paperwork import Pick, PickList, Trip
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import Route, route_boards


def make_pick_lists(
    scenario: Scenario, layout: Layout, kits: Sequence[Sequence[Board]]
) -> list[PickList]:
    """One list for each kit. The boards of a kit are picked together, and share their reels."""
    floor, settings = scenario.floor, scenario.settings
    layout = on_floor(floor, layout)

    def routed(lists: Sequence[Sequence[str]]) -> list[Route]:
        boards = [Board("", tuple(map(Line, parts))) for parts in lists]
        return list(route_boards(floor, boards, layout, settings.route_policy))

    picks = [_picks(scenario, layout, boards) for boards in kits]
    tours = routed([list(kit) for kit in picks])
    loads = [_loads(scenario, layout, tour.parts) for tour in tours]
    shorter = iter(routed([load for kit in loads if len(kit) > 1 for load in kit]))
    found = []
    for boards, kit, tour, kit_loads in zip(kits, picks, tours, loads, strict=True):
        routes = [next(shorter) if len(kit_loads) > 1 else tour for _ in kit_loads]
        names = tuple(board.name for board in boards)
        trips = tuple(_trip(scenario, route, kit) for route in routes)
        found.append(PickList(names, trips, tuple(kit[part] for part in tour.unplaced)))
    return found


def _picks(scenario: Scenario, layout: Layout, boards: Sequence[Board]) -> dict[str, Pick]:
    quantities: dict[str, dict[str, float]] = {}
    for board in boards:
        for line in board.lines:
            quantities.setdefault(line.part, {})[board.name] = line.quantity
    floor, picks = scenario.floor, {}
    for number, by_board in quantities.items():
        part, slots = scenario.demand.part(number), layout.get(number, ())
        picks[number] = Pick(
            number,
            part.description,
            sum(by_board.values()),
            tuple(by_board),
            place_text(floor, slots[:1]),
            place_text(floor, slots[part.slots :]),
            floor.bay_of(slots[0]).cell if slots else None,
        )
    return picks


def _trip(scenario: Scenario, route: Route, picks: Mapping[str, Pick]) -> Trip:
    walk = tuple(map_of(scenario.floor).walk(route.stops))
    return Trip(tuple(picks[part] for part in route.parts), route.metres, walk)


def _loads(scenario: Scenario, layout: Layout, parts: Sequence[str]) -> list[Sequence[str]]:
    """The tour cut into as few trips as can be, at the places that add the least walking."""
    most = scenario.settings.labour.cart_reels
    if not 0 < most < len(parts):
        return [parts] if parts else []
    floor_map = map_of(scenario.floor)
    stops = [floor_map.stop_index[scenario.floor.bay_of(layout[part][0]).stop] for part in parts]
    home = floor_map.steps[0, stops].tolist()
    along = [0, *accumulate(int(floor_map.steps[a, b]) for a, b in pairwise(stops))]
    best = [(0, 0, 0)]  # for the first so many parts: trips, cells, where the last trip starts
    for last in range(len(parts)):
        best.append(
            min(
                (
                    best[first][0] + 1,
                    best[first][1] + home[first] + along[last] - along[first] + home[last],
                    first,
                )
                for first in range(max(0, last + 1 - most), last + 1)
            )
        )
    cuts = [len(parts)]
    while cuts[-1]:
        cuts.append(best[cuts[-1]][2])
    return [parts[first:end] for first, end in pairwise(reversed(cuts))]
