from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from kitgui.model.floor_edits.resizing import insert_line
from kitgui.model.floor_edits.surfaces import erase, place_io
from kitgui.routing.travel import measure_travel
from tests.projects import planned
from tests.ui.shell.user import press, will_type


def names(window):
    box = window.chooser.box
    shown = [box.itemText(index) for index in range(box.count())]
    assert shown == [scenario.name for scenario in window.document.project.scenarios]
    assert box.currentText() == window.document.scenario.name
    return shown


def test_scenarios_are_duplicated_renamed_deleted_and_brought_back(window, problems):
    chooser, document = window.chooser, window.document
    assert not chooser.delete_action.isEnabled()
    for typed in ("=", "=", None):
        will_type(typed)
        press(window, "Ctrl+Shift+D")
    assert names(window) == ["Test", "What if", "What if 2"]
    assert document.scenario == replace(document.project.scenarios[0], name="What if 2")
    will_type(" TEST ", " ", "<b>R&D")
    chooser.rename_action.trigger()
    assert problems == ["There is a scenario “TEST” already.", "Type a name for it."]
    QTest.keyClick(chooser.box, Qt.Key.Key_Up)
    chooser.delete_action.trigger()
    assert names(window) == ["Test", "<b>R&D"]
    press(window, "Ctrl+Z")
    assert names(window) == ["Test", "What if", "<b>R&D"]
    assert document.index == 1
    press(window, "F6")
    assert document.index == 2


def test_the_travel_follows_each_change_and_a_plan_that_does_not_fit_has_none(window, settle):
    document, label = window.document, window.gauge.label
    press(window, "Ctrl+1")
    assert label.text() == "No plan yet"
    original = planned(document.scenario)
    floor, (first, *rest) = original.floor, original.demand.boards
    doubled = replace(original.demand, boards=(replace(first, builds=2 * first.builds), *rest))
    seen = set()
    for changes in (
        {},
        {"floor": place_io(floor, (1, 9))},
        {"floor": insert_line(floor, 0, 4)},
        {"demand": doubled},
    ):
        document.edit("Change", scenario := replace(original, **changes))
        assert "m a kit" not in label.text()
        settle(window.tasks)
        travel = measure_travel(scenario.floor, scenario.demand, original.plan.layout)
        metres = travel.metres_per_kit
        minutes = travel.kitting(scenario.settings.labour).seconds_per_kit / 60
        assert label.text().startswith(f"Plan: {metres:.1f} m a kit, {minutes:.2f} min")
        assert ("not optimised" in label.text()) == bool(changes)
        seen.add(metres)
    assert len(seen) == 4
    document.edit("Erase", replace(original, floor=erase(floor, {(5, 1)})))
    settle(window.tasks)
    assert label.text() == "⚠ The plan no longer fits: see the Plan tab"
