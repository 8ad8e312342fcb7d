"""The Compare tab."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QPushButton

from kitgui.model.aspects import EVERYTHING, changed
from kitgui.model.floor import Cell
from kitgui.model.floor_edits.surfaces import place_io
from kitgui.model.paperwork import Basis, Content, Kind, Request
from kitgui.model.project import Scenario
from kitgui.model.recommendations import Lever, Recommendation
from kitgui.planning.base.assessment import Storage
from kitgui.ui.background import NO_ASPECT, Derived
from kitgui.ui.boxes import boxed, horizontal, split, vertical
from kitgui.ui.canvas import Legend
from kitgui.ui.compare.figures import ScenarioFigures, measure_curve, measure_scenario
from kitgui.ui.compare.maps import MapKind
from kitgui.ui.compare.overview import Overview
from kitgui.ui.compare.pane import FloorPane, LayoutChoice
from kitgui.ui.compare.paper_buttons import ContentMaker, PaperButtons
from kitgui.ui.compare.recommendations import RecommendationsPanel
from kitgui.ui.compare.unlike import DifferencesNotice
from kitgui.ui.document import Document
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.page import Page
from kitgui.ui.shell.scenarios import add_scenario
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import plain_label


class ComparePage(Page):
    """What to do, beside two floors and the figures of all scenarios."""

    def __init__(self, document: Document, tasks: TaskRunner, optimiser: Optimiser) -> None:
        super().__init__(document, tasks)
        self._optimiser = optimiser
        self._figures: dict[str, ScenarioFigures] = {}
        self._measuring = Derived[None](tasks, NO_ASPECT, lambda _: None, progress=self._take)
        self._followed: tuple[str, int] | None = None  # the current scenario, of how many
        self.kind = QComboBox()
        self.kind.setAccessibleName("What the floors show")
        self.kind.addItems(list(MapKind))
        self.legend = Legend()
        self.recommendations = RecommendationsPanel(self)
        self.paper = PaperButtons(self, Kind.COMPARISON, self._comparison_maker)
        self.optimise_button = QPushButton("Optimise all")
        self.differences = DifferencesNotice(document)
        self.panes = FloorPane("left", tasks), FloorPane("right", tasks)
        self.overview = Overview()
        self._lay_out()
        self.differences.said.connect(self.said)
        self.kind.currentIndexChanged.connect(self._show)
        self.recommendations.opened.connect(self._open_step)
        self.optimise_button.clicked.connect(lambda: optimiser.start_all(self))
        self.overview.table.selected.connect(self._go_to_row)
        optimiser.running_changed.connect(self._follow_optimiser)
        document.replaced.connect(self._start_afresh)
        for pane in self.panes:
            pane.chosen.connect(self._show)
            pane.mapped.connect(self._paint_maps)
            pane.io_wanted.connect(self._try_io_at)
        self._follow_optimiser()

    def refresh(self) -> None:
        known, scenarios = self._figures, self.document.project.scenarios
        self._figures = {
            s.name: known[s.name]
            if s.name in known and not changed(known[s.name].scenario, s, EVERYTHING)
            else ScenarioFigures(s)
            for s in scenarios
        }
        wanted = [figures for figures in self._figures.values() if not figures.complete]
        wanted.sort(key=lambda figures: figures.scenario is not self.document.scenario)
        self._measuring.follow(None, lambda task: _measure(wanted, task), scenarios)
        self.recommendations.refresh()
        self.differences.refresh()
        self._offer_choices()
        self._show()

    def _lay_out(self) -> None:
        bar = horizontal(plain_label("Show"), self.kind, 1, self.optimise_button, self.paper)
        floors = split("floors", dict.fromkeys(self.panes, 600))
        upright = split("floors-and-figures", {floors: 400, self.overview: 180}, upright=True)
        right = boxed(
            vertical(bar, self.legend, self.differences, (upright, 1), margins=(6, 0, 0, 0))
        )
        columns = split("steps-and-scenarios", {self.recommendations: 490, right: 860})
        columns.setStretchFactor(1, 1)
        vertical(columns, on=self, margins=(8, 8, 8, 2))

    def _offer_choices(self, wanted: tuple[LayoutChoice, LayoutChoice] | None = None) -> None:
        """The user's choices stay, but a scenario that is gone to is shown."""
        scenarios, current = (
            self.document.project.scenarios,
            LayoutChoice(self.document.scenario.name),
        )
        plans = [LayoutChoice(scenario.name) for scenario in scenarios]
        todays = [
            LayoutChoice(scenario.name, Storage.TODAY) for scenario in scenarios if scenario.today
        ]
        choices = [*plans, *todays]
        left, right = (pane.choice for pane in self.panes)
        is_new_set = self._followed is None or (self._followed[1] == 1) != (len(plans) == 1)
        if is_new_set or left not in choices or right not in choices:
            left, right = plans[:2] if len(plans) > 1 else (choices[-1], current)
        if self._followed != (current.scenario, len(plans)) and current not in (left, right):
            right = current
        left, right = wanted or (left, right)
        self._followed = current.scenario, len(plans)
        for pane, choice in zip(self.panes, (left, right), strict=True):
            pane.offer(choices, choice or current)
        self.panes[1].setVisible(len(choices) > 1)

    def _take(self, figures: ScenarioFigures) -> None:
        self._figures[figures.scenario.name] = figures
        self._show()

    def _show(self) -> None:
        if not (self.isVisible() and self._figures):
            self._outdated = True
            return
        searched = self._optimiser.scenario.name if self._optimiser.scenario else None
        for pane in self.panes:
            if pane.choice:
                name = pane.choice.scenario
                pane.show_figures(self._figures[name], self._kind, is_searched=name == searched)
        self.overview.show_figures(
            list(self._figures.values()), self.document.scenario.name, searched
        )

    @property
    def _kind(self) -> MapKind:
        return MapKind(self.kind.currentText())

    def _paint_maps(self) -> None:
        maps = [pane.map for pane in self.panes if pane.map and pane.map.kind is self._kind]
        values = [value for found in maps for value in found.values.values()]
        high = max(values, default=0.0)
        for pane in self.panes:
            pane.paint_map(high)
        if not values:
            self.legend.set_entries([])
        elif self._kind is MapKind.IO_PLACES:
            self.legend.set_heat("Longer than from the best place", "0", f"{high:,.1f} m a kit")
        else:
            periods = {found.picture.subject.scenario.settings.labour.period for found in maps}
            of_bays = self._kind is MapKind.PICKS
            what, more = ("Picks", [("bay", "Empty bay")]) if of_bays else ("Passes", [])
            period = periods.pop() if len(periods) == 1 else "period"
            self.legend.set_heat(f"{what} a {period}", "0", f"{high:,.0f}", more)

    def _follow_optimiser(self) -> None:
        self.optimise_button.setEnabled(not self._optimiser.running)
        self._show()

    def _open_step(self, asked: Scenario, step: Recommendation) -> None:
        """It is shown beside the scenario that it came from."""
        assert step.scenario is not None
        if not add_scenario(self, self.document, step.scenario, step.lever):
            return
        before = Storage.TODAY if asked.today else Storage.PLAN
        after = Storage.PLAN if step.scenario.plan is not asked.plan else before
        opened = self.document.scenario.name
        self._offer_choices((LayoutChoice(asked.name, before), LayoutChoice(opened, after)))
        self._show()
        if step.lever is Lever.JOB_ORDER:  # which changes nothing on the floor
            self.page_wanted.emit("Jobs")
        self.said.emit(f"All tabs now show “{opened}”. The list at the top left goes back.")

    def _comparison_maker(self) -> ContentMaker:
        scenario, scenarios = self.document.scenario, self.document.project.scenarios
        notes = (self.differences.label.text(),) if not self.differences.isHidden() else ()

        def make(request: Request) -> Content:
            from kitgui.planning.handover.comparison import compared_layouts

            compared = compared_layouts(scenarios)
            return Content(scenario, request, Basis.PLAN, {}, compared=compared, notes=notes)

        return make

    def _try_io_at(self, scenario: Scenario, cell: Cell) -> None:
        moved = replace(scenario, floor=place_io(scenario.floor, cell))
        if add_scenario(self, self.document, moved, "Start point moved"):
            self.said.emit("The parts have stayed in their slots. Optimise to fit them to it.")

    def _go_to_row(self) -> None:
        if len(rows := self.overview.table.selected_rows()) == 1:
            self.document.select_scenario(list(self._figures).index(rows[0].scenario.name))

    def _start_afresh(self) -> None:
        self._measuring.forget()
        self._figures, self._followed = {}, None


def _measure(wanted: Sequence[ScenarioFigures], task: Task) -> None:
    """Every scenario's travel comes before any curve."""
    measured = []
    for figures in wanted:
        measured.append(
            figures if figures.found else measure_scenario(figures.scenario, task.stopped)
        )
        if task.stopped():
            return
        task.report(measured[-1])
    for figures in measured:
        if not task.stopped():
            task.report(measure_curve(figures))
