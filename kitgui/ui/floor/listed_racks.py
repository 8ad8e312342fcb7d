"""The course from a stock list to racks on the floor: learn, confirm, and put down."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, QPoint, Signal

from kitgui.files.stock_racks.finding import has_no_slot
from kitgui.files.stock_racks.learning import StockCodes, stock_codes
from kitgui.model.aspects import Aspect
from kitgui.model.errors import InputError
from kitgui.model.floor_edits.waiting import WaitingRack, with_row, with_rows
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.ui import dialogs
from kitgui.ui.floor.drawing import DrawingCanvas
from kitgui.ui.floor.editor import Editor, EditOutcome
from kitgui.ui.floor.racks_dialog import RacksDialog
from kitgui.ui.floor.tray import RackTray
from kitgui.ui.page import Page

_STEP = "Add racks from the stock list"


class ListedRacks(QObject):
    """A confirmed rack waits as long as its reels have no slot, so it comes back when erased."""

    stock_wanted = Signal()
    changed = Signal()

    def __init__(self, page: Page, editor: Editor, canvas: DrawingCanvas) -> None:
        super().__init__(page)
        self._page, self._editor, self._canvas = page, editor, canvas
        self._learning = page.background_edit("reading the location codes")
        self._confirmed: Sequence[WaitingRack] = ()
        self.dialog: RacksDialog | None = None
        self.tray = RackTray()
        self.tray.list.dragged.connect(self._drag)
        self.tray.list.dropped.connect(self._drop)
        self.tray.list.abandoned.connect(canvas.abandon)
        self.tray.place_button.clicked.connect(self._put_in_rows)
        self.tray.close_button.clicked.connect(self._forget)
        page.document.replaced.connect(self._forget)

    def offer(self) -> None:
        """Without a stock list, it asks for one."""
        if not self._page.document.scenario.stock.reels:
            self.stock_wanted.emit()
            return
        self._learning.start(
            Aspect.FLOOR | Aspect.TODAY, lambda scenario, _: stock_codes(scenario), self._confirm
        )

    def refresh(self) -> None:
        scenario = self._page.document.scenario
        floor, stock = scenario.floor, scenario.stock if self._confirmed else ()
        places = {reel.elsewhere for reel in stock if reel.elsewhere and has_no_slot(floor, reel)}
        standing = {(rack.name, rack.codes) for rack in floor.racks}
        absent = (rack for rack in self._confirmed if (rack.name, rack.codes) not in standing)
        self.tray.show_racks([rack for rack in absent if not places.isdisjoint(rack.cells)])

    def _confirm(self, scenario: Scenario, codes: StockCodes) -> None:
        if not codes.families:
            others = f" These are not taken for racks: {some_of(codes.places, 6)}."
            dialogs.show_problem(
                self._page,
                "The stock list names no rack that the floor lacks." + others * bool(codes.places),
            )
            return
        self.dialog = RacksDialog(self._page, scenario, codes)
        self.dialog.finished.connect(self._close_dialog)
        self.dialog.open()

    def _close_dialog(self, accepted: int) -> None:
        dialog, self.dialog = self.dialog, None
        if dialog is None:
            return
        dialog.deleteLater()
        if accepted:
            self._confirmed, room = dialog.table.racks(), dialog.room()
            room = replace(room, last_rack_id=self._editor.floor.next_rack_id - 1)
            self._editor.commit(EditOutcome("Size the room", room))
            self.refresh()
            if dialog.in_rows:
                self._put_in_rows()
            self._canvas.fit()
            self.changed.emit()

    def _put_in_rows(self) -> None:
        racks = self.tray.racks
        floor, left_over = with_rows(self._editor.floor, racks)
        placed = [rack for rack in racks if rack not in left_over]
        self._editor.commit(EditOutcome(_STEP, floor, listed_at=_cells(placed)))
        self._page.said.emit(
            f"There is no room for {counted(len(left_over), 'rack')}. Drag them in, or use Resize."
            if left_over
            else "Drag the racks and the start point to where they really are, then press Optimise."
        )

    def _outcome(self, point: QPoint, upright: bool) -> EditOutcome | None:
        viewport, floor = self._canvas.viewport(), self._editor.floor
        local, racks = viewport.mapFromGlobal(point), self.tray.selected()
        cell = self._canvas.cell_at(local) if viewport.rect().contains(local) else None
        if not (cell and racks):
            return None
        try:
            new = with_row(floor, racks, cell, upright)
        except InputError as error:
            return EditOutcome(_STEP, floor, refusal=str(error))
        cells = frozenset(cell for rack in new.racks[-len(racks) :] for cell in rack.cells())
        return EditOutcome(_STEP, new, cells, listed_at=_cells(racks))

    def _drag(self, point: QPoint, upright: bool) -> None:
        self._canvas.preview(self._outcome(point, upright))

    def _drop(self, point: QPoint, upright: bool) -> None:
        self._canvas.abandon()
        if outcome := self._outcome(point, upright):
            self._editor.commit(outcome)
            self._canvas.setFocus()

    def _forget(self) -> None:
        self._confirmed = ()
        self.refresh()
        self.changed.emit()


def _cells(racks: Sequence[WaitingRack]) -> frozenset[str]:
    return frozenset(cell for rack in racks for cell in rack.cells)
