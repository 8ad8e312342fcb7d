"""The move list and plain tables, as pages."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from kitgui.files.paperwork import tables_of
from kitgui.model.move_lines import MoveLine, MoveReport, numbering_text, size_text
from kitgui.model.moves import Action, batch_names
from kitgui.model.paperwork import Content, Kind
from kitgui.model.words import counted
from kitgui.ui.printing.flow import Block, Flow, PrintColumn, Section
from kitgui.ui.printing.pages import Pages
from kitgui.ui.printing.pen import BODY, HEADING, SMALL, STRONG, TINT, Pen, Style
from kitgui.ui.printing.wording import batch_result, batch_work, outcome_text, with_reel

_RULES = (
    "Work from the top down, and finish each batch that you start: then every reel is in a slot. "
    "A reel that goes to the cart comes off it later in the same batch. If a slot that should be "
    "empty is not, the record of today's layout is wrong: stop, and report it."
)
_PUT_AWAY_RULE = "These have no slot. Put them away first."
_PICK_RULE = (
    "No reel moves. From now on pick each part at its other reel: tell the pickers, and make that "
    "the part's first location in the ERP."
)
_DESCRIPTION = Style(11)
_MOVE_COLUMNS = (
    PrintColumn("", 3),
    PrintColumn("No.", 6.5, along=1),
    PrintColumn("From", 15, STRONG, codes=True),
    PrintColumn("Part", 27),
    PrintColumn("To", 15, STRONG, codes=True),
    PrintColumn("Description", 34, _DESCRIPTION, most_lines=2),
)
_PICK_TITLES = {"From": "Picked at now", "To": "Pick it at"}


def move_pages(content: Content) -> Pages:
    report, flow = content.moves, Flow(content)
    assert report and report.total
    batches, period = report.batches, content.scenario.settings.labour.period
    only_put_aways = all(batch[0].is_put_away for batch in batches)
    notes = (numbering_text(batches), _RULES, *report.doubts)
    opening = [
        flow.heading(f"Move list: {size_text(batches)}"),
        flow.paragraph(outcome_text(report.total, period, only_put_aways=only_put_aways)),
        *(flow.paragraph(note, SMALL) for note in notes if note),
    ]
    if hidden := len(batches) - len(content.shown_batches):
        left_out = counted(hidden, "batch that is done is", "batches that are done are")
        opening.append(flow.paragraph(f"{left_out} left out.", STRONG))
    places = (at for lines in report.lines for line in lines for at in (line.source, line.target))
    columns, names = flow.fitted(_MOVE_COLUMNS, places), batch_names(batches)
    sections = [_batch(flow, columns, report, at, names[at]) for at in content.shown_batches]
    return Pages(flow.title, content.request.paper, flow.pages([Section(opening), *sections]))


def _batch(
    flow: Flow, columns: Sequence[PrintColumn], report: MoveReport, index: int, name: str
) -> Section:
    first, head = report.batches[index][0], [_batch_band(report, index, name)]
    if first.action is Action.PICK_AT:
        columns = [at._replace(title=_PICK_TITLES.get(at.title, at.title)) for at in columns]
    if not first.is_move:
        head.append(flow.paragraph(_PUT_AWAY_RULE if first.is_put_away else _PICK_RULE, SMALL))
    rows = [
        flow.row(
            columns,
            _texts(line),
            line.note,
            note_column=5,
        )
        for line in report.lines[index]
    ]
    header = flow.header(columns)
    return Section([*head, header], rows, [flow.paragraph(f"{name}, continued", HEADING), header])


def _texts(line: MoveLine) -> tuple[str | None, ...]:
    """A line that is not to be done has no box and no places, so that none can follow it."""
    part = with_reel(line.step.part, line.reel)
    if not line.step.is_live:
        return "", line.label, "—", part, "—", ""
    return None, line.label, line.source, part, line.target, line.description


def _batch_band(report: MoveReport, index: int, name: str) -> Block:
    title = f"{name}{' (done)' if report.standing.done[index] else ''}"
    work = batch_work(report, index)
    if after := batch_result(report, index):
        work += f". Afterwards: {after}"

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
    columns: Sequence[PrintColumn] = (
        PrintColumn("Location", 18, STRONG, codes=True),
        PrintColumn("Part", 30),
        PrintColumn("Description", 49, _DESCRIPTION, most_lines=2),
    )
    wanted = [titles.index(column.title) for column in columns]
    texts: list[list[str | None]] = [[str(row[at]) for at in wanted] for row in table.rows]
    for row, cells in zip(texts, table.rows, strict=True) if "Reel" in titles else ():
        row[1] = with_reel(str(row[1]), str(cells[titles.index("Reel")]))
    columns = flow.fitted(columns, (str(row[0]) for row in texts))
    size = counted(len(texts), "occupied slot")
    if content.request.kind is Kind.UNUSED:
        columns, texts = (PrintColumn("", 3), *columns), [[None, *row] for row in texts]
        parts = len({row[1] for row in table.rows})
        size = f"{counted(parts, 'part')} that no board uses, on {counted(len(texts), 'reel')}"
    header = flow.header(columns)
    head = [flow.heading(flow.title), flow.paragraph(size), header]
    section = Section(head, [flow.row(columns, row) for row in texts], [header])
    return Pages(flow.title, content.request.paper, flow.pages([section]))


def transfer_pages(content: Content) -> Pages:
    flow, table = Flow(content), tables_of(content)[0]
    columns: Sequence[PrintColumn] = (
        PrintColumn("", 3),
        PrintColumn("Reel", 22),
        PrintColumn("Part", 28),
        PrintColumn("From", 16, STRONG, codes=True),
        PrintColumn("To", 16, STRONG, codes=True),
        PrintColumn("Quantity", 11, along=1),
    )
    columns = flow.fitted(columns, (str(cell) for row in table.rows for cell in row[2:4]))
    rows = [[None, *("" if cell is None else str(cell) for cell in row)] for row in table.rows]
    size = (
        f"{counted(len(rows), 'move')} to post." if rows else "No move is left to give to the ERP."
    )
    header = flow.header(columns)
    head = [flow.heading(flow.title), flow.paragraph(size), header]
    section = Section(head, [flow.row(columns, row) for row in rows], [header])
    return Pages(flow.title, content.request.paper, flow.pages([section]))
