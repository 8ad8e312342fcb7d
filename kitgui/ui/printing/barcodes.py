"""Code 128 barcodes."""

import re

from barcode import Code128
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainterPath

from kitgui.ui.printing.pen import INK, Pen

# Bars start and end on the dots of a 300 dpi printer, and so on those of 600 and 1200 dpi.
_DOT = 96 / 300
_NARROWEST, _WIDEST = 2, 5  # dots; common scanners read bars from 0.17 mm
_QUIET = 10  # bars' widths of white at each end


class _Code128(Code128):  # type: ignore[misc]
    """The barcode, without a fault of the library's."""

    def _try_to_optimize(self, encoded: list[int]) -> list[int]:
        # python-barcode takes the digits 99 at the start for a change of code set, and drops them.
        return encoded if self.code.startswith("99") else list(super()._try_to_optimize(encoded))


def bars_of(text: str, length: float) -> str:
    """As ones and zeros. Empty where, in this length, they would not scan as the text."""
    if not (text and text.isascii() and text.isprintable()):
        return ""
    bars: str = _Code128(text).build()[0]
    return bars if _dots(bars, length) >= _NARROWEST else ""


def on_a_dot(length: float) -> float:
    return round(length / _DOT) * _DOT


def paint_bars(pen: Pen, box: QRectF, bars: str) -> None:
    """In the middle of the box, and as wide as it allows."""
    width = _dots(bars, box.width()) * _DOT
    start, shape = on_a_dot(box.center().x() - len(bars) * width / 2), QPainterPath()
    for bar in re.finditer("1+", bars):
        shape.addRect(start + bar.start() * width, box.top(), len(bar[0]) * width, box.height())
    pen.painter.fillPath(shape, INK)


def _dots(bars: str, length: float) -> int:
    return min(_WIDEST, int(length / _DOT / (len(bars) + 2 * _QUIET)))
