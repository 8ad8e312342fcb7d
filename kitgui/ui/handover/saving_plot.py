"""Saving against moves. A click picks the nearest point."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QToolTip

from kitgui.model.outcome import Outcome
from kitgui.model.words import counted
from kitgui.ui.plots import Plot, series_colour
from kitgui.ui.printing.wording import cost_sentence, so_far
from kitgui.ui.text import tooltip

_REACH = 40  # pixels


class SavingPlot(Plot):
    """The seconds that each kit saves, against the number of moves."""

    picked = Signal(int)  # the index of an outcome

    def __init__(self) -> None:
        super().__init__("Moves", "Saved (s a kit)")
        self.setMinimumHeight(170)
        self._outcomes: Sequence[Outcome] = ()
        self._period = ""
        self._pickable = False

    def show_outcomes(
        self, outcomes: Sequence[Outcome], marked: Outcome | None, period: str, *, pickable: bool
    ) -> None:
        self._outcomes, self._period, self._pickable = outcomes, period, pickable
        self.clear_data()
        xs, ys = [0, *(at.moves for at in outcomes)], [0, *(at.seconds_saved for at in outcomes)]
        if outcomes:
            self.add_line(xs, ys, marks=True)
        if marked:
            xs, ys = [*xs, marked.moves], [*ys, marked.seconds_saved]
            ring = pg.mkPen(series_colour(3), width=2.5)
            self.addItem(pg.ScatterPlotItem(xs[-1:], ys[-1:], size=16, pen=ring, brush=None))
        self.plotItem.setRange(
            xRange=(0, max(*xs, 10)), yRange=(min(ys), max(*ys, 1)), padding=0.09
        )

    def point_of(self, outcome: Outcome) -> QPoint:
        """On `viewport()`."""
        scene = self.plotItem.vb.mapViewToScene(QPointF(outcome.moves, outcome.seconds_saved))
        point: QPoint = self.mapFromScene(scene)
        return point

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        index, text = self._nearest(event), ""
        if index is not None:
            at = self._outcomes[index]
            text = f"{counted(at.moves, 'move')}: {so_far(at)}.\n{cost_sentence(at, self._period)}"
        shape = Qt.CursorShape
        self.viewport().setCursor(
            shape.PointingHandCursor if text and self._pickable else shape.ArrowCursor
        )
        QToolTip.showText(event.globalPosition().toPoint(), tooltip(text), self)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self._nearest(event)
        if index is not None and self._pickable and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(index)

    def _nearest(self, event: QMouseEvent) -> int | None:
        mouse = event.position().toPoint()
        away = [(self.point_of(at) - mouse).manhattanLength() for at in self._outcomes]
        return away.index(min(away)) if away and min(away) <= _REACH else None
