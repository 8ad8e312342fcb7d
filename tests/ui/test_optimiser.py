import threading
import time
from dataclasses import replace

import pytest

from kitgui.model.demand import Demand
from kitgui.model.errors import InputError
from kitgui.model.plan import Plan
from kitgui.model.plan_edits import new_plan, with_labour
from kitgui.model.project import Project
from kitgui.model.sample import in_number_order
from kitgui.model.settings import Labour, Settings
from kitgui.planning import solve as solving
from kitgui.ui import dialogs
from kitgui.ui import optimiser as optimising
from kitgui.ui.optimiser import CANCEL, REPEAT, SKIP, Optimiser
from tests.plants import aisle_floor, random_demand, small_scenario


class HeldSearch:
    """Stands in for `solve`, and ends when the test says so."""

    def __init__(self):
        self.finish = threading.Event()
        self.deaf = False
        self.early_plan = Plan({}, made_for="early")

    def __call__(self, scenario, stopped, report, *, resume, kept_out):
        if not scenario.demand.boards:
            raise InputError("There are no boards.")
        if self.early_plan:
            report(solving.Progress("Searching", plan=self.early_plan, metres_per_kit=9.0))
        while not self.finish.is_set() and (self.deaf or not stopped()):
            time.sleep(0.002)
        return Plan({}, made_for=scenario.fingerprint)


@pytest.fixture
def search(monkeypatch, tasks):
    held = HeldSearch()
    monkeypatch.setattr(solving, "solve", held)
    yield held
    held.finish.set()


@pytest.fixture
def optimiser(document, tasks, search):
    optimiser = Optimiser(document, tasks)
    optimiser.told = []
    optimiser.abandoned.connect(optimiser.told.append)
    optimiser.refused.connect(optimiser.told.append)
    return optimiser


def add_scenarios(document, *scenarios):
    document.open(Project((document.scenario, *scenarios)))


def plans(document):
    return [s.plan and s.plan.made_for == s.fingerprint for s in document.project.scenarios]


def test_stop_keeps_the_best_so_far_as_one_undo_step(optimiser, document, tasks, settle):
    optimiser.start()
    assert optimiser.running
    optimiser.stop()
    settle(tasks)
    assert (plans(document), optimiser.running, optimiser.told) == ([True], False, [])
    document.undo_stack.undo()
    assert (plans(document), document.undo_stack.count()) == ([None], 1)


@pytest.mark.parametrize(
    "change",
    [
        {"floor": aisle_floor(aisles=4)},
        {"demand": random_demand(2)},
        {"pins": {"P1": aisle_floor().slots[0]}},
        {"today": {"P1": aisle_floor().slots[:1]}},
        {"plan": Plan({"P1": aisle_floor().slots[:1]})},
        {"settings": Settings(count_stop_time=True)},
    ],
    ids=lambda change: next(iter(change)),
)
@pytest.mark.parametrize("by_undo", [False, True])
def test_a_search_never_lands_on_other_inputs(optimiser, document, tasks, settle, change, by_undo):
    edited = replace(document.scenario, **change)
    if by_undo:
        document.edit("Edit", edited)
    optimiser.start()
    document.undo_stack.undo() if by_undo else document.edit("Edit", edited)
    expected = document.project
    settle(tasks)
    assert document.project is expected
    assert not optimiser.running
    assert "“Test” was changed" in optimiser.told[0]


def test_another_project_with_the_same_scenario_gets_no_plan(optimiser, document, tasks, settle):
    optimiser.start()
    document.open(Project((small_scenario(),)))
    settle(tasks)
    assert plans(document) == [None]
    assert "another project" in optimiser.told[0]


def test_harmless_edits_are_kept_and_so_is_the_search(optimiser, document, tasks, settle, search):
    add_scenarios(document, replace(document.scenario, name="Twin"))
    optimiser.start()
    slow = Settings(labour=Labour(walking_speed=0.5))
    document.edit("Rename", replace(document.scenario, name="Renamed", settings=slow))
    document.select_scenario(1)
    search.finish.set()
    settle(tasks)
    assert (plans(document), document.index, optimiser.told) == ([True, None], 1, [])
    assert document.project.scenarios[0].settings == slow


def test_a_removed_scenario_does_not_pass_its_plan_to_its_twin(optimiser, document, tasks, settle):
    add_scenarios(document, replace(document.scenario, name="Twin"))
    optimiser.start()
    document.edit_project("Remove", Project(document.project.scenarios[1:]))
    settle(tasks)
    assert plans(document) == [None]
    assert "“Test” was removed" in optimiser.told[0]


def test_optimise_all_names_those_it_cannot_plan(optimiser, document, tasks, settle, search):
    first = document.scenario
    add_scenarios(
        document,
        replace(first, name="Empty", demand=Demand()),
        replace(first, name="Wide", floor=aisle_floor(aisles=5)),
    )
    search.finish.set()
    optimiser.start_all()
    settle(tasks)
    assert plans(document) == [True, None, True]
    assert optimiser.told == ["Empty: There are no boards."]


def test_stop_ends_optimise_all(optimiser, document, tasks, settle):
    add_scenarios(document, replace(document.scenario, name="Twin"))
    optimiser.start_all()
    optimiser.stop()
    settle(tasks)
    assert plans(document) == [True, None]


def test_a_search_that_cannot_hear_stop_is_left_behind(
    optimiser, document, search, qtbot, monkeypatch
):
    monkeypatch.setattr(optimising, "STOP_PATIENCE_MS", 1)
    search.deaf = True
    with qtbot.waitSignal(optimiser.progressed):
        optimiser.start()
    optimiser.stop()
    qtbot.waitUntil(lambda: not optimiser.running)
    assert document.scenario.plan is search.early_plan


def test_an_unexpected_error_ends_the_search(optimiser, tasks, settle, qtbot, monkeypatch):
    monkeypatch.setattr(solving, "solve", lambda *given, **options: 1 / 0)
    with qtbot.captureExceptions() as raised:
        optimiser.start()
        settle(tasks)
    assert [error[0] for error in raised] == [ZeroDivisionError]
    assert not optimiser.running


@pytest.mark.parametrize(("answer", "searched"), [(SKIP, [1]), (REPEAT, [0, 1]), (CANCEL, [])])
def test_optimise_all_offers_to_skip_plans_that_are_up_to_date(
    optimiser, document, tasks, settle, search, monkeypatch, answer, searched
):
    scenario, asked = document.scenario, []
    current = replace(
        scenario, plan=new_plan(scenario, in_number_order(scenario.floor, scenario.demand.picks))
    )
    document.open(Project((current, replace(with_labour(current, cart_reels=3), name="Cart"))))
    monkeypatch.setattr(dialogs, "ask", lambda _, question, __: asked.append(question) or answer)
    search.finish.set()
    optimiser.start_all()
    settle(tasks)
    assert asked[0].startswith("1 plan is up to date") and asked[0].endswith(": Test.")
    assert [n for n, at in enumerate(document.project.scenarios) if not at.plan.layout] == searched
