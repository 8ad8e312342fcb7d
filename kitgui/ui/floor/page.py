"""The Floor tab."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QStackedWidget, QToolButton, QWidget

from kitgui.model.arrangement import what_moves
from kitgui.model.floor import Cell, Floor
from kitgui.model.rack_moves import floor_before
from kitgui.ui import dialogs
from kitgui.ui.boxes import horizontal, split, vertical
from kitgui.ui.canvas import Legend
from kitgui.ui.canvas.legend import FLOOR_SIGNS
from kitgui.ui.document import Document
from kitgui.ui.floor import readouts, transfers
from kitgui.ui.floor.arranging import ArrangeView
from kitgui.ui.floor.bay_parts import BayParts
from kitgui.ui.floor.commands import Commands
from kitgui.ui.floor.drawing import DrawingCanvas
from kitgui.ui.floor.editor import Editor
from kitgui.ui.floor.listed_racks import ListedRacks
from kitgui.ui.floor.side_panel import SidePanel
from kitgui.ui.floor.tools import SELECT, SLIDE_SCAN
from kitgui.ui.notice import Notice
from kitgui.ui.page import Page
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import plain_label

_NO_RACKS = "Choose Rack and drag on the grid, or start from a ready-made room with New floor."
_DRAWN_FOR_YOU = "kitgui can draw the racks from the location codes of your stock list."


class FloorPage(Page):
    """The tab on which the room is drawn and its racks are set up."""

    today_wanted = Signal()  # the user wants to import a stock list
    rack_sheet_wanted = Signal()

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks)
        self.editor = Editor(document, self)
        self.transfers = transfers.FloorTransfers(self, self.editor)
        self.canvas = DrawingCanvas(self.editor)
        self.commands = Commands(self, self.editor, self.canvas, self.transfers)
        self.side = SidePanel(self.editor, tasks)
        self.parts = BayParts(document, tasks, self._cell_on_screen)
        self.hint, self.legend = plain_label(wrap=True), Legend()
        self.listed = ListedRacks(self, self.editor, self.canvas)
        self.arranging, self.notice = ArrangeView(self), Notice()
        self._views = QStackedWidget()
        self._coloured: Floor | None = None
        self._lay_out()
        self._connect()

    def refresh(self) -> None:
        self.editor.follow_document()
        self.parts.refresh()
        self.listed.refresh()
        if self._views.currentWidget() is self.arranging:
            self.arranging.refresh()
        self._show_notice()

    def arrange(self) -> None:
        """Ask where the racks should stand."""
        self._views.setCurrentWidget(self.arranging)
        self.arranging.refresh()
        self.arranging.setFocus()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and "commands" in vars(self):
            self.commands.paint_icons()

    def _lay_out(self) -> None:
        # Its size must not follow its text, or the floor would jump under the mouse.
        self.hint.setFixedHeight(2 * self.hint.fontMetrics().lineSpacing() + 2)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        upright = split(
            "floor-canvas-and-parts", {self.canvas: 360, self.parts.shelves: 240}, upright=True
        )
        below = QHBoxLayout()
        below.addWidget(self.legend, 1, Qt.AlignmentFlag.AlignVCenter)
        below.addWidget(self.commands.zoom_bar)
        work = QWidget()
        grid = QGridLayout(work)
        grid.setContentsMargins(0, 0, 4, 0)
        grid.setSpacing(2)
        grid.addWidget(self.commands.tool_bar, 1, 0, 3, 1)
        grid.addWidget(self.commands.top_bar, 0, 0, 1, 2)
        room = horizontal(self.listed.tray, (upright, 1), spacing=4)
        grid.addLayout(vertical(self.notice, (room, 1), spacing=4), 1, 1)
        grid.addWidget(self.hint, 2, 1)
        grid.addLayout(below, 3, 1)
        grid.setRowStretch(1, 1)
        across = split("floor-columns", {work: 1000, self.side: 310})
        for splitter in (upright, across):
            splitter.setStretchFactor(0, 1)
        self._views.addWidget(across)
        self._views.addWidget(self.arranging)
        vertical(self._views, on=self, margins=4)
        self.setFocusProxy(self.canvas)
        # Tab enters the page at the canvas, and would pass over all that comes before it.
        bars = self.commands.tool_bar, self.commands.top_bar
        buttons = [b for bar in bars for b in bar.findChildren(QToolButton) if b.defaultAction()]
        order: list[QWidget] = [self.canvas, *buttons]
        for first, second in pairwise(order):
            QWidget.setTabOrder(first, second)

    def _connect(self) -> None:
        canvas, side = self.canvas, self.side
        self.editor.said.connect(self.said)
        self.editor.refused.connect(lambda message: dialogs.show_problem(self, message))
        self.document.replaced.connect(canvas.fit)
        self.document.replaced.connect(self.arranging.leave)
        self.commands.arranging_wanted.connect(self.arrange)
        self.commands.listed_racks_wanted.connect(self.listed.offer)
        self.arranging.closed.connect(self._return_to_drawing)
        self.listed.stock_wanted.connect(self.today_wanted)
        self.listed.changed.connect(self._show_notice)
        canvas.previewed.connect(self._dress_canvas)
        canvas.escaped.connect(self._back_out)
        canvas.bay_opened.connect(self.parts.open_bay)
        canvas.cell_clicked.connect(self.parts.follow_click)
        side.checks.checked.connect(self._dress_canvas)
        side.checks.cells_wanted.connect(self._point_out)
        side.slots.parts_wanted.connect(lambda: self.parts.open_bay(self.editor.bay))
        side.scan.decoded.connect(self._dress_canvas)
        side.scan.drag_wanted.connect(lambda: self.commands.use(SLIDE_SCAN))
        self.parts.shelves.bays_changed.connect(self._make_room)
        self.parts.shelves.said.connect(self.said)

    def _return_to_drawing(self) -> None:
        self._views.setCurrentIndex(0)
        if self.isVisible():
            self.canvas.setFocus()

    def _show_notice(self) -> None:
        scenario = self.document.scenario
        if before := floor_before(scenario):
            self.notice.tell(
                f"This scenario moves {what_moves(before, scenario.floor)}.",
                {
                    "Which rack goes where…": self.rack_sheet_wanted.emit,
                    "Mark as done": self._settle,
                },
            )
        elif scenario.floor.racks or self.listed.tray.racks:
            self.notice.hide()
        else:
            self.notice.tell(_DRAWN_FOR_YOU, {"Racks from the stock list…": self.listed.offer})

    def _settle(self) -> None:
        settled = replace(self.document.scenario, floor_before=None)
        self.document.edit("Mark the racks as moved", settled)

    def _dress_canvas(self) -> None:
        canvas, floor = self.canvas, self.editor.floor
        moved_scan = canvas.outcome and canvas.outcome.underlay
        canvas.set_scan(self.side.scan.scan_of(moved_scan or self.document.scenario.underlay))
        at_rest = canvas.floor is floor
        canvas.set_highlight("faults", self.side.checks.faulty_cells if at_rest else (), fault=True)
        blocked = readouts.bays_with_blocked_slots(canvas.picture.floor)
        canvas.set_highlight("blocked", blocked, hatched=True)
        if floor is not self._coloured:
            self._coloured = floor
            colours, classes = readouts.class_colours(floor)
            canvas.set_bay_colours(colours)
            marks = [("fault", "Fault"), *([("hatch", "Has blocked slots")] if blocked else [])]
            if any(rack.leave_as_is for rack in floor.racks):
                marks.append(("lock", "Left as it is"))
            self.legend.set_entries([*FLOOR_SIGNS, *marks, *classes])
        tool = canvas.tool
        hint = f"{tool.title} ({tool.key}): {tool.hint}" if tool.key else tool.hint
        is_bare = not (floor.racks or self.listed.tray.racks)
        self.hint.setText(_NO_RACKS if tool is SELECT and is_bare else hint)

    def _make_room(self) -> None:
        """An open rack has its own hint and legend, and a small screen has no room for two."""
        self.canvas.fits_racks = is_open = bool(self.parts.shelves.cells)
        for widget in (self.hint, self.legend, self.commands.zoom_bar):
            widget.setVisible(not is_open)

    def _back_out(self) -> None:
        if not self.parts.shelves.back_out():
            self.commands.use(SELECT)

    def _point_out(self, cells: tuple[Cell, ...]) -> None:
        self.editor.select(frozenset(cell for cell in cells if cell in self.editor.floor.bay_at))
        self.canvas.show_cells(cells)
        self.canvas.setFocus()

    def _cell_on_screen(self, point: QPoint) -> Cell | None:
        viewport = self.canvas.viewport()
        local = viewport.mapFromGlobal(point)
        cell = self.canvas.cell_at(local) if viewport.rect().contains(local) else None
        return cell and self.editor.floor.own_cell(cell)
