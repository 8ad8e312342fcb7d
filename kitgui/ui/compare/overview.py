"""All scenarios in a table and a chart."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QSplitter

from kitgui.planning.base.assessment import Storage
from kitgui.planning.paper.choices import capitalised
from kitgui.ui.boxes import boxed, vertical
from kitgui.ui.compare.chart import ScenarioChart
from kitgui.ui.compare.figures import PlanStatus, ScenarioFigures
from kitgui.ui.compare.measures import MEASURES
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import plain_label
from kitgui.ui.wording import gap_in_today

_WIDEST_COLUMN, _PADDING, _LEAST_WIDTH_FOR_CHART = 220, 14, 680  # pixels
# Where room is short, these groups of columns are left out in turn. The chart still has them.
_DISPENSABLE = (
    ("Curve",),
    ("Slots in all",),
    ("Plan walking h",),
    ("Step μ", "Uneven σ", "Stray λ"),
    ("Slots used",),
    ("Walk against the first",),
    ("Plan kitting h", "Today kitting h", "Per"),
    ("Today m a kit",),
)


class Overview(QSplitter):
    """A row for each scenario, beside a chart of one figure."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("table-and-chart")
        self.setChildrenCollapsible(False)
        self._rows: Sequence[ScenarioFigures] = ()
        self._searched: str | None = None
        self._columns = self._make_columns()
        self.table = TableView(self._columns, "Scenarios", stretch=len(self._columns) - 1)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.table.viewport().installEventFilter(self)
        self.measure = QComboBox()
        self.measure.setAccessibleName("What the chart shows")
        self.measure.addItems([measure.name for measure in MEASURES])
        self.measure.currentIndexChanged.connect(self._draw)
        self.chart = ScenarioChart()
        self.no_chart = plain_label(wrap=True)
        self.no_chart.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._chart_side = boxed(
            vertical(self.measure, (self.chart, 1), (self.no_chart, 1), margins=0, spacing=3)
        )
        self.gaps = plain_label(wrap=True)
        figures = boxed(vertical((self.table, 1), self.gaps, margins=0, spacing=3))
        self.addWidget(figures)
        self.addWidget(self._chart_side)
        self.setSizes([640, 220])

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

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._chart_side.setVisible(self.width() >= _LEAST_WIDTH_FOR_CHART)
        super().resizeEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit_columns()
        return False

    def _make_columns(self) -> list[Column]:
        metres, minutes, walking, picking, used, *factors = (measure.column for measure in MEASURES)
        return [
            Column("Scenario", lambda row: row.scenario.name),
            Column("Its plan", self._status),
            metres,
            minutes,
            Column(
                "Walk against\nthe first", self._against_first, "+.1%", "Than in the first row."
            ),
            Column(
                "Today\nm a kit",
                lambda row: row.metres(Storage.TODAY),
                ",.1f",
                "With the reels where they are today.",
            ),
            Column(
                "Today\nmin a kit",
                lambda row: row.minutes(Storage.TODAY),
                ",.2f",
                "With the reels where they are today.",
            ),
            walking,
            picking,
            Column(
                "Today\nkitting h",
                lambda row: getattr(row.kitting(Storage.TODAY), "hours", None),
                ",.1f",
                "With the reels where they are today.",
            ),
            Column("Per", lambda row: row.scenario.settings.labour.period),
            used,
            Column("Slots\nin all", lambda row: row.slots, ",d"),
            *factors,
            Column(
                "Curve", lambda row: row.curve and capitalised(row.curve), hint="Of μ, σ and λ."
            ),
        ]

    def _fit_columns(self) -> None:
        """Tighter than Qt does it, and no more of them than fit."""
        width_of, room = self.table.fontMetrics().horizontalAdvance, self.table.viewport().width()
        widths = {}
        for column in self._columns:
            texts = [*column.title.splitlines(), *map(column.text, self._rows)]
            widths[column.name] = min(max(map(width_of, texts)) + _PADDING, _WIDEST_COLUMN)
        if not any(row.scenario.today for row in self._rows):
            del widths["Today m a kit"], widths["Today min a kit"], widths["Today kitting h"]
        for names in _DISPENSABLE:
            for name in names if sum(widths.values()) > room else ():
                widths.pop(name, None)
        widths["Scenario"] -= min(sum(widths.values()) - room, widths["Scenario"] // 2)
        for index, column in enumerate(self._columns):
            self.table.setColumnHidden(index, column.name not in widths)
            if column.name in widths:
                self.table.setColumnWidth(index, widths[column.name])

    def _status(self, row: ScenarioFigures) -> str:
        return str(PlanStatus.SEARCHING if row.scenario.name == self._searched else row.status)

    def _against_first(self, row: ScenarioFigures) -> float | None:
        first, metres = self._rows[0].metres(), row.metres()
        return metres / first - 1 if first and metres and row is not self._rows[0] else None

    def _draw(self) -> None:
        measure = MEASURES[self.measure.currentIndex()]
        has_figures = any(measure.column.value(row) is not None for row in self._rows)
        measuring = not all(row.complete for row in self._rows)
        self.no_chart.setText("" if measuring else "Optimise, and the plans are drawn here.")
        self.no_chart.setVisible(not has_figures)
        self.chart.setVisible(has_figures)
        self.chart.show_measure(measure, self._rows)
