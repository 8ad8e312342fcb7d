"""The text and signs on a floor: rack names, bay numbers, locks, labels and the start point."""

from collections.abc import Iterator
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from kitgui.model.floor import Bay, Cell, Facing, Floor, Rack
from kitgui.ui.canvas.cells import Cells
from kitgui.ui.canvas.colours import Theme, faded, ink_on
from kitgui.ui.canvas.frame import Frame

# Sizes of a bay in pixels, from which it has a name, a number, both, and a label beside them.
_NAMES_FROM, _NUMBERS_FROM, _TWO_LINES_FROM, _THREE_LINES_FROM = 9, 16, 24, 56
_SMALLEST_WHERE_SHARP, _SMALLEST, _LARGEST = 6, 8, 15  # pixels of a font
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


def set_font(painter: QPainter, pixels: float, *, bold: bool = True) -> QFontMetricsF:
    font = QFont()
    font.setPixelSize(round(pixels))
    font.setBold(bold)
    painter.setFont(font)
    return QFontMetricsF(font)


def paint_tag(painter: QPainter, box: QRectF, text: str, fill: QColor, edge: QColor) -> None:
    painter.setPen(QPen(edge, 1))
    painter.setBrush(fill)
    radius = min(box.height() / 2, 8)
    painter.drawRoundedRect(box, radius, radius)
    painter.setPen(ink_on(fill))
    painter.drawText(box, _CENTRED, text)


def name_reach(cells: Cells) -> float:
    """The most pixels that a name can reach past its rack."""
    return _SMALLEST * max((len(rack.name) for rack in cells.picture.floor.racks), default=0)


def paint_rack_names(painter: QPainter, frame: Frame, cells: Cells) -> None:
    """Each name in full on the rack's first bay, and numbers on the bays that it leaves free."""
    reach = name_reach(cells) + _LARGEST
    near = frame.view.adjusted(-reach, -reach, reach, reach)
    numbered: list[tuple[Bay, QRectF, str]] = []
    for rack in _racks_near(frame, cells, 2 * reach):
        if frame.size * rack.bay_width < _NAMES_FROM:
            continue
        first = frame.area(rack.box_of(rack.bays[0]))
        shows_numbers = len(rack.bays) > 1 and min(first.width(), first.height()) >= _SMALLEST
        shows_numbers &= cells.picture.bay_numbers and frame.size * rack.bay_width >= _NUMBERS_FROM
        taken = _paint_name(painter, frame, cells, rack, leave_room=shows_numbers)
        for bay in rack.bays if shows_numbers else ():
            box = frame.area(rack.box_of(bay))
            if bay is rack.bays[0] and taken.bottom() <= box.center().y() + 1:
                box.setTop(taken.bottom())
            elif bay.facing is Facing.THROUGH or taken.intersects(_middle_of(box)):
                continue
            if near.intersects(box):
                numbered.append((bay, box, rack.codes.bay.bare(bay.number, rack.bays[-1].number)))
    set_font(painter, min(max(frame.size * 0.34, _SMALLEST), 13), bold=False)
    for bay, box, text in numbered:
        painter.setPen(_ink(_colour_of(cells, bay)))
        painter.drawText(box, _CENTRED, text)


def _racks_near(frame: Frame, cells: Cells, pixels: float) -> Iterator[Rack]:
    floor = cells.picture.floor
    wider = frame.view.adjusted(-pixels, -pixels, pixels, pixels)
    seen = Frame(frame.left, frame.top, frame.size, wider).seen(floor.rows, floor.columns)
    ids = set(cells.racks[seen].ravel().tolist())
    return (rack for rack in floor.racks if rack.id in ids)


def _middle_of(box: QRectF) -> QRectF:
    return QRectF(box.center() - QPointF(6, 5), box.center() + QPointF(6, 5))


def _colour_of(cells: Cells, bay: Bay) -> int:
    return int(cells.colours[bay.cell[0] - 1, bay.cell[1] - 1])


@lru_cache(maxsize=256)
def _ink(rgb: int) -> QColor:
    return ink_on(QColor(rgb))


def _paint_name(
    painter: QPainter, frame: Frame, cells: Cells, rack: Rack, *, leave_room: bool
) -> QRectF:
    """In its bay; else along the rack; else out into the aisle. Returns what it covers.

    Where it would run into other names, it is left out until the view is zoomed.
    """
    bay = rack.bays[0]
    box = frame.area(rack.box_of(bay))
    short_side, room = min(box.width(), box.height()), max(box.width(), box.height()) - 1
    smallest = _SMALLEST if frame.density < 1.25 else _SMALLEST_WHERE_SHARP
    pixels = min(max(short_side * (0.72 if rack.has_large_bays else 0.38), _SMALLEST), _LARGEST)
    metrics = set_font(painter, pixels)
    shrinking = min(room / max(metrics.horizontalAdvance(rack.name), 1), 1.4 * short_side / pixels)
    if shrinking < 1:
        pixels = max(int(pixels * shrinking), smallest)
        metrics = set_font(painter, pixels)
    width, height, middle = metrics.horizontalAdvance(rack.name), metrics.height(), box.center()
    upright = width > box.width() - 1 and box.height() > box.width()
    fits = width <= room + 1 and pixels <= 1.4 * short_side
    if not fits:
        way = frame.area(rack.box_of(rack.bays[-1])).center() - middle
        length = max(abs(way.x()), abs(way.y()))
        if length + room < width or not length:
            if width + 4 > _room_ahead(frame, cells, rack, width + 4):
                return QRectF()
            way, length = QPointF(*bay.facing.step[::-1]), 1
        upright = abs(way.y()) > abs(way.x())
        own = box.height() if upright else box.width()
        middle += way / length * max((width + 4 - own) / 2, 0)
    elif leave_room and not upright and box.height() >= max(_TWO_LINES_FROM, 2.2 * pixels):
        middle -= QPointF(0, height / 2 - 1)
    text_box = QRectF(-width / 2 - 2, -height / 2, width + 4, height)
    painter.save()
    painter.translate(middle)
    painter.rotate(-90 if upright else 0)
    if fits:
        if cells.picture.paths:  # lines pass under the name
            ground = QRectF(-width / 2, -pixels * 0.45, width, pixels * 0.9)
            painter.fillRect(ground, faded(QColor(_colour_of(cells, bay)), 215))
        painter.setPen(_ink(_colour_of(cells, bay)))
        painter.drawText(text_box, _CENTRED, rack.name)
    else:
        fill = faded(cells.theme.bay, 230)
        paint_tag(painter, text_box, rack.name, fill, faded(fill, 0))
    painter.restore()
    taken = text_box.transposed() if upright else text_box
    taken.moveCenter(middle)
    return taken


def _room_ahead(frame: Frame, cells: Cells, rack: Rack, width: float) -> float:
    """From the back of the first bay, halfway to where another rack's name starts."""
    bay, floor = rack.bays[0], cells.picture.floor
    down, right = bay.facing.step
    for reach in range(1, int(2 * width / frame.size) + 2):
        found = floor.bay_over.get((bay.cell[0] + reach * down, bay.cell[1] + reach * right))
        if found and found[0] is not rack and found[1] is found[0].bays[0]:
            return (rack.bay_depth + (reach - 1) / 2) * frame.size
    return width


def paint_locks(painter: QPainter, frame: Frame, cells: Cells) -> None:
    """At the corner of each bay that plans leave as it is; on a small map, of the last bay."""
    side = min(max(frame.size * cells.bay_width * 0.25, 8), 13)
    for rack in cells.picture.floor.racks:
        roomy = frame.size * rack.bay_width >= _TWO_LINES_FROM
        for bay in (rack.bays if roomy else rack.bays[-1:]) if rack.leave_as_is else ():
            area = frame.area(rack.box_of(bay))
            rise = side * (0.25 if area.width() >= _THREE_LINES_FROM else 0.7)  # clear of the name
            box = QRectF(area.right() - side, area.top() - rise, side, side)
            if box.intersects(frame.view):
                paint_lock(painter, box, cells.theme)


def paint_lock(painter: QPainter, box: QRectF, theme: Theme) -> None:
    side = box.width()
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(QPen(theme.ink, side / 7))
    painter.drawEllipse(box.adjusted(side * 0.28, side * 0.06, -side * 0.28, -side * 0.35))
    painter.setPen(QPen(theme.aisle, 0.7))
    painter.setBrush(theme.ink)
    painter.drawRoundedRect(box.adjusted(side * 0.08, side * 0.42, -side * 0.08, 0), 1, 1)


def paint_labels(painter: QPainter, frame: Frame, cells: Cells) -> None:
    theme = cells.theme
    metrics = set_font(painter, min(max(frame.size * cells.bay_width * 0.4, 10), 12))
    height = metrics.height() + 2
    taken: list[QRectF] = []
    for label in cells.picture.labels:
        box = QRectF(0, 0, max(metrics.horizontalAdvance(label.text) + 8, height), height)
        box.moveCenter(_label_place(frame, cells, label.cell, box))
        if any(map(box.intersects, taken)):
            continue
        taken.append(box)
        if box.intersects(frame.view):
            paint_tag(painter, box, label.text, label.colour or theme.aisle, faded(theme.ink, 150))


def _label_place(frame: Frame, cells: Cells, cell: Cell, label: QRectF) -> QPointF:
    """Clear of the rack's name: under it in a tall bay, or else in front of the bay."""
    found = cells.picture.floor.bay_at.get(cell)
    if not found:
        return frame.middle(cell)
    rack, bay = found
    box = frame.area(rack.box_of(bay))
    if min(box.width(), box.height()) >= _THREE_LINES_FROM:
        return QPointF(box.center().x(), box.bottom() - label.height() / 2)
    if bay is not rack.bays[0] or not cells.picture.rack_names:
        return box.center()
    down, right = bay.facing.step
    across = (min(box.width(), 2 * _LARGEST) + label.width()) / 2
    up_or_down = (min(box.height(), _TWO_LINES_FROM) + label.height()) / 2
    place = box.center() + QPointF(right * across, down * up_or_down)
    if any(path.bowed for path in cells.picture.paths[:1]):  # beside the heads of the arrows
        place += QPointF(down * (label.width() / 2 + 6), -right * (label.height() / 2 + 6))
    return place


def paint_io(painter: QPainter, frame: Frame, floor: Floor, cell: Cell, theme: Theme) -> None:
    """It keeps a readable size however small the cells are."""
    width = max(frame.size * 0.94, 30)
    box = QRectF(0, 0, width, max(frame.size * 0.94, 16))
    box.moveCenter(frame.middle(cell))
    row, column = cell
    above, below = ((row + step, column) in floor.bay_over for step in (-1, 1))
    box.translate(0, (above - below) * max(box.height() - frame.size, 0) / 2)  # off a rack's name
    set_font(painter, min(width * 0.29, 22))
    painter.setPen(QPen(theme.aisle, 1.5))
    painter.setBrush(theme.io)
    painter.drawRoundedRect(box, width / 6, width / 6)
    painter.setPen(ink_on(theme.io))
    painter.drawText(box, _CENTRED, "Start")
