import pytest

from kitgui.ui.floor.page import FloorPage
from tests.ui.floor.hand import Hand


@pytest.fixture
def page(qtbot, document, tasks):
    page = FloorPage(document, tasks)
    qtbot.addWidget(page)
    page.resize(1366, 640)
    for section in page.side.sections.values():
        section.set_open(True)
    with qtbot.waitActive(page):
        page.show()
        page.activateWindow()
    return page


@pytest.fixture
def hand(page):
    return Hand(page)
