"""All scenarios in a table and a chart."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QSplitter, QVBoxLayout, QWidget

from kitgui.planning.assessment import Storage
from kitgui.planning.paper.choices import capitalised
from kitgui.ui.compare.figures import PlanStatus, ScenarioFigures
from kitgui.ui.method import facts
from kitgui.ui.plots import Plot
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import plain_label
from kitgui.ui.wording import gap_in_today

_AXIS_WIDTH, _WIDEST_COLUMN = 60, 220  # pixels


class Measure(NamedTuple):
    name: str  # for the chart
    unit: str
    column: Column


def _of_hours(name: str) -> Callable[[ScenarioFigures], float | None]:
    return lambda row: getattr(row.hours, name, None)


def _of_curve(name: str) -> Callable[[ScenarioFigures], float | None]:
    return lambda row: getattr(row.factors, name, None)


MEASURES = (
    Measure(
        "Walking for one kit",
        "m",
        Column(
            "Plan\nm a kit", ScenarioFigures.metres, ",.1f", "The mean walk for one kit, in metres."
        ),
    ),
    Measure(
        "Hours of walking in a period",
        "h",
        Column("Walking\nhours", _of_hours("walking"), ",.1f", "For all the kits of a period."),
    ),
    Measure(
        "Hours of picking in a period",
        "h",
        Column("Picking\nhours", _of_hours("total"), ",.1f", "Walking, stopping and handling."),
    ),
    Measure(
        "Slots used",
        "slots",
        Column("Slots\nused", lambda row: row.slots_used, ",d", "Without a plan: slots needed."),
    ),
    Measure(
        "Step length of the curve (μ)", "cells", Column("Step\nμ", _of_curve("mu"), ".2f", facts.MU)
    ),
    Measure(
        "Unevenness of its steps (σ)",
        "σ",
        Column("Uneven\nσ", _of_curve("sigma"), ".2f", facts.SIGMA),
    ),
    Measure(
        "Stray from even growth (λ)",
        "cells",
        Column("Stray\nλ", _of_curve("lambda_"), ".2f", facts.LAMBDA),
    ),
)


class Overview(QSplitter):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("table-and-chart")
        self.setChildrenCollapsible(False)
        self._rows: Sequence[ScenarioFigures] = ()
        self._searched: str | None = None
        self._columns = self._make_columns()
        self.table = TableView(self._columns, "Scenarios", stretch=len(self._columns) - 1)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.measure = QComboBox()
        self.measure.setAccessibleName("What the chart shows")
        self.measure.addItems([measure.name for measure in MEASURES])
        self.measure.currentIndexChanged.connect(self._draw)
        self.chart = _ScenarioChart()
        side = QWidget()
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.measure)
        column.addWidget(self.chart, 1)
        self.gaps = plain_label(wrap=True)
        figures = QWidget()
        column = QVBoxLayout(figures)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.table, 1)
        column.addWidget(self.gaps)
        self.addWidget(figures)
        self.addWidget(side)
        self.setSizes([1020, 320])

    def show_figures(
        self, rows: Sequence[ScenarioFigures], current: str, searched: str | None
    ) -> None:
        self._rows, self._searched = rows, searched
        self.table.set_rows(rows)
        self._fit_columns()
        self.table.select_key(current)
        gaps = [f"⚠ {row.scenario.name}: {gap}" for row in rows if (gap := gap_in_today(row.found))]
        self.gaps.setText(" ".join(gaps))
        self.gaps.setVisible(bool(gaps))
        self._draw()

    def _make_columns(self) -> list[Column]:
        metres, walking, picking, used, *factors = (measure.column for measure in MEASURES)
        return [
            Column("Scenario", lambda row: row.scenario.name),
            Column("Its plan", self._status),
            metres,
            Column("Against\nthe first", self._against_first, "+.1%", "More or less walking."),
            Column(
                "Today\nm a kit",
                lambda row: row.metres(Storage.TODAY),
                ",.1f",
                "With the reels where they are today.",
            ),
            walking,
            picking,
            Column("Per", lambda row: row.scenario.settings.labour.period),
            used,
            Column("Slots\nin all", lambda row: row.slots, ",d"),
            *factors,
            Column(
                "Curve", lambda row: row.curve and capitalised(row.curve), hint="Of μ, σ and λ."
            ),
        ]

    def _fit_columns(self) -> None:
        """Tighter than Qt does it, so that all fit on a small screen."""
        width = self.table.fontMetrics().horizontalAdvance
        for index, column in enumerate(self._columns):
            texts = [*column.title.splitlines(), *map(column.text, self._rows)]
            self.table.setColumnWidth(index, min(max(map(width, texts)) + 16, _WIDEST_COLUMN))

    def _status(self, row: ScenarioFigures) -> str:
        return str(PlanStatus.SEARCHING if row.scenario.name == self._searched else row.status)

    def _against_first(self, row: ScenarioFigures) -> float | None:
        first, metres = self._rows[0].metres(), row.metres()
        return metres / first - 1 if first and metres and row is not self._rows[0] else None

    def _draw(self) -> None:
        self.chart.show_measure(MEASURES[self.measure.currentIndex()], self._rows)


class _ScenarioChart(Plot):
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
        room, metrics = (self.width() - _AXIS_WIDTH) // len(rows) - 8, self.fontMetrics()
        names = [
            metrics.elidedText(row.scenario.name, Qt.TextElideMode.ElideMiddle, room)
            for row in rows
        ]
        self.add_bars(names, self.heights)
        ink = self.palette().color(QPalette.ColorRole.Text)
        for place, (row, height) in enumerate(zip(rows, self.heights, strict=True)):
            label = pg.TextItem(measure.column.text(row) or "none", ink, anchor=(0.5, 0.9))
            label.setPos(place, height)
            self.plotItem.addItem(label, ignoreBounds=True)
        top = 1 + 1.4 * metrics.height() / max(self.height() - 60, 20)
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

    def _redraw(self) -> None:
        if shown := vars(self).get("_shown"):  # pyqtgraph sends events while it is being set up
            self.show_measure(*shown)
