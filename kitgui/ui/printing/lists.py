"""The move list and plain tables, as pages."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from kitgui.files.paperwork import tables_of
from kitgui.model.move_lines import MoveReport
from kitgui.model.moves import count_moves, moves_of
from kitgui.model.outcome import duration_text
from kitgui.model.paperwork import Content, Kind
from kitgui.model.words import counted
from kitgui.ui.printing.flow import Block, Column, Flow, Section
from kitgui.ui.printing.pages import Pages
from kitgui.ui.printing.pen import BODY, HEADING, SMALL, STRONG, TINT, Pen, Style
from kitgui.ui.printing.wording import cost_sentence, gain_sentence, so_far

_RULES = (
    "Work from the top down, and finish each batch that you start: then every reel is in a slot. "
    "A reel that goes to the cart comes off it later in the same batch. If a slot that should be "
    "empty is not, the record of today's layout is wrong: stop, and report it."
)
_DESCRIPTION = Style(11)
_MOVE_COLUMNS = (
    Column("", 3),
    Column("No.", 6, along=1),
    Column("From", 15, STRONG),
    Column("Part", 25),
    Column("To", 15, STRONG),
    Column("Description", 36.5, _DESCRIPTION, most_lines=2),
)


def move_pages(content: Content) -> Pages:
    report, flow = content.moves, Flow(content)
    assert report and report.total
    period = content.scenario.settings.labour.period
    size = counted(count_moves(report.batches), "move")
    opening = [
        flow.heading(f"Move list: {size} in {counted(len(report.batches), 'batch', 'batches')}"),
        flow.paragraph(f"{gain_sentence(report.total)} {cost_sentence(report.total, period)}"),
        flow.paragraph(_RULES, SMALL),
        *(flow.paragraph(doubt, SMALL) for doubt in report.doubts),
    ]
    if hidden := len(report.batches) - len(content.shown_batches):
        left_out = counted(hidden, "batch that is done is", "batches that are done are")
        opening.append(flow.paragraph(f"{left_out} left out.", STRONG))
    header = flow.header(_MOVE_COLUMNS)
    sections = [Section(opening)]
    for index in content.shown_batches:
        rows = [
            flow.row(
                _MOVE_COLUMNS,
                (None, str(li.number), li.source, li.step.part, li.target, li.description),
                li.note,
                note_column=5,
            )
            for li in report.lines[index]
        ]
        again = [flow.paragraph(f"Batch {index + 1}, continued", HEADING), header]
        sections.append(Section([_batch_band(report, index), header], rows, again))
    return Pages(flow.title, content.request.paper, flow.pages(sections))


def _batch_band(report: MoveReport, index: int) -> Block:
    title = f"Batch {index + 1}{' (done)' if report.standing.done[index] else ''}"
    work = (
        f"{counted(len(moves_of(report.batches[index])), 'move')}, "
        f"about {duration_text(report.labour_hours[index])}. "
        f"Afterwards: {so_far(report.outcomes[index])}"
    )

    def paint(pen: Pen, box: QRectF) -> None:
        band = box.adjusted(0, 12, 0, 0)
        pen.painter.fillRect(band, TINT)
        pen.text(band.adjusted(6, 3, 0, 0), title, HEADING)
        pen.text(band.adjusted(pen.width(title, HEADING) + 20, 5, -150, 0), work, BODY)
        pen.text(band.adjusted(0, 7, -6, 0), "Done by ______________", SMALL, along=1)

    return Block(38, paint)


def table_pages(content: Content) -> Pages:
    """The plan, or the parts that are on no BOM."""
    flow, table = Flow(content), tables_of(content)[0]
    titles = [title.capitalize() for title in table.header]
    columns: Sequence[Column] = (
        Column("Location", 18, STRONG),
        Column("Part", 30),
        Column("Description", 49, _DESCRIPTION, most_lines=2),
    )
    wanted = [titles.index(column.title) for column in columns]
    texts: list[list[str | None]] = [[str(row[at]) for at in wanted] for row in table.rows]
    size = counted(len(texts), "occupied slot")
    if content.request.kind is Kind.UNUSED:
        columns, texts = (Column("", 3), *columns), [[None, *row] for row in texts]
        size = f"{counted(len(texts), 'part')} that no board uses"
    header = flow.header(columns)
    head = [flow.heading(flow.title), flow.paragraph(size), header]
    section = Section(head, [flow.row(columns, row) for row in texts], [header])
    return Pages(flow.title, content.request.paper, flow.pages([section]))
