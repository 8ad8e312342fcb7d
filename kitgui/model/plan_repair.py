"""Keeping a plan usable when reels arrive, run out, or are moved by others."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import chain

from kitgui.model.demand import name_key
from kitgui.model.floor import Slot
from kitgui.model.plan import Layout, Plan
from kitgui.model.plan_edits import with_layouts
from kitgui.model.project import Scenario
from kitgui.model.reels import Reel, rack_class_key, reel_from, reels_of


def repaired_plan(before: Scenario, after: Scenario) -> Plan | None:
    """Each reel has a place in it again. A part's picked reel keeps the part's planned place."""
    if after.plan is None or not after.today:
        return after.plan
    old, new = before.stock.reels, after.stock.reels
    parts = [part for part in {**old, **new} if old.get(part) != new.get(part)]
    if before.stock.oldest_first != after.stock.oldest_first:
        parts = list({**old, **new})
    parts = [part for part in parts if _needs(before, part) != _needs(after, part)]
    if not parts:
        return after.plan
    return with_layouts(after.plan, partial(_repaired, before, after, parts))


def _places(scenario: Scenario, layout: Layout, part: str) -> list[Reel]:
    slots = tuple(filter(scenario.floor.has_slot, layout.get(part, ())))
    return reels_of(scenario.floor, scenario.demand.part(part).slots, slots) if slots else []


def _needs(scenario: Scenario, part: str) -> object:
    """All that a plan must know of a part's reels."""
    racks, slots = scenario.floor.rack_by_id, scenario.held_today.get(part, ())
    reels = scenario.stock.in_turn(part)
    stays = bool(reels) and reels[0].is_empty
    return (
        Counter(
            s if stays or racks[s.rack].leave_as_is else racks[s.rack].class_key for s in slots
        ),
        len(scenario.to_put_away.get(part, ())),
        part in scenario.pickable and (scenario.pickable[part], reels[0].id, reels[0].made),
        slots if part in scenario.pins or scenario.settings.max_moves is not None else (),
    )


def _repaired(before: Scenario, after: Scenario, parts: list[str], layout: Layout) -> Layout:
    repair = _Repair(
        after, layout, [part for part in parts if not _is_gathered(after, layout, part)]
    )
    for part in repair.parts:
        repair.keep_reels_that_stay(part, was_left=layout.get(part) == before.held_today.get(part))
    for part in repair.parts:
        repair.keep_picked_place(part)
    for part in repair.parts:
        repair.keep_other_places(part)
    for part in repair.parts:
        repair.find_missing_places(part)
    return repair.layout()


def _is_gathered(scenario: Scenario, layout: Layout, part: str) -> bool:
    """A plan that gathers needs only a place in each class."""
    floor, today = scenario.floor, scenario.held_today
    planned, held = (
        {rack_class_key(floor, at) for at in _places(scenario, own, part)}
        for own in (layout, today)
    )
    is_enough = len(layout.get(part, ())) <= len(today.get(part, ()))
    return scenario.settings.gather_reels and planned == held and is_enough


class _Repair:
    """Gives the reels of some parts their places in one layout, the surest first."""

    def __init__(self, scenario: Scenario, layout: Layout, parts: list[str]) -> None:
        self._scenario, self._floor, self._layout, self.parts = (
            scenario,
            scenario.floor,
            layout,
            parts,
        )
        self._today = {part: _places(scenario, scenario.held_today, part) for part in parts}
        self._planned = {part: _places(scenario, layout, part) for part in parts}
        self._classes = {part: self._classes_of(part) for part in parts}
        self._found: dict[str, list[Reel]] = {
            part: [()] * len(self._classes[part]) for part in parts
        }
        self._taken = {s for part, own in layout.items() if part not in self._found for s in own}
        self._free: dict[tuple[str, int], Iterator[Slot]] = {}

    def keep_reels_that_stay(self, part: str, *, was_left: bool) -> None:
        """No plan moves an empty reel, a pinned part's, or one in a rack that is left alone."""
        scenario, today = self._scenario, self._today[part]
        pin, reels = scenario.pins.get(part), scenario.stock.reels.get(part, ())
        is_few = was_left and scenario.settings.max_moves is not None
        for index, place in enumerate(today):
            is_pinned = pin is not None and (index > 0 or any(pin in at for at in today))
            if self._floor.rack_by_id[place[0].rack].leave_as_is:
                self._found[part][index] = place
            elif is_pinned or is_few or all(reel.is_empty for reel in reels):
                self._take(part, index, place)

    def keep_picked_place(self, part: str) -> None:
        for place in self._planned[part][:1] if self._found[part] else ():
            self._take(part, 0, place)

    def keep_other_places(self, part: str) -> None:
        for index, place in enumerate(self._today[part]):
            self._take(part, index, place)
        for index in range(len(self._found[part])):
            for place in self._planned[part]:
                self._take(part, index, place)

    def find_missing_places(self, part: str) -> None:
        width = self._scenario.demand.part(part).slots
        for index, kind in enumerate(self._classes[part]):
            slots = self._free.setdefault((kind, width), self._slots_of_class(kind))
            while not self._found[part][index] and (slot := next(slots, None)):
                if slot not in self._taken:
                    self._take(part, index, reel_from(self._floor, width, slot))

    def layout(self) -> Layout:
        """A part that finds no room is left out, so that the plan says that it no longer fits."""
        layout = dict(self._layout)
        for part, places in self._found.items():
            layout[part] = tuple(chain(*places))
            if not (places and all(places)):
                del layout[part]
        return layout

    def _classes_of(self, number: str) -> list[str]:
        scenario, part = self._scenario, self._scenario.demand.part(number)
        own = name_key(part.storage_class)
        classes = [rack_class_key(self._floor, place) for place in self._today[number]]
        classes += map(name_key, scenario.classes_to_put_away(number))
        if (
            not classes
            and self._planned[number]
            and (number in scenario.demand.picks or number in scenario.pins)
        ):
            return [own]
        return [own] * len(classes) if part.has_own_class else classes

    def _slots_of_class(self, kind: str) -> Iterator[Slot]:
        racks = self._floor.rack_by_id
        return (slot for slot in reversed(self._floor.slots) if racks[slot.rack].class_key == kind)

    def _take(self, part: str, index: int, place: Reel) -> None:
        rack, today = self._floor.rack_by_id[place[0].rack], self._today[part]
        is_whole = len(place) == self._scenario.demand.part(part).slots
        is_there = today[index : index + 1] == [place]
        suits = rack.class_key == self._classes[part][index] and (is_whole or is_there)
        if (
            suits
            and not (self._found[part][index] or rack.leave_as_is)
            and self._taken.isdisjoint(place)
        ):
            self._found[part][index] = place
            self._taken.update(place)
