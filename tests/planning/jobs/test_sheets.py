import pytest

from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.plan_edits import with_labour
from kitgui.planning.jobs.sheets import jobs_time
from tests.schedules import scenario_of


@pytest.mark.parametrize(("put_back", "times"), [(False, 1), (True, 2)])
def test_the_hours_of_jobs_count_each_pick_and_its_put_back(put_back, times):
    scenario = with_labour(scenario_of(["abc", "bcd"], 3), seconds_per_reel=90, put_back=put_back)
    time = jobs_time(scenario, plan_jobs(scenario))
    assert (time.hours, time.hours_kit_by_kit) == pytest.approx((0.1 * times, 0.15 * times))
