"""An estimate of a kit's walk that holds among real racks, where the paper's formula does not."""

import math

from scipy.sparse.csgraph import minimum_spanning_tree

from kitgui.kernels.decorators import Ints, Steps
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import RoutePolicy
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import route_boards


def estimated_metres(scenario: Scenario, layout: Layout) -> float:
    """For the mean kit, with no search for a route.

    Like the paper's formula it adds the way through the reels to the way there and back. But it
    counts stops and not reels, and takes its distances along the aisles.
    """
    floor, policy = scenario.floor, scenario.settings.route_policy
    floor_map, cart = map_of(floor), scenario.settings.labour.cart_reels
    kits = scenario.picked.kits
    total = 0.0
    for kit in kits:
        slots = (layout[part][0] for part in kit.parts if layout.get(part))
        stops = floor_map.slot_stop[[floor_map.slot_index[s] for s in slots if floor.has_slot(s)]]
        if not len(stops):
            continue
        if policy is RoutePolicy.SHORTEST:
            metres = _one_round(floor_map.steps, stops) * floor.cell_m
        else:  # the rule fixes the order of the stops, which leaves nothing to estimate
            metres = next(iter(route_boards(floor, [kit], layout, policy))).metres
        further_trips = math.ceil(len(stops) / cart) - 1 if cart else 0
        metres += further_trips * 2 * float(floor_map.steps[0, stops].mean()) * floor.cell_m
        total += kit.builds * metres
    return total / (sum(kit.builds for kit in kits) or 1.0)


def _one_round(steps: Steps, stops: Ints) -> float:
    """The shortest links that join the stops to the I/O point, and the way back from the last."""
    places = sorted({0, *stops.tolist()})
    between = steps[places][:, places]
    return float(minimum_spanning_tree(between).sum()) + float(between[0].max())
