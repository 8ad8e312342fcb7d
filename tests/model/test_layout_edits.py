import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kitgui.model import layout_edits as edits
from kitgui.model.demand import Demand, Part
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from tests.plants import board


def at(rack, *positions):
    return tuple(Slot(rack, 1, 1, position) for position in positions)


def plant(**changes):
    """Three racks of one shelf with four positions. The third is a dry cabinet."""
    floor = floor_from_grid(["v#v#v", "@...."], positions=4)
    floor = replace(floor, racks=(*floor.racks[:2], replace(floor.racks[2], storage_class="Dry")))
    parts = {"Wide": Part("Wide", slots=2), "Damp": Part("Damp", storage_class="dry")}
    layout = {"A": at(1, 1), "B": at(1, 2), "C": at(1, 3), "Wide": at(2, 1, 2), "Damp": at(3, 1)}
    demand = Demand((board("Board", layout),), parts)
    return Scenario("Test", floor, demand, plan=Plan(layout), **changes)


def changes(before, after):
    old = before.plan.layout
    return {part: slots for part, slots in after.plan.layout.items() if slots != old[part]}


@pytest.mark.parametrize(
    ("part", "target", "expected"),
    [
        ("A", at(2, 4), {"A": at(2, 4)}),
        ("A", at(1, 3), {"A": at(1, 3), "C": at(1, 1)}),
        ("A", at(1, 1), {}),
        ("Wide", at(2, 4), {"Wide": at(2, 3, 4)}),
        ("Wide", at(1, 1), {"Wide": at(1, 1, 2), "A": at(2, 1), "B": at(2, 2)}),
        ("C", at(2, 1), {"C": at(2, 1), "Wide": at(1, 3, 4)}),
    ],
)
def test_parts_in_the_way_take_the_room_that_is_left(part, target, expected):
    assert changes(plant(), edits.move_in_plan(plant(), part, *target)) == expected


def test_a_pin_goes_with_its_part_and_keeps_others_out():
    pinned = edits.pin(plant(), "A", *at(1, 1))
    assert edits.move_in_plan(pinned, "A", *at(2, 4)).pins == {"A": Slot(2, 1, 1, 4)}
    with pytest.raises(InputError, match="A is pinned there"):
        edits.move_in_plan(pinned, "B", *at(1, 1))
    with pytest.raises(InputError, match="A is already pinned to A-01-1-1"):
        edits.pin(pinned, "B", *at(1, 1))
    assert edits.unpin(pinned, ["A"]) == plant()


def test_another_storage_class_is_refused():
    with pytest.raises(InputError, match=r"A has no storage class, and rack C has .*“Dry”"):
        edits.move_in_plan(plant(), "A", *at(3, 2))


def test_today_is_edited_apart_from_the_plan():
    scenario = plant(today={"A": at(1, 1), "B": at(1, 1)})
    moved = edits.move_in_today(scenario, "B", *at(2, 1))
    assert (moved.today, moved.plan) == ({"A": at(1, 1), "B": at(2, 1)}, scenario.plan)


def test_a_bay_has_room_only_for_what_fits():
    scenario = plant()
    layout = scenario.plan.layout
    assert edits.free_slot_in_bay(scenario, layout, "A", (1, 3)) == Slot(2, 1, 1, 3)
    assert edits.free_slot_in_bay(scenario, layout, "Wide", (1, 1)) is None


def test_pins_that_no_plan_can_honour_are_found():
    pins = {"A": Slot(9, 1, 1, 1), "B": Slot(1, 1, 1, 2), "Wide": Slot(2, 1, 1, 4)}
    assert edits.unusable_pins(plant(pins=pins)) == ["A", "Wide"]


@given(st.integers(0, 10_000))
def test_any_run_of_edits_leaves_a_plan_that_fits(seed):
    dice, scenario = random.Random(seed), plant()
    for _ in range(25):
        part, target = dice.choice(scenario.stored_parts), dice.choice(scenario.floor.slots)
        try:
            scenario = edits.move_in_plan(scenario, part, target)
        except InputError:
            continue
        assert target in scenario.plan.layout[part]
        if dice.random() < 0.1:
            scenario = edits.pin(scenario, part, scenario.plan.layout[part][0])
        assert layout_faults(scenario, scenario.plan.layout) == []


def stocked(**changes):
    """A has a second reel, C one in the dry cabinet, and Wide is listed under one code."""
    scenario = plant(**changes)
    today = {
        "A": at(1, 1) + at(2, 4),
        "B": at(1, 2),
        "C": at(1, 3) + at(3, 3),
        "Wide": at(2, 1),
        "Damp": at(3, 1),
    }
    return replace(scenario, today=today, plan=Plan({**today, "Wide": at(2, 1, 2)}))


@pytest.mark.parametrize(
    ("part", "reel", "target", "expected"),
    [
        ("A", [None], at(1, 4), {"A": at(1, 4) + at(2, 4)}),
        ("A", at(2, 4), at(1, 2), {"A": at(1, 1, 2), "B": at(2, 4)}),
        ("B", [None], at(2, 4), {"A": at(1, 1, 2), "B": at(2, 4)}),
        ("A", [None], at(2, 4), {"A": at(2, 4) + at(1, 1)}),
        ("C", at(3, 3), at(3, 4), {"C": at(1, 3) + at(3, 4)}),
    ],
)
def test_each_reel_moves_by_itself(part, reel, target, expected):
    assert changes(stocked(), edits.move_in_plan(stocked(), part, *target, *reel)) == expected


def test_a_reel_keeps_the_class_of_its_rack_today():
    with pytest.raises(InputError, match="“Dry”, like its rack today, and rack A has no"):
        edits.move_in_plan(stocked(), "C", *at(1, 4), *at(3, 3))
    assert edits.free_slot_in_bay(stocked(), stocked().today, "C", (1, 5)) is None
    assert edits.free_slot_in_bay(stocked(), stocked().today, "C", (1, 5), *at(3, 3)) == at(3, 2)[0]


def test_a_wide_reel_listed_under_one_code_holds_its_neighbour():
    assert edits.free_slot_in_bay(stocked(), stocked().today, "B", (1, 3)) == at(2, 3)[0]


def test_a_rack_that_is_left_as_it_is_binds_the_plan_but_not_the_record():
    floor = stocked().floor
    racks = (floor.racks[0], replace(floor.racks[1], leave_as_is=True), floor.racks[2])
    scenario = replace(stocked(), floor=replace(floor, racks=racks))
    for edit, *words in (
        (edits.move_in_plan, "B", *at(2, 3)),
        (edits.move_in_plan, "A", *at(1, 4), *at(2, 4)),
        (edits.pin, "B", *at(2, 3)),
    ):
        with pytest.raises(InputError, match="ack B is to be left as it is"):
            edit(scenario, *words)
    assert edits.move_in_today(scenario, "B", *at(2, 3)).today["B"] == at(2, 3)


def test_many_parts_are_left_as_they_are_whatever_their_slots_are_like():
    scenario = stocked()
    today = {**scenario.today, "Damp": at(1, 2)}  # in the wrong class, and in B's slot
    left = edits.leave_as_they_are(replace(scenario, today=today), [*today, "New"])
    assert left.pins == {part: slots[0] for part, slots in today.items()}
    assert edits.unusable_pins(left) == []
    with pytest.raises(InputError, match="Where New is today is not known"):
        edits.leave_as_they_are(scenario, ["New"])


def test_the_other_reels_of_a_pinned_part_stay():
    left = edits.leave_as_they_are(stocked(), ["A"])
    with pytest.raises(InputError, match="its other reels stay"):
        edits.move_in_plan(left, "A", *at(1, 4), *at(2, 4))
    with pytest.raises(InputError, match="A is already pinned to B-01-1-4"):
        edits.pin(left, "B", *at(2, 4))


@given(st.integers(0, 10_000))
def test_no_drag_gathers_a_reel_loses_it_or_changes_its_class(seed):
    def stock(layout):
        return sorted((part, slot.rack == 3) for part, slots in layout.items() for slot in slots)

    dice, scenario = random.Random(seed), stocked()
    for _ in range(25):
        part, target = dice.choice(scenario.stored_parts), dice.choice(scenario.floor.slots)
        reel = dice.choice(scenario.plan.layout[part])
        try:
            scenario = edits.move_in_plan(scenario, part, target, reel)
        except InputError:
            continue
        assert stock(scenario.plan.layout) == stock(stocked().plan.layout)
        assert {*map(len, edits.parts_by_slot(scenario.plan.layout).values())} == {1}
