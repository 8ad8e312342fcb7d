"""A result that was worked out for other inputs never lands."""

from dataclasses import replace

import pytest

from kitgui.model.moves import standing_of
from kitgui.model.plan_edits import with_labour, with_tidy_zones
from kitgui.model.project import Project
from kitgui.model.settings import Settings
from kitgui.planning.moves.move_list import make_move_list
from kitgui.planning.solve import solve
from kitgui.ui.document import Document
from kitgui.ui.handover.page import HandOverPage
from tests.found_layouts import tidy_plant
from tests.ui.held_tasks import HeldTasks


@pytest.fixture
def page(qtbot):
    scenario = replace(tidy_plant(1), settings=Settings(iterations=20))
    scenario = replace(scenario, plan=solve(scenario))
    page = HandOverPage(Document(Project((scenario, replace(scenario, name="Twin")))), HeldTasks())
    page.heard = []
    page.said.connect(page.heard.append)
    qtbot.addWidget(page)
    return page


def edit(page, change):
    page.document.edit("Edit", change(page.document.scenario))


def listed(page):
    edit(page, lambda s: replace(s, move_list=make_move_list(s, s.plan.layout)))


def with_two_swapped(scenario):
    (one, here), (other, there) = list(scenario.today.items())[:2]
    return replace(scenario, today={**scenario.today, one: there, other: here})


REQUESTS = {
    "hours": lambda listing: listing.list_within(20, [], 0.2),
    "whole": lambda listing: listing.list_whole_plan(),
}


@pytest.mark.parametrize(
    ("asked", "change"),
    [
        ("hours", lambda s: with_labour(s, seconds_per_move=120)),
        ("hours", with_two_swapped),
        ("whole", lambda s: with_tidy_zones(s, True)),
        ("whole", lambda s: with_labour(s, cart_reels=3)),
    ],
)
def test_a_late_move_list_is_dropped(page, asked, change):
    REQUESTS[asked](page.listing)
    edit(page, change)
    page.tasks.finish_all()
    assert not page.document.scenario.move_list
    assert page.heard == ["Stopped listing the moves, because “Test” was changed meanwhile."]


@pytest.mark.parametrize("asked", REQUESTS)
def test_a_move_list_lands_in_no_other_scenario(page, asked):
    REQUESTS[asked](page.listing)
    page.document.select_scenario(1)
    page.tasks.finish_all()
    assert not any(scenario.move_list for scenario in page.document.project.scenarios)


def test_a_late_tick_does_not_undo_an_import(page):
    listed(page)
    page.listing.tick(0, True)
    edit(page, with_two_swapped)
    imported = page.document.scenario
    page.tasks.finish_all()
    assert page.document.scenario is imported


def test_ticks_and_other_edits_that_cross_are_all_kept(page):
    listed(page)
    page.listing.tick(0, True)
    page.listing.tick(1, True)
    edit(page, lambda s: replace(with_tidy_zones(s, True), name="Renamed"))
    page.tasks.finish(1)
    page.tasks.finish(0)
    now = page.document.scenario
    assert standing_of(now.floor, now.today, now.move_list).done[:3] == (True, True, False)
    assert now.name == "Renamed" and now.plan.refined


def test_each_point_of_the_curve_and_the_hours_box_say_what_the_list_says(page):
    page.show()
    page.tasks.finish_all()
    chooser, points = page.moves.chooser, page.moves.curve.points
    assert len(points) > 1
    for index, point in enumerate(points):
        chooser.plot.picked.emit(index)
        page.tasks.finish_all()
        assert page.listing.report.total == point.outcome
    chooser.moves.setValue(7)
    chooser.list_button.click()
    page.tasks.finish_all()
    total = page.listing.report.total
    chooser.moves.setValue(total.moves)
    assert chooser.hours.value() == round(total.labour_hours, 1)
