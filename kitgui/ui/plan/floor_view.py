"""The floor of the Plan tab: one layout in colours, with a route and what was searched for."""

import time
from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QSignalBlocker, QTimer, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QTabBar, QToolButton, QVBoxLayout, QWidget

from kitgui.model.floor import Cell
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.model.words import counted
from kitgui.planning.assessment import Storage
from kitgui.ui.canvas import (
    FloorCanvas,
    FloorPath,
    Label,
    Legend,
    cluster_colour,
    heat_colours,
    zone_label,
)
from kitgui.ui.document import Document
from kitgui.ui.jobs import JobRunner
from kitgui.ui.stock.picture import Colouring, Picture, Subject, picture_of, walk_of
from kitgui.ui.text import plain_label
from kitgui.ui.wording import kits, metres

if TYPE_CHECKING:
    from kitgui.routing.travel import Route

_FLIPS = {Storage.PLAN: "This plan", Storage.PAPER: "Paper's plan", Storage.TODAY: "Today"}
_PICTURE_JOB, _ROUTE_JOB = "plan-picture", "plan-route"
_MOST_LABELS = 40
_REST_PER_WORK = 3  # while a search runs, drawing it takes at most a quarter of one core


class FloorView(QWidget):
    flipped = Signal()
    pictured = Signal()  # `picture` is new, and `point_out` puts its colours on the floor
    routed = Signal(object)  # the selected board's parts, in picking order
    bay_clicked = Signal(object)

    def __init__(self, document: Document, jobs: JobRunner) -> None:
        super().__init__()
        self._document, self._jobs = document, jobs
        self.subject = self._bare = Subject(document.scenario, Storage.TODAY, {})
        self.picture: Picture | None = None
        self._subjects: dict[Storage, Subject] = {}
        self._wanted, self._colouring = Storage.PLAN, Colouring.CLUSTER
        self._drawn: tuple[Subject, Colouring] | None = None
        self._colours: dict[Cell, QColor] = {}
        self._labels: list[Label] = []
        self._began = 0.0
        self._rest = QTimer(self, singleShot=True)
        self.canvas, self.legend = FloorCanvas("The floor with its plan"), Legend()
        self.flips = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.flips.setAccessibleName("Layout shown")
        for title in _FLIPS.values():
            self.flips.addTab(title)
        self.colour_by = QComboBox()
        self.colour_by.setAccessibleName("Colour by")
        self.colour_by.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.colour_by.setMinimumContentsLength(17)
        self.colour_by.setMinimumWidth(90)
        self.caption = plain_label(wrap=True)
        self._lay_out()
        self.canvas.set_hover_text(lambda cell: self.picture.describe(cell) if self.picture else "")
        self.canvas.cell_clicked.connect(self.bay_clicked)
        self.flips.currentChanged.connect(lambda index: self.flip_to(list(_FLIPS)[index]))
        self.colour_by.activated.connect(self._choose_colouring)
        self._rest.timeout.connect(self._draw)
        document.board_selected.connect(self._route)

    def show_subjects(self, bare: Subject, subjects: Sequence[Subject]) -> None:
        """The layouts to flip between. `bare` is shown when there is none."""
        self._bare, self._subjects = bare, {subject.storage: subject for subject in subjects}
        self._choose()

    def flip_to(self, storage: Storage) -> None:
        """The wish is kept for when that layout is there."""
        self._wanted = storage
        self._choose()
        self.flipped.emit()

    def point_out(self, parts: Collection[str], open_bays: Collection[Cell]) -> None:
        """The bays of these parts are outlined, and the others pale."""
        cells = self.subject.cells_of(parts)
        theme, colours = self.canvas.theme, self._colours
        if cells:
            others, ground = self.subject.scenario.floor.bay_at.keys() - cells, theme.aisle.rgb()
            colours = colours | {c: _pale(colours.get(c, theme.bay).rgb(), ground) for c in others}
        self.canvas.set_bay_colours(colours)
        self.canvas.set_labels("zones", () if cells else self._labels)
        self.canvas.set_highlight("found", cells, theme.ink)
        self.canvas.set_highlight("open", open_bays)

    def cell_at(self, on_screen: QPoint) -> Cell | None:
        viewport = self.canvas.viewport()
        point = viewport.mapFromGlobal(on_screen)
        return self.canvas.cell_at(point) if viewport.rect().contains(point) else None

    def _lay_out(self) -> None:
        fit = QToolButton()
        fit.setText("Fit")
        fit.setToolTip("Show the whole floor")
        fit.clicked.connect(lambda: self.canvas.fit())
        top = QHBoxLayout()
        top.setSpacing(4)
        top.addWidget(self.flips)
        top.addStretch(1)
        top.addWidget(self.colour_by)
        top.addWidget(fit)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(top)
        column.addWidget(self.canvas, 1)
        column.addWidget(self.caption)
        column.addWidget(self.legend)

    def _choose(self) -> None:
        shown = next((s for s in (self._wanted, *_FLIPS) if s in self._subjects), None)
        self.subject = subject = self._subjects[shown] if shown else self._bare
        with QSignalBlocker(self.flips):
            for index, storage in enumerate(_FLIPS):
                if self.flips.isTabVisible(index) != (storage in self._subjects):
                    self.flips.setTabVisible(index, storage in self._subjects)
            self.flips.setCurrentIndex(list(_FLIPS).index(subject.storage))
        offered = [c for c in Colouring if subject.paper or c is not Colouring.CLUSTER]
        if self.colour_by.count() != len(offered):
            self.colour_by.clear()
            for colouring in offered:
                self.colour_by.addItem(f"Colour: {colouring}", colouring.value)
        self.colour_by.setCurrentIndex(max(0, self.colour_by.findData(self._colouring.value)))
        self.colour_by.setEnabled(bool(subject.layout))
        if self.canvas.floor is not subject.scenario.floor:
            self.canvas.set_floor(subject.scenario.floor)
            self.canvas.set_paths("walk", [])
            self._paint(Picture(self._bare, Colouring.PICKS, {}, {}, {}, {}))
            self.point_out((), ())
            self._drawn = None
        self._draw()

    def _choose_colouring(self) -> None:
        self._colouring = Colouring(self.colour_by.currentData())
        self._drawn = None
        self._draw()

    def _draw(self) -> None:
        subject = self.subject
        colouring = Colouring(self.colour_by.currentData() or Colouring.PICKS)
        busy = self._jobs.is_running(_PICTURE_JOB) or self._rest.isActive()
        last = self._drawn[0] if self._drawn else self._bare
        merely_newer = last.live and last.storage is subject.storage
        if (subject, colouring) == self._drawn or (subject.live and busy and merely_newer):
            return
        self._drawn, self._began = (subject, colouring), time.monotonic()
        self._jobs.start(
            _PICTURE_JOB, lambda job: picture_of(subject, colouring, job.stopped), self._take
        )

    def _take(self, picture: Picture) -> None:
        self.picture = picture
        self._paint(picture)
        if picture.subject.live:
            self._rest.start(round(1000 * _REST_PER_WORK * (time.monotonic() - self._began)))
        self.pictured.emit()
        self._route()

    def _paint(self, picture: Picture) -> None:
        subject = picture.subject
        period = subject.scenario.settings.labour.period
        zones: dict[int, list[Cell]] = defaultdict(list)
        colours: dict[Cell, QColor] = {}
        if not subject.layout:
            self.legend.set_entries([("bay", "Bay"), ("wall", "Wall"), ("io", "I/O point")])
        elif picture.colouring is Colouring.CLUSTER:
            for cell, cluster in picture.clusters.items():
                zones[cluster].append(cell)
            for cluster, cells in zones.items():
                colours |= dict.fromkeys(cells, cluster_colour(cluster))
            key = [(cluster_colour(1), "Clusters: reels that are picked together")]
            if COMMON_CLUSTER in zones:
                key.append((cluster_colour(COMMON_CLUSTER), "Common pick area"))
            self.legend.set_entries([*key, ("bay", "Empty"), ("io", "I/O point")])
        else:
            by_picks = picture.colouring is Colouring.PICKS
            colours = heat_colours(picture.picks) if by_picks else {}
            most = max((picture.picks if by_picks else picture.passes).values(), default=0.0)
            title = f"{'Picks' if by_picks else 'Passes'} a {period}"
            self.legend.set_heat(title, "0", f"{most:,.0f}", [("io", "I/O point")])
        largest = sorted(zones.items(), key=lambda zone: -len(zone[1]))[:_MOST_LABELS]
        self._colours = colours
        self._labels = [zone_label(cells, str(cluster or "Common")) for cluster, cells in largest]
        self.canvas.set_aisle_heat(picture.passes)

    def _route(self) -> None:
        subject, board = self.subject, self._document.board
        if board in subject.scenario.demand.board_by_name and board and subject.layout:
            self._jobs.start(_ROUTE_JOB, lambda job: walk_of(subject, board), self._take_route)
            return
        self._jobs.cancel(_ROUTE_JOB)
        self._show_curve()
        self.routed.emit(self._document.scenario.demand.board_by_name[board].parts if board else ())

    def _show_curve(self) -> None:
        """The curve belongs to the paper's plan, which is also the first that a search shows."""
        subject, paper = self.subject, self.subject.paper
        along_curve = paper and paper.layout == subject.layout
        strands = paper.curve.strands if paper and along_curve else ()
        self.canvas.set_paths("walk", [FloorPath(s, width=1.5, start_dot=True) for s in strands])
        self.canvas.set_rack_names(not strands)  # the curve would run through them
        if paper and along_curve:
            self.caption.setText(f"The clusters follow the curve “{paper.curve.name}”.")
        elif not subject.layout:
            self.caption.clear()
        else:
            self.caption.setText("Select a board to see its route. Click a bay to see its shelves.")

    def _take_route(self, walked: tuple["Route", list[Cell]]) -> None:
        route, cells = walked
        path = FloorPath(cells, self.canvas.theme.accent, keep_right=True)
        self.canvas.set_paths("walk", [path])
        self.canvas.set_rack_names(True)
        period = self.subject.scenario.settings.labour.period
        left_out = f" It leaves out {counted(len(route.unplaced), 'part')} with no slot."
        self.caption.setText(
            f"{route.board}: {metres(route.metres)}, {counted(route.stop_count, 'stop')}, "
            f"{counted(len(route.parts), 'reel')}, {kits(route.builds)} a {period}."
            + (left_out if route.unplaced else "")
        )
        self.routed.emit((*route.parts, *route.unplaced))


@lru_cache(maxsize=1024)
def _pale(colour: int, ground: int) -> QColor:
    pairs = zip(colour.to_bytes(4)[1:], ground.to_bytes(4)[1:], strict=True)
    red, green, blue = ((own + 3 * other) // 4 for own, other in pairs)
    return QColor(red, green, blue)
