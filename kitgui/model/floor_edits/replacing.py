"""Putting another floor under a scenario, so that no part lands in a rack by accident."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain, pairwise

from kitgui.model.demand import name_key
from kitgui.model.floor import Floor, Slot
from kitgui.model.lookup import slots_by_code
from kitgui.model.moves import Step
from kitgui.model.plan import Layout
from kitgui.model.plan_edits import with_layouts
from kitgui.model.project import Scenario
from kitgui.model.reels import reels_of
from kitgui.model.stock import Location, StockReel
from kitgui.model.stock_edits import with_classes_kept, with_floor


def with_floor_alone(scenario: Scenario, floor: Floor) -> Scenario:
    """The plan, the pins, the move list and today's layout are dropped."""
    unused = scenario.floor.next_rack_id
    racks = tuple(replace(rack, id=number) for number, rack in enumerate(floor.racks, unused))
    floor = replace(floor, racks=racks, last_rack_id=unused + len(racks) - 1)
    return replace(scenario, floor=floor, plan=None, pins={}, today=None, move_list=())


def with_floor_by_codes(scenario: Scenario, floor: Floor) -> Scenario:
    """Parts keep their location codes. A reel whose code the new floor lacks waits to be moved."""
    if floor == scenario.floor:
        return scenario
    bare = with_floor_alone(scenario, floor)
    new_slots = slots_by_code(bare.floor)
    moves = {
        slot: new_slots[code]
        for code, slot in slots_by_code(scenario.floor).items()
        if code in new_slots
    }

    def kept(slots: Iterable[Slot]) -> tuple[Slot, ...]:
        return tuple(moves[slot] for slot in slots if slot in moves)

    def planned(layout: Layout) -> Layout:
        """A wide reel must still have its slots side by side."""
        found = {}
        for part, slots in layout.items():
            width = scenario.demand.part(part).slots
            reels = [sorted(kept(reel)) for reel in reels_of(scenario.floor, width, slots)]
            pairs = (pair for reel in reels for pair in pairwise(reel))
            if len(kept(slots)) == len(slots) and all(
                bare.floor.next_slot(a) == b for a, b in pairs
            ):
                found[part] = tuple(chain(*reels))
        return found

    def listed(step: Step) -> Step:
        """One that has lost a slot stays as it is, which makes its list out of date."""
        source, target = kept(step.source), kept(step.target)
        if (len(source), len(target)) != (len(step.source), len(step.target)):
            return step
        found_at = step.found_at and kept(step.found_at)
        return replace(step, source=source, target=target, found_at=found_at)

    def recorded(reel: StockReel) -> StockReel:
        """One that was waiting, or elsewhere, finds its code if the new floor has it."""
        found = new_slots.get(name_key(reel.elsewhere))
        if slots := kept(reel.slots) or (found and (found,)):
            reel = reel._replace(slots=slots, elsewhere="", wants_slot=False, lost_class="")
        trail = tuple(map(known, reel.trail))
        return reel._replace(trail=trail, posted_to=reel.posted_to and known(reel.posted_to))

    def known(location: Location) -> Location:
        return (
            new_slots.get(name_key(location), location) if isinstance(location, str) else location
        )

    stranded = with_floor(scenario, bare.floor).stock
    stock = stranded.with_parts({part: map(recorded, own) for part, own in stranded.reels.items()})
    plan = scenario.plan and with_layouts(scenario.plan, planned)
    return replace(
        bare,
        plan=plan if plan and plan.layout else None,
        pins={part: moves[slot] for part, slot in scenario.pins.items() if slot in moves},
        demand=with_classes_kept(scenario, stock, bare.floor).demand,
        today=stock.layout,
        stock=stock,
        move_list=tuple(tuple(map(listed, batch)) for batch in scenario.move_list),
    )


def placings(scenario: Scenario) -> Mapping[str, int]:
    """How many parts have a slot on the floor, in each record that gives some one."""
    layouts: dict[str, Layout] = {
        "today's layout": scenario.today or {},
        "the plan": scenario.plan.layout if scenario.plan else {},
        "the pins": {part: (slot,) for part, slot in scenario.pins.items()},
    }
    has_slot = scenario.floor.has_slot
    return +Counter(
        {
            name: sum(all(map(has_slot, slots)) for slots in layout.values())
            for name, layout in layouts.items()
        }
    )


def parts_without_slot(before: Scenario, after: Scenario) -> int:
    """How many had slots in the plan or in today's layout, and have lost one."""
    now = after.floor.rack_by_id
    changed = tuple(rack for rack in before.floor.racks if now.get(rack.id) is not rack)
    if not (changed and (before.today or before.plan)):
        return 0
    # Only the racks that changed, as a large floor is slow to look through.
    ids = {rack.id for rack in changed}
    old = replace(before.floor, racks=changed)
    new = replace(after.floor, racks=tuple(now[rack] for rack in ids if rack in now))
    layouts = before.today or {}, before.plan.layout if before.plan else {}
    return len(
        {
            part
            for layout in layouts
            for part, slots in layout.items()
            for slot in slots
            if slot.rack in ids and old.has_slot(slot) and not new.has_slot(slot)
        }
    )
