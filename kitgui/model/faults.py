"""What keeps a floor, a scenario or a layout from being used."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from kitgui.model.demand import Demand, name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import MAX_SIDE, MAX_SLOTS, MAX_STOPS, Cell, Floor, Slot, neighbours
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.words import cell_name, counted, some_of


@dataclass(frozen=True)
class Fault:
    message: str
    cells: tuple[Cell, ...] = ()


@dataclass(frozen=True)
class Capacity:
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
        faults.append(Fault("The floor has no I/O point: mark where kits start and end."))
    else:
        reached = reachable_cells(floor, floor.io)
        if cut_off := tuple(
            bay.cell for bay in bays if bay.stop not in reached and floor.is_walkable(bay.stop)
        ):
            faults.append(_bay_fault(cut_off, "no way from the I/O point"))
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
    """Slots needed and available in each storage class."""
    names: dict[str, str] = {}
    needed: Counter[str] = Counter()
    available: Counter[str] = Counter()
    for rack in scenario.floor.racks:
        name = names.setdefault(name_key(rack.storage_class), rack.storage_class)
        available[name] += sum(map(len, rack.runs()))
    for part in map(scenario.demand.part, scenario.stored_parts):
        needed[names.setdefault(name_key(part.storage_class), part.storage_class)] += part.slots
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
    floor = scenario.floor
    kinds: dict[str, list[str]] = {}
    taken: set[Slot] = set()
    for number in scenario.stored_parts:
        part, slots = scenario.demand.part(number), layout.get(number, ())
        stays = scenario.today is not None and scenario.today.get(number) == slots
        if not slots:
            kind = "with no slot"
        elif not all(map(floor.has_slot, slots)):
            kind = "in a slot that is gone or blocked"
        elif number in scenario.pins and scenario.pins[number] != slots[0]:
            kind = "not where pinned"
        elif stays:  # a plan with few moves leaves parts as they are found
            kind = ""
        elif not taken.isdisjoint(slots):
            kind = "in another part's slot"
        elif len(slots) < part.slots:
            kind = "with too few slots"
        elif name_key(floor.rack_by_id[slots[0].rack].storage_class) != name_key(
            part.storage_class
        ):
            kind = "in a rack of another storage class"
        else:
            kind = ""
        taken.update(slots)
        if kind:
            kinds.setdefault(kind, []).append(number)
    return [
        Fault(f"{counted(len(parts), 'part')} {kind}: {some_of(parts)}.")
        for kind, parts in kinds.items()
    ]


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
