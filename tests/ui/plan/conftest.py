from dataclasses import replace

import pytest

from kitgui.model.demand import Demand, Part
from kitgui.model.plan import Clustering, Curve, PaperPlan, Plan
from kitgui.model.project import Project, Scenario
from kitgui.model.settings import Labour, Settings
from kitgui.ui.document import Document
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.plan.page import PlanPage
from tests.plants import board
from tests.ui.plan.corridor import FLOOR, at


@pytest.fixture
def document(qapp):
    """A kit from bay n and back is 20 n metres, so every figure can be checked by hand."""
    boards = (board("Lamp", ["R1", "C1"], 30), board("Radio", ["<b>U1"], 10))
    demand = Demand(boards, {"R1": Part("R1", "Resistor 10 kΩ")})
    clustering = Clustering({"Lamp": 1, "Radio": 2}, {"R1": 1, "C1": 1, "<b>U1": 2}, 1.0)
    curve = Curve("Along", (tuple(FLOOR.bay_at),))
    paper = PaperPlan({"R1": at(1, 1), "C1": at(2, 1), "<b>U1": at(3, 1)}, clustering, curve)
    scenario = Scenario(
        "Corridor",
        FLOOR,
        demand,
        Settings(iterations=20, labour=Labour(seconds_per_stop=18, seconds_per_reel=36)),
        today={"R1": at(4, 1), "C1": at(3, 1), "<b>U1": at(1, 1)},
    )
    layout = {"R1": at(1, 1), "C1": at(1, 2), "<b>U1": at(2, 1)}
    plan = Plan(layout, paper=paper, made_for=scenario.fingerprint)
    return Document(Project((replace(scenario, plan=plan),)))


@pytest.fixture
def optimiser(document, tasks):
    return Optimiser(document, tasks)


@pytest.fixture
def page(qtbot, document, tasks, optimiser, settle):
    page = PlanPage(document, tasks, optimiser)
    qtbot.addWidget(page)
    page.resize(1366, 640)
    with qtbot.waitActive(page):
        page.show()
    settle(tasks)
    return page


@pytest.fixture
def edit(document, tasks, settle):
    def change(**changes):
        document.edit("Edit", replace(document.scenario, **changes))
        settle(tasks)

    return change
