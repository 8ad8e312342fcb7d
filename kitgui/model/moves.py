"""A move list, and how far today's layout has come along it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from operator import eq

from kitgui.model.errors import InputError
from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout

_Slots = tuple[Slot, ...]


class Action(StrEnum):
    """What a line of a move list asks for."""

    MOVE = "move"
    TO_CART = "to-cart"  # the first half of a move in a cycle
    FROM_CART = "from-cart"  # and its second half
    PICK_AT = "pick-at"  # no reel moves: from now on the part is picked at the target


@dataclass(frozen=True)
class Step:
    """One line of a move list. Both halves of a move by way of the cart name both places."""

    part: str
    source: tuple[Slot, ...]  # empty for a part with no known location
    target: tuple[Slot, ...]
    action: Action = Action.MOVE
    # All the part's slots on record before the list; the source is then one of its reels.
    # Lists of format 1 have None: there a step takes the whole part, and always counts as a move.
    found_at: tuple[Slot, ...] | None = field(default=None, compare=False)
    reel_ids: tuple[str, ...] = field(default=(), compare=False)  # of all that it carries
    origin: str = field(default="", compare=False)  # where a reel that is put away lies
    # An import takes a step out of the running by one of these. It keeps its number.
    struck: str = ""  # why it must not be done
    settled: bool = False  # it is done, and can no longer be taken back

    @property
    def is_live(self) -> bool:
        return not (self.struck or self.settled)

    @property
    def is_put_away(self) -> bool:
        return not self.source and self.found_at is not None

    @property
    def is_move(self) -> bool:
        return self.action is not Action.PICK_AT and not self.is_put_away


# It starts and ends with an empty cart, and moves a reel at most once.
# Its steps are all moves, all put-aways, or all changes of the picked reel.
Batch = tuple[Step, ...]


@dataclass(frozen=True)
class Standing:
    """How far a move list has come.

    No tick is stored: a batch is done when today's layout says so, whoever changed that.
    """

    start: Layout  # before the first batch
    end: Layout  # after the last
    done: tuple[bool, ...]


def moves_of(batch: Batch) -> list[Step]:
    """One step for each reel that is carried: the one that puts it down."""
    return [step for step in live_steps(batch) if step.action in (Action.MOVE, Action.FROM_CART)]


def live_steps(batch: Batch) -> Batch:
    return tuple(step for step in batch if step.is_live)


def reel_numbers(batches: Iterable[Batch]) -> dict[tuple[str, _Slots], int]:
    """The reels that move, from 1, by the part and the source of each of their steps."""
    numbers: dict[tuple[str, _Slots], int] = {}
    arrived: dict[tuple[str, _Slots], int] = {}
    count = 0
    for step in (step for batch in batches for step in batch if step.is_move):
        key = step.part, step.source
        if key not in numbers:
            count += key not in arrived
            numbers[key] = arrived.get(key, count)
        arrived[step.part, step.target] = numbers[key]
    return numbers


def count_moves(batches: Iterable[Batch]) -> int:
    """Put-aways and changes of the picked reel are no moves. A reel that waits counts once."""
    return max(reel_numbers(map(live_steps, batches)).values(), default=0)


def batch_names(batches: Iterable[Batch]) -> list[str]:
    """Put-aways have a count of their own, so adding one leaves a printed list's numbers true."""
    names: list[str] = []
    put_aways = 0
    for batch in batches:
        if batch[0].is_put_away:
            put_aways += 1
            name = "Put-away" if any(step.origin for step in batch) else "New parts"
            names.append(name if put_aways == 1 else f"{name} {put_aways}")
        else:
            names.append(f"Batch {len(names) + 1 - put_aways}")
    return names


def on_floor(floor: Floor, layout: Layout) -> dict[str, tuple[Slot, ...]]:
    """Without the slots that are gone or blocked, and the parts that then have none."""
    kept = ((part, tuple(filter(floor.has_slot, slots))) for part, slots in layout.items())
    return {part: slots for part, slots in kept if slots}


def changes_of(layout: Layout, batch: Batch) -> Layout:
    """The slots of a batch's parts once it is done. Nothing is checked."""
    return {
        part: _slots_after(layout.get(part, ()), steps) for part, steps in _by_part(batch).items()
    }


def carry_out(floor: Floor, layout: Layout, batches: Iterable[Batch]) -> Layout:
    """Raises InputError unless each reel is where its step says, and goes to free slots."""
    places = dict(layout)
    holders: dict[Slot, set[str]] = {}
    for part, slots in layout.items():
        for slot in slots:
            holders.setdefault(slot, set()).add(part)
    for batch in map(live_steps, batches):
        before = on_floor(floor, {step.part: places.get(step.part, ()) for step in batch})
        for step in batch:
            _check_start(floor, step, before.get(step.part, ()))
            if step.action in (Action.MOVE, Action.TO_CART):
                for slot in step.source:
                    holders.get(slot, set()).discard(step.part)
            for slot in step.target if step.action in (Action.MOVE, Action.FROM_CART) else ():
                others = holders.setdefault(slot, set())
                if others and step.part not in others and slot not in step.source:
                    raise InputError(
                        f"{step.part} cannot go to {floor.code(slot)}: {min(others)} is there."
                    )
                others.add(step.part)
        places.update(changes_of(before, batch))
    return places


def standing_of(floor: Floor, today: Layout, batches: Sequence[Batch]) -> Standing:
    """Raises InputError if the floor or today's layout has changed in some other way."""
    start = dict(today)
    made: list[set[bool]] = [set() for _ in batches]
    for part, steps in _histories(batches).items():
        first = next(iter(steps.values()))[0]
        start[part] = first.source if first.found_at is None else first.found_at
        for step in (step for own in steps.values() for step in own):
            if not all(map(floor.has_slot, (*step.source, *step.target))):
                raise InputError(f"A slot of {part} is gone or blocked.")
        now = tuple(filter(floor.has_slot, today.get(part, ())))
        for index, done in _progress(part, start[part], now, steps).items():
            made[index].add(done)
    for name, batch, states in zip(batch_names(batches), batches, made, strict=True):
        # A stock list need not say which reel is picked, so an import may undo some of those.
        if len(states) > 1 and moves_of(batch):
            raise InputError(f"Only a part of {name.lower()} has been carried out.")
    start = {part: slots for part, slots in start.items() if slots}
    return Standing(start, carry_out(floor, start, batches), tuple(map(all, made)))


def tick(floor: Floor, today: Layout, batches: Sequence[Batch], index: int, done: bool) -> Layout:
    """Today's layout with one batch done or taken back. Raises InputError if others come first."""
    standing = standing_of(floor, today, batches)
    ticks = [*standing.done[:index], done, *standing.done[index + 1 :]]
    chosen = [batch for batch, ticked in zip(batches, ticks, strict=True) if ticked]
    try:
        _check_turns(batches, ticks)
        after = carry_out(floor, standing.start, chosen)
    except InputError as error:
        remedy = "an earlier batch comes first" if done else "a later batch builds on it"
        verb = "ticked off" if done else "taken back"
        name = batch_names(batches)[index]
        raise InputError(f"{name} cannot be {verb} yet: {remedy}. {error}") from error
    touched = {step.part for step in live_steps(batches[index])}
    return {part: slots if part in touched else today[part] for part, slots in after.items()}


def _by_part(batch: Batch) -> dict[str, list[Step]]:
    steps: dict[str, list[Step]] = {}
    for step in live_steps(batch):
        if step.action is not Action.TO_CART:
            steps.setdefault(step.part, []).append(step)
    return steps


def _histories(batches: Sequence[Batch]) -> dict[str, dict[int, list[Step]]]:
    """For each part, its steps by the index of their batch."""
    histories: dict[str, dict[int, list[Step]]] = {}
    for index, batch in enumerate(batches):
        for part, steps in _by_part(batch).items():
            histories.setdefault(part, {})[index] = steps
    return histories


def _slots_after(slots: _Slots, steps: Sequence[Step]) -> _Slots:
    """A reel keeps its rank among the part's reels, so a picked one is still picked."""
    if steps[0].action is Action.PICK_AT:
        return tuple(sorted(slots, key=lambda slot: slot not in steps[0].target))
    targets = {slot: step.target for step in steps for slot in step.source}
    moved = [new for slot in slots for new in targets.get(slot, (slot,))]
    added = [slot for step in steps if not step.source for slot in step.target]
    return tuple(dict.fromkeys([*moved, *added]))


def _progress(
    part: str, start: _Slots, now: _Slots, history: dict[int, list[Step]]
) -> dict[int, bool]:
    """Which of a part's batches are done. Those that move its reels are done in their order."""
    moving = {index: steps for index, steps in history.items() if moves_of(tuple(steps))}
    states = [start]
    for steps in moving.values():
        states.append(_slots_after(states[-1], steps))
    # A stock list may give a wide reel its first code only.
    tails = {slot for steps in moving.values() for step in steps for slot in step.target[1:]}
    reached = [count for count, state in enumerate(states) if {*state} == {*now}] or [
        count for count, state in enumerate(states) if {*state} - tails <= {*now} <= {*state}
    ]
    if not reached:
        raise InputError(f"{part} is not where the list expects it.")
    # Two reels of one part may have changed places, which shows only in their order.
    moved = {s for steps in moving.values() for step in steps if step.source for s in step.target}
    orders = [[slot for slot in state if slot in moved] for state in (now, *states)]
    made = max(reached, key=lambda count: sum(map(eq, orders[count + 1], orders[0])))
    done = {index: count < made for count, index in enumerate(moving)}
    for index in history.keys() - moving.keys():
        picked = history[index][0].target
        to_come = (step.target for at, steps in moving.items() if not done[at] for step in steps)
        done[index] = bool(now) and now[0] in picked and picked not in to_come
    return done


def _check_start(floor: Floor, step: Step, slots: _Slots) -> None:
    if not all(map(floor.has_slot, (*step.source, *step.target))):
        raise InputError(f"A slot of {step.part} is gone or blocked.")
    wanted = step.target if step.action is Action.PICK_AT else step.source
    if step.found_at is None:
        is_there = {*slots} == {*wanted}
    else:
        is_there = not wanted or not {*slots}.isdisjoint(wanted)
    if not is_there:
        raise InputError(f"{step.part} is not where the list expects it.")


def _check_turns(batches: Sequence[Batch], ticks: Sequence[bool]) -> None:
    to_come: dict[str, set[_Slots]] = {}
    for batch, ticked in zip(batches, ticks, strict=True):
        for step in live_steps(batch):
            carries = step.action is not Action.PICK_AT
            targets = to_come.get(step.part, ())
            if ticked and targets and (carries or step.target in targets):
                raise InputError(f"{step.part} is in both.")
            if carries and not ticked:
                to_come.setdefault(step.part, set()).add(step.target)
