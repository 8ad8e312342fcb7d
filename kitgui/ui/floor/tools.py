"""The tools. Each turns a gesture into an outcome, which is shown until the button is let go."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import Qt

from kitgui.model.floor import Cell, Floor
from kitgui.model.floor_edits import surfaces
from kitgui.model.floor_edits.new_racks import draw_racks
from kitgui.model.floor_edits.pieces import copy_of, lift
from kitgui.model.floor_edits.shapes import box_around
from kitgui.ui.canvas.scale import length_text
from kitgui.ui.floor.editor import Editor, EditOutcome


@dataclass(frozen=True)
class Gesture:
    """A click or a drag, from cell to cell."""

    start: Cell
    end: Cell
    shift: bool = False
    ctrl: bool = False
    travel: tuple[float, float] = (0.0, 0.0)  # right and down, in cells

    @property
    def cells(self) -> frozenset[Cell]:
        return box_around([self.start, self.end]).cells()


@dataclass(frozen=True)
class Tool:
    """What a gesture does, with the key, the hint and the cursor that go with it."""

    title: str
    key: str
    hint: str
    outcome: Callable[[Editor, Gesture], EditOutcome] | None  # None: a drag pans the view
    cursor: Qt.CursorShape = Qt.CursorShape.CrossCursor


def grabs(editor: Editor, cell: Cell) -> bool:
    """Whether a drag from here with Select moves something."""
    return cell in editor.selection or cell in editor.floor.bay_over or cell == editor.floor.io


def thing_at(floor: Floor, cell: Cell) -> frozenset[Cell]:
    if cell in floor.bay_over:
        return frozenset(floor.bay_over[cell][0].cells())
    return surfaces.occupied(floor, {cell})


def _select(editor: Editor, gesture: Gesture) -> EditOutcome:
    floor, start, end, selection = editor.floor, gesture.start, gesture.end, editor.selection
    if start == end:
        thing = thing_at(floor, start)
        if gesture.shift or gesture.ctrl:
            thing = selection - thing if start in selection else selection | thing
        return EditOutcome("", floor, thing)
    if gesture.shift or not grabs(editor, start):
        boxed = surfaces.occupied(floor, gesture.cells)
        return EditOutcome("", floor, boxed | selection if gesture.ctrl else boxed)
    held = selection if start in selection else thing_at(floor, start)
    piece = copy_of(floor, held, floor) if gesture.ctrl else None
    piece = piece or (editor.piece() if start in selection else lift(floor, held))
    assert piece
    moved = piece.shifted(end[0] - start[0], end[1] - start[1])
    return EditOutcome.of_piece("Copy" if gesture.ctrl else "Move", moved)


def _rack(editor: Editor, gesture: Gesture) -> EditOutcome:
    floor, new = draw_racks(
        editor.floor,
        gesture.start,
        gesture.end,
        editor.like,
        crosswise=gesture.shift,
        through=editor.walked_through,
        first_name=editor.first_name,
    )
    if new:
        return EditOutcome("Draw racks", floor, new)
    there = thing_at(editor.floor, gesture.start)
    clicked_a_rack = gesture.start == gesture.end and gesture.start in floor.bay_over
    width, depth = (length_text(side, 2) for side in editor.sides_of(editor.like))
    refusal = f"No rack is drawn: there is no free room for {width} × {depth} here."
    return EditOutcome("Draw racks", floor, there, refusal="" if clicked_a_rack else refusal)


def _aisle(editor: Editor, gesture: Gesture) -> EditOutcome:
    return EditOutcome("Draw an aisle", surfaces.paint_aisle(editor.floor, gesture.cells))


def _wall(editor: Editor, gesture: Gesture) -> EditOutcome:
    cells = box_around([gesture.start, gesture.end]).outline() if gesture.shift else gesture.cells
    return EditOutcome("Draw a wall", surfaces.paint_wall(editor.floor, cells))


def _io(editor: Editor, gesture: Gesture) -> EditOutcome:
    return EditOutcome("Place the start point", surfaces.place_io(editor.floor, gesture.end))


def _erase(editor: Editor, gesture: Gesture) -> EditOutcome:
    return EditOutcome("Erase", surfaces.erase(editor.floor, gesture.cells))


def _slide_scan(editor: Editor, gesture: Gesture) -> EditOutcome:
    scan, (right, down) = editor.document.scenario.underlay, gesture.travel
    moved = scan and replace(scan, left=scan.left + right, top=scan.top + down)
    return EditOutcome("Move the scanned plan", editor.floor, underlay=moved)


SELECT = Tool(
    "Select",
    "S",
    "Click a rack to set it up, or drag a box around things. Drag or use the arrow keys to move "
    "them. Shift+drag selects part of a rack.",
    _select,
    Qt.CursorShape.ArrowCursor,
)
RACK = Tool(
    "Rack",
    "R",
    "Click for one rack, or drag for a row. A rectangle fills with rows and aisles. Hold Shift "
    "to turn them.",
    _rack,
)
AISLE = Tool(
    "Aisle", "A", "Drag a line or a rectangle to clear a way through racks or walls.", _aisle
)
WALL = Tool(
    "Wall",
    "W",
    "Drag over walls, columns and all else that is in the way. Hold Shift for a room's outline.",
    _wall,
)
IO_POINT = Tool("Start point", "I", "Click where pickers start and end each kit.", _io)
ERASE = Tool("Erase", "E", "Click or drag over what should go.", _erase)
PAN = Tool(
    "Pan",
    "P",
    "Drag to move the view, and turn the wheel to zoom. The right button pans with every tool.",
    None,
    Qt.CursorShape.OpenHandCursor,
)
SLIDE_SCAN = Tool(
    "Drag the scan",
    "",
    "Drag the scanned plan until its walls lie on the grid.",
    _slide_scan,
    Qt.CursorShape.SizeAllCursor,
)
TOOLS = (SELECT, RACK, AISLE, WALL, IO_POINT, ERASE, PAN)
