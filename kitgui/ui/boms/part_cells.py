"""The texts in the Parts table's cells, and what it means to enter them."""

from dataclasses import replace
from functools import cache

from kitgui.model.cell_edits import with_parts
from kitgui.model.demand import Part, clean_text, name_key
from kitgui.model.demand_edits import MOST_SLOTS, Spellings
from kitgui.model.errors import InputError
from kitgui.model.layout_edits import leave_as_they_are, unpin
from kitgui.model.lookup import in_brief, reel_codes
from kitgui.model.project import Scenario
from kitgui.model.reels import reel_classes
from kitgui.ui.boms.editing import quoted
from kitgui.ui.table import Cells

NO_CLASS = "No class"
LEAVE = "yes"

AS_TODAY, _NO_RACK, _SEVERAL = " (as today)", " (⚠ no such rack)", " and "
_NOWHERE = "⚠ none"
_YES, _NO = {LEAVE, "y", "x", "1", "true"}, {"", "no", "n", "0", "false"}


def rack_classes(scenario: Scenario) -> list[str]:
    racks = scenario.floor.racks
    names = {rack.class_key: rack.storage_class for rack in reversed(racks)}
    return sorted(filter(None, names.values()))


def class_text(scenario: Scenario, number: str) -> str:
    """A class that is only that of today's rack says so."""
    part = scenario.demand.part(number)
    if own := part.storage_class:
        wanted = name_key(own)
        exists = any(rack.class_key == wanted for rack in scenario.floor.racks)
        return own if exists else own + _NO_RACK
    if part.plain_rack:
        return NO_CLASS
    racks = scenario.floor.rack_by_id
    if not any(racks[slot.rack].storage_class for slot in scenario.held_today.get(number, ())):
        return ""
    names = dict.fromkeys(
        reel_classes(scenario.floor, scenario.demand, number, scenario.held_today)
    )
    return _SEVERAL.join(name or NO_CLASS for name in names) + AS_TODAY


def location_text(scenario: Scenario, number: str) -> str:
    return ", ".join(reel_codes(scenario, scenario.held_today, number)) or _NOWHERE


def brief_location(scenario: Scenario, number: str) -> str:
    return in_brief(reel_codes(scenario, scenario.held_today, number)) or _NOWHERE


def leave_text(scenario: Scenario, number: str) -> str:
    """A pin elsewhere than at today's slot shows its place."""
    slot = scenario.pins.get(number)
    if slot is None:
        return ""
    if slot in scenario.held_today.get(number, ()):
        return LEAVE
    return f"at {scenario.floor.code(slot)}" if scenario.floor.has_slot(slot) else "⚠ slot gone"


def put_descriptions(scenario: Scenario, cells: Cells) -> Scenario:
    part = scenario.demand.part
    return with_parts(scenario, (replace(part(n), description=clean_text(t)) for n, t in cells))


def put_slots(scenario: Scenario, cells: Cells) -> Scenario:
    part = scenario.demand.part
    return with_parts(scenario, (replace(part(n), slots=_typed_slots(t)) for n, t in cells))


def put_classes(scenario: Scenario, cells: Cells) -> Scenario:
    known = rack_classes(scenario)
    spellings = Spellings([*known, NO_CLASS])

    @cache
    def class_of(text: str) -> tuple[str, bool]:
        name = spellings[text.removesuffix(AS_TODAY).removesuffix(_NO_RACK)]
        if name not in known and name == NO_CLASS:
            return "", True
        if name not in known and text.endswith(AS_TODAY):  # of a part with reels in several
            name = ""
        return name, False

    def classed(part: Part, text: str) -> Part:
        name, is_plain = class_of(text)
        return replace(part, storage_class=name, plain_rack=is_plain)

    return with_parts(scenario, (classed(scenario.demand.part(n), text) for n, text in cells))


def put_leave(scenario: Scenario, cells: Cells) -> Scenario:
    left, freed = [], set()
    for number, text in cells:
        if name_key(text) in _NO:
            freed.add(number)
        elif name_key(text) not in _YES:
            raise InputError(f"Type yes or no, not {quoted(text)}.")
        elif number in scenario.held_today:
            left.append(number)
        else:
            raise InputError("Where this part is today is not known, so it cannot be left there.")
    return leave_as_they_are(unpin(scenario, freed), left)


def _typed_slots(text: str) -> int:
    digits = text.strip() or "1"
    if not (digits.isdecimal() and 1 <= float(digits) <= MOST_SLOTS):
        raise InputError(f"Slots must be a whole number from 1 to {MOST_SLOTS}, not “{text}”.")
    return int(float(digits))
