"""Slots for new parts: one answer for the plan and for the move list, whichever asks first."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import chain, takewhile

from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults
from kitgui.model.floor import Slot
from kitgui.model.moves import Batch, on_floor, standing_of
from kitgui.model.plan import Layout, Plan
from kitgui.model.project import Scenario
from kitgui.model.reels import rack_class
from kitgui.planning.moves.move_list import make_move_list
from kitgui.planning.moves.placing import place_new_parts


def slots_for_new_parts(scenario: Scenario) -> Layout:
    """For each part on a BOM with no slot today, one that is free now and throughout the list.

    A slot that the list or the plan has given it holds. Any other is free in the plan too, if
    there is room. Where today's layout is not known, the plan stands in for it.
    Raises InputError if there is no room.
    """
    planned, batches = _planned(scenario), _open_list(scenario)
    layout = scenario.held_today or planned
    promised = _promised(scenario, batches)
    in_use = _slots_in(step.source + step.target for batch in batches for step in batch)
    occupied = _slots_in(layout.values())
    taken = in_use | occupied
    for part in scenario.demand.picks:
        is_new = part not in layout and part not in promised
        if is_new and _suits(scenario, part, planned) and taken.isdisjoint(planned[part]):
            promised[part] = planned[part]
    # The list may have promised a slot that one of its moves has yet to clear.
    waiting = {part for part, slots in promised.items() if not occupied.isdisjoint(slots)}
    standing = {**layout, **{p: slots for p, slots in promised.items() if p not in waiting}}
    try:
        found = _placed(scenario, standing, in_use | _slots_in(planned.values()), waiting)
    except InputError:
        found = _placed(scenario, standing, in_use, waiting)
    return {**found, **promised}


def plan_with_new_parts(scenario: Scenario) -> Plan:
    """The scenario's plan, with a slot for each part that lacks one or cannot keep its own."""
    assert scenario.plan is not None
    new: Layout = {}
    with suppress(InputError):  # the plan may have room where today's layout has none
        new = slots_for_new_parts(scenario)
    layout = _planned_with(scenario, new)
    if layout_faults(scenario, layout):
        layout = place_new_parts(scenario, layout)
    return replace(scenario.plan, layout=layout)


def with_new_parts(scenario: Scenario) -> tuple[Batch, ...]:
    """The scenario's unfinished move list, if any, with the put-away of new parts at its head.

    Where only the list's moves make room for them, they come at its end.
    """
    batches = _open_list(scenario)
    promised = _promised(scenario, batches)
    try:
        slots = slots_for_new_parts(scenario)
    except InputError:
        if not batches:
            raise
        end = standing_of(scenario.floor, scenario.today or {}, batches).end
        return (*batches, *with_new_parts(replace(scenario, today=end, move_list=())))
    added = make_move_list(scenario, {p: s for p, s in slots.items() if p not in promised})
    earlier = tuple(takewhile(lambda batch: batch[0].is_put_away, batches))
    return (*earlier, *added, *batches[len(earlier) :])


def with_promised_slots(scenario: Scenario) -> Scenario:
    """Its plan also has the slots that its move list gives new parts, so a search keeps them."""
    promised = _promised(scenario, _open_list(scenario))
    if not promised:
        return scenario
    if scenario.plan is None:
        return replace(scenario, plan=Plan({**scenario.held_today, **promised}))
    return replace(scenario, plan=replace(scenario.plan, layout=_planned_with(scenario, promised)))


def _open_list(scenario: Scenario) -> tuple[Batch, ...]:
    """Empty if it is finished or out of date."""
    try:
        done = standing_of(scenario.floor, scenario.today or {}, scenario.move_list).done
    except InputError:
        return ()
    return () if all(done) else scenario.move_list


def _promised(scenario: Scenario, batches: Iterable[Batch]) -> dict[str, tuple[Slot, ...]]:
    steps = (step for batch in batches for step in batch)
    return {step.part: step.target for step in steps if step.part not in scenario.held_today}


def _planned(scenario: Scenario) -> dict[str, tuple[Slot, ...]]:
    return on_floor(scenario.floor, scenario.plan.layout if scenario.plan else {})


def _planned_with(scenario: Scenario, new: Layout) -> Layout:
    """A part that the plan lacks gets its new slot, or else today's, if that is free there."""
    assert scenario.plan is not None
    layout = dict(scenario.plan.layout)
    taken = _slots_in(layout.values())
    for part, slots in chain(new.items(), scenario.held_today.items()):
        if part not in layout and taken.isdisjoint(slots):
            layout[part] = slots
            taken.update(slots)
    return layout


def _placed(
    scenario: Scenario, layout: Layout, reserved: Collection[Slot], passed_over: Collection[str]
) -> Layout:
    wanted = [p for p in scenario.demand.picks if p not in layout and p not in passed_over]
    if not wanted:
        return {}
    # A pin that the layout does not follow yet would move its part, so it only keeps its slot.
    pins = {part: slot for part, slot in scenario.pins.items() if part not in layout}
    kept = {*reserved, *filter(scenario.floor.has_slot, scenario.pins.values())} - {*pins.values()}
    placed = place_new_parts(replace(scenario, today=layout, pins=pins), layout, kept)
    return {part: placed[part] for part in wanted}


def _suits(scenario: Scenario, number: str, planned: Layout) -> bool:
    part, slots = scenario.demand.part(number), planned.get(number, ())
    return (
        len(slots) >= part.slots
        and scenario.pins.get(number, slots[0]) == slots[0]
        and name_key(rack_class(scenario.floor, slots)) == name_key(part.storage_class)
    )


def _slots_in(places: Iterable[Iterable[Slot]]) -> set[Slot]:
    return set(chain.from_iterable(places))
