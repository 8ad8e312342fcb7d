from dataclasses import replace

import pytest

from kitgui.model.floor_edits.surfaces import place_io
from kitgui.model.sample import sample_scenario
from kitgui.planning.base.assessment import assess
from kitgui.ui.plan import first_figure as module
from kitgui.ui.plan.plan_figures import PlanFigures
from tests.projects import planned
from tests.ui.plan.corridor import at


@pytest.fixture(autouse=True)
def every_plant_is_large(monkeypatch):
    monkeypatch.setattr(module, "_LEAST_LINES", 0)
    monkeypatch.setattr(module, "_SAMPLED_BOARDS", 30)


def measured(scenario):
    found = assess(replace(scenario, today=None))
    return PlanFigures(found)


def test_a_sample_of_boards_foretells_a_moved_start_point():
    scenario = planned(sample_scenario())
    moved = replace(scenario, floor=place_io(scenario.floor, (2, 2)))
    old, new = measured(scenario), measured(moved).after
    first = module.first_figure(moved, old, lambda: False)
    assert first.metres_per_kit - old.after.metres_per_kit == pytest.approx(
        new.metres_per_kit - old.after.metres_per_kit, rel=0.25
    )
    assert first.seconds_per_kit == pytest.approx(new.seconds_per_kit, rel=0.02)


def test_the_first_figure_is_shown_and_then_gives_way(page, edit, document):
    seen, headline, plan = [], page.side.headline, document.scenario.plan
    page.assessor.first_found.connect(
        lambda: seen.append((headline.walk.text(), headline.saving.text()))
    )
    edit(plan=replace(plan, layout={**plan.layout, "C1": at(4, 1)}))
    assert seen == [("70.0 m walk", "Measuring…")]
    assert (headline.walk.text(), page.assessor.first) == ("70.0 m walk", None)
    assert headline.saving.text().endswith("than today.")
    edit(pins={"R1": at(3, 2)[0]})
    assert headline.figure.text() == "Plan out of date"
