"""Re-slotting on the Jobs tab, from the switch to the transfers and labels."""

import csv
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QPushButton

from kitgui.model.paperwork import Basis, Kind, Request
from kitgui.model.project import Project
from kitgui.model.schedule import Job, Schedule
from kitgui.planning.handover.contents import content_of
from kitgui.ui import dialogs
from kitgui.ui.jobs.rows import DONE
from tests.planning.re_slotting.test_re_slot import ROW, in_a_row
from tests.plants import board
from tests.ui.jobs.driving import LEFT, click, with_jobs

CODES = [ROW.code(slot) for slot in ROW.slots]


@pytest.fixture
def switched_on(page, qtbot, settle):
    assert not page.re_slot.switch.isEnabled()  # no locations
    scenario = in_a_row("....AB", board("X", "A", 9), board("Y", "B", 1))
    schedule = Schedule((Job("J1", "X", "", "1"),), {"1": 1}, class_returns={"": True})
    schedule = replace(schedule, jobs=(*schedule.jobs, Job("J2", "Y", "", "1")))
    page.document.open(Project((replace(scenario, schedule=schedule),)))
    qtbot.mouseClick(page.re_slot.switch, LEFT, pos=QPoint(8, page.re_slot.switch.height() // 2))
    settle(page.tasks)
    return page


def saved_rows(page, save, settle, monkeypatch, path):
    monkeypatch.setattr(dialogs, "choose_target", lambda *_, **__: path)
    save()
    settle(page.tasks)
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_done_books_the_new_slot_and_offers_its_transfer_and_labels(
    switched_on, qtbot, settle, monkeypatch, tmp_path
):
    page = switched_on
    assert page.re_slot.status.text() == "1 reel goes back to a new slot."
    click(qtbot, page, 0, DONE)
    settle(page.tasks)
    assert page.document.scenario.today["A"] == ROW.slots[:1]
    buttons = {b.text(): b for b in page.unposted.findChildren(QPushButton) if b.isVisible()}
    (row,) = saved_rows(
        page, buttons["Save 1 transfer…"].click, settle, monkeypatch, tmp_path / "t.csv"
    )
    assert (row["part"], row["from"], row["to"]) == ("A", CODES[4], CODES[0])
    assert "Save their labels…" in buttons
    labels = content_of(
        page.document.scenario, Request(Kind.LABELS, Basis.TODAY, changed_only=True)
    )
    assert [(at.location, at.parts) for at in labels.labels] == [(CODES[0], ("A",)), (CODES[4], ())]


def test_printing_finds_new_slots_for_jobs_that_have_changed(
    switched_on, settle, monkeypatch, tmp_path
):
    page = switched_on
    with_jobs(page, [Job("J0", "Y", "", "1"), Job("J1", "X", "", "1")])
    assert page.re_slot.find_button.isVisible()
    rows = saved_rows(
        page, lambda: page.paper.save([0, 1]), settle, monkeypatch, tmp_path / "s.csv"
    )
    back = [(r["Part"], r["Location"], r["Note"]) for r in rows if r["Action"] == "Put back"]
    assert back == [("B", CODES[1], "NEW SLOT")]
    assert not page.re_slot.find_button.isVisible()
