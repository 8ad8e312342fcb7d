"""Several lines: their sheets, days, shortages, bound and exports."""

import random
from dataclasses import replace
from datetime import date
from itertools import permutations, product

import pytest

from kitgui.model.grid import floor_from_grid
from kitgui.model.job_sheet import Handling
from kitgui.model.jobs import booking, edits
from kitgui.model.jobs.bound import least_picks
from kitgui.model.jobs.export_change import JobGroup, JobsChange
from kitgui.model.jobs.faults import reels_to_buy
from kitgui.model.jobs.plan import JobsContext, plan_jobs
from kitgui.model.jobs.shortages import shortages
from kitgui.model.schedule import Job, OrderStatus, Schedule
from kitgui.model.stock import StockReel, stock_of
from tests.schedules import fewest_picks, scenario_of
from tests.simulated_plant import Supervisor, followed_to_the_end, small_plant

FLOOR = floor_from_grid(["vvvvvv", "@....."])


def stocked(scenario, *reels):
    """Each reel gets a slot, in turn."""
    stock = stock_of(r._replace(slots=(s,)) for r, s in zip(reels, FLOOR.slots, strict=False))
    return replace(scenario, floor=FLOOR, stock=stock, today=stock.layout)


def kits(scenario):
    jobs = sorted(plan_jobs(scenario).jobs, key=lambda planned: planned.index)
    return [[(row.handling, row.id or row.line) for row in p.sheet.kit] for p in jobs]


@pytest.mark.parametrize("seed", range(1, 21))
def test_a_plant_can_follow_the_paper_for_weeks(seed):
    supervisor = Supervisor(small_plant(seed, 1 + seed % 4), seed)
    for _ in range(15 if seed < 5 else 3):
        supervisor.run_day()
    assert supervisor.plant.handled[Handling.PICK]


@pytest.mark.parametrize("seed", [155, 221])
def test_a_picked_kit_that_a_rush_job_overtakes_keeps_a_true_sheet(seed):
    supervisor = Supervisor(small_plant(seed, 1 + seed % 4), seed)
    for _ in range(3):
        supervisor.run_day()
    assert supervisor.reprinted


@pytest.mark.parametrize("seed", [*range(12), 182, 247, 253])
def test_ticks_alone_make_no_sheet_void(seed):
    supervisor = Supervisor(small_plant(seed, 1 + seed % 4), seed)
    for _ in range(3):
        supervisor.run_day(calm=True)
    assert supervisor.reprinted == 0


@pytest.mark.parametrize("seed", range(12))
def test_the_figures_are_those_of_the_plant(seed):
    dice, scenario = random.Random(seed), small_plant(seed, 1 + seed % 4)
    jobs = [Job(f"J{n}", f"B{dice.randrange(9)}", str(n // 7), quantity=40) for n in range(25)]
    scenario = replace(scenario, schedule=edits.add_jobs(scenario.schedule, jobs))
    plan = plan_jobs(scenario)
    assert followed_to_the_end(scenario, plan).handled[Handling.PICK] == plan.count(Handling.PICK)
    assert least_picks(JobsContext(scenario)) <= plan.picks


def test_a_reel_is_split_if_both_need_it_at_once_and_else_carried_across():
    jobs = [Job("A", "a", "Mon", "1", start="06:00"), Job("B", "a", "Mon", "2", start="06:00")]
    scenario = stocked(scenario_of(jobs, 3), StockReel("a", id="R"))
    assert kits(scenario) == [[(Handling.PICK, "R")], [(Handling.SPLIT, "R")]]
    booked = booking.with_picked(booking.with_printed(scenario), 1)
    assert [(r.id, r.line) for r in booked.stock] == [("R", "1"), ("R/S1", "2")]
    later = scenario_of([jobs[0], replace(jobs[1], start="14:00")], 3)
    first, second = (planned.sheet for planned in plan_jobs(later).jobs)
    assert [(r.handling, r.line, r.job) for r in (*first.afterwards, *second.kit)] == [
        (Handling.LEAVE, "2", "B"),
        (Handling.TAKE_ACROSS, "1", "A"),
    ]
    assert reels_to_buy(plan_jobs(later)) == [("a", 1)]


def test_two_lines_get_a_reel_each_and_never_one_on_hold_or_empty():
    jobs = [Job("A", "a", line="1"), Job("B", "a", line="2")]
    reels = [
        StockReel("a", id="held", made=date(2020, 1, 1), hold="MRB"),
        StockReel("a", id="empty", made=date(2020, 1, 1), quantity=0),
        StockReel("a", id="new", made=date(2026, 1, 1)),
        StockReel("a", id="old", made=date(2024, 1, 1)),
    ]
    scenario = stocked(scenario_of(jobs, 3), *reels)
    assert kits(scenario) == [[(Handling.PICK, "old")], [(Handling.PICK, "new")]]
    assert plan_jobs(scenario).clashes == 0
    assert kits(stocked(scenario_of(jobs[:1], 3), *reels[:2])) == [[(Handling.MISSING, "")]]


def test_the_open_reel_is_finished_with_the_oldest_picked_beside_it():
    jobs = [Job(name, "a", quantity=60) for name in "ABC"]
    reels = [
        StockReel("a", id="open", quantity=100, made=date(2026, 1, 1), line=""),
        StockReel("a", id="newer", quantity=100, made=date(2025, 1, 1)),
        StockReel("a", id="oldest", quantity=30, made=date(2024, 1, 1)),
    ]
    scenario = scenario_of(jobs, 3, out={"": frozenset("a")})
    scenario = stocked(scenario, *reels)
    out, pick = Handling.ALREADY_OUT, Handling.PICK
    assert kits(scenario) == [
        [(out, "open")],
        [(out, "open"), (pick, "oldest")],
        [(out, "oldest"), (pick, "newer")],
    ]


@pytest.mark.parametrize("is_printed", [False, True])
def test_ticks_book_what_the_sheets_said(is_printed):
    scenario = scenario_of([Job("J1", "a", "Mon", "1"), Job("J2", "a", "Tue", "2")], 3)
    first, second = (planned.reels.put_back for planned in plan_jobs(scenario).jobs)
    assert (first, second) == (("a",), ())
    scenario = booking.with_printed(scenario) if is_printed else scenario
    assert booking.with_done(booking.with_done(scenario, 0), 1).schedule.out == {"2": {"a"}}


def test_past_jobs_are_booked_with_the_reels_that_they_kept():
    scenario = booking.with_printed(scenario_of(["ab", "bc", "bd"], 3))
    after = booking.with_all_done(scenario, [0, 1])
    (last,) = plan_jobs(after).jobs
    assert "b" in after.schedule.out[""] and last.sheet == scenario.schedule.jobs[2].sheet


def test_a_kit_that_is_picked_for_a_held_order_goes_back_and_can_run_later():
    scenario = booking.with_picked(scenario_of(["ab", "bc"], 3), 0)
    rows = [Job("J1", "ab", status=OrderStatus.HELD), Job("J2", "bc")]
    schedule = JobsChange(scenario.schedule, rows).applied(scenario.schedule)
    held = replace(scenario, schedule=schedule)
    sheet = plan_jobs(held).jobs[0].sheet
    assert sheet.put_back_only and [row.part for row in sheet.rows] == ["a"]
    back = booking.with_done(held, 0).schedule
    again = JobsChange(back, [Job("J1", "ab"), rows[1]]).applied(back)
    assert back.out == {"": {"b"}} and again.jobs[0].has_work


def test_shortages_count_earlier_jobs_and_the_feeder_loss():
    jobs = [Job("Late", "ab", "2", quantity=50), Job("Early", "a", "1", quantity=50)]
    reels = StockReel("a", quantity=100), StockReel("a", quantity=7, hold="MRB")
    scenario = stocked(scenario_of(jobs, 3), *reels)
    assert shortages(JobsContext(scenario)) == [(0, "b", 50, 0, 0)]
    lossy = replace(scenario, schedule=replace(scenario.schedule, feeder_loss=0.01))
    assert shortages(JobsContext(lossy))[0] == (0, "a", 51, 49, 7)
    assert shortages(JobsContext(stocked(scenario, StockReel("a")))) == []


@pytest.mark.parametrize("seed", range(20))
def test_no_choice_of_lines_and_order_gets_under_the_bound(seed):
    dice = random.Random(seed)
    boards = ["".join(sorted(dice.sample("abcdefg", dice.randint(1, 3)))) for _ in range(5)]
    days, room = sorted(dice.choices("1234", k=5)), dice.randint(1, 3)
    jobs = [Job(f"J{n}", *pair) for n, pair in enumerate(zip(boards, days, strict=True))]

    def best(own):
        orders = (o for o in permutations(own) if [j.day for j in o] == sorted(j.day for j in o))
        return min(fewest_picks(scenario_of(order, room)) for order in orders) if own else 0

    splits = product("12"[: 1 + seed % 2], repeat=len(jobs))
    fewest = min(
        sum(best([j for j, at in zip(jobs, split, strict=True) if at == line]) for line in "12")
        for split in splits
    )
    lines = ("1", "2")[: 1 + seed % 2]
    bound = least_picks(JobsContext(scenario_of(jobs, room, named_lines=lines)))
    assert len({*"".join(boards)}) <= bound <= fewest
    given = [replace(job, line=dice.choice(["", *lines])) for job in jobs]
    fewest = min(
        sum(best([j for j, at in zip(jobs, split, strict=True) if at == line]) for line in "12")
        for split in product(*([job.line] if job.line else lines for job in given))
    )
    assert least_picks(JobsContext(scenario_of(given, room, named_lines=lines))) <= fewest


def test_the_bound_counts_what_no_night_has_room_for():
    jobs = [
        Job("A", "ab", "1"),
        Job("B", "cd", "2"),
        Job("C", "abcd"[:2], "3"),
        Job("D", "cd", "4"),
    ]
    assert least_picks(JobsContext(scenario_of(jobs, 2))) == 6


@pytest.mark.parametrize(
    ("days", "added", "order"),
    [
        ("Tue Mon Tue", "", "Mon Tue"),
        ("Thu Fri Mon", "", "Thu Fri Mon"),
        ("Fri Thu Mon Fri", "", "Thu Fri Mon"),
        ("Wed Thu Fri Mon Tue", "Wed", "Wed Thu Fri Mon Tue"),
        ("Thu Fri Mon", "Tue", "Thu Fri Mon Tue"),
        ("Mon Wed", "Tue", "Mon Tue Wed"),
        ("Tue Wed", "Mon", "Mon Tue Wed"),
        ("late early", "noon", "late early noon"),
    ],
)
def test_weekdays_run_forwards_and_a_new_job_reorders_none(days, added, order):
    schedule = edits.add_jobs(Schedule(), [Job("", "", day) for day in days.split()])
    for day in added.split():
        schedule = edits.add_next(schedule, Job("Rush", "", day))
    assert list(schedule.day_ranks) == [*order.split(), ""]


def test_a_job_with_no_line_gets_one_that_its_board_may_use():
    jobs = [Job("A", "a", line="1"), Job("B", "b"), Job("C", "c"), Job("D", "d")]
    scenario = scenario_of(jobs, 3, named_lines=("2",), board_lines={"d": frozenset("1")})
    assert scenario.schedule.lines == ("1", "2")
    assert [job.line for job in JobsContext(scenario).schedule.jobs] == list("1221")


def test_an_export_matches_sides_and_lots_and_is_ordered_by_start():
    rows = [
        Job("7", "top", "Mon", start="13:00"),
        Job("7", "bottom", "Mon", start="06:00"),
        Job("7", "top", "Tue"),
    ]
    schedule = JobsChange(Schedule(), rows).applied(Schedule())
    assert [job.board for job in schedule.jobs] == ["bottom", "top", "top"]
    assert JobsChange(schedule, rows).jobs == []
    schedule = edits.change_jobs(schedule, {1: replace(schedule.jobs[1], done=True)})
    change = JobsChange(schedule, [replace(rows[2], day="Wed")])
    assert [(one.group, one.at) for one in change.jobs] == [
        (JobGroup.CHANGED, 2),
        (JobGroup.GONE, 0),
    ]
    assert [job.day for job in change.applied(schedule).jobs] == ["Mon", "Wed"]
    assert len(JobsChange(schedule, [Job("8", "top")]).applied(schedule).jobs) == 4


def test_the_bound_counts_the_parts_of_a_job_that_is_free_beside_those_that_are_not():
    jobs = [Job("A", "ab", line="1"), Job("B", "ab", line="2"), Job("C", "acd")]
    scenario = scenario_of(jobs, 9)
    assert least_picks(JobsContext(scenario)) == plan_jobs(scenario).picks == 6
