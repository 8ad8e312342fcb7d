from dataclasses import replace
from functools import cache

import pytest

from kitgui.files.paperwork import tables_of
from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults
from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.moves import standing_of
from kitgui.model.paperwork import Kind, Request
from kitgui.model.plan_edits import with_labour
from kitgui.model.recommendations import Lever, Verdict
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.recommending import search
from kitgui.planning.recommending.paperwork import full_content
from kitgui.planning.recommending.put_back import re_slotted
from kitgui.planning.recommending.search import recommend
from kitgui.planning.recommending.trial import Situation, Trial
from tests.dense_stores import dense_store
from tests.plants import small_scenario
from tests.untidy_stores import store_with_every_lever


@cache
def answer():
    reports = []
    return recommend(store_with_every_lever(), report=reports.append), reports


def by_lever(found):
    return {step.lever: step for step in found.steps}


def test_every_lever_is_tried_and_the_page_fills_as_it_goes():
    found, reports = answer()
    assert by_lever(found).keys() == {*Lever}
    assert all(step.saved_alone > 0 for step in found.steps)
    counts = [len(report.steps) for report in reports]
    assert {*counts} == {*range(1, len(Lever) + 1)}
    assert all(report.doing for report in reports) and not found.doing


def test_steps_are_ranked_by_their_gain_in_the_first_year():
    worth = answer()[0].with_verdict(Verdict.WORTH_IT)
    gains = [12 * step.saved - step.labour_hours for step in worth]
    assert len(worth) > 3 and gains == sorted(gains, reverse=True) and gains[-1] >= 0


def test_each_scenario_saves_what_its_step_promises_alone():
    found = answer()[0]
    plant, steps = found.scenario, by_lever(found)
    today = kitting_with(plant, plant.today).hours
    assert steps.pop(Lever.KEEPING_OUT).saved == pytest.approx(found.hours - today)
    order = steps.pop(Lever.JOB_ORDER)
    share = plan_jobs(order.scenario).picks / plan_jobs(plant).picks
    assert order.saved_alone == pytest.approx((1 - share) * today)
    for step in steps.values():
        own = step.scenario
        layout = own.plan.layout if own.plan else own.today
        assert not layout_faults(own, layout)
        assert today - kitting_with(own, layout).hours == pytest.approx(step.saved_alone)
        if own.move_list:
            assert standing_of(own.floor, own.today, own.move_list).end == layout


def test_the_steps_together_save_less_than_their_sum_and_no_more_than_the_bound():
    found = answer()[0]
    worth = found.with_verdict(Verdict.WORTH_IT)
    assert found.saved < sum(step.saved_alone for step in worth)
    assert 0 < found.hours_beside_handling < found.hours - found.saved


def test_two_levers_that_save_the_same_time_count_once(monkeypatch):
    def twice_as_fast(now, stopped):
        faster = with_labour(now.scenario, walking_speed=2.0)
        return Trial("Hurry", replace(now, scenario=faster), faster)

    attempts = dict.fromkeys([Lever.ROUTES, Lever.CART], (twice_as_fast,))
    monkeypatch.setattr(search, "ATTEMPTS", attempts)
    plant = replace(store_with_every_lever().with_full_kits(), name="Twins")
    found = recommend(plant)
    first, second = by_lever(found)[Lever.ROUTES], by_lever(found)[Lever.CART]
    assert found.saved == first.saved == second.saved_alone
    assert found.saved == pytest.approx(kitting_with(plant, plant.today).walking_hours / 2)
    assert second.verdict is Verdict.NOT_WORTH_IT
    assert second.text(plant.settings.labour).startswith("Saves nothing on top of the other steps")


def test_a_lever_that_lacks_data_names_the_file():
    steps = by_lever(recommend(small_scenario()))
    lacking = {
        lever: step.note for lever, step in steps.items() if step.verdict is Verdict.LACKS_DATA
    }
    assert {lever for lever, note in lacking.items() if "list of the coming jobs" in note} == {
        Lever.KEEPING_OUT,
        Lever.JOB_ORDER,
    }
    assert {lever for lever, note in lacking.items() if "stock list" in note} == {
        Lever.MOVES,
        Lever.RACKS,
        Lever.RE_SLOTTING,
        Lever.DEAD_STOCK,
    }
    assert "your builds suggest a saving of" in lacking[Lever.KEEPING_OUT]


def test_moves_that_take_too_long_are_not_worth_it_and_little_is_left(monkeypatch):
    monkeypatch.setattr(search, "ATTEMPTS", {Lever.MOVES: search.ATTEMPTS[Lever.MOVES][:1]})
    plant = with_labour(store_with_every_lever(), seconds_per_move=99_000, seconds_per_reel=900)
    found = recommend(plant)
    assert by_lever(found)[Lever.MOVES].verdict is Verdict.NOT_WORTH_IT
    assert found.bound.startswith("Little is left")


def test_stop_leaves_it_unfinished_and_no_boards_is_refused():
    plant = replace(store_with_every_lever(), name="Stopped")
    assert recommend(plant, stopped=lambda: True).doing
    with pytest.raises(InputError):
        recommend(replace(plant, demand=Demand()))


def test_the_managers_workbook_has_the_same_answer(monkeypatch):
    found = answer()[0]
    monkeypatch.setattr(search, "_last", found)
    steps, _ = tables_of(full_content(found.scenario, Request(Kind.SUMMARY)))
    assert [row[0] for row in steps.rows] == [step.action for step in found.steps]
    assert steps.rows[0][2] == round(found.steps[0].saved, 2)


def test_the_plan_of_re_slotting_has_slots_for_new_parts_too():
    plant = dense_store(3, new_parts=2)
    own = re_slotted(0, Situation(plant, plant.today), lambda: False).scenario
    assert own.schedule.re_slots and not layout_faults(own, own.plan.layout)
