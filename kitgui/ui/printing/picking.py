"""Pick lists, as pages. Each trip starts a page, so that it can go to another picker."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from kitgui.model.codes import letters
from kitgui.model.paperwork import Content, Pick, PickList, Trip
from kitgui.model.words import counted, some_of
from kitgui.ui.canvas import LIGHT, FloorPath, Picture, heat_colour, paint_floor
from kitgui.ui.printing.flow import Block, Column, Flow, Section
from kitgui.ui.printing.pages import Page, Pages
from kitgui.ui.printing.pen import BODY, HEADING, INK, SMALL, STRONG, TITLE, Pen, Style, below

_MAP_WIDTH, _MAP_HEIGHT = 330, 215
_COLUMNS = (
    Column("", 3),
    Column("No.", 5.5, along=1),
    Column("Location", 15, STRONG),
    Column("Part", 27),
    Column("Description", 42, Style(11), most_lines=2),
    Column("Qty", 8, along=1),
)
_KIT_COLUMNS = (*_COLUMNS[:4], _COLUMNS[4]._replace(share=32), _COLUMNS[5], Column("Boards", 12))


def pick_pages(content: Content) -> Pages:
    flow = Flow(content)
    pages = [page for found in content.pick_lists for page in _pages(content, flow, found)]
    return Pages(flow.title, content.request.paper, pages)


def _pages(content: Content, flow: Flow, found: PickList) -> list[Page]:
    several = len(found.boards) > 1
    name = f"{len(found.boards)} boards together" if several else found.boards[0]
    columns = _KIT_COLUMNS if several else _COLUMNS
    header = flow.header(columns)
    letter_of = {board: letters(number) for number, board in enumerate(found.boards, 1)}

    def rows(picks: Sequence[Pick], first: int) -> list[Block]:
        blocks = []
        for line, pick in enumerate(picks, first):
            quantity = f"{pick.quantity:,.10g}"
            texts = [None, str(line), pick.location, pick.part, pick.description, quantity]
            if several:
                users = some_of(map(letter_of.__getitem__, pick.boards), 8)
                texts.append("all" if pick.boards == found.boards else users)
            note = f"More at {pick.more_at}" if pick.more_at else ""
            blocks.append(flow.row(columns, texts, note, note_column=4))
        return blocks

    key = "; ".join(f"{letter}: {board}" for board, letter in letter_of.items())
    trips = found.trips or (Trip((), 0.0, ()),)
    pages, line = [], 1
    for number, trip in enumerate(trips, 1):
        part_of = f"Trip {number} of {len(trips)}" if len(trips) > 1 else ""
        label = ", ".join(filter(None, [name, part_of]))
        head = [_head(content, name, part_of, trip)]
        if several:
            head.append(flow.paragraph(key, Style(11), most=45))
        again = [flow.paragraph(f"{label}, continued", HEADING), header]
        sections = [Section([*head, header], rows(trip.picks, line), again)]
        line += len(trip.picks)
        if found.unplaced and number == len(trips):
            title = flow.paragraph("No location on record: ask the supervisor", HEADING)
            gap = flow.paragraph("", gap=14)
            sections.append(Section([gap, title, header], rows(found.unplaced, line), again))
        pages += flow.pages(sections, label)
    return pages


def _head(content: Content, name: str, part_of: str, trip: Trip) -> Block:
    floor = content.scenario.floor
    scale = min(_MAP_WIDTH / floor.columns, _MAP_HEIGHT / floor.rows, 22)
    width, height = floor.columns * scale, floor.rows * scale

    def paint(pen: Pen, box: QRectF) -> None:
        words = box.adjusted(0, 0, -width - 20, 0)
        pen.text(words, "PICK LIST", Style(10, bold=True, grey=True))
        top = pen.paragraph(below(words, words.top() + 14), name, TITLE, most=2) + 2
        top = pen.paragraph(below(words, top), part_of, HEADING) + 2
        facts = f"{counted(len(trip.picks), 'reel')} in walking order, {trip.metres:,.0f} m"
        top = pen.paragraph(below(words, top), facts, BODY) + 2
        pen.paragraph(
            below(words, top), "Take the whole reel. Qty is for one of each board.", SMALL
        )
        signed = "Order __________  Picked by __________  Date __________"
        pen.text(below(words, words.bottom() - 26), signed, SMALL)
        picture = Picture(
            floor,
            bay_colours={pick.bay: heat_colour(0.45) for pick in trip.picks if pick.bay},
            paths=[FloorPath(trip.walk, INK, keep_right=True)] if trip.walk else [],
        )
        area = QRectF(box.right() - width, box.top(), width, height)
        paint_floor(pen.painter, area, picture, LIGHT, pixel=min(1.0, max(scale / 16, 0.55)))

    return Block(max(height, 150) + 10, paint)
