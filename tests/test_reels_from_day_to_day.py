"""The record of reels, as plans, move lists and imports use it."""

from dataclasses import replace

import pytest

from kitgui.model.demand import Part
from kitgui.model.demand_edits import Details, Update, updated, with_board_renamed
from kitgui.model.faults import layout_faults
from kitgui.model.floor_edits.replacing import with_floor_by_codes
from kitgui.model.import_change import BoardGroup, ImportChange, in_other_scenarios
from kitgui.model.lookup import PartIndex
from kitgui.model.move_lines import review_text
from kitgui.model.moves import Action
from kitgui.model.paperwork import Basis, Kind, Request
from kitgui.model.plan_edits import with_settings
from kitgui.model.project import Project
from kitgui.model.stock import stock_of
from kitgui.model.stock_edits import (
    with_batch_ticked,
    with_floor,
    with_oldest_first,
    with_put_away_asked,
    with_stock,
)
from kitgui.model.stock_import import ReelGroup
from kitgui.model.transfers import unposted, with_transfers_sent
from kitgui.planning.handover.contents import content_of
from kitgui.planning.moves.choosing import list_to_plan, list_with_new_parts, list_within
from kitgui.planning.moves.oldest_first import picking_any_reel
from kitgui.planning.solve import solve
from tests.plants import board
from tests.stock_lists import (
    FLOOR,
    NEW,
    OLD,
    SLOT,
    far_store,
    printed_lines,
    reel,
    store_of,
    ticks_of,
    with_export,
)
from tests.untidy_stores import untidy_store


def with_plan_listed(scenario):
    scenario = replace(scenario, plan=solve(scenario))
    return replace(scenario, move_list=list_to_plan(scenario, scenario.plan.layout))


def with_put_aways(scenario, **asked):
    scenario = with_put_away_asked(scenario, **asked)
    return replace(scenario, move_list=list_with_new_parts(scenario))


def picks_of(scenario):
    (kit,) = content_of(scenario, Request(Kind.PICK_LISTS, Basis.TODAY)).pick_lists
    return {p.part: p for p in (*(p for trip in kit.trips for p in trip.picks), *kit.unplaced)}


@pytest.fixture(scope="module")
def listed():
    scenario = with_plan_listed(far_store())
    assert len(scenario.move_list) > 1
    return scenario


def test_a_part_that_ran_out_goes_back_to_the_dry_cabinet():
    other = reel("R2", "Cap", "A-01-1-1")
    scenario = with_export(store_of(reel("R1", "IC", "F-01-1-1"), other), other)
    scenario = with_export(scenario, other, reel("R3", "IC", "Receiving"))
    (line,) = printed_lines(with_put_aways(scenario))
    assert (line.reel, line.source, line.target[0]) == ("R3", "Receiving", "F")


def test_nobody_is_told_to_carry_what_is_on_hold_or_not_in_stock():
    reels = reel("R1", "Cap", "E-01-1-1"), reel("R2", "IC", "MRB", hold="MRB")
    scenario = store_of(*reels, parts=["Cap", "IC", "Diode"])
    assert with_put_aways(scenario).move_list == ()
    assert {line.step.part for line in printed_lines(with_plan_listed(scenario))} == {"Cap"}
    picks = picks_of(scenario)
    assert (picks["IC"].note, picks["Diode"].note) == ("On hold: MRB", "Not in stock")
    asked = with_put_aways(scenario, not_in_stock=True)
    assert [line.step.part for line in printed_lines(asked)] == ["Diode"]


@pytest.mark.parametrize("barred", [{"hold": "Blocked"}, {"quantity": 0.0}])
def test_a_reel_on_hold_or_empty_is_never_picked(barred):
    scenario = store_of(
        reel("R1", "IC", "A-04-1-1", made=OLD, **barred), reel("R2", "IC", "E-01-1-1", made=NEW)
    )
    assert (picks_of(scenario)["IC"].reel, picks_of(scenario)["IC"].location) == ("R2", "E-01-1-1")


def test_a_plan_brings_the_oldest_reel_near_and_does_not_switch_to_the_newer():
    near = FLOOR.code(solve(store_of(reel("R1", "IC", "E-01-1-1"))).layout["IC"][0])
    scenario = store_of(
        reel("Newer", "IC", near, made=NEW), reel("Older", "IC", "E-01-1-1", made=OLD)
    )
    done = with_plan_listed(scenario)
    assert Action.PICK_AT not in {line.step.action for line in printed_lines(done)}
    for index in range(len(done.move_list)):
        done = with_batch_ticked(done, index, True)
    pick = picks_of(done)["IC"]
    assert pick.reel == "Older" and pick.location[0] != "E"

    cost = picking_any_reel(scenario)
    assert cost.after.seconds_per_kit < cost.before.seconds_per_kit
    any_reel = with_oldest_first(scenario, False)
    (line,) = printed_lines(replace(any_reel, move_list=list_within(any_reel, 0)))
    assert (line.step.action, line.reel) == (Action.PICK_AT, "Newer")


def test_one_reel_that_is_gone_strikes_out_one_move(listed):
    ticked = with_batch_ticked(listed, 0, True)
    *others, last = printed_lines(ticked)
    after = with_export(ticked, *(r._replace(trail=()) for r in ticked.stock if r.id != last.reel))
    lines = printed_lines(after)
    assert [(at.label, at.source, at.target) for at in lines[:-1]] == [
        (at.label, at.source, at.target) for at in others
    ]
    assert [line.note for line in lines if line.step.struck] == [
        "Do not do this: it is no longer in stock."
    ]
    assert ticks_of(after) == ticks_of(ticked)
    assert "1 struck out" in review_text(ticked, after)
    assert layout_faults(after, after.plan.layout) == []


def test_an_export_from_before_the_tick_does_not_take_it_back(listed):
    ticked = with_batch_ticked(listed, 0, True)
    change = ImportChange(ticked, Update(reels=tuple(listed.stock), whole_layout=True))
    assert list(change.groups) == [ReelGroup.UNPOSTED]
    kept = change.applied(change.usual)
    assert kept.today == ticked.today and ticks_of(kept)[0]
    assert len(unposted(kept)) == len(change.groups[ReelGroup.UNPOSTED]) == len(listed.move_list[0])
    believed = change.applied(change.taken({ReelGroup.UNPOSTED: True}))
    assert believed.today == listed.today and not any(ticks_of(believed))


def test_moves_that_the_export_shows_as_done_are_ticked(listed):
    done = with_batch_ticked(listed, 0, True)
    after = with_export(listed, *(r._replace(trail=()) for r in done.stock))
    assert ticks_of(after) == ticks_of(done) and not unposted(after)


def test_transfers_are_those_since_the_last_time(listed):
    def reels_to_post(scenario):
        found = content_of(scenario, Request(Kind.TRANSFERS, Basis.TODAY)).transfers
        return {transfer.reel.id for transfer in found}

    first, second = ({i for step in batch for i in step.reel_ids} for batch in listed.move_list[:2])
    scenario = with_batch_ticked(listed, 0, True)
    assert reels_to_post(scenario) == first
    scenario = with_batch_ticked(with_transfers_sent(scenario, scenario.stock), 1, True)
    assert reels_to_post(scenario) == second
    scenario = with_batch_ticked(with_batch_ticked(scenario, 1, False), 0, False)
    assert reels_to_post(scenario) == first  # back to their old slots


def test_a_deleted_rack_is_emptied_first():
    reels = [
        reel("R1", "Cap", "E-01-1-1"),
        reel("R2", "Cap", "E-01-1-2"),
        reel("R3", "Dead", "E-02-1-1"),
        reel("R4", "IC", "D-01-1-1"),
    ]
    scenario = store_of(*reels, parts=["Cap", "IC"])
    racks = tuple(rack for rack in FLOOR.racks if rack.name != "E")
    scenario = with_floor(scenario, replace(FLOOR, racks=racks))
    assert len(list(scenario.stock)) == 4
    lines = printed_lines(with_plan_listed(scenario))
    assert {(line.reel, line.source) for line in lines[:3]} == {
        ("R1", "E-01-1-1"),
        ("R2", "E-01-1-2"),
        ("R3", "E-02-1-1"),
    }


def test_a_reel_that_is_on_a_line_is_not_fetched_from_its_slot(listed):
    first = printed_lines(listed)[0]
    schedule = replace(listed.schedule, out={"2": frozenset({first.step.part})})
    line = printed_lines(replace(listed, schedule=schedule))[0]
    assert line.source == "Line 2" and line.note.startswith("Carry nothing")


@pytest.mark.parametrize("seed", [0, 3, 6, 9])
def test_gathering_keeps_classes_and_racks_that_are_left_alone(seed):
    scenario = with_plan_listed(with_settings(untidy_store(seed), gather_reels=True))
    racks = scenario.floor.rack_by_id
    moves = [s for batch in scenario.move_list for s in batch if s.is_move and s.source]
    assert moves
    for step in moves:
        source, target = racks[step.source[0].rack], racks[step.target[0].rack]
        assert source.class_key == target.class_key
        assert not (source.leave_as_is or target.leave_as_is)


def test_each_group_of_a_change_is_taken_or_left():
    scenario = store_of(reel("R1", "A", "A-01-1-1"), reel("R2", "B", "A-01-1-2"))
    reels = reel("R1", "A", "B-01-1-1"), reel("R3", "C", "C-01-1-1")
    update = Update((board("Second", ["C"]),), reels=reels, whole_layout=True)
    change = ImportChange(scenario, update)
    assert {group: [row.subject for row in rows] for group, rows in change.groups.items()} == {
        BoardGroup.NEW: ["Second"],
        ReelGroup.ARRIVED: ["R3"],
        ReelGroup.GONE: ["R2"],
        ReelGroup.MOVED: ["R1"],
    }
    assert change.applied(change.usual) == updated(scenario, update)
    left = change.applied(())
    assert (left.today, left.demand) == (scenario.today, scenario.demand)
    only_moved = change.applied([ReelGroup.MOVED])
    assert only_moved.today == {"A": (SLOT["B-01-1-1"],), "B": (SLOT["A-01-1-2"],)}


def test_the_users_names_classes_and_pins_survive_an_import():
    scenario = with_board_renamed(store_of(reel("R1", "A", "F-01-1-1")), "Main", "Mine")
    part = Part("A", storage_class="Dry", typed=frozenset({"storage_class"}))
    demand = replace(scenario.demand, part_list={"A": part})
    scenario = replace(scenario, demand=demand, pins={"A": SLOT["F-01-1-1"]})
    update = Update((board("Main", "AB"),), details={"A": Details(storage_class="Bins")}, reels=())
    after = updated(scenario, replace(update, whole_layout=True))
    assert [(own.name, own.parts) for own in after.demand.boards] == [("Mine", ("A", "B"))]
    assert (after.demand.part("A").storage_class, after.pins) == ("Dry", scenario.pins)


def test_a_change_reaches_another_floor_by_its_codes():
    scenario = store_of(reel("R1", "A", "A-01-1-1"))
    smaller = replace(FLOOR, racks=FLOOR.racks[:2])
    other = replace(with_floor_by_codes(scenario, smaller), name="Smaller")
    update = Update(reels=(reel("R1", "A", "B-01-1-1"), reel("R2", "A", "E-01-1-1")))
    same, changed = in_other_scenarios(Project((scenario, other)), scenario, update, {}).scenarios
    assert same is scenario
    assert [changed.floor.code(slot) for slot in changed.today["A"]] == ["B-01-1-1"]
    assert [own.elsewhere for own in changed.stock] == ["", "E-01-1-1"]


def test_a_split_that_the_erp_lacks_stays_while_it_is_on_a_line():
    whole = reel("R1", "A", "A-01-1-1")
    split = whole._replace(id="R1/S1", quantity=300.0, line="2")
    scenario = with_stock(store_of(whole), stock_of([whole._replace(quantity=700.0), split]))
    after = with_export(scenario, whole._replace(quantity=900.0))
    assert [(r.id, r.quantity, r.line) for r in after.stock] == [
        ("R1", 600, None),
        ("R1/S1", 300, "2"),
    ]
    back = with_stock(scenario, stock_of([whole, split._replace(line=None)]))
    assert list(with_export(back, whole).stock) == [whole]


def test_find_knows_reel_ids_wherever_the_reel_is():
    scenario = store_of(reel("UID-7", "A", "A-01-1-1"), reel("UID-8", "Z", "MRB"), parts=["A"])
    index = PartIndex(scenario)
    assert (index.matches("uid-7"), index.matches("uid-8")) == (["A"], ["Z"])
