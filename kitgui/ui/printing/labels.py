"""Shelf labels with Code 128 barcodes, on ready-cut sheets or as strips for narrow slots."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPen

from kitgui.model.errors import InputError
from kitgui.model.label_sheets import LabelSheet
from kitgui.model.paperwork import KIND_TITLES, Content, Kind, ShelfLabel
from kitgui.model.words import counted, some_of
from kitgui.ui.printing.barcodes import bars_of, on_a_dot, paint_bars
from kitgui.ui.printing.pages import Pages
from kitgui.ui.printing.pen import MM, RULE, Pen, Style, below

_Placed = tuple[int, ShelfLabel, str]  # its place on the sheet, and its bars as ones and zeros


def label_pages(content: Content) -> Pages:
    request, sheet = content.request, content.request.sheet
    if not 0 <= request.skipped_labels < sheet.count:
        raise InputError(f"A sheet has {sheet.count} labels: skip from 0 to {sheet.count - 1}.")
    sheets: dict[int, list[_Placed]] = {}
    bare: dict[str, None] = {}
    for index, label in _places(content):
        coded = label.parts if request.part_barcodes else (label.location,)
        bars = bars_of(coded[0], _length(sheet)) if len(coded) == 1 else ""
        if coded and not bars:
            bare[" + ".join(coded)] = None
        page, place = divmod(index, sheet.count)
        sheets.setdefault(page, []).append((place, label, bars))
    remarks = []
    if bare:
        remarks.append(
            f"No barcode for {counted(len(bare), 'text')}: {some_of(bare)}. A barcode holds one "
            "text without accents, and a long one needs a wider label."
        )
    pages = [partial(_paint_sheet, sheet, placed) for placed in sheets.values()]
    return Pages(KIND_TITLES[Kind.LABELS], sheet.paper, pages, remarks=tuple(remarks))


def _places(content: Content) -> Iterator[tuple[int, ShelfLabel]]:
    """Each label with its place, counted through all sheets.

    A shelf starts a new strip and runs as it is seen from the aisle, with gaps for blocked slots.
    """
    request, floor = content.request, content.scenario.floor
    if not request.sheet.is_strips or request.changed_only:
        yield from enumerate(content.labels, request.skipped_labels)
        return
    slot_of = {floor.code(slot): slot for slot in floor.slots}
    shelves: dict[tuple[int, int, int], list[tuple[int, ShelfLabel]]] = {}
    for label in content.labels:
        slot = slot_of[label.location]
        rack = floor.rack_by_id[slot.rack]
        rightwards = rack.counts_rightwards(floor.bay_of(slot))
        along = slot.position - 1 if rightwards else rack.positions - slot.position
        shelves.setdefault(slot[:3], []).append((along, label))
    columns, start = request.sheet.columns, request.skipped_labels
    for (rack_id, _, _), shelf in shelves.items():
        start = math.ceil(start / columns) * columns
        yield from ((start + along, label) for along, label in shelf)
        start += floor.rack_by_id[rack_id].positions


def _length(sheet: LabelSheet) -> float:
    return (sheet.height if sheet.is_strips else sheet.width) * MM


def _paint_sheet(sheet: LabelSheet, placed: Sequence[_Placed], pen: Pen) -> None:
    for place, label, bars in placed:
        left, top = sheet.corner(place)
        box = QRectF(left * MM, top * MM, sheet.width * MM, sheet.height * MM)
        pen.painter.save()
        if sheet.is_strips:
            box = _turned(pen, box)
        _paint_label(pen, box, label, bars, _length(sheet))
        pen.painter.restore()


def _turned(pen: Pen, box: QRectF) -> QRectF:
    """Draws the lines to cut along, and turns the pen: no barcode fits across a narrow slot."""
    pen.painter.setPen(QPen(RULE, 0.5))
    pen.painter.setBrush(Qt.BrushStyle.NoBrush)
    pen.painter.drawRect(box)
    pen.painter.translate(on_a_dot(box.right()), on_a_dot(box.top()))
    pen.painter.rotate(90)
    return QRectF(0, 0, box.height(), box.width())


def _paint_label(pen: Pen, box: QRectF, label: ShelfLabel, bars: str, length: float) -> None:
    height = box.height()
    edge = min(height * 0.09, 3 * MM)  # sheets do not feed exactly
    inner = box.adjusted(2.5 * MM, edge, -2.5 * MM, -edge)
    location = Style(round(min(max(height * 0.19, 11), 34)), bold=True)
    part = Style(round(min(max(height * 0.115, 8), 20)), bold=True)
    small = Style(round(min(max(height * 0.08, 8), 13)))
    words = [(", ".join(label.parts), part)]
    if height > 20 * MM:
        words.append((pen.cut(label.description, small, inner.width()), small))
    pen.text(inner.translated(0, -location.size * 0.2), label.location, location, along=0.5)
    top = bottom = inner.bottom() - sum(style.size * 1.2 for _, style in words)
    for text, style in words:
        pen.text(below(inner, top), text, style, along=0.5)
        top += style.size * 1.2
    top = inner.top() + location.size * 1.05
    area = QRectF(box.center().x() - length / 2, top, length, bottom - top - edge * 0.25)
    paint_bars(pen, area, bars)
