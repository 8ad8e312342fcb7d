from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from kitgui.model.cell_edits import with_builds, with_parts
from kitgui.model.demand import Line, Part
from kitgui.model.demand_edits import with_boards, with_quantity
from kitgui.model.floor_edits.resizing import insert_line
from kitgui.model.floor_edits.surfaces import erase, place_io
from kitgui.model.plan import Clustering, PaperPlan
from kitgui.model.project import Project
from kitgui.model.sample import in_number_order
from kitgui.planning.paper.curves import curve_factors
from kitgui.planning.paper.curves.cache import curve_cache
from kitgui.routing.travel import measure_travel
from kitgui.ui.compare.figures import ScenarioFigures, measure_curve
from kitgui.ui.compare.maps import MapKind
from kitgui.ui.compare.page import ComparePage
from kitgui.ui.optimiser import Optimiser
from tests.plants import open_floor, small_scenario
from tests.projects import planned, quick
from tests.ui.shell.user import click, will_type


@pytest.fixture
def show(qtbot, document, tasks, settle):
    page = ComparePage(document, tasks, Optimiser(document, tasks))
    qtbot.addWidget(page)
    page.resize(1366, 640)
    page.show()

    def shown(*scenarios):
        document.open(Project(scenarios))
        settle(tasks)
        return page

    return shown


@pytest.fixture
def base():
    return planned(quick(small_scenario()))


def column(page, title):
    model = page.overview.table.model()
    titles = [
        model.headerData(index, Qt.Orientation.Horizontal).replace("\n", " ")
        for index in range(model.columnCount())
    ]
    return [model.index(row, titles.index(title)).data() for row in range(model.rowCount())]


def travel(scenario):
    return measure_travel(scenario.floor, scenario.demand, scenario.plan.layout)


def door_at(scenario, cell, name="Door"):
    return replace(scenario, name=name, floor=place_io(scenario.floor, cell))


def test_the_table_the_chart_and_the_floors_show_each_scenario(show, base):
    scenarios = base, door_at(base, (1, 9))
    page, metres = show(*scenarios), [travel(s).metres_per_kit for s in scenarios]
    minutes = [travel(s).kitting(s.settings.labour).seconds_per_kit / 60 for s in scenarios]
    hours = [travel(s).kitting(s.settings.labour) for s in scenarios]
    assert column(page, "Its plan") == ["Up to date", "From before changes"]
    assert column(page, "Plan m a kit") == [f"{each:.1f}" for each in metres]
    assert column(page, "Walk against the first") == ["", f"{metres[1] / metres[0] - 1:+.1%}"]
    assert column(page, "Plan kitting h") == [f"{each.hours:.1f}" for each in hours]
    assert column(page, "Slots used") == [str(len(base.demand.picks))] * 2
    assert all(column(page, "Step μ") + column(page, "Uneven σ") + column(page, "Stray λ"))
    assert [pane.canvas.floor for pane in page.panes] == [s.floor for s in scenarios]
    assert [pane.figure.text() for pane in page.panes] == [
        f"{time:.2f} min a kit, {walk:.1f} m walk"
        for walk, time in zip(metres, minutes, strict=True)
    ]
    assert column(page, "Plan min a kit") == [f"{each:.2f}" for each in minutes]
    assert page.overview.chart.heights == metres
    QTest.keyClick(page.overview.measure, Qt.Key.Key_Down)
    assert page.overview.chart.heights == minutes
    QTest.keyClick(page.overview.measure, Qt.Key.Key_Down)
    assert page.overview.chart.heights == [each.walking_hours for each in hours]


def test_a_plan_that_no_longer_fits_has_no_figures_until_all_are_optimised(
    show, base, tasks, settle
):
    misfit = replace(base, name="Fewer racks", floor=erase(base.floor, {(5, 1)}))
    no_door = replace(base, name="No door", floor=replace(base.floor, io=None))
    page = show(replace(base, plan=None), misfit, no_door)
    assert column(page, "Its plan") == ["None yet", "⚠ No longer fits", "⚠ Has faults"]
    assert column(page, "Plan m a kit") == column(page, "Plan walking h") == [""] * 3
    assert not page.overview.chart.isVisible() and "Optimise" in page.overview.no_chart.text()
    right = page.panes[1]
    assert (right.figure.text(), right.canvas.picture.bay_colours) == ("", {})
    assert "no longer fits" in right.note.text()
    click(page.optimise_button)
    assert page.panes[0].note.text() == column(page, "Its plan")[0] == "Optimising…"
    settle(tasks)
    assert column(page, "Its plan") == ["Up to date", "Up to date", "⚠ Has faults"]
    assert right.canvas.picture.bay_colours and page.overview.chart.isVisible()


def test_an_edit_takes_the_old_figures_away_at_once(show, base, document, tasks, settle):
    page = show(base)
    document.edit("Move the door", moved := door_at(base, (1, 9), base.name))
    assert (column(page, "Plan m a kit"), page.panes[0].figure.text()) == ([""], "")
    settle(tasks)
    assert column(page, "Plan m a kit") == [f"{travel(moved).metres_per_kit:.1f}"]


def test_a_row_leads_to_its_scenario_and_a_deleted_one_leaves_the_floors(show, base, document):
    page = show(base, door_at(base, (1, 9), "B"), door_at(base, (1, 1), "C"))
    table = page.overview.table
    click(table.viewport(), table.visualRect(table.model().index(2, 0)).center())
    assert document.scenario.name == "C"
    assert [pane.box.currentText() for pane in page.panes] == ["Test: plan", "C: plan"]
    document.edit_project("Delete", Project(document.project.scenarios[:2]), 0)
    assert [pane.box.currentText() for pane in page.panes] == ["Test: plan", "B: plan"]


def test_one_scenario_is_compared_with_today(show, base):
    page = show(replace(base, today=in_number_order(base.floor, base.demand.picks)))
    assert [pane.box.currentText() for pane in page.panes] == ["Test: today", "Test: plan"]
    today = column(page, "Today m a kit") + column(page, "Today min a kit")
    assert page.panes[0].figure.text() == "{1} min a kit, {0} m walk".format(*today)


def test_a_place_on_the_io_map_becomes_a_scenario_with_that_travel(
    show, base, document, tasks, settle
):
    page = show(base)
    page.kind.setCurrentText(MapKind.IO_PLACES)
    settle(tasks)
    pane, place = page.panes[0], (1, 5)
    aisles = {(r, c) for r in range(1, 7) for c in range(1, 10)} - base.floor.bay_at.keys()
    assert pane.canvas.picture.aisle_colours.keys() == aisles
    routed = {cell: travel(door_at(base, cell)).metres_per_kit for cell in aisles}
    assert routed[pane.map.best_place()] == pytest.approx(min(routed.values()), abs=0.1)
    click(pane.canvas.viewport(), pane.canvas.point_of(place))
    assert pane.note.text().startswith(f"Row 1, column 5: about {routed[place]:.1f} m a kit")
    will_type("=")
    click(pane.try_button)
    settle(tasks)
    assert (document.scenario.name, document.scenario.floor.io) == ("Start point moved", place)
    assert column(page, "Plan m a kit")[1] == f"{routed[place]:.1f}"


def test_the_io_point_is_not_offered_a_bay(show, tasks, settle):
    page = show(planned(small_scenario(floor=open_floor(7, 7))))
    page.kind.setCurrentText(MapKind.IO_PLACES)
    settle(tasks)
    pane = page.panes[0]
    click(pane.canvas.viewport(), pane.canvas.point_of((3, 3)))
    assert pane.note.text().startswith("Where it is")
    assert not pane.try_button.isEnabled()


def test_the_curve_is_the_plans_own_or_one_of_its_kind_on_a_changed_floor(base):
    curve = curve_cache(base.floor).curve("diagonal")
    paper = PaperPlan(base.plan.layout, Clustering({}, {}, 0.0), curve)
    scenario = replace(base, plan=replace(base.plan, paper=paper))
    door, longer = place_io(base.floor, (1, 9)), insert_line(base.floor, 0, 4)
    for floor, expected in ((door, curve), (longer, curve_cache(longer).curve("diagonal"))):
        figures = measure_curve(ScenarioFigures(replace(scenario, floor=floor)))
        assert figures.factors == curve_factors(floor, expected).overall


def test_today_is_said_to_read_too_low_once_a_rack_is_erased(show, base):
    whole = replace(base, today=base.plan.layout)
    assert not show(whole).overview.gaps.isVisible()
    cell = base.floor.bay_of(whole.today[next(iter(base.demand.picks))][0]).cell
    page = show(replace(whole, floor=erase(base.floor, {cell})))
    assert page.overview.gaps.isVisible()
    assert "true walk is longer" in page.overview.gaps.text()
    assert "true walk is longer" in page.panes[0].note.text()


def test_a_note_too_long_for_its_floor_takes_more_lines(show, base, qtbot):
    page = show(base, replace(base, name="Fewer racks", floor=erase(base.floor, {(5, 1)})))
    page.resize(800, 420)
    qtbot.wait(20)
    note = page.panes[1].note
    assert "gone" in note.text()
    assert note.height() >= note.heightForWidth(note.width()) > 1.5 * note.fontMetrics().height()


def test_the_table_does_not_scroll_sideways_on_a_small_screen(show, base, qtbot):
    whole = replace(base, today=base.plan.layout)
    page = show(whole, door_at(whole, (1, 9), "The door in the far corner of the room"))
    for width in (1366, 910):
        page.resize(width, 420)
        qtbot.wait(20)
        assert (page.width(), page.overview.table.horizontalScrollBar().maximum()) == (width, 0)


def test_a_bom_change_is_told_and_carried_to_all_while_builds_stay_their_own(show, base, document):
    first, second, *rest = base.demand.boards
    busier = with_builds(replace(base, name="Busier"), {first.name: 99})
    changed = with_quantity(with_boards(base, [first, *rest]), first.name, "NEW-1", 2)
    changed = with_parts(changed, [Part("NEW-1", "Relay", slots=2)])
    notice = show(changed, busier).differences
    assert f"“Busier” has other BOMs ({first.name}, {second.name})" in notice.label.text()
    click(notice.buttons[0])
    assert document.project.scenarios[1].demand == with_builds(changed, {first.name: 99}).demand
    assert notice.label.text() == f"Unlike “Test”, “Busier” has other builds ({first.name})."
    click(notice.buttons[0])
    assert not notice.isVisible()
    document.undo_stack.setIndex(0)
    assert document.project.scenarios == (changed, busier)


def test_other_times_are_told_but_another_spelling_or_order_is_no_difference(show, base, document):
    boards = [
        replace(b, lines=tuple(Line(part.lower(), count) for part, count in reversed(b.lines)))
        for b in reversed(base.demand.boards)
    ]
    settings = replace(base.settings, labour=replace(base.settings.labour, seconds_per_reel=9))
    other = with_boards(replace(base, name="Slow", settings=settings, plan=None), boards)
    notice = show(base, other).differences
    assert notice.label.text() == "Unlike “Test”, “Slow” has other times, routes or carts."
    click(notice.buttons[0])
    assert document.project.scenarios[1].settings == base.settings
    assert not notice.isVisible()
