"""The levers that change the room, and leave every reel in its slot."""

from collections.abc import Callable
from dataclasses import replace

from kitgui.model.arrangement import RackLimits, usually_fixed
from kitgui.model.floor_edits.surfaces import place_io
from kitgui.model.rack_moves import with_racks_moved
from kitgui.model.words import cell_name, counted, some_of
from kitgui.planning.arranging.search import arrange_racks
from kitgui.planning.recommending.trial import NothingToGain, Situation, Trial, needs_today
from kitgui.routing.io_places import travel_by_io_place

# Round guesses. Each step's sentence gives the hours that follow from them.
_HOURS_TO_MOVE_THE_START = 2.0
_HOURS_TO_MOVE_A_RACK = 0.5


def better_start(now: Situation, stopped: Callable[[], bool]) -> Trial:
    scenario, floor, settings = now.scenario, now.scenario.floor, now.scenario.settings
    policy, cart = settings.route_policy, settings.labour.cart_reels
    metres = travel_by_io_place(
        floor, scenario.picked, now.layout, stopped, policy=policy, cart=cart
    )
    places = (cell for cell in metres if cell not in floor.bay_over)
    best = min(places, key=lambda cell: (round(metres[cell], 1), cell != floor.io), default=None)
    if best is None or best == floor.io:
        raise NothingToGain("It is at the best place already.")
    moved = with_racks_moved(scenario, place_io(floor, best))
    return Trial(
        f"Move the start point to {cell_name(best)}",
        replace(now, scenario=moved),
        moved,
        _HOURS_TO_MOVE_THE_START,
        "The way from there to the lines is not counted.",
    )


def moved_racks(most_racks: int | None, now: Situation, stopped: Callable[[], bool]) -> Trial:
    needs_today(now)
    scenario, budget = now.scenario, now.budget(stopped, 2)
    found = arrange_racks(
        scenario.floor,
        scenario.picked,
        now.layout,
        scenario.settings,
        RackLimits(most_racks, usually_fixed(scenario.floor)),
        budget.seconds,
        iterations=budget.iterations,
        stopped=stopped,
    )
    if not found.moved:
        raise NothingToGain("No better place was found for any rack.")
    moved = with_racks_moved(scenario, found.floor)
    return Trial(
        f"Move {counted(len(found.moved), 'rack')}: {some_of(rack.name for rack in found.moved)}",
        replace(now, scenario=moved),
        moved,
        _HOURS_TO_MOVE_A_RACK * len(found.moved),
        "Their reels and labels stay on them. Its scenario has a sheet of which goes where.",
    )
