"""What becomes of an open move list when the record of reels changes under it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Slot
from kitgui.model.moves import Action, Batch, Step, changes_of, on_floor, standing_of
from kitgui.model.project import Scenario
from kitgui.model.reels import Reel, rack_class_key, reels_of
from kitgui.model.stock import StockReel, location_text

_At = tuple[int, int]  # the index of a batch, and of a step in it


def reviewed_list(before: Scenario, after: Scenario) -> tuple[Batch, ...]:
    """Steps that still hold stay, those that have happened are done, the rest are struck out."""
    batches = before.move_list
    if not (batches and after.today) or before.stock == after.stock:
        return batches
    ticks = (False,) * len(batches)
    with suppress(InputError):
        ticks = standing_of(before.floor, before.today or {}, batches).done
    return in_step(before, after, batches, ticks)


def in_step(
    before: Scenario, after: Scenario, batches: tuple[Batch, ...], ticks: Sequence[bool]
) -> tuple[Batch, ...]:
    """For a list with these ticks. Unchanged, and so out of date, if no sense can be made of it."""
    review = _Review(before, after, batches, ticks)
    # Done steps stay live, so that they can be taken back, unless that leaves their order unclear.
    for settle_all in (after.settings.gather_reels, True):
        found, done = review.batches(settle_all)
        with suppress(InputError):
            standing = standing_of(after.floor, after.today or {}, found)
            carried = (at for at, own in enumerate(found) if own[0].action is not Action.PICK_AT)
            if all(standing.done[at] == done[at] for at in carried):
                return found
    return batches


class _Review:
    """Finds each reel of a list in the new record, and then plays the open steps through."""

    def __init__(
        self, before: Scenario, after: Scenario, batches: Sequence[Batch], ticks: Sequence[bool]
    ) -> None:
        self._batches = batches
        self._before, self._after, self._floor, self._ticks = before, after, after.floor, ticks
        self._steps = {
            (index, line): step
            for index, batch in enumerate(batches)
            for line, step in enumerate(batch)
            if step.is_live
        }
        self._done: set[_At] = set()
        self._settled: set[_At] = set()  # done, but the reel has gone on
        self._struck: dict[_At, str] = {}
        self._ids: dict[_At, tuple[str, ...]] = {}
        self._claimed: set[tuple[str, Reel]] = set()
        for route in self._routes():
            self._find_reel(route)
        for at, step in self._steps.items():
            if step.action is Action.PICK_AT and ticks[at[0]]:
                is_same = before.held_today.get(step.part) == after.held_today.get(step.part)
                (self._done if is_same else self._settled).add(at)
        while self._strike_blocked():
            pass

    def batches(self, settle_all: bool) -> tuple[tuple[Batch, ...], list[bool]]:
        """With whether each is done."""
        closed = self._done | self._settled | self._struck.keys()
        unfinished = {at[0] for at in self._steps if self._twin(at) not in closed}
        holders = {s: part for part, own in self._after.held_today.items() for s in own}
        filled = {s for at in self._done for s in self._steps[at].target}
        batches = [list(batch) for batch in self._batches]
        for at, step in self._steps.items():
            own = self._twin(at)
            is_final = settle_all or (at[0] in unfinished and step.action is not Action.PICK_AT)
            is_refilled = any(
                holders.get(s, step.part) != step.part for s in {*step.source} - filled
            )
            settled = own in self._settled or (own in self._done and (is_final or is_refilled))
            batches[at[0]][at[1]] = replace(
                step,
                struck=self._struck.get(own, ""),
                settled=settled,
                reel_ids=self._ids.get(own, step.reel_ids),
            )
        done = [index not in unfinished for index in range(len(batches))]
        return self._rebased([tuple(batch) for batch in batches], done), done

    def _rebased(self, batches: list[Batch], done: list[bool]) -> tuple[Batch, ...]:
        """Each step says where its part was before the list, as far as that can be taken back."""
        start = on_floor(self._floor, self._after.today or {})
        for batch in (b for b, is_done in zip(batches[::-1], done[::-1], strict=True) if is_done):
            undone = tuple(replace(s, source=s.target, target=s.source) for s in batch)
            start.update(changes_of(start, undone))
        return tuple(
            tuple(
                step
                if step.found_at is None or not step.is_live
                else replace(step, found_at=start.get(step.part, ()))
                for step in batch
            )
            for batch in batches
        )

    def _twin(self, at: _At) -> _At:
        """The step that puts down what this one lifts onto the cart. Else the step itself."""
        step = self._steps[at]
        if step.action is not Action.TO_CART:
            return at
        batch = self._batches[at[0]]
        return at[0], batch.index(replace(step, action=Action.FROM_CART), at[1])

    def _routes(self) -> list[list[_At]]:
        """For each reel, the steps that put it down, in their order."""
        routes: list[list[_At]] = []
        ends: dict[tuple[str, Reel], list[_At]] = {}
        for at, step in self._steps.items():
            if step.action in (Action.MOVE, Action.FROM_CART):
                route = ends.get((step.part, step.source), [])
                if not route or route[-1][0] == at[0]:
                    routes.append(route := [])
                else:
                    del ends[step.part, step.source]
                route.append(at)
                ends[step.part, step.target] = route
        return routes

    def _find_reel(self, route: list[_At]) -> None:
        steps = [self._steps[at] for at in route]
        part, places = steps[0].part, [steps[0].source, *(step.target for step in steps)]
        ticked = sum(self._ticks[index] for index, _ in route)
        own = self._after.stock.reels.get(part, ())
        ids = steps[0].reel_ids if self._after.stock.has_ids else ()
        reels = [reel for reel in own if reel.id in ids] if ids else list(own)

        def is_at(count: int) -> bool:
            if not places[count]:
                return self._still_waits(part, reels)
            is_other = (
                count != ticked
                and not ids
                and (
                    (part, places[count]) in self._claimed
                    or places[count][0] in self._before.held_today.get(part, ())
                )
            )
            there = (reel for reel in reels if not {*reel.slots}.isdisjoint(places[count]))
            return any(not reel.is_empty for reel in there) and not is_other

        made = next(filter(is_at, [ticked, *range(len(steps), -1, -1)]), None)
        if made is None:
            self._settled.update(route[:ticked])
            self._struck.update(dict.fromkeys(route[ticked:], self._loss(reels, bool(ids))))
            return
        self._claimed.add((part, places[made]))
        self._done.update(route[:made])
        if places[made] and not self._after.settings.gather_reels:
            found = (reel.id for reel in self._after.stock.at(part, places[made]))
            self._ids.update(dict.fromkeys(route, tuple(filter(None, found))))

    def _still_waits(self, part: str, reels: list[StockReel]) -> bool:
        after = self._after
        if waiting := after.to_put_away.get(part):
            return any(reel in waiting for reel in reels)
        is_needed = part in after.stored_parts and part not in after.held_today
        return is_needed and not after.has_no_reel_to_shelve(part)

    def _loss(self, reels: list[StockReel], is_named: bool) -> str:
        reels = [reel for reel in reels if not reel.is_empty]
        if not reels:
            return "it is no longer in stock"
        if not is_named and len(reels) > 1:
            return "it is no longer there"
        reel = reels[0]
        where = location_text(self._floor, reel.location) or "a place that is not known"
        return f"it is on hold, in {where}" if reel.hold else f"it is now in {where}"

    def _strike_blocked(self) -> bool:
        """Whether another pass is needed: a reel that stays may block one that was let through."""
        held = self._after.held_today
        holders: dict[Slot, set[str]] = {}
        for part, slots in held.items():
            for slot in slots:
                holders.setdefault(slot, set()).add(part)
        lifted_in_vain = False
        for at, step in self._open_steps():
            if cause := self._obstacle(step, holders):
                self._struck[self._twin(at)] = cause
                lifted_in_vain |= step.action is Action.FROM_CART
                continue
            for slot in step.source if step.action in (Action.MOVE, Action.TO_CART) else ():
                holders[slot].discard(step.part)
            for slot in step.target if step.action in (Action.MOVE, Action.FROM_CART) else ():
                holders.setdefault(slot, set()).add(step.part)
        return lifted_in_vain

    def _open_steps(self) -> Iterator[tuple[_At, Step]]:
        for at, step in self._steps.items():
            own = self._twin(at)
            if not (own in self._done or own in self._settled or own in self._struck):
                yield at, step

    def _obstacle(self, step: Step, holders: dict[Slot, set[str]]) -> str:
        after, floor = self._after, self._floor
        if not all(map(floor.has_slot, chain(step.source, step.target))):
            return "a slot is gone or blocked"
        if step.action is Action.PICK_AT:
            return self._pick_obstacle(step, holders)
        if step.action is not Action.FROM_CART:
            if not all(step.part in holders.setdefault(slot, set()) for slot in step.source[:1]):
                return "an earlier move of it is struck out"
            for slot in step.source:
                holders.setdefault(slot, set())
        if step.action is Action.TO_CART:
            return ""
        part = after.demand.part(step.part)
        if part.has_own_class and name_key(part.storage_class) != rack_class_key(
            floor, step.target
        ):
            return "its part has another storage class"
        for slot in step.target:
            others = holders.get(slot, set()) - (
                {step.part} if after.settings.gather_reels else set()
            )
            if others and slot not in step.source:
                other = (
                    "another of its reels" if others == {step.part} else min(others - {step.part})
                )
                return f"{other} is in {floor.code(slot)}"
        return ""

    def _pick_obstacle(self, step: Step, holders: dict[Slot, set[str]]) -> str:
        after = self._after
        if not all(step.part in holders.get(at[0], ()) for at in (step.source, step.target)):
            return "the part's reels have changed"
        if count := after.pickable.get(step.part):
            width, slots = after.demand.part(step.part).slots, after.held_today[step.part]
            if step.target not in reels_of(self._floor, width, slots)[:count]:
                return "another reel is to be used first"
        return ""
