"""The parts and the slots that re-slotting leaves alone."""

from itertools import chain
from typing import NamedTuple

from kitgui.model.floor import Slot
from kitgui.model.open_list import open_list
from kitgui.model.project import Scenario
from kitgui.model.reels import reel_from
from kitgui.model.stock_notes import strayed_parts


class OffLimits(NamedTuple):
    """Besides the racks that are left as they are."""

    parts: frozenset[str]  # their reels keep their slots
    slots: frozenset[Slot]  # no reel comes to these, or leaves them


def off_limits(scenario: Scenario) -> OffLimits:
    """A reel in a rack of the wrong class needs a move list, not another wrong slot."""
    floor, demand = scenario.floor, scenario.demand
    steps = [step for step in chain(*open_list(scenario)) if step.is_live]
    pinned = (
        reel_from(floor, demand.part(part).slots, pin)
        for part, pin in scenario.pins.items()
        if floor.has_slot(pin) and pin not in scenario.held_today.get(part, ())
    )
    return OffLimits(
        frozenset([*scenario.pins, *(step.part for step in steps), *strayed_parts(scenario)]),
        frozenset(chain(*pinned, *(step.source + step.target for step in steps))),
    )
