"""The one plot widget, in the colours of the system's theme."""

import html
from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QPalette

# Okabe and Ito's colours, which colour-blind readers tell apart on light and on dark.
_COLOURS = ("#2b8cd0", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#999933")
_SYMBOLS = ("o", "s", "t", "d", "t1", "+", "x")


def series_colour(series: int) -> QColor:
    return QColor(_COLOURS[series % len(_COLOURS)])


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """A plot that fits its data, and that the mouse neither pans nor zooms."""

    def __init__(self, x_title: str = "", y_title: str = "", *, legend: bool = False) -> None:
        super().__init__(enableMenu=False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plotItem.setMouseEnabled(x=False, y=False)
        self.plotItem.hideButtons()
        self.plotItem.showGrid(y=True, alpha=0.15)
        self.plotItem.layout.setContentsMargins(2, 8, 10, 2)
        for side in ("bottom", "left"):
            self.plotItem.getAxis(side).setStyle(maxTickLevel=1)
            # Before any title: once there is one, this very call scales the ticks by 1,000.
            self.plotItem.getAxis(side).enableAutoSIPrefix(False)
        if legend:
            self.plotItem.addLegend(offset=(-8, 4))
        self.set_titles(x_title, y_title)
        self._follow_theme()

    def set_titles(self, x_title: str, y_title: str) -> None:
        name = f"Plot of {y_title} against {x_title}"
        if name == self.accessibleName():
            return
        self.setAccessibleName(name)
        for side, title in (("bottom", x_title), ("left", y_title)):
            self.plotItem.getAxis(side).setLabel(html.escape(title))

    def add_line(
        self,
        xs: Sequence[float],
        ys: Sequence[float],
        name: str = "",
        *,
        series: int = 0,
        marks: bool = False,
        width: float = 2,
    ) -> Any:
        """Each series has its own colour and mark. `setData` on the result redraws it."""
        colour = series_colour(series)
        return self.plotItem.plot(
            list(xs),
            list(ys),
            name=html.escape(name) or None,
            pen=pg.mkPen(colour, width=width),
            antialias=True,
            symbol=_SYMBOLS[series % len(_SYMBOLS)] if marks else None,
            symbolSize=7,
            symbolBrush=colour,
            symbolPen=None,
        )

    def add_bars(self, names: Sequence[str], heights: Sequence[float], *, series: int = 0) -> None:
        """Upright bars at 0, 1, 2 and so on, each with its name below."""
        places = list(range(len(names)))
        brush = series_colour(series)
        self.plotItem.addItem(
            pg.BarGraphItem(x=places, height=list(heights), width=0.6, brush=brush, pen=brush)
        )
        self.plotItem.getAxis("bottom").setTicks([list(zip(places, names, strict=True))])

    def clear_data(self) -> None:
        self.plotItem.clear()
        self.plotItem.getAxis("bottom").setTicks(None)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and vars(self).get("plotItem"):
            self._follow_theme()

    def _follow_theme(self) -> None:
        ink = self.palette().color(QPalette.ColorRole.Text)
        faint = QColor(ink)
        faint.setAlpha(110)
        self.setBackground(self.palette().color(QPalette.ColorRole.Base))
        for side in ("bottom", "left"):
            axis = self.plotItem.getAxis(side)
            axis.setPen(faint)
            axis.setTextPen(ink)
        if legend := self.plotItem.legend:
            legend.setLabelTextColor(ink)
            for _, label in legend.items:
                label.setText(label.text, color=ink)
