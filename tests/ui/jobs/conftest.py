from dataclasses import replace

import pytest

from kitgui.model.project import Project
from kitgui.model.schedule import Job
from kitgui.model.settings import Labour, Settings
from kitgui.ui.document import Document
from kitgui.ui.jobs.page import JobsPage
from tests.schedules import scenario_of
from tests.ui.jobs.driving import BOARDS


@pytest.fixture
def page(qtbot, tasks, settle):
    scenario = scenario_of([Job(f"J{n}", b, "", "1") for n, b in enumerate(BOARDS, 1)], 3)
    settings = Settings(iterations=3, labour=Labour(seconds_per_reel=1800))
    page = JobsPage(Document(Project((replace(scenario, settings=settings),))), tasks)
    qtbot.addWidget(page)
    page.resize(1300, 600)
    page.show()
    page.activateWindow()
    qtbot.waitActive(page)
    settle(tasks)
    return page
