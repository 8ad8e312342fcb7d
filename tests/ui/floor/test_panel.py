import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QPushButton, QTableWidgetSelectionRange

from kitgui.model.demand import Demand, Part
from kitgui.model.floor import Slot
from kitgui.model.plan import Plan
from kitgui.model.project import Project, Scenario
from kitgui.model.rooms import room_with_rows
from kitgui.ui import dialogs
from kitgui.ui.floor import transfers
from kitgui.ui.floor.resize_dialog import ResizeDialog
from kitgui.ui.floor.size_dialogs import NewFloorDialog
from kitgui.ui.table.clipboard import copied_cells
from tests.plants import board
from tests.ui.floor.hand import CTRL, LEFT, PLAIN

ROOM = "vvv. .... ^^^. @..."
FEW = Demand((board("B", ["P1", "P2"]),), {"P2": Part("P2", storage_class="Trays")})


def texts(widget):
    return [label.text() for label in widget.findChildren(QLabel)]


def crosses(page):
    return {cell for mark in page.canvas.picture.highlights if mark.fault for cell in mark.cells}


def test_a_rack_is_set_up_and_the_next_one_is_like_it(hand, page):
    hand.start_from(ROOM)
    hand.click((3, 1))
    form = page.side.rack
    for field, text in (
        (form.name, " <b>R07"),
        (form.shelves, "6"),
        (form.positions, "12"),
        (form.storage_class, "dry CABINET"),
    ):
        hand.enter(field, text)
    assert hand.steps == 4
    hand.choose("Rack")
    hand.drag((3, 4), (4, 4))
    assert [(r.name, r.shelves, r.positions, r.storage_class) for r in hand.floor.racks] == [
        ("A", 2, 2, ""),
        ("<b>R07", 6, 12, "Dry cabinet"),
        ("<b>R08", 6, 12, "Dry cabinet"),
    ]


def test_a_name_being_typed_goes_to_its_own_rack_when_another_is_clicked(hand, page):
    hand.start_from(ROOM)
    hand.click((1, 1))
    page.side.rack.name.setFocus()
    QTest.keyClicks(page.side.rack.name, "1")
    hand.click((3, 1))
    assert [rack.name for rack in hand.floor.racks] == ["A1", "B"]


def test_codes_follow_the_pattern_and_leave_other_racks_alone(hand, page):
    hand.start_from(ROOM)
    hand.click((1, 1))
    form = page.side.codes
    hand.enter(form.prefix, "K")
    hand.enter(form.fields["bay", "separator"], "")
    hand.enter(form.fields["bay", "padding"], "3")
    hand.enter(form.fields["position", "start"], "0")
    hand.tick(form.fields["bay", "backwards"])
    hand.tick(form.fields["shelf", "in_letters"])
    assert form.example.text() == "KA003-A-0  to  KA001-B-1"
    assert hand.floor.code(Slot(2, 1, 1, 1)) == "B-01-1-1"
    QTest.mouseClick(form.for_all, LEFT)
    assert hand.floor.code(Slot(2, 1, 1, 1)) == "KB003-A-0"


def test_slots_are_blocked_and_freed(hand, page):
    hand.start_from(ROOM)
    hand.click((1, 2))
    form = page.side.slots
    top_left = form.table.visualItemRect(form.table.item(0, 0)).center()
    QTest.mouseClick(form.table.viewport(), LEFT, PLAIN, top_left)
    QTest.mouseClick(form.block, LEFT)
    assert (hand.floor.racks[0].blocked, form.block.text()) == ({(2, 2, 1)}, "Unblock")
    QTest.mouseClick(form.block, LEFT)
    hand.tick(form.every_bay)
    QTest.mouseClick(form.block, LEFT)
    assert hand.floor.racks[0].blocked == {(1, 2, 1), (2, 2, 1), (3, 2, 1)}


def test_faults_show_on_the_grid_as_they_are_made(hand, page, tasks, settle):
    hand.start_from(ROOM, demand=Demand())
    settle(tasks)
    assert (page.side.checks.verdict.text(), crosses(page)) == ("No faults", set())
    hand.choose("Wall")
    hand.click((2, 2))
    settle(tasks)
    assert crosses(page) == {(1, 1), (1, 2), (3, 1), (3, 2)}
    QTest.mouseClick(page.side.checks.details.findChild(QPushButton), LEFT)
    assert page.editor.selection == {(1, 2), (3, 2)}
    page.document.undo_stack.undo()
    hand.choose("Select")
    hand.click((3, 1))
    hand.enter(page.side.rack.name, "a")
    settle(tasks)
    assert crosses(page) == set(hand.floor.bay_at)
    assert "location code" in texts(page.side.checks.details)[0]


def test_slots_needed_stand_against_slots_available_for_each_class(hand, page, tasks, settle):
    hand.start_from(ROOM, demand=FEW)
    settle(tasks)
    assert texts(page.side.checks.details)[4:] == [
        "No class",
        "1",
        "24",
        "0",
        "Trays",
        "1",
        "0",
        "1",
    ]
    assert page.side.checks.verdict.text() == "1 thing to put right"


def test_the_plans_walk_follows_the_door(hand, page, tasks, settle):
    plan = Plan({"P1": (Slot(1, 3, 1, 1),)})
    hand.start_from(ROOM, demand=Demand((board("B", ["P1"]),)), plan=plan)
    settle(tasks)
    assert "12.0 m a kit" in page.side.checks.travel.text()
    hand.drag((4, 1), (2, 4))
    settle(tasks)
    assert " 2.0 m a kit" in page.side.checks.travel.text()
    hand.click((1, 1))
    hand.key("Delete")
    settle(tasks)
    assert "no longer fits" in page.side.checks.travel.text()


def test_delete_in_the_table_of_slots_leaves_the_rack(hand, page):
    hand.click((2, 1))
    page.side.slots.table.setFocus()
    QTest.keyClick(page.side.slots.table, Qt.Key.Key_Delete)
    assert hand.steps == 0


def test_the_table_of_slots_copies_their_codes(hand, page):
    page.document.open(Project((Scenario("Store", room_with_rows(12.0, 8.0, 4, 4)),)))
    hand.click(hand.floor.racks[0].bays[0].cell)
    table = page.side.slots.table
    table.setRangeSelected(QTableWidgetSelectionRange(0, 0, 1, 1), True)
    table.setFocus()
    QTest.keyClick(table, Qt.Key.Key_C, CTRL)
    assert copied_cells() == [["R01-F-01", "R01-F-02"], ["R01-E-01", "R01-E-02"]]


def test_the_cell_size_can_be_given_in_feet(hand, page):
    hand.tick(page.side.scale.feet)
    assert (page.side.scale.cell.text(), hand.steps) == ("3.28 ft", 0)
    hand.enter(page.side.scale.cell, "4")
    assert hand.floor.cell_m == 1.2192


def test_a_double_click_shows_the_parts_of_a_bay(hand, page, tasks, settle):
    hand.start_from(ROOM, today={"P1": (Slot(1, 2, 2, 1),)})
    QTest.mouseDClick(hand.viewport, LEFT, PLAIN, hand.canvas.point_of((1, 2)))
    settle(tasks)
    assert page.parts.shelves.face.contents.parts == {(0, 2): ["P1"]}


def test_a_scan_lies_under_the_grid_and_is_dragged(
    hand, page, tasks, settle, tmp_path, monkeypatch
):
    hand.start_from(ROOM)
    image = QImage(40, 20, QImage.Format.Format_RGB32)
    image.fill(QColor("red"))
    image.save(str(tmp_path / "plan.jpg"))
    monkeypatch.setattr(dialogs, "choose_file", lambda *_, **__: tmp_path / "plan.jpg")
    form = page.side.scan

    def reddish(cell):
        colour = hand.viewport.grab().toImage().pixelColor(hand.canvas.point_of(cell))
        return colour.red() > colour.blue() + 60

    QTest.mouseClick(form.choose, LEFT)
    settle(tasks)
    assert reddish((2, 4)) and not reddish((4, 4))
    QTest.mouseClick(form.drag, LEFT)
    hand.drag((1, 1), (3, 1))
    assert reddish((4, 4)) and not reddish((2, 4))
    QTest.mouseClick(form.turn, LEFT)
    settle(tasks)
    assert (page.document.scenario.underlay.width, hand.steps) == (2, 3)
    QTest.mouseClick(form.remove, LEFT)
    assert page.canvas.picture.scan is None


@pytest.mark.parametrize(("content", "said"), [(b"%PDF-1.4", "is a PDF"), (b"x", "not a picture")])
def test_what_is_no_picture_is_refused(
    page, tasks, settle, problems, tmp_path, monkeypatch, content, said
):
    (tmp_path / "plan.png").write_bytes(content)
    monkeypatch.setattr(dialogs, "choose_file", lambda *_, **__: tmp_path / "plan.png")
    QTest.mouseClick(page.side.scan.choose, LEFT)
    settle(tasks)
    assert said in problems[0] and page.document.scenario.underlay is None


def answer(monkeypatch, dialog_class, fill):
    def run(dialog):
        dialog.show()
        fill(dialog)
        QTest.mouseClick(dialog.confirm, LEFT)
        return dialog.result()

    monkeypatch.setattr(dialog_class, "exec", run)


@pytest.mark.parametrize(
    ("kind", "field", "size"),
    [
        ("Long aisles of square bays", "aisles", (15, 12)),
        ("Racks along the walls", "Room depth", (10, 25)),
        ("The paper's open grid", "rows", (4, 21)),
        ("Empty room", "Room width", (15, 10)),
    ],
)
def test_a_new_floor_is_previewed_and_made(hand, monkeypatch, kind, field, size):
    def fill(dialog):
        hand.tick(dialog.kinds[kind])
        QTest.keyClick((dialog.fields | dialog.lengths)[field], "a", CTRL)
        QTest.keyClicks((dialog.fields | dialog.lengths)[field], "4")
        assert (dialog.preview.floor.rows, dialog.preview.floor.columns) == size

    answer(monkeypatch, NewFloorDialog, fill)
    hand.choose("New floor…")
    assert (hand.floor.rows, hand.floor.columns, hand.steps) == (*size, 1)


def test_resizing_stops_at_what_is_drawn(hand, monkeypatch):
    hand.start_from("v.. @..")

    def fill(dialog):
        dialog.fields[0].stepBy(1)
        dialog.fields[3].stepBy(-9)

    answer(monkeypatch, ResizeDialog, fill)
    hand.choose("Resize…")
    assert hand.grid == ". v @"


@pytest.mark.parametrize("reply", [transfers.KEEP, transfers.FORGET, transfers.CANCEL])
def test_importing_asks_what_becomes_of_locations(
    hand, tasks, settle, tmp_path, monkeypatch, reply
):
    path, asked = tmp_path / "room.xlsx", []
    monkeypatch.setattr(dialogs, "choose_target", lambda *_, **__: path)
    monkeypatch.setattr(dialogs, "choose_file", lambda *_, **__: path)
    monkeypatch.setattr(dialogs, "ask", lambda _, question, __: asked.append(question) or reply)
    hand.start_from("@. ^^")
    hand.choose("Export…")
    settle(tasks)
    hand.start_from(ROOM, today={"P1": (Slot(1, 2, 1, 1),), "P2": (Slot(2, 1, 1, 1),)})
    hand.choose("Import…")
    settle(tasks)
    assert "today's layout: 1 of 2 parts" in asked[0]
    assert hand.grid == (ROOM if reply == transfers.CANCEL else "@. ^^")
    today = hand.page.document.scenario.held_today
    wanted = {transfers.KEEP: ["A-02-1-1"], transfers.CANCEL: ["A-02-1-1", "B-01-1-1"]}
    assert [hand.floor.code(slots[0]) for slots in today.values()] == wanted.get(reply, [])


def test_a_bad_file_leaves_the_floor_as_it_was(
    hand, page, tasks, settle, problems, tmp_path, monkeypatch
):
    monkeypatch.setattr(dialogs, "ask", lambda _, question, answers: problems.append(question))
    for grid in ("v?", "v\\n."):
        (tmp_path / "room.toml").write_text(f'cell_m=1\nshelves=1\npositions=1\ngrid="{grid}"')
        page.transfers.import_floor(tmp_path / "room.toml")
        settle(tasks)
    assert "row 1, column 2" in problems[0] and "no start point" in problems[1]
    assert hand.steps == 0


def test_the_fields_stay_put_when_a_fault_appears(hand, page, tasks, settle):
    hand.start_from(ROOM, demand=Demand())
    hand.choose("Wall")
    settle(tasks)
    field, checks = page.side.rack.shelves, page.side.checks
    place = field.mapTo(page, field.rect().center())
    hand.click((2, 2))
    settle(tasks)
    settle(tasks)
    assert checks.verdict.text() == "2 things to put right"
    assert field.mapTo(page, field.rect().center()) == place
    assert checks.visibleRegion().boundingRect() == checks.rect()


def test_the_slots_of_the_first_bay_chosen_clear_the_button_below(hand, page, tasks, settle):
    hand.start_from("....... ....... ....... @......")
    for form, section in page.side.sections.items():
        section.set_open(form is page.side.slots)
    settle(tasks)
    hand.choose("Rack")
    hand.drag((2, 2), (2, 5))
    settle(tasks)
    slots = page.side.slots
    assert slots.table.isVisible()
    assert slots.table.geometry().bottom() < slots.block.y()


def test_what_a_floor_sheet_leaves_to_be_assumed_is_told(
    page, tasks, settle, tmp_path, monkeypatch
):
    book, asked = openpyxl.Workbook(), []
    for row in ("vv", "..", "@."):
        book.active.append(list(row))
    book.save(tmp_path / "Hall.xlsx")
    monkeypatch.setattr(dialogs, "ask", lambda _, text, answers: asked.append(text) or answers[0])
    page.transfers.import_floor(tmp_path / "Hall.xlsx")
    settle(tasks)
    assert "assumes" in asked[0]
    assert len(page.editor.floor.bay_at) == 2
