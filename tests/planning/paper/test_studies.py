import math
from dataclasses import replace

import numpy as np
import pytest

from kitgui.model.demand import Demand
from kitgui.model.plan import Plan
from kitgui.model.project import Scenario
from kitgui.model.settings import PaperSettings, Settings
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import Problem
from kitgui.planning.paper.appendix_b import appendix_b, perfect_plant
from kitgui.planning.paper.choices import STUDIES
from kitgui.planning.paper.comparison import context_for_curves, measured_curves, with_travel
from kitgui.planning.paper.estimates import Estimator
from kitgui.planning.paper.matrix import Matrix
from kitgui.planning.paper.search import plan_by_paper
from kitgui.planning.paper.studies import run_study
from kitgui.planning.paper.study_context import StudyContext, clusters_of
from tests.planning.paper.cases import with_class
from tests.plants import aisle_floor, board, open_floor, small_scenario


def never():
    return False


def test_the_generator_follows_appendix_b():
    demand, clustering = perfect_plant(1)
    matrix = Matrix(demand)
    sizes = matrix.slots(matrix.labels(clustering))[1:]
    assert (len(demand.boards), len(sizes)) == (100, 20)
    assert sizes.min() >= 10 and sizes.max() <= 19 and sizes.sum() <= 300
    assert {item.builds for item in demand.boards} <= set(range(1, 31))
    assert matrix.efficacy(matrix.labels(clustering)) == 1


def test_estimates_follow_their_formulas():
    estimator = Estimator(np.array([15.0]), cells=300, cell_m=2.0)
    outside = 1.15 * math.sqrt(1200 * 3)
    assert estimator.random() == pytest.approx(1.15 * math.sqrt(1200 * 16))
    assert estimator.clustered(1) == pytest.approx(30 + outside)
    assert estimator.with_common_area(np.ones(1), np.array([4.0]), 10) == pytest.approx(
        1.15 * math.sqrt(10 * 4 * 4) + 22 + outside
    )
    assert estimator.clustered(estimator.break_even()) == pytest.approx(estimator.random())


def test_clusters_never_pay_for_a_board_that_fills_the_floor():
    assert Estimator(np.array([900.0]), cells=100, cell_m=1.0).break_even() < 0


def test_worked_value_clustering_alone_is_estimated_to_save_45_percent():
    first = next(run_study("extra-clusters", appendix_b(1))).rows[0]
    assert (first[0], first[-1]) == (0, pytest.approx(45, abs=1))


def test_worked_value_multiple_dual_curves_save_more_than_half():
    context = StudyContext(appendix_b(1), never)
    assert context.curve == "multiple dual"
    assert context.routed_on_curve(context.labels) < 0.5 * context.random_metres


@pytest.mark.parametrize("name", STUDIES)
@pytest.mark.parametrize(
    "scenario", [small_scenario(), Scenario("", open_floor(1, 1), Demand((board("X", "A"),)))]
)
def test_a_study_grows_row_by_row_to_a_full_table(name, scenario):
    tables = list(run_study(name, scenario))
    study = tables[-1]
    assert [len(table.rows) for table in tables] == list(range(1, study.steps + 1))
    assert {len(row) for row in study.rows} == {len(study.headings)}
    assert all(math.isfinite(value) for row in study.rows for value in row[1:])


def test_a_stopped_study_gives_no_void_row():
    tables = []
    for table in run_study("beta", small_scenario(), lambda: len(tables) == 2):
        tables.append(table)
    assert len(tables) == 2


def test_a_larger_common_area_leaves_fewer_extra_clusters():
    *_, study = run_study("common-area", small_scenario())
    extra = [row[1] for row in study.rows]
    assert extra == sorted(extra, reverse=True) and extra[-1] < extra[0]


def test_curves_have_travel_without_boms_even_among_storage_classes():
    floor = with_class(aisle_floor(), 0, "dry")
    context = context_for_curves(Scenario("", floor), never)
    row = with_travel(next(measured_curves(floor, never)), context)
    assert 0 < row.metres <= row.metres_along
    assert set(row.zones) <= set(floor.bay_at)


def test_a_plans_clusters_are_shown_until_the_settings_ask_for_others():
    scenario = small_scenario()
    paper = plan_by_paper(Problem(scenario), PaperSettings(), Budget(0, 5), 1)
    scenario, matrix = (
        replace(scenario, plan=Plan(paper.layout, paper=paper)),
        Matrix(scenario.demand),
    )
    assert clusters_of(scenario, matrix, never) is paper.clustering
    scenario = replace(scenario, settings=Settings(paper=PaperSettings(beta=0.123)))
    assert clusters_of(scenario, matrix, never).beta == 0.123
