"""Slots for new parts: one answer for plans, searches and move lists, whichever asks first."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import chain

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults, refuse, scenario_faults
from kitgui.model.floor import Slot
from kitgui.model.moves import Step, moves_of, on_floor
from kitgui.model.open_list import open_list
from kitgui.model.plan import Layout
from kitgui.model.plan_edits import with_layouts
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.proposals import slots_on_sheets
from kitgui.model.reels import rack_class_key
from kitgui.planning.base.baselines import completed
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import NO_CLASS, NOWHERE, Problem
from kitgui.planning.refine.chain import first_chain
from kitgui.planning.refine.search import refine
from kitgui.planning.refine.shelving import shelved
from kitgui.planning.refine.space import SearchSpace

_LEAST_ITERATIONS, _MOST_ITERATIONS = 20, 80


def put_away_slots(
    scenario: Scenario, parts: Collection[str], layout: Layout, steps: Iterable[Step] = ()
) -> Layout:
    """All slots of these parts, with one for each new reel that is free, and on no step or sheet.

    A slot that the open move list or the plan has given it holds, if it is free or the steps clear
    it. Any other is free in the plan too, if there is room. Raises InputError if there is none.
    """
    if not parts:
        return {}
    parts, planned, occupied = dict.fromkeys(parts), _planned(scenario), _slots_in(layout.values())
    in_use = _slots_in(step.source + step.target for step in steps if step.is_live)
    slots = {
        part: own
        for part, own in promised_slots(scenario).items()
        if part in parts and (occupied.isdisjoint(own) or in_use)
    }
    slots = {part: (*layout.get(part, ()), *own) for part, own in slots.items()}
    slots = {part: own for part, own in slots.items() if not _lacks_slots(scenario, part, own)}
    # A pin that the layout does not follow yet would move its part, so it only keeps its slot.
    pins = {part: slot for part, slot in scenario.pins.items() if part in parts}
    pinned = {*filter(scenario.floor.has_slot, scenario.pins.values())} - {*pins.values()}
    in_use |= slots_on_sheets(scenario)
    taken = in_use | occupied | pinned | _slots_in(slots.values())
    for part in parts:
        if (
            part not in slots
            and part not in layout
            and _suits(scenario, part, planned)
            and taken.isdisjoint(planned[part])
        ):
            slots[part] = planned[part]
    if len(slots) == len(parts):
        return slots
    standing = {
        **layout,
        **{
            p: own for p, own in slots.items() if occupied.isdisjoint(own[len(layout.get(p, ())) :])
        },
    }
    stock = {**dict.fromkeys(parts, ()), **standing}
    for reserved in (in_use | _slots_in(planned.values()), in_use):
        try:
            placed = place_new_parts(scenario, standing, reserved | pinned, stock, pins)
            return {part: slots.get(part) or placed[part] for part in parts}
        except InputError as error:
            refusal = error
    refuse(scenario_faults(scenario))  # which says best what is missing
    raise refusal


def place_new_parts(
    scenario: Scenario,
    layout: Layout,
    reserved: Collection[Slot] = (),
    today: Layout | None = None,
    pins: Mapping[str, Slot] | None = None,
) -> Layout:
    """The layout, with the best free slots for the reels that have none that suits them.

    No new reel gets a reserved slot. `today` and `pins` stand in for the scenario's.
    """
    problem = Problem(scenario, as_found=True, today=today, pins=pins)
    if today is None and not _stays_as_found(problem, layout):
        problem = Problem(scenario)  # in a plan, those reels may have been tidied
    standing = problem.assignment(layout)
    roles = _with_next_reels_picked(problem, standing)
    standing = standing[roles]
    problem = problem.with_pins(standing)
    problem.slot_class[[problem.map.slot_index[slot] for slot in reserved]] = NO_CLASS
    assignment = completed(problem, {})
    if new := int((standing == NOWHERE).sum()):
        space = SearchSpace(problem)
        budget = Budget(0, min(_MOST_ITERATIONS, _LEAST_ITERATIONS + new))
        best = refine(first_chain(space, assignment), budget, scenario.settings.seed)
        assignment = shelved(space, best.assignment)
    return problem.layout(assignment[roles])


def _with_next_reels_picked(problem: Problem, standing: Ints) -> Ints:
    """A part's new reel trades roles with the picked one, to get the slot that will suit it."""
    roles, classes, widths = np.arange(len(standing)), problem.part_class, problem.uses.part_slots
    for reel in np.flatnonzero(standing == NOWHERE).tolist():
        picked = problem.picked_reel[reel]
        is_alike = classes[reel] == classes[picked] and widths[reel] == widths[picked]
        if is_alike and standing[picked] != NOWHERE and roles[picked] == picked:
            roles[reel], roles[picked] = picked, reel
    return roles.astype(np.int32)


def with_new_parts_planned(scenario: Scenario) -> Scenario:
    """Its plan has a slot for each part that lacks one or cannot keep its own."""
    assert scenario.plan is not None
    new: Layout = {}
    with suppress(InputError):  # the plan may have room where today's layout has none
        known = scenario.held_today or _planned(scenario)
        new = put_away_slots(
            scenario, new_parts(scenario, known), known, chain(*open_list(scenario))
        )

    def mended(layout: Layout) -> Layout:
        layout = _with_parts(scenario, layout, new)
        return place_new_parts(scenario, layout) if layout_faults(scenario, layout) else layout

    return replace(scenario, plan=with_layouts(scenario.plan, mended))


def new_parts(scenario: Scenario, layout: Layout) -> list[str]:
    """Those that the layout lacks, or that have a reel which it lacks."""
    waiting = (p for p in scenario.to_put_away if _lacks_slots(scenario, p, layout.get(p, ())))
    return list(dict.fromkeys([*(p for p in scenario.demand.picks if p not in layout), *waiting]))


def _lacks_slots(scenario: Scenario, part: str, slots: Collection[Slot]) -> bool:
    width, waiting = scenario.demand.part(part).slots, scenario.to_put_away.get(part, ())
    return len(slots) < len(scenario.held_today.get(part, ())) + width * len(waiting)


def promised_slots(scenario: Scenario) -> Layout:
    """Those that the open move list gives to reels with no slot today."""
    slots: dict[str, tuple[Slot, ...]] = {}
    for step in chain(*map(moves_of, open_list(scenario))):
        if not step.source and step.target[0] not in scenario.held_today.get(step.part, ()):
            slots[step.part] = slots.get(step.part, ()) + step.target
    return slots


def _planned(scenario: Scenario) -> Layout:
    return on_floor(scenario.floor, scenario.plan.layout if scenario.plan else {})


def _with_parts(scenario: Scenario, layout: Layout, new: Layout) -> Layout:
    """A part that the layout lacks gets its new slot, or else today's, if that is free there."""
    layout = dict(layout)
    taken = _slots_in(layout.values())
    for part, slots in chain(new.items(), scenario.held_today.items()):
        if part not in layout and taken.isdisjoint(slots):
            layout[part] = slots
            taken.update(slots)
    return layout


def _suits(scenario: Scenario, number: str, planned: Layout) -> bool:
    part, slots = scenario.demand.part(number), planned.get(number, ())
    return (
        len(slots) >= part.slots
        and not _lacks_slots(scenario, number, slots)
        and scenario.pins.get(number, slots[0]) == slots[0]
        and rack_class_key(scenario.floor, slots)
        == name_key([*scenario.classes_to_put_away(number), part.storage_class][0])
    )


def _stays_as_found(problem: Problem, layout: Layout) -> bool:
    """Whether the layout has the reels that lie irregularly today where they are."""
    slots, pins = problem.floor.slots, problem.scenario.pins
    return all(
        slots[first] in layout.get(part, (slots[first],))
        for part, first in zip(problem.parts, problem.pinned.tolist(), strict=True)
        if first != NOWHERE and part not in pins
    )


def _slots_in(places: Iterable[Iterable[Slot]]) -> set[Slot]:
    return set(chain.from_iterable(places))
