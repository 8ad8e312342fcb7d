"""Headings and tables that run on from page to page."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from kitgui.model.paperwork import KIND_TITLES, Content, basis_title
from kitgui.ui.printing.pages import Page, size_of
from kitgui.ui.printing.pen import (
    BODY,
    GREY,
    MM,
    SMALL,
    STRONG,
    TITLE,
    Pen,
    Style,
    Typesetter,
    below,
)

_MARGIN, _FOOT = 13 * MM, 20
_PADDING, _GUTTER, _TICK = 3.5, 12, 12
_COLUMN_TITLE, _NOTE = Style(10, bold=True, grey=True), Style(10, bold=True)


@dataclass(frozen=True)
class Block:
    """A strip across the page that is never split."""

    height: float
    paint: Callable[[Pen, QRectF], object]


@dataclass(frozen=True)
class Section:
    """Rows under a head."""

    head: Sequence[Block]
    rows: Sequence[Block] = ()
    again: Sequence[Block] = ()  # the head on each further page


class PrintColumn(NamedTuple):
    """A column of a printed table."""

    title: str
    share: float  # of the table's width
    style: Style = BODY
    along: float = 0.0
    most_lines: int = 12
    codes: bool = False  # location codes, which get a line each and never wrap


class Flow(Typesetter):
    """Makes blocks, and fills pages with them."""

    def __init__(self, content: Content, *, landscape: bool = False) -> None:
        super().__init__()
        size = size_of(content.request.paper, landscape)
        self.area = QRectF(0, 0, size.width(), size.height()).adjusted(
            _MARGIN, _MARGIN, -_MARGIN, -_MARGIN - _FOOT
        )
        self._known_cells: dict[tuple[PrintColumn, ...], list[QRectF]] = {}
        self.title = KIND_TITLES[content.request.kind]
        self._footer = "  ·  ".join(
            [
                content.scenario.name,
                *([] if content.compared else [basis_title(content.request.kind, content.basis)]),
                date.today().isoformat(),
            ]
        )

    def paragraph(self, text: str, style: Style = BODY, gap: float = 4, most: int = 12) -> Block:
        lines = self.wrap(text, style, self.area.width(), most)
        return Block(len(lines) * style.line + gap, lambda pen, box: pen.lines(box, lines, style))

    def heading(self, text: str) -> Block:
        return self.paragraph(text, TITLE, gap=6)

    def fitted(self, columns: Sequence[PrintColumn], codes: Iterable[str]) -> list[PrintColumn]:
        """With columns of codes as wide as the longest needs, within reason."""
        longest = max((code for text in codes for code in text.split(", ")), key=len, default="")
        unit = (self.area.width() + _GUTTER) / sum(column.share for column in columns)
        needed = (1.1 * self.width(f"{longest},", STRONG) + _GUTTER) / unit
        return [
            column._replace(share=min(max(column.share, needed), 2 * column.share))
            if column.codes
            else column
            for column in columns
        ]

    def header(self, columns: Sequence[PrintColumn]) -> Block:
        def paint(pen: Pen, box: QRectF) -> None:
            for column, cell in zip(columns, self._cells(columns), strict=True):
                pen.text(cell.translated(0, box.top()), column.title, _COLUMN_TITLE, column.along)
            pen.rule(box.left(), box.right(), box.bottom(), GREY)

        return Block(_COLUMN_TITLE.line + 2 * _PADDING, paint)

    def row(
        self,
        columns: Sequence[PrintColumn],
        texts: Sequence[str | None],
        note: str = "",
        note_column: int = 0,
    ) -> Block:
        """None is a box to tick. The note stands under the text of one column."""
        cells = self._cells(columns)
        wrapped = [
            self._cell_lines(text, column, cell.width()) if text else []
            for column, cell, text in zip(columns, cells, texts, strict=True)
        ]
        noted = self.wrap(note, _NOTE, cells[note_column].width()) if note else []
        heights = [len(lines) * c.style.line for c, lines in zip(columns, wrapped, strict=True)]
        heights[note_column] += len(noted) * _NOTE.line

        def paint(pen: Pen, box: QRectF) -> None:
            top = box.top()
            for index, column in enumerate(columns):
                # Text of any size stands on one baseline.
                cell = cells[index].translated(0, top + BODY.size - column.style.size)
                if texts[index] is None:
                    pen.square(cell.left(), cell.top() + 1.5, _TICK)
                end = pen.lines(cell, wrapped[index], column.style, column.along)
                if noted and index == note_column:
                    pen.lines(below(cell, end), noted, _NOTE)
            pen.rule(box.left(), box.right(), box.bottom())

        return Block(max(BODY.line, *heights) + 2 * _PADDING, paint)

    def pages(self, sections: Sequence[Section], label: str = "") -> list[Page]:
        """A short section is not split. `label` comes first in the footer."""
        pages: list[list[Block]] = [[]]
        full = room = self.area.height()
        for section in sections:
            whole = _height([*section.head, *section.rows])
            needed = whole if whole <= full / 2 else _height([*section.head, *section.rows[:3]])
            if pages[-1] and needed > room:
                pages.append([])
                room = full
            for block in (*section.head, *section.rows):
                if pages[-1] and block.height > room:
                    pages.append([*section.again])
                    room = full - _height(section.again)
                pages[-1].append(block)
                room -= block.height
        footer = f"{label or self.title}  ·  {self._footer}"
        return [
            partial(self._paint, blocks, footer, f"Page {number} of {len(pages)}")
            for number, blocks in enumerate(pages, 1)
        ]

    def _cell_lines(self, text: str, column: PrintColumn, width: float) -> list[str]:
        if column.codes:
            return text.replace(", ", ",\n").split("\n")
        pieces = text.split("\n")
        return [
            at for own in pieces for at in self.wrap(own, column.style, width, column.most_lines)
        ]

    def _paint(self, blocks: Sequence[Block], footer: str, number: str, pen: Pen) -> None:
        area, top = self.area, self.area.top()
        for block in blocks:
            block.paint(pen, QRectF(area.left(), top, area.width(), block.height))
            top += block.height
        foot = QRectF(area.left(), area.bottom() + _FOOT - SMALL.line, area.width(), SMALL.line)
        pen.text(foot, pen.cut(footer, SMALL, area.width() - 110), SMALL)
        pen.text(foot, number, SMALL, along=1)

    def _cells(self, columns: Sequence[PrintColumn]) -> list[QRectF]:
        """Of a row at the very top of the page."""
        cells = self._known_cells.setdefault(tuple(columns), [])
        if not cells:
            unit = (self.area.width() + _GUTTER) / sum(column.share for column in columns)
            left = self.area.left()
            for column in columns:
                cells.append(QRectF(left, _PADDING, column.share * unit - _GUTTER, 1000))
                left += column.share * unit
        return cells


def _height(blocks: Sequence[Block]) -> float:
    return sum(block.height for block in blocks)
