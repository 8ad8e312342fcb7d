"""The floor of the Plan tab: one layout in colours, with its curve, a route and what was found."""

import time
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QEvent, QPoint, QSignalBlocker, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QComboBox,
    QTabBar,
    QToolButton,
    QWidget,
)

from kitgui.model.floor import Cell
from kitgui.model.outcome import Kitting
from kitgui.planning.base.assessment import Storage
from kitgui.ui.background import NO_ASPECT, Derived
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.canvas import FloorCanvas, FloorPath, Legend
from kitgui.ui.document import Document
from kitgui.ui.plan.captions import layout_caption, route_caption, zone_caption
from kitgui.ui.plan.curve_switch import CurvePaths, CurveSwitch, curve_paths
from kitgui.ui.plan.floor_colours import FloorColours, floor_colours, tint
from kitgui.ui.plan.zone_choice import TIDY_ZONES
from kitgui.ui.plan.zone_legend import ZoneLegend
from kitgui.ui.racks.picture import Colouring, LayoutPicture, Subject, picture_of, walk_of
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import tooltip, wrapped_label
from kitgui.ui.wording import storage_title

if TYPE_CHECKING:
    from kitgui.routing.travel import Route

_FLIPS = (Storage.PLAN, Storage.PAPER, Storage.TODAY)
_REST_PER_WORK = 3  # while a search runs, drawing it takes at most a quarter of one core
_LONGEST_REST_MS = 1000
_LINES_FOR_LEGENDS, _LINES_PER_LEGEND_ROW = 18, 6  # of this view's height


class _Drawing(NamedTuple):
    """All that a task prepares, so that the window's thread has only to paint it."""

    picture: LayoutPicture
    colours: FloorColours
    curve: CurvePaths


class FloorView(QWidget):
    """The canvas with its switches above it, and its caption and legends below."""

    flipped = Signal()
    pictured = Signal()  # `picture` is new, and `point_out` puts its colours on the floor
    routed = Signal(object)  # the selected board's parts, in picking order
    bay_clicked = Signal(object)

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__()
        self._document = document
        self._drawing = Derived(tasks, NO_ASPECT, self._take)
        self._walk = Derived(tasks, NO_ASPECT, self._take_route)
        self.subject = self._bare = Subject(document.scenario, Storage.TODAY, {})
        self.picture: LayoutPicture | None = None
        self.in_hand: Kitting | None = None  # the figures of a search's layout in hand
        self._subjects: dict[Storage, Subject] = {}
        self._wanted = Storage.PLAN
        self._colouring: Colouring | None = None  # until the user chooses one
        self._drawn: Subject | None = None
        self._colours = FloorColours({}, (), ())
        self._curve = CurvePaths()
        self._began = 0.0
        self._rest = QTimer(self, singleShot=True)
        self.canvas = FloorCanvas("The floor with its plan")
        self.canvas.fits_racks = self.canvas.fits_start = True
        self.legend = Legend()
        self.zones = ZoneLegend()
        self.flips = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.flips.setAccessibleName("Layout shown")
        for storage in _FLIPS:
            self.flips.addTab(storage_title(storage))
        self.flips.setTabToolTip(_FLIPS.index(Storage.PAPER), tooltip(TIDY_ZONES))
        self.colour_by = QComboBox()
        self.colour_by.setAccessibleName("Colour by")
        self.colour_by.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.colour_by.setMinimumWidth(90)
        self.curve_switch = CurveSwitch(self.canvas)
        self.caption = wrapped_label()
        self._lay_out()
        self.canvas.set_paths("walk", [])
        self.canvas.set_hover_text(lambda cell: self.picture.describe(cell) if self.picture else "")
        self.canvas.cell_clicked.connect(self.bay_clicked)
        self.canvas.cell_clicked.connect(self._choose_zone_at)
        self.flips.currentChanged.connect(lambda index: self.flip_to(_FLIPS[index]))
        self.colour_by.activated.connect(self._choose_colouring)
        self.zones.chosen_changed.connect(self._follow_zone)
        self._rest.timeout.connect(self._draw)
        document.board_selected.connect(self._route)

    def show_subjects(self, bare: Subject, subjects: Sequence[Subject]) -> None:
        """The layouts to flip between. `bare` is shown when there is none."""
        self._bare = bare
        self._subjects = {subject.storage: subject for subject in subjects}
        self._choose()

    def flip_to(self, storage: Storage) -> None:
        """The wish is kept for when that layout is there."""
        self._wanted = storage
        self._choose()
        self.flipped.emit()

    def point_out(self, parts: Collection[str], open_bays: Collection[Cell]) -> None:
        """The bays of these parts, or else of the chosen zone, are outlined and the others pale."""
        zone = None if open_bays else self.zones.chosen
        cells = self.subject.cells_of(parts) or set(zone.bays if zone else ())
        theme, colours = self.canvas.theme, self._colours.bays
        if cells:
            others = self.subject.scenario.floor.bay_at.keys() - cells
            ground = theme.aisle.rgb()
            pale = {cell: tint(colours.get(cell, theme.bay).rgb(), ground, 0.25) for cell in others}
            colours = colours | pale
        self.canvas.set_bay_colours(colours)
        labels = [label for label in self._colours.labels if not cells or label.cell in cells]
        self.canvas.set_labels("zones", () if parts and cells else labels)
        self.canvas.set_highlight("found", cells, theme.ink)
        self.canvas.set_highlight("open", open_bays)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a low view, as above open shelves, the floor comes before its legends."""
        lines = self.height() // self.fontMetrics().height()
        roomy = lines >= _LINES_FOR_LEGENDS
        self.zones.limit_rows(lines // _LINES_PER_LEGEND_ROW if roomy else 0)
        self.legend.setVisible(roomy)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._drawn:  # tints mix with the theme
            self._draw(anew=True)

    def cell_at(self, on_screen: QPoint) -> Cell | None:
        viewport = self.canvas.viewport()
        point = viewport.mapFromGlobal(on_screen)
        return self.canvas.cell_at(point) if viewport.rect().contains(point) else None

    def _lay_out(self) -> None:
        fit = QToolButton()
        fit.setText("Fit")
        fit.setToolTip("Show all the racks")
        fit.clicked.connect(lambda: self.canvas.fit())
        top = horizontal(self.flips, 1, self.colour_by, fit, spacing=4)
        bottom = horizontal((self.legend, 1), self.curve_switch)
        vertical(
            top, (self.canvas, 1), self.caption, self.zones, bottom, on=self, margins=0, spacing=2
        )

    def _choose(self) -> None:
        shown = next((s for s in (self._wanted, *_FLIPS) if s in self._subjects), None)
        self.subject = subject = self._subjects[shown] if shown else self._bare
        with QSignalBlocker(self.flips):
            for index, storage in enumerate(_FLIPS):
                if self.flips.isTabVisible(index) != (storage in self._subjects):
                    self.flips.setTabVisible(index, storage in self._subjects)
                    self.flips.updateGeometry()  # or a bar that had no tabs stays 0 wide
            self.flips.setCurrentIndex(_FLIPS.index(subject.storage))
        offered = [c for c in Colouring if subject.paper or c is not Colouring.PAPER]
        if self.colour_by.count() != len(offered):
            self.colour_by.clear()
            for colouring in offered:
                self.colour_by.addItem(f"Colour: {colouring}", colouring.value)
        usual = Colouring.CLUSTER if Storage.PLAN in self._subjects else Colouring.PICKS
        wanted = self._colouring or usual
        self.colour_by.setCurrentIndex(max(0, self.colour_by.findData(wanted.value)))
        self.colour_by.setEnabled(bool(subject.layout))
        if self.canvas.floor is not subject.scenario.floor:
            self.canvas.set_floor(subject.scenario.floor)
            self.canvas.set_paths("walk", [])
            self._curve = CurvePaths()
            self._show_curve()
            bare = LayoutPicture(self._bare, Colouring.PICKS, {}, {}, {}, {})
            self._paint(bare, floor_colours(bare, self.canvas.theme))
            self.point_out((), ())
            self._drawing.forget()
        self._draw()

    def _choose_colouring(self) -> None:
        self._colouring = Colouring(self.colour_by.currentData())
        self._draw(anew=True)

    def _draw(self, *, anew: bool = False) -> None:
        if anew:
            self._drawing.forget()
        subject = self.subject
        colouring = Colouring(self.colour_by.currentData() or Colouring.PICKS)
        busy = self._drawing.running or self._rest.isActive()
        last = self._drawn if self._drawn and self._drawing.scenario else self._bare
        merely_newer = last.live and last.storage is subject.storage
        if subject.live and busy and merely_newer:
            return
        before, known, theme = self.picture, self._curve, self.canvas.theme

        def work(task: Task) -> _Drawing:
            picture = picture_of(subject, colouring, task.stopped, before)
            curve = CurvePaths()
            if subject.paper and subject.storage is not Storage.TODAY and not task.stopped():
                curve = curve_paths(subject.scenario.floor, subject.paper.curve, theme, known)
            return _Drawing(picture, floor_colours(picture, theme), curve)

        if self._drawing.follow(subject.scenario, work, subject, colouring):
            self._drawn, self._began = subject, time.perf_counter()

    def _take(self, drawing: _Drawing) -> None:
        self.picture = picture = drawing.picture
        self._curve = drawing.curve
        self._paint(picture, drawing.colours)
        if picture.subject.live:
            worked_ms = 1000 * (time.perf_counter() - self._began)
            self._rest.start(min(_LONGEST_REST_MS, round(_REST_PER_WORK * worked_ms)))
        self.pictured.emit()
        self._route()

    def _paint(self, picture: LayoutPicture, colours: FloorColours) -> None:
        self._colours = colours
        self.legend.set_entries(self._colours.key)
        steady = picture.subject.live and picture.colouring is Colouring.CLUSTER
        self.zones.show_zones(picture.zoning.zones, steady=steady)
        self.canvas.set_aisle_heat(picture.passes)

    def _choose_zone_at(self, cell: Cell) -> None:
        if self.picture and not self._document.board:
            self.zones.choose(self.picture.zoning.zone_at(cell))

    def _follow_zone(self) -> None:
        if self.zones.chosen:
            self._document.select_board(None)
        if not self._document.board:
            self._show_caption()

    def _show_curve(self) -> None:
        """Behind a route it is faint."""
        curve = self._curve
        self.curve_switch.show_curve(curve.faint if self._document.board else curve.strong)

    def _route(self) -> None:
        subject, board = self.subject, self._document.board
        self._show_curve()
        self._walk.forget()
        if board in subject.scenario.demand.board_by_name and board and subject.layout:
            self._walk.follow(subject.scenario, lambda task: walk_of(subject, board))
            return
        self.canvas.set_paths("walk", [])
        self._show_caption()
        self.routed.emit(self._document.scenario.demand.board_by_name[board].parts if board else ())

    def _show_caption(self) -> None:
        zone = self.zones.chosen
        if zone:
            self.caption.setText(zone_caption(zone))
        else:
            self.caption.setText(layout_caption(self.picture, self.in_hand) if self.picture else "")

    def _take_route(self, walked: tuple["Route", list[Cell]]) -> None:
        route, cells = walked
        self.canvas.set_paths("walk", [FloorPath(cells, self.canvas.theme.accent, keep_right=True)])
        self.caption.setText(route_caption(route, self.subject.scenario))
        self.routed.emit((*route.parts, *route.unplaced))
