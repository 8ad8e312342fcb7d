from dataclasses import replace

import pytest

from kitgui.model.demand import Part
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.jobs.edits import with_class_returning
from kitgui.model.jobs.faults import clash_messages, job_faults, reel_clashes
from kitgui.model.jobs.plan import JobsContext, plan_jobs
from kitgui.model.jobs.sample import sample_week
from kitgui.model.sample import generate_demand
from kitgui.model.schedule import Job, Schedule, where_out
from tests.schedules import fewest_picks, random_scenario, replay, scenario_of


def picks_of(scenario):
    return ["".join(planned.reels.pick) for planned in plan_jobs(scenario).jobs]


def test_the_reel_that_is_needed_soonest_stays():
    plan = plan_jobs(scenario_of(["ab", "cd", "b", "ac"], 3))
    assert [planned.reels.put_back for planned in plan.jobs] == [("a",), (), ("d",), ()]
    assert (plan.picks, plan.picks_kit_by_kit) == (5, 7)


def test_reels_of_one_width_get_the_fewest_picks():
    for seed in range(200):
        scenario = random_scenario(seed, 7)
        assert replay(scenario, plan_jobs(scenario)) == fewest_picks(scenario), seed


def test_wide_reels_never_overfill_the_line_and_come_close_to_the_fewest():
    scenarios = [random_scenario(seed, 7, wide=True) for seed in range(150)]
    picks = sum(replay(scenario, plan_jobs(scenario)) for scenario in scenarios)
    assert picks <= 1.01 * sum(map(fewest_picks, scenarios))


def test_a_class_goes_back_as_the_user_says_and_a_dry_one_by_default():
    parts = [Part("a", storage_class="Dry cabinet"), Part("b", storage_class="Bins")]
    scenario = scenario_of(["ab", "ab"], 5, parts)
    assert picks_of(scenario) == ["ab", "a"]
    schedule = with_class_returning(scenario.schedule, "dry CABINET", False)
    schedule = with_class_returning(schedule, "Bins", True)
    assert picks_of(replace(scenario, schedule=schedule)) == ["ab", "b"]


def test_a_reel_in_a_dry_rack_goes_back():
    floor = floor_from_grid(["@<"])
    floor = replace(floor, racks=(replace(floor.racks[0], storage_class="MSD"),))
    scenario = replace(scenario_of(["ab", "ab"], 5), floor=floor, today={"b": (floor.slots[0],)})
    assert picks_of(scenario) == ["ab", "b"]


def test_reels_on_feeders_are_never_picked_and_take_room():
    scenario = scenario_of(["ax", "b", "a"], 2)
    demand = replace(scenario.demand, on_feeders=frozenset("x"))
    assert picks_of(replace(scenario, demand=demand)) == ["a", "b", "a"]


@pytest.mark.parametrize(
    ("days", "running"),
    [
        (["2027-01-02", "", "2026-12-31"], [2, 0, 1]),
        (["Day 10", "Day 9", "Day 10"], [1, 0, 2]),
        (["Fri", "Fri", "Mon"], [0, 1, 2]),
        (["Wed", "Mon", "Wed"], [1, 0, 2]),
        (["late", "early", "late"], [0, 2, 1]),
    ],
)
def test_days_run_in_their_order(days, running):
    assert Schedule(tuple(Job("", "", day) for day in days)).waiting("") == running


def test_bad_rows_are_named_and_the_rest_is_planned():
    scenario = scenario_of([Job("A", "ab"), Job("a", "bc"), Job("C", "abcd")], 3)
    jobs = (*scenario.schedule.jobs, Job("D", "nothing"))
    context = JobsContext(replace(scenario, schedule=replace(scenario.schedule, jobs=jobs)))
    assert [fault.message for fault in job_faults(context, lambda index: f"row {index + 1}")] == [
        "row 3: job C needs room for 4 reels, and the line has room for 3. "
        "Only its own reels are out while it runs.",
        "row 4: job D is for “nothing”, which has no BOM.",
    ]
    assert [planned.index for planned in context.plan().jobs] == [0, 1, 2]


def test_a_reel_that_two_lines_want_is_reported_unless_there_are_two():
    jobs = [
        Job("A", "abc", "Mon", "1"),
        Job("B", "ax", "Mon", "2"),
        Job("C", "bc", "Tue", "2"),
        Job("D", "c", "Wed", "1"),
    ]
    scenario = scenario_of(jobs, 5)
    context = JobsContext(scenario)
    assert clash_messages(reel_clashes(context, context.plan())) == [
        "On Mon, 1 reel is wanted on line 1 and on line 2: a.",
    ]
    today = {"a": (Slot(1, 1, 1, 1), Slot(1, 1, 1, 2))}
    context = JobsContext(
        replace(scenario, floor=floor_from_grid(["@<"], positions=2), today=today)
    )
    assert reel_clashes(context, context.plan()) == []


def test_where_a_part_is_out():
    schedule = Schedule(out={"1": frozenset("ab"), "Line B": frozenset("b")})
    said = [where_out(schedule, part) for part in "abc"]
    assert said == ["out, on line 1", "out, on line 1 and Line B", ""]


def test_the_sample_week_can_be_run():
    demand = generate_demand(30, 400, seed=1)
    scenario = replace(scenario_of([], 1), demand=demand, schedule=sample_week(demand))
    plan = plan_jobs(scenario)
    assert len(plan.jobs) == 30
    assert job_faults(JobsContext(scenario), str) == []
    assert replay(scenario, plan, "1") < 0.8 * plan.picks_kit_by_kit
