"""The reels that a plan must find room for, and which of them may not move."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from kitgui.model.demand import Part, name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import Reel, rack_class_key, reel_from, reels_of


@dataclass(slots=True)
class PlannedReel:
    """One reel, with the first slot that it has today and the one that it must have."""

    part: str
    width: int
    storage_class: str
    today: Slot | None = None
    fixed: Slot | None = None
    keeps_pick: bool = False  # its part is picked at its first reel, whatever would suit
    is_reserve: bool = False  # newer or on hold, so it cannot stand in for the picked reel


def planned_reels(
    scenario: Scenario,
    parts: Mapping[str, Part],
    held: Layout,
    pins: Mapping[str, Slot],
    *,
    as_found: bool,
    gathers: bool = False,
    puts_away: bool = True,
) -> list[PlannedReel]:
    """Each part's picked reel, then the spare ones. Raises InputError for a bad pin."""
    floor = scenario.floor
    holders = Counter(slot for slots in held.values() for slot in slots)
    under_pins = _slots_under_pins(floor, parts, held, pins)
    empty = {(reel.part, slot) for reel in scenario.stock if reel.is_empty for slot in reel.slots}
    picked: list[PlannedReel] = []
    spare: list[PlannedReel] = []
    for part in parts.values():
        reels: list[PlannedReel] = []
        places = reels_of(floor, part.slots, held.get(part.number, ()))
        pickable = scenario.pickable.get(part.number, len(places))
        if part.number in pins:
            places[:pickable] = _pinned_first(floor, places[:pickable], pins[part.number])
        for place in places:
            rack = floor.rack_by_id[place[0].rack]
            storage_class = part.storage_class if part.has_own_class else rack.storage_class
            reel = PlannedReel(part.number, part.slots, storage_class, place[0])
            reel.is_reserve = len(reels) >= pickable
            irregular = _is_irregular(floor, part, place, holders)
            stays = part.number in pins or (as_found and irregular)
            stays |= (part.number, place[0]) in empty  # there is nothing to carry
            gives_way = any(under_pins.get(slot, part.number) != part.number for slot in place)
            if rack.leave_as_is or (stays and not gives_way) or pins.get(part.number) in place:
                reel.fixed, reel.width, reel.keeps_pick = place[0], len(place), irregular
            reels.append(reel)
        waiting = _to_put_away(scenario, part, len(places)) if puts_away else []
        reels = reels or waiting[:1] or [PlannedReel(part.number, part.slots, part.storage_class)]
        if part.number in pins:
            _pin(floor, part, reels, pins[part.number], places)
        picked.append(reels[0])
        spare += _not_gathered(reels) if gathers else reels[1:]
        spare += waiting[0 if places else 1 :]
    return picked + spare


def _to_put_away(scenario: Scenario, part: Part, placed: int) -> list[PlannedReel]:
    """The reels that want a slot, less those that the layout at hand has given one already."""
    if part.number not in scenario.to_put_away:
        return []
    today = reels_of(scenario.floor, part.slots, scenario.held_today.get(part.number, ()))
    classes = scenario.classes_to_put_away(part.number)[max(0, placed - len(today)) :]
    return [
        PlannedReel(part.number, part.slots, name, is_reserve=bool(placed or index))
        for index, name in enumerate(classes)
    ]


def _is_irregular(floor: Floor, part: Part, place: Reel, holders: Counter[Slot]) -> bool:
    if len(place) < part.slots or any(holders[slot] > 1 for slot in place):
        return True
    return part.has_own_class and name_key(part.storage_class) != rack_class_key(floor, place)


def _not_gathered(reels: list[PlannedReel]) -> list[PlannedReel]:
    """The spare reels that cannot join an earlier one, because they stay or have another class."""
    classes = [name_key(reel.storage_class) for reel in reels]
    joinable = [None if reel.fixed else name for reel, name in zip(reels, classes, strict=True)]
    return [
        reel
        for index, reel in enumerate(reels)
        if index and (reel.fixed or classes[index] not in joinable[:index])
    ]


def _pinned_first(floor: Floor, places: list[Reel], pin: Slot) -> list[Reel]:
    """The pin is for the reel that is there already, or else the first of that class."""
    pin_class = rack_class_key(floor, (pin,))
    return sorted(
        places,
        key=lambda place: (pin not in place, rack_class_key(floor, place) != pin_class),
    )


def _pin(floor: Floor, part: Part, reels: list[PlannedReel], pin: Slot, places: list[Reel]) -> None:
    reel, rack = reels[0], floor.rack_by_id[pin.rack]
    reel.keeps_pick = True
    if any(pin in place for place in places):
        return
    said, stretch = (
        f"{part.number} is pinned to {floor.code(pin)}",
        reel_from(floor, part.slots, pin),
    )
    if rack.leave_as_is or (places and floor.rack_by_id[places[0][0].rack].leave_as_is):
        raise InputError(f"{said}, which would change a rack that is to be left as it is.")
    if name_key(rack.storage_class) != name_key(reel.storage_class) or len(stretch) < part.slots:
        raise InputError(f"{said}, which has another storage class or too little room.")
    reel.fixed, reel.width = pin, part.slots
    for other, place in zip(reels[1:], places[1:], strict=True):
        if not set(stretch).isdisjoint(place):
            other.fixed, other.width = None, part.slots


def _slots_under_pins(
    floor: Floor, parts: Mapping[str, Part], held: Layout, pins: Mapping[str, Slot]
) -> dict[Slot, str]:
    """Those that a pinned reel has yet to move to. Parts that share a slot may both be pinned."""
    owners, new = dict[Slot, str](), set[Slot]()
    for number, pin in pins.items():
        if not floor.has_slot(pin):
            raise InputError(f"{number} is pinned to a slot that is gone or blocked: unpin it.")
        width = parts[number].slots
        places = reels_of(floor, width, held.get(number, ()))
        today = next((place for place in places if pin in place), ())
        for slot in today or reel_from(floor, width, pin):
            if owners.setdefault(slot, number) != number and (not today or slot in new):
                raise InputError(
                    f"{number} is pinned to {floor.code(pin)}, where {owners[slot]} is pinned too."
                )
            if not today:
                new.add(slot)
    return {slot: owners[slot] for slot in new}
