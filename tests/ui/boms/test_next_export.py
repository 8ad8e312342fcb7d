"""The second morning: the export is a change, read again with one click."""

import os
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from kitgui.model.demand import Part
from kitgui.model.project import Project
from kitgui.model.stock import location_text
from kitgui.ui.boms.page import BomsPage
from kitgui.ui.document import Document
from tests.stock_lists import store_of

HEADER = "Reel,Part,Location,Qty\n"


@pytest.fixture
def click(qtbot, tasks, settle):
    def press(widget, point=None):
        assert widget.isVisible() and widget.isEnabled()
        point = point or QPoint(10, widget.height() // 2)
        qtbot.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point)
        settle(tasks)

    return press


@pytest.fixture
def page(qtbot, tasks, settle, click, tmp_path):
    """With Monday's export in both scenarios, and Tuesday's beside it in the folder."""
    store = store_of(parts=["Cap", "IC"])
    page = BomsPage(Document(Project((store, replace(store, name="What if")))), tasks)
    qtbot.addWidget(page)
    page.resize(1366, 640)
    page.show()
    monday = tmp_path / "stock 2027-01-04.csv"
    monday.write_text(f"{HEADER}R1,Cap,A-01-1-1,100\nR2,IC,A-01-1-2,100\n")
    os.utime(monday, (1e9, 1e9))
    page.importer.start([monday], today=True)
    settle(tasks)
    click(page.importer.preview.import_button)
    tuesday = f"{HEADER}R1,Cap,B-01-1-1,100\nR3,IC,C-01-1-1,100\n"
    (tmp_path / "stock 2027-01-05.csv").write_text(tuesday)
    return page


def places(scenario):
    return {reel.id: location_text(scenario.floor, reel.location) for reel in scenario.stock}


def test_a_group_that_is_left_changes_nothing(page, click):
    click(page.again_button)
    changes = page.importer.preview.changes
    items = [changes.groups.item(row) for row in range(changes.groups.count())]
    assert [item.text() for item in items] == [
        "Reels that arrived (1)",
        "Reels that are gone (1)",
        "Reels that moved (1)",
    ]
    row = changes.groups.visualItemRect(items[2])
    click(changes.groups.viewport(), QPoint(row.left() + 10, row.center().y()))
    assert [found.subject for found in changes.rows.shown_rows] == ["R1"]
    columns = enumerate(changes.rows.columns)
    shown = [column.title for n, column in columns if not changes.rows.isColumnHidden(n)]
    assert shown[:2] == ["Reel", "Part"]
    click(page.importer.preview.import_button)
    assert places(page.document.scenario) == {"R1": "A-01-1-1", "R3": "C-01-1-1"}
    assert places(page.document.project.scenarios[1]) == {}


def test_a_part_that_must_stay_dry_takes_the_class_of_a_later_rack(page):
    document, part = page.document, Part("MOIST-1", needs_dry=True)
    demand = replace(document.scenario.demand, part_list={part.number: part})
    document.edit("Import", replace(document.scenario, demand=demand))
    floor = document.scenario.floor
    racks = (*floor.racks[:-1], replace(floor.racks[-1], storage_class="Dry cabinet"))
    document.edit("Set a class", replace(document.scenario, floor=replace(floor, racks=racks)))
    assert document.scenario.demand.part(part.number).storage_class == "Dry cabinet"


def test_the_change_reaches_every_scenario_in_one_undo_step(page, click):
    before = page.document.project
    click(page.again_button)
    click(page.importer.preview.changes.everywhere)
    click(page.importer.preview.import_button)
    for scenario in page.document.project.scenarios:
        assert places(scenario) == {"R1": "B-01-1-1", "R3": "C-01-1-1"}
    page.document.undo_stack.undo()
    assert page.document.project == before
