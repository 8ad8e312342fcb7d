"""All filling curves of the floor in a table, with the chosen one drawn."""

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtWidgets import QCheckBox, QPushButton

from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.model.project import Scenario
from kitgui.model.settings import PaperSettings
from kitgui.planning.paper.choices import CURVES, capitalised
from kitgui.ui.boxes import horizontal
from kitgui.ui.canvas import FloorCanvas, FloorPath, Legend, cluster_colour, zone_label
from kitgui.ui.canvas.paths import has_large_names
from kitgui.ui.document import Document
from kitgui.ui.method import facts
from kitgui.ui.method.settings_form import change_paper_settings
from kitgui.ui.method.view import MethodView, fill_snugly, stacked
from kitgui.ui.table import Column, TableView
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import heading, plain_label

if TYPE_CHECKING:
    from kitgui.planning.paper.comparison import ComparedCurve

_OWN = "The walk is with your boards' clusters laid on each curve."
_GENERATED = (
    "Until there are BOMs that fit the floor, the walk is that of made-up, perfect clusters."
)
_COLUMNS = (
    Column("Curve", lambda row: capitalised(row.curve.name)),
    Column("Strands", lambda row: len(row.curve.strands), ",d", "Separate lines of the curve."),
    Column("Step\nμ", lambda row: row.factors.overall.mu, ".2f", facts.MU),
    Column("Uneven\nσ", lambda row: row.factors.overall.sigma, ".2f", facts.SIGMA),
    Column("Stray\nλ", lambda row: row.factors.overall.lambda_, ".2f", facts.LAMBDA),
    Column("Growth\ng", lambda row: row.factors.overall.g, ".2f", facts.GEOMETRIC),
    Column(
        "Walk\n(m a kit)", lambda row: row.metres, ",.1f", "For a whole kit, on the shortest route."
    ),
)


class _Found(NamedTuple):
    """A floor's curves with their figures, as a task has worked them out."""

    floor: Floor
    rows: tuple["ComparedCurve", ...]
    own_boms: bool


class CurvesView(MethodView):
    """The table of all curves, and the selected one drawn on the floor."""

    working = "Working out the curves of this floor…"

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks, "curves")
        self.table = TableView(_COLUMNS, "Filling curves")
        self.source = facts.quiet_label()
        self.canvas = FloorCanvas("The chosen curve")
        self.legend = Legend()
        self.title = heading(scale=1.15)
        self.description = plain_label(wrap=True)
        self.zones = QCheckBox("Show the clusters")
        self.use = QPushButton()
        self._drawn: ComparedCurve | None = None
        self._lay_out()
        self.table.selected.connect(self._draw)
        self.zones.toggled.connect(self._paint)
        self.use.clicked.connect(self._use)

    def paper_settings(self, scenario: Scenario) -> PaperSettings:
        """Which curve is used for plans changes no figure here."""
        return replace(scenario.settings.paper, curve=None)

    def refresh(self) -> None:
        if self.follow(self.document.scenario):
            self._drawn = None
        self._show_use()

    def work_out(self, scenario: Scenario, task: Task) -> _Found:
        from kitgui.planning.paper import comparison

        own = comparison.uses_own_boms(scenario)
        rows = list(comparison.measured_curves(scenario.floor, task.stopped))
        task.report(_Found(scenario.floor, tuple(rows), own))
        context = comparison.context_for_curves(scenario, task.stopped)
        for index, row in enumerate(rows):
            if context and not task.stopped():
                rows[index] = comparison.with_travel(row, context)
                task.report(_Found(scenario.floor, tuple(rows), own))
        return _Found(scenario.floor, tuple(rows), own)

    def refuse(self, message: str) -> None:
        """Curves that were found stay on show when only their travel cannot be worked out."""
        super().refuse(message)
        self.body.setVisible(self._drawn is not None)

    def _lay_out(self) -> None:
        intro = plain_label(
            "A filling curve is the order in which bays are filled. Choose one to see it.",
            wrap=True,
        )
        top, bottom = (
            horizontal((self.title, 1), self.use),
            horizontal((self.legend, 1), self.zones),
        )
        self.split_body(
            stacked(intro, self.table, self.source, grow=self.table),
            stacked(top, self.description, self.canvas, bottom, grow=self.canvas),
            (590, 760),
        )

    def show_result(self, found: _Found) -> None:
        self.show_body()
        self.source.setText(_OWN if found.own_boms else _GENERATED)
        self.canvas.set_floor(found.floor)
        self.canvas.set_rack_names(has_large_names(found.floor))
        fill_snugly(self.table, found.rows)
        header = self.table.horizontalHeader()
        bar = self.table.verticalScrollBar()
        needed = header.sectionPosition(len(_COLUMNS) - 1) + header.sectionSize(1)
        self.table.setMinimumWidth(needed + bar.sizeHint().width() + 8)
        if not self.table.selected_rows():
            scenario = self.document.scenario
            paper = scenario.plan and scenario.plan.paper
            name = scenario.settings.paper.curve or (paper.curve.name if paper else "serpentine")
            self.table.select_key(capitalised(name))
        self._draw()

    def _draw(self) -> None:
        chosen = self.table.selected_rows()
        if chosen and chosen[0] is not self._drawn:
            self._drawn = chosen[0]
            self._paint()

    def _paint(self) -> None:
        row = self._drawn
        if row is None:
            return
        self.title.setText(capitalised(row.curve.name))
        self.description.setText(CURVES[row.curve.name])
        colours, aside = (None, self.canvas.theme.accent), self.canvas.picture.rack_names
        paths = [
            FloorPath(line, colours[index % 2], start_dot=True, near_fronts=aside)
            for index, line in enumerate(row.lines)
        ]
        self.canvas.set_paths("curve", paths)
        zones: dict[int, list[Cell]] = {}
        for cell, cluster in row.zones.items():
            if self.zones.isChecked() or cluster == COMMON_CLUSTER:
                zones.setdefault(cluster, []).append(cell)
        self.canvas.set_bay_colours(
            {cell: cluster_colour(n) for n, cells in zones.items() for cell in cells}
        )
        self.canvas.set_labels(
            "zones",
            [zone_label(zones[n], facts.cluster_name(n), cluster_colour(n)) for n in sorted(zones)],
        )
        common = [(cluster_colour(COMMON_CLUSTER), "Common pick area")] * (COMMON_CLUSTER in zones)
        self.legend.set_entries([("path", "Order of filling"), ("io", "Start point"), *common])
        self._show_use()

    def _is_used(self) -> bool:
        named = self.document.scenario.settings.paper.curve
        return self._drawn is not None and named == self._drawn.curve.name

    def _show_use(self) -> None:
        self.use.setText("Let Optimise choose" if self._is_used() else "Plan with this curve")

    def _use(self) -> None:
        if self._drawn:
            name = None if self._is_used() else self._drawn.curve.name
            change_paper_settings(self.document, "Change the filling curve", curve=name)
            self.said.emit(f"Optimise will use {f'the {name}' if name else 'the best'} curve.")
