import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QBuffer, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QImage,
    QNativeGestureEvent,
    QPainter,
    QPalette,
    QPointingDevice,
    QWheelEvent,
)
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QToolTip

from kitgui.model.floor_edits.racks import rename
from kitgui.model.floor_edits.surfaces import paint_wall, place_io
from kitgui.model.floor_templates import open_grid
from kitgui.model.rack_types import REEL_RACK
from kitgui.model.rooms import room_with_rows
from kitgui.ui.canvas import (
    DARK,
    LIGHT,
    FloorCanvas,
    FloorPath,
    Label,
    Legend,
    Picture,
    backing,
    cluster_colour,
    heat_colour,
    lettering,
    paint_floor,
)
from kitgui.ui.canvas.backing import Backing
from kitgui.ui.canvas.scale import round_below
from tests.plants import aisle_floor

RED = QColor("red")
NO_KEYS = Qt.KeyboardModifier.NoModifier


@pytest.fixture
def canvas(qtbot):
    canvas = FloorCanvas()
    qtbot.addWidget(canvas)
    canvas.set_floor(aisle_floor())
    canvas.resize(600, 400)
    with qtbot.waitExposed(canvas):
        canvas.show()
    return canvas


def colour_at(canvas, cell, offset=(0, 0)):
    return canvas.viewport().grab().toImage().pixelColor(canvas.point_of(cell) + QPoint(*offset))


def turn_wheel(canvas, point, turn, keys=NO_KEYS):
    event = QWheelEvent(
        point,
        point,
        QPoint(),
        turn,
        Qt.MouseButton.NoButton,
        keys,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(canvas.viewport(), event)


def test_each_change_is_painted(canvas):
    assert colour_at(canvas, (3, 1)) == LIGHT.bay
    canvas.set_bay_colours({(3, 1): RED, (3, 2): RED, (99, 99): RED})
    assert (colour_at(canvas, (3, 1)), colour_at(canvas, (3, 2))) == (RED, LIGHT.aisle)
    canvas.set_aisle_heat({(3, 2): 5, (4, 2): 10})
    assert colour_at(canvas, (3, 2)) == heat_colour(0.5)
    canvas.set_paths("route", [FloorPath([(1, 5), (6, 5)], RED, width=4), FloorPath([])])
    assert colour_at(canvas, (3, 5)) == RED
    canvas.set_paths("route", [])
    assert colour_at(canvas, (3, 5)) == LIGHT.aisle


def test_a_bay_shows_the_side_it_is_picked_from(canvas):
    edge = int(canvas.frame().size / 2) - 2
    assert (
        colour_at(canvas, (3, 1), (edge, 0)) == colour_at(canvas, (3, 3), (-edge, 0)) == LIGHT.front
    )
    assert colour_at(canvas, (3, 3), (edge - 1, 0)) == LIGHT.bay


def test_cells_have_hard_edges_at_any_zoom(canvas):
    floor = open_grid(40, 60)
    canvas.set_floor(floor)
    canvas.set_bay_colours({cell: RED for cell in floor.bay_at if cell[1] % 2})
    canvas.zoom(0.71)
    image, y = canvas.viewport().grab().toImage(), canvas.point_of((9, 9)).y()
    across = range(canvas.point_of((9, 5)).x(), canvas.point_of((9, 50)).x())
    assert {image.pixel(x, y) for x in across} == {RED.rgb(), LIGHT.bay.rgb()}


@pytest.mark.parametrize("zoom", [0.6, 1.0, 2.7])
def test_patching_and_scrolling_paint_what_a_fresh_start_does(canvas, qtbot, zoom):
    dice, floor = random.Random(1), aisle_floor(8, 14)
    canvas.set_floor(rename(floor, floor.racks[:4], "Long name 1"))
    canvas.set_labels("zones", [Label((5, column), "Zone") for column in (4, 5, 12)])
    canvas.set_paths("route", [FloorPath([(16, 1), (16, 8), (1, 8), (1, 20)])])
    canvas.zoom(zoom)
    for _ in range(12):
        canvas.viewport().grab()
        cell = dice.randint(1, 16), dice.randint(1, 24)
        canvas.set_floor(
            dice.choice([paint_wall(canvas.floor, {cell}), place_io(canvas.floor, cell)])
        )
        canvas.set_highlight("mark", [cell], fault=True)
        canvas.pan(QPointF(dice.randint(-90, 90), dice.randint(-90, 90)))
    patched = canvas.viewport().grab().toImage()
    canvas._backing = Backing()
    fresh = canvas.viewport().grab().toImage()
    one, other = (
        np.frombuffer(image.constBits(), np.uint8).astype(int) for image in (patched, fresh)
    )
    assert abs(one - other).max() < 16  # smoothed edges may round otherwise


def test_a_slow_picture_is_sharp_again_once_the_wheel_rests(canvas, qtbot, monkeypatch):
    monkeypatch.setattr(backing, "SLOW_SECONDS", 0)
    canvas.zoom(1.1)
    canvas.viewport().grab()
    turn_wheel(canvas, QPointF(200, 200), QPoint(0, 120))
    stretched = canvas.viewport().grab().toImage()
    assert colour_at(canvas, (3, 3)) == LIGHT.bay
    qtbot.waitUntil(lambda: not canvas.zooming)
    assert canvas.viewport().grab().toImage() != stretched


def test_the_theme_follows_the_palette(canvas):
    canvas.setPalette(QPalette(QColor("#202020")))
    assert colour_at(canvas, (3, 2)) == DARK.aisle


def test_the_wheel_zooms_about_the_mouse(canvas):
    point, size = canvas.point_of((2, 8)), canvas.frame().size
    turn_wheel(canvas, QPointF(point), QPoint(0, 240))
    assert canvas.frame().size == pytest.approx(size * 1.25**2)
    assert (canvas.point_of((2, 8)) - point).manhattanLength() <= 2


def test_a_touchpad_pans_and_pinches(canvas):
    before, point = canvas.frame(), QPointF(200, 200)
    turn_wheel(canvas, point, QPoint(40, 0))
    assert (canvas.frame().left, canvas.frame().size) == pytest.approx(
        (before.left + 20, before.size)
    )
    pad, pinch = QPointingDevice.primaryPointingDevice(), Qt.NativeGestureType.ZoomNativeGesture
    event = QNativeGestureEvent(pinch, pad, 2, point, point, point, 0.5, QPointF())
    QApplication.sendEvent(canvas.viewport(), event)
    assert canvas.frame().size == pytest.approx(before.size * 1.5)


def test_the_view_fits_until_it_is_zoomed_and_never_loses_the_floor(canvas):
    canvas.resize(300, 200)
    assert canvas.viewport().rect().contains(canvas.point_of((6, 9)))
    canvas.zoom(3)
    zoomed = canvas.frame()
    canvas.set_floor(replace(canvas.floor, cell_m=2.0))
    assert canvas.frame() == zoomed
    canvas.pan(QPointF(1e6, 1e6))
    assert canvas.cell_at(canvas.viewport().rect().bottomRight()) == (1, 1)
    canvas.show_cells([(6, 9)])
    assert canvas.viewport().rect().contains(canvas.point_of((6, 9)))


def test_clicks_and_hovering_name_the_cell(canvas, qtbot):
    canvas.set_hover_text(lambda cell: f"<b>{cell}")
    qtbot.mouseMove(canvas.viewport(), canvas.point_of((2, 3)))
    qtbot.waitUntil(lambda: "&lt;b&gt;(2, 3)" in QToolTip.text())
    with qtbot.waitSignal(canvas.cell_clicked) as clicked:
        qtbot.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=canvas.point_of((4, 7)))
    assert tuple(clicked.args[0]) == (4, 7)


def test_a_floor_is_painted_without_a_widget(qapp):
    picture = Picture(aisle_floor(), {(3, 1): RED}, labels=[Label((4, 4), "Zone 7")])
    image, svg, text = QImage(180, 300, QImage.Format.Format_RGB32), QSvgGenerator(), QBuffer()
    svg.setOutputDevice(text)
    for device in (image, svg):
        with QPainter(device) as painter:
            assert paint_floor(painter, QRectF(0, 0, 180, 300), picture) == QRectF(0, 90, 180, 120)
    assert image.pixelColor(3, 133) == RED
    drawn = bytes(text.data().data())
    assert b"#ff0000" in drawn and b"Zone 7" in drawn and b"<image" not in drawn


def test_colours_can_be_told_apart():
    assert len({cluster_colour(cluster).rgb() for cluster in range(100)}) == 100
    lightness = [heat_colour(step / 10).lightness() for step in range(11)]
    assert lightness == sorted(lightness, reverse=True)


def test_the_scale_bar_has_a_round_length():
    assert [round_below(most) for most in (0.3, 1, 4.9, 70)] == pytest.approx([0.2, 1, 2, 50])


def test_a_legend_wraps(qapp):
    legend = Legend([(cluster_colour(number), f"Cluster {number}") for number in range(6)])
    assert legend.heightForWidth(150) > 2 * legend.heightForWidth(2000)


def test_the_hover_text_stays_up_while_the_mouse_rests(canvas, qtbot):
    canvas.set_hover_text(lambda cell: "Reels")
    view, point = canvas.viewport(), canvas.point_of((3, 4))
    qtbot.mouseMove(view, point)
    qtbot.waitUntil(QToolTip.isVisible)
    QApplication.sendEvent(
        view, QHelpEvent(QHelpEvent.Type.ToolTip, point, view.mapToGlobal(point))
    )
    qtbot.wait(500)  # Qt hides a tip 300 ms after it is told to
    assert QToolTip.isVisible() and "Reels" in QToolTip.text()


@pytest.mark.parametrize("width_m", [0.8, 1.2])
def test_a_curve_runs_in_the_aisle_before_large_bays(canvas, width_m):
    floor = room_with_rows(6.0, 4.0, 1, 3, replace(REEL_RACK, width_m=width_m))
    canvas.set_floor(floor)
    bays = [rack.bays[0] for rack in floor.racks]
    curve = FloorPath([bay.cell for bay in bays], RED, arrows=False, near_fronts=True)
    canvas.set_paths("curve", [curve])
    down = round(canvas.frame().size * 0.8) * bays[1].facing.step[0]
    assert colour_at(canvas, bays[1].cell, (0, down)) == RED


def test_no_two_rack_names_overlap_however_small_the_map(qapp, monkeypatch):
    floor = room_with_rows(8.0, 6.0, 6, 5, replace(REEL_RACK, width_m=0.8))
    paint_name, boxes, most = lettering._paint_name, [], 0

    def noting(*words, **options):
        boxes.append(paint_name(*words, **options))
        return boxes[-1]

    monkeypatch.setattr(lettering, "_paint_name", noting)
    for width in range(80, 400, 4):
        boxes.clear()
        with QPainter(image := QImage(width, width, QImage.Format.Format_RGB32)) as painter:
            paint_floor(painter, QRectF(image.rect()), Picture(floor))
        inks = [box.adjusted(2.5, 2.5, -2.5, -2.5) for box in boxes if box.isValid()]
        assert not any(one.intersects(other) for one, other in combinations(inks, 2)), width
        most = max(most, len(inks))
    assert most == 30
