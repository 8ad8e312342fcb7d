"""Shelf labels with Code 128 barcodes, on sheets."""

import re
from collections.abc import Sequence
from functools import partial

from barcode import Code128
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainterPath

from kitgui.model.errors import InputError
from kitgui.model.label_sheets import LabelSheet
from kitgui.model.paperwork import KIND_TITLES, Content, Kind, ShelfLabel
from kitgui.model.words import counted, some_of
from kitgui.ui.printing.pages import Pages
from kitgui.ui.printing.pen import INK, MM, Pen, Style, below

# In whole dots of a 600 dpi printer. Common scanners read bars from 0.17 mm.
_DOT = 96 / 600
_NARROWEST, _WIDEST = 4, 10
_QUIET = 10  # bars' widths of white at each end

_Placed = tuple[int, ShelfLabel, str]  # its place on the sheet, and its bars as ones and zeros


class _Code128(Code128):  # type: ignore[misc]
    def _try_to_optimize(self, encoded: list[int]) -> list[int]:
        # python-barcode takes the digits 99 at the start for a change of code set, and drops them.
        return encoded if self.code.startswith("99") else list(super()._try_to_optimize(encoded))


def label_pages(content: Content) -> Pages:
    request, sheet = content.request, content.request.sheet
    if not 0 <= request.skipped_labels < sheet.count:
        raise InputError(f"A sheet has {sheet.count} labels: skip from 0 to {sheet.count - 1}.")
    sheets: dict[int, list[_Placed]] = {}
    bare: dict[str, None] = {}
    for index, label in enumerate(content.labels, request.skipped_labels):
        coded = label.parts if request.part_barcodes else (label.location,)
        bars = _bars(coded[0], sheet) if len(coded) == 1 else ""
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


def _bars(text: str, sheet: LabelSheet) -> str:
    """Empty where they would not scan as this text."""
    if not (text.isascii() and text.isprintable()):
        return ""
    bars: str = _Code128(text).build()[0]
    return bars if _bar_dots(bars, sheet) >= _NARROWEST else ""


def _bar_dots(bars: str, sheet: LabelSheet) -> int:
    return min(_WIDEST, int(sheet.width * MM / _DOT / (len(bars) + 2 * _QUIET)))


def _paint_sheet(sheet: LabelSheet, placed: Sequence[_Placed], pen: Pen) -> None:
    for place, label, bars in placed:
        left, top = sheet.corner(place)
        box = QRectF(left * MM, top * MM, sheet.width * MM, sheet.height * MM)
        _paint_label(pen, box, label, bars, _bar_dots(bars, sheet) * _DOT)


def _paint_label(pen: Pen, box: QRectF, label: ShelfLabel, bars: str, bar_width: float) -> None:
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
    start = round((box.center().x() - len(bars) * bar_width / 2) / _DOT) * _DOT
    top, shape = inner.top() + location.size * 1.05, QPainterPath()
    for bar in re.finditer("1+", bars):
        left = start + bar.start() * bar_width
        shape.addRect(left, top, len(bar[0]) * bar_width, bottom - top - edge * 0.25)
    pen.painter.fillPath(shape, INK)
