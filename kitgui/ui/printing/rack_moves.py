"""Which rack goes where: the room before and after, and a line for each move."""

from functools import partial

from PySide6.QtCore import QPointF, QRectF

from kitgui.model.arrangement import moved_racks
from kitgui.model.floor import Floor
from kitgui.model.paperwork import Content
from kitgui.model.rack_moves import floor_before, rack_moves, rack_place_text
from kitgui.ui.canvas import LIGHT, Highlight, Picture, paint_floor
from kitgui.ui.canvas.scale import length_text, length_unit, paint_scale_bar
from kitgui.ui.printing.flow import Block, Flow, PrintColumn, Section
from kitgui.ui.printing.pages import Pages
from kitgui.ui.printing.pen import HEADING, SMALL, STRONG, Pen

_NOTHING = "No rack is to be moved. For a proposal, press Arrange racks on the Floor tab."
_RULES = (
    "Racks keep their reels, names and labels. Work from the top down: each new place is free when "
    "its turn comes, though a rack may have to give way for another to pass. Distances are from "
    "the left and the top edge of the map to the nearest side of the rack."
)
_COLUMNS = (
    PrintColumn("", 3),
    PrintColumn("No.", 5, along=1),
    PrintColumn("Rack", 13, STRONG),
    PrintColumn("From", 34),
    PrintColumn("To", 36, STRONG),
    PrintColumn("Front to", 10),
)
_SCALE_BAR = 26  # its height
_MAP_SHARE = 0.4  # of a page's height
_MOST_RACKS_ON_HALF_A_PAGE = 50


def rack_pages(content: Content) -> Pages:
    flow, scenario = Flow(content), content.scenario
    old, new = floor_before(scenario), scenario.floor
    sections = [Section([flow.heading(flow.title), flow.paragraph(_RULES if old else _NOTHING)])]
    if old:
        ids = {rack.id for rack in moved_racks(old, new)}
        sections += [_map(flow, "Before", old, ids), _map(flow, "After", new, ids)]
        place = partial(rack_place_text, new, length=partial(length_text, decimals=2))
        rows = [
            flow.row(_COLUMNS, [None, str(number), name, place(source), place(target), front])
            for number, (name, source, target, front) in enumerate(rack_moves(scenario), 1)
        ]
        header = flow.header(_COLUMNS)
        sections.append(Section([header], rows, [header]))
    return Pages(flow.title, content.request.paper, flow.pages(sections))


def _map(flow: Flow, title: str, floor: Floor, moved: set[int]) -> Section:
    share = _MAP_SHARE * (1 if len(floor.racks) <= _MOST_RACKS_ON_HALF_A_PAGE else 2)
    room = share * flow.area.height() - 2 * _SCALE_BAR
    cell = min(flow.area.width() / floor.columns, room / floor.rows)
    bay = cell * max(rack.bay_width for rack in floor.racks)
    outlines = [Highlight(rack.cells(), LIGHT.ink) for rack in floor.racks if rack.id in moved]

    def paint(pen: Pen, box: QRectF) -> None:
        area, picture = box.adjusted(0, 0, 0, -_SCALE_BAR), Picture(floor, highlights=outlines)
        taken = paint_floor(pen.painter, area, picture, pixel=min(1.0, max(bay / 50, 0.5)))
        corner = QPointF(taken.left(), box.bottom() - 4)
        paint_scale_bar(pen.painter, corner, cell / floor.cell_m, length_unit(), LIGHT)

    legend = flow.paragraph("The racks that move are outlined.", SMALL)
    picture = Block(cell * floor.rows + _SCALE_BAR, paint)
    return Section([flow.paragraph(title, HEADING, gap=0), legend, picture])
