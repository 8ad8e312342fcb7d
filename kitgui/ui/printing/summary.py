"""One page for the manager: before, after, moves, payback and the assumptions behind them."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPen

from kitgui.model.outcome import Outcome, duration_text, kit_time_text, payback_text
from kitgui.model.paperwork import Content, Summary
from kitgui.model.words import counted
from kitgui.ui.canvas import Picture, heat_colours, paint_floor
from kitgui.ui.canvas.scale import round_below
from kitgui.ui.printing.flow import Block, Flow, PrintColumn, Section
from kitgui.ui.printing.pages import Pages
from kitgui.ui.printing.pen import ACCENT, BODY, HEADING, SMALL, STRONG, TINT, Pen, Style, below
from kitgui.ui.printing.wording import kit_time
from kitgui.ui.wording import hours, less_or_more, metres

_FIGURE = Style(26, bold=True)
_ASSUMED = (PrintColumn("", 22, Style(11, grey=True)), PrintColumn("", 78, Style(11)))


def summary_pages(content: Content) -> Pages:
    summary, flow = content.summary, Flow(content)
    assert summary is not None
    period = content.scenario.settings.labour.period
    gap = flow.paragraph("", gap=14)
    top = [
        flow.paragraph(
            f"{content.scenario.name}: storing reels for quicker kitting", Style(22, True), 10, 2
        ),
        _tiles(summary, period),
        *_before_and_after(flow, summary, period),
        gap,
    ]
    bottom = [
        gap,
        flow.paragraph("Assumptions", HEADING, gap=0),
        *(flow.row(_ASSUMED, assumption) for assumption in summary.assumptions),
        flow.paragraph("", gap=6),
        flow.paragraph(
            "Metres are measured along the aisles of the drawn floor. Hours follow from the "
            "assumed times, and the saving lasts while the mix of boards stays like this.",
            SMALL,
            gap=2,
        ),
        *(flow.paragraph(doubt, SMALL, gap=2, most=3) for doubt in summary.doubts),
    ]
    room = flow.area.height() - sum(block.height for block in (*top, *bottom)) - 1
    chart = [_chart(summary.stages, room * 0.42)] if len(summary.stages) > 1 else []
    maps = _maps(content, summary, room - sum(block.height for block in chart))
    section = Section([*top, maps, *chart, *bottom])
    return Pages(flow.title, content.request.paper, flow.pages([section]))


def _tiles(summary: Summary, period: str) -> Block:
    outcome = summary.outcome
    saved = outcome.hours_saved
    tiles = [
        (
            kit_time_text(abs(outcome.seconds_saved)),
            f"{'less' if saved >= 0 else 'more'} for each kit",
        ),
        (hours(abs(saved)), f"{'saved' if saved >= 0 else 'added'} each {period}"),
    ]
    if summary.stages:
        tiles += [
            (
                counted(outcome.moves, "move"),
                f"about {duration_text(outcome.labour_hours)} of work",
            ),
            (payback_text(outcome.payback, period), "until they have paid back"),
        ]

    def paint(pen: Pen, box: QRectF) -> None:
        width = (box.width() + 8) / len(tiles)
        for index, (figure, meaning) in enumerate(tiles):
            tile = QRectF(box.left() + index * width, box.top(), width - 8, 70)
            pen.painter.fillRect(tile, TINT)
            pen.text(tile.adjusted(10, 8, -10, 0), figure, _FIGURE, colour=ACCENT)
            pen.text(tile.adjusted(10, 44, -10, 0), meaning, BODY)

    return Block(80, paint)


def _before_and_after(flow: Flow, summary: Summary, period: str) -> list[Block]:
    before, after = summary.outcome.before, summary.outcome.after
    columns = (
        PrintColumn("", 43),
        PrintColumn(summary.before_title, 19, along=1),
        PrintColumn("After", 19, STRONG, along=1),
        PrintColumn("Change", 19, along=1),
    )
    time = partial(kit_time, summary.outcome)
    figures = (
        ("Time for one kit", time, before.seconds_per_kit, after.seconds_per_kit),
        ("Walk for one kit", metres, before.metres_per_kit, after.metres_per_kit),
        (f"Walking in a {period}", hours, before.walking_hours, after.walking_hours),
        (f"All kitting in a {period}, with stops and handling", hours, before.hours, after.hours),
    )
    rows = [
        (title, shown(old), shown(new), less_or_more(1 - new / old if old else 0))
        for title, shown, old, new in figures
    ]
    return [flow.header(columns), *(flow.row(columns, row) for row in rows)]


def _maps(content: Content, summary: Summary, height: float) -> Block:
    floor = content.scenario.floor
    # The root keeps a few very busy bays from leaving all the others pale.
    heats = [{bay: count**0.5 for bay, count in picks.items()} for picks in summary.picks]
    most = max((heat for bays in heats for heat in bays.values()), default=1.0)

    def paint(pen: Pen, box: QRectF) -> None:
        pen.text(box, "Where reels are picked (darker bays have more picks)", HEADING)
        for index, title in enumerate((summary.before_title, "After")):
            half = QRectF(0, box.top() + 22, box.width() / 2 - 8, box.height() - 26)
            half.moveLeft(box.left() + index * (box.width() / 2 + 8))
            pen.text(half, title, STRONG, along=0.5)
            picture = Picture(floor, heat_colours(heats[index], 0, most))
            paint_floor(pen.painter, below(half, half.top() + 18), picture, pixel=0.6)

    return Block(min(height, 350 * floor.rows / floor.columns + 48), paint)


def _chart(stages: Sequence[Outcome], height: float) -> Block:
    points = [(0.0, 0.0), *((at.labour_hours, at.seconds_saved) for at in stages if at.measured)]
    longest = max(points[-1][0], 0.01)
    low, high = min(y for _, y in points), max(1.0, *(y for _, y in points))

    def paint(pen: Pen, box: QRectF) -> None:
        pen.text(
            below(box, box.top() + 6),
            "Seconds saved on each kit, by the hours of work done",
            HEADING,
        )
        plot = box.adjusted(38, 36, -16, -18)

        def at(x: float, y: float) -> QPointF:
            up = (y - low) / (high - low) * plot.height()
            return QPointF(plot.left() + x / longest * plot.width(), plot.bottom() - up)

        step = round_below((high - low) / 2.5)
        for count in range(int(low / step), int(high / step) + 1):
            y = at(0, count * step).y()
            pen.rule(plot.left(), plot.right(), y)
            pen.text(QRectF(box.left(), y - 7, 32, 14), f"{count * step:g} s", SMALL, along=1)
        step = round_below(longest / 4)
        for count in range(int(longest / step) + 1):
            mark = QRectF(at(count * step, 0).x() - 30, plot.bottom() + 4, 60, 14)
            pen.text(mark, f"{count * step:,g} h", SMALL, along=0.5)
        pen.painter.setPen(QPen(ACCENT, 1.8))
        pen.painter.setBrush(ACCENT)
        pen.painter.drawPolyline([at(*point) for point in points])
        for point in points[1:]:
            pen.painter.drawEllipse(at(*point), 2, 2)

    return Block(height, paint)
