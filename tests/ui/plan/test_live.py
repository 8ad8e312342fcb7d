"""What the Plan tab shows of a search and its zones, with no click or with one."""

import queue
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from kitgui.model.demand import Demand
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Plan
from kitgui.model.settings import Method, RoutePolicy
from kitgui.planning import held_out, solve
from kitgui.planning.base.assessment import Storage
from kitgui.planning.paper.progress import ClusteringProgress
from kitgui.planning.solve import LayoutInHand, Progress
from kitgui.routing.travel import scenario_travel
from kitgui.ui.canvas import IDLE_STOCK, cluster_colour
from tests.ui.conftest import PATIENCE_MS
from tests.ui.plan.corridor import (
    FLOOR,
    LEFT,
    at,
    cell_of_bay,
    choose,
    click,
    click_cell,
    click_tab,
    outlined,
)


@pytest.fixture
def script(monkeypatch):
    """Stands in for the solver: it reports each Progress put in, and ends with a Plan."""
    steps = queue.SimpleQueue()

    def scripted(scenario, stopped, report, resume, kept_out):
        while isinstance(step := steps.get(), Progress):
            report(step)
        return step

    monkeypatch.setattr(solve, "solve", scripted)
    yield steps
    steps.put(None)


def choose_button(button):
    QTest.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))


def tiles(page):
    return {key: label.text() for key, label in page.side.card.values.items()}


def with_labour(scenario, **changes):
    return replace(scenario.settings, labour=replace(scenario.settings.labour, **changes))


def test_a_search_is_seen_at_work_with_no_click(page, document, optimiser, script, qtbot):
    plan, today = document.scenario.plan, document.scenario.today
    paper, progress, floor = plan.paper, page.side.progress, page.floor

    def step(report, layout):
        script.put(report)
        qtbot.waitUntil(lambda: floor.picture.subject.layout is layout, timeout=PATIENCE_MS)

    click_tab(page.side.tabs, "Settings")
    optimiser.start()
    for generation, score, layout in ((1, 0.1, {**today}), (40, 0.75, {**paper.layout})):
        clustering = ClusteringProgress(generation, score, replace(paper, layout=layout))
        step(Progress("Clustering", 1, clustering=clustering), layout)
    assert progress.stage.text() == "Grouping boards that share parts: generation 40, Γ 0.750"
    assert (progress.score_plot.isVisible(), progress.scores) == (True, [(1, 0.1), (40, 0.75)])
    assert floor.canvas.picture.bay_colours[cell_of_bay(3)] == cluster_colour(2)
    assert floor.canvas.picture.paths[0].cells == tuple(FLOOR.bay_at)

    tidy = replace(plan, layout=paper.layout)
    script.put(Progress("Clustering", 2, 0.1, tidy, kitting=Kitting(45, 1, 2, 140)))
    for seconds, layout in ((3, {**today}), (4, {**plan.layout})):
        in_hand = LayoutInHand(layout, 65, 150 + seconds, Kitting(65, 1, 2, 150 + seconds))
        step(Progress("Routes", seconds, in_hand=in_hand), layout)
    assert floor.caption.text().startswith(
        "The layout that is being tried: 2.57 min and 65.0 m a kit."
    )
    assert page.side.headline.figure.text() == "2.33 min a kit"
    assert [seconds for seconds, _ in progress.points] == [2, 3, 4]
    assert [kit.seconds_per_kit for _, kit in progress.points_in_hand] == [153, 154]
    assert (progress.plot.isVisible(), progress.score_plot.isVisible()) == (True, False)
    assert floor.canvas.picture.paths
    qtbot.waitUntil(lambda: tiles(page)["mu"] == "1.00", timeout=PATIENCE_MS)
    assert tiles(page)["tidy"] == "45.0 m"


def test_the_papers_figures_stay_in_view_on_every_sheet(page):
    assert tiles(page) == {
        "mu": "1.00",
        "sigma": "0.00",
        "lambda": "0.00",
        "gamma": "1.000",
        "estimate": "45.0 m",
        "tidy": "45.0 m",
    }
    for tab in ("Clusters", "Settings"):
        click_tab(page.side.tabs, tab)
        bar = page.side.sheets.verticalScrollBar()
        bar.setValue(bar.maximum())
        assert page.side.card.visibleRegion().boundingRect() == page.side.card.rect()


def test_all_but_the_answer_is_folded_away(page):
    side = page.side
    folded = side.hours, side.comparison, side.question, side.drift, side.progress
    assert not any(widget.isVisible() for widget in folded)
    assert side.sheets.verticalScrollBar().maximum() == 0


def test_the_curve_lies_over_the_finished_zones_until_it_is_switched_off(page):
    assert page.floor.canvas.picture.paths[0].cells == tuple(FLOOR.bay_at)
    choose_button(page.floor.curve_switch)
    assert not page.floor.canvas.picture.paths
    assert page.floor.canvas.picture.bay_colours[cell_of_bay(2)] == cluster_colour(2)


def test_a_plan_without_a_curve_still_has_zones(page, edit, document):
    edit(plan=Plan(document.scenario.plan.layout))
    assert [zone.name for zone in page.floor.zones.zones] == ["Lamp", "Radio"]
    assert not page.side.card.isVisible()
    assert not (page.side.choice.isVisible() or page.floor.curve_switch.isVisible())


def test_a_click_on_a_zone_lights_its_boards(page, qtbot):
    zones = page.floor.zones
    QTest.mouseClick(zones.viewport(), LEFT, pos=zones.visualItemRect(zones.item(1)).center())
    assert [row.name for row in page.finder.boards.shown_rows] == ["Radio"]
    assert outlined(page) == {cell_of_bay(2)}
    assert page.floor.caption.text() == "Zone 2: 1 board in 1 bay, listed on the left."
    qtbot.keyClick(zones, Qt.Key.Key_Escape)
    assert (len(page.finder.boards.shown_rows), outlined(page)) == (2, set())
    click_cell(page, cell_of_bay(1))
    assert [row.name for row in page.finder.boards.shown_rows] == ["Lamp"]


@pytest.mark.parametrize("colouring", ["zones", "picks"])
def test_dead_stock_is_not_coloured_empty(page, edit, document, tasks, settle, colouring):
    edit(today={**document.scenario.today, "Old": at(2, 1)})
    click_tab(page.floor.flips, "Today")
    choose(page.floor.colour_by, colouring)
    settle(tasks)
    assert page.floor.canvas.picture.bay_colours[cell_of_bay(2)] == IDLE_STOCK
    assert (IDLE_STOCK, "Stock that is not picked") in page.floor.legend.entries


def test_tidy_zones_are_one_choice_with_its_price_and_can_be_taken_back(
    page, document, tasks, settle
):
    plan, choice = document.scenario.plan, page.side.choice
    price = choice.price.text()
    assert " ".join(price.split()).endswith("cost 0.37 h a month.")
    choose_button(choice.tidy)
    settle(tasks)
    assert document.scenario.plan.layout == plan.paper.layout
    assert (page.side.headline.walk.text(), choice.price.text()) == ("45.0 m walk", price)
    assert not page.side.card.values["tidy"].isVisible()  # the headline has it
    choose_button(choice.quickest)
    settle(tasks)
    assert document.scenario.plan == plan
    document.undo_stack.undo()
    settle(tasks)
    assert choice.tidy.isChecked()


def test_tidy_zones_that_a_pin_rules_out_cannot_be_chosen(page, edit):
    edit(pins={"C1": at(1, 2)[0]})
    assert not page.side.choice.tidy.isEnabled()
    assert "pinned" in page.side.choice.price.text()


def test_from_the_papers_method_the_least_time_is_one_click_away(
    page, edit, document, tasks, settle
):
    scenario = document.scenario
    paper = scenario.plan.paper
    settings = replace(scenario.settings, method=Method.PAPER)
    edit(plan=Plan(paper.layout, Method.PAPER, paper), settings=settings)
    choose_button(page.side.choice.quickest)
    settle(tasks)
    assert page.side.headline.walk.text() == "25.0 m walk"
    assert page.side.choice.quickest.isChecked()


@pytest.mark.parametrize(
    ("found", "said"),
    [
        ("today", "nothing better than today's layout"),
        ("paper", "nothing better than the plan that you had. Undo"),
        ("plan", "nothing better than the plan that you had."),
    ],
)
def test_a_search_that_finds_nothing_better_says_so(
    page, document, optimiser, script, tasks, settle, found, said
):
    plan = document.scenario.plan
    layouts = {"today": document.scenario.today, "paper": plan.paper.layout, "plan": plan.layout}
    optimiser.start()
    script.put(replace(plan, layout={**layouts[found]}))
    settle(tasks)
    assert said in page.side.headline.detail.text()


def test_figures_follow_the_cart_the_shelves_and_the_route_rule(
    page, edit, document, tasks, settle
):
    settings = with_labour(document.scenario, cart_reels=1, shelf_seconds=(360.0,))
    edit(settings=replace(settings, route_policy=RoutePolicy.CODE_ORDER))
    assert page.side.comparison.shown()[Storage.PLAN][1] == "40.0 m"
    assert ["Reaching", "7.0 h", "7.0 h", "0.0 h"] in page.side.hours.texts()
    document.select_board("Lamp")
    settle(tasks)
    assert "40.0 m walk, 2 trips" in page.floor.caption.text()


def test_a_route_leaves_out_parts_on_feeders(page, edit, document, tasks, settle):
    edit(demand=Demand(document.scenario.demand.boards, on_feeders=frozenset({"R1"})))
    document.select_board("Lamp")
    settle(tasks)
    assert "1 stop, 1 reel" in page.floor.caption.text()


def test_new_boards_are_tried_once_the_section_is_opened_and_not_for_each_edit(
    page, edit, document, tasks, settle, monkeypatch
):
    tried, plan = [], document.scenario.plan

    def trial(scenario, stopped):
        tried.append(scenario)
        layouts = scenario.today, plan.paper.layout
        return held_out.HeldOut(*(scenario_travel(scenario, layout) for layout in layouts))

    monkeypatch.setattr(held_out, "held_out", trial)
    drift = page.side.drift
    click(drift.parent().button)
    settle(tasks)
    assert "get 13% less time and 31% less walking than today" in drift.held_out.text()
    rows, figures = drift.table.texts(), page.assessor.figures
    saved = 1 - figures.after.seconds_per_kit / figures.before.seconds_per_kit
    assert [rows[0][0], rows[5][0]] == ["Time, known boards", "Walking, known boards"]
    assert rows[1][:2] == ["Builds as entered", f"{saved:.0%} less"]
    assert rows[6][:2] == ["Builds as entered", "62% less"]
    edit(plan=replace(plan, layout=plan.paper.layout))
    assert len(tried) == 1
    edit(settings=with_labour(document.scenario, cart_reels=1))
    assert len(tried) == 2
