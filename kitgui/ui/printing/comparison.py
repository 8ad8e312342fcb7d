"""Layouts side by side: their figures, and where their reels are picked."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QRectF

from kitgui.model.floor import Cell, Floor
from kitgui.model.outcome import hours_a_period
from kitgui.model.paperwork import Content
from kitgui.ui.canvas import Picture, heat_colours, paint_floor
from kitgui.ui.printing.flow import Block, Flow, PrintColumn, Section
from kitgui.ui.printing.pages import Pages
from kitgui.ui.printing.pen import HEADING, SMALL, STRONG, Pen, below
from kitgui.ui.wording import less_or_more, metres, minutes

MAPS_TITLE = "Where reels are picked (darker bays have more picks)"
PickMap = tuple[str, Floor, Mapping[Cell, float]]  # a title, and the picks of each bay

_MAP_HEIGHT = 300
_COLUMNS = (
    PrintColumn("Layout", 27, STRONG),
    PrintColumn("Time a kit", 13, along=1),
    PrintColumn("Walk a kit", 12, along=1),
    PrintColumn("Walking", 16, along=1),
    PrintColumn("Kitting in all", 18, along=1),
    PrintColumn("Change in time", 15, along=1),
)


def comparison_pages(content: Content) -> Pages:
    flow, layouts = Flow(content), content.compared
    first = layouts[0].kitting.seconds_per_kit
    rows = [
        (
            one.title,
            minutes(one.kitting.seconds_per_kit, exact=True),
            metres(one.kitting.metres_per_kit),
            hours_a_period(one.kitting.walking_hours, one.scenario.settings.labour),
            hours_a_period(one.kitting.hours, one.scenario.settings.labour),
            less_or_more(1 - one.kitting.seconds_per_kit / first)
            if first and one.kitting.seconds_per_kit != first
            else "",
        )
        for one in layouts
    ]
    header = flow.header(_COLUMNS)
    notes = ["The last column compares with the first row.", *content.notes]
    table = Section(
        [flow.heading(flow.title), *(flow.paragraph(note, SMALL) for note in notes), header],
        [flow.row(_COLUMNS, row) for row in rows],
        [header],
    )
    maps = [(one.title, one.scenario.floor, one.picks) for one in layouts]
    pictures = Section(
        [flow.paragraph("", gap=14), flow.paragraph(MAPS_TITLE, HEADING)],
        pick_maps(maps, _MAP_HEIGHT),
    )
    return Pages(flow.title, content.request.paper, flow.pages([table, pictures]))


def pick_maps(maps: Sequence[PickMap], most_height: float) -> list[Block]:
    """Two in a row, all on one scale of colours."""
    # The root keeps a few very busy bays from leaving all the others pale.
    most = max((count**0.5 for _, _, picks in maps for count in picks.values()), default=1.0)

    def row(pair: Sequence[PickMap]) -> Block:
        def paint(pen: Pen, box: QRectF) -> None:
            for index, (title, floor, picks) in enumerate(pair):
                half = QRectF(0, box.top(), box.width() / 2 - 8, box.height() - 8)
                half.moveLeft(box.left() + index * (box.width() / 2 + 8))
                pen.text(half, pen.cut(title, STRONG, half.width()), STRONG, along=0.5)
                heats = heat_colours({bay: count**0.5 for bay, count in picks.items()}, 0, most)
                paint_floor(
                    pen.painter, below(half, half.top() + 18), Picture(floor, heats), pixel=0.6
                )

        needed = max(350 * floor.rows / floor.columns + 26 for _, floor, _ in pair)
        return Block(min(most_height, needed), paint)

    return [row(maps[first : first + 2]) for first in range(0, len(maps), 2)]
