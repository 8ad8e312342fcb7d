"""The list of a layout's zones under the floor."""

import math
from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QRectF, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QFont, QIcon, QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QFrame, QListView, QListWidget

from kitgui.model.words import counted, some_of
from kitgui.planning.zones.families import MOST_ZONES, FamilyZone
from kitgui.ui.canvas import cluster_colour
from kitgui.ui.canvas.colours import ink_on
from kitgui.ui.text import tooltip

_CHIP = QSize(20, 15)
_BESIDE_NAME = _CHIP.width() + 14  # pixels
_USUAL_LETTERS = 22  # of a short name
_MOST_BOARDS_NAMED = 12


class ZoneLegend(QListWidget):
    """Each zone's colour, number and family of boards. One of them can be chosen."""

    chosen_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Zones")
        self.zones: Sequence[FamilyZone] = ()
        self._most_rows = MOST_ZONES
        self._steady = False
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.viewport().setAutoFillBackground(False)
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setIconSize(_CHIP)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSelectionMode(QListView.SelectionMode.SingleSelection)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.itemSelectionChanged.connect(self.chosen_changed)
        self.hide()

    @property
    def chosen(self) -> FamilyZone | None:
        rows = [index.row() for index in self.selectedIndexes()]
        return self.zones[rows[0]] if rows else None

    def choose(self, zone: FamilyZone | None) -> None:
        if zone in self.zones:
            self.setCurrentRow(self.zones.index(zone))
            self.currentItem().setSelected(True)
        else:
            self.clearSelection()

    def show_zones(self, zones: Sequence[FamilyZone], *, steady: bool) -> None:
        """A `steady` legend keeps its full height, so that the floor above does not jump."""
        chosen = self.chosen
        self._steady = steady
        largest = sorted(zones, key=lambda zone: -len(zone.bays))[:MOST_ZONES]
        self.zones = sorted(largest, key=lambda zone: zone.number)
        with QSignalBlocker(self):
            while self.count() > len(self.zones):
                self.takeItem(self.count() - 1)
            self.addItems([""] * (len(self.zones) - self.count()))
            for row, zone in enumerate(self.zones):
                item = self.item(row)
                item.setIcon(_chip(zone.number))
                boards = f"{counted(len(zone.boards), 'board')} in {counted(len(zone.bays), 'bay')}"
                named = some_of(zone.boards, _MOST_BOARDS_NAMED)
                item.setToolTip(tooltip(f"{zone.name}\n{boards}: {named}"))
            same = (zone for zone in self.zones if chosen and {*zone.boards} == {*chosen.boards})
            self.choose(next(same, None))
        self._fit()
        if self.chosen != chosen:
            self.chosen_changed.emit()

    def limit_rows(self, rows: int) -> None:
        self._most_rows = rows
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        metrics = self.fontMetrics()
        width = self.width() - self.verticalScrollBar().sizeHint().width() - 2
        width_of = metrics.horizontalAdvance
        count = MOST_ZONES if self._steady else self.count()
        names = ["x" * _USUAL_LETTERS] if self._steady else [zone.short_name for zone in self.zones]
        narrowest = max(map(width_of, names), default=0) + _BESIDE_NAME
        wanted = max(2, math.ceil(count / max(1, self._most_rows)))
        columns = max(1, min(wanted, width // narrowest))
        cell = QSize(max(1, width // columns), max(metrics.height(), _CHIP.height()) + 3)
        self.setGridSize(cell)
        for row, zone in enumerate(self.zones):
            fits = width_of(zone.name) + _BESIDE_NAME <= cell.width()
            self.item(row).setText(zone.name if fits else zone.short_name)
            self.item(row).setSizeHint(cell)
        rows = min(self._most_rows, math.ceil(count / columns))
        self.setFixedHeight(rows * cell.height() + 2)
        self.setVisible(rows > 0)


@lru_cache(maxsize=256)
def _chip(number: int) -> QIcon:
    sharpness = 3
    colour = cluster_colour(number)
    pixmap = QPixmap(_CHIP * sharpness)
    pixmap.setDevicePixelRatio(sharpness)
    pixmap.fill(Qt.GlobalColor.transparent)
    box = QRectF(0, 0, _CHIP.width(), _CHIP.height())
    font = QFont()
    font.setPixelSize(10)
    font.setBold(True)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawRoundedRect(box, 3, 3)
        painter.setFont(font)
        painter.setPen(ink_on(colour))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(number))
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon
