import random
import threading
from dataclasses import replace

import pytest

from kitgui.model.demand import Demand, Part
from kitgui.model.errors import InputError
from kitgui.model.faults import layout_faults
from kitgui.model.project import Scenario
from kitgui.model.settings import Allocation, CommonArea, Method, Objective, PaperSettings
from kitgui.planning.base.baselines import popularity_assignment
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import Problem
from kitgui.planning.paper import search
from kitgui.planning.paper.appendix_b import appendix_b
from kitgui.planning.paper.choices import CURVES, curves_to_try
from kitgui.planning.paper.curves.cache import curve_cache
from kitgui.planning.paper.search import plan_by_paper
from kitgui.routing.floor_map import map_of
from tests.planning.paper.cases import random_floor, with_class
from tests.plants import aisle_floor, board, random_demand, small_scenario


def _plan(scenario, iterations=20, seed=1, **settings):
    return plan_by_paper(Problem(scenario), PaperSettings(**settings), Budget(0, iterations), seed)


def _awkward_scenario(seed):
    """Nearly full, with classes, a blocked slot, wide parts, pins, stock and idle boards."""
    rng = random.Random(seed)
    floor = with_class(aisle_floor(2, 3), 1, "dry")
    floor = replace(
        floor, racks=(replace(floor.racks[0], blocked=frozenset({(2, 1, 1)})), *floor.racks[1:])
    )
    boards = (*random_demand(seed, 8, 26).boards, board("Idle", ["P1", "Q"], 0), board("Bare", []))
    parts = list(Demand(boards).picks)
    rng.shuffle(parts)
    part_list = {part: Part(part, storage_class="dry") for part in parts[:7]}
    part_list |= {part: Part(part, slots=rng.randint(2, 4)) for part in [*parts[6:10], "Old"]}
    pins = {parts[10]: floor.slots[-1], parts[11]: floor.slots[0]}
    today = {"Old": floor.slots[1:2], "Older": floor.slots[2:3]}
    return Scenario("", floor, Demand(boards, part_list), pins=pins, today=today)


@pytest.mark.parametrize("seed", range(30))
def test_plans_respect_pins_classes_wide_parts_and_stock(seed):
    rng, scenario = random.Random(seed), _awkward_scenario(seed)
    plan = _plan(
        scenario,
        objective=rng.choice(list(Objective)),
        curve=rng.choice([None, *CURVES]),
        allocation=rng.choice(list(Allocation)),
        common_slots=rng.choice([0, 4, 47]),
        common_area=rng.choice(list(CommonArea)),
        adjusted_coi=rng.random() < 0.5,
        plain_ga=rng.random() < 0.2,
    )
    assert layout_faults(scenario, plan.layout) == []
    assert set(plan.clustering.parts) == set(scenario.demand.picks)


@pytest.mark.parametrize("seed", range(20))
def test_a_full_floor_of_any_shape_is_planned_whenever_it_can_be_filled(seed):
    rng, floor = random.Random(seed), random_floor(seed)
    widths = []
    for run in (run for rack in floor.racks for run in rack.runs()):
        widths += [2] * (len(run) // 2) + [1] * (len(run) % 2)
    parts = {f"P{n}": Part(f"P{n}", slots=width) for n, width in enumerate(widths)}
    boards = [board(f"B{n}", [p for p in parts if rng.random() < 0.3], n + 1) for n in range(4)]
    scenario = Scenario("", floor, Demand((*boards, board("All", parts, 0.1)), parts))
    popularity_assignment(Problem(scenario))
    assert layout_faults(scenario, _plan(scenario, 6).layout) == []


def test_a_budget_that_is_over_still_gives_a_plan_and_a_report():
    scenario, reports = small_scenario(), []
    budget = Budget(60, stopped=lambda: True)
    plan = plan_by_paper(
        Problem(scenario), PaperSettings(), budget, 1, lambda p, _: reports.append(p)
    )
    assert layout_faults(scenario, plan.layout) == []
    assert reports == [plan]


def test_reports_come_on_the_callers_thread_and_only_get_better():
    scenario, reports = appendix_b(1, blurred=True), []

    def report(plan, metres):
        reports.append((threading.current_thread(), metres, plan))

    plan = plan_by_paper(Problem(scenario), PaperSettings(), Budget(0, 30), 1, report)
    threads, metres, plans = zip(*reports, strict=True)
    assert set(threads) == {threading.current_thread()}
    assert len(metres) > 1
    assert list(metres) == sorted(set(metres), reverse=True)
    assert plans[-1] == plan


def test_a_seed_and_iterations_give_one_plan_whether_or_not_the_curves_are_ready():
    scenario = small_scenario(floor=aisle_floor(4, 5), demand=random_demand(2, 12, 100, 20))
    curve_cache.cache_clear()
    assert _plan(scenario, 120, 7) == _plan(scenario, 120, 7)


def test_given_settings_are_kept():
    plan = _plan(small_scenario(), beta=0.35, clusters=3, curve="Dual-hilbert")
    assert (plan.clustering.beta, plan.curve.name) == (0.35, "dual Hilbert")
    assert max(plan.clustering.parts.values()) <= 3


@pytest.mark.parametrize("way", CommonArea)
def test_the_common_area_is_the_slots_nearest_the_door(way):
    scenario = appendix_b(1, blurred=True)
    plan = _plan(scenario, 8, common_slots=6, common_area=way)
    common = [part for part, cluster in plan.clustering.parts.items() if cluster == 0]
    cells = {scenario.floor.bay_of(plan.layout[part][0]).cell for part in common}
    assert cells == {(15, 2), (15, 3), (15, 4), (14, 2), (14, 3), (13, 2)}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"beta": 1.2}, "from 0 to 1, not 1.2"),
        ({"beta": float("nan")}, "from 0 to 1"),
        ({"clusters": 0}, "1 or more"),
        ({"common_slots": 97}, "97 slots is larger than the floor, which has 96"),
        ({"common_slots": -1}, "0 slots or more"),
        ({"curve": "spiral"}, "no curve named “spiral”"),
    ],
)
def test_impossible_settings_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        _plan(small_scenario(), **settings)


@pytest.mark.parametrize("plain_ga", [False, True])
def test_the_long_run_is_watched_as_it_rises_and_watching_changes_nothing(plain_ga, monkeypatch):
    monkeypatch.setattr(search, "_WATCH_SECONDS", 0)
    scenario, seen = appendix_b(1, blurred=True), []
    settings = PaperSettings(plain_ga=plain_ga)
    plan = plan_by_paper(Problem(scenario), settings, Budget(0, 60), 1, watch=seen.append)
    for rising in ([step.generation for step in seen], [step.score for step in seen]):
        assert rising == sorted(rising)
        assert len(set(rising)) > 5
    assert seen[-1].score == pytest.approx(seen[-1].in_hand.clustering.score)
    assert layout_faults(scenario, seen[-1].in_hand.layout) == []
    monkeypatch.setattr(search, "_WATCH_SECONDS", 1e9)
    assert _plan(scenario, 60, plain_ga=plain_ga) == plan


@pytest.mark.parametrize("seed", range(6))
def test_parts_on_feeders_get_a_slot_but_no_cluster(seed):
    scenario = small_scenario(demand=random_demand(seed, 8, 30))
    out = frozenset(scenario.demand.boards[seed].parts)
    scenario = replace(scenario, demand=replace(scenario.demand, on_feeders=out))
    plan = _plan(scenario, common_slots=seed % 2 * 3)
    assert layout_faults(scenario, plan.layout) == []
    assert set(plan.clustering.parts) == scenario.demand.picks.keys() - out
    away = map_of(scenario.floor).steps[0, map_of(scenario.floor).slot_stop]
    steps = {part: away[scenario.floor.slots.index(at[0])] for part, at in plan.layout.items()}
    assert min(steps[part] for part in out) > min(steps[part] for part in plan.clustering.parts)


def test_among_racks_only_the_papers_own_method_tries_patterns_for_open_floor():
    scenario = small_scenario()
    papers = replace(scenario, settings=replace(scenario.settings, method=Method.PAPER))
    assert "diagonal" not in curves_to_try(PaperSettings(), scenario)
    for wide in (papers, appendix_b(1)):
        assert set(curves_to_try(PaperSettings(), wide)) == set(CURVES)
