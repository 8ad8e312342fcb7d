"""A first-time user's way from the start view to a saved plan, by clicks in the real window."""

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton, QToolTip

from kitgui.files.locations import read_locations
from kitgui.files.resources import RESOURCES
from kitgui.model.faults import floor_faults, layout_faults
from kitgui.model.sample_store import sample_store
from kitgui.planning.base.assessment import Storage
from kitgui.routing.travel import measure_travel
from kitgui.ui import dialogs
from kitgui.ui.shell.project_file import DROP
from kitgui.ui.window import MainWindow
from tests.ui.conftest import PATIENCE_MS
from tests.ui.floor.hand import Hand
from tests.ui.plan.corridor import LEFT, click, click_row, click_tab


def entry(menu, text):
    return next(action for action in menu.actions() if text in action.text().replace("&", ""))


class User:
    def __init__(self, window, qtbot, settle, files):
        self.window, self._qtbot, self._settle, self._files = window, qtbot, settle, files

    @property
    def scenario(self):
        return self.window.document.scenario

    def wait(self, condition=None):
        if condition:
            self._qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)
        else:
            self._settle(self.window.tasks)

    def go_to(self, title):
        click_tab(self.window.tabs, title)
        return self.window.pages.currentWidget()

    def press(self, text, file=None):
        self._files.append(file)
        buttons = self.window.findChildren(QPushButton)
        click(next(b for b in buttons if b.isVisible() and b.text().startswith(text)))
        self.wait()

    def pick(self, title, text, file=None):
        self._files.append(file)
        bar = self.window.menuBar()
        QTest.mouseClick(bar, LEFT, pos=bar.actionGeometry(entry(bar, title)).center())
        menu = QApplication.activePopupWidget()
        QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry(menu, text)).center())
        self.wait()

    def will_choose_floor(self, kind):
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            QTimer.singleShot(5, self.window, lambda: self.will_choose_floor(kind))
            return
        try:
            dialog.kinds[kind].click()
            click(dialog.confirm)
        finally:
            dialog.close()  # or a failure here would leave the test waiting for ever


@pytest.fixture
def user(qtbot, settle, monkeypatch, problems):
    files = []
    monkeypatch.setattr(dialogs, "ask", lambda *question: DROP)
    monkeypatch.setattr(dialogs, "choose_files", lambda *given, topic: [files[-1]])
    for chooser in ("choose_file", "choose_target"):
        monkeypatch.setattr(dialogs, chooser, lambda *given, topic: files[-1])
    window = MainWindow()
    with qtbot.waitActive(window):
        window.showNormal()
        window.resize(1366, 768)
    yield User(window, qtbot, settle, files)
    assert window.tasks.close(PATIENCE_MS / 1000)
    window.project_file.close()
    window.hide()
    window.deleteLater()
    assert problems == []


def test_from_the_start_view_to_a_saved_plan(user, tmp_path):
    look_at_the_sample(user)
    paint_a_floor(user)
    import_boms(user)
    page = optimise_and_stop(user)
    read_the_plan(user, page)
    export_save_and_open(user, tmp_path)


def look_at_the_sample(user):
    user.press("Open the sample store")
    assert (user.window.tab, user.scenario.demand) == ("Plan", sample_store().demand)
    user.pick("File", "Close the project")


def paint_a_floor(user):
    user.will_choose_floor("Rows of racks")
    user.press("New project")
    hand = Hand(user.go_to("Floor"))
    hand.choose("Start point")
    hand.click((15, 3))
    painted = user.scenario.floor
    hand.choose("Wall")
    hand.click((15, 4))
    assert user.scenario.floor != painted
    user.pick("Edit", "Undo")
    assert user.scenario.floor == painted
    assert (painted.io, len(painted.racks)) == ((15, 3), 20)
    assert floor_faults(painted) == []


def import_boms(user):
    page = user.go_to("BOMs")
    user.press("Import files", RESOURCES / "sample-boms.xlsx")
    click(page.importer.preview.import_button)
    user.wait()
    assert (len(user.scenario.demand.boards), len(user.scenario.demand.picks)) == (90, 1759)
    assert all(board.builds_known for board in user.scenario.demand.boards)


def optimise_and_stop(user):
    click(user.window.optimise_button)
    page = user.window.pages.currentWidget()
    user.wait(page.side.progress.plot.isVisible)
    user.wait(lambda: page.floor.canvas.picture.paths)
    assert page.floor.canvas.picture.bay_colours
    assert user.window.optimise_button.text() == "Stop"
    click(user.window.optimise_button)
    user.wait()
    assert layout_faults(user.scenario, user.scenario.plan.layout) == []
    return page


def read_the_plan(user, page):
    scenario = user.scenario
    travel = measure_travel(scenario.floor, scenario.demand, scenario.plan.layout)
    assert page.side.headline.walk.text() == f"{travel.metres_per_kit:.1f} m walk"
    assert page.side.headline.saving.text().endswith("than storing the most picked nearest.")
    assert {Storage.POPULARITY, Storage.RANDOM} < set(page.side.comparison.shown())
    click_tab(page.side.tabs, "Clusters")
    paper = page.side.paper
    card = page.side.card
    assert card.isVisible() and all(label.text()[0].isdigit() for label in card.values.values())
    assert len(paper.table.shown_rows) > 1

    click_row(page.finder.boards, 0)
    user.wait()
    canvas = page.floor.canvas
    walk = canvas.picture.paths[0].cells
    assert walk[0] == walk[-1] == scenario.floor.io
    assert all(map(scenario.floor.is_walkable, walk))
    assert (len(walk) - 1) * scenario.floor.cell_m == pytest.approx(travel.routes[0].metres)

    favourite = max(scenario.demand.picks, key=scenario.demand.picks.get)
    cell = scenario.floor.bay_of(scenario.plan.layout[favourite][0]).cell
    QTest.mouseMove(canvas.viewport(), canvas.point_of(cell))
    assert favourite in QToolTip.text()


def export_save_and_open(user, folder):
    project, scenario = user.window.document.project, user.scenario
    user.pick("File", "Export the plan", folder / "Plan.xlsx")
    exported = read_locations(folder / "Plan.xlsx", scenario.floor, scenario.demand)
    assert exported.layout == scenario.plan.layout
    user.pick("File", "Save", folder / "Hall.kitgui")
    user.pick("File", "Close the project")
    recent = user.window.start_view.recent
    QTest.mouseClick(
        recent.viewport(),
        LEFT,
        pos=recent.visualItemRect(recent.item(0)).center(),
    )
    user.wait()
    assert user.window.document.project == project
    assert user.window.document.project is not project
