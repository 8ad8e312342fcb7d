import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from kitgui.ui.shell import manual
from kitgui.ui.shell.tabs import TABS
from tests.ui.shell.user import click, press


@pytest.fixture
def pages(tmp_path, monkeypatch):
    (tmp_path / "pictures").mkdir()
    picture = QImage(3000, 300, QImage.Format.Format_RGB32)
    picture.fill(Qt.GlobalColor.red)
    picture.save(str(tmp_path / "pictures" / "wide.png"))
    filler = "Words.\n\n" * 80
    for name, text in {
        "planning": "# Planning\n\n[onwards](drawing.md#racks-of-μ)\n\n![Map](pictures/wide.png)",
        "drawing": f"# Drawing\n\n{filler}## Racks of μ\n\nA needle.\n\n{filler}",
    }.items():
        (tmp_path / f"{name}.md").write_text(text, encoding="utf-8")
    monkeypatch.setattr(manual, "MANUAL", tmp_path)


def test_f1_opens_the_page_of_the_tab_with_its_pictures_and_links(pages, window):
    press(window, "F1")
    text = window.manual.text
    assert window.manual.page == "planning"
    assert text.horizontalScrollBar().maximum() == 0
    shown = text.viewport().grab().toImage()
    assert any(shown.pixelColor(100, y) == Qt.GlobalColor.red for y in range(shown.height()))
    link = text.document().find("onwa")
    link.clearSelection()
    click(text.viewport(), text.cursorRect(link).center())
    assert window.manual.contents.currentItem().text() == "Drawing"
    assert text.textCursor().block().text() == "Racks of μ"
    assert 0 <= text.cursorRect().top() < 40


def test_searching_goes_to_the_page_and_the_words(pages, window):
    press(window, "F1")
    QTest.keyClicks(window.manual.search, "NEEDLE")
    assert window.manual.page == "drawing"
    assert window.manual.text.textCursor().selectedText() == "needle"


def test_every_tab_has_a_page_of_the_manual():
    assert {tab.manual for tab in TABS.values()} <= set(manual.PAGES)


def test_f1_at_the_start_opens_the_walk_through_with_all_its_pictures(open_window):
    window = open_window()
    press(window, "F1")
    assert window.manual.page == "walkthrough"
    assert window.manual.focusWidget() is window.manual.text
    names = re.findall(r'<img src="([^"]+)"[^>]* width=', window.manual.text.toHtml())
    assert {manual.MANUAL / name for name in names} == set(manual.MANUAL.glob("pictures/*"))
    assert "pictures/plan.png" in names
