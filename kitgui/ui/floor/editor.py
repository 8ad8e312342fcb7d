"""The selection, and the commands that change the document's floor."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal

from kitgui.files.stock_racks.finding import with_listed_racks
from kitgui.model.errors import InputError
from kitgui.model.floor import MAX_SLOTS, Cell, Floor, Rack
from kitgui.model.floor_edits import facing, resizing, surfaces
from kitgui.model.floor_edits.pieces import Piece, copy_of, lift
from kitgui.model.floor_edits.rack_sizes import division_for, resize_bays, subdivided
from kitgui.model.floor_edits.racks import change_racks, racks_at, slot_count
from kitgui.model.floor_edits.replacing import parts_without_slot
from kitgui.model.lengths import cells_in, in_whole_cells
from kitgui.model.project import Underlay
from kitgui.model.rack_types import REEL_RACK, RackType
from kitgui.model.stock_edits import with_floor
from kitgui.model.words import counted
from kitgui.ui.canvas.scale import length_text
from kitgui.ui.document import Document

NOTHING: frozenset[Cell] = frozenset()

_FIRST_RACK = Rack(0, "", (), shelves=5, positions=4)


@dataclass(frozen=True)
class EditOutcome:
    """What a gesture or a command comes to. It can be shown before it is done."""

    name: str  # of the undo step
    floor: Floor
    selection: frozenset[Cell] = NOTHING
    piece: Piece | None = None  # the selection, if it has just been moved
    underlay: Underlay | None = None  # if that has moved
    refusal: str = ""  # why the gesture does nothing
    listed_at: frozenset[str] = frozenset()  # the stock list's locations that name its new racks

    @classmethod
    def of_piece(cls, name: str, piece: Piece) -> "EditOutcome":
        return cls(name, piece.put_down(), piece.cells, piece)


class Editor(QObject):
    """What is selected on the floor, and each edit of it as one undo step."""

    changed = Signal()  # the floor, the selection or the kind of new racks
    said = Signal(str)
    refused = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.floor = document.scenario.floor
        self.selection = NOTHING
        self.bay: Cell | None = None  # the selected one that was clicked, or else the first
        self.walked_through = False  # new racks
        self._like: Rack | None = None
        self._first_name = ""
        self._piece: Piece | None = None
        self._clipboard: Piece | None = None
        document.replaced.connect(self._start_afresh)

    @property
    def racks(self) -> list[Rack]:
        return racks_at(self.floor, self.selection)

    @property
    def like(self) -> Rack:
        """New racks are like the one that was set up last."""
        if self._like or self.floor.racks:
            return self._like or self.floor.racks[-1]
        return REEL_RACK.pattern(self.floor.cell_m) if self._suits_reel_racks() else _FIRST_RACK

    @property
    def first_name(self) -> str:
        """Where the names of new racks start; empty to go on from the newest rack."""
        unnamed = not self.floor.racks and not self.like.codes.bay.shown
        return self._first_name or (REEL_RACK.first_name if unnamed else "")

    def sides_of(self, rack: Rack) -> tuple[float, float]:
        """The width and the depth of its bays, in metres."""
        return rack.bay_width * self.floor.cell_m, rack.bay_depth * self.floor.cell_m

    @property
    def can_paste(self) -> bool:
        return self._clipboard is not None

    def follow_document(self) -> None:
        """After an undo, the selection stays with its bays."""
        old, new = self.floor, self.document.scenario.floor
        if new is not old:
            bays = {(r.id, b.number) for r, b in filter(None, map(old.bay_at.get, self.selection))}
            racks = filter(None, map(new.rack_by_id.get, {rack for rack, _ in bays}))
            cells = {
                cell
                for rack in racks
                for bay in rack.bays
                if (rack.id, bay.number) in bays
                for cell in rack.cells_of(bay)
            }
            if new.cell_m != old.cell_m:  # its size is in cells
                self._like, self._first_name = None, ""
            self.floor, self._piece = new, None
            self._set_selection(frozenset(cells), self.bay)
        self.changed.emit()

    def select(self, cells: frozenset[Cell], clicked: Cell | None = None) -> None:
        if cells != self.selection:
            self._piece = None
        self._set_selection(cells, clicked)
        self.changed.emit()

    def select_all(self) -> None:
        floor = self.floor
        self.select(floor.walls.union(floor.bay_over, filter(None, [floor.io])))

    def piece(self) -> Piece | None:
        return self._piece or lift(self.floor, self.selection)

    def commit(self, outcome: EditOutcome, clicked: Cell | None = None) -> None:
        floor, before = outcome.floor, self.document.scenario
        if outcome.refusal:
            self.said.emit(outcome.refusal)
        slots = slot_count(floor.racks)
        if slots > MAX_SLOTS:
            self.refused.emit(f"That would make {slots:,} slots; the limit is {MAX_SLOTS:,}.")
            self.changed.emit()
            return
        if floor == before.floor:
            floor = before.floor
        if outcome.listed_at:
            after = with_listed_racks(before, floor, outcome.listed_at)
        else:
            after = with_floor(before, floor)
        after = replace(after, underlay=outcome.underlay or before.underlay)
        if outcome.piece or floor is not self.floor or outcome.selection != self.selection:
            self._piece = outcome.piece
        self.floor = floor
        self._set_selection(outcome.selection, clicked or self.bay)
        if after == before:
            self.changed.emit()
            return
        self.document.edit(outcome.name, after)
        if homeless := parts_without_slot(before, after):
            parts = counted(homeless, "part")
            waiting = " Their reels wait for the next move list." if after.to_put_away else ""
            self.said.emit(f"That took the slots of {parts}.{waiting} Ctrl+Z undoes it.")

    def change(self, name: str, edit: Callable[[Floor], Floor]) -> None:
        """An edit that leaves the selection where it is."""
        self._attempt(lambda: EditOutcome(name, edit(self.floor), self.selection))

    def change_racks(self, name: str, change: Callable[[Rack], Rack]) -> None:
        """The selected racks, and the racks that are drawn next."""
        racks = self.racks
        self._like = change(racks[0] if racks else self.like)
        self._first_name = "" if racks else self._first_name
        self.change(name, lambda floor: change_racks(floor, racks, change))

    def set_sides(self, width_m: float, depth_m: float) -> None:
        self._reshape("Change the size of racks", (width_m, depth_m), lambda rack: rack)

    def set_type(self, kind: RackType) -> None:
        """Racks that stand on the floor keep their names and codes, which their labels show."""
        new = not self.racks

        def change(rack: Rack) -> Rack:
            return kind.pattern(self.floor.cell_m) if new else kind.applied_to(rack)

        if self._reshape("Change the rack type", (kind.width_m, kind.depth_m), change):
            self._first_name = kind.first_name if new else ""
            self.changed.emit()

    def set_left_as_is(self, leave: bool) -> None:
        """Only the selected racks: a new one has nothing to leave."""
        racks = self.racks
        self.change(
            "Leave racks as they are" if leave else "Let plans change racks",
            lambda floor: change_racks(floor, racks, lambda r: replace(r, leave_as_is=leave)),
        )

    def set_walked_through(self, through: bool) -> None:
        self.walked_through = through
        self.change(
            "Change the kind of bays",
            lambda f: facing.set_walked_through(f, self.selection, through),
        )

    def flip(self) -> None:
        self.change("Flip", lambda floor: facing.flip(floor, self.selection))

    def delete(self) -> None:
        self.commit(EditOutcome("Delete", surfaces.erase(self.floor, self.selection)))

    def nudge(self, down: int, right: int) -> None:
        self._put_down("Nudge", self.piece(), lambda piece: piece.shifted(down, right))

    def rotate(self) -> None:
        self._put_down("Rotate", self.piece(), Piece.rotated)

    def duplicate(self) -> None:
        self._put_down(
            "Duplicate", copy_of(self.floor, self.selection, self.floor), Piece.beside_itself
        )

    def copy(self) -> None:
        self._hold(copy_of(self.floor, self.selection, self.floor), "Copied.")

    def cut(self) -> None:
        """As in Excel, it stays until it is pasted. So its racks keep their parts."""
        self._hold(lift(self.floor, self.selection), "Cut: it moves when you paste.")

    def paste(self, corner: Cell | None) -> None:
        """With its top left on a cell, or else beside the original."""
        piece = self._clipboard
        if not piece:
            return
        if piece.is_copy or piece.source is not self.floor:
            piece = copy_of(piece.source, piece.taken, self.floor)
        if corner:
            self._put_down("Paste", piece, lambda piece: piece.moved_to(corner))
        elif piece and not surfaces.occupied(self.floor, piece.cells):
            self._put_down("Paste", piece, lambda piece: piece.shifted(0, 0))
        else:
            self._put_down("Paste", piece, Piece.beside_itself)

    def resize(self, top: int, left: int, bottom: int, right: int) -> None:
        def resized() -> EditOutcome:
            scan = self.document.scenario.underlay
            scan = scan and replace(scan, left=scan.left + left, top=scan.top + top)
            floor = resizing.resize(self.floor, top, left, bottom, right)
            return EditOutcome("Resize the floor", floor, underlay=scan)

        self._attempt(resized)

    def change_lines(self, name: str, edit: Callable[[Floor], Floor]) -> None:
        """An edit that shifts rows or columns, and so ends the selection."""
        self._attempt(lambda: EditOutcome(name, edit(self.floor)))

    def _suits_reel_racks(self) -> bool:
        return in_whole_cells((REEL_RACK.width_m, REEL_RACK.depth_m), self.floor.cell_m)

    def _reshape(
        self, name: str, sides: tuple[float, float], change: Callable[[Rack], Rack]
    ) -> bool:
        """The selected racks and the next ones, on a finer grid if need be. False if refused."""
        racks, times = self.racks, division_for(self.floor, sides)
        ids = {rack.id for rack in racks}
        try:
            floor = resize_bays(subdivided(self.floor, times), ids, *sides)
        except InputError as error:
            self.refused.emit(str(error))
            self.changed.emit()
            return False
        floor = change_racks(floor, [floor.rack_by_id[rack.id] for rack in racks], change)
        width, depth = (cells_in(side, floor.cell_m) for side in sides)
        self._like = replace(
            change(racks[0] if racks else self.like), bay_width=width, bay_depth=depth
        )
        scan = self.document.scenario.underlay
        scan = scan and replace(
            scan, width=scan.width * times, left=scan.left * times, top=scan.top * times
        )
        cells = frozenset(cell for rack in ids for cell in floor.rack_by_id[rack].cells())
        self.commit(EditOutcome(name, floor, cells, underlay=scan))
        cell = length_text(floor.cell_m, 2)
        if not in_whole_cells(sides, floor.cell_m):
            self.said.emit(f"The size is rounded to whole cells of {cell}.")
        elif times > 1:
            self.said.emit(f"The grid now has cells of {cell}, to show that size.")
        return True

    def _hold(self, piece: Piece | None, news: str) -> None:
        if piece:
            self._clipboard = piece
            self.said.emit(f"{news} Point at the new top left cell and press Ctrl+V.")
            self.changed.emit()

    def _put_down(self, name: str, piece: Piece | None, move: Callable[[Piece], Piece]) -> None:
        if piece:
            self._attempt(lambda: EditOutcome.of_piece(name, move(piece)))

    def _attempt(self, outcome: Callable[[], EditOutcome]) -> None:
        try:
            self.commit(outcome())
        except InputError as error:
            self.refused.emit(str(error))

    def _set_selection(self, cells: frozenset[Cell], clicked: Cell | None) -> None:
        self.selection = cells
        bays = [cell for cell in cells if cell in self.floor.bay_at]
        if self.floor.bay_over is not self.floor.bay_at:
            self.selection = cells | surfaces.occupied(self.floor, cells)
            clicked = clicked and self.floor.own_cell(clicked)
        self.bay = clicked if clicked in bays else min(bays, default=None)

    def start_with(self, kind: RackType | None, cell_m: float) -> None:
        """For a new room: the racks that are drawn next are of this type, or like its own."""
        self.follow_document()
        known = kind if self.floor.cell_m == cell_m else None
        self._like = known.pattern(cell_m) if known else None
        self._first_name = known.first_name if known else ""
        self.changed.emit()

    def _start_afresh(self) -> None:
        self._like, self._piece, self.walked_through = None, None, False
        self.selection, self.bay, self._first_name = NOTHING, None, ""
