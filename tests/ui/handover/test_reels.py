"""Reels on Hand over: those that are elsewhere, the oldest first, and the transfers."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from kitgui.model.project import Project
from kitgui.planning.moves.move_list import make_move_list
from kitgui.ui import dialogs
from kitgui.ui.document import Document
from kitgui.ui.handover.page import HandOverPage
from tests.stock_lists import NEW, OLD, SLOT, printed_lines, reel, store_of, with_export


class User:
    def __init__(self, qtbot, tasks, settle):
        self._qtbot, self._tasks, self._settle = qtbot, tasks, settle

    def open(self, scenario, tab):
        self.page = HandOverPage(Document(Project((scenario,))), self._tasks)
        self._qtbot.addWidget(self.page)
        self.page.resize(1366, 640)
        self.page.show()
        self.click(self.page.tabs, self.page.tabs.tabRect(tab).center())
        return self.page

    def click(self, widget, point=None):
        assert widget.isVisible() and widget.isEnabled()
        point = point or QPoint(10, widget.height() // 2)
        self._qtbot.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point)
        self._settle(self._tasks)


@pytest.fixture
def user(qtbot, tasks, settle):
    return User(qtbot, tasks, settle)


def test_only_the_selected_reel_is_put_away(user):
    reels = [
        reel("R1", "Cap", "A-01-1-1"),
        reel("R2", "Cap", "Receiving"),
        reel("R3", "Cap", "Warehouse 2"),
        reel("R4", "IC", "MRB", hold="MRB"),
    ]
    page = user.open(store_of(*reels, parts=["Cap", "IC", "Diode"]), 1)
    table = page.parts.new
    assert [(row.part, row.now) for row in table.shown_rows] == [
        ("Cap", "Receiving"),
        ("Cap", "Warehouse 2"),
        ("Diode", "Not in stock"),
        ("IC", "MRB, on hold"),
    ]
    user.click(table.viewport(), table.visualRect(table.model().index(0, 0)).center())
    user.click(page.parts.place_button)
    assert [(at.reel, at.source) for at in printed_lines(page.document.scenario)] == [
        ("R2", "Receiving")
    ]


def test_oldest_first_shows_its_cost_and_is_switched_off(user):
    reels = reel("R1", "IC", "A-04-1-1", made=NEW), reel("R2", "IC", "E-01-1-1", made=OLD)
    page = user.open(store_of(*reels), 1)
    switch = page.parts.oldest_first
    assert " s a kit" in switch.cost.text() and switch.box.isChecked()
    user.click(switch.box)
    assert not page.document.scenario.stock.oldest_first and not switch.box.isChecked()


def test_a_tick_gives_a_transfer_once_and_a_lost_reel_is_struck_out(user, monkeypatch, tmp_path):
    path = tmp_path / "transfers.csv"
    monkeypatch.setattr(dialogs, "choose_target", lambda *_, topic: path)
    kept = reel("R1", "Cap", "E-01-1-1")
    scenario = store_of(kept, reel("R2", "IC", "E-01-1-2"))
    target = {"Cap": (SLOT["A-01-1-1"],), "IC": (SLOT["A-01-1-2"],)}
    scenario = replace(scenario, move_list=make_move_list(scenario, target))
    moves = user.open(with_export(scenario, kept), 0).moves
    batch = moves.tree.topLevelItem(0)
    assert {batch.child(at).text(4): batch.child(at).font(1).strikeOut() for at in (0, 1)} == {
        "R1": False,
        "R2": True,
    }
    assert moves.unposted.isHidden()
    row = moves.tree.visualRect(moves.tree.indexFromItem(batch))
    user.click(moves.tree.viewport(), QPoint(row.left() + 8, row.center().y()))
    user.click(moves.unposted.buttons[0])
    assert path.read_text(encoding="utf-8-sig").replace('"', "").splitlines() == [
        "reel,part,from,to,quantity",
        "R1,Cap,E-01-1-1,A-01-1-1,1000",
    ]
    assert "that you saved" in moves.unposted.label.text()
    assert moves.unposted.buttons[0].text() == "List them…"
