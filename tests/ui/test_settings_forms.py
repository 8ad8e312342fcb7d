from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from kitgui.model.demand import Demand
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Project, Scenario
from kitgui.model.settings import NEW_PROJECT_SETTINGS, Labour, Settings
from kitgui.ui.kit_time import KitTimeQuestion
from kitgui.ui.settings_forms import LabourForm, SearchForm
from tests.plants import board

# Today the kit walks 80 m, stops twice and bends once: 80 + 6 + 4 = 90 s without its two reels.
PLANT = Scenario(
    "Plant",
    floor_from_grid(["#vvvv", "@...."], shelves=3, cell_m=10),
    Demand((board("Lamp", ["R1", "C1"], 30),)),
    Settings(labour=Labour(seconds_per_reel=15, shelf_seconds=(4.0,))),
    today={"R1": (Slot(1, 4, 1, 1),), "C1": (Slot(1, 3, 2, 1),)},
)


@pytest.fixture
def show(qtbot, document):
    def shown(widget, scenario=PLANT):
        document.changed.connect(widget.refresh)
        document.open(Project((scenario,)))
        qtbot.addWidget(widget)
        widget.show()
        return widget

    return shown


@pytest.fixture
def type_over(qtbot):
    def typed(box, text):
        box.selectAll()
        qtbot.keyClicks(box, text + "\r")

    return typed


def test_the_cart_and_each_shelf_reach_the_scenario(show, document, type_over):
    form = show(LabourForm(document))
    assert form.cart.text() == "a whole kit"
    assert [box.value() for box in form.shelves.boxes] == [4, 0, 0]
    type_over(form.cart, "20")
    type_over(form.shelves.boxes[2], "1.5")
    labour = document.scenario.settings.labour
    assert (labour.cart_reels, labour.shelf_seconds) == (20, (4, 0, 1.5))
    type_over(form.shelves.boxes[2], "0")
    type_over(form.cart, "0")
    assert document.scenario == PLANT


def test_what_is_typed_after_a_click_replaces_the_value(show, document, qtbot):
    form = show(LabourForm(document))
    qtbot.waitUntil(form.policy.hasFocus)
    qtbot.mouseClick(form.cart.lineEdit(), Qt.MouseButton.LeftButton)
    qtbot.wait(5)
    qtbot.keyClicks(form.cart, "25\r")
    assert document.scenario.settings.labour.cart_reels == 25


def test_the_goal_is_named_and_gathering_is_a_choice(show, document, qtbot):
    form = show(SearchForm(document), replace(PLANT, settings=NEW_PROJECT_SETTINGS))
    assert (form.method.currentText(), form.gather.isChecked()) == ("Least time", False)
    for box in (form.count_stops, form.gather):
        qtbot.keyClick(box, Qt.Key.Key_Space)
    settings = document.scenario.settings
    assert (settings.count_stop_time, settings.gather_reels) == (False, True)
    assert form.method.currentText() == "Least walking"


def test_the_time_of_a_kit_gives_the_time_per_reel(show, document, tasks, settle, type_over):
    question = show(KitTimeQuestion(document, tasks))
    settle(tasks)
    assert question.minutes.value() == 2
    type_over(question.minutes, "3.5")
    settle(tasks)
    assert document.scenario.settings.labour.seconds_per_reel == 60
    assert (question.minutes.value(), question.note.text()) == (3.5, "That is 60.0 s a reel.")
    document.undo_stack.undo()
    settle(tasks)
    assert (document.scenario, question.minutes.value()) == (PLANT, 2)


def test_a_time_that_the_walk_alone_exceeds_is_refused(show, document, tasks, settle, type_over):
    question = show(KitTimeQuestion(document, tasks))
    settle(tasks)
    type_over(question.minutes, "1")
    settle(tasks)
    assert "1 min is too short" in question.note.text() and "1.5 min" in question.note.text()
    assert (document.scenario, question.minutes.lineEdit().selectedText()) == (PLANT, "2.0")


def test_without_locations_the_nearest_slots_stand_in(show, document, tasks, settle, type_over):
    plant = replace(PLANT, today=None, settings=Settings())
    question = show(KitTimeQuestion(document, tasks), plant)
    settle(tasks)
    type_over(question.minutes, "2")
    settle(tasks)
    assert document.scenario.settings.labour.seconds_per_reel == (120 - 20 - 3) / 2
    assert "most picked parts nearest" in question.note.text()


def test_an_answer_does_not_land_on_another_scenario(show, document, tasks, settle, type_over):
    question = show(KitTimeQuestion(document, tasks))
    project = Project(
        (PLANT, replace(PLANT, name="Other"), replace(PLANT, name="No", demand=Demand()))
    )
    document.open(project)
    settle(tasks)
    type_over(question.minutes, "9")
    document.select_scenario(1)
    settle(tasks)
    assert document.project.scenarios[1:] == project.scenarios[1:]
    document.select_scenario(2)
    settle(tasks)
    assert not question.minutes.isEnabled()
