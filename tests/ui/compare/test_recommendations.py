from dataclasses import replace

import openpyxl
import pypdfium2
import pytest

from kitgui.model.plan_edits import with_labour
from kitgui.model.project import Project
from kitgui.model.recommendations import Lever, Verdict
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.recommending import search
from kitgui.ui import dialogs
from kitgui.ui.compare.page import ComparePage
from kitgui.ui.handover import exports
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.wording import time_and_walk
from tests.plants import small_scenario
from tests.ui.shell.user import click, will_type
from tests.untidy_stores import store_with_every_lever

STORE = replace(store_with_every_lever(), name="<b>Store")
QUICK = (Lever.CART, Lever.JOB_ORDER, Lever.MOVES, Lever.RACKS)


@pytest.fixture
def ask(qtbot, document, tasks, settle, monkeypatch):
    monkeypatch.setattr(search, "ATTEMPTS", {lever: search.ATTEMPTS[lever][:1] for lever in QUICK})
    page = ComparePage(document, tasks, Optimiser(document, tasks))
    qtbot.addWidget(page)
    page.resize(1366, 640)
    page.show()

    def asked(scenario):
        document.open(Project((scenario,)))
        assert not page.recommendations.paper.isEnabled()
        click(page.recommendations.start_button)
        settle(tasks)
        return page

    return asked


def test_one_click_ranks_the_steps_and_each_opens_beside_today(ask, document, tasks, settle):
    page = ask(STORE)
    panel = page.recommendations
    found = panel.found
    assert panel.answer.text() == found.answer and panel.rows.keys() == {Lever.KEEPING_OUT, *QUICK}
    best = found.with_verdict(Verdict.WORTH_IT)[0]
    assert panel.rows[best.lever].title.text() == f"1. {best.action}"
    for step in (step for step in found.steps if step.lever in (Lever.RACKS, Lever.MOVES)):
        will_type("=")
        click(panel.rows[step.lever].button)
        settle(tasks)
        opened = document.scenario
        assert opened == replace(step.scenario, name=step.lever)
        layouts = (STORE, STORE.today), (opened, opened.plan.layout if opened.plan else STORE.today)
        assert [pane.figure.text() for pane in page.panes] == [
            time_and_walk(kitting_with(*layout)) for layout in layouts
        ]
    assert panel.found is found and "<b>Store" in panel.status.text()
    assert document.project.scenarios[0] is STORE


def test_an_edit_withdraws_the_answer(ask, document):
    panel = ask(STORE).recommendations
    document.edit("Edit", with_labour(STORE, cart_reels=9))
    assert (panel.found, panel.rows, panel.start_button.isEnabled()) == (None, {}, True)
    assert "has changed" in panel.status.text()


def test_a_lever_that_lacks_data_leads_to_the_tab_that_imports_it(ask, qtbot):
    page = ask(small_scenario())
    for lever, tab in ((Lever.JOB_ORDER, "Jobs"), (Lever.MOVES, "BOMs")):
        with qtbot.waitSignal(page.page_wanted) as wanted:
            click(page.recommendations.rows[lever].button)
        assert wanted.args == [tab]


def test_the_answer_and_the_comparison_are_saved_and_printed(
    ask, tasks, settle, tmp_path, monkeypatch
):
    page, printed = ask(STORE), []
    panel = page.recommendations
    paths = iter(tmp_path / name for name in ("steps.pdf", "compared.xlsx"))
    monkeypatch.setattr(dialogs, "choose_target", lambda *_, **__: next(paths))
    monkeypatch.setattr(exports, "print_pages", lambda *given: printed.append(given[2]))
    for paper in (panel.paper, page.paper):
        click(paper.save_button)
        click(paper.print_button)
        settle(tasks)
    (sheet,) = pypdfium2.PdfDocument((tmp_path / "steps.pdf").read_bytes())
    words = " ".join(sheet.get_textpage().get_text_range().split())
    for text in (panel.found.answer, *(step.action for step in panel.found.steps), "<b>Store"):
        assert text in words
    _, row = openpyxl.load_workbook(tmp_path / "compared.xlsx")["Comparison"].values
    kit = kitting_with(STORE, STORE.today)
    assert row[:4] == (
        "<b>Store",
        "today",
        round(kit.seconds_per_kit / 60, 2),
        round(kit.metres_per_kit, 1),
    )
    assert [pages.title for pages in printed] == [
        "What to do, for the manager",
        "Comparison of layouts",
    ]
