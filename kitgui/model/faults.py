"""What keeps a floor, a scenario or a layout from being used."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import chain

from kitgui.model.demand import Demand, name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import MAX_SIDE, MAX_SLOTS, MAX_STOPS, Cell, Floor, Slot, neighbours
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import paired_reels, rack_class_key, reels_of
from kitgui.model.words import cell_name, counted, some_of


@dataclass(frozen=True)
class Fault:
    """Something amiss, in words for the user, and the cells where it is."""

    message: str
    cells: tuple[Cell, ...] = ()


@dataclass(frozen=True)
class Capacity:
    """The slots of one storage class."""

    storage_class: str
    needed: int
    available: int


def refuse(faults: Iterable[Fault]) -> None:
    """Raise the faults, if there are any, as one message."""
    if messages := [fault.message for fault in faults]:
        raise InputError(" ".join(messages))


def floor_faults(floor: Floor) -> list[Fault]:
    """What keeps pickers from walking to every bay."""
    if too_large := _size_faults(floor):
        return too_large
    faults = []
    if not floor.racks:
        faults.append(Fault("The floor has no racks."))
    bays = [bay for _, bay in floor.bay_at.values()]
    if shut := tuple(bay.cell for bay in bays if not floor.is_walkable(bay.stop)):
        faults.append(_bay_fault(shut, "no aisle in front"))
    if floor.io is None:
        faults.append(Fault("The floor has no start point: mark where kits start and end."))
    else:
        reached = reachable_cells(floor, floor.io)
        if cut_off := tuple(
            bay.cell for bay in bays if bay.stop not in reached and floor.is_walkable(bay.stop)
        ):
            faults.append(_bay_fault(cut_off, "no way from the start point"))
    return faults


def code_faults(floor: Floor) -> list[Fault]:
    """Location codes that name more than one slot."""
    first: dict[str, Slot] = {}
    codes: dict[str, None] = {}
    cells: dict[Cell, None] = {}
    for slot in floor.slots:
        code = floor.code(slot)
        other = first.setdefault(name_key(code), slot)
        if other != slot:
            codes[code] = cells[floor.bay_of(other).cell] = cells[floor.bay_of(slot).cell] = None
    if not codes:
        return []
    message = (
        f"More than one slot has the location code {some_of(codes)} "
        f"(the first at {cell_name(next(iter(cells)))})."
    )
    return [Fault(message, tuple(cells))]


def capacities(scenario: Scenario) -> list[Capacity]:
    """Slots needed and available in each storage class.

    A rack that is left as it is has no slot to give, and reels that squeeze into less room than
    they should have can go on doing so.
    """
    floor, demand, held = scenario.floor, scenario.demand, scenario.held_today
    names: dict[str, str] = {}
    needed: Counter[str] = Counter()
    available: Counter[str] = Counter()
    known_as = cache(lambda name: names.setdefault(name_key(name), name))
    for rack in floor.racks:
        slots = 0 if rack.leave_as_is else rack.slot_count
        available[known_as(rack.storage_class)] += slots
    taken: set[Slot] = set()
    usual: list[Slot] = []  # of parts with one slot, which keep the class of their rack
    for part in map(demand.part, scenario.stored_parts):
        own = held.get(part.number, ())
        if part.number in scenario.to_put_away:
            for name in scenario.classes_to_put_away(part.number):
                needed[known_as(name)] += part.slots
        if len(own) == 1 and not (part.storage_class or part.plain_rack):
            usual += own
            continue
        reels = reels_of(floor, part.slots, own)
        if not reels and part.number not in scenario.to_put_away:
            needed[known_as(part.storage_class)] += part.slots
        for reel in reels:
            rack = floor.rack_by_id[reel[0].rack]
            name = known_as(rack.storage_class)
            if part.has_own_class and known_as(part.storage_class) != name and not rack.leave_as_is:
                needed[known_as(part.storage_class)] += part.slots
                continue
            taken.update(reel)
    for rack_id, slots in Counter(slot.rack for slot in taken.union(usual)).items():
        rack = floor.rack_by_id[rack_id]
        needed[known_as(rack.storage_class)] += slots
        available[known_as(rack.storage_class)] += slots * rack.leave_as_is
    return [Capacity(name, needed[name], available[name]) for name in sorted(names.values())]


def capacity_faults(scenario: Scenario) -> list[Fault]:
    found = capacities(scenario)
    faults = []
    for room in found:
        if room.needed > room.available:
            kind = f" of the storage class “{room.storage_class}”" if room.storage_class else ""
            if not kind and len(found) > 1:
                kind = " with no storage class"
            missing = room.needed - room.available
            faults.append(
                Fault(
                    f"{counted(missing, 'slot')} {'is' if missing == 1 else 'are'} missing: "
                    f"the parts{kind} need {room.needed:,}, and the racks{kind} have "
                    f"{room.available:,}."
                )
            )
    return faults


def demand_faults(demand: Demand) -> list[Fault]:
    if not demand.picks:
        return [Fault("There are no boards with parts: import BOMs first.")]
    if not any(demand.picks.values()):
        return [Fault("Every board has 0 builds, so nothing is picked.")]
    return []


def scenario_faults(scenario: Scenario) -> list[Fault]:
    """All that keeps a scenario from being planned."""
    floor = scenario.floor
    return (floor_faults(floor) or code_faults(floor) + capacity_faults(scenario)) + demand_faults(
        scenario.demand
    )


def layout_faults(scenario: Scenario, layout: Layout) -> list[Fault]:
    """The ways in which a planned layout does not fit the scenario as it now is."""
    kinds: dict[str, list[str]] = {}
    placed = {number: layout.get(number, ()) for number in scenario.stored_parts}
    holders = Counter(chain.from_iterable(placed.values()))
    for number in _doubtful_parts(scenario, placed, holders):
        if kind := _misfit(scenario, number, placed[number], holders):
            kinds.setdefault(kind, []).append(number)
    return [
        Fault(f"{counted(len(parts), 'part')} {kind}: {some_of(parts)}.")
        for kind, parts in kinds.items()
    ]


def _doubtful_parts(scenario: Scenario, placed: Layout, holders: Counter[Slot]) -> Iterator[str]:
    """All but the usual ones, which have one slot to themselves in an open rack of their class."""
    floor, today, listed = scenario.floor, scenario.held_today, scenario.demand.part_list
    shared = (slot for slot, count in holders.items() if count > 1)
    unfit = floor.missing_slots(holders).union(shared)
    classes = {rack.id: rack.class_key for rack in floor.racks if not rack.leave_as_is}
    special = {number for number, part in listed.items() if part.slots > 1 or part.has_own_class}
    special.update(scenario.pins, scenario.to_put_away)
    for number, slots in placed.items():
        old = today.get(number, ())
        if len(slots) != 1 or len(old) > 1 or number in special or slots[0] in unfit:
            yield number
            continue
        wanted = classes.get(old[0].rack) if old else ""
        if wanted is None or wanted != classes.get(slots[0].rack):
            yield number


def _misfit(
    scenario: Scenario, number: str, slots: tuple[Slot, ...], holders: Counter[Slot]
) -> str:
    floor, part = scenario.floor, scenario.demand.part(number)
    today = scenario.held_today.get(number, ())
    if not slots:
        return "with no slot"
    if not all(map(floor.has_slot, slots)):
        return "in a slot that is gone or blocked"
    old, new = reels_of(floor, part.slots, today), reels_of(floor, part.slots, slots)
    pinned = new if number in scenario.pickable else new[:1]
    if number in scenario.pins and not any(scenario.pins[number] in reel for reel in pinned):
        return "not where pinned"
    waiting = [*map(name_key, scenario.classes_to_put_away(number))]
    if waiting and len(new) < len(old) + len(waiting):
        return "with a reel that has no slot"
    if slots == today or slots == (scenario.today or {}).get(number):
        return ""
    # A plan with few moves leaves reels as they are found, so only those that move are judged.
    arriving = [reel for reel in new if reel not in old]
    pairs = paired_reels(floor, old, new, scenario.pickable.get(number, 0))
    if any(holders[slot] > 1 for reel in arriving for slot in reel):
        return "in another part's slot"
    if any(len(reel) < part.slots for reel in arriving):
        return "with too few slots"
    if any(floor.rack_by_id[reel[0].rack].leave_as_is for reel in chain(*pairs) if reel):
        return "moved to or from a rack that is to be left as it is"
    for source, target in pairs:
        wanted = waiting or [rack_class_key(floor, reel) for reel in old]
        if part.has_own_class or not wanted:
            wanted = [name_key(part.storage_class)]
        elif source:
            wanted = [rack_class_key(floor, source)]
        if rack_class_key(floor, target) not in wanted:
            return "in a rack of another storage class"
    return ""


def reachable_cells(floor: Floor, start: Cell) -> set[Cell]:
    reached, edge = {start}, [start]
    while edge:
        for cell in neighbours(edge.pop()):
            if cell not in reached and floor.is_walkable(cell):
                reached.add(cell)
                edge.append(cell)
    return reached


def _bay_fault(cells: tuple[Cell, ...], lack: str) -> Fault:
    if len(cells) == 1:
        return Fault(f"The bay at {cell_name(cells[0])} cannot be reached: it has {lack}.", cells)
    return Fault(
        f"{len(cells):,} bays cannot be reached: they have {lack}. "
        f"The first is at {cell_name(min(cells))}.",
        cells,
    )


def _size_faults(floor: Floor) -> list[Fault]:
    if not (math.isfinite(floor.cell_m) and floor.cell_m > 0):
        return [Fault(f"The cell size must be more than 0 m, not {floor.cell_m:g}.")]
    sizes = (
        ("cells along one side", max(floor.rows, floor.columns), MAX_SIDE),
        ("slots", sum(len(r.bays) * r.shelves * r.positions for r in floor.racks), MAX_SLOTS),
        ("places to stop at", len({bay.stop for _, bay in floor.bay_at.values()}), MAX_STOPS),
    )
    return [
        Fault(f"The floor has {size:,} {what}; the limit is {limit:,}.")
        for what, size, limit in sizes
        if size > limit
    ]
