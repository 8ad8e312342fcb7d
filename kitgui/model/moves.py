"""A move list, and how far today's layout has come along it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from kitgui.model.errors import InputError
from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout


class Action(StrEnum):
    MOVE = "move"
    TO_CART = "to-cart"  # the first half of a move in a cycle
    FROM_CART = "from-cart"  # and its second half


@dataclass(frozen=True)
class Step:
    """One line of a move list. Both halves of a move by way of the cart name both places."""

    part: str
    source: tuple[Slot, ...]  # empty for a part with no known location
    target: tuple[Slot, ...]
    action: Action = Action.MOVE


Batch = tuple[Step, ...]  # it starts and ends with an empty cart, and moves a part at most once


@dataclass(frozen=True)
class Standing:
    """No tick is stored: a batch is done when today's layout says so, whoever changed that."""

    start: Layout  # before the first batch
    end: Layout  # after the last
    done: tuple[bool, ...]


def moves_of(batch: Batch) -> list[Step]:
    """One step for each reel: the one that puts it down."""
    return [step for step in batch if step.action is not Action.TO_CART]


def count_moves(batches: Iterable[Batch]) -> int:
    return len({step.part for batch in batches for step in batch})


def on_floor(floor: Floor, layout: Layout) -> dict[str, tuple[Slot, ...]]:
    """Without the slots that are gone or blocked, and the parts that then have none."""
    kept = ((part, tuple(filter(floor.has_slot, slots))) for part, slots in layout.items())
    return {part: slots for part, slots in kept if slots}


def carry_out(floor: Floor, layout: Layout, batches: Iterable[Batch]) -> Layout:
    """Raises InputError unless each reel is where its step says, and goes to free slots."""
    places = dict(layout)
    holders: dict[Slot, set[str]] = {}
    for part, slots in layout.items():
        for slot in slots:
            holders.setdefault(slot, set()).add(part)
    for step in (step for batch in batches for step in batch):
        if not all(map(floor.has_slot, (*step.source, *step.target))):
            raise InputError(f"A slot of {step.part} is gone or blocked.")
        if step.action is not Action.FROM_CART:
            if {*filter(floor.has_slot, places.pop(step.part, ()))} != {*step.source}:
                raise InputError(f"{step.part} is not where the list expects it.")
            for slot in step.source:
                holders[slot].discard(step.part)
        if step.action is not Action.TO_CART:
            for slot in step.target:
                if (others := holders.setdefault(slot, set())) and slot not in step.source:
                    raise InputError(
                        f"{step.part} cannot go to {floor.code(slot)}: {min(others)} is there."
                    )
                others.add(step.part)
            places[step.part] = step.target
    return places


def standing_of(floor: Floor, today: Layout, batches: Sequence[Batch]) -> Standing:
    """Raises InputError if the floor or today's layout has changed in some other way."""
    journeys: dict[str, list[tuple[int, Step]]] = {}
    for index, batch in enumerate(batches):
        for step in moves_of(batch):
            journeys.setdefault(step.part, []).append((index, step))
    start = dict(today)
    made: list[set[bool]] = [set() for _ in batches]
    for part, journey in journeys.items():
        places = [journey[0][1].source, *(step.target for _, step in journey)]
        if not all(floor.has_slot(slot) for place in places for slot in place):
            raise InputError(f"A slot of {part} is gone or blocked.")
        now, stages = {*filter(floor.has_slot, today.get(part, ()))}, [*map(set, places)]
        if now not in stages:
            raise InputError(f"{part} is not where the list expects it.")
        for leg, (index, _) in enumerate(journey):
            made[index].add(leg < stages.index(now))
        start[part] = places[0]
    for index, states in enumerate(made):
        if len(states) > 1:
            raise InputError(f"Only a part of batch {index + 1} has been carried out.")
    start = {part: slots for part, slots in start.items() if slots}
    done = tuple(True in states for states in made)
    return Standing(start, carry_out(floor, start, batches), done)


def tick(floor: Floor, today: Layout, batches: Sequence[Batch], index: int, done: bool) -> Layout:
    """Today's layout with one batch done or taken back. Raises InputError if others come first."""
    standing = standing_of(floor, today, batches)
    ticks = [*standing.done[:index], done, *standing.done[index + 1 :]]
    chosen = [batch for batch, ticked in zip(batches, ticks, strict=True) if ticked]
    try:
        return carry_out(floor, standing.start, chosen)
    except InputError as error:
        remedy = "an earlier batch comes first" if done else "a later batch builds on it"
        verb = "ticked off" if done else "taken back"
        raise InputError(f"Batch {index + 1} cannot be {verb} yet: {remedy}. {error}") from error
