import random
from dataclasses import replace
from itertools import combinations

from kitgui.model.demand import Part
from kitgui.model.jobs import edits
from kitgui.model.jobs.feeders import rank_for_feeders, with_on_feeders
from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.schedule import Job
from tests.schedules import random_scenario, replay, scenario_of


def done(scenario, index):
    return replace(scenario, schedule=edits.mark_done(scenario, index))


def test_ticking_off_job_after_job_costs_what_was_planned():
    for seed in range(60):
        scenario = random_scenario(seed)
        left = plan_jobs(scenario).picks
        while jobs := plan_jobs(scenario).jobs:
            assert replay(scenario, plan_jobs(scenario)) == left
            reels = jobs[0].reels
            scenario = done(scenario, jobs[0].index)
            during = {*reels.pick, *reels.already_out, *reels.idle}
            assert scenario.schedule.out.get("", set()) == during - set(reels.put_back)
            left -= len(reels.pick)


def test_any_days_work_leaves_lists_that_can_be_carried_out():
    for seed in range(40):
        dice, scenario = random.Random(seed), random_scenario(seed, 8, wide=True)
        for step in range(6):
            schedule = scenario.schedule
            one, other = dice.sample(schedule.waiting(""), 2)
            rush = replace(schedule.jobs[other], name=f"Rush {step}")
            changed = dice.choice(
                [
                    edits.mark_done(scenario, one),
                    edits.add_next(schedule, rush),
                    edits.remove_jobs(schedule, [one]),
                    edits.move_job(schedule, one, other),
                    edits.with_capacity(schedule, "", dice.randint(2, 9)),
                ]
            )
            assert {job for job in schedule.jobs if job.done} <= set(changed.jobs)
            scenario = replace(scenario, schedule=changed)
            replay(scenario, plan_jobs(scenario))


def test_unticking_the_last_job_brings_its_reels_back():
    scenario = done(scenario_of(["ab", "bc", "cd"], 3), 0)
    assert edits.mark_waiting(done(scenario, 1).schedule, 1) == scenario.schedule


def test_a_rush_job_first_makes_room():
    scenario = done(scenario_of(["ab", "ab", "cd"], 3), 0)
    scenario = replace(scenario, schedule=edits.add_next(scenario.schedule, Job("Rush", "cd")))
    rush = plan_jobs(scenario).jobs[0]
    assert (rush.job.name, rush.reels.put_back_first) == ("Rush", ("b",))


def test_a_reel_is_out_on_one_line_at_a_time():
    scenario = scenario_of([Job("A", "ab", line="2")], 3, out={"1": frozenset("ax")})
    assert done(scenario, 0).schedule.out == {"1": {"x"}, "2": {"a", "b"}}


def test_a_job_that_is_moved_into_another_day_takes_that_day():
    schedule = scenario_of([Job("A", "a", "1"), Job("B", "a", "2"), Job("C", "a", "2")], 1).schedule
    moved = edits.move_job(schedule, 0, 1)
    assert [(job.name, job.day) for job in moved.jobs] == [("B", "2"), ("A", "2"), ("C", "2")]


def test_lines_that_differ_in_case_are_one():
    schedule = scenario_of([Job("A", "a", line="SMT 1")], 1).schedule
    assert edits.add_jobs(schedule, [Job("B", "a", line="smt 1")]).lines == ("SMT 1",)


def test_the_ranking_for_feeders_is_the_best_for_every_count():
    scenario = scenario_of(["abx", "bcx", "bdx", "cd", "de"], 9, [Part("x", storage_class="Dry")])
    boards = tuple(replace(b, builds=n) for n, b in enumerate(scenario.demand.boards, 1))
    scenario = replace(scenario, demand=replace(scenario.demand, boards=boards))
    ranking = rank_for_feeders(with_on_feeders(scenario, frozenset("b")))

    def saved(parts):
        left = with_on_feeders(scenario, frozenset(parts)).demand.kits
        return ranking.all_picks - sum(board.builds * len(board.parts) for board in left)

    for count, picks in enumerate(ranking.curve):
        assert (
            picks == saved(ranking.parts[:count]) == max(map(saved, combinations("abcde", count)))
        )


def test_a_table_without_names_does_not_pass_for_jobs_that_are_done():
    schedule = done(scenario_of([Job("Job 1", "a")], 1), 0).schedule
    jobs = edits.with_free_names(schedule, [Job("Job 1", "a"), Job("Job 2", "a")])
    names = [job.name for job in edits.replace_waiting(schedule, jobs).jobs]
    assert names == ["Job 1", "Job 2", "Job 3"]
