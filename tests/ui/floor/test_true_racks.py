from dataclasses import replace

import pypdfium2
import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPdfWriter
from PySide6.QtTest import QTest

from kitgui.model.faults import code_faults, floor_faults
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Project, Scenario, Underlay
from kitgui.model.rooms import room_with_rows
from kitgui.ui.canvas import FloorCanvas, Picture, move_arrows, paint_floor
from kitgui.ui.floor.size_dialogs import NewFloorDialog
from tests.ui.floor.hand import CTRL, LEFT


@pytest.fixture
def room(hand):
    """R01 covers row 6, columns 10 to 12, and the racks beside it follow."""
    hand.page.document.open(Project((Scenario("Room", room_with_rows(12, 8, 4, 4)),)))
    return hand


def type_into_new_floor(hand, monkeypatch, keys, first=lambda dialog: None):
    def run(dialog):
        dialog.show()
        first(dialog)
        for text in keys:
            print(
                dialog.focusWidget(),
                dialog.focusWidget().accessibleName(),
                dialog.isActiveWindow(),
            )
            QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_A, CTRL)
            QTest.keyClicks(dialog.focusWidget(), text)
            QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Tab)
        print(
            dialog.summary.text(),
            {k: v.text() for k, v in (dialog.lengths | dialog.fields).items()},
            dialog.name.text(),
        )
        QTest.mouseClick(dialog.confirm, LEFT)
        return dialog.result()

    monkeypatch.setattr(NewFloorDialog, "exec", run)
    hand.choose("New floor…")


def sides(floor, unit=1.0):
    rack = floor.racks[0]
    cells = floor.columns, floor.rows, rack.bay_width, rack.bay_depth
    return pytest.approx([count * floor.cell_m / unit for count in cells], abs=0.05)


def test_four_numbers_make_a_room_of_sixteen_racks(hand, monkeypatch):
    type_into_new_floor(hand, monkeypatch, ["12", "8", "4", "4"])
    assert sides(hand.floor) == [12, 8, 1.2, 0.4]
    assert hand.floor.code(hand.floor.slots[-1]) == "R16-F-60"


def test_a_room_is_entered_in_feet(hand, monkeypatch):
    def in_feet(dialog):
        QTest.keyClick(dialog.unit, Qt.Key.Key_Down)

    type_into_new_floor(hand, monkeypatch, ["40", "25", "2", "3", "", "3", "2"], in_feet)
    assert sides(hand.floor, 0.3048) == [40, 25, 3, 2]
    assert hand.page.side.rack.wide.text() == "3.00 ft"


def test_racks_that_do_not_fit_cannot_be_created(hand, monkeypatch):
    type_into_new_floor(hand, monkeypatch, ["4", "8", "4", "4"])
    assert hand.steps == 0
    assert "width takes 2 racks" in hand.page.findChild(NewFloorDialog).summary.text()


def test_a_ready_type_is_drawn_with_a_click(room):
    room.click((6, 10))
    room.choose("Rack")
    QTest.keyClick(room.page.side.rack.kind, Qt.Key.Key_End)
    room.click((1, 3))
    room.drag((1, 20), (1, 25))
    added = [(r.name, r.storage_class, r.bay_depth) for r in room.floor.racks[16:]]
    assert added == [(f"D0{number}", "Dry cabinet", 2) for number in (1, 2, 3)]
    assert floor_faults(room.floor) + code_faults(room.floor) == []


def test_a_drag_that_draws_nothing_says_why(room):
    said = []
    room.page.said.connect(said.append)
    room.choose("Rack")
    room.drag((6, 10), (6, 20))
    assert (room.steps, said) == (
        0,
        ["No rack is drawn: there is no free room for 1.2 m × 0.4 m here."],
    )


def test_a_true_depth_splits_the_cells_and_keeps_parts_and_scan(hand):
    hand.start_from("vv .. @.", today={"P1": (Slot(1, 2, 1, 1),)})
    document = hand.page.document
    before = replace(document.scenario, underlay=Underlay(b"", 2, left=1))
    document.open(Project((before,)))
    hand.click((1, 1))
    hand.enter(hand.page.side.rack.deep, "0.5")
    assert hand.grid == "vvvv .... .... .... @... ...."
    assert (document.scenario.underlay.width, document.scenario.underlay.left) == (4, 2)
    assert (hand.floor.cell_m, hand.floor.slots, hand.steps) == (0.5, before.floor.slots, 1)
    document.undo_stack.undo()
    assert (document.scenario, hand.page.side.rack.deep.text()) == (before, "1.00 m")


def test_a_size_with_no_room_is_refused(room, problems):
    room.click((6, 13))
    room.enter(room.page.side.rack.wide, "2")
    assert "no room for that size at R02" in problems[0]
    assert (room.steps, room.page.side.rack.wide.text()) == (0, "1.20 m")


def test_a_rack_is_grabbed_anywhere_and_moves_whole(room):
    room.drag((6, 12), (2, 5))
    assert sorted(room.floor.racks[0].cells()) == [(2, 3), (2, 4), (2, 5)]
    room.choose("Erase")
    room.click((2, 3))
    assert (len(room.floor.racks), len(room.floor.bay_over)) == (15, 45)


def test_many_racks_are_left_as_they_are(room):
    form = room.page.side.rack
    room.click((6, 10))
    room.tick(form.leave)
    room.click((6, 15), CTRL)
    assert form.leave.checkState() == Qt.CheckState.PartiallyChecked
    room.tick(form.leave)
    assert [rack.name for rack in room.floor.racks if rack.leave_as_is] == ["R01", "R02"]
    assert ("lock", "Left as it is") in room.page.legend.entries
    room.tick(form.leave)
    assert not any(rack.leave_as_is for rack in room.floor.racks)


def test_a_bay_is_coloured_and_clicked_as_a_whole(qtbot):
    canvas, red = FloorCanvas(), QColor("red")
    qtbot.addWidget(canvas)
    canvas.resize(700, 500)
    canvas.show()
    canvas.set_floor(room_with_rows(12, 8, 4, 4))
    canvas.set_bay_colours({(6, 11): red})
    image = canvas.viewport().grab().toImage()
    reds = [image.pixelColor(canvas.point_of((6, column))) == red for column in (9, 10, 12, 13)]
    assert reds == [False, True, True, False]
    assert canvas.cell_at(canvas.point_of((6, 12))) == (6, 11)


def test_square_bays_show_whole_names_and_their_numbers(qapp, tmp_path):
    floor = floor_from_grid(["v.vvv.<", "......<", "@.....<"])
    names = ("Dry cabinet", "R01", "R16")
    racks = tuple(replace(rack, name=name) for rack, name in zip(floor.racks, names, strict=True))
    writer = QPdfWriter(str(tmp_path / "map.pdf"))
    with QPainter(writer) as painter:
        paint_floor(painter, QRectF(50, 50, 7 * 26, 3 * 26), Picture(replace(floor, racks=racks)))
    words = pypdfium2.PdfDocument(tmp_path / "map.pdf")[0].get_textpage().get_text_range()
    assert all(text in " ".join(words.split()) for text in (*names, "02", "03"))


def test_moves_between_two_bays_share_one_arrow_and_the_busiest_lies_on_top():
    counts = {((1, 1), (3, column)): column for column in range(1, 31)} | {((1, 1), (1, 1)): 99}
    arrows = move_arrows(counts)
    assert [arrow.cells[1][1] for arrow in arrows] == list(range(1, 31))
    assert arrows[-1].width > arrows[-5].width > arrows[0].width


def test_a_small_map_can_leave_out_the_empty_room(qtbot):
    canvas = FloorCanvas()
    canvas.fits_racks = True
    qtbot.addWidget(canvas)
    canvas.resize(300, 300)
    canvas.show()
    canvas.set_floor(floor := room_with_rows(12, 8, 4, 4))
    view = canvas.viewport().rect()
    assert all(view.contains(canvas.point_of(cell)) for cell in floor.bay_over)
    assert not view.contains(canvas.point_of((10, 1)))


def test_the_face_closes_when_its_rack_is_erased(room, tasks, settle):
    page = room.page
    QTest.mouseDClick(room.viewport, LEFT, pos=room.canvas.point_of((6, 12)))
    settle(tasks)
    assert (page.parts.shelves.title.text(), page.hint.isVisible()) == ("Rack R01", False)
    room.click((6, 12))
    room.key("Delete")
    settle(tasks)
    assert (page.parts.shelves.isVisible(), page.hint.isVisible()) == (False, True)
