from dataclasses import replace
from functools import cache

import pytest

from kitgui.model.aspects import is_dated
from kitgui.model.faults import layout_faults
from kitgui.model.floor_edits.replacing import with_floor_by_codes
from kitgui.model.layout_edits import move_in_plan
from kitgui.model.moves import standing_of
from kitgui.model.outcome import Kitting
from kitgui.model.plan_edits import with_labour, with_settings, with_tidy_zones, without_parts
from kitgui.model.settings import Method, RoutePolicy, Settings
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.moves.move_list import make_move_list
from kitgui.planning.solve import solve
from tests.dense_stores import dense_store


@cache
def optimised():
    scenario = replace(dense_store(3, fill=0.6), pins={})
    return replace(scenario, plan=solve(scenario))


def layouts_of(scenario):
    return [with_tidy_zones(scenario, tidy).plan.layout for tidy in (False, True)]


def codes(scenario, layout):
    return {part: [*map(scenario.floor.code, slots)] for part, slots in layout.items()}


@pytest.fixture(params=[False, True], ids=["least time", "tidy zones"])
def chosen(request):
    return with_tidy_zones(optimised(), request.param)


def test_a_move_by_hand_outlasts_any_choice_of_layout(chosen):
    floor, layout = chosen.floor, chosen.plan.layout
    plain = {rack.id for rack in floor.racks if not (rack.storage_class or rack.leave_as_is)}
    part = next(p for p, slots in layout.items() if len(slots) == 1 and slots[0].rack in plain)
    taken = {slot for own in layouts_of(chosen) for slots in own.values() for slot in slots}
    target = next(slot for slot in floor.slots if slot.rack in plain and slot not in taken)
    moved = move_in_plan(chosen, part, target)
    for tidy in (False, True, False):
        moved = with_tidy_zones(moved, tidy)
        assert moved.plan.layout[part] == (target,) and not layout_faults(moved, moved.plan.layout)


def test_freed_parts_are_in_no_layout(chosen):
    gone = chosen.today.keys() - chosen.demand.picks.keys()
    freed = without_parts(chosen, gone)
    assert gone and all(gone.isdisjoint(layout) for layout in (*layouts_of(freed), freed.today))


def test_a_floor_with_the_same_codes_keeps_every_layout_and_the_move_list(chosen):
    chosen = replace(chosen, move_list=make_move_list(chosen, chosen.plan.layout))
    kept = with_floor_by_codes(chosen, replace(chosen.floor, cell_m=1.0001))
    assert kept.floor.rack_by_id.keys().isdisjoint(chosen.floor.rack_by_id)
    for before, after in zip(layouts_of(chosen), layouts_of(kept), strict=True):
        assert codes(kept, after) == codes(chosen, before)
    end = standing_of(kept.floor, kept.today, kept.move_list).end
    assert codes(kept, end) == codes(
        chosen, standing_of(chosen.floor, chosen.today, chosen.move_list).end
    )
    stopped = solve(kept, lambda: True, resume=True).layout
    assert not kitting_with(kept, layouts_of(kept)[0]).beats(
        kitting_with(kept, stopped), kept.settings
    )


@pytest.mark.parametrize("of_an_older_release", [False, True])
def test_a_plan_is_dated_by_the_settings_that_its_search_heeded(of_an_older_release):
    scenario = optimised()
    if of_an_older_release:
        scenario = replace(scenario, plan=replace(scenario.plan, settings=None))
    assert not is_dated(scenario)
    with_cart = with_labour(scenario, cart_reels=10)
    assert is_dated(with_cart) and not is_dated(with_labour(with_cart, cart_reels=0))
    changes = {"route_policy": RoutePolicy.S_SHAPE, "count_stop_time": True, "method": Method.PAPER}
    assert all(
        is_dated(with_settings(scenario, **{name: value})) for name, value in changes.items()
    )
    harmless = with_labour(with_settings(scenario, seconds=1), walking_speed=2, seconds_per_reel=9)
    assert not is_dated(harmless)


def test_the_better_layout_is_the_one_with_less_of_what_is_sought():
    short, quick = Kitting(10, 1, 5, 100), Kitting(12, 1, 4, 90)
    by_metres, by_time = Settings(), Settings(count_stop_time=True)
    assert short.beats(quick, by_metres) and not quick.beats(short, by_metres)
    assert quick.beats(short, by_time) and not short.beats(quick, by_time)
    assert not replace(short, metres_per_kit=10 - 1e-12).beats(short, by_metres)
