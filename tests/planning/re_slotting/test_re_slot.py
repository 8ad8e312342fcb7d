"""Every job's moves are carried out on a plain copy of the store, which checks each rule."""

import random
from collections import Counter
from dataclasses import replace
from itertools import chain, permutations

import pytest

from kitgui.model.demand import Demand
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.job_moves import JobMoves
from kitgui.model.reels import ReelMove, rack_class_key, reel_from
from kitgui.model.settings import Labour, Settings
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.base.baselines import random_assignment
from kitgui.planning.base.problem import Problem
from kitgui.planning.moves.move_list import make_move_list
from kitgui.planning.re_slotting.forecast import forecast
from kitgui.planning.re_slotting.job_reels import JobReels, after_moves, full_kits
from kitgui.planning.re_slotting.likely_jobs import likely_boards
from kitgui.planning.re_slotting.params import ReSlotParams
from kitgui.planning.re_slotting.search import re_slot
from tests.plants import aisle_floor, board, dense_store, mixed_scenario

BRIEF = ReSlotParams(first_iterations=8, later_iterations=2, least_horizon=10)
TIMES = Settings(count_stop_time=True, labour=Labour(seconds_per_reel=0, shelf_seconds=(3, 0, 1)))
ROW = floor_from_grid(["#vvvvvv", "@......"], cell_m=5)


def drawn_jobs(scenario, count, seed=1):
    kits = scenario.demand.kits
    boards = random.Random(seed).choices(kits, [kit.builds for kit in kits], k=count)
    return full_kits(scenario.held_today, boards)


def in_a_row(parts, *boards):
    today = {part: (slot,) for part, slot in zip(parts, ROW.slots, strict=False) if part != "."}
    return Scenario("", ROW, Demand(boards), today=today)


def untidy(seed):
    """Classes, widths, a pin, dead stock, second reels, a rack left alone and a move list."""
    scenario, dice = mixed_scenario(seed), random.Random(seed)
    problem = Problem(scenario)
    today = dict(problem.layout(random_assignment(problem, seed)))
    floor = scenario.floor
    free = [s for s in floor.slots if s not in {*chain(*today.values())}]
    free = [s for s in dice.sample(free, len(free)) if not rack_class_key(floor, (s,))]
    today |= {f"Old {number}": (free.pop(),) for number in range(15)}
    *_, second, listed = scenario.demand.picks
    today[second] += (free.pop(),)
    scenario = replace(scenario, today=today, settings=TIMES)
    batches = make_move_list(scenario, {**today, listed: (free.pop(),)})
    racks = [replace(rack, leave_as_is=k == 3) for k, rack in enumerate(floor.racks)]
    return replace(scenario, floor=replace(floor, racks=tuple(racks)), move_list=batches)


@pytest.mark.parametrize("seed", range(6))
def test_every_rule_holds_after_every_job(seed):
    scenario = untidy(seed)
    floor, layout = scenario.floor, scenario.held_today
    jobs = [
        replace(job, line=str(k % 2), day=str(k // 4))
        for k, job in enumerate(drawn_jobs(scenario, 16, seed))
    ]
    steps = [*chain(*scenario.move_list)]
    listed = {slot for step in steps for slot in step.source + step.target}
    part_at = {slots[0]: part for part, slots in layout.items()}
    found, left = re_slot(scenario, jobs, 2, params=BRIEF), {}
    for index, (job, moves) in enumerate(zip(jobs, found, strict=True)):
        others = [j for j in jobs[index:] if j.day == job.day and j.line != job.line]
        may_change = {*job.put_back} - {*chain(*(other.used for other in others))}
        assert {move.part for move in moves.returned} <= {*map(part_at.get, may_change)}
        assert len(moves.extra) <= 2
        for move in moves.all:
            assert {*move.source} <= {*layout[move.part]}
            assert move.target == reel_from(floor, len(move.source), move.target[0])
            assert rack_class_key(floor, move.source) == rack_class_key(floor, move.target)
            assert move.part not in scenario.pins
            for slot in move.source + move.target:
                assert slot not in listed and not floor.rack_by_id[slot.rack].leave_as_is
            assert all(left.get((job.day, slot), job.line) == job.line for slot in move.target)
        left |= {(job.day, slot): job.line for move in moves.all for slot in move.source}
        layout = after_moves(layout, [moves])
        assert max(Counter(chain(*layout.values())).values()) == 1
    before = kitting_with(scenario, scenario.today)
    assert kitting_with(scenario, layout).beats(before, TIMES)


def test_in_a_full_store_returning_reels_exchange_slots_as_brute_force_would():
    scenario = in_a_row("ABCDEF", board("X", "EF", 30), board("Y", "CE", 9), board("Z", "ABD", 1))
    kit = [slots[0] for slots in scenario.today.values()]
    layout = after_moves(scenario.today, re_slot(scenario, [JobReels(kit, kit)], params=BRIEF))
    orders = (in_a_row(order).today for order in permutations("ABCDEF"))
    least = min(kitting_with(scenario, order).metres_per_kit for order in orders)
    assert kitting_with(scenario, layout).metres_per_kit == pytest.approx(least)


def test_a_good_slot_is_left_for_a_later_job_that_needs_it_more():
    scenario = in_a_row("....AB", board("Rare", "A", 1), board("Usual", "B", 5))
    found = re_slot(scenario, full_kits(scenario.today, scenario.demand.kits), params=BRIEF)
    assert after_moves(scenario.today, found) == in_a_row("BA").today
    alone = re_slot(scenario, full_kits(scenario.today, scenario.demand.kits[:1]), params=BRIEF)
    assert alone == found[:1]  # the builds say as much


def test_a_sheet_that_is_out_keeps_its_reels_and_its_new_slots():
    scenario = in_a_row("...ABC", board("X", "AB", 9), board("Y", "BC", 1))
    first, second = full_kits(scenario.today, scenario.demand.kits)
    fixed = JobMoves((ReelMove("C", scenario.today["C"], ROW.slots[:1]),))
    found = re_slot(scenario, [first, replace(second, fixed=fixed), first], params=BRIEF)
    assert found[1] == fixed
    assert [move.part for move in found[0].all] == ["A"]
    layout = after_moves(scenario.today, found)
    assert layout["C"] == ROW.slots[:1] and {*layout["A"], *layout["B"]} == {*ROW.slots[1:3]}


def test_an_extra_move_clears_dead_stock_only_near_the_walk():
    floor = floor_from_grid(["#" + "v" * 12, "@" + "." * 12], shelves=2)
    times = replace(TIMES, labour=Labour(shelf_seconds=(9,)))
    good = [slot for slot in floor.slots if slot.shelf == 2]
    today = {f"Old {k}": (slot,) for k, slot in enumerate(good)}
    today["A"] = (good[0]._replace(shelf=1),)
    scenario = Scenario("", floor, Demand((board("X", "A"),)), times, today=today)
    jobs = drawn_jobs(scenario, 2)
    assert not any(job.all for job in re_slot(scenario, jobs, params=BRIEF))
    first, second = re_slot(scenario, jobs, 1, params=BRIEF)
    (move,) = first.extra
    assert move.source == (good[0],) and floor.bay_of(move.target[0]).stop[1] <= 5
    assert second == JobMoves((ReelMove("A", today["A"], (good[0],)),))


def test_a_dense_store_gains_early_and_then_comes_to_rest():
    scenario, changes, seconds = replace(dense_store(), settings=TIMES), [], []
    for week in range(4):
        seconds.append(kitting_with(scenario, scenario.today).seconds_per_kit)
        found = re_slot(scenario, drawn_jobs(scenario, 30), params=replace(BRIEF, least_horizon=30))
        changes.append(sum(len(job.all) for job in found))
        scenario = replace(scenario, today=after_moves(scenario.today, found))
        scenario = replace(scenario, settings=replace(TIMES, seed=2 + week))
    assert seconds[1] < 0.6 * seconds[0] and seconds == sorted(seconds, reverse=True)
    assert changes[-1] < 0.1 * changes[0]


def test_the_same_inputs_give_the_same_moves_and_stop_gives_none():
    scenario = untidy(1)
    jobs = drawn_jobs(scenario, 5)
    assert re_slot(scenario, jobs, params=BRIEF) == re_slot(scenario, jobs, params=BRIEF)
    assert re_slot(scenario, jobs, stopped=lambda: True) == [JobMoves()] * 5


def test_likely_boards_come_as_often_as_they_are_built():
    demand = Demand((board("X", "A", 6), board("Y", "B", 3), board("Z", "C", 0)))
    assert Counter(kit.name for kit in likely_boards(demand, 30)) == {"X": 20, "Y": 10}


def test_the_forecast_counts_each_ways_labour_and_saving():
    boards = (board("X", "A", 10),)
    scenario = Scenario("", ROW, Demand(boards), TIMES, today=in_a_row(".....A").today)
    found = forecast(replace(scenario, settings=replace(TIMES, labour=Labour(period="week"))))
    assert (found.jobs, found.known_jobs, found.weeks) == (80, 0, 8)
    free, listed = found.without_moves, found.by_move_list
    assert (free.seconds_saved, free.changes, free.moves) == (pytest.approx(50), 1, 0)
    assert free.labour_hours == pytest.approx(15 / 3600)
    assert (listed.seconds_saved, listed.changes, listed.moves) == (pytest.approx(50), 0, 1)
    assert listed.payback(1) == pytest.approx((45 + 60) / (50 * 10))


def test_with_no_reel_that_is_picked_nothing_changes():
    scenario = Scenario("", aisle_floor(), Demand((board("X", "A"),)))
    assert re_slot(scenario, [JobReels((), ())]) == [JobMoves()]
