import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from openpyxl import load_workbook
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from kitgui.model.demand import Demand
from kitgui.model.rack_types import REEL_RACK
from kitgui.model.rooms import room_with_rows
from kitgui.model.settings import PaperSettings, Settings
from kitgui.planning.paper.choices import CURVES
from kitgui.ui import dialogs
from kitgui.ui.canvas import cluster_colour
from kitgui.ui.method.matrix_picture import GAP, INSIDE, OUTSIDE
from kitgui.ui.method.page import MethodPage
from tests.plants import aisle_floor, board

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def open_view(qtbot, document, tasks, settle):
    page = MethodPage(document, tasks)
    qtbot.addWidget(page)
    page.resize(1366, 640)

    def go(name, **changes):
        document.edit("Set up", replace(document.scenario, **changes))
        page.tabs.setCurrentWidget(getattr(page, name))
        page.show()
        settle(tasks)
        return getattr(page, name)

    return go


def _click_row(qtbot, table, row):
    middle = table.visualRect(table.model().index(row, 0)).center()
    qtbot.mouseClick(table.viewport(), LEFT, pos=middle)


def test_choosing_a_row_draws_that_curve_and_plans_can_use_it(qtbot, open_view, document, tasks):
    view = open_view("curves")
    assert all(row.metres for row in view.table.shown_rows)
    _click_row(qtbot, view.table, list(CURVES).index("multiple dual"))
    assert view.title.text() == "Multiple dual"
    assert [path.arrows for path in view.canvas.picture.paths] == [True] * 6
    qtbot.mouseClick(view.use, LEFT)
    assert document.scenario.settings.paper.curve == "multiple dual"
    assert not tasks.is_running()
    qtbot.mouseClick(view.use, LEFT)
    assert document.scenario.settings.paper.curve is None


def test_the_table_needs_no_boms_and_follows_the_floor(open_view, document):
    view = open_view("curves", demand=Demand())
    assert len(view.table.shown_rows) == len(CURVES)
    assert "made-up" in view.source.text()
    open_view("curves", floor=aisle_floor(5))
    assert len(view.table.shown_rows[0].curve.strands[0]) == 40
    open_view("curves", floor=replace(document.scenario.floor, io=None))
    assert "no start point" in view.notice.label.text()
    assert not view.body.isVisible()


def test_the_common_area_is_drawn(open_view):
    view = open_view("curves", settings=Settings(paper=PaperSettings(common_slots=4)))
    assert view.canvas.picture.bay_colours == {(5, 1): cluster_colour(0)}
    assert "Common pick area" in [text for _, text in view.legend.entries]


def test_the_matrix_tells_gaps_from_outside_entries_and_zooms(qtbot, open_view):
    boards = (board("X", "ABCD"), board("Y", "ABC"), board("Z", "DEFGH", 9))
    settings = Settings(paper=PaperSettings(clusters=2, beta=0.9))
    view = open_view("clusters", demand=Demand((*boards, board("W", "EFGH"))), settings=settings)
    kinds = np.bincount(view.picture.image.image.ravel(), minlength=5)
    assert kinds[[INSIDE, GAP, OUTSIDE]].tolist() == [15, 1, 1]
    assert view.picture.describe(0, 0) == "Z (cluster 1)\nuses\nD (cluster 1)"
    assert view.correlations.shown_rows == [(2, 1, 1, 0.1)]
    qtbot.mouseClick(view.zoom_in, LEFT)
    assert view.picture.box.viewRect().width() == pytest.approx(5)
    qtbot.mouseClick(view.fit, LEFT)
    assert view.picture.box.viewRect().width() == pytest.approx(8)


@pytest.mark.parametrize("name", ["clusters", "estimates"])
def test_without_boms_a_view_says_what_to_do(qtbot, open_view, name):
    view = open_view(name, demand=Demand())
    assert "import BOMs first" in view.notice.label.text()
    (button,) = (b for b in view.notice.buttons if b.isVisible())
    with qtbot.waitSignal(view.page_wanted) as wanted:
        qtbot.mouseClick(button, LEFT)
    assert wanted.args == ["BOMs"]


def test_estimates_stand_beside_routed_figures(open_view, document):
    view = open_view("estimates")
    random, clustered, common = view.storages.shown_rows
    assert 0 < clustered.routed < random.routed
    assert "common area of 10 slots" in common.storage
    assert [row.board for row in view.boards.shown_rows] == list(
        document.scenario.demand.board_by_name
    )


def test_a_study_is_run_and_exported(qtbot, open_view, tasks, settle, tmp_path, monkeypatch):
    view = open_view("studies")
    assert not view.export_table.isEnabled()
    qtbot.keyClick(view.names, Qt.Key.Key_Down)
    qtbot.mouseClick(view.run, LEFT)
    settle(tasks)
    assert [row[0] for row in view.table.shown_rows] == list(CURVES)
    for button, name in (
        (view.export_table, "t.xlsx"),
        (view.export_plot, "p.png"),
        (view.export_plot, "p.svg"),
    ):
        monkeypatch.setattr(dialogs, "choose_target", lambda *_, name=name, **__: tmp_path / name)
        qtbot.mouseClick(button, LEFT)
        settle(tasks)
    assert load_workbook(tmp_path / "t.xlsx").active.max_row == len(CURVES) + 1
    assert QImage(str(tmp_path / "p.png")).width() >= view.plot.width()
    assert "multiple dual" in (tmp_path / "p.svg").read_text("utf-8")
    open_view("studies", floor=aisle_floor(5))
    assert not view.body.isVisible() and not view.export_table.isEnabled()


def test_the_axis_of_beta_shows_its_true_values(qtbot, open_view, tasks, settle):
    view = open_view("studies")
    view.names.show_value("beta")
    for _ in range(2):
        qtbot.mouseClick(view.run, LEFT)
        settle(tasks)
        view.plot.grab()
    axis = view.plot.plotItem.getAxis("bottom")
    assert axis.range[1] < 1.1
    assert axis.autoSIPrefixScale == 1


def test_a_study_can_be_stopped(qtbot, open_view, tasks):
    view = open_view("studies")
    qtbot.mouseClick(view.run, LEFT)
    assert view.run.text() == "Stop"
    qtbot.mouseClick(view.run, LEFT)
    assert view.run.text() == "Run" and not tasks.is_running()


def test_the_tab_loads_without_numba_and_scipy():
    code = (
        "import sys, kitgui.ui.method.page, kitgui.ui.method.panel; "
        "sys.exit('numba' in sys.modules or 'scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_among_true_racks_the_curve_leaves_their_names_in_view(qtbot, open_view):
    view = open_view("curves", floor=room_with_rows(6.0, 4.0, 2, 2, REEL_RACK), today=None)
    _click_row(qtbot, view.table, 1)
    picture = view.canvas.picture
    assert picture.rack_names and picture.paths
    assert all(path.near_fronts for path in picture.paths)
