"""The pieces on reels: late ticks after a stock list, and what the sheets say is short."""

import random
from dataclasses import replace

import pytest

from kitgui.model.demand_edits import Update, updated
from kitgui.model.job_sheet import Handling, rows_with
from kitgui.model.jobs import booking, edits
from kitgui.model.jobs.plan import JobsContext, plan_jobs
from kitgui.model.jobs.sheets import saving_text
from kitgui.model.jobs.shortages import sheet_shortages, shortages
from kitgui.model.jobs.wording import row_note
from kitgui.model.schedule import Job
from kitgui.model.stock import StockReel
from tests.model.jobs.test_lines import FLOOR, stocked
from tests.schedules import scenario_of
from tests.simulated_plant import followed_to_the_end, record_of, small_plant


def store(*jobs, **fields):
    reels = (StockReel(part, id=part.upper(), quantity=100) for part in "abc")
    return stocked(scenario_of(jobs, 6, **fields), *reels)


def with_list(scenario, **pieces):
    slots = dict(zip("abc", FLOOR.slots, strict=False))
    reels = (StockReel(p, (slots[p],), p.upper(), count) for p, count in pieces.items())
    return updated(scenario, Update(reels=tuple(reels), whole_layout=True))


def pieces(scenario):
    return {reel.part: reel.quantity for reel in scenario.stock if not reel.is_empty}


@pytest.mark.parametrize("is_picked", [False, True])
@pytest.mark.parametrize(
    ("boards", "listed", "after"),
    [
        (50, {"a": 50, "b": 50, "c": 100}, {"a": 50, "b": 50, "c": 100}),
        (50, {"a": 47, "b": 52, "c": 90}, {"a": 47, "b": 50, "c": 90}),
        (100, {"c": 100}, {"c": 100}),
        (50, {"a": 100, "b": 100, "c": 100}, {"a": 50, "b": 50, "c": 100}),
        (50, {"a": 60, "b": 100, "c": 100}, {"a": 10, "b": 50, "c": 100}),
    ],
    ids=["shown", "with loss", "used up", "not yet shown", "one reel recounted"],
)
def test_a_late_tick_takes_the_pieces_off_once(is_picked, boards, listed, after):
    scenario = booking.with_printed(store(Job("J", "ab", quantity=boards)))
    scenario = booking.with_picked(scenario, 0) if is_picked else scenario
    scenario = with_list(with_list(scenario, **listed), **listed)
    assert shortages(JobsContext(scenario)) == []
    assert not booking.void_sheets(scenario, plan_jobs(scenario))
    assert pieces(booking.with_done(scenario, 0)) == after


def test_a_list_that_shows_the_first_of_two_lots_leaves_the_second_to_its_tick():
    scenario = booking.with_printed(store(*(Job(name, "ab", quantity=30) for name in "JK")))
    scenario = booking.with_done(with_list(scenario, a=70, b=70, c=100), 0)
    assert pieces(scenario)["a"] == 70
    assert pieces(booking.with_done(scenario, 1))["a"] == 40


def test_a_list_is_believed_once_the_job_is_cancelled():
    scenario = booking.with_printed(store(Job("J", "ab", quantity=30)))
    scenario = replace(scenario, schedule=edits.cancel_jobs(scenario.schedule, [0]))
    assert pieces(with_list(scenario, a=70, b=70, c=100))["a"] == 70


def busy_plant(seed):
    dice, scenario = random.Random(seed), small_plant(3 * seed + 2, 1 + seed % 3)
    jobs = [Job(f"J{n}", f"B{dice.randrange(9)}", str(n // 5), quantity=60) for n in range(10)]
    return replace(scenario, schedule=edits.add_jobs(scenario.schedule, jobs))


@pytest.mark.parametrize("seed", range(20))
def test_days_of_ticks_after_the_stock_list_leave_the_plants_pieces(seed):
    scenario = booking.with_printed(busy_plant(seed))
    plant = followed_to_the_end(scenario, plan_jobs(scenario))
    whole = {}  # the ERP books no split
    for reel in (reel for reel in plant.reels if reel.pieces):
        name = StockReel("", id=reel.id).whole_id
        count = reel.pieces + (whole[name].quantity if name in whole else 0)
        whole[name] = StockReel(reel.part, reel.slots, name, count, hold=reel.hold)
    scenario = updated(scenario, Update(reels=tuple(whole.values()), whole_layout=True))
    assert record_of(booking.with_all_done(scenario, range(10))) == plant.record()


@pytest.mark.parametrize("seed", range(20))
def test_the_list_of_shortages_says_what_the_sheets_say(seed):
    context = JobsContext(busy_plant(seed))
    plan = context.plan()
    short = {(one.job, one.part): one.short for one in sheet_shortages(context, plan)}
    for planned in plan.jobs:
        for part, needed in context.pieces(planned.job).items():
            rows = [row for row in planned.sheet.kit if row.part == part]
            given = sum(row.pieces for row in rows if row.handling is not Handling.MISSING)
            assert given + short.get((planned.index, part), 0) == needed


def test_a_sheet_sends_nobody_to_the_slot_of_a_reel_that_is_used_up():
    jobs = [Job("J", "ab", quantity=100), Job("K", "abcd", quantity=1)]
    reels = [StockReel(part, quantity=100) for part in "ab"]
    reels += [StockReel(part, quantity=5, hold="MRB") for part in "bc"]
    scenario = stocked(scenario_of(jobs, 6), *reels)
    missing = rows_with(plan_jobs(scenario).jobs[1].sheet.kit, Handling.MISSING)
    assert [row_note(scenario, row) for row in missing] == [
        "Other jobs use up the stock",
        f"Other jobs use up the stock. On hold: {FLOOR.code(FLOOR.slots[2])}",
        f"On hold: {FLOOR.code(FLOOR.slots[3])}",
        "Not in stock",
    ]


def test_a_split_makes_no_shortage_where_the_reel_is_just_enough_for_both():
    jobs = Job("J", "a", line="1", quantity=60), Job("K", "a", line="2", quantity=40)
    scenario = booking.with_printed(store(*jobs))
    plan = plan_jobs(scenario)
    assert plan.count(Handling.SPLIT) == 1 and not sheet_shortages(JobsContext(scenario), plan)
    done = booking.with_all_done(scenario, [0, 1])
    assert record_of(done) == followed_to_the_end(scenario, plan).record()
    assert "a" not in pieces(done)


def test_a_split_names_the_slot_in_case_the_other_line_has_ended():
    scenario = store(Job("J", "a", line="1", quantity=10), Job("K", "a", line="2", quantity=10))
    (row,) = plan_jobs(scenario).jobs[1].sheet.kit
    assert row_note(scenario, row).endswith(f"gone back, look in {FLOOR.code(FLOOR.slots[0])}")


def test_the_headline_says_when_every_kit_is_picked():
    scenario = booking.with_picked(store(Job("J", "a", quantity=10)), 0)
    assert saving_text(plan_jobs(scenario)).endswith(": every kit is picked.")
