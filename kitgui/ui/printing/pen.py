"""Text and lines on paper. Lengths are in 1/96 inch."""

import re
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QTextLayout, QTextOption

MM = 96 / 25.4
INK, GREY, RULE, TINT = QColor("#000000"), QColor("#555c66"), QColor("#c3c8cf"), QColor("#eef0f3")
ACCENT = QColor("#1361d6")

FAMILIES = ["Segoe UI", "Arial", "Liberation Sans", "Nimbus Sans", "DejaVu Sans"]
NO_BREAK = "\N{NO-BREAK SPACE}"

_SPACES = re.compile(f"[^\\S{NO_BREAK}]+")
_LEAST_SCALE = 0.65  # a word that would have to shrink more is broken


class Style(NamedTuple):
    """The look of a text."""

    size: int
    bold: bool = False
    grey: bool = False

    @property
    def line(self) -> float:
        return self.size * 1.3


TITLE, HEADING = Style(22, bold=True), Style(14, bold=True)
BODY, STRONG, SMALL = Style(12), Style(12, bold=True), Style(10, grey=True)


class Typesetter:
    """Measures and wraps text. Qt's fonts belong to one thread, so each task has its own."""

    def __init__(self) -> None:
        self._fonts: dict[Style, tuple[QFont, QFontMetricsF]] = {}
        self._widths: dict[tuple[str, Style], float] = {}  # pick lists repeat most of their texts

    def font(self, style: Style) -> QFont:
        return self._font(style)[0]

    def width(self, text: str, style: Style) -> float:
        if (key := (text, style)) not in self._widths:
            self._widths[key] = self._font(style)[1].horizontalAdvance(text)
        return self._widths[key]

    def can_show(self, char: str) -> bool:
        return self._font(BODY)[1].inFontUcs4(ord(char))

    def cut(self, text: str, style: Style, width: float) -> str:
        return self._font(style)[1].elidedText(text, Qt.TextElideMode.ElideRight, width)

    def wrap(self, text: str, style: Style, width: float, most: int = 12) -> list[str]:
        """At spaces, so that a code stays whole. `Pen.text` shrinks one that is too wide."""
        words = _SPACES.split(text.strip())
        if self.width(whole := " ".join(words), style) <= width:
            return [whole] if whole else []
        lines: list[str] = []
        for word in words:
            if lines and self.width(f"{lines[-1]} {word}", style) <= width:
                lines[-1] += f" {word}"
            elif self.width(word, style) * _LEAST_SCALE <= width:
                lines.append(word)
            else:
                lines += self._broken(word, style, width)
        if len(lines) > most:
            lines[most - 1 :] = [self.cut(" ".join(lines[most - 1 :]), style, width)]
        return lines

    def _broken(self, text: str, style: Style, width: float) -> list[str]:
        layout, option = QTextLayout(text, self.font(style)), QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.beginLayout()
        starts: list[int] = []
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width)
            starts.append(2 * line.textStart())
        layout.endLayout()
        units = text.encode("utf-16-le", "replace")  # Qt counts in these
        return [
            units[start:end].decode("utf-16-le", "replace").strip()
            for start, end in zip(starts, [*starts[1:], len(units)], strict=True)
        ]

    def _font(self, style: Style) -> tuple[QFont, QFontMetricsF]:
        if style not in self._fonts:
            font = QFont(FAMILIES)
            font.setPixelSize(style.size)
            font.setBold(style.bold)
            font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
            # Or a search of the PDF would miss a part number with "fl" in it.
            font.setFeature(QFont.Tag("liga"), 0)
            self._fonts[style] = font, QFontMetricsF(font)
        return self._fonts[style]


class Pen(Typesetter):
    """Draws text, rules and boxes on a page."""

    def __init__(self, painter: QPainter) -> None:
        super().__init__()
        self.painter = painter

    def text(
        self, box: QRectF, text: str, style: Style, along: float = 0.0, colour: QColor | None = None
    ) -> None:
        """One line at the top of the box, shrunk if need be. `along` is 0 for left, 1 for right."""
        painter = self.painter
        painter.setFont(self.font(style))
        painter.setPen(colour or (GREY if style.grey else INK))
        room, width = box.width(), self.width(text, style)
        start = QPointF(box.left() + max(0, room - width) * along, box.top() + style.size)
        if width <= room:
            painter.drawText(start, text)
        elif width:
            painter.save()
            painter.translate(start)
            painter.scale(room / width, room / width)
            painter.drawText(QPointF(0, 0), text)
            painter.restore()

    def lines(self, box: QRectF, lines: list[str], style: Style, along: float = 0.0) -> float:
        """Returns where they end."""
        for index, line in enumerate(lines):
            self.text(box.translated(0, index * style.line) if index else box, line, style, along)
        return box.top() + len(lines) * style.line

    def paragraph(self, box: QRectF, text: str, style: Style, most: int = 12) -> float:
        return self.lines(box, self.wrap(text, style, box.width(), most), style)

    def rule(self, left: float, right: float, y: float, colour: QColor = RULE) -> None:
        self.painter.fillRect(QRectF(left, y - 0.35, right - left, 0.7), colour)

    def square(self, left: float, top: float, side: float, fill: QColor | None = None) -> None:
        self.painter.setPen(QPen(GREY if fill else INK, 0.9))
        self.painter.setBrush(fill or Qt.BrushStyle.NoBrush)
        self.painter.drawRect(QRectF(left, top, side, side))


def below(box: QRectF, top: float) -> QRectF:
    return QRectF(box.left(), top, box.width(), box.bottom() - top)
