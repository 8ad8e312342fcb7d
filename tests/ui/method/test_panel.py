from dataclasses import replace

from PySide6.QtCore import QPoint, Qt

from kitgui.model.settings import PaperSettings
from kitgui.planning.base.budget import Budget
from kitgui.planning.base.problem import Problem
from kitgui.planning.paper.search import plan_by_paper
from kitgui.ui.method.panel import PaperPanel
from kitgui.ui.method.settings_form import PaperSettingsForm
from tests.plants import aisle_floor, random_demand, small_scenario


def test_the_panel_shows_a_plans_figures_while_they_fit(qtbot, tasks, settle):
    scenario, panel = small_scenario(), PaperPanel(tasks)
    paper = plan_by_paper(Problem(scenario), PaperSettings(curve="parallel"), Budget(0, 5), 1)
    qtbot.addWidget(panel)
    panel.show()
    found = []
    panel.figures_changed.connect(found.append)
    assert "Press Optimise" in panel.note.text()

    def show(**changes):
        panel.show_plan(replace(scenario, **changes), paper)
        settle(tasks)
        return found[-1].factors is not None, panel.table.isVisible()

    assert show() == (True, True)
    assert panel.clusters.facts[0].value == f"{paper.clustering.score:.3f}"
    assert sum(row.slots for row in panel.table.shown_rows) == len(paper.layout)
    assert all(row.coi == row.slots / row.frequency for row in panel.table.shown_rows if row.coi)
    assert panel.minimumSizeHint().width() <= 300
    assert show(floor=aisle_floor(4)) == (False, True)
    assert show(demand=random_demand(2, boards=3)) == (True, False)
    assert "The BOMs changed" in panel.note.text()


def _type(qtbot, box, text):
    box.selectAll()
    qtbot.keyClicks(box, text)
    qtbot.keyClick(box, Qt.Key.Key_Return)


def test_the_form_edits_the_settings_and_follows_undo(qtbot, document):
    form = PaperSettingsForm(document)
    qtbot.addWidget(form)
    form.show()
    box = QPoint(6, form.own_beta.height() // 2)
    qtbot.mouseClick(form.own_beta, Qt.MouseButton.LeftButton, pos=box)
    qtbot.keyClick(form.beta, Qt.Key.Key_Down)
    _type(qtbot, form.clusters, "5")
    qtbot.keyClick(form.curve, Qt.Key.Key_Down)
    assert document.scenario.settings.paper == PaperSettings(
        beta=0.75, clusters=5, curve="serpentine"
    )
    qtbot.mouseClick(form.reset, Qt.MouseButton.LeftButton)
    assert document.scenario.settings.paper == PaperSettings()
    document.undo_stack.undo()
    assert (form.beta.value(), form.clusters.value()) == (0.75, 5)


def test_a_common_area_larger_than_the_floor_is_refused(qtbot, document, problems):
    form = PaperSettingsForm(document)
    qtbot.addWidget(form)
    _type(qtbot, form.common_slots, "500")
    assert problems == ["The common pick area of 500 slots is larger than the floor, which has 96."]
    assert form.common_slots.value() == document.scenario.settings.paper.common_slots == 0
