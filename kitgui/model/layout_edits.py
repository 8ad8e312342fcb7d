"""Moving and pinning parts by hand. What cannot be done raises InputError."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain

from kitgui.model.demand import Part, name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Cell, Floor, Slot
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario

_Stretch = tuple[Slot, ...]  # slots side by side


def parts_by_slot(layout: Layout) -> Mapping[Slot, list[str]]:
    """In today's layout, parts may share a slot."""
    parts: dict[Slot, list[str]] = {}
    for part, slots in layout.items():
        for slot in slots:
            parts.setdefault(slot, []).append(part)
    return parts


def move_in_plan(scenario: Scenario, part: str, target: Slot) -> Scenario:
    """The parts in the way take the room that it leaves. A pinned part takes its pin along."""
    assert scenario.plan is not None
    layout = _moved(scenario, scenario.plan.layout, part, target, fixed=scenario.pins)
    pins = {**scenario.pins, part: layout[part][0]} if part in scenario.pins else scenario.pins
    return replace(scenario, plan=replace(scenario.plan, layout=layout), pins=pins)


def move_in_today(scenario: Scenario, part: str, target: Slot) -> Scenario:
    """As `move_in_plan`, for the record of where parts are now. Pins bind only plans."""
    assert scenario.today is not None
    return replace(scenario, today=_moved(scenario, scenario.today, part, target, fixed=()))


def free_slot_in_bay(scenario: Scenario, layout: Layout, part: str, cell: Cell) -> Slot | None:
    """Where in this bay the part can go without moving another."""
    rack, bay = scenario.floor.bay_at[cell]
    taken = {slot for other, slots in layout.items() if other != part for slot in slots}
    for stretch in _stretches(scenario.floor, scenario.demand.part(part), rack.id):
        if stretch[0].bay == bay.number and taken.isdisjoint(stretch):
            return stretch[0]
    return None


def pin(scenario: Scenario, part: str, slot: Slot) -> Scenario:
    """Every later plan has the part's first slot here."""
    floor = scenario.floor
    stretch = _stretch_from(floor, scenario.demand.part(part), slot)
    if stretch is None:
        raise InputError(
            f"{part} cannot be pinned to {floor.code(slot)}, "
            "which has another storage class or too little room."
        )
    for other, first in scenario.pins.items():
        if other != part and first.rack == slot.rack:
            held = _stretch_from(floor, scenario.demand.part(other), first) or ()
            if set(held) & set(stretch):
                raise InputError(f"{other} is already pinned to {floor.code(first)}.")
    return replace(scenario, pins={**scenario.pins, part: slot})


def unpin(scenario: Scenario, parts: Collection[str]) -> Scenario:
    pins = {part: slot for part, slot in scenario.pins.items() if part not in parts}
    return replace(scenario, pins=pins)


def unusable_pins(scenario: Scenario) -> list[str]:
    """The parts whose pins no plan can honour since the floor or the part has changed."""
    return [
        part
        for part, slot in scenario.pins.items()
        if _stretch_from(scenario.floor, scenario.demand.part(part), slot) is None
    ]


def _moved(
    scenario: Scenario, layout: Layout, number: str, target: Slot, fixed: Collection[str]
) -> Layout:
    floor, left = scenario.floor, layout[number]
    wanted = _stretch_over(floor, scenario.demand.part(number), target)
    clear_of = frozenset(wanted).isdisjoint
    in_the_way = [part for part, slots in layout.items() if not clear_of(slots) and part != number]
    moved = {**layout, **dict.fromkeys(in_the_way, ()), number: wanted}
    taken = set(chain.from_iterable(moved.values()))
    for other in sorted(map(scenario.demand.part, in_the_way), key=lambda part: -part.slots):
        if other.number in fixed:
            raise InputError(f"{other.number} is pinned there. Unpin it, or choose another slot.")
        room = _room_near(floor, other, [*left, *wanted], taken)
        if room is None:
            raise InputError(
                f"{other.number} is in the way, and does not fit where {number} is now. "
                "Move it first, or choose a free slot."
            )
        moved[other.number] = room
        taken.update(room)
    return moved


def _room_near(floor: Floor, part: Part, near: Iterable[Slot], taken: set[Slot]) -> _Stretch | None:
    """Over the first of these slots that will do, or else in the bay of one."""
    near = [slot for slot in near if floor.has_slot(slot)]
    free = [
        stretch
        for rack in dict.fromkeys(slot.rack for slot in near)
        for stretch in _stretches(floor, part, rack)
        if taken.isdisjoint(stretch)
    ]
    over = [stretch for slot in near for stretch in reversed(free) if slot in stretch]
    beside = [stretch for slot in near for stretch in free if stretch[0][:2] == slot[:2]]
    return next(iter(over + beside), None)


def _stretch_over(floor: Floor, part: Part, target: Slot) -> _Stretch:
    """It starts at the target, unless the shelf ends too soon."""
    rack = floor.rack_by_id[target.rack]
    if not floor.has_slot(target):
        raise InputError(f"{floor.code(target)} is blocked.")
    if name_key(rack.storage_class) != name_key(part.storage_class):
        raise InputError(
            f"{part.number} has {_class_name(part.storage_class)}, "
            f"and rack {rack.name} has {_class_name(rack.storage_class)}."
        )
    over = [stretch for stretch in _stretches(floor, part, rack.id) if target in stretch]
    if not over:
        raise InputError(
            f"{part.number} needs {part.slots} slots side by side, "
            f"and the shelf at {floor.code(target)} has fewer."
        )
    return over[-1]


def _stretch_from(floor: Floor, part: Part, first: Slot) -> _Stretch | None:
    stretches = _stretches(floor, part, first.rack) if floor.has_slot(first) else ()
    return next((stretch for stretch in stretches if stretch[0] == first), None)


def _stretches(floor: Floor, part: Part, rack_id: int) -> Iterator[_Stretch]:
    """Every place in one rack that would suit the part, free or not."""
    rack = floor.rack_by_id[rack_id]
    if name_key(rack.storage_class) == name_key(part.storage_class):
        for run in rack.runs():
            for first in range(len(run) - part.slots + 1):
                yield tuple(run[first : first + part.slots])


def _class_name(storage_class: str) -> str:
    return f"the storage class “{storage_class}”" if storage_class else "no storage class"
