"""The Plan tab."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent

from kitgui.model.aspects import EVERYTHING, changed
from kitgui.model.plan import Layout
from kitgui.model.plan_edits import is_tidy, searched_layout
from kitgui.model.project import Scenario
from kitgui.model.settings import Method
from kitgui.planning.base.assessment import Storage
from kitgui.ui.boxes import boxed, split, vertical
from kitgui.ui.document import Document
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.page import Page
from kitgui.ui.plan.advice import Advice
from kitgui.ui.plan.assessor import Assessor
from kitgui.ui.plan.finder import Finder
from kitgui.ui.plan.floor_view import FloorView
from kitgui.ui.plan.live_search import LiveSearch
from kitgui.ui.plan.side_panel import FiguresPanel
from kitgui.ui.plan.subjects import subjects_of
from kitgui.ui.racks.picture import Subject
from kitgui.ui.racks.shelves import Shelves
from kitgui.ui.tasks import TaskRunner

if TYPE_CHECKING:
    from kitgui.planning.solve import Progress


class PlanPage(Page):
    """The lists, the floor and the figures, kept in step with the document and the search."""

    def __init__(self, document: Document, tasks: TaskRunner, optimiser: Optimiser) -> None:
        super().__init__(document, tasks)
        self._optimiser = optimiser
        self.assessor = Assessor(tasks, document.scenario, self)
        self._searched: str | None = None  # the name of the scenario that the search is for
        self._live = LiveSearch()
        self._replaced: Layout | None = None  # the plan that the last search started with
        self._plotted: Layout | None = None  # where the plot of progress ended
        self.finder = Finder(document)
        self._advice = Advice(self, optimiser)
        self.notice = self._advice.notice
        self.floor = FloorView(document, tasks)
        self.shelves = Shelves(document, self.floor.cell_at)
        self.side = FiguresPanel(document, tasks, optimiser)
        self._lay_out()
        self._connect()
        self._follow_optimiser()

    def refresh(self) -> None:
        self.side.show_settings()
        scenario = self.document.scenario
        is_new = self._searched == scenario.name or self._is_plotted(scenario)
        self.assessor.follow(scenario, self._replaced if is_new else None)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_layouts()
        self._show_figures()

    def _lay_out(self) -> None:
        upright = split(
            "plan-floor-and-shelves", {self.floor: 400, self.shelves: 240}, upright=True
        )
        upright.setStretchFactor(0, 1)
        middle = boxed(vertical(self.notice, (upright, 1), margins=(4, 0, 4, 0)))
        vertical(split("plan-columns", {self.finder: 310, middle: 700, self.side: 350}), on=self)

    def _connect(self) -> None:
        self.assessor.layouts_changed.connect(self._show_layouts)
        self.assessor.figures_changed.connect(self._show_figures)
        self.assessor.first_found.connect(self._show_first_figure)
        self.assessor.finished.connect(self.side.start_later_figures)
        self._optimiser.running_changed.connect(self._follow_optimiser)
        self._optimiser.progressed.connect(self._show_progress)
        self._optimiser.abandoned.connect(self._explain_abandoning)
        self.document.replaced.connect(self._start_afresh)
        self.side.recommend_button.clicked.connect(self.recommendations_wanted)
        self.floor.flipped.connect(self._show_figures)
        self.floor.pictured.connect(self._show_picture)
        self.floor.routed.connect(self.finder.show_board)
        self.floor.routed.connect(self._point_out)
        self.floor.bay_clicked.connect(self.shelves.open_bay)
        self.floor.zones.chosen_changed.connect(self._light_zone)
        self.finder.found_changed.connect(self._point_out)
        self.finder.found_changed.connect(self._bring_into_view)
        self.finder.part_chosen.connect(self._open_bay_of)
        self.shelves.bays_changed.connect(self._point_out)
        self.shelves.said.connect(self.said)
        escape = QShortcut(QKeySequence("Escape"), self, self._back_out)
        escape.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)

    @property
    def _searching(self) -> bool:
        """Whether the search is for the scenario that is shown."""
        searched = self._optimiser.scenario
        return searched is not None and searched.name == self.assessor.found.scenario.name

    def _is_plotted(self, scenario: Scenario) -> bool:
        """Whether its plan is what the last search found."""
        plan = scenario.plan
        return plan is not None and searched_layout(plan) is self._plotted

    def _follow_optimiser(self) -> None:
        searched = self._optimiser.scenario
        if not self._optimiser.stopping:
            by_name = {scenario.name: scenario for scenario in self.document.project.scenarios}
            if searched:
                extends = self._is_plotted(searched)
                self.side.progress.begin(extending=self._optimiser.resumed and extends)
                self._begin_search(searched)
            elif self._searched in by_name and (plan := by_name[self._searched].plan):
                self._plotted = plan.layout
                if self.isVisible():  # for its verdict, if the plan is the old one and no edit came
                    self.refresh()
            self._searched = searched.name if searched else None
        # A plan that has just landed is drawn as soon as it has been checked.
        if not changed(self.assessor.found.scenario, self.document.scenario, EVERYTHING):
            self._show_layouts()
            self._show_figures()
        self._show_search_controls()

    def _begin_search(self, searched: Scenario) -> None:
        self._replaced = searched.plan.layout if searched.plan else None
        self._live = LiveSearch()
        if self._optimiser.resumed:
            figures = self.assessor.figures
            self._live = LiveSearch(searched.plan, tidy=figures.kits.get(Storage.PAPER))
        self._advice.show_news("")
        self.floor.zones.choose(None)
        self.floor.flip_to(Storage.PLAN)
        self.side.show_start_of_search()

    def _explain_abandoning(self, reason: str) -> None:
        self._plotted = None
        self._advice.show_news(reason)
        self._show_search_controls()

    def _show_progress(self, progress: "Progress") -> None:
        self._live = self._live.after(progress)
        self.side.progress.add(progress, self._live)
        if self._searching and self.isVisible():
            self.side.show_search(self.assessor.figures, self._live)
            self._show_layouts()
        self._show_search_controls()

    def _show_layouts(self) -> None:
        if not self.isVisible():
            return
        found = self.assessor.found
        scenario, live = found.scenario, self._live if self._searching else None
        subjects = subjects_of(found, live)
        self.floor.in_hand = live.in_hand if live else None
        self.floor.show_subjects(Subject(scenario, Storage.TODAY, {}), subjects)
        if found.misfits and not subjects:
            self.shelves.close_bays()  # or their slots would seem to be free
        self._advice.show_assessment(found)
        plan = scenario.plan if Storage.PAPER in found.layouts else None
        plan = live.plan if live else plan
        self.side.paper.show_plan(scenario, plan.paper if plan else None)

    def _show_figures(self) -> None:
        figures, found = self.assessor.figures, self.assessor.found
        if self._searching:
            self.side.show_search(figures, self._live)
            self.finder.show_assessment(found, None)
        else:
            plan = found.scenario.plan
            just_searched = plan is not None and plan.layout is self._plotted
            self.side.show_figures(figures, just_searched=just_searched)
            self._show_first_figure()
            on_paper = self.floor.subject.storage is Storage.PAPER
            self.finder.show_assessment(found, Storage.PAPER if on_paper else Storage.PLAN)
        self._show_search_controls()

    def _show_first_figure(self) -> None:
        if self.assessor.first and not self._searching:
            self.side.headline.show_first(self.assessor.first)

    def _show_search_controls(self) -> None:
        found = self.assessor.found
        plan = found.scenario.plan if Storage.PLAN in found.layouts else None
        refining = found.scenario.settings.method is Method.BEST
        plotted = plan is not None and self._is_plotted(found.scenario)
        can_continue = plan is not None and refining and not is_tidy(plan)
        self.side.progress.refresh(
            searching_here=self._searching, plotted_here=plotted, can_continue=can_continue
        )
        self.side.show_search_state(
            running=self._optimiser.running, has_more=plotted or can_continue
        )

    def _show_picture(self) -> None:
        if self.floor.picture:
            self.finder.show_subject(self.floor.picture.subject)
            self._point_out()

    def _light_zone(self) -> None:
        zone = self.floor.zones.chosen
        self.finder.show_zone(f"Zone {zone.number}" if zone else "", zone.boards if zone else ())
        self._point_out()

    def _point_out(self) -> None:
        found = set(self.finder.found_parts())
        if self.floor.picture:
            self.shelves.show_picture(self.floor.picture, found)
        self.floor.point_out(found, self.shelves.cells)

    def _bring_into_view(self) -> None:
        self.floor.canvas.show_cells(self.floor.subject.cells_of(self.finder.found_parts()))

    def _open_bay_of(self, part: str) -> None:
        subject = self.floor.subject
        if cell := subject.cell_of(part):
            self.shelves.open_bay(cell, subject.layout[part][0])
        else:
            self.said.emit(f"{part} has no slot in the layout that is shown.")

    def _back_out(self) -> None:
        self.floor.zones.choose(None)
        if not self.shelves.back_out():
            self.finder.clear()

    def _start_afresh(self) -> None:
        self.floor.zones.choose(None)
        self.finder.clear()
        self.shelves.close_bays()
        self.floor.flip_to(Storage.PLAN)
