"""Moving reels and pinning parts by hand. What cannot be done raises InputError.

Where a function takes `reel`, that is any slot of the reel that is meant. None means the one that
the part is picked at.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Cell, Slot
from kitgui.model.plan import Layout
from kitgui.model.plan_edits import with_layouts
from kitgui.model.project import Scenario
from kitgui.model.reels import Reel, held_layout, rack_class_key, reel_classes, reel_from, reels_of
from kitgui.model.stock_edits import with_stock
from kitgui.model.words import some_of


def parts_by_slot(layout: Layout) -> Mapping[Slot, list[str]]:
    """In today's layout, parts may share a slot."""
    parts: dict[Slot, list[str]] = {}
    for part, slots in layout.items():
        for slot in slots:
            parts.setdefault(slot, []).append(part)
    return parts


def move_in_plan(scenario: Scenario, part: str, target: Slot, reel: Slot | None = None) -> Scenario:
    """The reels in the way take the room that it leaves. A pinned reel takes its pin along.

    The plan's other layouts follow, as far as their reels can give way.
    """
    assert scenario.plan is not None
    drag = _Drag(scenario, scenario.plan.layout, in_plan=True)
    layout, index = drag.drop(part, target, reel), drag.index_of(part, reel)
    if layout is scenario.plan.layout:
        return scenario

    def follow(other: Layout) -> Layout:
        own = _Drag(scenario, other, in_plan=True)
        with suppress(InputError, IndexError):
            return own.drop(part, target, own.reels(part)[index][0])
        return other

    pins = {**scenario.pins, part: layout[part][0]} if part in scenario.pins else scenario.pins
    return replace(scenario, plan=with_layouts(scenario.plan, follow, layout), pins=pins)


def move_in_today(
    scenario: Scenario, part: str, target: Slot, reel: Slot | None = None
) -> Scenario:
    """As `move_in_plan`, for the record of where reels are now.

    Pins, and racks that are left as they are, bind only plans.
    """
    assert scenario.today is not None
    today = _Drag(scenario, scenario.today, in_plan=False).drop(part, target, reel)
    if today is scenario.today:
        return scenario
    return with_stock(scenario, replace(scenario, today=today).stock)


def free_slot_in_bay(
    scenario: Scenario, layout: Layout, part: str, cell: Cell, reel: Slot | None = None
) -> Slot | None:
    """Where in this bay the reel can go without moving another."""
    rack, bay = scenario.floor.bay_at[cell]
    drag = _Drag(scenario, layout, in_plan=False)
    index = drag.index_of(part, reel)
    taken = set(chain.from_iterable(drag.held.values())) - set(drag.reels(part)[index])
    places = drag.places(part, index, rack.id)
    return next((at[0] for at in places if at[0].bay == bay.number and taken.isdisjoint(at)), None)


def pin(scenario: Scenario, part: str, slot: Slot) -> Scenario:
    """Every later plan picks the part here, and leaves its other reels where they are today."""
    if obstacle := _pin_obstacle(scenario, part, slot):
        place = scenario.floor.code(slot) if scenario.floor.has_slot(slot) else "that slot"
        raise InputError(f"{part} cannot be pinned to {place}: {obstacle}.")
    return _with_pins(scenario, {part: slot})


def leave_as_they_are(scenario: Scenario, parts: Iterable[str]) -> Scenario:
    """Pin each part where it is picked today. Those with no location are passed over."""
    parts, today = list(parts), scenario.held_today
    pins = {part: today[part][0] for part in parts if part in today}
    if parts and not pins:
        raise InputError(
            f"Where {some_of(parts)} {'is' if len(parts) == 1 else 'are'} today is not known. "
            "Import today's locations first."
        )
    return _with_pins(scenario, pins)


def unpin(scenario: Scenario, parts: Collection[str]) -> Scenario:
    pins = {part: slot for part, slot in scenario.pins.items() if part not in parts}
    return replace(scenario, pins=pins)


def unusable_pins(scenario: Scenario) -> list[str]:
    """The parts whose pins no plan can honour since the floor or the part has changed."""
    return [part for part, slot in scenario.pins.items() if _pin_obstacle(scenario, part, slot)]


def _pin_obstacle(scenario: Scenario, part: str, slot: Slot) -> str:
    floor, today = scenario.floor, scenario.held_today
    width = scenario.demand.part(part).slots
    if not floor.has_slot(slot):
        return "it is gone or blocked"
    reels = _pinned_first(scenario, part, slot)
    if slot in today.get(part, ()):
        return ""
    for reel in [(slot,), *reels[:1]]:
        if (rack := floor.rack_by_id[reel[0].rack]).leave_as_is:
            return f"rack {rack.name} is to be left as it is"
    classes = reel_classes(floor, scenario.demand, part, today)
    if rack_class_key(floor, (slot,)) not in map(name_key, classes):
        return "its rack has another storage class"
    if len(reel_from(floor, width, slot)) < width:
        return f"it needs {width} slots side by side, and the shelf has fewer"
    return ""


def _with_pins(scenario: Scenario, added: Mapping[str, Slot]) -> Scenario:
    floor, today = scenario.floor, scenario.held_today
    pins = {**scenario.pins, **added}
    fixed = {}
    for part, slot in pins.items():
        width = scenario.demand.part(part).slots
        fixed[part] = today.get(part, ())
        if slot not in fixed[part]:
            others = _pinned_first(scenario, part, slot)[1:]
            fixed[part] = tuple(chain(reel_from(floor, width, slot), *others))
    for slot, parts in parts_by_slot(fixed).items():
        sharing_today = all(slot in today.get(part, ()) for part in parts)
        if len({*parts}) > 1 and not sharing_today and not added.keys().isdisjoint(parts):
            other = min(parts, key=added.__contains__)
            raise InputError(f"{other} is already pinned to {floor.code(slot)}. Unpin it first.")
    return replace(scenario, pins=pins)


def _pinned_first(scenario: Scenario, part: str, slot: Slot) -> list[Reel]:
    """Today's reels. The one that a pin fetches is the first of its rack's class."""
    floor = scenario.floor
    reels = reels_of(floor, scenario.demand.part(part).slots, scenario.held_today.get(part, ()))
    wanted = rack_class_key(floor, (slot,)) if floor.has_slot(slot) else ""
    return sorted(reels, key=lambda reel: rack_class_key(floor, reel) != wanted)


class _Drag:
    """One reel's move in a layout, with those that give way. A reel is its part and an index."""

    def __init__(self, scenario: Scenario, layout: Layout, *, in_plan: bool) -> None:
        self._scenario = scenario
        self._floor = scenario.floor
        self._layout = layout
        self._in_plan = in_plan
        self.held = held_layout(scenario.floor, scenario.demand, layout)

    def reels(self, part: str) -> list[Reel]:
        """A part with no slot has one, which is empty."""
        width = self._scenario.demand.part(part).slots
        return reels_of(self._floor, width, self.held.get(part, ())) or [()]

    def index_of(self, part: str, slot: Slot | None) -> int:
        for index, reel in enumerate(self.reels(part)):
            if slot is None or slot in reel:
                return index
        raise InputError(f"{part} has no reel in that slot.")

    def places(self, part: str, index: int, rack_id: int) -> Iterator[Reel]:
        """Every place in one rack that would suit the reel, free or not."""
        rack, width = self._floor.rack_by_id[rack_id], self._scenario.demand.part(part).slots
        if name_key(rack.storage_class) == name_key(self._class_of(part, index)):
            for run in rack.runs():
                for first in range(len(run) - width + 1):
                    yield tuple(run[first : first + width])

    def drop(self, part: str, target: Slot, reel: Slot | None) -> Layout:
        index = self.index_of(part, reel)
        left = self.reels(part)[index]
        if left[:1] == (target,):
            return self._layout
        wanted = self._place_over(part, index, target)
        self._check_rules(part, index, wanted)
        clear_of = frozenset(wanted).isdisjoint
        reels = {
            other: self.reels(other)
            for other in (part, *(p for p, slots in self.held.items() if not clear_of(slots)))
        }
        in_the_way = [
            (other, number)
            for other, own in reels.items()
            for number, slots in enumerate(own)
            if not clear_of(slots) and (other, number) != (part, index)
        ]
        in_the_way.sort(key=lambda found: -self._scenario.demand.part(found[0]).slots)
        taken = Counter(chain(wanted, *self.held.values()))
        taken.subtract(chain(left, *(reels[other][number] for other, number in in_the_way)))
        reels[part][index] = wanted
        for other, number in in_the_way:
            if self._in_plan and other in self._scenario.pins and other != part:
                raise InputError(f"{other} is pinned there. Unpin it, or choose another slot.")
            room = self._room_near(other, number, [*left, *wanted], taken)
            if room is None:
                raise InputError(
                    f"{other} is in the way, and does not fit where {part} is now. "
                    "Move it first, or choose a free slot."
                )
            self._check_rules(other, number, room)
            reels[other][number] = room
            taken.update(room)
        return {**self._layout, **{other: tuple(chain(*own)) for other, own in reels.items()}}

    def _class_of(self, part: str, index: int) -> str:
        """That of its rack, if the part has such a reel today; else one that its reels lack."""
        floor, scenario = self._floor, self._scenario
        classes = reel_classes(floor, scenario.demand, part, scenario.held_today)
        present = [rack_class_key(floor, reel) for reel in self.reels(part) if reel]
        own = [name for name in classes if [name_key(name)] == present[index : index + 1]]
        lacking = [name for name in classes if name_key(name) not in present]
        return (own or lacking or classes)[0]

    def _check_rules(self, part: str, index: int, place: Reel) -> None:
        today = self._scenario.held_today.get(part, ())
        if not self._in_plan or {*place} <= {*today} - {*self.held.get(part, ())}:
            return  # going back to today's slot breaks no rule
        if index and part in self._scenario.pins:
            raise InputError(f"{part} is pinned, so its other reels stay. Unpin it first.")
        leaving = [slot for slot in self.reels(part)[index] if slot in today]
        for slot in (*leaving, *place):
            if (rack := self._floor.rack_by_id[slot.rack]).leave_as_is:
                raise InputError(
                    f"Rack {rack.name} is to be left as it is, so no reel goes in or out. "
                    "That can be changed on the Floor tab."
                )

    def _place_over(self, part: str, index: int, target: Slot) -> Reel:
        """It starts at the target, unless the shelf ends too soon."""
        floor, found = self._floor, self._scenario.demand.part(part)
        rack, storage_class = floor.rack_by_id[target.rack], self._class_of(part, index)
        if not floor.has_slot(target):
            raise InputError(f"{floor.code(target)} is blocked.")
        if name_key(rack.storage_class) != name_key(storage_class):
            inferred = not found.has_own_class and part in self._scenario.held_today
            raise InputError(
                f"{part} has {_class_name(storage_class)}"
                f"{', like its rack today' if inferred else ''}, "
                f"and rack {rack.name} has {_class_name(rack.storage_class)}. "
                "To store it there, change the part's class on the BOMs tab."
            )
        over = [place for place in self.places(part, index, rack.id) if target in place]
        if not over:
            raise InputError(
                f"{part} needs {found.slots} slots side by side, "
                f"and the shelf at {floor.code(target)} has fewer."
            )
        return over[-1]

    def _room_near(
        self, part: str, index: int, near: list[Slot], taken: Counter[Slot]
    ) -> Reel | None:
        """Over the first of these slots that will do, or else in the bay of one."""
        free = [
            place
            for rack in dict.fromkeys(slot.rack for slot in near)
            for place in self.places(part, index, rack)
            if not any(taken[slot] for slot in place)
        ]
        over = [place for slot in near for place in reversed(free) if slot in place]
        beside = [place for slot in near for place in free if place[0][:2] == slot[:2]]
        return next(iter(over + beside), None)


def _class_name(storage_class: str) -> str:
    return f"the storage class “{storage_class}”" if storage_class else "no storage class"
