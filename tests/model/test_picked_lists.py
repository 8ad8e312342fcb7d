from dataclasses import replace

import pytest

from kitgui.model.aspects import TRAVEL, changed
from kitgui.model.demand import Demand
from kitgui.model.jobs.context import JobFacts
from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.picked_lists import lists_of_jobs
from kitgui.model.sample import in_number_order
from kitgui.model.schedule import Job, Schedule
from tests.plants import board, mixed_scenario, small_scenario


def with_jobs(scenario, capacity=14, **more):
    boards = scenario.demand.boards * 2
    jobs = tuple(Job(f"WO-{n}", board.name, line="1") for n, board in enumerate(boards))
    return replace(scenario, schedule=Schedule(jobs, {"1": capacity}, **more))


def test_with_no_jobs_or_no_room_every_kit_is_picked_in_full():
    plant = small_scenario()
    assert plant.picked is plant.demand
    assert with_jobs(plant, 1).picked is plant.demand
    assert with_jobs(plant).with_full_kits().picked is plant.demand


@pytest.mark.parametrize("ahead", [frozenset(), frozenset("1")])
@pytest.mark.parametrize("seed", range(4))
def test_a_week_picks_what_its_job_sheets_do_and_puts_all_of_it_back(seed, ahead):
    plant = with_jobs(mixed_scenario(seed), 24, ahead=ahead)
    lists = [*lists_of_jobs(plant.demand, plant.keeping, plant.demand.boards * 2)]
    picked, put_back = ([part for own in lists[at::2] for part in own.parts] for at in (0, 1))
    assert len(picked) == plan_jobs(plant).picks < plan_jobs(plant).picks_kit_by_kit
    assert sorted(picked) == sorted(put_back)


def test_the_lists_keep_each_boards_builds_and_every_part():
    plant = small_scenario()
    boards = (*plant.demand.boards, board("Rare", ["X"], 0.01), board("Never", ["Y"], 0))
    picked = with_jobs(replace(plant, demand=Demand(boards))).picked
    for one in boards:
        own = [found for found in picked.boards if found.name == one.name]
        assert sum(found.builds for found in own) == pytest.approx(one.builds)
        assert all({*found.parts} <= {*one.parts} for found in own)
    assert picked.picks.keys() == Demand(boards).picks.keys()
    assert sum(picked.picks.values()) < 0.8 * sum(Demand(boards).picks.values())


def test_reels_of_a_dry_cabinet_are_picked_for_every_job():
    plant = mixed_scenario(1)
    parts = [part for part in plant.demand.picks if not plant.demand.part(part).has_own_class]
    in_the_cabinet = {parts[0]: plant.floor.slots[-1:]}
    plant = with_jobs(
        replace(plant, today=in_number_order(plant.floor, parts[1:]) | in_the_cabinet), 99
    )
    dry = plant.keeping.always_back
    assert parts[0] in dry
    assert dry == set(filter(JobFacts(plant).always_returns, plant.demand.picks))
    for part in dry:
        assert plant.picked.picks[part] == pytest.approx(plant.demand.picks[part])


def test_other_jobs_change_no_figure_but_more_room_does():
    plant = with_jobs(small_scenario())
    fewer = replace(plant, schedule=replace(plant.schedule, jobs=plant.schedule.jobs[:3]))
    assert not changed(plant, fewer, TRAVEL)
    assert fewer.picked == plant.picked
    assert changed(plant, with_jobs(plant, 20), TRAVEL)
