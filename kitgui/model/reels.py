"""A layout reel by reel.

A part's slots are those of its reels, one reel after the other. A reel takes as many slots side by
side as its part is wide, and the part is picked at the first reel.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from kitgui.model.demand import Demand
from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout

Reel = tuple[Slot, ...]


@dataclass(frozen=True)
class ReelMove:
    """A reel whose slot changes. The source is empty for the put-away of a part with no slot.

    Where reels are gathered, the target is a reel that stays, or the target of another move.
    """

    part: str
    source: Reel
    target: Reel


def reels_of(floor: Floor, width: int, slots: Sequence[Slot]) -> list[Reel]:
    """The one that holds the first slot comes first. One that lacks room has too few slots."""
    if width == 1:
        return [(slot,) for slot in slots]
    if len(slots) == 1:
        return [tuple(slots)]
    left, reels = set(slots), []
    for slot in sorted(slots):
        reel: list[Slot] = []
        following: Slot | None = slot
        while following is not None and following in left and len(reel) < width:
            left.remove(following)
            reel.append(following)
            following = floor.next_slot(following)
        if reel:
            reels.append(tuple(reel))
    return sorted(reels, key=lambda reel: min(map(slots.index, reel)))


def reel_from(floor: Floor, width: int, first: Slot) -> Reel:
    """It has too few slots where the shelf ends too soon."""
    return _widened(floor, (first,), width, set(), backwards=False)


def held_layout(floor: Floor, demand: Demand, layout: Layout) -> Layout:
    """The slots of this floor that the reels really take.

    Stock lists give a wide reel one code. It holds the slots beside that too, if they are free.
    """
    held = dict(layout) if all(layout.values()) else {p: own for p, own in layout.items() if own}
    if missing := floor.missing_slots(chain.from_iterable(held.values())):
        for number in [part for part, slots in held.items() if not missing.isdisjoint(slots)]:
            held[number] = tuple(slot for slot in held[number] if slot not in missing)
            if not held[number]:
                del held[number]
    wide = [part for part in demand.wide_parts.values() if part.number in held]
    taken = set(chain.from_iterable(held.values())) if wide else set()
    reels = {part.number: reels_of(floor, part.slots, held[part.number]) for part in wide}
    # A reel that can only reach backwards must not take the slot that another needs ahead of it.
    for backwards in (False, True):
        for part in wide:
            for index, reel in enumerate(reels[part.number]):
                if (
                    len(widened := _widened(floor, reel, part.slots, taken, backwards))
                    == part.slots
                ):
                    reels[part.number][index] = widened
                    taken.update(widened)
    held.update((part, tuple(chain.from_iterable(own))) for part, own in reels.items())
    return held


def held_target(floor: Floor, demand: Demand, held_today: Layout, target: Layout) -> Layout:
    """The `held_layout` of a target, in which a cramped reel grows only if the target says so."""
    held = dict(held_layout(floor, demand, {**held_today, **target}))
    for part in cramped_parts(floor, demand, held_today):
        if slots := tuple(filter(floor.has_slot, target.get(part, held_today[part]))):
            held[part] = slots
    return held


def cramped_parts(floor: Floor, demand: Demand, held: Layout) -> list[str]:
    """The parts with a reel that is wider than the room that a `held_layout` has for it."""
    return [
        part.number
        for part in demand.wide_parts.values()
        if any(
            len(reel) < part.slots
            for reel in reels_of(floor, part.slots, held.get(part.number, ()))
        )
    ]


def rack_class(floor: Floor, reel: Reel) -> str:
    return floor.rack_by_id[reel[0].rack].storage_class


def rack_class_key(floor: Floor, reel: Reel) -> str:
    return floor.rack_by_id[reel[0].rack].class_key


def reel_classes(floor: Floor, demand: Demand, part: str, held_today: Layout) -> list[str]:
    """The storage class of each of a part's reels: the user's, or else that of today's rack."""
    found = demand.part(part)
    reels = reels_of(floor, found.slots, held_today.get(part, ()))
    if found.has_own_class or not reels:
        return [found.storage_class] * max(1, len(reels))
    return [rack_class(floor, reel) for reel in reels]


def reel_moves(
    floor: Floor,
    demand: Demand,
    today: Layout,
    target: Layout,
    pickable: Mapping[str, int] | None = None,
) -> list[ReelMove]:
    """A part that the target does not name stays. Picking at another reel moves nothing.

    With `Scenario.pickable`, the reel that must be picked goes to the target's first place.
    """
    today = held_layout(floor, demand, today)
    target = held_target(floor, demand, today, target)
    moves = []
    for number, after in target.items():
        before = today.get(number, ())
        if after == before:
            continue
        if len(after) == 1 and len(before) <= 1:  # as most are
            moves.append(ReelMove(number, before, after))
            continue
        old, new = (reels_of(floor, demand.part(number).slots, at) for at in (before, after))
        pairs = paired_reels(floor, old, new, (pickable or {}).get(number, 0))
        moves += [ReelMove(number, *pair) for pair in pairs]
    return moves


def paired_reels(
    floor: Floor, old: Sequence[Reel], new: Sequence[Reel], pickable: int = 0
) -> list[tuple[Reel, Reel]]:
    """The source and target of each of a part's reels that moves. A put-away has no source.

    The first so many reels keep to the first so many places. Otherwise any reel will do for any.
    """
    if 0 < pickable < len(old) <= len(new):
        first = paired_reels(floor, old[:pickable], new[:pickable])
        return first + paired_reels(floor, old[pickable:], new[pickable:])
    arriving = [reel for reel in new if reel not in old]
    pairs, left_over = [], []
    for source in (reel for reel in old if reel not in new):
        kind = rack_class_key(floor, source)
        if target := next((r for r in arriving if rack_class_key(floor, r) == kind), None):
            arriving.remove(target)
            pairs.append((source, target))
        else:
            left_over.append(source)
    for source in left_over if new else ():
        pairs.append((source, arriving.pop(0) if arriving else _to_join(floor, source, new)))
    return pairs + [((), target) for target in arriving]


def _to_join(floor: Floor, source: Reel, places: Sequence[Reel]) -> Reel:
    """Where a reel is gathered: if possible in an open rack of its class."""
    kind, racks = rack_class_key(floor, source), floor.rack_by_id
    return min(
        places, key=lambda at: (racks[at[0].rack].leave_as_is, rack_class_key(floor, at) != kind)
    )


def _widened(floor: Floor, reel: Reel, width: int, taken: set[Slot], backwards: bool) -> Reel:
    while len(reel) < width and (slot := floor.next_slot(reel[-1])) and slot not in taken:
        reel = (*reel, slot)
    # Only within the bay, so that the picker's stop stays the one of the listed code.
    while backwards and len(reel) < width:
        slot = reel[0]._replace(position=reel[0].position - 1)
        if not floor.has_slot(slot) or slot in taken:
            break
        reel = (slot, *reel)
    return reel
