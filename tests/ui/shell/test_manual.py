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
    (tmp_path / "reference").mkdir()
    picture = QImage(3000, 300, QImage.Format.Format_RGB32)
    picture.fill(Qt.GlobalColor.red)
    picture.save(str(tmp_path / "pictures" / "wide.png"))
    filler = "Words.\n\n" * 80
    for name, text in {
        "every-month": "# Month\n\n[onwards](reference/floor.md#racks-of-μ)\n\n"
        "![Map](pictures/wide.png)",
        "reference/floor": f"# Drawing\n\n[back](../every-month.md)\n\n"
        f"{filler}## Racks of μ\n\nA needle.\n\n{filler}",
    }.items():
        (tmp_path / f"{name}.md").write_text(text, encoding="utf-8")
    monkeypatch.setattr(manual, "MANUAL", tmp_path)


def follow(text, start_of_link):
    link = text.document().find(start_of_link)
    link.clearSelection()
    click(text.viewport(), text.cursorRect(link).center())


def test_f1_opens_the_page_of_the_tab_with_its_pictures_and_links(pages, window):
    window.go_to("Hand over")
    press(window, "F1")
    text = window.manual.text
    assert window.manual.page == "every-month"
    assert text.horizontalScrollBar().maximum() == 0
    shown = text.viewport().grab().toImage()
    assert any(shown.pixelColor(100, y) == Qt.GlobalColor.red for y in range(shown.height()))
    follow(text, "onwa")
    assert window.manual.contents.currentItem().text() == "Drawing"
    assert text.textCursor().block().text() == "Racks of μ"
    assert 0 <= text.cursorRect().top() < 40
    text.verticalScrollBar().setValue(0)
    follow(text, "ba")
    assert window.manual.page == "every-month"


def test_searching_goes_to_the_page_and_the_words(pages, window):
    press(window, "F1")
    QTest.keyClicks(window.manual.search, "NEEDLE")
    assert window.manual.page == "reference/floor"
    assert window.manual.text.textCursor().selectedText() == "needle"


def test_f1_opens_the_page_for_the_work_of_each_tab(window):
    titles = {}
    for tab in TABS:
        window.go_to(tab)
        press(window, "F1")
        titles[tab] = window.manual.contents.currentItem().text()
        window.manual.close()
    assert titles == {
        "Floor": "The floor",
        "BOMs": "BOMs and other imports",
        "Plan": "Plans and their figures",
        "Method": "The paper's method",
        "Compare": "A what-if study",
        "Hand over": "Every month",
        "Jobs": "Every morning",
    }


def test_f1_at_the_start_opens_the_first_hour_and_every_picture_is_shown(open_window):
    window = open_window()
    press(window, "F1")
    assert window.manual.page == "first-hour"
    assert window.manual.focusWidget() is window.manual.text
    names = []
    for page in manual.PAGES:
        window.manual.turn_to(page)
        names += re.findall(r'<img src="([^"]+)"[^>]* width=', window.manual.text.toHtml())
    assert {manual.MANUAL / name for name in names} == set(manual.MANUAL.glob("pictures/*"))


def test_the_window_lists_every_page_but_the_developers():
    found = {path.relative_to(manual.MANUAL).as_posix() for path in manual.MANUAL.rglob("*.md")}
    for_users = {name for name in found if not name.startswith("developers/")}
    assert for_users == {f"{page}.md" for page in manual.PAGES}


def test_every_link_leads_to_a_file_and_its_heading():
    links = [
        (page, *link)
        for page in (manual.MANUAL.parent / "README.md", *manual.MANUAL.rglob("*.md"))
        for link in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))
    ]
    assert len(links) > 50
    for page, path, anchor in links:
        target = page.parent / path if path else page
        assert target.is_file(), (page.name, path)
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in map(manual._anchor, titles), (page.name, path, anchor)
