"""Pick lists, as pages. Each trip starts a page, so that it can go to another picker."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QRectF

from kitgui.model.codes import letters
from kitgui.model.floor import Floor
from kitgui.model.paperwork import Content, Pick, PickList, Trip
from kitgui.model.words import counted, some_of
from kitgui.ui.canvas import LIGHT, FloorPath, Picture, heat_colour, paint_floor
from kitgui.ui.printing.flow import Block, Flow, PrintColumn, Section
from kitgui.ui.printing.pages import Page, Pages
from kitgui.ui.printing.pen import (
    BODY,
    HEADING,
    INK,
    NO_BREAK,
    SMALL,
    STRONG,
    TITLE,
    Pen,
    Style,
    below,
)
from kitgui.ui.printing.wording import with_reel

_MAP_WIDTH, _MAP_HEIGHT = 330, 215
_COLUMNS = (
    PrintColumn("", 3),
    PrintColumn("No.", 5.5, along=1),
    PrintColumn("Location", 15, STRONG, codes=True),
    PrintColumn("Part", 27),
    PrintColumn("Description", 42, Style(11), most_lines=2),
    PrintColumn("Qty", 8, along=1),
)
_KIT_COLUMNS = (
    *_COLUMNS[:4],
    _COLUMNS[4]._replace(share=32),
    _COLUMNS[5],
    PrintColumn("Boards", 12),
)


def pick_pages(content: Content) -> Pages:
    flow = Flow(content)
    pages = [page for found in content.pick_lists for page in _pages(content, flow, found)]
    return Pages(flow.title, content.request.paper, pages)


def _pages(content: Content, flow: Flow, found: PickList) -> list[Page]:
    several = len(found.boards) > 1
    name = f"{len(found.boards)} boards together" if several else found.boards[0]
    locations = (pick.location for trip in found.trips for pick in trip.picks)
    columns = flow.fitted(_KIT_COLUMNS if several else _COLUMNS, locations)
    header = flow.header(columns)
    letter_of = {board: letters(number) for number, board in enumerate(found.boards, 1)}

    def rows(picks: Sequence[Pick], first: int) -> list[Block]:
        blocks = []
        for line, pick in enumerate(picks, first):
            quantity = f"{pick.quantity:,.10g}"
            part = with_reel(pick.part, pick.reel)
            texts = [None, str(line), pick.location, part, pick.description, quantity]
            if several:
                users = some_of(map(letter_of.__getitem__, pick.boards), 8)
                texts.append("all" if pick.boards == found.boards else users)
            codes = ", ".join(code.replace(" ", NO_BREAK) for code in pick.more_at.split(", "))
            note = ". ".join(filter(None, [pick.note, codes and f"More at {codes}"]))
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
            is_known = any(pick.note for pick in found.unplaced)
            lack = "Not in the racks" if is_known else "No location on record"
            title = flow.paragraph(f"{lack}: ask the supervisor", HEADING)
            gap = flow.paragraph("", gap=14)
            sections.append(Section([gap, title, header], rows(found.unplaced, line), again))
        if found.on_feeders and number == len(trips):
            parts = ", ".join(pick.part for pick in found.on_feeders)
            title = flow.paragraph("Left out, since they stay on the feeders", HEADING)
            sections.append(
                Section([flow.paragraph("", gap=14), title, flow.paragraph(parts, most=40)])
            )
        pages += flow.pages(sections, label)
    return pages


def _head(content: Content, name: str, part_of: str, trip: Trip) -> Block:
    def paint(pen: Pen, words: QRectF) -> None:
        pen.text(words, "PICK LIST", Style(10, bold=True, grey=True))
        # Boards often differ only in the end of their names, so a long one is set smaller.
        style = TITLE if len(pen.wrap(name, TITLE, words.width())) <= 2 else HEADING
        top = pen.paragraph(below(words, words.top() + 14), name, style, most=3) + 2
        top = pen.paragraph(below(words, top), part_of, HEADING) + 2
        facts = f"{counted(len(trip.picks), 'reel')} in walking order, {trip.metres:,.0f} m"
        top = pen.paragraph(below(words, top), facts, BODY) + 2
        pen.paragraph(
            below(words, top), "Take the whole reel. Qty is for one of each board.", SMALL
        )
        signed = "Order __________  Picked by __________  Date __________"
        pen.text(below(words, words.bottom() - 26), signed, SMALL)

    return map_head(content.scenario.floor, trip, paint)


def map_head(floor: Floor, trip: Trip, words: Callable[[Pen, QRectF], object]) -> Block:
    """The trip's route on the floor, with `words` painted to its left."""
    scale = min(_MAP_WIDTH / floor.columns, _MAP_HEIGHT / floor.rows, 22)
    width, height = floor.columns * scale, floor.rows * scale

    def paint(pen: Pen, box: QRectF) -> None:
        words(pen, box.adjusted(0, 0, -width - 20, 0))
        picture = Picture(
            floor,
            bay_colours={pick.bay: heat_colour(0.45) for pick in trip.picks if pick.bay},
            paths=[FloorPath(trip.walk, INK, keep_right=True)] if trip.walk else [],
            bay_numbers=False,  # the list has the codes, and hundreds of pages print sooner
        )
        area = QRectF(box.right() - width, box.top(), width, height)
        paint_floor(pen.painter, area, picture, LIGHT, pixel=min(1.0, max(scale / 16, 0.55)))

    return Block(max(height, 150) + 10, paint)
