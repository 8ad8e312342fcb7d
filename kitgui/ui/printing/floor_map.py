"""The floor with its zones and their legend, on one page."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import chain

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor

from kitgui.model.floor import Cell, neighbours
from kitgui.model.paperwork import BASIS_TITLES, Content, Zone
from kitgui.ui.canvas import (
    IDLE_STOCK,
    LIGHT,
    Picture,
    cluster_colour,
    heat_colour,
    paint_floor,
    zone_label,
)
from kitgui.ui.canvas.scale import length_unit, paint_scale_bar
from kitgui.ui.printing.flow import Block, Flow, Section
from kitgui.ui.printing.pages import Pages
from kitgui.ui.printing.pen import Pen, Style

_MOST_IN_LEGEND = 120
_SCALE_BAR = 26  # its height

_Entry = tuple[QColor | None, str]


def map_pages(content: Content) -> Pages:
    floor = content.scenario.floor
    landscape = floor.columns > 1.15 * floor.rows
    flow = Flow(content, landscape=landscape)
    title = flow.paragraph(
        f"{content.scenario.name}: {BASIS_TITLES[content.basis].lower()}", Style(22, True), 8, 2
    )
    colours = {bay: _colour(zone) for zone in content.zones for bay in zone.bays}
    slots = filter(floor.has_slot, chain.from_iterable(content.layout.values()))
    idle = {floor.bay_of(slot).cell for slot in slots} - colours.keys()
    signs: list[_Entry] = [(IDLE_STOCK, "Stock that is not picked")] if idle else []
    if any(rack.leave_as_is for rack in floor.racks):
        signs.append((None, "Padlock: the rack is left as it is"))
    legend = _legend(content.zones, signs, flow.area.width())
    room = flow.area.height() - title.height - legend.height - _SCALE_BAR - 1
    cell = min(flow.area.width() / floor.columns, room / floor.rows)
    bay = cell * max((rack.bay_width for rack in floor.racks), default=1)

    def paint(pen: Pen, box: QRectF) -> None:
        picture = Picture(
            floor,
            bay_colours=colours | dict.fromkeys(idle, IDLE_STOCK),
            labels=[
                zone_label(patch, zone.name)
                for zone in content.zones
                if zone.cluster is not None
                for patch in _patches(zone.bays)
            ],
        )
        area = box.adjusted(0, 0, 0, -_SCALE_BAR)
        taken = paint_floor(pen.painter, area, picture, pixel=min(1.0, max(bay / 28, 0.6)))
        corner = QPointF(taken.left(), box.bottom() - 4)
        paint_scale_bar(pen.painter, corner, cell / floor.cell_m, length_unit(), LIGHT)

    blocks = [title, Block(cell * floor.rows + _SCALE_BAR, paint), legend]
    return Pages(flow.title, content.request.paper, flow.pages([Section(blocks)]), landscape)


def _colour(zone: Zone) -> QColor:
    return heat_colour(zone.heat) if zone.cluster is None else cluster_colour(zone.cluster)


def _patches(bays: Collection[Cell]) -> Iterator[list[Cell]]:
    """Each stretch of a zone gets its own number, as colours alone are hard to tell apart."""
    left = set(bays)
    while left:
        patch = [min(left)]
        left.remove(patch[0])
        for cell in patch:  # it grows
            beside = left.intersection(neighbours(cell))
            left -= beside
            patch += sorted(beside)
        yield patch


def _legend(zones: Sequence[Zone], signs: Sequence[_Entry], width: float) -> Block:
    largest = sorted(zones, key=lambda zone: -len(zone.bays))[:_MOST_IN_LEGEND]
    names = {zone.name for zone in largest}
    entries: list[_Entry] = [
        (_colour(zone), f"{zone.name}: {zone.meaning}") for zone in zones if zone.name in names
    ]
    if hidden := len(zones) - len(largest):
        entries.append((None, f"{hidden:,} smaller zones are in the workbook"))
    entries += [
        *signs,
        (LIGHT.bay, "Empty"),
        (LIGHT.wall, "Wall"),
        (LIGHT.io, "Start point: kits start and end here"),
    ]
    style = Style(12 if len(entries) <= 16 else 9 if len(entries) <= 60 else 7)
    columns = int(width / (style.size * 19))
    rows, line = math.ceil(len(entries) / columns), style.size * 1.5

    def paint(pen: Pen, box: QRectF) -> None:
        for index, (colour, text) in enumerate(entries):
            column, row = divmod(index, rows)
            entry = QRectF(0, row * line + 4, width / columns, line)
            entry.translate(box.left() + column * entry.width(), box.top())
            if colour:
                pen.square(entry.left(), entry.top() + 1, style.size, colour)
            words = entry.adjusted(style.size * 1.5, 0, -6, 0)
            pen.text(words, pen.cut(text, style, words.width()), style)

    return Block(rows * line + 4, paint)
