"""One figure of all scenarios, as bars."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette, QResizeEvent

from kitgui.ui.compare.figures import ScenarioFigures
from kitgui.ui.compare.measures import MEASURES, Measure
from kitgui.ui.plots import Plot
from kitgui.ui.table.wrapping import broken

_AXIS_WIDTH = 60  # pixels
_LINES_FOR_SCALE = 9


class ScenarioChart(Plot):
    """A bar for each scenario, with its figure on top."""

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumSize(200, 70)
        self.plotItem.showGrid(y=False)
        self.heights: list[float] = []
        self.show_measure(MEASURES[0], ())

    def show_measure(self, measure: Measure, rows: Sequence[ScenarioFigures]) -> None:
        self._shown = measure, rows
        self.clear_data()
        self.set_titles("", measure.unit)
        self.setAccessibleName(f"{measure.name}, for each scenario")
        values = [measure.column.value(row) for row in rows]
        self.heights = [value if isinstance(value, int | float) else 0.0 for value in values]
        if not rows:
            return
        is_tall = self.height() > _LINES_FOR_SCALE * self.fontMetrics().height()
        self.plotItem.getAxis("left").setTicks(None if is_tall else [])  # they would overlap
        room, metrics = (self.width() - _AXIS_WIDTH) // len(rows) - 8, self.fontMetrics()
        names = [self._caption(row.scenario.name, room) for row in rows]
        lines = 1 + max(name.count("\n") for name in names)
        self.plotItem.getAxis("bottom").setHeight(lines * metrics.height() + 8)
        self.add_bars(names, self.heights)
        ink = self.palette().color(QPalette.ColorRole.Text)
        for place, (row, height) in enumerate(zip(rows, self.heights, strict=True)):
            label = pg.TextItem(measure.column.text(row) or "none", ink, anchor=(0.5, 0.9))
            label.setPos(place, height)
            self.plotItem.addItem(label, ignoreBounds=True)
        top = 1 + 1.4 * metrics.height() / max(self.height() - 45 - lines * metrics.height(), 20)
        heights = 0, (max(self.heights) or 1) * top
        edge = 1.0 if len(rows) == 1 else 0.5
        self.plotItem.setRange(xRange=(-edge, len(rows) - 1 + edge), yRange=heights, padding=0)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._redraw()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._redraw()

    def _caption(self, name: str, room: int) -> str:
        """In two lines at most."""
        first = broken(name, self.font(), max(room, 1))[0]
        rest = name.strip().removeprefix(first).strip()
        second = self.fontMetrics().elidedText(rest, Qt.TextElideMode.ElideLeft, room)
        return f"{first}\n{second}".strip()

    def _redraw(self) -> None:
        if shown := vars(self).get("_shown"):  # pyqtgraph sends events while it is being set up
            self.show_measure(*shown)
